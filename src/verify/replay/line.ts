// The candidates who wait for a round, in the order of their keys. The least key wins the round.

/** A fraction that it would take too long to reduce. Its denominator is never negative. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

/** Positive if `a` is greater, and negative if `b` is. */
export function excess(a: Fraction, b: Fraction): bigint {
  return a[0] * b[1] - b[0] * a[1];
}

/** A key for each coin of a cost. A free project gets -1/0, which comes before any other key. */
export function perCoin([numerator, denominator]: Fraction, cost: bigint): Fraction {
  return cost === 0n ? [-1n, 0n] : [numerator, denominator * cost];
}

export interface Entry {
  readonly candidate: number;
  /** Their place in the order that breaks ties. */
  readonly place: number;
  readonly key: Fraction;
  /** The round in which the key was computed. */
  readonly round: number;
}

/**
 * From round to round a key may only rise, and a candidate who has none may not get one again. So
 * an old key is a lower bound, and only those at the head of the line need computing anew.
 */
export class Line {
  readonly #keyOf: (candidate: number) => Fraction | undefined;
  /** The head of the line is last. */
  readonly #entries: Entry[] = [];
  #round = 1;
  #hasBegun = false;

  /** The earlier of the `candidates` wins a tie. */
  constructor(candidates: readonly number[], keyOf: (candidate: number) => Fraction | undefined) {
    this.#keyOf = keyOf;
    candidates.forEach((candidate, place) => this.#insert(candidate, place));
  }

  /** Begins a round, and takes its winner out of the line. */
  takeFirst(): Entry | undefined {
    if (this.#hasBegun) this.#round++;
    this.#hasBegun = true;
    return this.first() && this.#entries.pop();
  }

  /** Who is first in this round, unless their key is above `most`. */
  first(most?: Fraction): Entry | undefined {
    for (let head; (head = this.#entries.at(-1)) && !(most && excess(head.key, most) > 0n);) {
      if (head.round === this.#round) return head;
      this.#entries.pop();
      this.#insert(head.candidate, head.place);
    }
  }

  #insert(candidate: number, place: number): void {
    const entries = this.#entries, key = this.#keyOf(candidate);
    if (!key) return;
    let low = 0, high = entries.length;
    while (low < high) {
      const middle = low + high >> 1, other = entries[middle];
      if ((excess(other.key, key) || other.place - place) > 0) low = middle + 1;
      else high = middle;
    }
    entries.splice(low, 0, { candidate, place, key, round: this.#round });
  }
}
