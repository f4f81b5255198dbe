// Finds a ballot among those already closed, so that a builder can hold equal ballots once.

import type { Rational } from "./rational.ts";

/** The builder's arrays, as in a `BallotTable`. */
export interface PackedBallots {
  readonly starts: Int32Array;
  readonly approvals: Int32Array;
  readonly weights: readonly Rational[] | undefined;
}

/** A hash table of rows, with open addressing. */
export class BallotIndex {
  /** Pairs of a hash and its row plus 1, so that 0 marks a free slot. */
  #slots = new Int32Array(2048);
  #size = 0;

  /** The row whose approvals and weight are those of `row`. If none is, `row` itself is entered. */
  findOrAdd({ starts, approvals, weights }: PackedBallots, row: number): number {
    const start = starts[row], length = starts[row + 1] - start, weight = weights?.[row];
    let hash = weight
      ? Number(BigInt.asIntN(32, weight.numerator * 8191n + weight.denominator))
      : 8192;
    for (let i = 0; i < length; i++) {
      hash = Math.imul((hash ^ hash >>> 15) + approvals[start + i], 0x9e3779b1);
    }
    const slots = this.#slots, mask = slots.length - 1;
    let at = this.#firstSlot(hash);
    for (; slots[at + 1] !== 0; at = at + 2 & mask) {
      const other = slots[at + 1] - 1, from = starts[other];
      if (slots[at] !== hash || starts[other + 1] - from !== length) continue;
      let i = 0;
      while (i < length && approvals[from + i] === approvals[start + i]) i++;
      if (i === length && (!weight || weight.compare(weights![other]) === 0)) return other;
    }
    slots[at] = hash;
    slots[at + 1] = row + 1;
    if (3 * ++this.#size > slots.length) this.#grow();
    return row;
  }

  #firstSlot(hash: number): number {
    return Math.imul(hash ^ hash >>> 16, 0x85ebca6b) >>> 4 << 1 & this.#slots.length - 1;
  }

  #grow(): void {
    const old = this.#slots, slots = this.#slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = this.#firstSlot(old[from]);
      while (slots[at + 1] !== 0) at = at + 2 & slots.length - 1;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}
