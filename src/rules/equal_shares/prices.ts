// The criterion of the Method of Equal Shares (Peters and Skowron). A seat costs 1. A candidate's
// price is the least at which their supporters raise that, if each pays the price for each unit of
// weight, or all that they have.
//
// Call the supporters who pay all they have poor. Whoever is taken for poor, what the rest would
// then have to pay is no more than the price. So taking those who cannot pay the last such figure,
// over and over, climbs to the price from below, as Newton's method does.

import type { Rational } from "../../election/rational.ts";
import { type Electorate, perUnitOfWeight } from "../phragmen/electorate.ts";
import type { Cost, Criterion } from "../rounds/criterion.ts";
import type { Budgets } from "./budgets.ts";

export class Prices implements Criterion {
  readonly measure = "price";
  readonly dependsOnOrder = true;
  readonly boundsAreExact = false;
  readonly completion?: () => Criterion;
  readonly #electorate: Electorate;
  readonly #budgets: Budgets;

  constructor(electorate: Electorate, budgets: Budgets, completion?: () => Criterion) {
    this.#electorate = electorate;
    this.#budgets = budgets;
    this.completion = completion;
  }

  bound(c: number, known: number): number {
    const { supporters: { starts, voters }, estimates: weights, roundoff } = this.#electorate;
    const budgets = this.#budgets.ceilings;
    for (let bound = known;;) {
      const poorUpTo = Math.max(bound, 0);
      let money = 0, rich = 0, leastOfRich = Infinity;
      for (let i = starts[c], end = starts[c + 1]; i < end; i++) {
        const v = voters[i], budget = budgets[v];
        if (budget <= poorUpTo) money += weights[v] * budget;
        else {
          rich += weights[v];
          if (budget < leastOfRich) leastOfRich = budget;
        }
      }
      const lacking = 1 - money - roundoff * (1 + money);
      if (rich === 0) return lacking > 0 ? Infinity : bound;
      bound = Math.max(bound, lacking / rich);
      if (bound < leastOfRich) return bound;
    }
  }

  cost(c: number, bound: number): Cost | undefined {
    const { supporters: { starts, voters }, weights, zero } = this.#electorate;
    const budgets = this.#budgets, { ceilings, prices } = budgets, poorUpTo = Math.max(bound, 0);
    let poor: number[] = [], rich: number[] = [], lacking = prices.denominator;
    for (let i = starts[c], end = starts[c + 1]; i < end; i++) {
      const v = voters[i];
      if (ceilings[v] > poorUpTo) rich.push(v);
      else if (ceilings[v] > 0) poor.push(v);
    }
    while (rich.length > 0) {
      let weight = zero;
      for (const v of rich) weight += weights[v];
      if (poor.length > 0) lacking -= budgets.moneyOf(poor);
      const price = prices.share(lacking, BigInt(weight));
      const isPoor = (v: number): boolean => budgets.compare(v, price) < 0;
      if (!rich.some(isPoor)) return price;
      [poor, rich] = [rich.filter(isPoor), rich.filter((v) => !isPoor(v))];
    }
  }

  roundValue(cost: Cost): Rational {
    return perUnitOfWeight(this.#electorate, cost);
  }

  step(c: number, cost: Cost): void {
    this.#budgets.pay(c, cost);
  }

  undo(): void {
    this.#budgets.refund();
  }

  /** A voter's part stays if they have nothing, or enough to pay the full price every time. */
  changesWithin(voter: number, steps: number, { numerator, denominator, ceiling }: Cost): boolean {
    const times = steps + 1;
    const all = { numerator: numerator * BigInt(times), denominator, ceiling: ceiling * times };
    return this.#budgets.ceilings[voter] > 0 && this.#budgets.compare(voter, all) < 0;
  }
}
