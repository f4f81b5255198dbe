// The state of the simplex method: each variable's range and price, and the tableau that gives the
// basic variables (rows) in terms of the others (columns). It is one block of memory, so that
// saving and restoring it for a branch is one copy each.
//
// Every variable stays where its gain less its price is greatest. For a column that is a point,
// `positions[j]`. For a row it is the interval `rowLows[r]` to `rowHighs[r]`, and the program is
// solved once every row's value lies in its interval.

import { Doubles, Ints, Span } from "../arrays";
import { spend } from "./budget";
import { candidateCount, levels, node, slope, variableCount } from "./program";

const NO_INTS = changetype<Ints>(0),
  NO_DOUBLES = changetype<Doubles>(0);
/** The place of a fixed candidate whose column has been dropped. */
const DROPPED = i32.MIN_VALUE;

export let lows = NO_INTS,
  highs = NO_INTS,
  positions = NO_INTS,
  prices = NO_DOUBLES;
/** A variable's row, or the complement of its column. */
export let places = NO_INTS;
export let rowVariables = NO_INTS,
  columnVariables = NO_INTS;
export let rowValues = NO_DOUBLES,
  rowLows = NO_DOUBLES,
  rowHighs = NO_DOUBLES;
/** The rows' squared lengths, by which their violations are compared. */
export let rowWeights = NO_DOUBLES;
export let rowCount = 0,
  columnCount = 0;
/** Rows in a column, padded with zeros to a multiple of eight. */
export let stride = 0;
/** Column by column. */
let cells = NO_DOUBLES;

@inline export function column(index: i32): Doubles {
  return cells.from(index * stride);
}

export function allocateTableau(): void {
  const m = candidateCount,
    n = node.voterCount;
  rowCount = n + 1;
  stride = (rowCount + 7) & ~7;
  lows = Span.zeroed<i32>(variableCount);
  highs = Span.allocate<i32>(variableCount);
  prices = Span.allocate<f64>(variableCount);
  positions = Span.allocate<i32>(variableCount);
  places = Span.allocate<i32>(variableCount);
  rowVariables = Span.allocate<i32>(stride);
  columnVariables = Span.allocate<i32>(m);
  rowValues = Span.allocate<f64>(stride);
  rowLows = Span.zeroed<f64>(stride);
  rowHighs = Span.zeroed<f64>(stride);
  rowWeights = Span.allocate<f64>(stride);
  cells = Span.allocate<f64>(stride * m);
  for (let c = 0; c < m; c++) highs[c] = 1;
  for (let v = 0; v < n; v++) {
    highs[m + v] = min(node.starts[v + 1] - node.starts[v], node.seats);
    prices[m + v] = node.prices[v];
  }
  lows[m + n] = highs[m + n] = node.seats;
}

/**
 * Starts afresh from the ballots, with the candidates as columns. Of the old state it keeps the
 * ranges, and the voters' prices as a guess.
 */
export function rebuildTableau(seatPrice: f64): void {
  const m = candidateCount,
    n = node.voterCount;
  rowValues.clear(stride);
  for (let r = 0; r < stride; r++) rowWeights[r] = 1;
  for (let r = 0; r <= n; r++) {
    const j = m + r,
      low = lows[j],
      high = highs[j],
      guess = prices[j];
    let step = low;
    const last = min(high - 1, levels[j]);
    while (step < last && slope(j, step) + slope(j, step + 1) > 2 * guess) step++;
    prices[j] = r < n ? slope(j, step) : -seatPrice;
    places[j] = r;
    rowVariables[r] = j;
    rowLows[r] = step;
    rowHighs[r] = step < levels[j] ? min(step + 1, high) : high;
    rowWeights[r] += r < n ? node.starts[r + 1] - node.starts[r] : m;
  }
  columnCount = 0;
  for (let c = 0; c < m; c++) {
    const entries = column(columnCount);
    entries.clear(stride);
    entries[n] = 1;
    let price = seatPrice;
    for (let i = node.supporterStarts[c], end = node.supporterStarts[c + 1]; i < end; i++) {
      entries[node.supporters[i]] = 1;
      price -= prices[m + node.supporters[i]];
    }
    prices[c] = price;
    places[c] = ~columnCount;
    columnVariables[columnCount++] = c;
    positions[c] = 0;
    moveColumn(c, node.own[c] > price ? highs[c] : lows[c]);
    if (lows[c] == highs[c]) dropColumn(c);
  }
  spend((m * stride) / 4 + 2 * node.size);
}

/** target += factor * source, over one column. */
@inline export function addColumn(target: Doubles, source: Doubles, factor: f64): void {
  const factors = f64x2.splat(factor);
  let to = target.at(0),
    from = source.at(0);
  for (const end = source.at(stride); from < end; from += 32, to += 32) {
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(v128.load(from), factors)));
    v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(v128.load(from, 16), factors)), 16);
  }
}

/** Puts a column's variable at `position`, and lets the rows follow. */
export function moveColumn(j: i32, position: i32): void {
  if (position == positions[j]) return;
  addColumn(rowValues, column(~places[j]), position - positions[j]);
  positions[j] = position;
}

/** Forgets a fixed candidate's column. A voter's must stay, for the bound needs its price. */
export function dropColumn(candidate: i32): void {
  const index = ~places[candidate];
  for (let r = 0; r < stride; r += 2) {
    const entry = v128.load(column(index).at(r));
    const squares = f64x2.sub(v128.load(rowWeights.at(r)), f64x2.mul(entry, entry));
    v128.store(rowWeights.at(r), f64x2.pmax(f64x2.splat(1), squares));
  }
  columnCount--;
  if (index != columnCount) {
    column(index).copy(column(columnCount), stride);
    columnVariables[index] = columnVariables[columnCount];
    places[columnVariables[index]] = ~index;
  }
  places[candidate] = DROPPED;
}

/** Narrows a variable's range to one within it. The prices stay as they are. */
export function narrow(j: i32, low: i32, high: i32): void {
  if (low == lows[j] && high == highs[j]) return;
  lows[j] = low;
  highs[j] = high;
  const row = places[j];
  if (row >= 0) {
    rowLows[row] = min(max(<i32>rowLows[row], low), high);
    rowHighs[row] = min(max(<i32>rowHighs[row], low), high);
    return;
  }
  moveColumn(j, min(max(positions[j], low), high));
  if (j < candidateCount) dropColumn(j);
}

@inline export function valueOf(j: i32): f64 {
  return places[j] >= 0 ? rowValues[places[j]] : <f64>positions[j];
}

/** The bytes of the state; without the cells, it can only be restored by rebuilding. */
export function stateBytes(withCells: bool): usize {
  return (withCells ? column(columnCount).at(0) : positions.at(0)) - lows.at(0);
}

export function saveState(target: usize, bytes: usize): void {
  memory.copy(target, lows.at(0), bytes);
  spend(<f64>(bytes >> 5));
}

export function restoreState(source: usize, bytes: usize): void {
  memory.copy(lows.at(0), source, bytes);
  if (bytes == stateBytes(false)) rebuildTableau(-prices[variableCount - 1]);
  else columnCount = <i32>((lows.at(0) + bytes - cells.at(0)) >> 3) / stride;
  spend(<f64>(bytes >> 5));
}
