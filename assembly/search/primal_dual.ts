// The Lagrangian bound of a large node. For any prices, with g_c the total price of c's supporters,
//
//     optimum <= sum over voters and levels of max(0, gain - price) + the k greatest g_c.
//
// Primal-dual steps (Chambolle and Pock, with diagonal scaling) move the prices towards the least
// such bound, at one pass over the ballots each. They only steer: any prices give a true bound.

import { arenaTop, releaseTo } from "../arena";
import { Doubles, Span } from "../arrays";
import { spend } from "./budget";
import { scoreError } from "./finds";
import { BARRED, Node, SEATED } from "./node";
import { firstOut, lastIn, splitAt } from "./select";

const NONE = changetype<Doubles>(0);

// The state of the one node that is being relaxed.
let voterSteps = NONE, candidateSteps = NONE, ahead = NONE, values = NONE;
let seatPrice: f64 = 0;
/** Each candidate's own value plus g_c, under the prices that gave `relaxedBound`. */
export let bestValues = NONE;
/** The least bound at this node so far, rounding included. */
export let relaxedBound: f64 = 0;

/** Takes the bound of the node's prices as they stand. */
export function beginRelaxation(node: Node): void {
  const m = node.candidateCount;
  values = Span.zeroed<f64>(m + 1);
  bestValues = Span.allocate<f64>(m);
  voterSteps = NONE;
  relaxedBound = Infinity;
}

export function boundAtPrices(node: Node): void {
  const starts = node.starts, approvals = node.approvals, sums = values;
  sums.copy(node.own, node.candidateCount);
  let surplus: f64 = 0;
  for (let v = 0; v < node.voterCount; v++) {
    const price = node.prices[v];
    for (let level = 0; node.gain(v, level) > price; level++) surplus += node.gain(v, level) - price;
    if (price == 0) continue;
    for (let i = starts[v], end = starts[v + 1]; i < end; i++) sums[approvals[i]] += price;
  }
  spend(node.size + 8 * node.voterCount);
  recordBound(node, surplus);
}

export function primalDualStep(node: Node): void {
  if (voterSteps == NONE) chooseSteps(node);
  recordBound(node, movePrices(node));
  moveShares(node);
}

/** Fixes each candidate whose other choice would cost more than `gap`. Returns how many. */
export function fixByReducedCost(node: Node, gap: f64): i32 {
  splitAt(bestValues, node.candidateCount, node.seats);
  let fixed = 0;
  for (let c = 0; c < node.candidateCount; c++) {
    const seated = bestValues[c] - firstOut > gap, barred = lastIn - bestValues[c] > gap;
    node.fixing[c] = seated ? SEATED : barred ? BARRED : 0;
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

/** The proximal step on every price. Leaves the new totals in `values`, and returns the surplus. */
function movePrices(node: Node): f64 {
  const starts = node.starts, approvals = node.approvals, prices = node.prices;
  const sums = values, shares = ahead, steps = voterSteps;
  sums.copy(node.own, node.candidateCount);
  let surplus: f64 = 0;
  for (let v = 0, n = node.voterCount; v < n; v++) {
    const start = starts[v], end = starts[v + 1];
    let held: f64 = 0;
    for (let i = start; i < end; i++) held += shares[approvals[i]];
    const step = steps[v], weight = node.weights[v], terms = node.terms[v], levels = node.levels[v];
    // Climb the levels while the price that would balance there is below the next gain.
    let price = prices[v] - step * held, level = 0, earned: f64 = 0, last = weight * terms.value(0);
    for (; level < levels; level++) {
      const gain = weight * terms.value(level);
      if (price >= gain) break;
      earned += gain;
      last = gain;
      price += step;
    }
    price = price > last ? last : price > 0 ? price : 0;
    prices[v] = price;
    surplus += earned - price * level;
    if (price > 0) for (let i = start; i < end; i++) sums[approvals[i]] += price;
  }
  spend(node.size + 12 * node.voterCount);
  return surplus;
}

/** Steps the shares along `values` and projects them onto {0 <= y <= 1, sum y = k}. */
function moveShares(node: Node): void {
  const m = node.candidateCount, shares = node.shares;
  const zero = f64x2.splat(0), one = f64x2.splat(1);
  let low = Infinity, high = -Infinity;
  for (let c = 0; c < m; c++) {
    // `ahead` holds each unclipped share at a seat price of 0, until the price is known.
    ahead[c] = shares[c] + candidateSteps[c] * values[c];
    low = min(low, (ahead[c] - 1) / candidateSteps[c]);
    high = max(high, ahead[c] / candidateSteps[c]);
  }
  // The total is piecewise linear in the price, so Newton's method ends in a few rounds.
  let price = seatPrice;
  for (let round = 0; round < 60; round++) {
    if (!(price > low && price < high)) price = (low + high) / 2;
    let totals = zero, slopes = zero;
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

@inline function addLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Scales a voter's step by the drop in gain at their count, and a candidate's by the inverse. */
function chooseSteps(node: Node): void {
  const m = node.candidateCount, n = node.voterCount;
  const starts = node.starts, approvals = node.approvals, shares = node.shares;
  const loads = Span.zeroed<f64>(m + 1), steps = Span.allocate<f64>(n);
  ahead = Span.zeroed<f64>(m + 1);
  ahead.copy(shares, m);
  for (let v = 0; v < n; v++) {
    const start = starts[v], end = starts[v + 1], levels = node.levels[v];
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
  for (let c = 0; c < m; c++) loads[c] = 1 / max(loads[c], total / m / 100);
  voterSteps = steps;
  candidateSteps = loads;
  spend(2 * node.size + 10 * n);

  if (node.norm == 0) node.norm = estimateNorm(node);
  const scale = P0 / sqrt(node.norm);
  for (let v = 0; v < n; v++) steps[v] *= scale * P1;
  for (let c = 0; c < m; c++) loads[c] *= scale / P1;
}

/** The squared norm of the scaled ballot matrix within sum y = k, by power iteration. */
function estimateNorm(node: Node): f64 {
  const mark = arenaTop(), m = node.candidateCount;
  const starts = node.starts, approvals = node.approvals;
  const probe = Span.allocate<f64>(m), image = Span.allocate<f64>(m);
  let stepTotal: f64 = 0, norm: f64 = 1;
  for (let c = 0; c < m; c++) {
    stepTotal += candidateSteps[c];
    // One short of the seat is where the shares will move most; the rest is arbitrary.
    image[c] = (node.shares[c] + <f64>((<u32>c * 0x9e3779b1) >> 22) / 1024) / candidateSteps[c];
  }
  for (let round = 0; ; round++) {
    let mean: f64 = 0, squares: f64 = 0;
    for (let c = 0; c < m; c++) mean += image[c] * (candidateSteps[c] / stepTotal);
    for (let c = 0; c < m; c++) {
      probe[c] = (image[c] - mean) * candidateSteps[c];
      squares += probe[c] * probe[c];
    }
    norm = sqrt(squares);
    if (round == 3 || !(norm > 0)) break;
    image.clear(m);
    for (let v = 0; v < node.voterCount; v++) {
      const start = starts[v], end = starts[v + 1];
      let held: f64 = 0;
      for (let i = start; i < end; i++) held += probe[approvals[i]];
      held *= voterSteps[v] / norm;
      for (let i = start; i < end; i++) image[approvals[i]] += held;
    }
    spend(node.size + 8 * node.voterCount);
  }
  releaseTo(mark);
  return norm > 1 ? norm : 1;
}
import { P0, P1 } from "./tune";
