// What the two minimax rules share. A ballot's distance from a committee is the number of candidates
// who are in one of the two but not the other: its size plus k, less 2 for each winner on it.
//
// So for ballots of one size, a penalty that grows ever faster with the distance is a Thiele
// sequence. Each question about distances is put to the exact search as a Thiele rule of that kind.

import { findCandidates } from "../../election/candidates.ts";
import { Rational } from "../../election/rational.ts";
import { scaleWeights } from "../../structure/scale.ts";
import { lookIntoTies, reportTies } from "../../ties/questions.ts";
import { needsTies } from "../../ties/report.ts";
import type { Contest, CountOptions } from "../contest.ts";
import type { Decision, Status } from "../decision.ts";
import { modelOf } from "../model.ts";
import { electOptimal } from "../optimal/elect.ts";

/** What a voter gains from a winner who brings them closer from this distance. It never falls. */
export type GainAt = (distance: number) => bigint;

/** A committee, with the whole weight at each distance from it. The last entry is not 0. */
export interface Measured {
  readonly decision: Decision;
  readonly weightAt: readonly bigint[];
}

/** From the weakest claim to the strongest. */
const STATUSES: readonly Status[] = ["stopped", "probable", "numerical", "exact"];

export class DistanceSearch {
  /** The weakest status of any search so far. */
  status: Status = "exact";
  /** The best committee so far. The rule says which that is. */
  best!: Measured;
  /** Every committee is at least this far from some voter. */
  leastDistance: number;
  /** The whole weight of the ballots of each size that occurs. */
  readonly weightBySize = new Map<number, bigint>();
  readonly weightUnit: Rational;
  /** Only winners need obey its fixing, so a rule may add what it has proved of them. */
  contest: Contest;
  readonly #rowWeights: ArrayLike<number | bigint>;
  #failureProbability = 0;
  /** That of the first search, since later ones may have little or nothing left to choose. */
  #algorithm: Decision["algorithm"] | undefined;

  constructor(contest: Contest) {
    const { table } = contest.election, { weights, weightUnit } = scaleWeights(table);
    this.contest = contest;
    this.weightUnit = weightUnit;
    this.#rowWeights = weights;
    this.#addUp((b) => table.starts[b + 1] - table.starts[b]).forEach((weight, size) => {
      if (weight > 0n) this.weightBySize.set(size, weight);
    });
    const sizes = [...this.weightBySize.keys()];
    this.leastDistance = Math.max(0, ...sizes.map((size) => Math.abs(size - contest.k)));
  }

  /** The greatest distance of any voter from the best committee. */
  get distance(): number {
    return Math.max(0, this.best.weightAt.length - 1);
  }

  /** Finds the least distance within which a committee has every voter, by bisection. */
  async minimiseGreatestDistance(): Promise<void> {
    const { k } = this.contest;
    // The bound from the ballots' sizes is so often the answer that it is tried first.
    for (let limit = this.leastDistance;; limit = this.leastDistance + this.distance - 1 >> 1) {
      let needed = 0n;
      for (const [size, weight] of this.weightBySize) {
        needed += weight * BigInt(Math.max(0, Math.ceil((size + k - limit) / 2)));
      }
      const atLeast = new Rational(needed).multiply(this.weightUnit);
      const found = await this.maximise(beyond(limit), {}, atLeast);
      if (!this.best || found.weightAt.length < this.best.weightAt.length) this.best = found;
      if (found.decision.reachable === false) this.leastDistance = limit + 1;
      if (this.status === "stopped" || this.leastDistance >= this.distance) return;
    }
  }

  /** A committee with the greatest total gain, or one that reaches `atLeast`. */
  async maximise(gainAt: GainAt, questions: CountOptions, atLeast?: Rational): Promise<Measured> {
    const { contest } = this, { algorithm, random, jobs } = contest.options;
    const sequence = (length: number, size: number): Rational[] =>
      Array.from({ length }, (_, winners) => gainAt(size + contest.k - 2 * winners))
        .filter((gain) => gain > 0n).map((gain) => new Rational(gain));
    const decision = await electOptimal({
      ...contest,
      rule: { ...contest.rule, method: "optimal", dependsOnBallotSize: true, sequence },
      options: { ...questions, algorithm, random, jobs, onProgress: () => this.#report() },
      atLeast,
    });
    this.status = STATUSES.find((status) => status === this.status || status === decision.status)!;
    this.#algorithm ??= decision.algorithm;
    this.#failureProbability += decision.failureProbability ?? 0;
    const members = findCandidates(contest.election, decision.committee, "committee");
    return { decision, weightAt: this.weightByDistance(members) };
  }

  /** The result, with its ties if they were asked for. `gainAt` must have just the winners as optima. */
  async decide(gainAt: GainAt): Promise<Decision> {
    const { options, election, clock } = this.contest;
    if (needsTies(options) || options.uniqueness) {
      const tied = this.status === "stopped" ? undefined : await this.maximise(gainAt, options);
      if (tied && tied.decision.score.compare(tied.decision.upperBound) === 0) this.best = tied;
      else {
        const { reduction } = modelOf(this.contest);
        const nothing = await lookIntoTies(undefined, reduction, options, clock, 0);
        const ties = reportTies(nothing, election, reduction, options);
        this.best = { ...this.best, decision: { ...this.best.decision, ...ties } };
      }
    }
    const { reachable: _reachable, reason: _reason, ...decision } = this.best.decision;
    const { status } = this;
    return {
      ...decision,
      ...this.#scores(),
      status,
      algorithm: this.#algorithm!,
      ...status === "probable" && { failureProbability: Math.min(1, this.#failureProbability) },
    };
  }

  /** A higher score is better under every rule, so here it is the candidates less the distance. */
  scoreAt(distance: number): Rational {
    return Rational.from(this.contest.election.candidates.length - Math.max(0, distance));
  }

  #scores(): Pick<Decision, "score" | "upperBound"> {
    const { distance, leastDistance } = this;
    return {
      score: this.scoreAt(distance),
      upperBound: this.scoreAt(Math.min(distance, leastDistance)),
    };
  }

  #report(): void {
    if (this.best) this.contest.options.onProgress?.({ stage: "search", ...this.#scores() });
  }

  /** The whole weight at each distance from the committee, up to the greatest. */
  weightByDistance(committee: readonly number[]): bigint[] {
    const { election } = this.contest, { starts, approvals } = election.table;
    const seated = new Uint8Array(election.candidates.length);
    for (const c of committee) seated[c] = 1;
    return this.#addUp((b) => {
      let distance = starts[b + 1] - starts[b] + committee.length;
      for (let i = starts[b]; i < starts[b + 1]; i++) distance -= 2 * seated[approvals[i]];
      return distance;
    });
  }

  /** The whole weight of the rows with each value. Rows of weight 0 play no part. */
  #addUp(valueOf: (row: number) => number): bigint[] {
    // The weights are all doubles or all BigInts, and doubles add far more quickly.
    const totals: number[] = [], weights = this.#rowWeights as ArrayLike<number>;
    for (let b = 0; b < weights.length; b++) {
      if (!weights[b]) continue;
      const value = valueOf(b);
      totals[value] = totals[value] ? totals[value] + weights[b] : weights[b];
    }
    return Array.from(totals, (total) => BigInt(total ?? 0));
  }
}

/** A point for each winner that a voter needs to come within the limit. */
export function beyond(limit: number): GainAt {
  return (distance) => distance > limit ? 1n : 0n;
}
