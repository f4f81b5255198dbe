// The Lagrangian bound of a large node. For any prices, with g_c the total price of c's supporters,
//
//     optimum <= sum over voters and levels of max(0, gain - price) + the k greatest g_c.
//
// Under a budget the last term is a knapsack of the g_c. Every other row has a price of its own,
// which is taken off the g_c and paid back at the row's limit.
//
// Primal-dual steps (Chambolle and Pock, with diagonal scaling) move the prices towards the least
// such bound, at one pass over the ballots each. They need no care about rounding, since any prices
// give a true bound.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Doubles, Span } from "../../arrays";
import { CHECKED } from "../../checks";
import { BARRED, indexSupporters, Node, OPEN, SEATED, totalSupport } from "../node";
import { Precision } from "../precision";
import { Rows } from "../rows";
import { Split, splitAt } from "../select";
import { spend } from "../work";
import { Knapsack } from "./knapsack";
import { addLanes } from "./lanes";
import { movePrices, PriceMove } from "./price_steps";

/** A branch moves the best shares far and the best prices little, so shares then step further. */
const BALANCE_AFTER_BRANCHING: f64 = 0.35;
const STEP_MARGIN: f64 = 0.8;
const STEP_GROWTH: f64 = 1.1;
const LONGEST_STEP: f64 = 2;
/** The knapsack may take this much work at each step, and this much more for each approval. */
const KNAPSACK_WORK: f64 = 1e5;
const KNAPSACK_WORK_AN_APPROVAL: f64 = 2;
/** With no voters left, the knapsack is the whole problem, and is solved only once. */
const WHOLE_KNAPSACK_WORK: f64 = 1e6;

/** The work on one node's bound. It moves the node's prices and shares, and is freed with it. */
@unmanaged
@final
export class LinearRelaxation {
  /** The least bound so far, rounding included. */
  bound: f64;
  /** Under the prices that gave it: the least value with a seat, and the greatest without, ... */
  lastIn: f64;
  firstOut: f64;
  /** ... or under a budget, the knapsack's bound, and the value for money of its break item. */
  knapsackBound: f64;
  moneyPrice: f64;
  isKnapsackUnfinished: bool;
  /** The gap for which the knapsack last fixed candidates. */
  lastGap: f64;
  /** The price that keeps the shares within the seats, or within the budget. */
  sharePrice: f64;
  /** How much further prices step than shares. */
  balance: f64;

