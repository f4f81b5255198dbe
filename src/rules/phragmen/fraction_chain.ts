// The loads or prices of the rounds so far. Each is a sum of earlier ones divided by a weight, so
// each denominator divides the next, and sums need no common divisor of long numbers.

import { gcd, ratio } from "../../election/integers.ts";
import type { Cost, Fraction } from "../rounds/criterion.ts";
import type { Weight } from "./electorate.ts";

export class FractionChain {
  /** Of the latest fraction, or the base while there is none. */
  denominator: bigint;
  readonly base: bigint;
  readonly #numerators: bigint[] = [];
  /** By how much each denominator exceeds the one before. */
  readonly #factors: bigint[] = [];

  constructor(base: bigint) {
    this.denominator = this.base = base;
  }

  get length(): number {
    return this.#factors.length;
  }

  /** Its denominator must be a multiple of the chain's. */
  push({ numerator, denominator }: Fraction): void {
    let factor = denominator / this.denominator;
    const common = gcd(numerator, factor);
    this.#numerators.push(numerator / common);
    this.#factors.push(factor /= common);
    this.denominator *= factor;
  }

  pop(): void {
    this.#numerators.pop();
    this.denominator /= this.#factors.pop()!;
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
