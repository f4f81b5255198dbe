// The money of a count in whole numbers. A committee is the case where every seat costs 1.

import { lcm } from "../../election/integers.ts";
import { Rational } from "../../election/rational.ts";
import { costOf } from "../budget.ts";
import type { Model } from "../model.ts";

export interface Funds {
  /** What the candidates who were seated in advance have left over. */
  readonly amount: bigint;
  /** The cost of each candidate of the reduced problem. */
  readonly costs: readonly bigint[];
  /** How many of these units make 1 in the election's currency. */
  readonly scale: bigint;
}

export function fundsOf({ contest: { budget, k }, reduction }: Model): Funds {
  const { candidates, seated } = reduction;
  if (!budget) {
    return { amount: BigInt(k - seated.length), costs: candidates.map(() => 1n), scale: 1n };
  }
  const amount = budget.amount.subtract(costOf(budget, seated));
  const costs = candidates.map((c) => budget.costs[c]);
  const scale = costs.reduce((common, cost) => lcm(common, cost.denominator), amount.denominator);
  const whole = (each: Rational): bigint => each.numerator * (scale / each.denominator);
  return { amount: whole(amount), costs: costs.map(whole), scale };
}

export function inCurrency({ scale }: Funds, amount: bigint): Rational {
  return new Rational(amount, scale);
}
