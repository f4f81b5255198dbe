// The points that ranked and cumulative ballots give. They are added up only at the end, because a
// ballot may still be dropped or blanked after it was read.

import type { BallotTable } from "./election.ts";
import { doubled } from "./growing.ts";
import { Rational } from "./rational.ts";

/** Marks the entries of a ballot that was dropped or blanked, and so gives no points. */
export const NO_ROW = -1;

/** An entry is three numbers: the ballot's row, the candidate, and the value. */
const CANDIDATE = 1, VALUE = 2, WIDTH = 3;

export class PointsLog {
  /** What a first place earns. The default is the number of candidates. */
  firstPlace: number | undefined;
  /** A value from 0 is a place. A negative one is `~i` for the points `#amounts[i]`. */
  #entries: Int32Array = new Int32Array(4 * WIDTH);
  #end = 0;
  readonly #amounts: Rational[] = [];
  readonly #indexOfAmount = new Map<Rational | bigint, number>();

  get isEmpty(): boolean {
    return this.#end === 0;
  }

  addPlace(row: number, candidate: number, place: number): void {
    if (this.#end === this.#entries.length) this.#entries = doubled(this.#entries);
    this.#entries[this.#end] = row;
    this.#entries[this.#end + CANDIDATE] = candidate;
    this.#entries[this.#end + VALUE] = place;
    this.#end += WIDTH;
  }

  addPoints(row: number, candidate: number, points: Rational): void {
    const key = points.denominator === 1n ? points.numerator : points;
    let index = this.#indexOfAmount.get(key);
    if (index === undefined) this.#indexOfAmount.set(key, index = this.#amounts.push(points) - 1);
    this.addPlace(row, candidate, ~index);
  }

  /** Forgets the entries of `row`, which must be the latest. */
  takeBack(row: number): void {
    while (this.#end > 0 && this.#entries[this.#end - WIDTH] === row) this.#end -= WIDTH;
  }

  renumberRows(newRowOf: (row: number) => number): void {
    const entries = this.#entries;
    for (let at = 0; at < this.#end; at += WIDTH) {
      if (entries[at] !== NO_ROW) entries[at] = newRowOf(entries[at]);
    }
  }

  renumberCandidates(newIndices: readonly number[]): void {
    const entries = this.#entries;
    for (let at = CANDIDATE; at < this.#end; at += WIDTH) entries[at] = newIndices[entries[at]];
  }

  /** Each candidate's points, times the weights of the voters who gave them. */
  totals(size: number, { counts, weights }: BallotTable): Rational[] {
    const entries = this.#entries, amounts = this.#amounts, firstPlace = this.firstPlace ?? size;
    // Nearly all points are small whole numbers, whose sums are exact in a double.
    const asDoubles = amounts.map(({ numerator, denominator }) =>
      denominator === 1n && numerator >= 0n ? Number(numerator) : NaN
    );
    const small = new Float64Array(size), rest = new Array<Rational>(size).fill(Rational.ZERO);
    for (let at = 0; at < this.#end; at += WIDTH) {
      const row = entries[at], candidate = entries[at + CANDIDATE], value = entries[at + VALUE];
      if (row === NO_ROW) continue;
      const points = value < 0 ? asDoubles[~value] : Math.max(0, firstPlace - value);
      const sum = small[candidate] + points * counts[row];
      if (!weights && sum <= Number.MAX_SAFE_INTEGER) small[candidate] = sum;
      else {
        const exact = value < 0 ? amounts[~value] : Rational.from(points);
        const voters = Rational.from(counts[row]).multiply(weights?.[row] ?? Rational.ONE);
        rest[candidate] = rest[candidate].add(exact.multiply(voters));
      }
    }
    return rest.map((sum, candidate) => sum.add(Rational.from(small[candidate])));
  }
}
