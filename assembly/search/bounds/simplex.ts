// The dual simplex method for piecewise linear gains (after Fourer), with long steps and steepest
// edges. Each step takes a row that is outside its interval and moves the prices along it for as
// long as the bound falls. It proves nothing: `safe_bound.ts` checks its prices on the ballots.

import { allocateRecord } from "../../arena";
import { Doubles, Span } from "../../arrays";
import { spend, work } from "../work";
import { NOISE, pivot, PivotRow } from "./pivot";
import { RowChoice, VALUE_TOLERANCE } from "./row_choice";
import { Tableau } from "./tableau";

export const enum SimplexOutcome {
  /** Apart from any rows that were passed over. */
  SOLVED,
  /** The bound seems to have fallen far enough. The prices are usable, the tableau is not. */
  CUT_OFF,
  UNFINISHED,
}

const LEAST_PIVOT: f64 = 1e-7;
/** A long step may end at any breakpoint. Past this much work it does, to keep to a time limit. */
const MOST_STEP_WORK: f64 = 2e7;

@unmanaged
@final
export class Simplex {
  /** How much further the bound must fall for the subproblem to be pruned. */
  room: f64;
  /** A row whose repair would use less than this share of the room is passed over. */
  slightShare: f64;
  /** The steps since `aimFor`. */
  stepCount: i32;
  tableau: Tableau;
  rowChoice: RowChoice;
  /** The leaving variable is its last entry: passing its own breakpoint repairs the row too. */
  pivotRow: PivotRow;
  /**
   * For each entry: its variable's slopes just below and just above its position, which are infinite
   * outside its range, and the step of the prices at which it starts to move.
   */
  slopesBelow: Doubles;
  slopesAbove: Doubles;
  ratios: Doubles;

  static create(tableau: Tableau): Simplex {
    const self = allocateRecord<Simplex>(),
      m = tableau.program.candidateCount;
    self.tableau = tableau;
    self.rowChoice = RowChoice.create(tableau);
    self.pivotRow = PivotRow.create(m);
    self.slopesBelow = Span.zeroed<f64>(m + 2);
    self.slopesAbove = Span.zeroed<f64>(m + 2);
    self.ratios = Span.allocate<f64>(m + 2);
    return self;
  }

  aimFor(fall: f64, slightShare: f64): void {
    this.room = fall;
    this.slightShare = slightShare;
    this.stepCount = 0;
    this.rowChoice.reset();
  }

  /** Steps until the program is solved or cut off, or the work or the steps run out. */
  optimise(workLimit: f64, stepLimit: i32): SimplexOutcome {
    const tableau = this.tableau;
    for (let q = 0; q < tableau.columnCount; q++) this.readSlopes(q, tableau.columnVariables[q]);
    while (true) {
      const row = this.rowChoice.next(this.slightShare * this.room);
      if (row < 0) return SimplexOutcome.SOLVED;
      if (this.stepCount >= stepLimit) return SimplexOutcome.UNFINISHED;
      this.stepCount++;
      if (!this.repair(row)) return SimplexOutcome.CUT_OFF;
      if (work > workLimit) return SimplexOutcome.UNFINISHED;
    }
  }

  /** One long step on a row. Returns false if the bound falls through the room that is left. */
  private repair(row: i32): bool {
    const tableau = this.tableau,
      positions = tableau.positions,
      columns = tableau.columnCount;
    const entries = this.pivotRow.entries,
      ratios = this.ratios;
    const leaving = tableau.rowVariables[row],
      above = tableau.rowValues[row] > tableau.rowHighs[row],
      sign: f64 = above ? 1 : -1;
    positions[leaving] = <i32>(above ? tableau.rowHighs[row] : tableau.rowLows[row]);
    let excess = sign * (tableau.rowValues[row] - positions[leaving]);
    this.readRow(row, sign);
    const deadline = work + MOST_STEP_WORK;

    let step: f64 = 0,
      entering = -1,
      variable = 0,
      far = 0;
    while (true) {
      entering = this.firstMover();
      const ratio = entering < 0 ? Infinity : max(step, ratios[entering]);
      const fall = excess * (ratio - step);
      if (fall > this.room || entering < 0) {
        this.shiftPrices(leaving, step + min(ratio - step, (2 * this.room) / excess));
        return false;
      }
      this.room -= fall;
      step = ratio;
      variable = entering < columns ? tableau.columnVariables[entering] : leaving;
      const entry = entries[entering];
      far = nextPosition(tableau, variable, entry);
      excess -= entry * (positions[variable] - far);
      if (excess <= VALUE_TOLERANCE || work > deadline) break;
      if (entering < columns) tableau.moveColumn(variable, far);
      else positions[variable] = far;
      this.readSlopes(entering, variable);
      const slope = entry > 0 ? this.slopesBelow[entering] : this.slopesAbove[entering];
      ratios[entering] = (slope - tableau.prices[variable]) / entry;
      spend(columns / 2 + tableau.stride / 4);
    }

    this.shiftPrices(leaving, step);
    const low = min(positions[variable], far);
    tableau.prices[variable] = tableau.program.slope(variable, low);
    tableau.rowLows[row] = low;
    tableau.rowHighs[row] = max(positions[variable], far);
    if (entering == columns) return true;
    pivot(tableau, row, entering, this.pivotRow, sign);
    if (entering < tableau.columnCount)
      this.readSlopes(entering, tableau.columnVariables[entering]);
    return true;
  }

