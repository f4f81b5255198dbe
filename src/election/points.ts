// The points that ranked and cumulative ballots give. They are added up only at the end, because a
// ballot may still be dropped or blanked after it was read.

import type { BallotTable } from "./election.ts";
import { Rational } from "./rational.ts";

/** Stands for a ballot that no longer gives points. */
export const NO_ROW = -1;

export class PointsLog {
  /** What a first place earns. The default is the number of candidates. */
  firstPlace: number | undefined;
  // An entry for each candidate on each ballot.
  #rows: number[] = [];
  #candidates: number[] = [];
  /** A place, from 0, or else the points. */
  readonly #values: (number | Rational)[] = [];

  get isEmpty(): boolean {
    return this.#values.length === 0;
  }

  add(row: number, candidate: number, placeOrPoints: number | Rational): void {
    this.#rows.push(row);
    this.#candidates.push(candidate);
    this.#values.push(placeOrPoints);
  }

  /** Forgets the entries of `row`, which must be the latest. */
  takeBack(row: number): void {
    const kept = this.#rows.findLastIndex((each) => each !== row) + 1;
    this.#rows.length = this.#candidates.length = this.#values.length = kept;
  }

  renumberRows(newRowOf: (row: number) => number): void {
    this.#rows = this.#rows.map((row) => row === NO_ROW ? row : newRowOf(row));
  }

  renumberCandidates(newIndices: readonly number[]): void {
    this.#candidates = this.#candidates.map((candidate) => newIndices[candidate]);
  }

  /** Each candidate's points, times the weights of the voters who gave them. */
  totals(size: number, { counts, weights }: BallotTable): Rational[] {
    const firstPlace = this.firstPlace ?? size;
    // Nearly all points are whole, and those need no common denominator.
    const whole = new Array<bigint>(size).fill(0n), rest = new Array(size).fill(Rational.ZERO);
    this.#values.forEach((value, i) => {
      const row = this.#rows[i], candidate = this.#candidates[i];
      if (row === NO_ROW) return;
      let points = typeof value === "number"
        ? new Rational(BigInt(Math.max(0, firstPlace - value)))
        : value;
      if (weights) points = points.multiply(weights[row]);
      if (counts[row] !== 1) points = points.multiply(Rational.from(counts[row]));
      if (points.denominator === 1n) whole[candidate] += points.numerator;
      else rest[candidate] = rest[candidate].add(points);
    });
    return whole.map((sum, candidate) => new Rational(sum).add(rest[candidate]));
  }
}
