// The dual simplex method for piecewise linear gains (after Fourer), with long steps and steepest
// edges. Each step takes a row that is outside its interval and moves the prices along it for as
// long as the bound falls. It only steers: `safe_bound.ts` checks the prices against the ballots.

import { allocateRecord } from "../../arena";
import { Doubles, Ints, Span } from "../../arrays";
import { spend, work } from "../work";
import { NOISE, pivot, PivotRow } from "./pivot";
import { Tableau } from "./tableau";

export const enum SimplexOutcome {
  SOLVED,
  /** The bound seems to have fallen far enough. The prices are usable, the tableau is not. */
  CUT_OFF,
  UNFINISHED,
}

export const VALUE_TOLERANCE: f64 = 1e-7;
const LEAST_PIVOT: f64 = 1e-7;
/** A long step may end at any breakpoint. Past this much work it does, so that a time limit is heard. */
const MOST_STEP_WORK: f64 = 2e7;

@unmanaged
@final
export class Simplex {
  /** How much further the bound must fall for the subproblem to be pruned. */
  room: f64;
  /** The steps since `aimFor`. */
  stepCount: i32;
  tableau: Tableau;
  /** The leaving variable is its last entry: passing its own breakpoint mends the row too. */
  pivotRow: PivotRow;
  /** The entries whose variables can mend the row, and the price step at which each one moves. */
  movers: Ints;
  ratios: Doubles;

  static create(tableau: Tableau): Simplex {
    const self = allocateRecord<Simplex>(),
      m = tableau.program.candidateCount;
    self.tableau = tableau;
    self.pivotRow = PivotRow.create(m);
    self.movers = Span.allocate<i32>(m + 1);
    self.ratios = Span.allocate<f64>(m + 1);
    return self;
  }

  aimFor(fall: f64): void {
    this.room = fall;
    this.stepCount = 0;
  }

  /** Steps until the program is solved or cut off, or the work or the steps run out. */
  optimise(workLimit: f64, stepLimit: i32): SimplexOutcome {
    while (true) {
      const row = worstRow(this.tableau);
      if (row < 0) return SimplexOutcome.SOLVED;
      if (this.stepCount >= stepLimit) return SimplexOutcome.UNFINISHED;
      this.stepCount++;
      if (!this.mend(row)) return SimplexOutcome.CUT_OFF;
      if (work > workLimit) return SimplexOutcome.UNFINISHED;
    }
  }

  /** One long step on a row. Returns false if the bound falls through the room that is left. */
  private mend(row: i32): bool {
    const tableau = this.tableau,
      positions = tableau.positions,
      columns = tableau.columnCount;
    const entries = this.pivotRow.entries,
      movers = this.movers,
      ratios = this.ratios;
    const leaving = tableau.rowVariables[row],
      above = tableau.rowValues[row] > tableau.rowHighs[row],
      sign: f64 = above ? 1 : -1;
    positions[leaving] = <i32>(above ? tableau.rowHighs[row] : tableau.rowLows[row]);
    let excess = sign * (tableau.rowValues[row] - positions[leaving]);
    const moverCount = this.findMovers(row, sign),
      deadline = work + MOST_STEP_WORK;

    let step: f64 = 0,
      entering = -1,
      variable = 0,
      far = 0;
    while (true) {
      const first = this.firstMover(moverCount);
      const ratio = first < 0 ? Infinity : max(step, ratios[first]);
      const fall = excess * (ratio - step);
      if (fall > this.room || first < 0) {
        this.shiftPrices(leaving, step + min(ratio - step, (2 * this.room) / excess));
        return false;
      }
      this.room -= fall;
      step = ratio;
      entering = movers[first];
      variable = entering < columns ? tableau.columnVariables[entering] : leaving;
      const entry = entries[entering];
      far = nextPosition(tableau, variable, entry);
      excess -= entry * (positions[variable] - far);
      if (excess <= VALUE_TOLERANCE || work > deadline) break;
      if (entering < columns) tableau.moveColumn(variable, far);
      else positions[variable] = far;
      ratios[first] = breakpoint(tableau, variable, entry);
      spend(moverCount + tableau.stride / 4);
    }

    this.shiftPrices(leaving, step);
    const low = min(positions[variable], far);
    tableau.prices[variable] = tableau.program.slope(variable, low);
    tableau.rowLows[row] = low;
    tableau.rowHighs[row] = max(positions[variable], far);
    if (entering < columns) pivot(tableau, row, entering, this.pivotRow, sign);
    return true;
  }

