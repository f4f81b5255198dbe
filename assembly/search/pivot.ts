// One pivot of the tableau: nearly all of the simplex method's time.

import { Doubles, Ints, Span } from "../arrays";
import { spend } from "./budget";
import { candidateCount } from "./program";
import {
  addColumn,
  column,
  columnCount,
  columnVariables,
  dropColumn,
  highs,
  lows,
  places,
  positions,
  rowValues,
  rowVariables,
  rowWeights,
  stride,
} from "./tableau";

/** A smaller entry is taken for what rounding has left of a zero. */
export const NOISE: f64 = 1e-12;

/** The address of each column that a pivot changes, and its entry in the pivot row. */
let touchedColumns: Ints = changetype<Ints>(0);
let touchedEntries: Doubles = changetype<Doubles>(0);

export function allocatePivoting(): void {
  touchedColumns = Span.allocate<i32>(candidateCount + 1);
  touchedEntries = Span.allocate<f64>(candidateCount + 1);
}

/** Exchanges a row's variable with a column's. `entries` is the row, times `sign`. */
export function pivot(row: i32, entering: i32, entries: Doubles, sign: f64): void {
  const leaving = rowVariables[row],
    variable = columnVariables[entering];
  const source = column(entering),
    inverse = 1 / source[row];
  const move = (positions[leaving] - rowValues[row]) * inverse;
  addColumn(rowValues, source, move);
  rowValues[row] = positions[variable] + move;

  // Only the columns with an entry in this row change, and sparse ballots leave few of those.
  let touchedCount = 0,
    squares: f64 = 1;
  for (let q = 0; q < columnCount; q++) {
    const entry = sign * entries[q];
    squares += entry * entry;
    if (q == entering || entry == 0) continue;
    column(q)[row] = 0;
    touchedColumns[touchedCount] = <i32>column(q).at(0);
    touchedEntries[touchedCount] = entry;
    touchedCount += <i32>(abs(entry) > NOISE);
  }
  const pivotEntry = source[row];
  source[row] = 1;
  eliminate(source, pivotEntry, squares, touchedCount);
  rowWeights[row] = squares * inverse * inverse;
  spend(<f64>(touchedCount + 4) * (2 + stride / 3));

  rowVariables[row] = variable;
  columnVariables[entering] = leaving;
  places[variable] = row;
  places[leaving] = ~entering;
  if (leaving < candidateCount && lows[leaving] == highs[leaving]) dropColumn(leaving);
}

/**
 * Subtracts the pivot row from the others, eight rows at a time so that their factors stay in
 * registers. The same pass takes their products with it, from which their new lengths follow.
 */
function eliminate(source: Doubles, pivotEntry: f64, pivotWeight: f64, touchedCount: i32): void {
  const touched = touchedColumns,
    factors = touchedEntries;
  const pivots = f64x2.splat(pivotEntry),
    inverse = f64x2.splat(1 / pivotEntry);
  for (let r = 0, end = stride; r < end; r += 8) {
    const at = source.at(r),
      offset = (<usize>r) << 3;
    let dot0 = v128.load(at),
      dot1 = v128.load(at, 16);
    let dot2 = v128.load(at, 32),
      dot3 = v128.load(at, 48);
    if (!v128.any_true(v128.or(v128.or(dot0, dot1), v128.or(dot2, dot3)))) continue;
    const by0 = f64x2.mul(dot0, inverse),
      by1 = f64x2.mul(dot1, inverse);
    const by2 = f64x2.mul(dot2, inverse),
      by3 = f64x2.mul(dot3, inverse);
    dot0 = f64x2.mul(dot0, pivots);
    dot1 = f64x2.mul(dot1, pivots);
    dot2 = f64x2.mul(dot2, pivots);
    dot3 = f64x2.mul(dot3, pivots);
    for (let t = 0; t < touchedCount; t++) {
      const target = <usize>touched[t] + offset,
        entry = v128.load64_splat(factors.at(t));
      dot0 = eliminatePair(target, by0, entry, dot0);
      dot1 = eliminatePair(target + 16, by1, entry, dot1);
      dot2 = eliminatePair(target + 32, by2, entry, dot2);
      dot3 = eliminatePair(target + 48, by3, entry, dot3);
    }
    finishPair(source, r, by0, dot0, pivotWeight);
    finishPair(source, r + 2, by1, dot1, pivotWeight);
    finishPair(source, r + 4, by2, dot2, pivotWeight);
    finishPair(source, r + 6, by3, dot3, pivotWeight);
  }
}

@inline function eliminatePair(target: usize, factor: v128, entry: v128, dot: v128): v128 {
  const old = v128.load(target);
  v128.store(target, f64x2.sub(old, f64x2.mul(factor, entry)));
  return f64x2.add(dot, f64x2.mul(old, entry));
}

/** |a - t b|^2 = |a|^2 + t (t |b|^2 - 2 a.b) */
@inline function finishPair(source: Doubles, r: i32, factor: v128, dot: v128, weight: f64): void {
  v128.store(source.at(r), factor);
  const change = f64x2.sub(f64x2.mul(factor, f64x2.splat(weight)), f64x2.add(dot, dot));
  const squares = f64x2.add(v128.load(rowWeights.at(r)), f64x2.mul(factor, change));
  v128.store(rowWeights.at(r), f64x2.pmax(f64x2.splat(1), squares));
}
