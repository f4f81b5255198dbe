// A price for each voter, in whole numbers, and the bound that the prices prove. A candidate's value
// is the total price of their supporters. No committee scores more than the k greatest values, plus
// each voter's gains above their price.

import { bitLength, descending, ratio } from "../../election/integers.ts";
import { countsOf, type Problem } from "../../structure/problem.ts";

/** Prices are in such small parts of the problem's unit that rounding them costs less than a unit. */
export const FRACTION_BITS = 64n;
/** A change of price is rounded to this many bits, so that a candidate's total fits in a double. */
const CHANGE_BITS = 26;

export class Prices {
  /** For each candidate. */
  readonly values: bigint[];
  readonly #problem: Problem;
  readonly #prices: bigint[];
  readonly #weights: bigint[];

  /** All prices start at 0. */
  constructor(problem: Problem) {
    const { candidateCount, voterCount, weights } = problem;
    if (voterCount >= 2 ** (53 - CHANGE_BITS - 1)) {
      throw new RangeError("too many ballots to price");
    }
    this.values = new Array(candidateCount).fill(0n);
    this.#problem = problem;
    this.#prices = new Array(voterCount).fill(0n);
    this.#weights = Array.from(
      { length: voterCount },
      (_, v) => BigInt(weights[v]) << FRACTION_BITS,
    );
  }

  /** By how much the voter's gain from the winner after `count` others passes their price. */
  excess(voter: number, count: number): bigint {
    const term = this.#problem.sequences[this.#problem.sequenceOf[voter]][count];
    return term === undefined
      ? -this.#prices[voter]
      : this.#weights[voter] * term - this.#prices[voter];
  }

  mostWinnersOf(voter: number): number {
    const { starts, seats } = this.#problem;
    return Math.min(starts[voter + 1] - starts[voter], seats);
  }

  /** The value halfway between the last of the k greatest and the next. */
  threshold(): bigint {
    const sorted = this.values.toSorted(descending), { seats } = this.#problem;
    return sorted[seats - 1] + sorted[seats] >> 1n;
  }

  /** By how much the bound passes the committee's score. */
  gapOf(committee: readonly number[]): bigint {
    const { voterCount, seats } = this.#problem, counts = countsOf(this.#problem, committee);
    let gap = this.values.toSorted(descending).slice(0, seats).reduce((sum, value) => sum + value);
    for (const c of committee) gap -= this.values[c];
    for (let v = 0; v < voterCount; v++) {
      const most = this.mostWinnersOf(v);
      for (let j = counts[v], excess; j < most && (excess = this.excess(v, j)) > 0n; j++) {
        gap += excess;
      }
      for (let j = counts[v] - 1, excess; j >= 0 && (excess = this.excess(v, j)) < 0n; j--) {
        gap -= excess;
      }
    }
    return gap;
  }

  /** Changes each price by about so many times `unit`. */
  move(changes: Float64Array, unit: bigint): void {
    const { voterCount, starts, approvals } = this.#problem;
    const largest = changes.reduce((most, change) => Math.max(most, Math.abs(change)), 2 ** -500);
    const shift = Math.max(0, bitLength(unit) + Math.ceil(Math.log2(largest)) - CHANGE_BITS);
    const step = 1n << BigInt(shift), stepsAUnit = ratio(unit, step);
    const totals = new Float64Array(this.values.length);
    for (let v = 0; v < voterCount; v++) {
      const steps = Math.round(changes[v] * stepsAUnit);
      if (steps === 0) continue;
      this.#prices[v] += BigInt(steps) * step;
      for (let i = starts[v]; i < starts[v + 1]; i++) totals[approvals[i]] += steps;
    }
    totals.forEach((total, c) => this.values[c] += BigInt(total) * step);
  }
}
