// The Lagrangian bound of a large node. For any prices, with g_c the total price of c's supporters,
//
//     optimum <= sum over voters and levels of max(0, gain - price) + the k greatest g_c.
//
// Primal-dual steps (Chambolle and Pock, with diagonal scaling) move the prices towards the least
// such bound, at one pass over the ballots each. They only steer: any prices give a true bound.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Doubles, Span } from "../../arrays";
import { CHECKED } from "../../checks";
import { BARRED, indexSupporters, Node, OPEN, SEATED, totalSupport } from "../node";
import { Precision } from "../precision";
import { splitAt } from "../select";
import { spend } from "../work";
import { addLanes } from "./lanes";
import { movePrices, PriceMove } from "./price_steps";

/** A branch moves the best shares far and the best prices little, so shares then step further. */
const BALANCE_AFTER_BRANCHING: f64 = 0.35;
const STEP_MARGIN: f64 = 0.8;
const STEP_GROWTH: f64 = 1.1;
const LONGEST_STEP: f64 = 2;

/** The work on one node's bound. It moves the node's prices and shares, and is freed with it. */
@unmanaged
@final
export class LinearRelaxation {
  /** The least bound so far, rounding included. */
  bound: f64;
  /** Under the prices that gave it: the least value with a seat, and the greatest without. */
  lastIn: f64;
  firstOut: f64;
  seatPrice: f64;
  /** How much further prices step than shares. */
  balance: f64;

  node: Node;
  precision: Precision;
  move: PriceMove;
  /** Each candidate's own value plus g_c: now, a step ago, and under the prices that gave `bound`. */
  values: Doubles;
  lastValues: Doubles;
  bestValues: Doubles;
  /** Whether the arrays below are made yet. A node that takes no step never needs them. */
  hasSteps: bool;
  voterSteps: Doubles;
  candidateSteps: Doubles;
  /** For each candidate, the total of their supporters' steps: how much a branch on them stirs. */
  loads: Doubles;
  /** The shares, carried on by their last move. */
  extrapolated: Doubles;

  static create(node: Node, precision: Precision, hasBranched: bool): LinearRelaxation {
    const self = allocateRecord<LinearRelaxation>();
    self.node = node;
    self.precision = precision;
    self.move = allocateRecord<PriceMove>();
    self.balance = hasBranched ? BALANCE_AFTER_BRANCHING : 1;
    self.values = Span.allocate<f64>(node.candidateCount);
    self.bestValues = Span.allocate<f64>(node.candidateCount);
    self.bound = Infinity;
    return self;
  }

  /** Takes the bound of the node's prices as they stand. */
  boundAtPrices(): void {
    const node = this.node;
    indexSupporters(node);
    totalSupport(node, node.prices, this.values);
    let surplus: f64 = 0;
    for (let v = 0; v < node.voterCount; v++) {
      const price = node.prices[v];
      for (let level = 0; level < node.levels[v] && node.gain(v, level) > price; level++) {
        surplus += node.gain(v, level) - price;
      }
    }
    spend(8 * node.voterCount);
    this.recordBound(surplus);
  }

  step(): void {
    if (!this.hasSteps) this.chooseSteps();
    const scale = this.node.step * this.balance;
    movePrices(this.node, this.extrapolated, this.voterSteps, scale, this.values, this.move);
    this.recordBound(this.move.surplus);
    this.adaptStep();
    this.moveShares();
  }

  /** Fixes each candidate whose other choice would cost more than `gap`. Returns how many. */
  fixByReducedCost(gap: f64): i32 {
    const values = this.bestValues,
      fixing = this.node.fixing,
      lastIn = this.lastIn,
      firstOut = this.firstOut;
    let fixed = 0;
    for (let c = 0, m = this.node.candidateCount; c < m; c++) {
      const seated = values[c] - firstOut > gap,
        barred = lastIn - values[c] > gap;
      fixing[c] = seated ? SEATED : barred ? BARRED : OPEN;
      fixed += <i32>(seated || barred);
    }
    return fixed;
  }

  private recordBound(surplus: f64): void {
    if (CHECKED) this.assertPricesAreModest();
    const node = this.node,
      mark = arenaTop(),
      split = splitAt(this.values, node.candidateCount, node.seats);
    const bound = node.base + surplus + split.sum + this.precision.scoreError;
    spend(10 * node.candidateCount);
    if (bound < this.bound) {
      this.bound = bound;
      this.lastIn = split.lastIn;
      this.firstOut = split.firstOut;
      this.bestValues.copy(this.values, node.candidateCount);
      node.bound = min(node.bound, bound);
    }
    releaseTo(mark);
  }

