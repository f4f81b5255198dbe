// The criterion of the Method of Equal Shares (Peters and Skowron). A candidate's
// price is the least at which their supporters raise the cost, if each pays the price for each unit
// of weight, or all that they have.
//
// The supporters who pay all that they have are called poor, and the others rich. If any set of
// them pays all that it has, what the others must then pay is a lower bound on the price. So the
// price is found from below, by Newton's method: take as poor those who cannot pay the last bound,
// and work out the next, until the poor stay the same.

import type { Steps } from "../../solvers/stepwise.ts";
import { type Electorate, perUnitOfWeight, weightOf } from "../rounds/electorate.ts";
import type { Criterion, Fraction, Key, Payments } from "../rounds/criterion.ts";
import { PerCost } from "../rounds/per_cost.ts";
import type { Setup } from "../rounds/setup.ts";
import type { Price, Shares } from "./shares.ts";

/** The order of Equal Shares: by price, which under the utility `cost` is divided by the cost. */
export function byUtility({ model, funds }: Setup, prices: Criterion): Criterion {
  const { budget, rule } = model.contest;
  return budget && rule.utility === "cost" ? new PerCost(prices, funds) : prices;
}

export class Prices implements Criterion, Payments {
  readonly measure = "price";
  readonly dependsOnOrder = true;
  readonly boundsAreExact = false;
  /** Only raised shares can buy more than the budget, and a count that does so is discarded. */
  readonly stops = true;
  readonly payments: Payments = this;
  readonly completion?: () => Criterion;
  readonly #electorate: Electorate;
  readonly #shares: Shares;

  constructor(electorate: Electorate, shares: Shares, completion?: () => Criterion) {
    this.#electorate = electorate;
    this.#shares = shares;
    this.completion = completion;
  }

  bound(c: number, known: number, enough: number = Infinity): number {
    const { supporters: { starts, voters }, estimates: weights, roundoff } = this.#electorate;
    const shares = this.#shares.ceilings, cost = this.#electorate.costEstimates[c];
    if (starts[c] === starts[c + 1]) return Infinity;
    if (roundoff === Infinity || cost === 0) return 0;
    for (let bound = known;;) {
      const poorUpTo = Math.max(bound, 0);
      let money = 0, rich = 0, leastOfRich = Infinity;
      for (let i = starts[c], end = starts[c + 1]; i < end; i++) {
        const v = voters[i], held = shares[v];
        if (held <= poorUpTo) money += weights[v] * held;
        else {
          rich += weights[v];
          if (held < leastOfRich) leastOfRich = held;
        }
      }
      const lacking = cost - money - roundoff * (cost + money);
      if (rich === 0) return lacking > 0 ? Infinity : bound;
      bound = Math.max(bound, lacking / rich);
      if (bound < leastOfRich || bound > enough) return bound;
    }
  }

  *key(c: number, bound: number): Steps<Price | undefined> {
    const { funds: { costs } } = this.#electorate, shares = this.#shares, { prices } = shares;
    if (costs[c] === 0n) return prices.share(0n, 1n);
    let { poor, rich } = this.#splitAt(c, Math.max(bound, 0));
    for (let lacking = costs[c] * prices.denominator; rich.length > 0;) {
      if (poor.length > 0) lacking -= shares.moneyOf(poor);
      const price = prices.share(lacking, weightOf(this.#electorate, rich));
      const split = yield* shares.split(rich, price);
      if (split.poor.length === 0) return split.spared ? { ...price, spared: split.spared } : price;
      ({ poor, rich } = split);
    }
  }

  /** The supporters who have some money, by whether it is surely no more than `most`. */
  #splitAt(c: number, most: number): { poor: number[]; rich: number[] } {
    const { starts, voters } = this.#electorate.supporters, { ceilings } = this.#shares;
    const poor: number[] = [], rich: number[] = [];
    for (let i = starts[c], end = starts[c + 1]; i < end; i++) {
      const v = voters[i];
      if (ceilings[v] > most) rich.push(v);
      else if (ceilings[v] > 0) poor.push(v);
    }
    return { poor, rich };
  }

  roundValue(key: Key): Fraction {
    return perUnitOfWeight(this.#electorate, key);
  }

  heldFor(c: number): Fraction {
    const { supporters: { starts, voters }, funds } = this.#electorate, shares = this.#shares;
    const money = shares.moneyOf(voters.subarray(starts[c], starts[c + 1]));
    return { numerator: money, denominator: shares.denominator * funds.scale };
  }

  *paidBy(c: number, winner: number, price: Key): Steps<Fraction> {
    const electorate = this.#electorate, shares = this.#shares;
    const { poor, rich } = yield* shares.split(commonSupporters(electorate, c, winner), price);
    // A price's denominator is a multiple of that of the money which it was worked out from.
    const numerator = shares.moneyOf(poor) * (price.denominator / shares.denominator) +
      price.numerator * weightOf(electorate, rich);
    return { numerator, denominator: price.denominator * electorate.funds.scale };
  }

  step(c: number, key: Price): void {
    this.#shares.pay(c, key);
  }

  undo(c: number): void {
    this.#shares.refund(c);
  }

  /** A voter's part stays if they have nothing, or enough to pay the full price every time. */
  changesWithin(voter: number, steps: number, { numerator, denominator, ceiling }: Key): boolean {
    const times = steps + 1;
    const all = { numerator: numerator * BigInt(times), denominator, ceiling: ceiling * times };
    return this.#shares.ceilings[voter] > 0 &&
      (this.#electorate.roundoff === Infinity || this.#shares.compare(voter, all) < 0);
  }
}

function commonSupporters({ supporters }: Electorate, a: number, b: number): number[] {
  const { starts, voters } = supporters, common: number[] = [];
  for (let i = starts[a], j = starts[b]; i < starts[a + 1] && j < starts[b + 1];) {
    const v = voters[i], w = voters[j];
    if (v === w) common.push(v);
    i += Number(v <= w);
    j += Number(w <= v);
  }
  return common;
}
