// The state of the simplex method: each variable's range and price, and the tableau that gives the
// basic variables (rows) in terms of the others (columns). Its arrays lie in a row in memory, so
// that saving and restoring it for a branch is one copy each.
//
// Every variable stays where its gain less its price is greatest. For a column that is a point,
// `positions[j]`. For a row it is the interval `rowLows[r]` to `rowHighs[r]`, and the program is
// solved once every row's value lies in its interval.

import { allocateRecord } from "../../arena";
import { Bytes, Doubles, Ints, Span } from "../../arrays";
import { spend } from "../work";
import { LinearProgram } from "./linear_program";

/** The place of a fixed candidate whose column has been dropped. */
const DROPPED = i32.MIN_VALUE;

@unmanaged
@final
export class Tableau {
  program: LinearProgram;
  rowCount: i32;
  columnCount: i32;
  /** Rows in a column, padded with zeros to a multiple of eight. */
  stride: i32;

  // The arrays, in their order in memory. The first three are enough to rebuild the rest from.
  lows: Ints;
  highs: Ints;
  prices: Doubles;
  positions: Ints;
  /** A variable's row, or the complement of its column. */
  places: Ints;
  rowVariables: Ints;
  columnVariables: Ints;
  rowValues: Doubles;
  rowLows: Doubles;
  rowHighs: Doubles;
  /** The rows' squared lengths, by which their violations are compared. */
  rowWeights: Doubles;
  /** Column by column. */
  cells: Doubles;

  /** Takes the node's prices as a guess at the solution, with that of a seat or of the money. */
  static create(program: LinearProgram, mainPrice: f64): Tableau {
    const self = allocateRecord<Tableau>(),
      node = program.node,
      variableCount = program.variableCount;
    const m = node.candidateCount,
      n = node.voterCount,
      stride = (variableCount - m + 7) & ~7;
    self.program = program;
    self.rowCount = variableCount - m;
    self.stride = stride;
    self.lows = Span.zeroed<i32>(variableCount);
    self.highs = Span.allocate<i32>(variableCount);
    self.prices = Span.allocate<f64>(variableCount);
    self.positions = Span.allocate<i32>(variableCount);
    self.places = Span.allocate<i32>(variableCount);
    self.rowVariables = Span.allocate<i32>(stride);
    self.columnVariables = Span.allocate<i32>(m);
    self.rowValues = Span.allocate<f64>(stride);
    self.rowLows = Span.zeroed<f64>(stride);
    self.rowHighs = Span.zeroed<f64>(stride);
    self.rowWeights = Span.allocate<f64>(stride);
    self.cells = Span.matrix<f64>(m, stride);
    for (let c = 0; c < m; c++) self.highs[c] = 1;
    for (let v = 0; v < n; v++) {
      self.highs[m + v] = min(node.ballotLength(v), node.seats);
      self.prices[m + v] = node.prices[v];
    }
    self.lows[m + n] = node.hasBudget ? 0 : node.seats;
    self.highs[m + n] = node.seats;
    self.prices[m + n] = node.hasBudget ? 0 : -mainPrice;
    for (let r = 0, j = m + n + 1; j < variableCount; r++, j++) {
      const price = node.rows!.prices[r] + (node.hasBudget && r == 0 ? mainPrice : 0);
      self.highs[j] = program.rowRanges[r];
      self.prices[j] = -price * program.rowUnits[r];
    }
    self.rebuild();
    return self;
  }

  @inline column(index: i32): Doubles {
    return this.cells.from(index * this.stride);
  }

  @inline get seatPrice(): f64 {
    return -this.prices[this.program.seatsVariable];
  }

  /** The price of one unit of the coefficients in one of the node's rows. */
  @inline rowPrice(r: i32): f64 {
    return -this.prices[this.program.seatsVariable + 1 + r] / this.program.rowUnits[r];
  }

  @inline isFixed(j: i32): bool {
    return this.lows[j] == this.highs[j];
  }

  @inline valueOf(j: i32): f64 {
    return this.places[j] >= 0 ? this.rowValues[this.places[j]] : <f64>this.positions[j];
  }

