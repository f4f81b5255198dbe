// A contest's seats, budget and limits on groups as rows of whole numbers.

import { gcd, lcm } from "../../election/integers.ts";
import { Rational } from "../../election/rational.ts";
import { BARRED, type Fixing } from "../../structure/restrict.ts";
import { type Row, seatsRow } from "../../structure/rows.ts";
import type { Contest } from "../contest.ts";

type Terms = Pick<Contest, "election" | "k" | "budget" | "fixing" | "limits">;

/** The budget or else the seats come first. A plain committee needs no rows. */
export function rowsOfContest({ election, k, budget, fixing, limits }: Terms): Row[] | undefined {
  if (!budget && limits.length === 0) return undefined;
  const { length } = election.candidates, rows: Row[] = [];
  // A barred project may have any cost, such as 999999999, which would spoil the common divisor.
  const costs = budget?.costs.map((cost, c) => fixing?.[c] === BARRED ? Rational.ZERO : cost) ?? [];
  if (budget) rows.push(moneyRow("budget", costs, budget.amount));
  if (!budget || k < length) rows.push(seatsRow(length, budget ? 0 : k, k));
  limits.forEach(({ members, min, max, budget: amount }, i) => {
    const name = `group${i + 1}`, group = new Set(members);
    if (min > 0 || max < Math.min(k, members.length)) {
      const coefficients = election.candidates.map((_, c) => group.has(c) ? 1n : 0n);
      rows.push({ name, coefficients, least: BigInt(min), most: BigInt(max) });
    }
    if (amount) {
      const own = costs.map((cost, c) => group.has(c) ? cost : Rational.ZERO);
      rows.push(moneyRow(`${name}_budget`, own, amount));
    }
  });
  return rows;
}

/** The row counts in the costs' greatest common divisor, so its most can be rounded down. */
function moneyRow(name: string, costs: readonly Rational[], amount: Rational): Row {
  const denominator = costs.reduce((common, cost) => lcm(common, cost.denominator), 1n);
  const whole = costs.map((cost) => cost.numerator * (denominator / cost.denominator));
  const divisor = whole.reduce(gcd, 0n) || 1n;
  return {
    name,
    coefficients: whole.map((cost) => cost / divisor),
    least: 0n,
    most: amount.numerator * denominator / (amount.denominator * divisor),
  };
}

/** The most projects that fit the budget together: the cheapest of those that are not barred. */
export function mostThatFit({ coefficients, most }: Row, fixing: Fixing): number {
  const costs = coefficients.filter((_, c) => fixing[c] !== BARRED)
    .sort((a, b) => a < b ? -1 : a > b ? 1 : 0);
  const count = costs.findIndex((cost) => (most -= cost) < 0n);
  return count < 0 ? costs.length : count;
}