  @inline private readSlopes(entry: i32, j: i32): void {
    const tableau = this.tableau,
      program = tableau.program,
      position = tableau.positions[j];
    this.slopesBelow[entry] =
      position > tableau.lows[j] ? program.slope(j, position - 1) : Infinity;
    this.slopesAbove[entry] = position < tableau.highs[j] ? program.slope(j, position) : -Infinity;
  }

  /** Reads the row into `pivotRow`, and finds the ratios. A variable that cannot move has Infinity. */
  @inline private readRow(row: i32, sign: f64): void {
    const tableau = this.tableau,
      columns = tableau.columnCount,
      stride = tableau.stride,
      cells = tableau.cells.from(row);
    const entries = this.pivotRow.entries,
      ratios = this.ratios,
      below = this.slopesBelow,
      above = this.slopesAbove;
    const variables = tableau.columnVariables,
      prices = tableau.prices,
      leaving = tableau.rowVariables[row];
    const signs = f64x2.splat(sign),
      zero = f64x2.splat(0),
      least = f64x2.splat(LEAST_PIVOT),
      never = f64x2.splat(Infinity);
    for (let q = 0; q < columns; q += 2) {
      // A last column without a partner takes both lanes. The second is overwritten below.
      const next = min(q + 1, columns - 1);
      const entry = f64x2.mul(signs, f64x2(cells[q * stride], cells[next * stride]));
      const price = f64x2(prices[variables[q]], prices[variables[next]]);
      const slope = v128.bitselect(below.vector(q), above.vector(q), f64x2.gt(entry, zero));
      const ratio = f64x2.div(f64x2.sub(slope, price), entry);
      entries.setVector(q, entry);
      ratios.setVector(q, v128.bitselect(ratio, never, f64x2.ge(f64x2.abs(entry), least)));
    }
    this.readSlopes(columns, leaving);
    entries[columns] = -sign;
    ratios[columns] = sign * (prices[leaving] - (sign > 0 ? above[columns] : below[columns]));
    ratios[columns + 1] = Infinity;
    spend(tableau.rowCount + 3 * columns);
  }

  /** The entry with the least ratio, or -1; among near equals, the one with the steadiest pivot. */
  @inline private firstMover(): i32 {
    const ratios = this.ratios,
      entries = this.pivotRow.entries,
      count = this.tableau.columnCount + 1;
    let pair = f64x2.splat(Infinity);
    for (let q = 0; q < count; q += 2) pair = f64x2.pmin(pair, ratios.vector(q));
    const least = min(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
    if (least == Infinity) return -1;
    const near = f64x2.splat(min(max(least, 0) * (1 + 1e-12), f64.MAX_VALUE));
    let first = -1,
      size: f64 = 0;
    for (let q = 0; q < count; q += 2) {
      for (let lanes = i64x2.bitmask(f64x2.le(ratios.vector(q), near)); lanes; lanes &= lanes - 1) {
        const at = q + ctz(lanes);
        if (abs(entries[at]) <= size) continue;
        first = at;
        size = abs(entries[at]);
      }
    }
    return first;
  }

  private shiftPrices(leaving: i32, step: f64): void {
    if (step == 0) return;
    const entries = this.pivotRow.entries,
      prices = this.tableau.prices;
    const variables = this.tableau.columnVariables,
      columns = this.tableau.columnCount;
    for (let q = 0; q < columns; q++) {
      if (abs(entries[q]) > NOISE) prices[variables[q]] += step * entries[q];
    }
    prices[leaving] += step * entries[columns];
  }
}

/** The far end of the linear piece that variable j moves along. */
@inline function nextPosition(tableau: Tableau, j: i32, entry: f64): i32 {
  const position = tableau.positions[j],
    levels = tableau.program.levels[j];
  if (entry > 0) return position > levels ? max(levels, tableau.lows[j]) : position - 1;
  return position < levels ? position + 1 : tableau.highs[j];
}
