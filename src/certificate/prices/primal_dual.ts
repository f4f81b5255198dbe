// Looks for the prices that give a relaxation its least bound, by the primal-dual method of
// Chambolle and Pock. It only steers: the checker's own arithmetic decides what the prices prove.

import type { Relaxation } from "./relaxation.ts";

const FIRST_STEP = 0.5, LONGEST_STEP = 2, STEP_GROWTH = 1.1, STEP_MARGIN = 0.8;
/** Its square, and its inverse, must fit a double. */
const SHORTEST_ROW_STEP = 1e-100;

export class PrimalDual {
  readonly program: Relaxation;
  readonly shares: Float64Array;
  /** How much a change in each candidate's share stirs the prices. */
  readonly loads: Float64Array;
  /** The least gap so far, its prices, and the candidates' values under them. */
  gap = Infinity;
  readonly bestPrices: Float64Array;
  readonly bestValues: Float64Array;
  iterations = 0;
  step: number;

  readonly #prices: Float64Array;
  readonly #rowSteps: Float64Array;
  /** The shares, as far again beyond their last move. */
  readonly #ahead: Float64Array;
  #values: Float64Array;
  #lastValues: Float64Array;
  readonly #sorted: Float64Array;
  #priceMovement = 0;
  #seatPrice = 0;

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
    [this.loads, this.bestValues, this.#values, this.#lastValues, this.#sorted] = [0, 0, 0, 0, 0]
      .map(zeros);
    this.#rowSteps = new Float64Array(prices.length);
    this.#chooseSteps();
  }

