// The top of a Mallows ranking, whose chance is in proportion to phi to the power of its swaps
// from a central one. Each place goes to the j-th of those still left with a chance in proportion
// to phi^j, since that makes j swaps; so the places below the top need not be drawn.

import { firstWhere } from "../first_where.ts";
import { type Model, model } from "../model.ts";

export const mallows: Model = model({
  defaults: { setsize: 4, phi: 0.5 },
  draw({ voters, candidates, setsize, phi, random, approve }): void {
    const sums = new Float64Array(candidates), left = new Remaining(candidates);
    for (let j = 0, power = 1; j < candidates; j++, power *= phi) {
      sums[j] = (sums[j - 1] ?? 0) + power;
    }
    for (let v = 0; v < voters; v++) {
      const ballot = Array.from({ length: Math.min(setsize, candidates) }, (_, place) => {
        const draw = random.fraction() * sums[candidates - place - 1];
        return left.take(firstWhere(sums, (sum) => sum > draw));
      });
      for (const c of ballot) {
        approve(v, c);
        left.putBack(c);
      }
    }
  },
});

/** The numbers below a size that are not taken, in a Fenwick tree of their counts. */
class Remaining {
  readonly #counts: Int32Array;

  constructor(size: number) {
    this.#counts = Int32Array.from({ length: size + 1 }, (_, node) => node & -node);
  }

  /** Takes the one that has `rank` others below it. */
  take(rank: number): number {
    const counts = this.#counts;
    let number = 0;
    for (let step = 1 << 31 - Math.clz32(counts.length); step > 0; step >>= 1) {
      if (number + step < counts.length && counts[number + step] <= rank) {
        rank -= counts[number += step];
      }
    }
    this.#add(number, -1);
    return number;
  }

  putBack(number: number): void {
    this.#add(number, 1);
  }

  #add(number: number, change: number): void {
    const counts = this.#counts;
    for (let node = number + 1; node < counts.length; node += node & -node) counts[node] += change;
  }
}
