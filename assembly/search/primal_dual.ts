// The Lagrangian bound of a large node. For any prices, with g_c the total price of c's supporters,
//
//     optimum <= sum over voters and levels of max(0, gain - price) + the k greatest g_c.
//
// Primal-dual steps (Chambolle and Pock, with diagonal scaling) move the prices towards the least
// such bound, at one pass over the ballots each. They only steer: any prices give a true bound.

import { Doubles, Span } from "../arrays";
import { spend } from "./budget";
import { scoreError } from "./finds";
import { addLanes } from "./lanes";
import { BARRED, indexSupporters, Node, OPEN, SEATED, totalSupport } from "./node";
import { movePrices, priceMovement } from "./price_steps";
import { firstOut, lastIn, splitAt } from "./select";

/** A branch moves the best shares far and the best prices little, so shares then step further. */
const BALANCE_AFTER_BRANCHING: f64 = 0.35;
const STEP_MARGIN: f64 = 0.8;
const STEP_GROWTH: f64 = 1.1;
const LONGEST_STEP: f64 = 2;

const NONE = changetype<Doubles>(0);

// The state of the one node that is being relaxed.
let voterSteps = NONE,
  candidateSteps = NONE,
  lastValues = NONE,
  ahead = NONE,
  values = NONE;
let seatPrice: f64 = 0,
  balance: f64 = 1;
/** Each candidate's own value plus g_c, under the prices that gave `relaxedBound`. */
export let bestValues = NONE;
/** For each candidate, the total of their supporters' steps: how much a branch on them stirs. */
export let loads = NONE;
/** The least bound at this node so far, rounding included. */
export let relaxedBound: f64 = 0;

export function beginRelaxation(node: Node, hasBranched: bool): void {
  balance = hasBranched ? BALANCE_AFTER_BRANCHING : 1;
  const m = node.candidateCount;
  values = Span.zeroed<f64>(m + 1);
  bestValues = Span.allocate<f64>(m);
  voterSteps = NONE;
  seatPrice = 0;
  relaxedBound = Infinity;
}

/** Takes the bound of the node's prices as they stand. */
export function boundAtPrices(node: Node): void {
  indexSupporters(node);
  totalSupport(node, node.prices, values);
  let surplus: f64 = 0;
  for (let v = 0; v < node.voterCount; v++) {
    const price = node.prices[v];
    for (let level = 0; node.gain(v, level) > price; level++)
      surplus += node.gain(v, level) - price;
  }
  spend(8 * node.voterCount);
  recordBound(node, surplus);
}

export function primalDualStep(node: Node): void {
  if (voterSteps == NONE) chooseSteps(node);
  recordBound(node, movePrices(node, ahead, voterSteps, node.step * balance, values));
  adaptStep(node);
  moveShares(node);
}

/** Fixes each candidate whose other choice would cost more than `gap`. Returns how many. */
export function fixByReducedCost(node: Node, gap: f64): i32 {
  splitAt(bestValues, node.candidateCount, node.seats);
  let fixed = 0;
  for (let c = 0; c < node.candidateCount; c++) {
    const seated = bestValues[c] - firstOut > gap,
      barred = lastIn - bestValues[c] > gap;
    node.fixing[c] = seated ? SEATED : barred ? BARRED : OPEN;
    fixed += <i32>(seated || barred);
  }
  return fixed;
}

function recordBound(node: Node, surplus: f64): void {
  const bound = node.base + surplus + splitAt(values, node.candidateCount, node.seats) + scoreError;
  spend(10 * node.candidateCount);
  if (!(bound < relaxedBound)) return;
  relaxedBound = bound;
  node.bound = min(node.bound, bound);
  bestValues.copy(values, node.candidateCount);
}

/** Steps the shares along `values` and projects them onto {0 <= y <= 1, sum y = k}. */
function moveShares(node: Node): void {
  const m = node.candidateCount,
    shares = node.shares;
  const zero = f64x2.splat(0),
    one = f64x2.splat(1);
  let low = Infinity,
    high = -Infinity;
  for (let c = 0; c < m; c++) {
    // `ahead` holds each unclipped share at a seat price of 0, until the price is known.
    candidateSteps[c] = node.step / (balance * loads[c]);
    ahead[c] = shares[c] + candidateSteps[c] * values[c];
    low = min(low, (ahead[c] - 1) / candidateSteps[c]);
    high = max(high, ahead[c] / candidateSteps[c]);
  }
  // The total is piecewise linear in the price, so Newton's method ends in a few rounds.
  let price = seatPrice;
  for (let round = 0; round < 60; round++) {
    if (!(price > low && price < high)) price = (low + high) / 2;
    let totals = zero,
      slopes = zero;
    for (let c = 0; c < m; c += 2) {
      const step = v128.load(candidateSteps.at(c));
      const share = f64x2.sub(v128.load(ahead.at(c)), f64x2.mul(step, f64x2.splat(price)));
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
  seatPrice = price;
  for (let c = 0; c < m; c++) {
    const moved = ahead[c] - candidateSteps[c] * price;
    const share = moved > 1 ? 1 : moved > 0 ? moved : 0;
    ahead[c] = 2 * share - shares[c];
    shares[c] = share;
  }
}

/** Scales a voter's step by the drop in gain at their count, and a candidate's by the inverse. */
function chooseSteps(node: Node): void {
  const m = node.candidateCount,
    n = node.voterCount;
  const starts = node.starts,
    approvals = node.approvals,
    shares = node.shares;
  const steps = Span.allocate<f64>(n),
    sums = (loads = Span.zeroed<f64>(m));
  ahead = Span.zeroed<f64>(m + 1);
  ahead.copy(shares, m);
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
    for (let i = start; i < end; i++) sums[approvals[i]] += step;
  }
  let total: f64 = 0;
  for (let c = 0; c < m; c++) total += loads[c];
  for (let c = 0; c < m; c++) loads[c] = max(loads[c], total / m / 100);
  voterSteps = steps;
  candidateSteps = Span.zeroed<f64>(m + 1);
  lastValues = Span.zeroed<f64>(m);
  spend(node.size + 4 * n);
}

/**
 * Keeps the step below the largest that the last moves show to be stable (the rule of PDLP, by
 * Applegate and others), so that the norm of the ballot matrix need not be known.
 */
function adaptStep(node: Node): void {
  let shareMovement: f64 = 0,
    interaction: f64 = 0;
  for (let c = 0; c < node.candidateCount; c++) {
    const moved = ahead[c] - node.shares[c];
    shareMovement += moved * moved * loads[c];
    interaction += moved * (values[c] - lastValues[c]);
  }
  lastValues.copy(values, node.candidateCount);
  const stable = (shareMovement * balance + priceMovement / balance) / (2 * abs(interaction));
  if (stable > 0) node.step = min(min(STEP_MARGIN * stable, STEP_GROWTH * node.step), LONGEST_STEP);
}
