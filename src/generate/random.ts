// Seeded draws. They use only the arithmetic that IEEE 754 fixes to the last bit, with no logarithm
// or power, so a seed gives the same election on every engine.

import { uniformFloat64 } from "npm:pure-rand@^8.4.2/distribution/uniformFloat64";
import { uniformInt } from "npm:pure-rand@^8.4.2/distribution/uniformInt";
import { mersenne } from "npm:pure-rand@^8.4.2/generator/mersenne";
import { firstWhere } from "./first_where.ts";

export class Random {
  readonly #generator: ReturnType<typeof mersenne>;

  constructor(seed: number) {
    this.#generator = mersenne(seed | 0);
  }

  /** A uniform number in [0, 1). */
  fraction(): number {
    return uniformFloat64(this.#generator);
  }

  /** A uniform whole number in [0, `end`). */
  below(end: number): number {
    return uniformInt(this.#generator, 0, end - 1);
  }

  /** The numbers below `length`, shuffled. */
  permutation(length: number): Int32Array {
    const order = new Int32Array(length);
    for (let i = 0; i < length; i++) {
      const place = this.below(i + 1);
      order[i] = order[place];
      order[place] = i;
    }
    return order;
  }

  /** An interval [`first`, `end`) with a uniform length up to `longest`, at a uniform place. */
  interval(axisLength: number, longest: number): [first: number, end: number] {
    const length = 1 + this.below(Math.min(longest, axisLength));
    const first = this.below(axisLength - length + 1);
    return [first, first + length];
  }

  /** Draws any `size` different numbers below `end`, each time at the cost of their size. */
  sampler(end: number): (size: number) => number[] {
    const pool = Int32Array.from({ length: end }, (_, i) => i);
    return (size) =>
      Array.from({ length: size }, (_, i) => {
        const place = i + this.below(end - i), drawn = pool[place];
        pool[place] = pool[i];
        return pool[i] = drawn;
      });
  }

  /**
   * Draws subsets of `from` up to `to` that hold each number with the given probability. It draws
   * the gaps between members, so a sparse subset costs no more than its size.
   */
  subsets(from: number, to: number, probability: number): () => number[] {
    const chanceOfGap = new Float64Array(to - from + 1).fill(1);
    for (let gap = 1; gap <= to - from; gap++) {
      chanceOfGap[gap] = chanceOfGap[gap - 1] * (1 - probability);
    }
    return () => {
      const members: number[] = [];
      for (let next = from; next < to; next++) {
        const draw = this.fraction();
        next += firstWhere(chanceOfGap, (chance) => chance <= draw) - 1;
        if (next < to) members.push(next);
      }
      return members;
    };
  }
}
