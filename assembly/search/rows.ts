// The budget and the limits on groups, over one node's candidates. Each is a row: a coefficient for
// every candidate, and a least and a most for the winners' total. The seats are not among them.
//
// All of these are whole numbers, and no row adds up to 2^52, so sums of them are exact. The host
// rounds a row of larger numbers outwards, which keeps every feasible set and so every bound. Such
// a problem also has `ExactRows`, which have the last word on whether a set is feasible.

import { allocateRecord } from "../arena";
import { Bytes, Doubles, Span } from "../arrays";
import { spend } from "./work";

export const MOST_ROW_TOTAL: f64 = <f64>((<u64>1) << 52);

@unmanaged
@final
export class Rows {
  count: i32;
  /** The number of candidates. */
  width: i32;
  coefficients: Doubles;
  /** For each row: the range of the winners' total, which lies between 0 and ... */
  least: Doubles;
  most: Doubles;
  /** ... the total of all the candidates, ... */
  totals: Doubles;
  /** ... and its Lagrangian multiplier: positive for the most, and negative for the least. */
  prices: Doubles;

  static allocate(count: i32, width: i32): Rows {
    const self = allocateRecord<Rows>();
    self.count = count;
    self.width = width;
    self.coefficients = Span.matrix<f64>(count, width);
    self.least = Span.allocate<f64>(count);
    self.most = Span.allocate<f64>(count);
    self.totals = Span.allocate<f64>(count);
    self.prices = Span.zeroed<f64>(count);
    return self;
  }

  @inline row(r: i32): Doubles {
    return this.coefficients.from(r * this.width);
  }

  totalOf(r: i32, chosen: Bytes): f64 {
    const row = this.row(r);
    let total: f64 = 0;
    for (let c = 0; c < this.width; c++) total += row[c] * <f64>chosen[c];
    spend(this.width);
    return total;
  }

  /** Each row's total for the chosen. The result is allocated. */
  totalsOf(chosen: Bytes): Doubles {
    const totals = Span.allocate<f64>(this.count);
    for (let r = 0; r < this.count; r++) totals[r] = this.totalOf(r, chosen);
    return totals;
  }

  /** Updates a set's totals as a candidate joins it (1) or leaves it (-1). */
  shift(totals: Doubles, c: i32, sign: f64): void {
    for (let r = 0; r < this.count; r++) totals[r] += sign * this.row(r)[c];
  }

  /** Whether a set with these totals would still be within every most after adding c. */
  @inline hasRoomFor(totals: Doubles, c: i32): bool {
    let r = 0;
    while (r < this.count && totals[r] + this.row(r)[c] <= this.most[r]) r++;
    return r == this.count;
  }

  /** Whether a set with these totals would meet every row after the exchange. */
  allowsSwap(totals: Doubles, leaving: i32, entering: i32): bool {
    for (let r = 0; r < this.count; r++) {
      const total = totals[r] - this.row(r)[leaving] + this.row(r)[entering];
      if (total < this.least[r] || total > this.most[r]) return false;
    }
    return true;
  }

  areMetBy(chosen: Bytes): bool {
    for (let r = 0; r < this.count; r++) {
      const total = this.totalOf(r, chosen);
      if (total < this.least[r] || total > this.most[r]) return false;
    }
    return true;
  }

  /** Whether putting d in c's place keeps every feasible set feasible. */
  canStandInFor(d: i32, c: i32): bool {
    for (let r = 0; r < this.count; r++) {
      const change = this.row(r)[d] - this.row(r)[c];
      if (change > 0 ? this.most[r] < this.totals[r] : change < 0 && this.least[r] > 0)
        return false;
    }
    return true;
  }

  /**
   * Takes the rows' prices off the candidates' values, and returns the most that a feasible set can
   * be charged in this way, raised by the rounding error of both.
   */
  charge(values: Doubles, relativeError: f64): f64 {
    let charged: f64 = 0;
    for (let r = 0; r < this.count; r++) {
      const price = this.prices[r],
        row = this.row(r);
      if (price == 0) continue;
      for (let c = 0; c < this.width; c++) values[c] -= price * row[c];
      charged += price * this.limitFor(r, price) + this.errorOf(r, price, relativeError);
      spend(this.width);
    }
    return charged;
  }

  /** The feasible total for which most is paid at this price. */
  @inline limitFor(r: i32, price: f64): f64 {
    return price > 0 ? this.most[r] : this.least[r];
  }

  /** A bound on the rounding errors of all that a row's price adds to a bound, or takes off it. */
  @inline errorOf(r: i32, price: f64, relativeError: f64): f64 {
    return 8 * relativeError * abs(price) * this.totals[r];
  }

  /** Moves a row's price by `step` for each unit that `total` is out of range. Returns the move. */
  movePrice(r: i32, total: f64, step: f64, pricesMost: bool): f64 {
    const old = this.prices[r],
      forMost = pricesMost ? old + step * (total - this.most[r]) : 0,
      forLeast = this.least[r] > 0 ? old + step * (total - this.least[r]) : 0;
    this.prices[r] = forMost > 0 ? forMost : forLeast < 0 ? forLeast : 0;
    return this.prices[r] - old;
  }
}
