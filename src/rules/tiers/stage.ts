// The objective of one stage: M·F + f, where the optima of F are the committees that are best by the
// criteria so far, and f is the next one.
//
// If an optimum of that is also one of F, it is the best of those by f. So M need not be the width
// of a packed field: it is raised until that happens. What suffices is usually hundreds of times
// less, and the search is far quicker for it.

import { type Problem, scoreOf } from "../../structure/problem.ts";
import type { Tier } from "./packing.ts";

/** M is raised to this many times the need that is known, as another try costs more than excess. */
const MARGIN = 3n;

export class Stage {
  readonly #ballots: Problem;
  readonly #earlier: readonly bigint[];
  readonly #tier: Tier;
  readonly #earlierOptimum: bigint;
  #multiplier: bigint;

  /** `earlier` is the sequence of F, and `committee` one of its optima. */
  constructor(
    ballots: Problem,
    earlier: readonly bigint[],
    tier: Tier,
    committee: readonly number[],
  ) {
    this.#ballots = ballots;
    this.#earlier = earlier;
    this.#tier = tier;
    this.#earlierOptimum = this.#scoreBy(earlier, committee);
    // Serving one more voter costs about a swap, and two candidates' worths differ by about this.
    const spread = Math.round(Math.sqrt(ballots.voterCount) / 2);
    this.#multiplier = BigInt(Math.max(2, spread)) * tier.terms[0];
  }

  /** The sequence of M·F + f. */
  get sequence(): bigint[] {
    return this.#sequenceWith(this.#multiplier);
  }

  /** Once M suffices, the next stage's F. At M itself, a committee that is worse by F might tie. */
  get strictSequence(): bigint[] {
    return this.#sequenceWith(this.#multiplier + 1n);
  }

  /** A bound on f among the optima of F, from one on M·F + f. */
  boundOnTier(upperBound: bigint): bigint {
    return upperBound - this.#multiplier * this.#earlierOptimum;
  }

  /** Whether M suffices. If not, it is raised so that `best`, an optimum of F, beats `optimum`. */
  accepts(optimum: readonly number[], best: readonly number[]): boolean {
    const lost = this.#earlierOptimum - this.#scoreBy(this.#earlier, optimum);
    if (lost === 0n) return true;
    const { sequence } = this,
      lead = this.#scoreBy(sequence, optimum) - this.#scoreBy(sequence, best);
    this.#multiplier = MARGIN * (this.#multiplier + lead / lost + 1n);
    return false;
  }

  #sequenceWith(multiplier: bigint): bigint[] {
    return [...this.#earlier.map((term) => term * multiplier), ...this.#tier.terms];
  }

  #scoreBy(sequence: readonly bigint[], committee: readonly number[]): bigint {
    return scoreOf({ ...this.#ballots, sequences: [sequence] }, committee);
  }
}
