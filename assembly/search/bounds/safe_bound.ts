// Turns the simplex method's prices into a proof, from the ballots alone and with rounding bounded.
//
// Take any prices for the voters, the seats and the rows. Let a candidate's price be that of a seat
// and of their part in the rows, less their supporters' prices. Then against any reference set
//
//     score - reference score = sum over variables of h(value) - h(reference value)
//                               + the change in what is paid for the seats and the rows,
//
// where h is the gain less the price. Maximising each term over its range gives the bound. Only gains
// between the two values enter, so the error scales with them and not with the whole score: that
// is what tells scores apart when a sequence spans more digits than a double has.

import { allocateRecord } from "../../arena";
import { Doubles, Ints, Span } from "../../arrays";
import { CHECKED } from "../../checks";
import { commonDenominator } from "../denominators";
import { Precision, UNDERFLOW_ERROR } from "../precision";
import { Rows } from "../rows";
import { spend } from "../work";
import { LinearProgram } from "./linear_program";
import { Tableau } from "./tableau";

/** It reads the tableau's ranges and prices, and changes neither. */
@unmanaged
@final
export class SafeBound {
  /** The error of the last `lead` or `difference`. */
  error: f64;
  program: LinearProgram;
  tableau: Tableau;
  precision: Precision;
  /** The prices that the last `lead` used, and where each open variable's h peaks under them. */
  prices: Doubles;
  peaks: Ints;
  /** What the rows charge each candidate, under those prices. */
  rowCharges: Doubles;

  static create(tableau: Tableau, precision: Precision): SafeBound {
    const self = allocateRecord<SafeBound>();
    self.program = tableau.program;
    self.tableau = tableau;
    self.precision = precision;
    self.prices = Span.allocate<f64>(self.program.variableCount);
    self.peaks = Span.allocate<i32>(self.program.variableCount);
    self.rowCharges = Span.allocate<f64>(self.program.candidateCount);
    return self;
  }

  /** No committee within the ranges beats the reference by more than this, rounding included. */
  lead(reference: Ints): f64 {
    const program = this.program,
      m = program.candidateCount;
    if (CHECKED) assertIsCommittee(program, reference);
    const starts = program.node.supporterStarts,
      supporters = program.node.supporters;
    const lows = this.tableau.lows,
      highs = this.tableau.highs,
      prices = this.tableau.prices;
    const rows = program.node.rows,
      voterPrices = prices.from(m),
      seatPrice = this.tableau.seatPrice;
    let total: f64 = rows ? this.leadInRows(rows, reference) : 0,
      size: f64 = 0,
      priceSize = abs(seatPrice),
      steps = 8 * program.variableCount;
    for (let j = program.seatsVariable - 1; j >= 0; j--) {
      const low = lows[j],
        high = highs[j],
        from = reference[j];
      let price = prices[j];
      if (j >= m) priceSize += abs(price);
      if (low == high && low == from) continue;
      if (j < m) {
        price = rows ? seatPrice + this.rowCharges[j] : seatPrice;
        const start = starts[j],
          end = starts[j + 1];
        for (let i = start; i < end; i++) price -= voterPrices[supporters[i]];
        steps += end - start;
      }
      const slopes = program.slopes[j],
        levels = program.levels[j];
      let peak = min(max(from, low), high);
      while (peak < high && slopes[min(peak, levels)] > price) {
        peak = peak < levels ? peak + 1 : high;
      }
      while (peak > low && slopes[min(peak - 1, levels)] < price) peak--;
      this.prices[j] = price;
      this.peaks[j] = peak;
      if (peak == from) continue;
      const gained = gainBetween(program, j, from, peak);
      total += gained - price * (peak - from);
      size += abs(gained);
    }
    spend(steps);
    // No variable moves by more than m, so no price is paid or misjudged more than m times over.
    this.error = 4 * this.precision.relativeError * (size + 2 * m * priceSize) + UNDERFLOW_ERROR;
    for (let r = 0; rows && r < rows.count; r++) {
      this.error += rows.errorOf(r, this.tableau.rowPrice(r), this.precision.relativeError);
    }
    // Prices that have overflowed prove nothing.
    return this.error < Infinity ? total + this.error : Infinity;
  }

