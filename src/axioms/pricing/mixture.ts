// The mixture of some columns whose largest entry is least: a matrix game, solved exactly.
//
// It is the program "maximise the sum of x, with columns · x <= 1 and x >= 0", whose optimum is one
// over that entry. The simplex tableau holds whole numbers over one denominator, and each pivot
// divides exactly by the one before (Edmonds, 1967). Columns may be added between solves.

import type { Steps } from "../../solvers/stepwise.ts";

export class Mixture {
  readonly #rowCount: number;
  /** For each variable outside the basis, its entry in each row and then in the objective. */
  readonly #columns: bigint[][] = [];
  readonly #values: bigint[];
  /** Row r's slack is variable r. The added columns follow. */
  readonly #inBasis: number[];
  readonly #outside: number[] = [];
  #denominator = 1n;

  constructor(rowCount: number) {
    this.#rowCount = rowCount;
    this.#values = [...new Array(rowCount).fill(1n), 0n];
    this.#inBasis = Array.from({ length: rowCount }, (_, r) => r);
  }

  /** Whether the best mixture so far has no entry above `limit`. */
  staysWithin(limit: bigint): boolean {
    return this.#values[this.#rowCount] * limit >= this.#denominator;
  }

  /** The dual solution: weights for the rows, under which no column beats the best mixture. */
  get rowWeights(): bigint[] {
    const weights = new Array<bigint>(this.#rowCount).fill(0n);
    this.#outside.forEach((variable, j) => {
      if (variable < this.#rowCount) weights[variable] = this.#columns[j][this.#rowCount];
    });
    return weights;
  }

  /** Takes a column with no negative entry and some positive one, and solves again. */
  *add(entries: readonly bigint[]): Steps {
    const rowCount = this.#rowCount, denominator = this.#denominator;
    const column = this.#inBasis.map((slack) =>
      slack < rowCount ? entries[slack] * denominator : 0n
    );
    column.push(-denominator);
    this.#outside.forEach((slack, j) => {
      if (slack < rowCount) this.#columns[j].forEach((x, r) => column[r] += x * entries[slack]);
    });
    this.#outside.push(rowCount + this.#columns.push(column) - 1);

    // After a pivot that gains nothing, Bland's rule takes over, so that the basis cannot cycle.
    for (let stalled = false, entering; (entering = this.#entering(stalled)) >= 0;) {
      const leaving = this.#leaving(this.#columns[entering]);
      stalled = this.#values[leaving] === 0n;
      yield* this.#pivot(leaving, entering);
    }
  }

  #entering(lowestFirst: boolean): number {
    const cost = (j: number): bigint => this.#columns[j][this.#rowCount];
    let best = -1;
    this.#outside.forEach((variable, j) => {
      if (cost(j) >= 0n) return;
      if (best < 0 || (lowestFirst ? variable < this.#outside[best] : cost(j) < cost(best))) {
        best = j;
      }
    });
    return best;
  }

  #leaving(column: readonly bigint[]): number {
    const values = this.#values;
    let best = -1;
    for (let r = 0; r < this.#rowCount; r++) {
      if (column[r] <= 0n) continue;
      const order = best < 0 ? -1n : values[r] * column[best] - values[best] * column[r];
      if (order < 0n || order === 0n && this.#inBasis[r] < this.#inBasis[best]) best = r;
    }
    return best;
  }

  *#pivot(row: number, j: number): Steps {
    const pivotColumn = this.#columns[j], pivot = pivotColumn[row], before = this.#denominator;
    for (const column of [...this.#columns, this.#values]) {
      if (column === pivotColumn) continue;
      const factor = column[row];
      for (let r = 0; r < column.length; r++) {
        if (r !== row) column[r] = (column[r] * pivot - factor * pivotColumn[r]) / before;
      }
      yield;
    }
    this.#columns[j] = pivotColumn.map((entry, r) => r === row ? before : -entry);
    this.#denominator = pivot;
    [this.#inBasis[row], this.#outside[j]] = [this.#outside[j], this.#inBasis[row]];
  }
}
