// The paper's ILP-GT, made small. There is an integer y for each class of clones, which is the
// paper's route for few voters, and an x for each of a voter's gains:
//
//     maximise Σ gain·x + Σ value·y
//     subject to the problem's rows and, for each voter, Σ x ≤ Σ approved y.
//
// Gains never rise, so the x fill in order and may be continuous. Equal gains share one x. What a
// voter gains from every winner alike, even the last, goes into the y's values and needs no x.

import { clonesOf } from "../../structure/dominance.ts";
import { ballotOf, gainsOf, type Problem } from "../../structure/problem.ts";
import { type Row, rowsOf } from "../../structure/rows.ts";

/** The y columns come first. */
export interface Program {
  /** The problem's rows, with a coefficient for each y. */
  readonly rows: readonly Row[];
  /** The candidates whom each y counts. */
  readonly classes: readonly (readonly number[])[];
  /** Each column's objective coefficient, in the problem's units. */
  readonly gains: readonly bigint[];
  /** Each column lies between 0 and this. */
  readonly limits: readonly number[];
  /** The voters' constraints, each at most 0. Number r has `columns[starts[r]]` up to the next. */
  readonly starts: readonly number[];
  readonly columns: readonly number[];
  readonly coefficients: readonly number[];
}

export function programOf(problem: Problem): Program {
  const { seats } = problem, { classes, classOf } = clonesOf(problem);
  const rows = rowsOf(problem).map((row) => ({
    ...row,
    coefficients: classes.map(([first]) => row.coefficients[first]),
  }));
  const gains = classes.map(() => 0n);
  const limits = classes.map((members) => Math.min(members.length, seats));
  const columns: number[] = [], coefficients: number[] = [], starts = [0];
  for (let v = 0; v < problem.voterCount; v++) {
    const ballot = ballotOf(problem, v), own = gainsOf(problem, v);
    const least = own[Math.min(ballot.length, seats) - 1] ?? 0n, needsRow = own[0] > least;
    for (const c of ballot) {
      const y = classOf[c];
      if (classes[y][0] !== c) continue;
      gains[y] += least;
      if (needsRow) {
        columns.push(y);
        coefficients.push(-1);
      }
    }
    for (let level = 0; level < own.length && own[level] > least; level++) {
      if (level > 0 && own[level] === own[level - 1]) limits[limits.length - 1]++;
      else {
        columns.push(gains.push(own[level] - least) - 1);
        coefficients.push(1);
        limits.push(1);
      }
    }
    if (needsRow) starts.push(columns.length);
  }
  return { rows, classes, gains, limits, starts, columns, coefficients };
}

/** The first members of each class, as many as its y says. */
export function committeeOf({ classes }: Program, values: ArrayLike<number>): number[] {
  return classes.flatMap((members, y) => members.slice(0, Math.round(values[y])))
    .sort((a, b) => a - b);
}

/** The value of each column when the committee is elected. */
export function valuesOf(program: Program, committee: readonly number[]): Float64Array {
  const { classes, limits, starts, columns, coefficients } = program;
  const seated = new Set(committee), values = new Float64Array(limits.length);
  classes.forEach((members, y) => values[y] = members.filter((c) => seated.has(c)).length);
  for (let row = 0; row + 1 < starts.length; row++) {
    for (let i = starts[row], winners = 0; i < starts[row + 1]; i++) {
      const column = columns[i];
      if (coefficients[i] < 0) winners += values[column];
      else winners -= values[column] = Math.min(winners, limits[column]);
    }
  }
  return values;
}
