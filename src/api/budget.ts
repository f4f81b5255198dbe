// Whether a count spends a budget, and which projects its terms rule out from the start.

import { costsOf, statedBudgetOf, statesBudget } from "../election/costs.ts";
import type { Election } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import { parseAmount } from "../election/money.ts";
import { type Numeric, Rational } from "../election/rational.ts";
import type { BarredProject, Budget } from "../rules/budget.ts";
import { supportOf } from "./support.ts";
import type { OfficialAgreement, SearchOptions } from "./types.ts";

type SizeOptions = Pick<SearchOptions, "k" | "budget">;

/** The election's own budget counts only where no committee size is stated. */
export function spendsBudget(election: Election, { k, budget }: SizeOptions): boolean {
  return budget !== undefined ||
    Boolean(election) && statesBudget(election) && (k ?? election.k) === undefined;
}

/** The budget to spend, or nothing if the count fills the seats of a committee. */
export function budgetOf(election: Election, options: SizeOptions): Budget | undefined {
  if (!election?.table || !spendsBudget(election, options)) return undefined;
  const { budget = "file" } = options;
  const amount = budget === "file" ? statedBudgetOf(election) : parseAmount(budget);
  if (!amount) throw new InputError("the election states no budget: give the amount to spend");
  return { amount, costs: costsOf(election) };
}

/** Each candidate's points: those that the ballots gave, or else the weight that approves them. */
export function pointsOf(election: Election): Rational[] {
  const support = supportOf(election);
  return election.candidates.map(({ points }, c) => points ?? support[c].weight);
}

/** For each candidate, the reason why they are barred before the count, if there is one. */
export function reasonsToBar(
  election: Election,
  budget: Budget | undefined,
  threshold: Numeric | undefined,
): (BarredProject["reason"] | undefined)[] {
  const least = threshold === undefined ? undefined : Rational.from(threshold);
  if (!budget && !least) return [];
  const withdrawn = new Set(election.official?.withdrawn), points = least && pointsOf(election);
  return election.candidates.map(({ id }, c) => {
    if (budget && withdrawn.has(id)) return "withdrawn";
    if (budget && budget.costs[c].compare(budget.amount) > 0) return "cost";
    return points && points[c].compare(least) < 0 ? "threshold" : undefined;
  });
}

/** Compares the funded projects with the winners that the file records, if it records any. */
export function agreementOf(
  { candidates, official }: Election,
  funded: readonly string[],
): OfficialAgreement | undefined {
  if (!official?.winners) return undefined;
  const ids = candidates.map(({ id }) => id);
  const announced = new Set(official.winners), counted = new Set(funded);
  const missing = ids.filter((id) => announced.has(id) && !counted.has(id));
  const extra = ids.filter((id) => counted.has(id) && !announced.has(id));
  return { agrees: missing.length + extra.length === 0, missing, extra };
}
