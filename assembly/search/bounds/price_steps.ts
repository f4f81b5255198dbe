// The dual half of a primal-dual step: every voter's price moves, in closed form, by how far
// their number of winners in the fractional committee is from what they want at that price.
// It is one pass over the ballots.

import { Doubles } from "../../arrays";
import { Node } from "../node";
import { spend } from "../work";
import { addLanes } from "./lanes";

/** What a move of the prices comes to. */
@unmanaged
@final
export class PriceMove {
  /** By how much all gains exceed their voters' new prices. */
  surplus: f64;
  /** The squared length of the move, each voter's part divided by their step. */
  movement: f64;
}

/**
 * Voter v steps by `steps[v] * scale`. Leaves in `sums` each candidate's own value plus their
 * supporters' new prices.
 */
export function movePrices(
  node: Node,
  shares: Doubles,
  steps: Doubles,
  scale: f64,
  sums: Doubles,
  move: PriceMove,
): void {
  sums.copy(node.own, node.candidateCount);
  if (node.isCoverage) moveCoveragePrices(node, shares, steps, scale, sums, move);
  else moveAnyPrices(node, shares, steps, scale, sums, move);
}

function moveAnyPrices(
  node: Node,
  shares: Doubles,
  steps: Doubles,
  scale: f64,
  sums: Doubles,
  move: PriceMove,
): void {
  const starts = node.starts,
    approvals = node.approvals,
    prices = node.prices;
  let surplus: f64 = 0,
    movement: f64 = 0;
  for (let v = 0, n = node.voterCount; v < n; v++) {
    const start = starts[v],
      end = starts[v + 1];
    let held: f64 = 0;
    for (let i = start; i < end; i++) held += shares[approvals[i]];
    const step = steps[v] * scale,
      weight = node.weights[v],
      terms = node.terms[v],
      levels = node.levels[v];
    // Climb the levels while the price that would balance there is below the next gain.
    let price = prices[v] - step * held,
      level = 0,
      earned: f64 = 0,
      last = weight * terms.value(0);
    for (; level < levels; level++) {
      const gain = weight * terms.value(level);
      if (price >= gain) break;
      earned += gain;
      last = gain;
      price += step;
    }
    price = price > last ? last : price > 0 ? price : 0;
    movement += ((price - prices[v]) * (price - prices[v])) / steps[v];
    prices[v] = price;
    surplus += earned - price * level;
    if (price > 0) for (let i = start; i < end; i++) sums[approvals[i]] += price;
  }
  spend(node.size + 12 * node.voterCount);
  move.surplus = surplus;
  move.movement = movement;
}

/** The same where each voter has one gain, which is also their step: two voters at a time. */
function moveCoveragePrices(
  node: Node,
  shares: Doubles,
  gains: Doubles,
  step: f64,
  sums: Doubles,
  move: PriceMove,
): void {
  const starts = node.starts,
    prices = node.prices,
    n = node.voterCount;
  const zero = f64x2.splat(0),
    one = f64x2.splat(1),
    scale = f64x2.splat(step);
  let surplus = zero,
    movement = zero;
  for (let v = 0; v < n;) {
    const length = starts[v + 1] - starts[v],
      first = node.approvals.from(starts[v]);
    // A voter without a partner of the same length takes both lanes, and the second is void.
    const isPair = v + 1 < n && starts[v + 2] - starts[v + 1] == length;
    const second = isPair ? first.from(length) : first;
    let heldFirst: f64 = 0,
      heldSecond: f64 = 0;
    for (let i = 0; i < length; i++) {
      heldFirst += shares[first[i]];
      heldSecond += shares[second[i]];
    }
    const gain = isPair ? gains.vector(v) : v128.load64_zero(gains.at(v, 1));
    const old = isPair ? prices.vector(v) : v128.load64_zero(prices.at(v, 1));
    const want = f64x2.sub(one, f64x2(heldFirst, heldSecond));
    const moved = f64x2.add(old, f64x2.mul(f64x2.mul(gain, scale), want));
    const price = f64x2.pmin(f64x2.pmax(zero, moved), gain);
    surplus = f64x2.add(surplus, f64x2.sub(gain, price));
    const change = f64x2.sub(price, old);
    const divisor = f64x2.pmax(gain, f64x2.splat(f64.MIN_NORMAL_VALUE));
    movement = f64x2.add(movement, f64x2.div(f64x2.mul(change, change), divisor));
    const priceFirst = f64x2.extract_lane(price, 0),
      priceSecond = f64x2.extract_lane(price, 1);
    for (let i = 0; i < length; i++) {
      sums[first[i]] += priceFirst;
      sums[second[i]] += priceSecond;
    }
    prices[v++] = priceFirst;
    if (isPair) prices[v++] = priceSecond;
  }
  spend(node.size + 2 * n);
  move.surplus = addLanes(surplus);
  move.movement = addLanes(movement);
}
