// One pivot of the tableau: nearly all of the simplex method's time.

import { allocateRecord } from "../../arena";
import { Doubles, Span } from "../../arrays";
import { spend } from "../work";
import { Tableau } from "./tableau";

/** A smaller entry is taken for what rounding has left of a zero. */
export const NOISE: f64 = 1e-12;

/** The row that leaves. Each array has a place for every column, and one for the row's variable. */
@unmanaged
@final
export class PivotRow {
  /** Signed, so that a variable with a positive entry must move down. */
  entries: Doubles;
  /** The columns that the pivot changes, and their entries without that sign. */
  touchedColumns: Span<Doubles>;
  touchedEntries: Doubles;

  static create(columnCount: i32): PivotRow {
    const self = allocateRecord<PivotRow>();
    self.entries = Span.allocate<f64>(columnCount + 1);
    self.touchedColumns = Span.allocate<Doubles>(columnCount + 1);
    self.touchedEntries = Span.allocate<f64>(columnCount + 1);
    return self;
  }
}

/** Exchanges a row's variable with a column's. `pivotRow` holds the row, times `sign`. */
export function pivot(
  tableau: Tableau,
  row: i32,
  entering: i32,
  pivotRow: PivotRow,
  sign: f64,
): void {
  const leaving = tableau.rowVariables[row],
    variable = tableau.columnVariables[entering];
  assert(tableau.places[leaving] == row && tableau.places[variable] == ~entering, "places agree");
  const source = tableau.column(entering),
    inverse = 1 / source[row];
  const move = (tableau.positions[leaving] - tableau.rowValues[row]) * inverse;
  tableau.addToRows(source, move);
  tableau.rowValues[row] = tableau.positions[variable] + move;

  // Only the columns with an entry in this row change, and sparse ballots leave few of those.
  const entries = pivotRow.entries,
    touchedColumns = pivotRow.touchedColumns,
    touchedEntries = pivotRow.touchedEntries;
  const cells = tableau.cells,
    stride = tableau.stride;
  let touchedCount = 0,
    squares: f64 = 1;
  for (let q = 0, columns = tableau.columnCount; q < columns; q++) {
    const entry = sign * entries[q];
    squares += entry * entry;
    if (q == entering || entry == 0) continue;
    const column = cells.from(q * stride);
    column[row] = 0;
    touchedColumns[touchedCount] = column;
    touchedEntries[touchedCount] = entry;
    touchedCount += <i32>(abs(entry) > NOISE);
  }
  const pivotEntry = source[row];
  source[row] = 1;
  eliminate(tableau, source, pivotEntry, squares, pivotRow, touchedCount);
  tableau.rowWeights[row] = squares * inverse * inverse;
  spend(<f64>(touchedCount + 4) * (2 + stride / 3));

  tableau.rowVariables[row] = variable;
  tableau.columnVariables[entering] = leaving;
  tableau.places[variable] = row;
  tableau.places[leaving] = ~entering;
  if (leaving < tableau.program.candidateCount && tableau.isFixed(leaving)) {
    tableau.dropColumn(leaving);
  }
}

/**
 * Subtracts the pivot row from the others, eight rows at a time so that their factors stay in
 * registers. The same pass takes their products with it, from which their new lengths follow.
 */
function eliminate(
  tableau: Tableau,
  source: Doubles,
  pivotEntry: f64,
  pivotWeight: f64,
  pivotRow: PivotRow,
  touchedCount: i32,
): void {
  const touched = pivotRow.touchedColumns,
    factors = pivotRow.touchedEntries,
    weights = tableau.rowWeights;
  const pivots = f64x2.splat(pivotEntry),
    inverse = f64x2.splat(1 / pivotEntry);
  for (let r = 0, end = tableau.stride; r < end; r += 8) {
    const at = source.at(r, 8);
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
    // Written out, since only a literal offset becomes part of a load or a store.
    for (let t = 0; t < touchedCount; t++) {
      const target = touched[t].at(r, 8),
        entry = v128.load64_splat(factors.at(t, 1));
      const old0 = v128.load(target, 0);
      v128.store(target, f64x2.sub(old0, f64x2.mul(by0, entry)), 0);
      dot0 = f64x2.add(dot0, f64x2.mul(old0, entry));
      const old1 = v128.load(target, 16);
      v128.store(target, f64x2.sub(old1, f64x2.mul(by1, entry)), 16);
      dot1 = f64x2.add(dot1, f64x2.mul(old1, entry));
      const old2 = v128.load(target, 32);
      v128.store(target, f64x2.sub(old2, f64x2.mul(by2, entry)), 32);
      dot2 = f64x2.add(dot2, f64x2.mul(old2, entry));
      const old3 = v128.load(target, 48);
      v128.store(target, f64x2.sub(old3, f64x2.mul(by3, entry)), 48);
      dot3 = f64x2.add(dot3, f64x2.mul(old3, entry));
    }
    finishPair(source, weights, r, by0, dot0, pivotWeight);
    finishPair(source, weights, r + 2, by1, dot1, pivotWeight);
    finishPair(source, weights, r + 4, by2, dot2, pivotWeight);
    finishPair(source, weights, r + 6, by3, dot3, pivotWeight);
  }
}

/** |a - t b|^2 = |a|^2 + t (t |b|^2 - 2 a.b) */
@inline function finishPair(
  source: Doubles,
  weights: Doubles,
  r: i32,
  factor: v128,
  dot: v128,
  weight: f64,
): void {
  source.setVector(r, factor);
  const change = f64x2.sub(f64x2.mul(factor, f64x2.splat(weight)), f64x2.add(dot, dot));
  const squares = f64x2.add(weights.vector(r), f64x2.mul(factor, change));
  weights.setVector(r, f64x2.pmax(f64x2.splat(1), squares));
}
