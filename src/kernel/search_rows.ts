// A problem's rows as the doubles that the search kernel works on.

import type { Problem } from "../structure/problem.ts";
import { hasBudget, type Row, splitByRows } from "../structure/rows.ts";

export interface KernelRows {
  /** The coefficients, row by row, with one for every candidate. */
  readonly coefficients: readonly number[];
  readonly least: readonly number[];
  readonly most: readonly number[];
  readonly totals: readonly number[];
  /** Candidates of one kind have the same exact coefficient in every row. */
  readonly kinds: Int32Array;
  /** If a row was rounded, all the exact numbers, as `assembly/search/exact_rows.ts` lays them out. */
  readonly digits: readonly number[];
  readonly digitCount: number;
}

/** A row's total has at most this many bits in the kernel, so that all its sums are exact. */
const MOST_BITS = 51;

/** Nothing if there are no rows but a committee's seats, which the kernel keeps by itself. */
export function kernelRowsOf(problem: Problem): KernelRows | undefined {
  const exact = problem.rows?.slice(hasBudget(problem) ? 0 : 1).map(clamped);
  if (!exact?.length) return undefined;
  const rounded = exact.map(roundedOutwards), bits = Math.max(...exact.map(bitsOfTotal));
  const digitCount = bits > MOST_BITS ? Math.ceil((bits + 1) / 32) : 0;
  const digitsOf = (value: bigint): number[] =>
    Array.from({ length: digitCount }, (_, d) => Number(value >> BigInt(32 * d) & 0xffffffffn));
  return {
    coefficients: rounded.flatMap((row) => row.coefficients.map(Number)),
    least: rounded.map((row) => Number(row.least)),
    most: rounded.map((row) => Number(row.most)),
    totals: rounded.map((row) => Number(totalOfAll(row))),
    kinds: splitByRows(new Int32Array(problem.candidateCount), exact).classOf,
    digits: digitCount === 0
      ? []
      : exact.flatMap((row) => [row.least, row.most + 1n, ...row.coefficients].flatMap(digitsOf)),
    digitCount,
  };
}

const totalOfAll = ({ coefficients }: Row): bigint => coefficients.reduce((a, b) => a + b, 0n);
const bitsOfTotal = (row: Row): number => totalOfAll(row).toString(2).length;

/** The same row, with a range between 0 and the total of all the candidates. */
function clamped(row: Row): Row {
  const total = totalOfAll(row), least = row.least > 0n ? row.least : 0n;
  const most = row.most < total ? row.most : total;
  if (least > most) throw new Error(`the search was given a row that no set meets: ${row.name}`);
  return { ...row, least, most };
}

/**
 * The row scaled down to fit in doubles, and relaxed so that it excludes no set that the exact row
 * allows.
 */
function roundedOutwards(row: Row): Row {
  const shift = BigInt(bitsOfTotal(row) - MOST_BITS);
  if (shift <= 0n) return row;
  // Each member's coefficient loses less than 1 in the rounding.
  const coefficients = row.coefficients.map((coefficient) => coefficient >> shift);
  const least = (row.least >> shift) - BigInt(coefficients.length);
  return clamped({ ...row, coefficients, least, most: row.most >> shift });
}
