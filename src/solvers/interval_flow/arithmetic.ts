// Exact whole numbers for the flows: doubles while they are safe, and BigInts beyond. The flows only
// add, subtract and compare, with the same operators for both, so the same code serves both.

import { perProblem, type Problem, scoreOfCounts } from "../../structure/problem.ts";

/** At run time a BigInt, where the arithmetic is wide. Never mix one with a literal number. */
export type Whole = number;
export type Wholes = { [index: number]: Whole };

export class Arithmetic {
  readonly wide: boolean;
  readonly zero: Whole;
  readonly #problem: Problem;
  readonly #weights: Wholes;
  readonly #terms: readonly (readonly Whole[])[];

  /** No number will pass `largest` in size. All gains are multiplied by `scale`. */
  constructor(problem: Problem, largest: bigint, scale: bigint = 1n) {
    const { weights, sequences } = problem;
    this.wide = largest > Number.MAX_SAFE_INTEGER;
    this.zero = this.from(0n);
    this.#problem = problem;
    this.#terms = sequences.map((terms) => terms.map((term) => this.from(term * scale)));
    this.#weights = !this.wide && weights instanceof Float64Array
      ? weights
      : Array.from(weights as ArrayLike<number | bigint>, (weight) => this.from(BigInt(weight)));
  }

  from(value: bigint): Whole {
    return this.wide ? value as unknown as Whole : Number(value);
  }

  zeros(length: number): Wholes {
    return this.wide ? new Array(length).fill(0n) : new Float64Array(length);
  }

  /** What the voter gains from the winner after `count` others. Below 0 it stays as it is at 0. */
  gain(voter: number, count: number): Whole {
    const terms = this.#terms[this.#problem.sequenceOf[voter]];
    return count < terms.length ? this.#weights[voter] * terms[count > 0 ? count : 0] : this.zero;
  }
}

/** The sum of all voters' first gains. No candidate adds more to any committee. */
export const totalFirstGain: (problem: Problem) => bigint = perProblem((problem) =>
  scoreOfCounts(problem, new Int32Array(problem.voterCount).fill(1))
);