  node: Node;
  precision: Precision;
  move: PriceMove;
  knapsack: Knapsack | null;
  /** Whether the last step improved the bound. If so, the knapsack's set is worth scoring. */
  hasImproved: bool;
  /** Each candidate's own value plus g_c: now, a step ago, and under the prices that gave `bound`. */
  values: Doubles;
  lastValues: Doubles;
  bestValues: Doubles;
  /** Whether the arrays below are made yet. A node that takes no step never needs them. */
  hasSteps: bool;
  voterSteps: Doubles;
  candidateSteps: Doubles;
  rowSteps: Doubles;
  /** What each candidate uses of the seats: 1, or under a budget their part of it, times `seats`. */
  usage: Doubles;
  /** For each candidate, the total of their supporters' steps: how much a branch on them changes. */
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
    self.bound = self.lastGap = Infinity;
    if (node.hasBudget) {
      self.knapsack = Knapsack.create(node.rows!.row(0), node.candidateCount, node.rows!.most[0]);
    }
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
    if (this.node.rows) this.moveRowPrices(this.node.rows!, scale);
    this.recordBound(this.move.surplus);
    this.adaptStep();
    this.moveShares();
  }

  /** Fixes each candidate whose other choice would cost more than `gap`. Returns how many. */
  fixByReducedCost(gap: f64): i32 {
    if (this.knapsack) return this.fixByKnapsack(this.knapsack!, gap);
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

  /** A change of one project may move several others, so no single exchange says what it costs. */
  private fixByKnapsack(knapsack: Knapsack, gap: f64): i32 {
    const node = this.node;
    if (gap < this.lastGap) {
      if (!this.hasImproved) knapsack.setValues(this.bestValues);
      knapsack.fixItems(node.fixing, this.knapsackBound - gap, this.knapsackWork);
      this.lastGap = gap;
    }
    let fixed = 0;
    for (let c = 0; c < node.candidateCount; c++) fixed += <i32>(node.fixing[c] != OPEN);
    return fixed;
  }

  @inline private get knapsackWork(): f64 {
    if (this.node.voterCount == 0) return WHOLE_KNAPSACK_WORK;
    return KNAPSACK_WORK + KNAPSACK_WORK_AN_APPROVAL * this.node.size;
  }

  /** The price of a seat, or of the money, that goes with the bound. */
  @inline get mainPrice(): f64 {
    return this.knapsack ? this.moneyPrice : (this.lastIn + this.firstOut) / 2;
  }

  /** Takes the rows' prices off `values`, and keeps the bound if it is the least so far. */
  private recordBound(surplus: f64): void {
    if (CHECKED) this.assertPricesAreModest();
    const node = this.node,
      m = node.candidateCount,
      knapsack = this.knapsack,
      mark = arenaTop();
    if (node.rows) surplus += node.rows!.charge(this.values, this.precision.relativeError);
    if (knapsack) knapsack.setValues(this.values);
    const split: Split | null = knapsack ? null : splitAt(this.values, m, node.seats);
    const sum = knapsack ? knapsack.solve(null, -Infinity, this.knapsackWork, false) : split!.sum;
    const bound = node.base + surplus + sum + this.precision.scoreError;
    spend(10 * m);
    this.hasImproved = bound < this.bound;
    if (this.hasImproved) {
      this.bound = bound;
      if (split) {
        this.lastIn = split.lastIn;
        this.firstOut = split.firstOut;
      } else {
        this.knapsackBound = sum;
        this.isKnapsackUnfinished = sum > knapsack!.best;
        this.moneyPrice = knapsack!.rate;
      }
      this.bestValues.copy(this.values, m);
      node.bound = min(node.bound, bound);
    }
    releaseTo(mark);
  }

  /** The budget's most is kept by the knapsack, and so has no price here. */
  private moveRowPrices(rows: Rows, scale: f64): void {
    for (let r = 0; r < rows.count; r++) {
      const row = rows.row(r),
        step = this.rowSteps[r];
      if (step == 0) continue;
      let total: f64 = 0;
      for (let c = 0; c < rows.width; c++) total += row[c] * this.extrapolated[c];
      const moved = rows.movePrice(r, total, step * scale, r > 0 || !this.node.hasBudget);
      this.move.movement += (moved * moved) / step;
    }
    spend(rows.count * rows.width);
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

  /** Steps the shares along `values` and projects them onto those that fill the seats or fit. */
  private moveShares(): void {
    const node = this.node,
      m = node.candidateCount,
      shares = node.shares;
    const steps = this.candidateSteps,
      ahead = this.extrapolated,
      loads = this.loads,
      usage = this.usage,
      values = this.values;
    const zero = f64x2.splat(0),
      one = f64x2.splat(1);
    let low = Infinity,
      high = -Infinity,
      usedForFree: f64 = 0;
    for (let c = 0; c < m; c++) {
      // `ahead` holds each unclipped share at a price of 0, and `steps` how fast a price lowers it.
      const step = node.step / (this.balance * loads[c]);
      ahead[c] = shares[c] + step * values[c];
      steps[c] = step * usage[c];
      if (usage[c] == 0) continue;
      if (node.hasBudget) usedForFree += usage[c] * min(max(ahead[c], 0), 1);
      low = min(low, (ahead[c] - 1) / steps[c]);
      high = max(high, ahead[c] / steps[c]);
    }
    // The total is piecewise linear in the price, so Newton's method ends in a few rounds.
    const hasMoneyLeft = node.hasBudget && usedForFree <= node.seats;
    let price = hasMoneyLeft ? 0 : this.sharePrice;
    for (let round = 0; round < 60 && !hasMoneyLeft; round++) {
      if (!(price > low && price < high)) price = (low + high) / 2;
      let totals = zero,
        slopes = zero;
      for (let c = 0; c < m; c += 2) {
        const step = steps.vector(c),
          used = usage.vector(c);
        const share = f64x2.sub(ahead.vector(c), f64x2.mul(step, f64x2.splat(price)));
        totals = f64x2.add(totals, f64x2.mul(used, f64x2.pmin(f64x2.pmax(share, zero), one)));
        const inside = v128.and(f64x2.gt(share, zero), f64x2.lt(share, one));
        slopes = f64x2.add(slopes, v128.and(f64x2.mul(used, step), inside));
      }
      spend(m);
      const excess = addLanes(totals) - node.seats;
      if (abs(excess) < 1e-7) break;
      if (excess > 0) low = price;
      else high = price;
      price = round < 59 ? price + excess / addLanes(slopes) : low;
    }
    this.sharePrice = price;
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
    if (node.rows) this.chooseRowSteps(node.rows!);
    // A zero pads these three to whole vectors.
    this.usage = Span.zeroed<f64>(m + 1);
    for (let c = 0; c < m; c++) {
      this.usage[c] = node.hasBudget
        ? (node.seats * node.rows!.row(0)[c]) / max(node.rows!.most[0], 1)
        : 1;
    }
    this.candidateSteps = Span.zeroed<f64>(m + 1);
    this.extrapolated = Span.zeroed<f64>(m + 1);
    this.extrapolated.copy(shares, m);
    spend(node.size + 4 * n);
  }

  /** A row's step is the one that would bring its total back into range, if nothing else moved. */
  private chooseRowSteps(rows: Rows): void {
    this.rowSteps = Span.allocate<f64>(rows.count);
    for (let r = 0; r < rows.count; r++) {
      const row = rows.row(r);
      let response: f64 = 0;
      for (let c = 0; c < rows.width; c++) response += (row[c] * row[c]) / this.loads[c];
      this.rowSteps[r] = response > 0 ? 2 / response : 0;
    }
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
