// Looks for the prices that give a relaxation its least bound, by the primal-dual method of
// Chambolle and Pock. It only steers: the checker's own arithmetic decides what the prices prove.

import { bestFilling } from "./capacity.ts";
import { applyLimitPrices, type Relaxation } from "./relaxation.ts";

const FIRST_STEP = 0.5, LONGEST_STEP = 2, STEP_GROWTH = 1.1, STEP_MARGIN = 0.8;
/** Its square, and its inverse, must fit a double. */
const SHORTEST_PRICE_STEP = 1e-100;
/** A project that costs less than this, beside the dearest, counts as free in a bracket. */
const SMALLEST_SIZE = 1e-9;

export class PrimalDual {
  readonly program: Relaxation;
  readonly shares: Float64Array;
  /** How far each price moves for an excess of one winner, before `step` scales it. */
  readonly priceSteps: Float64Array;
  /** How much a change in each candidate's share moves the prices, in all. */
  readonly influences: Float64Array;
  /** The least gap so far, its prices, and the candidates' values under them. */
  gap = Infinity;
  readonly bestPrices: Float64Array;
  readonly bestValues: Float64Array;
  iterations = 0;
  step: number;

  readonly #prices: Float64Array;
  readonly #sizes: Float64Array;
  /** The shares, extrapolated by their last move. */
  readonly #ahead: Float64Array;
  #values: Float64Array;
  #lastValues: Float64Array;
  #priceMovement = 0;
  #rate = 0;

