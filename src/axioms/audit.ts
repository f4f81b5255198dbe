// A committee or a set of funded projects under test, with what every axiom needs to know of it.

import type { Election } from "../election/election.ts";
import { Rational } from "../election/rational.ts";
import { mergeBallots } from "../structure/merge_ballots.ts";
import { countsOf, type Problem, type Weights } from "../structure/problem.ts";
import { scaleWeights } from "../structure/scale.ts";
import { type BudgetTerms, Money } from "./money.ts";
import { leastDeserving, type Quota } from "./quota.ts";

/** What the searches work on: each distinct ballot is one voter, with a whole, positive weight. */
export interface Profile extends Problem {
  /** How many members each voter approves. */
  readonly utilities: Int32Array;
}

export interface AuditTerms {
  /** The number of seats, which the committee need not fill. The default is its size. */
  readonly seats?: number;
  readonly quota?: Quota;
  readonly budget?: BudgetTerms;
}

export class Audit {
  readonly election: Election;
  /** Candidate indices, rising. */
  readonly committee: readonly number[];
  readonly seats: number;
  readonly quota: Quota;
  /** Present under a budget, where `seats` and `quota` play no part. */
  readonly money: Money | undefined;
  /** 1 for each member. */
  readonly seated: Uint8Array;
  /** For each row of the election's table, in whole multiples of `weightUnit`. */
  readonly rowWeights: Weights;
  readonly weightUnit: Rational;
  readonly totalWeight: bigint;
  /** For each row of the election's table, how many members it approves. */
  readonly rowUtilities: Int32Array;
  #profile: Profile | undefined;

  constructor(election: Election, committee: readonly number[], terms: AuditTerms = {}) {
    const { seats = committee.length, quota = "hare", budget } = terms;
    const { weights, weightUnit } = scaleWeights(election.table);
    this.election = election;
    this.committee = committee;
    this.seats = seats;
    this.quota = quota;
    this.seated = this.#flags(committee);
    this.money = budget && new Money(election, budget, this.seated);
    this.rowWeights = weights;
    this.weightUnit = weightUnit;
    this.totalWeight = weights instanceof Float64Array
      ? BigInt(weights.reduce((sum, weight) => sum + weight, 0))
      : weights.reduce((sum, weight) => sum + weight, 0n);
    this.rowUtilities = this.rowUtilitiesIn(committee);
  }

  get profile(): Profile {
    return this.#profile ??= this.#merge();
  }

  /** The least whole weight that deserves so many seats. */
  deserving(seats: number): bigint {
    return leastDeserving(this.quota, seats, this.seats, this.totalWeight);
  }

  /** A whole weight in the election's own terms. */
  weightOf(whole: bigint): Rational {
    return new Rational(whole).multiply(this.weightUnit);
  }

  /** For each row of the election's table, how many of these candidates it approves. */
  rowUtilitiesIn(candidates: readonly number[]): Int32Array {
    const { starts, approvals, counts } = this.election.table, flags = this.#flags(candidates);
    const utilities = new Int32Array(counts.length);
    for (let b = 0, i = 0; b < counts.length; b++) {
      let utility = 0;
      for (const end = starts[b + 1]; i < end; i++) utility += flags[approvals[i]];
      utilities[b] = utility;
    }
    return utilities;
  }

  #flags(candidates: readonly number[]): Uint8Array {
    const flags = new Uint8Array(this.election.candidates.length);
    for (const c of candidates) flags[c] = 1;
    return flags;
  }

  #merge(): Profile {
    const { candidates, table: { starts, approvals, counts } } = this.election;
    const merged = mergeBallots({
      candidateCount: candidates.length,
      voterCount: counts.length,
      seats: this.seats,
      starts,
      approvals,
      weights: this.rowWeights,
      // The axioms count approved members, whatever sequence a voter may have.
      sequenceOf: new Int32Array(counts.length),
      sequences: [[1n]],
    });
    return { ...merged, utilities: countsOf(merged, this.committee) };
  }
}