  /** Sets `rowCharges`. Returns the most that a feasible set can pay beyond what the reference does. */
  private leadInRows(rows: Rows, reference: Ints): f64 {
    const node = this.program.node,
      m = node.candidateCount,
      charges = this.rowCharges;
    let lead: f64 = 0;
    charges.clear(m);
    for (let r = 0; r < rows.count; r++) {
      const price = this.tableau.rowPrice(r),
        row = rows.row(r);
      if (price == 0) continue;
      let total: f64 = 0;
      for (let c = 0; c < m; c++) {
        charges[c] += price * row[c];
        total += row[c] * reference[c];
      }
      lead += price * (rows.limitFor(r, price) - total);
      spend(2 * m);
    }
    if (!node.hasBudget) return lead;
    // Only under a budget can the number of winners change.
    const seatPrice = this.tableau.seatPrice;
    let change = seatPrice > 0 ? node.seats : 0;
    for (let c = 0; c < m; c++) change -= reference[c];
    return lead + seatPrice * change;
  }

  /** How much more `values` scores than `reference`, within `error`. */
  difference(values: Ints, reference: Ints): f64 {
    const program = this.program;
    if (CHECKED) assertIsCommittee(program, values);
    let total: f64 = 0,
      size: f64 = 0;
    for (let j = 0; j < program.seatsVariable; j++) {
      const gained = gainBetween(program, j, reference[j], values[j]);
      total += gained;
      size += abs(gained);
    }
    this.error = 4 * this.precision.relativeError * size + UNDERFLOW_ERROR;
    return total;
  }

  /**
   * Whether every score that differs from the reference's, among committees between `from` and `to`
   * in each variable, differs by more than `amount`.
   */
  isCoarserThan(amount: f64, reference: Ints, from: Ints, to: Ints): bool {
    const program = this.program;
    let common: f64 = 0;
    for (let j = program.seatsVariable - 1; j >= 0; j--) {
      const end = min(max(to[j], reference[j]), program.levels[j]);
      for (let i = min(from[j], reference[j]); i < end; i++) {
        const next = commonDenominator(common, program.denominator(j, i));
        if (next != common && !(this.precision.weightUnit / next > amount)) return false;
        common = next;
      }
    }
    return true;
  }

  /** How far from its peak, towards `limit`, variable j can go before the bound loses over `gap`. */
  @inline furthestWithin(j: i32, limit: i32, gap: f64): i32 {
    const slopes = this.program.slopes[j],
      levels = this.program.levels[j];
    const price = this.prices[j],
      allowed = gap * (1 + 4 * this.precision.relativeError);
    let value = this.peaks[j],
      lost: f64 = 0;
    while (value > limit) {
      lost += slopes[min(value - 1, levels)] - price;
      if (lost > allowed) return value;
      value--;
    }
    while (value < limit) {
      if (value >= levels && price <= 0) return limit;
      lost += price - slopes[min(value, levels)];
      if (lost > allowed) return value;
      value++;
    }
    return value;
  }
}

@inline function gainBetween(program: LinearProgram, j: i32, from: i32, to: i32): f64 {
  const slopes = program.slopes[j];
  let sum: f64 = 0;
  for (let i = min(from, to), end = min(max(from, to), program.levels[j]); i < end; i++) {
    sum += slopes[i];
  }
  return from < to ? sum : -sum;
}

/** The prices paid cancel only between sets that fit the seats and give these counts. */
function assertIsCommittee(program: LinearProgram, values: Ints): void {
  const node = program.node;
  let seated = 0;
  for (let c = 0; c < node.candidateCount; c++) seated += values[c];
  assert(node.hasBudget ? seated <= node.seats : seated == node.seats, "a set fits the seats");
  for (let v = 0; v < node.voterCount; v++) {
    let count = 0;
    for (let i = node.starts[v]; i < node.starts[v + 1]; i++) count += values[node.approvals[i]];
    assert(count == values[node.candidateCount + v], "a voter's count is that of their winners");
  }
}
