// Under a budget, looks for prices under which no whole set of projects reaches the goal, though
// shares of projects would. It is Polyak's subgradient method, with the knapsack solved exactly.
// The claimed set is left out, since it reaches its own score under any prices.

import type { Steps } from "../../solvers/stepwise.ts";
import { bestPacking } from "./knapsack.ts";
import type { PrimalDual } from "./primal_dual.ts";
import { applyPrices } from "./relaxation.ts";

const MOST_ITERATIONS = 400, MOST_NODES = 200_000;
/** The search ends unless each so many iterations cut the gap to this share. */
const PATIENCE = 20, PROGRESS = 0.8;
/** A step aims at this share of the first gap below the goal, so that it passes the goal. */
const OVERSHOOT = 0.02;
/** The weight of the newest set in the running mean of the sets, which damps zigzags. */
const NEWEST = 0.5;

export interface KnapsackPrices {
  readonly prices: Float64Array;
  /** The gap of any prices under the exact knapsack, which is below 0 for these. */
  gapAt(prices: Float64Array): number;
}

/** Starts from the best prices of `search`. The goal lies `lead` below that of its program. */
export function* knapsackPrices(
  { program, bestPrices, priceSteps, shares, gap: looseGap }: PrimalDual,
  lead: number,
  noise: number,
  claimed?: Uint8Array,
): Steps<KnapsackPrices | undefined> {
  const { starts, members, levels, weights, firstSlopes, slopes, capacity } = program;
  const prices = bestPrices.slice(), values = shares.slice(), mean = shares.slice();
  const moves = new Float64Array(weights.length), overshoot = OVERSHOOT * (looseGap + lead);
  const pack = (prices: Float64Array): { gap: number; taken?: Uint8Array } => {
    const base = applyPrices(program, prices, values) + program.offset + lead;
    const packing = bestPacking(capacity, values, -base - overshoot, MOST_NODES, claimed);
    return { gap: base + (packing?.worth ?? Infinity), taken: packing?.taken };
  };

  let least = Infinity, earlier = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { gap, taken } = pack(prices);
    if (gap < -noise) return { prices, gapAt: (other) => pack(other).gap };
    least = Math.min(least, gap);
    if (iteration % PATIENCE === 0) {
      if (least > PROGRESS * earlier) break;
      earlier = least;
    }
    if (!taken) break;
    mean.forEach((share, c) => mean[c] = share + (iteration ? NEWEST : 1) * (taken[c] - share));

    // A bloc's price should fall if the set gives it more winners than it wants at that price.
    let norm = 0;
    for (let b = 0; b < weights.length; b++) {
      const first = firstSlopes[b], weight = weights[b], price = prices[b];
      let held = 0, fewest = 0;
      for (let i = starts[b], end = starts[b + 1]; i < end; i++) held += mean[members[i]];
      while (fewest < levels[b] && weight * slopes[first + fewest] > price) fewest++;
      let most = fewest;
      while (most < levels[b] && weight * slopes[first + most] === price) most++;
      const excess = held < fewest ? held - fewest : held > most ? held - most : 0;
      moves[b] = excess;
      norm += priceSteps[b] * excess * excess;
    }
    if (!(norm > 0)) break;
    const step = (gap + overshoot) / norm;
    // A price stops at the next gain, where the number of winners that the bloc wants changes.
    for (let b = 0; b < weights.length; b++) {
      if (moves[b] === 0) continue;
      const first = firstSlopes[b], weight = weights[b], from = prices[b];
      let price = from - step * priceSteps[b] * moves[b];
      for (let i = 0; i < levels[b]; i++) {
        const gain = weight * slopes[first + i];
        if ((gain - from) * (gain - price) < 0) price = gain;
      }
      prices[b] = Math.max(price, weight * slopes[first + levels[b] - 1]);
    }
    if (iteration % 4 === 3) yield;
  }
}
