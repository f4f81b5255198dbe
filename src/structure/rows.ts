// The seats, the budget and each limit on a group are all rows: a coefficient for every candidate,
// and a least and a most for the winners' total. A set is feasible if it meets every row.

import type { Problem, Row } from "./problem.ts";

export type { Row };

/** Whether feasible sets may have any size up to `seats`, rather than exactly that. */
export function hasBudget({ rows }: Problem): boolean {
  return rows?.[0].name === "budget";
}

/** The problem's rows. A plain committee has just one, for its seats. */
export function rowsOf({ rows, candidateCount, seats }: Problem): readonly Row[] {
  return rows ?? [seatsRow(candidateCount, seats, seats)];
}

export function seatsRow(candidateCount: number, least: number, most: number): Row {
  const coefficients = new Array<bigint>(candidateCount).fill(1n);
  return { name: "seats", coefficients, least: BigInt(least), most: BigInt(most) };
}

export function totalOf({ coefficients }: Row, members: readonly number[]): bigint {
  return members.reduce((total, c) => total + coefficients[c], 0n);
}

export function isFeasible(problem: Problem, members: readonly number[]): boolean {
  return problem.rows?.every((row) => {
    const total = totalOf(row, members);
    return row.least <= total && total <= row.most;
  }) ?? members.length === problem.seats;
}

/** The rows over the `open` candidates alone, once the `seated` have taken their part. */
export function restrictRows(
  rows: readonly Row[],
  open: readonly number[],
  seated: readonly number[],
): Row[] {
  return rows.map((row) => {
    const taken = totalOf(row, seated), coefficients = open.map((c) => row.coefficients[c]);
    return { name: row.name, coefficients, least: row.least - taken, most: row.most - taken };
  });
}

/** A partition of the candidates. Classes stand in the order of their first members. */
export interface Partition {
  readonly classes: readonly (readonly number[])[];
  readonly classOf: Int32Array;
}

/** Splits the classes that `labels` give, until their members are alike in every row too. */
export function splitByRows(
  labels: ArrayLike<number | string>,
  rows: readonly Pick<Row, "coefficients">[],
): Partition {
  const keys = Array.from(labels, String);
  rows.forEach(({ coefficients }, r) =>
    coefficients.forEach((coefficient, c) => {
      if (coefficient) keys[c] += `,${r}:${coefficient}`;
    })
  );
  const indexOf = new Map<string, number>(), classes: number[][] = [];
  const classOf = Int32Array.from(keys, (key, c) => {
    if (!indexOf.has(key)) indexOf.set(key, classes.push([]) - 1);
    classes[indexOf.get(key)!].push(c);
    return indexOf.get(key)!;
  });
  return { classes, classOf };
}

/** Each row's total for a set that changes one candidate at a time. */
export class RowTotals {
  readonly #rows: readonly Row[];
  readonly #totals: bigint[];

  constructor(rows: readonly Row[], members: readonly number[]) {
    this.#rows = rows;
    this.#totals = rows.map((row) => totalOf(row, members));
  }

  /** Whether adding the candidate would leave every row at or below its most. */
  canAdd(c: number): boolean {
    return this.#rows.every((row, r) => this.#totals[r] + row.coefficients[c] <= row.most);
  }

  /** Whether removing the member would leave every row at or above its least. */
  canRemove(c: number): boolean {
    return this.#rows.every((row, r) => this.#totals[r] - row.coefficients[c] >= row.least);
  }

  canSwap(member: number, loser: number): boolean {
    return this.#rows.every(({ coefficients, least, most }, r) => {
      const total = this.#totals[r] - coefficients[member] + coefficients[loser];
      return least <= total && total <= most;
    });
  }

  add(c: number): void {
    this.#rows.forEach((row, r) => this.#totals[r] += row.coefficients[c]);
  }

  remove(c: number): void {
    this.#rows.forEach((row, r) => this.#totals[r] -= row.coefficients[c]);
  }
}
