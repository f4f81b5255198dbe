// From ballots that give scores to approvals, for the formats that are not tables.

import type { ElectionBuilder } from "../election/builder.ts";
import { InputError } from "../election/errors.ts";
import { message, option } from "../election/message.ts";
import { joined, publishable } from "../election/publishable.ts";
import { Rational } from "../election/rational.ts";
import { Unsettled } from "./doubt.ts";
import { keepsPoints, type Ranks, topOfRanks, type TopRanks } from "./ranks.ts";
import { approvedAmong, note, type Reading } from "./reading.ts";

export interface Scored {
  readonly candidate: number;
  readonly score: number;
}

export class Scores {
  /** Whether there are scores other than 0 and 1. */
  readonly areGraded: boolean;
  /** The scores that approve, if the caller named them. */
  readonly named: ReadonlySet<number> | undefined;
  readonly #builder: ElectionBuilder;
  readonly #reading: Reading;
  readonly #top: TopRanks;
  readonly #scores: readonly number[];

  /** `scores` are all that occur in the file. */
  constructor(builder: ElectionBuilder, reading: Reading, top: TopRanks, scores: Iterable<number>) {
    this.#builder = builder;
    this.#reading = reading;
    this.#top = top;
    this.#scores = [...new Set(scores)].sort((a, b) => b - a);
    this.areGraded = this.#scores.some((score) => score !== 0 && score !== 1);
    this.named = this.#namedScores();
  }

  /** Adds to the open ballot. Equal scores are one rank, and 0 or less is none. */
  approve(ballot: readonly Scored[]): void {
    const positive = ballot.filter(({ score }) => score > 0);
    if (this.areGraded && !this.named && keepsPoints(this.#reading)) {
      for (const { candidate, score } of positive) {
        this.#builder.award(candidate, Rational.from(score));
      }
    }
    if (!this.named) return this.#top.approve(ranksBy(positive, (score) => -score), this.areGraded);
    for (const { candidate, score } of ballot) {
      if (this.named.has(score)) this.#builder.approve(candidate);
    }
  }

  /** Where scores are graded, the caller must have said which approve. */
  settle(): void {
    const reading = this.#reading, scores = this.#scores;
    if (!this.areGraded || this.named) return;
    if (topOfRanks(reading) !== undefined) {
      return note(reading, publishable`Equal scores are one rank, and 0 or less is no approval.`);
    }
    throw new Unsettled({
      text: `the ballots are scores from ${scores.at(-1)} to ${scores[0]}, not approvals`,
      remedies: [
        { options: { top: "all" }, effect: "to approve every score above 0" },
        { options: { top: 1 }, effect: "to approve each voter's highest score" },
        { options: { approve: [`${scores[0]}`] }, effect: "to approve the scores that you list" },
      ],
      values: scores.map(String),
    });
  }

  #namedScores(): Set<number> | undefined {
    const reading = this.#reading;
    if (reading.options.approve === undefined) return undefined;
    if (this.#scores.length === 0) {
      throw new InputError(message`${option("approve")} names scores, and the file has none`);
    }
    if (reading.top !== undefined) {
      throw new InputError(
        message`${option("approve")} and ${
          option("top")
        } both say which scores approve: give only one`,
      );
    }
    const approved = approvedAmong(reading, this.#scores.map(String))!.map(Number);
    note(reading, publishable`Approved: the scores ${joined(approved, 12)}.`);
    return new Set(approved);
  }
}

/** The candidates grouped by equal scores, in the rising order of `keyOf`. */
export function ranksBy(ballot: readonly Scored[], keyOf: (score: number) => number): Ranks {
  const order = [...ballot].sort((a, b) => keyOf(a.score) - keyOf(b.score)), ranks: number[][] = [];
  order.forEach(({ candidate, score }, i) => {
    if (i === 0 || score !== order[i - 1].score) ranks.push([]);
    ranks.at(-1)!.push(candidate);
  });
  return ranks;
}
