// The loads or prices of the rounds so far, over one denominator. Each is a sum of earlier ones
// divided by a weight, so each denominator divides the next, and no sum needs a common divisor.

import { ratio } from "../../election/integers.ts";
import type { Fraction, Key } from "./criterion.ts";
import type { Weight } from "./electorate.ts";

export class FractionChain {
  denominator: bigint;
  /** Over `denominator`: first 1 / the initial denominator, and then each round's fraction. */
  readonly #numerators: bigint[] = [1n];
  /** By how much each round multiplied the denominator. */
  readonly #factors: bigint[] = [];
  readonly #weights: Weight[] = [];
  readonly #shift: bigint;

  /** `shift` is the electorate's. */
  constructor(denominator: bigint, shift: bigint) {
    this.denominator = denominator;
    this.#shift = shift;
  }

  /** Its denominator must be a multiple of the chain's. */
  push({ numerator, denominator }: Fraction): void {
    const numerators = this.#numerators, factor = denominator / this.denominator;
    // Cancelling keeps the numbers from growing while rounds tie, or go to the same few groups of
    // voters.
    const cancels = numerator % factor === 0n;
    if (!cancels) {
      for (let t = 0; t < numerators.length; t++) numerators[t] *= factor;
      this.denominator = denominator;
    }
    numerators.push(cancels ? numerator / factor : numerator);
    this.#factors.push(cancels ? 1n : factor);
  }

  pop(): void {
    const numerators = this.#numerators, factor = this.#factors.pop()!;
    numerators.pop();
    if (factor === 1n) return;
    for (let t = 0; t < numerators.length; t++) numerators[t] /= factor;
    this.denominator /= factor;
  }

  /** Zeros to add up the weights of `sum` in. They are valid until the next call. */
  noWeights(zero: Weight): Weight[] {
    for (let t = 0; t < this.#numerators.length; t++) this.#weights[t] = zero;
    return this.#weights;
  }

  /**
   * `first` over the first denominator, plus `weights[t]` times the fraction of each round t from
   * 1, as a numerator over the chain's denominator.
   */
  sum(first: bigint, weights: readonly Weight[]): bigint {
    const numerators = this.#numerators;
    let sum = first * numerators[0];
    for (let t = 1; t < numerators.length; t++) {
      if (weights[t]) sum += numerators[t] * BigInt(weights[t]);
    }
    return sum;
  }

  /** What each unit of `weight` bears of `amount`, a numerator over the chain's denominator. */
  share(amount: bigint, weight: bigint): Key {
    return this.asKey({ numerator: amount, denominator: this.denominator * weight });
  }

  /** A fraction that is not negative, with a ceiling that is just above it. */
  asKey({ numerator, denominator }: Fraction): Key {
    const estimate = ratio(numerator << this.#shift, denominator);
    return {
      numerator,
      denominator,
      ceiling: Math.min(estimate * (1 + 2 ** -50), Number.MAX_VALUE),
    };
  }
}