  /** It takes over `prices` and `shares`, and starts from them. */
  constructor(
    program: Relaxation,
    prices: Float64Array,
    shares: Float64Array,
    step: number = FIRST_STEP,
  ) {
    this.program = program;
    this.#prices = prices;
    this.bestPrices = prices.slice();
    this.shares = shares;
    this.#ahead = shares.slice();
    this.step = step;
    const zeros = (): Float64Array => new Float64Array(shares.length);
    [this.influences, this.bestValues, this.#values, this.#lastValues] = [0, 0, 0, 0].map(zeros);
    this.#sizes = program.capacity.costs ?? zeros().fill(1);
    this.priceSteps = new Float64Array(prices.length);
    this.#chooseSteps();
  }

  iterate(): void {
    [this.#values, this.#lastValues] = [this.#lastValues, this.#values];
    const { capacity, offset } = this.program;
    const surplus = this.#moveBlocPrices() + this.#moveLimitPrices();
    const gap = surplus + bestFilling(capacity, this.#values).worth + offset;
    if (gap < this.gap) {
      this.gap = gap;
      this.bestPrices.set(this.#prices);
      this.bestValues.set(this.#values);
    }
    if (this.iterations++ > 0) this.#adaptStep();
    this.#moveShares();
  }

  /** The gap of the shares' own score, below which no prices can go if those meet the limits. */
  floor(): number {
    const { levels, weights, firstSlopes, slopes, own, offset, capacity } = this.program;
    let score = own.reduce((sum, value, c) => sum + value * this.shares[c], offset);
    if (capacity.costs) score += capacity.leastRate * (capacity.total - this.#used(capacity.costs));
    for (let b = 0; b < weights.length; b++) {
      const held = this.#held(b);
      for (let i = 0; i < levels[b] && i < held; i++) {
        score += weights[b] * slopes[firstSlopes[b] + i] * Math.min(1, held - i);
      }
    }
    return score;
  }

  /** How many candidates' other choice would lower the best bound by more than `spare`. */
  countFixed(spare: number): number {
    const { lossOf } = bestFilling(this.program.capacity, this.bestValues);
    return this.bestValues.reduce((fixed, _, c) => fixed + Number(lossOf(c) > spare), 0);
  }

  #held(bloc: number): number {
    const { starts, members } = this.program;
    let held = 0;
    for (let i = starts[bloc]; i < starts[bloc + 1]; i++) held += this.shares[members[i]];
    return held;
  }

  #used(uses: Float64Array, shares: Float64Array = this.shares): number {
    return uses.reduce((sum, use, c) => sum + use * shares[c], 0);
  }

  /** A bloc steps by the drop in its gain at its present count, and a candidate by the inverse. */
  #chooseSteps(): void {
    const { starts, members, levels, weights, firstSlopes, slopes, limits, own } = this.program;
    const { influences, priceSteps: steps } = this;
    const mean = (values: Float64Array): number =>
      values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;
    for (let b = 0; b < weights.length; b++) {
      const first = firstSlopes[b], last = first + levels[b] - 1;
      const at = Math.min(first + Math.max(Math.round(this.#held(b)), 1), last);
      const drop = slopes[at - 1] - slopes[at] || (slopes[first] - slopes[last]) / levels[b];
      steps[b] = Math.max(Math.min(weights[b] * drop, 1) || 1, SHORTEST_PRICE_STEP);
      for (let i = starts[b]; i < starts[b + 1]; i++) influences[members[i]] += steps[b];
    }
    // A limit has no gains to go by, so it gets as much influence as a typical candidate has.
    const typical = mean(influences) || Math.min(mean(own), 1) || 1;
    limits.forEach(({ uses }, q) => {
      const squares = Math.max(this.#used(uses, uses), SMALLEST_SIZE);
      const step = steps[weights.length + q] = typical / squares;
      uses.forEach((use, c) => influences[c] += step * use * use);
    });
    influences.forEach((influence, c) => influences[c] = Math.max(influence, typical / 100));
  }

  /** Lowers the price of a bloc whose shares exceed its demand, and raises the others. */
  #moveBlocPrices(): number {
    const { starts, members, levels, weights, firstSlopes, slopes, own } = this.program;
    const prices = this.#prices, steps = this.priceSteps, ahead = this.#ahead;
    const values = this.#values, scale = this.step;
    let surplus = 0, movement = 0;
    values.set(own);
    for (let b = 0; b < weights.length; b++) {
      const start = starts[b], end = starts[b + 1], step = steps[b] * scale;
      const weight = weights[b], first = firstSlopes[b], count = levels[b];
      let held = 0;
      for (let i = start; i < end; i++) held += ahead[members[i]];
      // Climb the levels while the price that would balance there is below the next gain.
      let price = prices[b] - step * held, level = 0, earned = 0, ceiling = Infinity;
      for (; level < count; level++) {
        const gain = weight * slopes[first + level];
        if (price >= gain) break;
        earned += ceiling = gain;
        price += step;
      }
      // A price is of no use beyond the bloc's own gains.
      if (level === 0) price = weight * slopes[first];
      else if (level === count || price > ceiling) price = ceiling;
      movement += (price - prices[b]) * (price - prices[b]) / steps[b];
      prices[b] = price;
      surplus += earned - price * level;
      if (price !== 0) { for (let i = start; i < end; i++) values[members[i]] += price; }
    }
    this.#priceMovement = movement;
    return surplus;
  }

  /** Raises the price of a limit that the shares fall short of, and lowers one that they exceed. */
  #moveLimitPrices(): number {
    const { weights, limits } = this.program, prices = this.#prices;
    limits.forEach(({ uses, min, max, slope }, q) => {
      const at = weights.length + q, step = this.priceSteps[at] * this.step;
      const from = prices[at] - step * this.#used(uses, this.#ahead);
      const price = Math.max(from + step * min, Math.min(from + step * max, slope));
      this.#priceMovement += (price - prices[at]) ** 2 / this.priceSteps[at];
      prices[at] = price;
    });
    return applyLimitPrices(this.program, prices, this.#values);
  }

  /** Keeps the step below the longest that the last moves show to be stable, as PDLP does. */
  #adaptStep(): void {
    const { shares, influences } = this;
    let movement = 0, interaction = 0;
    for (let c = 0; c < shares.length; c++) {
      const moved = this.#ahead[c] - shares[c];
      movement += moved * moved * influences[c];
      interaction += moved * (this.#values[c] - this.#lastValues[c]);
    }
    const stable = (movement + this.#priceMovement) / (2 * Math.abs(interaction));
    if (stable > 0) {
      this.step = Math.min(STEP_MARGIN * stable, STEP_GROWTH * this.step, LONGEST_STEP);
    }
  }

  /** Moves the shares along the values, less the price of a seat or of money at which they fit. */
  #moveShares(): void {
    const { shares, influences } = this, values = this.#values, sizes = this.#sizes;
    const { total, leastRate } = this.program.capacity, scale = this.step;
    let low = Infinity, high = -Infinity, rate = this.#rate;
    for (let c = 0; c < shares.length; c++) {
      const size = Math.max(sizes[c], SMALLEST_SIZE), inertia = influences[c] / scale;
      low = Math.min(low, (values[c] + (shares[c] - 1) * inertia) / size);
      high = Math.max(high, (values[c] + shares[c] * inertia) / size);
    }
    // The total is piecewise linear in the rate, so Newton's method ends in a few rounds.
    for (let round = 0; round < 60; round++) {
      if (!(rate > low && rate < high)) rate = (low + high) / 2;
      rate = Math.max(rate, leastRate);
      let excess = -total, slope = 0;
      for (let c = 0; c < shares.length; c++) {
        const pace = scale / influences[c], size = sizes[c];
        const share = shares[c] + pace * (values[c] - rate * size);
        if (share > 0) excess += size * Math.min(share, 1);
        if (share > 0 && share < 1) slope += pace * size * size;
      }
      if (Math.abs(excess) < 1e-11 || excess < 0 && rate === leastRate) break;
      if (excess > 0) low = rate;
      else high = rate;
      rate = round < 59 ? rate + excess / slope : low;
    }
    this.#rate = rate;
    for (let c = 0; c < shares.length; c++) {
      const moved = shares[c] + scale / influences[c] * (values[c] - rate * sizes[c]);
      const share = Math.min(Math.max(moved, 0), 1);
      this.#ahead[c] = 2 * share - shares[c];
      shares[c] = share;
    }
  }
}
