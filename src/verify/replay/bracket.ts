// Equal Shares for a whole range of shares at once, and quickly.
//
// Two counts run side by side. The low one starts from the least share, and rounds everything
// against the voters. The high one starts from the greatest, and rounds in their favour. More money
// means a lower price and so more money left. So as long as the winners are the same, the true money
// and prices under any share in the range lie between those of the two counts. A round's winner is
// certain if their price in the low count beats every rival's in the high one.
//
// All amounts here are whole numbers below 2^53, with which doubles are exact.

import { bitLength } from "../../election/integers.ts";
import type { Electorate } from "./electorate.ts";
import { excess, type Fraction, Line } from "./line.ts";
import { priceKey } from "./spending.ts";
import { Tally } from "./tally.ts";

/** Weights are scaled down to so many bits in all, and all the voters' money up to so many. */
const WEIGHT_BITS = 24, MONEY_BITS = 49;

/** A fraction times 2^shift, rounded down or up. */
function scaled([numerator, denominator]: Fraction, shift: number, up: boolean): number {
  const top = numerator << BigInt(Math.max(shift, 0));
  const bottom = denominator << BigInt(Math.max(-shift, 0));
  return Number((up ? top + bottom - 1n : top) / bottom);
}

/** One of the two counts. */
class RoundedSpending {
  readonly #isHigh: boolean;
  readonly #supporters: Electorate["supporters"];
  readonly #weights: Float64Array;
  readonly #weightShift: number;
  readonly #money: Float64Array;
  /** For each candidate, the last price that was tried, rounded up. */
  readonly #parts: Float64Array;
  #costs: readonly number[] = [];

  constructor({ claim, supporters, total }: Electorate, isHigh: boolean) {
    const shift = this.#weightShift = Math.min(WEIGHT_BITS - bitLength(total), 0);
    this.#isHigh = isHigh;
    this.#supporters = supporters;
    this.#weights = Float64Array.from(claim.blocs, (b) => scaled([b.weight, 1n], shift, isHigh));
    this.#money = new Float64Array(claim.blocs.length);
    this.#parts = new Float64Array(supporters.length);
  }

  /** Begins a count in which a coin is 2^shift units. */
  begin(share: Fraction, costs: readonly bigint[], shift: number): void {
    this.#money.fill(scaled(share, shift - this.#weightShift, this.#isHigh));
    this.#parts.fill(0);
    this.#costs = costs.map((cost) => scaled([cost, 1n], shift, !this.#isHigh));
  }

  /** What the supporters who can pay the price owe between them, and their weight. */
  priceOf(c: number): Fraction | undefined {
    const blocs = this.#supporters[c], weights = this.#weights, money = this.#money;
    // Whoever could not pay an earlier figure cannot pay the price, which only rises.
    for (let part = this.#parts[c];;) {
      let owed = this.#costs[c], weight = 0, least = Infinity;
      for (let i = 0; i < blocs.length; i++) {
        // This avoids a branch on who is poor, which the processor could not predict.
        const held = money[blocs[i]], size = weights[blocs[i]], poor = Number(held < part);
        owed -= poor * size * held;
        weight += (1 - poor) * size;
        if (held + poor * Number.MAX_VALUE < least) least = held + poor * Number.MAX_VALUE;
      }
      if (weight === 0) return undefined;
      part = this.#parts[c] = Math.ceil(owed / weight);
      if (least >= part) return [BigInt(owed), BigInt(weight)];
    }
  }

  pay(c: number, price: Fraction): void {
    const money = this.#money, amount = scaled(price, 0, !this.#isHigh);
    for (const b of this.#supporters[c]) money[b] = Number(money[b] > amount) * (money[b] - amount);
  }
}

export class Bracket {
  readonly #voters: Electorate;
  readonly #low: RoundedSpending;
  readonly #high: RoundedSpending;

  constructor(voters: Electorate) {
    this.#voters = voters;
    this.#low = new RoundedSpending(voters, false);
    this.#high = new RoundedSpending(voters, true);
  }

  /**
   * The count that every share from `least` to `most` gives, without its rounds' values. There is
   * none if the two counts cannot show that it is the same for all.
   */
  count(least: Fraction, most: Fraction): Tally | undefined {
    const { claim, total } = this.#voters, low = this.#low, high = this.#high;
    // Rounding up adds to each bloc's weight, and so many blocs would add too much.
    if (claim.blocs.length > 2 ** WEIGHT_BITS) return undefined;
    const tally = new Tally(claim);
    const shift = MONEY_BITS - bitLength(most[0] * total) + bitLength(most[1]);
    low.begin(least, tally.costs, shift);
    high.begin(most, tally.costs, shift);
    const line = new Line(tally.waiting, (c) => {
      const price = tally.allows(c) ? high.priceOf(c) : undefined;
      return price && priceKey(tally, c, price);
    });
    for (let winner; !tally.isStopped && (winner = line.takeFirst());) {
      const { candidate: c, place } = winner, price = low.priceOf(c);
      if (!price) return undefined;
      const worst = priceKey(tally, c, price), rival = line.first(worst);
      if (rival && (excess(rival.key, worst) < 0n || rival.place < place)) return undefined;
      if (rival) tally.tiedRounds++;
      low.pay(c, price);
      high.pay(c, high.priceOf(c)!);
      if (tally.fits(c)) tally.settle(c);
      else tally.isStopped = true;
    }
    return tally;
  }
}
