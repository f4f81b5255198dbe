// The loads or prices of the rounds so far. Each is a sum of earlier ones divided by a weight, so
// each denominator divides the next, and sums need no common divisor of long numbers.

import { ratio } from "../../election/integers.ts";
import type { Cost, Fraction } from "../rounds/criterion.ts";
import type { Weight } from "./electorate.ts";

export class FractionChain {
  /** Of the latest fraction, or the base while there is none. */
  denominator: bigint;
  readonly base: bigint;
  readonly #numerators: bigint[] = [];
  /** By how much each denominator exceeds the one before. */
  readonly #factors: bigint[] = [];
  readonly #weights: Weight[] = [];

  constructor(base: bigint) {
    this.denominator = this.base = base;
  }

  /** Its denominator must be a multiple of the chain's. */
  push({ numerator, denominator }: Fraction): void {
    const factor = denominator / this.denominator;
    // So the numbers do not grow while rounds tie, or go to the same few groups of voters.
    const cancels = numerator % factor === 0n;
    this.#numerators.push(cancels ? numerator / factor : numerator);
    this.#factors.push(cancels ? 1n : factor);
    if (!cancels) this.denominator = denominator;
  }

  pop(): void {
    this.#numerators.pop();
    this.denominator /= this.#factors.pop()!;
  }

  /** Zeros to add up the weights of `sum` in. They are valid until the next call. */
  noWeights(zero: Weight): Weight[] {
    for (let t = 0; t <= this.#factors.length; t++) this.#weights[t] = zero;
    return this.#weights;
  }

  /**
   * `first / base` plus `weights[t]` times the t-th fraction for each t from 1, as a numerator over
   * the chain's denominator. It is Horner's scheme.
   */
  sum(first: bigint, weights: readonly Weight[]): bigint {
    let sum = first;
    for (let t = 0; t < this.#factors.length; t++) {
      sum *= this.#factors[t];
      if (weights[t + 1]) sum += this.#numerators[t] * BigInt(weights[t + 1]);
    }
    return sum;
  }

  /** What each unit of `weight` bears of `amount`, a numerator over the chain's denominator. */
  share(amount: bigint, weight: bigint): Cost {
    const denominator = this.denominator * weight, estimate = ratio(amount, denominator);
    return { numerator: amount, denominator, ceiling: estimate * (1 + 2 ** -50) };
  }
}
