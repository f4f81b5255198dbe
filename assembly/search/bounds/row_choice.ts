// Which row the simplex method repairs next: the one furthest outside its interval for its length.
// A voter whose count has crossed only small changes of gain holds the bound up very little, so
// that row is passed over. Where gains fall steeply, such rows would take a third of the steps.

import { allocateRecord } from "../../arena";
import { Doubles, Span } from "../../arrays";
import { spend } from "../work";
import { Tableau } from "./tableau";

export const VALUE_TOLERANCE: f64 = 1e-7;

@unmanaged
@final
export class RowChoice {
  /** The `slight` of the first row that was passed over; 0 if none is. */
  firstSlight: f64;
  tableau: Tableau;
  /** A row is passed over for as long as its value stays between these. */
  passedFrom: Doubles;
  passedTo: Doubles;

  static create(tableau: Tableau): RowChoice {
    const self = allocateRecord<RowChoice>();
    self.tableau = tableau;
    self.passedFrom = Span.zeroed<f64>(tableau.stride);
    self.passedTo = Span.allocate<f64>(tableau.stride);
    for (let r = 0; r < tableau.stride; r++) self.passedTo[r] = -Infinity;
    return self;
  }

  @inline get hasPassedOver(): bool {
    return this.firstSlight > 0;
  }

  /** Makes every row count again. */
  reset(): void {
    if (!this.hasPassedOver) return;
    for (let r = 0; r < this.tableau.rowCount; r++) this.passedTo[r] = -Infinity;
    this.firstSlight = 0;
  }

  /** The worst row whose repair may lower the bound by `slight` or more, or -1. */
  next(slight: f64): i32 {
    if (2 * slight < this.firstSlight) this.reset();
    let row = this.worst();
    while (row >= 0 && slight > 0 && this.passesOver(row, slight)) row = this.worst();
    // The repair may give the row to another variable.
    if (row >= 0) this.passedTo[row] = -Infinity;
    return row;
  }

  /** The worst row that has not been passed over, or -1. */
  worst(): i32 {
    const tableau = this.tableau,
      from = this.passedFrom,
      to = this.passedTo;
    const values = tableau.rowValues,
      lows = tableau.rowLows,
      highs = tableau.rowHighs,
      weights = tableau.rowWeights;
    const tolerance = f64x2.splat(VALUE_TOLERANCE),
      two = i64x2.splat(2);
    let worst = f64x2.splat(0),
      worstRows = i64x2.splat(-1),
      rows = i64x2(0, 1);
    for (let r = 0, end = tableau.rowCount; r < end; r += 2) {
      const value = values.vector(r);
      const excess = f64x2.pmax(
        f64x2.sub(value, highs.vector(r)),
        f64x2.sub(lows.vector(r), value),
      );
      const isPassed = v128.and(f64x2.ge(value, from.vector(r)), f64x2.le(value, to.vector(r)));
      const counts = v128.andnot(f64x2.gt(excess, tolerance), isPassed);
      const merit = v128.and(counts, f64x2.div(f64x2.mul(excess, excess), weights.vector(r)));
      worstRows = v128.bitselect(rows, worstRows, f64x2.gt(merit, worst));
      worst = f64x2.pmax(worst, merit);
      rows = i64x2.add(rows, two);
    }
    return f64x2.extract_lane(worst, 1) > f64x2.extract_lane(worst, 0)
      ? <i32>i64x2.extract_lane(worstRows, 1)
      : <i32>i64x2.extract_lane(worstRows, 0);
  }

  @inline private passesOver(row: i32, slight: f64): bool {
    const tableau = this.tableau,
      j = tableau.rowVariables[row],
      value = tableau.rowValues[row];
    if (!(value > tableau.lows[j] && value < tableau.highs[j])) return false;
    const low = tableau.rowLows[row],
      high = tableau.rowHighs[row];
    const change = abs(tableau.prices[j] - tableau.program.slope(j, <i32>value));
    if (!(max(value - high, low - value) * change < slight)) return false;
    this.passedFrom[row] = min(floor(value), low);
    this.passedTo[row] = max(ceil(value), high);
    if (!this.hasPassedOver) this.firstSlight = slight;
    spend(tableau.rowCount);
    return true;
  }
}
