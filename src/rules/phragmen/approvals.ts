// The criterion that fills seats by approvals alone. A candidate's cost is minus their support.

import { Rational } from "../../election/rational.ts";
import type { Cost, Criterion } from "../rounds/criterion.ts";
import { type Electorate, supportFor } from "./electorate.ts";

export class Approvals implements Criterion {
  readonly measure = "approvals";
  readonly dependsOnOrder = false;
  readonly boundsAreExact: boolean;
  readonly #electorate: Electorate;

  constructor(electorate: Electorate) {
    this.#electorate = electorate;
    this.boundsAreExact = electorate.totalWeight <= Number.MAX_SAFE_INTEGER;
  }

  /** The nearest double. Rounding keeps the order, so that serves as bound and as ceiling. */
  bound(c: number, known: number): number {
    return known > -Infinity ? known : -Number(supportFor(this.#electorate, c));
  }

  cost(c: number, bound: number): Cost {
    return { numerator: -supportFor(this.#electorate, c), denominator: 1n, ceiling: bound };
  }

  roundValue({ numerator }: Cost): Rational {
    return new Rational(-numerator).multiply(this.#electorate.weightUnit);
  }

  step(): void {}

  undo(): void {}

  changesWithin(): boolean {
    return false;
  }
}
