// The dual simplex method for piecewise linear gains (after Fourer), with long steps and steepest
// edges. Each step takes a row that is outside its interval and moves the prices along it for as
// long as the bound falls. It only steers: `proof.ts` checks the prices against the ballots.

import { Doubles, Ints, Span } from "../arrays";
import { spend, work } from "./budget";
import { candidateCount, levels, slope } from "./program";
import {
  addColumn,
  column,
  columnCount,
  columnVariables,
  dropColumn,
  highs,
  lows,
  moveColumn,
  places,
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
import { count, P } from "./tune";

export const enum Outcome {
  SOLVED,
  /** The bound seems to have fallen far enough. The prices are usable, the tableau is not. */
  CUT_OFF,
  UNFINISHED,
}

export const VALUE_TOLERANCE: f64 = 1e-7;
const LEAST_PIVOT: f64 = 1e-7;
const NOISE: f64 = 1e-12;

/** How much further the bound must fall for the node to be pruned. */
export let room: f64 = 0;
export let stepCount = 0;

// The leaving row's entries, signed so that a positive one must move down. The leaving variable
// itself is the last of them: passing its own breakpoint mends the row like any other.
let entries: Doubles = changetype<Doubles>(0);
// The variables that can mend the row, with the price step at which each one moves.
let movers: Ints = changetype<Ints>(0);
let ratios: Doubles = changetype<Doubles>(0);

export function allocateSimplex(): void {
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
  const tolerance = f64x2.splat(VALUE_TOLERANCE), two = i64x2.splat(2);
  let worst = f64x2.splat(0), worstRows = i64x2.splat(-1), rows = i64x2(0, 1);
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
  const position = positions[j], down = entry > 0;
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
  const columns = columnCount, leaving = rowVariables[row];
  const above = rowValues[row] > rowHighs[row], sign: f64 = above ? 1 : -1;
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

  let step: f64 = 0, entering = -1, variable = 0, far = 0;
  while (true) {
    const first = firstMover(moverCount);
    const ratio = first < 0 ? Infinity : max(step, ratios[first]);
    const fall = excess * (ratio - step);
    if (fall > room || first < 0) {
      shiftPrices(leaving, step + min(ratio - step, 2 * room / excess));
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
  if (entering < columns) pivot(row, entering, sign);
  return true;
}

/** The mover with the least ratio; among near equals, the one that makes the steadiest pivot. */
@inline function firstMover(moverCount: i32): i32 {
  let first = -1, least = Infinity, size: f64 = 0;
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

function pivot(row: i32, entering: i32, sign: f64): void {
  count(3);
  const leaving = rowVariables[row], variable = columnVariables[entering];
  const source = column(entering), inverse = 1 / source[row];
  const move = (positions[leaving] - rowValues[row]) * inverse;
  addColumn(rowValues, source, move);
  rowValues[row] = positions[variable] + move;

  // Only the columns with an entry in this row change, and sparse ballots leave few of those.
  let touchedCount = 0, squares: f64 = 1;
  for (let q = 0; q < columnCount; q++) {
    const entry = sign * entries[q];
    squares += entry * entry;
    if (q == entering || entry == 0) continue;
    column(q)[row] = 0;
    movers[touchedCount] = <i32>column(q).at(0);
    ratios[touchedCount] = entry;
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
  const touched = movers, factors = ratios;
  const pivots = f64x2.splat(pivotEntry), inverse = f64x2.splat(1 / pivotEntry);
  for (let r = 0, end = stride; r < end; r += 8) {
    const at = source.at(r), offset = <usize>r << 3;
    let dot0 = v128.load(at), dot1 = v128.load(at, 16);
    let dot2 = v128.load(at, 32), dot3 = v128.load(at, 48);
    if (!v128.any_true(v128.or(v128.or(dot0, dot1), v128.or(dot2, dot3)))) continue;
    const by0 = f64x2.mul(dot0, inverse), by1 = f64x2.mul(dot1, inverse);
    const by2 = f64x2.mul(dot2, inverse), by3 = f64x2.mul(dot3, inverse);
    dot0 = f64x2.mul(dot0, pivots);
    dot1 = f64x2.mul(dot1, pivots);
    dot2 = f64x2.mul(dot2, pivots);
    dot3 = f64x2.mul(dot3, pivots);
    for (let t = 0; t < touchedCount; t++) {
      const target = <usize>touched[t] + offset, entry = v128.load64_splat(factors.at(t));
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
