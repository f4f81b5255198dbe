// Turns ballots into approvals where they may be rankings, which is known only at the file's end.

import type { ElectionBuilder } from "../election/builder.ts";
import { describeTop, needsTop, note, type Reading } from "./reading.ts";

/** Groups of equally ranked candidates, from the best down. */
export type Ranks = readonly (readonly number[])[];

/** How many ranks are approved, if that is known. A count by points approves all that are listed. */
export function topOfRanks({ top, options }: Reading): number | undefined {
  return top ?? (options.byPoints ? Infinity : undefined);
}

/** Whether ranks and scores are to be added up as points, which only a budget's rules use. */
export function keepsPoints({ options: { byPoints, forBudget, costs } }: Reading): boolean {
  return Boolean(byPoints || forBudget || costs);
}

export class TopRanks {
  readonly #builder: ElectionBuilder;
  readonly #reading: Reading;
  /** For each candidate, the last ballot that ranked them. */
  readonly #seenOn: number[] = [];
  #ballot = 0;
  #isRanked = false;
  #hasScores = false;

  constructor(builder: ElectionBuilder, reading: Reading) {
    this.#builder = builder;
    this.#reading = reading;
  }

  /**
   * Adds the first ranks to the open ballot. A rank with no new candidate is skipped. The ranks
   * earn points, unless the ballot has scores of its own.
   */
  approve(ranks: Ranks, isScored: boolean = false): void {
    const seenOn = this.#seenOn, ballot = ++this.#ballot, builder = this.#builder;
    const { top = Infinity } = this.#reading, hasPoints = !isScored && keepsPoints(this.#reading);
    while (seenOn.length < builder.candidateCount) seenOn.push(0);
    this.#hasScores ||= isScored;
    let rank = 0;
    for (const group of ranks) {
      if (group.some((candidate) => seenOn[candidate] !== ballot)) rank++;
      if (rank > 1) this.#isRanked = true;
      for (const candidate of group) {
        if (hasPoints && seenOn[candidate] !== ballot) builder.rank(candidate, rank - 1);
        seenOn[candidate] = ballot;
        if (rank <= top) builder.approve(candidate);
      }
    }
  }

  /** Whether any ballot had a second rank. If so, the caller must have said how many approve. */
  settle(what: string = "rankings"): boolean {
    const top = topOfRanks(this.#reading);
    if (!this.#isRanked) {
      // With one rank each, the ballots are approvals, which have no points of their own.
      if (!this.#hasScores) this.#builder.forgetPoints();
      return false;
    }
    if (top === undefined) throw needsTop(what);
    note(this.#reading, describeTop(top));
    return true;
  }
}
