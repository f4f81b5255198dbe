// The ballots as a proof sees them: those that approve the same candidates are one, they stand in
// lexicographic order, and all gains are whole numbers over one denominator.

import type { BallotTable } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import { bitLength, lcm } from "../election/integers.ts";
import { Rational } from "../election/rational.ts";
import { expectRoomFor, type Sequence } from "../election/sequence.ts";
import type { Definition } from "./rules.ts";

export interface Bloc {
  /** Candidate indices, rising. */
  readonly approves: Int32Array;
  readonly weight: bigint;
  /** By criterion j, the winner after i others gains `weight * terms[j][i]`. Terms never rise. */
  readonly terms: readonly (readonly bigint[])[];
}

export interface Profile {
  readonly blocs: readonly Bloc[];
  readonly criteria: number;
  /** Gains and scores are in parts of this. */
  readonly denominator: bigint;
}

/** No voter will have more than `seats` winners. */
export function profileOf(table: BallotTable, rule: Definition, seats: number): Profile {
  const { starts, approvals, sequences: own } = table, { weights, parts } = wholeWeights(table);
  if (own && rule.isLexicographic) {
    throw new InputError("voters have sequences of their own, which this rule cannot take");
  }
  const sizeOf = (row: number): number => starts[row + 1] - starts[row];
  const levels = weights.reduce((most, _, row) => Math.max(most, Math.min(sizeOf(row), seats)), 1);
  const gains = rule.criteria(levels), exact = new Map<Sequence | number, Sequence[]>();
  const keyOf = (row: number): Sequence | number =>
    own?.[row] ?? (rule.isBySize ? sizeOf(row) : levels);
  const rows = [...weights.keys()].filter((row) => sizeOf(row) > 0 && weights[row] > 0n);
  let common = 1n, length = 0;
  for (const key of new Set(rows.map(keyOf))) {
    const termsOf = (term: (i: number) => Rational, count: number): Sequence =>
      Array.from({ length: count }, (_, i) => {
        const value = term(i);
        common = lcm(common, value.denominator);
        if (++length % 64 === 0) expectRoomFor(length, 64 + bitLength(common));
        return value;
      });
    exact.set(
      key,
      typeof key === "number"
        ? gains.map((gain) => termsOf((i) => gain(i + 1, key), Math.min(key, seats)))
        : [termsOf((i) => key[i], Math.min(key.length, seats))],
    );
  }
  const whole = (term: Rational): bigint => term.numerator * (common / term.denominator);
  const terms = new Map([...exact].map(([key, all]) => [key, all.map((each) => each.map(whole))]));

  const compare = (a: number, b: number): number => {
    for (let i = starts[a], j = starts[b]; i < starts[a + 1] && j < starts[b + 1]; i++, j++) {
      if (approvals[i] !== approvals[j]) return approvals[i] - approvals[j];
    }
    return sizeOf(a) - sizeOf(b);
  };
  rows.sort(compare);
  const blocs: Bloc[] = [];
  for (let first = 0, end = 0; first < rows.length; first = end) {
    const row = rows[first], approves = approvals.subarray(starts[row], starts[row + 1]);
    let weight = 0n;
    for (; end < rows.length && compare(row, rows[end]) === 0; end++) weight += weights[rows[end]];
    if (!own) blocs.push({ approves, weight, terms: terms.get(keyOf(row))! });
    else {
      const sums = new Array<bigint>(Math.min(approves.length, seats)).fill(0n);
      for (const alike of rows.slice(first, end)) {
        const [each] = terms.get(keyOf(alike))!;
        sums.forEach((_, i) => sums[i] += weights[alike] * (each[i] ?? 0n));
      }
      blocs.push({ approves, weight: 1n, terms: [sums] });
    }
  }
  return { blocs, criteria: gains.length, denominator: parts * common };
}

/** The weight of all the voters in each row, in so many `parts` of 1. */
export function wholeWeights(
  { counts, weights }: BallotTable,
): { weights: bigint[]; parts: bigint } {
  const parts = weights?.reduce((common, { denominator }) => lcm(common, denominator), 1n) ?? 1n;
  const whole: bigint[] = [];
  for (let row = 0; row < counts.length; row++) {
    const { numerator, denominator } = weights?.[row] ?? Rational.ONE;
    whole.push(BigInt(counts[row]) * numerator * (parts / denominator));
  }
  return { weights: whole, parts };
}
