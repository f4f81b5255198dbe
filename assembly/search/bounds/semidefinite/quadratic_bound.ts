// Turns prices and rebates into a proof, from the ballots alone and with rounding bounded.
//
// A voter with s winners pays a price p for each. On top of that, they pay a surcharge for each,
// which is the sum of their rebates: r_a for each candidate a on their ballot. If a wins, r_a comes
// back for each of the other s - 1. So the first winner costs the price and the surcharge, and each
// other one at least the price, and for any p and r that are not negative,
//
//     score <= surplus + sum of g_c x_c - sum over pairs of D_ab x_a x_b,
//
// where x flags the committee, g_c is c's own value plus all that c's supporters pay, and D_ab adds
// up r_a + r_b over the ballots with both. This is Hunter's bound on a union (1976), for stars.
//
// On committees, d_c (x_c - x_c^2) and P (sum of x - k)^2 are 0. Adding the one and subtracting the
// other can make the right side concave (Billionnet, Elloumi and Plateau's QCR). With Cholesky's
// factor L, it then reads `peak - |L'x - z|^2`, and no committee scores more than the peak.

import { allocateRecord, arenaTop, releaseTo } from "../../../arena";
import { Doubles, Span } from "../../../arrays";
import { CHECKED } from "../../../checks";
import { scoreFromBallots } from "../../invariants";
import { BARRED, isFeasible, Node, OPEN, SEATED } from "../../node";
import { Precision } from "../../precision";
import { chooseGreatest } from "../../select";
import { spend } from "../../work";
import { addLanes } from "../lanes";

@unmanaged
@final
export class QuadraticBound {
  /** The node's base, the voters' surplus, and the error of all that `setPrices` adds up. */
  constant: f64;
  /** P. */
  penalty: f64;
  /** After `findPeak`: the bound, and the error of any distance in `L'x - z`. */
  peak: f64;
  distanceError: f64;

  node: Node;
  precision: Precision;
  /** g, and below the diagonal of a square, D and L; and z. */
  values: Doubles;
  overlaps: Doubles;
  factor: Doubles;
  centre: Doubles;

  static create(node: Node, precision: Precision, penalty: f64): QuadraticBound {
    const self = allocateRecord<QuadraticBound>(),
      m = node.candidateCount;
    self.node = node;
    self.precision = precision;
    self.penalty = penalty;
    self.values = Span.allocate<f64>(m);
    self.overlaps = Span.matrix<f64>(m, m);
    self.factor = Span.matrix<f64>(m, m);
    self.centre = Span.allocate<f64>(m);
    return self;
  }

  /** Takes a price for each voter, and a rebate for each approval. */
  setPrices(prices: Doubles, rebates: Doubles): void {
    const node = this.node,
      m = node.candidateCount,
      approvals = node.approvals;
    const values = this.values,
      overlaps = this.overlaps;
    values.copy(node.own, m);
    overlaps.clear(m * m);
    let surplus: f64 = 0,
      size: f64 = 0;
    for (let v = 0; v < node.voterCount; v++) {
      const start = node.starts[v],
        end = node.starts[v + 1],
        price = prices[v];
      let surcharge: f64 = 0;
      for (let i = start; i < end; i++) {
        assert(price >= 0 && rebates[i] >= 0, "no price or rebate is negative");
        surcharge += rebates[i];
      }
      surplus += max(0, node.gain(v, 0) - (price + surcharge));
      for (let level = 1; level < node.levels[v]; level++) {
        surplus += max(0, node.gain(v, level) - price);
      }
      for (let i = start; i < end; i++) values[approvals[i]] += price + surcharge;
      // All that is paid, and all that could come back.
      size += 2 * (price + surcharge) * (end - start);
      if (surcharge == 0) continue;
      for (let i = start + 1; i < end; i++) {
        const row = overlaps.from(approvals[i] * m);
        for (let j = start; j < i; j++) row[approvals[j]] += rebates[i] + rebates[j];
      }
    }
    const error = this.precision.scoreError + 4 * this.precision.relativeError * size;
    if (node.rows) surplus += node.rows!.charge(values, this.precision.relativeError);
    this.constant = node.base + surplus + error;
    spend(8 * node.size + (m * m) / 4);
  }