  /** The bound needs prices of 0 or more, and its rounding error needs them no larger than gains. */
  private assertPricesAreModest(): void {
    const node = this.node;
    let total: f64 = 0;
    for (let v = 0; v < node.voterCount; v++) {
      assert(node.prices[v] >= 0, "no price is negative");
      total += node.prices[v] * node.ballotLength(v);
    }
    assert(total <= this.precision.magnitude + this.precision.scoreError, "prices are modest");
  }

  /** Steps the shares along `values` and projects them onto {0 <= y <= 1, sum y = k}. */
  private moveShares(): void {
    const node = this.node,
      m = node.candidateCount,
      shares = node.shares;
    const steps = this.candidateSteps,
      ahead = this.extrapolated,
      loads = this.loads,
      values = this.values;
    const zero = f64x2.splat(0),
      one = f64x2.splat(1);
    let low = Infinity,
      high = -Infinity;
    for (let c = 0; c < m; c++) {
      // `ahead` holds each unclipped share at a seat price of 0, until the price is known.
      steps[c] = node.step / (this.balance * loads[c]);
      ahead[c] = shares[c] + steps[c] * values[c];
      low = min(low, (ahead[c] - 1) / steps[c]);
      high = max(high, ahead[c] / steps[c]);
    }
    // The total is piecewise linear in the price, so Newton's method ends in a few rounds.
    let price = this.seatPrice;
    for (let round = 0; round < 60; round++) {
      if (!(price > low && price < high)) price = (low + high) / 2;
      let totals = zero,
        slopes = zero;
      for (let c = 0; c < m; c += 2) {
        const step = steps.vector(c);
        const share = f64x2.sub(ahead.vector(c), f64x2.mul(step, f64x2.splat(price)));
        totals = f64x2.add(totals, f64x2.pmin(f64x2.pmax(share, zero), one));
        const inside = v128.and(f64x2.gt(share, zero), f64x2.lt(share, one));
        slopes = f64x2.add(slopes, v128.and(step, inside));
      }
      spend(m);
      const excess = addLanes(totals) - node.seats;
      if (abs(excess) < 1e-7) break;
      if (excess > 0) low = price;
      else high = price;
      price = round < 59 ? price + excess / addLanes(slopes) : low;
    }
    this.seatPrice = price;
    for (let c = 0; c < m; c++) {
      const moved = ahead[c] - steps[c] * price;
      const share = moved > 1 ? 1 : moved > 0 ? moved : 0;
      ahead[c] = 2 * share - shares[c];
      shares[c] = share;
    }
  }

  /** Scales a voter's step by the drop in gain at their count, and a candidate's by the inverse. */
  private chooseSteps(): void {
    const node = this.node,
      m = node.candidateCount,
      n = node.voterCount;
    const starts = node.starts,
      approvals = node.approvals,
      shares = node.shares;
    const steps = Span.allocate<f64>(n),
      loads = Span.zeroed<f64>(m);
    for (let v = 0; v < n; v++) {
      const start = starts[v],
        end = starts[v + 1],
        levels = node.levels[v];
      let count = 1;
      if (levels > 1) {
        let held: f64 = 0.5;
        for (let i = start; i < end; i++) held += shares[approvals[i]];
        count = min(max(<i32>held, 1), levels);
      }
      const drop = node.gain(v, count - 1) - node.gain(v, count);
      const step = drop > 0 ? drop : node.gain(v, 0) / levels;
      steps[v] = step;
      for (let i = start; i < end; i++) loads[approvals[i]] += step;
    }
    let total: f64 = 0;
    for (let c = 0; c < m; c++) total += loads[c];
    for (let c = 0; c < m; c++) loads[c] = max(loads[c], total / m / 100);
    this.hasSteps = true;
    this.voterSteps = steps;
    this.loads = loads;
    this.lastValues = Span.zeroed<f64>(m);
    // A zero pads these two to whole vectors.
    this.candidateSteps = Span.zeroed<f64>(m + 1);
    this.extrapolated = Span.zeroed<f64>(m + 1);
    this.extrapolated.copy(shares, m);
    spend(node.size + 4 * n);
  }

  /**
   * Keeps the step below the largest that the last moves show to be stable (the rule of PDLP, by
   * Applegate and others), so that the norm of the ballot matrix need not be known.
   */
  private adaptStep(): void {
    const node = this.node,
      balance = this.balance;
    let shareMovement: f64 = 0,
      interaction: f64 = 0;
    for (let c = 0; c < node.candidateCount; c++) {
      const moved = this.extrapolated[c] - node.shares[c];
      shareMovement += moved * moved * this.loads[c];
      interaction += moved * (this.values[c] - this.lastValues[c]);
    }
    this.lastValues.copy(this.values, node.candidateCount);
    const stable =
      (shareMovement * balance + this.move.movement / balance) / (2 * abs(interaction));
    if (stable > 0) {
      node.step = min(min(STEP_MARGIN * stable, STEP_GROWTH * node.step), LONGEST_STEP);
    }
  }
}