  /**
   * Starts afresh from the ballots, with the candidates as columns. Of the old state it keeps the
   * ranges, the prices of a seat and of the node's rows, and the voters' prices as a guess.
   */
  rebuild(): void {
    const program = this.program,
      node = program.node,
      prices = this.prices;
    const m = node.candidateCount,
      n = node.voterCount;
    this.rowValues.clear(this.stride);
    for (let r = 0; r < this.stride; r++) this.rowWeights[r] = 1;
    for (let r = 0; r < n; r++) {
      const j = m + r,
        high = this.highs[j],
        last = min(high - 1, program.levels[j]);
      let step = this.lows[j];
      while (step < last && program.slope(j, step) + program.slope(j, step + 1) > 2 * prices[j]) {
        step++;
      }
      prices[j] = program.slope(j, step);
      this.places[j] = r;
      this.rowVariables[r] = j;
      this.rowLows[r] = step;
      this.rowHighs[r] = step < program.levels[j] ? min(step + 1, high) : high;
      this.rowWeights[r] += node.ballotLength(r);
    }
    for (let r = n; r < this.rowCount; r++) {
      // These variables gain nothing, so any price but 0 holds them at one end of their range.
      const j = m + r;
      this.places[j] = r;
      this.rowVariables[r] = j;
      this.rowLows[r] = prices[j] < 0 ? this.highs[j] : this.lows[j];
      this.rowHighs[r] = prices[j] > 0 ? this.lows[j] : this.highs[j];
      if (r > n) this.rowValues[r] = -node.rows!.least[r - n - 1] / program.rowUnits[r - n - 1];
    }
    this.rowWeights[n] += m;
    this.columnCount = 0;
    for (let c = 0; c < m; c++) {
      const entries = this.column(this.columnCount),
        supporters = node.supporters;
      entries.clear(this.stride);
      entries[n] = 1;
      let price = this.seatPrice;
      for (let i = node.supporterStarts[c], end = node.supporterStarts[c + 1]; i < end; i++) {
        entries[supporters[i]] = 1;
        price -= prices[m + supporters[i]];
      }
      for (let r = n + 1; r < this.rowCount; r++) {
        entries[r] = node.rows!.row(r - n - 1)[c] / program.rowUnits[r - n - 1];
        price -= entries[r] * prices[m + r];
        this.rowWeights[r] += entries[r] * entries[r];
      }
      prices[c] = price;
      this.places[c] = ~this.columnCount;
      this.columnVariables[this.columnCount++] = c;
      this.positions[c] = 0;
      this.moveColumn(c, node.own[c] > price ? this.highs[c] : this.lows[c]);
      if (this.isFixed(c)) this.dropColumn(c);
    }
    spend((m * this.stride) / 4 + 2 * node.size);
  }

  /** Adds a multiple of a column to the rows' values. */
  @inline addToRows(source: Doubles, factor: f64): void {
    const factors = f64x2.splat(factor),
      stride = this.stride;
    let to = this.rowValues.at(0, stride),
      from = source.at(0, stride);
    for (const end = source.at(stride, 0); from < end; from += 32, to += 32) {
      v128.store(to, f64x2.add(v128.load(to), f64x2.mul(v128.load(from), factors)));
      v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(v128.load(from, 16), factors)), 16);
    }
  }

  /** Puts a column's variable at `position`, and lets the rows follow. */
  moveColumn(j: i32, position: i32): void {
    if (position == this.positions[j]) return;
    this.addToRows(this.column(~this.places[j]), position - this.positions[j]);
    this.positions[j] = position;
  }

  /** Forgets a fixed candidate's column. A voter's must stay, for the bound needs its price. */
  dropColumn(candidate: i32): void {
    const index = ~this.places[candidate],
      entries = this.column(index),
      weights = this.rowWeights;
    for (let r = 0, end = this.stride; r < end; r += 2) {
      const entry = entries.vector(r);
      const squares = f64x2.sub(weights.vector(r), f64x2.mul(entry, entry));
      weights.setVector(r, f64x2.pmax(f64x2.splat(1), squares));
    }
    const last = --this.columnCount;
    if (index != last) {
      entries.copy(this.column(last), this.stride);
      this.columnVariables[index] = this.columnVariables[last];
      this.places[this.columnVariables[index]] = ~index;
    }
    this.places[candidate] = DROPPED;
  }

  /** Narrows a variable's range to one within it. The prices stay as they are. */
  narrow(j: i32, low: i32, high: i32): void {
    if (low == this.lows[j] && high == this.highs[j]) return;
    assert(this.lows[j] <= low && low <= high && high <= this.highs[j], "ranges only narrow");
    this.lows[j] = low;
    this.highs[j] = high;
    const row = this.places[j];
    if (row >= 0) {
      this.rowLows[row] = min(max(<i32>this.rowLows[row], low), high);
      this.rowHighs[row] = min(max(<i32>this.rowHighs[row], low), high);
      return;
    }
    this.moveColumn(j, min(max(this.positions[j], low), high));
    if (j < this.program.candidateCount) this.dropColumn(j);
  }

  /** The bytes of the state; without the cells, it can only be restored by rebuilding. */
  stateBytes(withCells: bool): i32 {
    return withCells ? this.offsetOf(this.column(this.columnCount)) : this.offsetOf(this.positions);
  }

  save(state: Bytes, bytes: i32): void {
    assert(bytes == this.stateBytes(false) || bytes == this.stateBytes(true), "a state is whole");
    memory.copy(state.at(0, bytes), changetype<usize>(this.lows), bytes);
    spend(bytes >> 5);
  }

  restore(state: Bytes, bytes: i32): void {
    const hasCells = bytes != this.stateBytes(false);
    if (hasCells) this.columnCount = ((bytes - this.offsetOf(this.cells)) >> 3) / this.stride;
    assert(bytes == this.stateBytes(hasCells), "a state is whole");
    memory.copy(changetype<usize>(this.lows), state.at(0, bytes), bytes);
    if (!hasCells) this.rebuild();
    spend(bytes >> 5);
  }

  /** The copy of `lows` or `highs` within a saved state. */
  @inline savedIn(state: Bytes, array: Ints): Ints {
    return changetype<Ints>(state.from(this.offsetOf(array)));
  }

  @inline private offsetOf<T>(array: T): i32 {
    return <i32>(changetype<usize>(array) - changetype<usize>(this.lows));
  }
}