  /** Returns whether these d make the function concave. If so, `peak` is a bound. */
  findPeak(diagonal: Doubles): bool {
    const m = this.node.candidateCount,
      k = <f64>this.node.seats;
    const factor = this.factor,
      centre = this.centre,
      penalty = this.penalty;
    let size: f64 = 0,
      squares: f64 = 0;
    for (let a = 0; a < m; a++) {
      assert(diagonal[a] >= 0, "no entry is formed by cancelling");
      const row = factor.from(a * m),
        overlaps = this.overlaps.from(a * m);
      for (let b = 0; b < a; b++) {
        const other = factor.from(b * m);
        row[b] = (overlaps[b] / 2 + penalty - dot(row, other, b)) / other[b];
      }
      spend((a * (a + 40)) / 6);
      const pivot = diagonal[a] + penalty - dot(row, row, a);
      if (!(pivot > 0)) return false;
      row[a] = sqrt(pivot);
      const linear = (this.values[a] + diagonal[a]) / 2 + penalty * k;
      centre[a] = (linear - dot(row, centre, a)) / row[a];
      size += sqrt(diagonal[a] + penalty);
      squares += centre[a] * centre[a];
    }
    // z is one more row of the factor. Each entry of LL' is off by at most m + 4 roundings of the
    // product of two rows' lengths, and no x exceeds 1. So the function is off by that many of the
    // square of the lengths' sum. That square also exceeds both terms of the peak.
    size += sqrt(squares);
    this.distanceError = (m + 16) * 2 * f64.EPSILON * size;
    this.peak = this.constant + (squares - penalty * k * k) + this.distanceError * size;
    if (!(this.peak < Infinity)) return false;
    if (CHECKED) this.assertBothForms();
    return true;
  }

  /** Checks each step of the proof on one committee: that nearest to the shares, where it is tightest. */
  private assertBothForms(): void {
    const mark = arenaTop(),
      node = this.node,
      m = node.candidateCount;
    const chosen = Span.allocate<u8>(m);
    chooseGreatest(node.shares, m, node.seats, chosen);
    let priced = this.constant,
      squares: f64 = 0;
    for (let a = 0; a < m; a++) {
      let distance = -this.centre[a];
      for (let b = a; b < m; b++) {
        if (!chosen[b]) continue;
        distance += this.factor[b * m + a];
        if (chosen[a]) priced += b == a ? this.values[a] : -this.overlaps[b * m + a];
      }
      squares += distance * distance;
    }
    const isUnderpriced = scoreFromBallots(node, chosen) > priced && isFeasible(node, chosen);
    assert(!isUnderpriced, "no committee scores more than it is priced");
    assert(priced <= this.peak - squares + this.precision.scoreError, "the two forms agree");
    releaseTo(mark);
  }

  /**
   * After a peak is found, fixes each open candidate whose other choice would cost more than `gap`.
   * With u the solution of Lu = e_c, `|L'x - z|` is at least `|x_c - u'z| / |u|`.
   */
  fixByReducedCost(gap: f64): void {
    const mark = arenaTop(),
      m = this.node.candidateCount,
      fixing = this.node.fixing;
    const u = Span.allocate<f64>(m),
      reach = sqrt(gap) + 2 * this.distanceError;
    for (let c = 0; c < m; c++) {
      if (fixing[c] != OPEN) continue;
      // The entries before c are 0, and are left out.
      const length = m - c;
      for (let i = 0; i < length; i++) {
        const row = this.factor.from((c + i) * m + c);
        u[i] = ((i == 0 ? 1 : 0) - dot(row, u, i)) / row[i];
      }
      const share = dot(u, this.centre.from(c), length),
        radius = reach * sqrt(dot(u, u, length));
      if (abs(share) > radius) fixing[c] = SEATED;
      else if (abs(1 - share) > radius) fixing[c] = BARRED;
      if (CHECKED && fixing[c] != OPEN) {
        const distance = share - <f64>(fixing[c] == BARRED);
        assert(distance * distance > gap * dot(u, u, length), "the other choice costs the gap");
      }
      spend((length * (length + 60)) / 6);
    }
    releaseTo(mark);
  }
}

@inline function dot(a: Doubles, b: Doubles, length: i32): f64 {
  let even = f64x2.splat(0),
    odd = even,
    i = 0;
  for (; i + 3 < length; i += 4) {
    even = f64x2.add(even, f64x2.mul(a.vector(i), b.vector(i)));
    odd = f64x2.add(odd, f64x2.mul(a.vector(i + 2), b.vector(i + 2)));
  }
  let sum = addLanes(f64x2.add(even, odd));
  for (; i < length; i++) sum += a[i] * b[i];
  return sum;
}
