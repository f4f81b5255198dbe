// The criterion of a sequential Thiele rule. A candidate's key is the score lost by dropping them,
// or minus the score gained by adding them.

import { Rational } from "../../election/rational.ts";
import { Tally } from "../../structure/tally.ts";
import type { Model } from "../model.ts";
import type { Criterion, Key } from "../rounds/criterion.ts";
import { type Prepared, readScore } from "../scoring.ts";

export class MarginalScore implements Criterion {
  readonly dependsOnOrder = false;
  readonly boundsAreExact: boolean;
  readonly #tally: Tally;
  readonly #drops: boolean;
  readonly #prepared: Prepared;

  /** To drop, the problem's sequences must cover whole ballots. */
  constructor({ prepared, reduction: { problem } }: Model, drops: boolean) {
    this.#tally = new Tally(problem);
    this.#drops = drops;
    this.#prepared = prepared;
    this.boundsAreExact = this.#tally.isExact;
    if (drops) { for (let c = 0; c < problem.candidateCount; c++) this.#tally.add(c); }
  }

  bound(c: number): number {
    const estimate = this.#tally.estimate(c, this.#drops);
    return (this.#drops ? estimate : -estimate) - this.#tally.marginOf(estimate);
  }

  key(c: number, bound: number): Key {
    if (this.boundsAreExact) return { numerator: BigInt(bound), denominator: 1n, ceiling: bound };
    const worth = this.#tally.worth(c, this.#drops);
    const ceiling = bound + 3 * this.#tally.marginOf(Math.abs(bound));
    return { numerator: this.#drops ? worth : -worth, denominator: 1n, ceiling };
  }

  roundValue({ numerator, denominator }: Key): Rational {
    const score = readScore(this.#prepared, this.#drops ? numerator : -numerator);
    return denominator === 1n ? score : score.divide(new Rational(denominator));
  }

  step(c: number): void {
    if (this.#drops) this.#tally.remove(c);
    else this.#tally.add(c);
  }

  undo(c: number): void {
    if (this.#drops) this.#tally.add(c);
    else this.#tally.remove(c);
  }

  changesWithin(voter: number, steps: number): boolean {
    return this.#tally.changesWithin(voter, steps, this.#drops);
  }
}
