// Improves the shares and the prices together, in floating point, by the primal-dual method of
// Chambolle and Pock, balanced as in PDLP (Applegate and others 2021). It works on changes to the exact
// prices, in units of the gap, so that each round adds digits to those of the round before.

import { ratio } from "../../election/integers.ts";
import type { Steps } from "../stepwise.ts";
import type { Prices } from "./prices.ts";
import type { Program } from "./program.ts";

const STEPS_BETWEEN_BALANCING = 50;
/** A larger excess or margin counts as this one. Either is far more than a round can overcome. */
const LARGEST = 1e12;
/** How closely the shares add up to the seats. */
const TOLERANCE = 1e-11;

const clamp = (value: number, least: number, most: number): number =>
  value < least ? least : value > most ? most : value;

export class PrimalDual {
  /** Each open candidate's share of a seat. */
  readonly shares: Float64Array;
  /** Each voter's change of price. */
  readonly changes: Float64Array;
  /** How far the prices move for each step of the shares. */
  balance: number;
  readonly #program: Program;
  readonly #prices: Prices;
  /** The margins under the changed prices. */
  readonly #values: Float64Array;
  /** Each voter's excesses, from that of their last fixed winner on. NaN until one is needed. */
  readonly #excesses: Float64Array;
  /** The number of open winners at which each voter's price was last found. */
  readonly #levels: Int32Array;
  /** The voters who approve an open candidate, and 1 more than each such candidate has. */
  readonly #voters: Int32Array;
  readonly #degrees: Float64Array;
  /** The common price of a seat, which is nearly the same from one step to the next. */
  #seatPrice = 0;

  constructor(program: Program, prices: Prices, shares: Float64Array, balance: number) {
    const { starts, approvals, margins, seated } = program, voterCount = seated.length;
    this.shares = shares;
    this.changes = new Float64Array(voterCount);
    this.balance = balance;
    this.#program = program;
    this.#prices = prices;
    this.#values = margins.map((margin) => clamp(margin, -LARGEST, LARGEST));
    this.#excesses = new Float64Array(approvals.length + 2 * voterCount).fill(NaN);
    this.#levels = new Int32Array(voterCount);
    this.#voters = Int32Array.from(seated.keys()).filter((v) => starts[v] < starts[v + 1]);
    this.#degrees = new Float64Array(shares.length).fill(1);
    for (const c of approvals) this.#degrees[c]++;
    for (let v = 0; v < voterCount; v++) {
      if (starts[v] === starts[v + 1]) this.changes[v] = this.#changeAt(v, 0, 0);
      else this.#levels[v] = Math.round(countOf(program, shares, v));
    }
  }

  *run(steps: number): Steps {
    const { shares, changes } = this, ahead = new Float64Array(shares.length);
    for (let done = 0; done < steps; done += STEPS_BETWEEN_BALANCING) {
      const oldShares = shares.slice(), oldChanges = changes.slice();
      for (let step = 0; step < STEPS_BETWEEN_BALANCING; step++, yield) {
        ahead.set(shares);
        this.#moveShares();
        for (let c = 0; c < shares.length; c++) ahead[c] = 2 * shares[c] - ahead[c];
        this.#movePrices(ahead);
      }
      this.#rebalance(oldShares, oldChanges);
    }
  }

  /** Steps along the values, less the price of a seat at which the shares add up to the seats. */
  #moveShares(): void {
    const { shares, balance } = this, values = this.#values, degrees = this.#degrees;
    const shareAt = (c: number, price: number): number =>
      clamp(shares[c] + (values[c] - price) / (balance * degrees[c]), 0, 1);
    // Newton's method, within a bracket that it halves whenever a step would leave it.
    let price = this.#seatPrice;
    for (let low = -Infinity, high = Infinity, reach = balance; price > low && price < high;) {
      let surplus = -this.#program.seats, slope = 0;
      for (let c = 0; c < shares.length; c++) {
        const share = shareAt(c, price);
        surplus += share;
        if (share > 0 && share < 1) slope += 1 / (balance * degrees[c]);
      }
      if (Math.abs(surplus) < TOLERANCE) break;
      [low, high] = surplus > 0 ? [price, high] : [low, price];
      const next = price + (slope > 0 ? surplus / slope : Math.sign(surplus) * (reach *= 4));
      if (low < next && next < high) price = next;
      else if (Number.isFinite(low + high)) price = (low + high) / 2;
    }
    this.#seatPrice = price;
    for (let c = 0; c < shares.length; c++) shares[c] = shareAt(c, price);
  }

  /** Moves each price against its voter's count, to where it is a marginal gain (the proximal step). */
  #movePrices(shares: Float64Array): void {
    const program = this.#program, { starts, approvals } = program, { changes, balance } = this;
    const values = this.#values, levels = this.#levels;
    for (const v of this.#voters) {
      const start = starts[v], end = starts[v + 1], step = balance / (end - start);
      const base = changes[v] - step * countOf(program, shares, v);
      let level = levels[v];
      while (level < end - start && base + step * (level + 1) <= this.#excess(v, level)) level++;
      while (level > 0 && base + step * (level - 1) >= this.#excess(v, level - 1)) level--;
      levels[v] = level;
      const change = this.#changeAt(v, level, base + step * level), moved = change - changes[v];
      if (moved === 0) continue;
      changes[v] = change;
      for (let i = start; i < end; i++) values[approvals[i]] += moved;
    }
  }

  /** The change nearest to `wanted` that leaves the price between the last gain and the next. */
  #changeAt(v: number, level: number, wanted: number): number {
    return clamp(wanted, this.#excess(v, level), this.#excess(v, level - 1));
  }

  #excess(v: number, level: number): number {
    const { starts, seated, unit } = this.#program, index = starts[v] + 2 * v + level + 1;
    if (Number.isNaN(this.#excesses[index])) {
      // No count lies beyond the two ends, so there the price is free.
      const count = seated[v] + level;
      this.#excesses[index] = count < 0
        ? LARGEST
        : count >= this.#prices.mostWinnersOf(v)
        ? -LARGEST
        : clamp(ratio(this.#prices.excess(v, count), unit), -LARGEST, LARGEST);
    }
    return this.#excesses[index];
  }

  /** Moves the balance toward the ratio of the distances that the prices and the shares have gone. */
  #rebalance(oldShares: Float64Array, oldChanges: Float64Array): void {
    const { shares, changes, balance } = this, { starts } = this.#program;
    let primal = 0, dual = 0;
    shares.forEach((share, c) => primal += this.#degrees[c] * (share - oldShares[c]) ** 2);
    for (const v of this.#voters) {
      dual += (starts[v + 1] - starts[v]) * (changes[v] - oldChanges[v]) ** 2;
    }
    if (primal + dual === 0) return;
    this.balance = Math.sqrt(balance * clamp(Math.sqrt(dual / primal), balance / 4, 4 * balance));
  }
}

function countOf({ starts, approvals }: Program, shares: Float64Array, v: number): number {
  let count = 0;
  for (let i = starts[v], end = starts[v + 1]; i < end; i++) count += shares[approvals[i]];
  return count;
}
