// The dual simplex method for piecewise linear gains (after Fourer), with long steps and steepest
// edges. Each step takes a row that is outside its interval and moves the prices along it for as
// long as the bound falls. It only steers: `proof.ts` checks the prices against the ballots.

import { Doubles, Ints, Span } from "../arrays";
import { spend, work } from "./budget";
import { allocatePivoting, NOISE, pivot } from "./pivot";
import { candidateCount, levels, slope } from "./program";
import {
  column,
  columnCount,
  columnVariables,
  highs,
  lows,
  moveColumn,
  positions,
  prices,
  rowCount,
  rowHighs,
  rowLows,
  rowValues,
  rowVariables,
  rowWeights,
  stride,
} from "./tableau";

export const enum Outcome {
  SOLVED,
  /** The bound seems to have fallen far enough. The prices are usable, the tableau is not. */
  CUT_OFF,
  UNFINISHED,
}

export const VALUE_TOLERANCE: f64 = 1e-7;
const LEAST_PIVOT: f64 = 1e-7;

/** How much further the bound must fall for the node to be pruned. */
let room: f64 = 0;
export let stepCount = 0;

// The leaving row's entries, signed so that a positive one must move down. The leaving variable
// itself is the last of them: passing its own breakpoint mends the row like any other.
let entries: Doubles = changetype<Doubles>(0);
// The variables that can mend the row, with the price step at which each one moves.
let movers: Ints = changetype<Ints>(0);
let ratios: Doubles = changetype<Doubles>(0);

export function allocateSimplex(): void {
  allocatePivoting();
  entries = Span.allocate<f64>(candidateCount + 1);
  movers = Span.allocate<i32>(candidateCount + 1);
  ratios = Span.allocate<f64>(candidateCount + 1);
}

export function aimFor(fall: f64): void {
  room = fall;
  stepCount = 0;
}

/** Steps until the program is solved or cut off, or the work or the steps run out. */
export function optimise(workLimit: f64, stepLimit: i32): Outcome {
  while (true) {
    const row = worstRow();
    if (row < 0) return Outcome.SOLVED;
    if (stepCount >= stepLimit) return Outcome.UNFINISHED;
    stepCount++;
    if (!mend(row)) return Outcome.CUT_OFF;
    if (work > workLimit) return Outcome.UNFINISHED;
  }
}

/** The row furthest outside its interval for its length, or -1. */
export function worstRow(): i32 {
  const tolerance = f64x2.splat(VALUE_TOLERANCE),
    two = i64x2.splat(2);
  let worst = f64x2.splat(0),
    worstRows = i64x2.splat(-1),
    rows = i64x2(0, 1);
  for (let r = 0; r < rowCount; r += 2) {
    const value = v128.load(rowValues.at(r));
    const excess = f64x2.pmax(
      f64x2.sub(value, v128.load(rowHighs.at(r))),
      f64x2.sub(v128.load(rowLows.at(r)), value),
    );
    const merit = f64x2.div(f64x2.mul(excess, excess), v128.load(rowWeights.at(r)));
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
@inline function breakpoint(j: i32, entry: f64): f64 {
  const position = positions[j],
    down = entry > 0;
  if (position == (down ? lows[j] : highs[j])) return Infinity;
  const ratio = (slope(j, position - <i32>down) - prices[j]) / entry;
  return ratio > 0 ? ratio : 0;
}

/** The far end of the linear piece that variable j moves along. */
@inline function nextPosition(j: i32, entry: f64): i32 {
  const position = positions[j];
  if (entry > 0) return position > levels[j] ? max(levels[j], lows[j]) : position - 1;
  return position < levels[j] ? position + 1 : highs[j];
}

/** One long step on a row. Returns false if the bound falls through the room that is left. */
function mend(row: i32): bool {
  const columns = columnCount,
    leaving = rowVariables[row];
  const above = rowValues[row] > rowHighs[row],
    sign: f64 = above ? 1 : -1;
  positions[leaving] = <i32>(above ? rowHighs[row] : rowLows[row]);
  let excess = sign * (rowValues[row] - positions[leaving]);

  let moverCount = 0;
  for (let q = 0; q <= columns; q++) {
    const entry = q < columns ? sign * column(q)[row] : -sign;
    entries[q] = entry;
    if (abs(entry) < LEAST_PIVOT) continue;
    const ratio = breakpoint(q < columns ? columnVariables[q] : leaving, entry);
    movers[moverCount] = q;
    ratios[moverCount] = ratio;
    moverCount += <i32>(ratio < Infinity);
  }
  spend(rowCount + 5 * columns);

  let step: f64 = 0,
    entering = -1,
    variable = 0,
    far = 0;
  while (true) {
    const first = firstMover(moverCount);
    const ratio = first < 0 ? Infinity : max(step, ratios[first]);
    const fall = excess * (ratio - step);
    if (fall > room || first < 0) {
      shiftPrices(leaving, step + min(ratio - step, (2 * room) / excess));
      return false;
    }
    room -= fall;
    step = ratio;
    entering = movers[first];
    variable = entering < columns ? columnVariables[entering] : leaving;
    const entry = entries[entering];
    far = nextPosition(variable, entry);
    excess -= entry * (positions[variable] - far);
    if (excess <= VALUE_TOLERANCE) break;
    if (entering < columns) moveColumn(variable, far);
    else positions[variable] = far;
    ratios[first] = breakpoint(variable, entry);
    spend(moverCount + stride / 4);
  }

  shiftPrices(leaving, step);
  const low = min(positions[variable], far);
  prices[variable] = slope(variable, low);
  rowLows[row] = low;
  rowHighs[row] = max(positions[variable], far);
  if (entering < columns) pivot(row, entering, entries, sign);
  return true;
}

/** The mover with the least ratio; among near equals, the one that makes the steadiest pivot. */
@inline function firstMover(moverCount: i32): i32 {
  let first = -1,
    least = Infinity,
    size: f64 = 0;
  for (let i = 0; i < moverCount; i++) {
    const ratio = ratios[i];
    if (ratio > least * (1 + 1e-12) || ratio == Infinity) continue;
    const entry = abs(entries[movers[i]]);
    if (ratio < least * (1 - 1e-12) || entry > size) {
      first = i;
      least = ratio;
      size = entry;
    }
  }
  return first;
}

function shiftPrices(leaving: i32, step: f64): void {
  if (step == 0) return;
  for (let q = 0; q < columnCount; q++) {
    if (abs(entries[q]) > NOISE) prices[columnVariables[q]] += step * entries[q];
  }
  prices[leaving] += step * entries[columnCount];
}