  /** Reads the row into `pivotRow`, and lists the movers. Returns how many there are. */
  @inline private findMovers(row: i32, sign: f64): i32 {
    const tableau = this.tableau,
      columns = tableau.columnCount,
      stride = tableau.stride,
      cells = tableau.cells.from(row);
    const entries = this.pivotRow.entries,
      movers = this.movers,
      ratios = this.ratios;
    // Listing the large entries first leaves neither loop a branch to mispredict.
    let largeCount = 0,
      count = 0;
    for (let q = 0; q < columns; q++) {
      const entry = sign * cells[q * stride];
      entries[q] = entry;
      movers[largeCount] = q;
      largeCount += <i32>(abs(entry) >= LEAST_PIVOT);
    }
    for (let i = 0, variables = tableau.columnVariables; i < largeCount; i++) {
      const q = movers[i],
        ratio = breakpoint(tableau, variables[q], entries[q]);
      movers[count] = q;
      ratios[count] = ratio;
      count += <i32>(ratio < Infinity);
    }
    entries[columns] = -sign;
    movers[count] = columns;
    ratios[count] = breakpoint(tableau, tableau.rowVariables[row], -sign);
    count += <i32>(ratios[count] < Infinity);
    spend(tableau.rowCount + 5 * columns);
    return count;
  }

  /** The mover with the least ratio; among near equals, the one that makes the steadiest pivot. */
  @inline private firstMover(moverCount: i32): i32 {
    const ratios = this.ratios;
    let first = -1,
      least = Infinity,
      size: f64 = 0;
    for (let i = 0; i < moverCount; i++) {
      const ratio = ratios[i];
      if (ratio > least * (1 + 1e-12) || ratio == Infinity) continue;
      const entry = abs(this.pivotRow.entries[this.movers[i]]);
      if (ratio < least * (1 - 1e-12) || entry > size) {
        first = i;
        least = ratio;
        size = entry;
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

/** The row furthest outside its interval for its length, or -1. */
export function worstRow(tableau: Tableau): i32 {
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
    const excess = f64x2.pmax(f64x2.sub(value, highs.vector(r)), f64x2.sub(lows.vector(r), value));
    const merit = f64x2.div(f64x2.mul(excess, excess), weights.vector(r));
    const better = v128.and(f64x2.gt(excess, tolerance), f64x2.gt(merit, worst));
    worst = v128.bitselect(merit, worst, better);
    worstRows = v128.bitselect(rows, worstRows, better);
    rows = i64x2.add(rows, two);
  }
  return f64x2.extract_lane(worst, 1) > f64x2.extract_lane(worst, 0)
    ? <i32>i64x2.extract_lane(worstRows, 1)
    : <i32>i64x2.extract_lane(worstRows, 0);
}

/** The price step at which variable j starts to move from where it is; Infinity if it cannot. */
@inline function breakpoint(tableau: Tableau, j: i32, entry: f64): f64 {
  const position = tableau.positions[j],
    down = entry > 0;
  const end = select(tableau.lows[j], tableau.highs[j], down);
  const slope = tableau.program.slope(j, max(position - <i32>down, 0));
  const ratio = f64x2.splat((slope - tableau.prices[j]) / entry);
  // Vectors choose between doubles without a branch, which would be mispredicted half the time.
  const isAtEnd = i64x2.splat(-(<i64>(position == end)));
  const least = v128.and(f64x2.splat(Infinity), isAtEnd);
  return f64x2.extract_lane(f64x2.pmax(least, ratio), 0);
}

/** The far end of the linear piece that variable j moves along. */
@inline function nextPosition(tableau: Tableau, j: i32, entry: f64): i32 {
  const position = tableau.positions[j],
    levels = tableau.program.levels[j];
  if (entry > 0) return position > levels ? max(levels, tableau.lows[j]) : position - 1;
  return position < levels ? position + 1 : tableau.highs[j];
}