  iterate(): void {
    [this.#values, this.#lastValues] = [this.#lastValues, this.#values];
    const gap = this.#movePrices() + this.#greatest(this.#values) + this.program.offset;
    if (gap < this.gap) {
      this.gap = gap;
      this.bestPrices.set(this.#prices);
      this.bestValues.set(this.#values);
    }
    if (this.iterations++ > 0) this.#adaptStep();
    this.#moveShares();
  }

  /** The gap under other prices. */
  gapAt(prices: Float64Array): number {
    const { starts, members, floors, levels, weights, firstSlopes, slopes, own } = this.program;
    const values = own.slice();
    let surplus = 0;
    for (let row = 0; row < prices.length; row++) {
      const price = prices[row], weight = weights[row], first = firstSlopes[row];
      surplus -= price * floors[row];
      for (let i = 0; i < levels[row] && weight * slopes[first + i] > price; i++) {
        surplus += weight * slopes[first + i] - price;
      }
      for (let i = starts[row], end = starts[row + 1]; i < end; i++) values[members[i]] += price;
    }
    return surplus + this.#greatest(values) + this.program.offset;
  }

  /** The gap of the shares' own score, below which no prices can go if those meet the limits. */
  floor(): number {
    const { blocCount, levels, weights, firstSlopes, slopes, own, offset } = this.program;
    let score = own.reduce((sum, value, c) => sum + value * this.shares[c], offset);
    for (let row = 0; row < blocCount; row++) {
      const held = this.#held(row);
      for (let i = 0; i < levels[row] && i < held; i++) {
        score += weights[row] * slopes[firstSlopes[row] + i] * Math.min(1, held - i);
      }
    }
    return score;
  }

  /** How many candidates' other choice would lower the best bound by more than `spare`. */
  countFixed(spare: number): number {
    const { bestValues } = this, sorted = this.#sorted, out = sorted.length - this.program.seats;
    sorted.set(bestValues);
    sorted.sort();
    let fixed = 0;
    for (const value of bestValues) {
      if (value - sorted[out - 1] > spare || sorted[out] - value > spare) fixed++;
    }
    return fixed;
  }

  #held(row: number): number {
    const { starts, members } = this.program;
    let held = 0;
    for (let i = starts[row]; i < starts[row + 1]; i++) held += this.shares[members[i]];
    return held;
  }

  /** The sum of as many of the greatest values as there are seats. */
  #greatest(values: Float64Array): number {
    const sorted = this.#sorted;
    sorted.set(values);
    sorted.sort();
    let sum = 0;
    for (let c = sorted.length - this.program.seats; c < sorted.length; c++) sum += sorted[c];
    return sum;
  }

  /** A bloc steps by the drop in its gain at its present count, and a candidate by the inverse. */
  #chooseSteps(): void {
    const { blocCount, starts, members, levels, weights, firstSlopes, slopes, own } = this.program;
    const { loads } = this, steps = this.#rowSteps;
    const mean = (values: Float64Array): number =>
      values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;
    const setStep = (row: number, step: number): void => {
      steps[row] = step;
      for (let i = starts[row]; i < starts[row + 1]; i++) loads[members[i]] += step;
    };
    for (let row = 0; row < blocCount; row++) {
      const first = firstSlopes[row], last = first + levels[row] - 1;
      const at = Math.min(first + Math.max(Math.round(this.#held(row)), 1), last);
      const drop = slopes[at - 1] - slopes[at] || (slopes[first] - slopes[last]) / levels[row];
      setStep(row, Math.max(Math.min(weights[row] * drop, 1) || 1, SHORTEST_ROW_STEP));
    }
    // A limit has no gains to go by, so in all it stirs as much as a typical candidate does.
    const typical = mean(loads) || Math.min(mean(own), 1) || 1;
    for (let row = blocCount; row < steps.length; row++) {
      setStep(row, typical / (starts[row + 1] - starts[row] || 1));
    }
    for (let c = 0; c < loads.length; c++) loads[c] = Math.max(loads[c], typical / 100);
  }

  /** Moves each price against how far the shares overserve its row. Returns the rows' surplus. */
  #movePrices(): number {
    const { blocCount, starts, members, floors, levels, weights, firstSlopes, slopes, own } =
      this.program;
    const prices = this.#prices, steps = this.#rowSteps, ahead = this.#ahead, values = this.#values;
    const scale = this.step;
    let surplus = 0, movement = 0;
    values.set(own);
    for (let row = 0; row < prices.length; row++) {
      const start = starts[row], end = starts[row + 1], step = steps[row] * scale;
      const weight = weights[row], first = firstSlopes[row], count = levels[row];
      let held = -floors[row];
      for (let i = start; i < end; i++) held += ahead[members[i]];
      // Climb the levels while the price that would balance there is below the next gain.
      let price = prices[row] - step * held, level = 0, earned = 0, ceiling = Infinity;
      for (; level < count; level++) {
        const gain = weight * slopes[first + level];
        if (price >= gain) break;
        earned += ceiling = gain;
        price += step;
      }
      // A bloc's price is of no use beyond its own gains.
      if (row < blocCount) {
        if (level === 0) price = weight * slopes[first];
        else if (level === count) price = ceiling;
      }
      if (price > ceiling) price = ceiling;
      movement += (price - prices[row]) * (price - prices[row]) / steps[row];
      prices[row] = price;
      surplus += earned - price * (level + floors[row]);
      if (price !== 0) { for (let i = start; i < end; i++) values[members[i]] += price; }
    }
    this.#priceMovement = movement;
    return surplus;
  }

  /** Keeps the step below the longest that the last moves show to be stable, as PDLP does. */
  #adaptStep(): void {
    const { shares, loads } = this;
    let movement = 0, interaction = 0;
    for (let c = 0; c < shares.length; c++) {
      const moved = this.#ahead[c] - shares[c];
      movement += moved * moved * loads[c];
      interaction += moved * (this.#values[c] - this.#lastValues[c]);
    }
    const stable = (movement + this.#priceMovement) /
      (2 * Math.abs(interaction));
    if (stable > 0) {
      this.step = Math.min(STEP_MARGIN * stable, STEP_GROWTH * this.step, LONGEST_STEP);
    }
  }

  /** Moves the shares along the values, less the price of a seat at which they fill the seats. */
  #moveShares(): void {
    const { shares, loads } = this, values = this.#values, scale = this.step;
    let low = Infinity, high = -Infinity, price = this.#seatPrice;
    for (let c = 0; c < shares.length; c++) {
      low = Math.min(low, values[c] + (shares[c] - 1) * loads[c] / scale);
      high = Math.max(high, values[c] + shares[c] * loads[c] / scale);
    }
    // The total is piecewise linear in the price, so Newton's method ends in a few rounds.
    for (let round = 0; round < 60; round++) {
      if (!(price > low && price < high)) price = (low + high) / 2;
      let excess = -this.program.seats, slope = 0;
      for (let c = 0; c < shares.length; c++) {
        const rate = scale / loads[c], share = shares[c] + rate * (values[c] - price);
        if (share >= 1) excess++;
        else if (share > 0) {
          excess += share;
          slope += rate;
        }
      }
      if (Math.abs(excess) < 1e-11) break;
      if (excess > 0) low = price;
      else high = price;
      price = round < 59 ? price + excess / slope : low;
    }
    this.#seatPrice = price;
    for (let c = 0; c < shares.length; c++) {
      const share = Math.min(Math.max(shares[c] + scale / loads[c] * (values[c] - price), 0), 1);
      this.#ahead[c] = 2 * share - shares[c];
      shares[c] = share;
    }
  }
}
