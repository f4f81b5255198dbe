// Elects by the Method of Equal Shares, with one of its completions.

import { Rational } from "../../election/rational.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import type { Model } from "../model.ts";
import { Approvals } from "../phragmen/approvals.ts";
import { type Electorate, electorateOf } from "../phragmen/electorate.ts";
import { Loads } from "../phragmen/loads.ts";
import type { Criterion } from "../rounds/criterion.ts";
import { electInRounds } from "../rounds/elect.ts";
import type { EqualSharesRule } from "../rule.ts";
import { Budgets } from "./budgets.ts";
import { findBudget } from "./increment.ts";
import { Prices } from "./prices.ts";

export function electByEqualShares(contest: Contest<EqualSharesRule>): Promise<Decision> {
  const { model, electorate } = electorateOf(contest), { completion } = contest.rule;
  if (completion === "increment") return electByIncrement(model, electorate);
  return electInRounds(model, () => {
    const budgets = new Budgets(electorate, BigInt(contest.k));
    const complete = (): Criterion =>
      completion === "greedy" ? new Approvals(electorate) : new Loads(electorate, budgets);
    return new Prices(electorate, budgets, complete);
  });
}

async function electByIncrement(model: Model, electorate: Electorate): Promise<Decision> {
  const { contest } = model, increment = await findBudget(electorate, contest.k, contest.clock);
  const newCriterion = (): Criterion =>
    increment
      ? new Prices(electorate, new Budgets(electorate, increment.budget))
      : new Approvals(electorate);
  const withoutTies = { ...model, contest: { ...contest, options: {} } };
  // A clock that stopped the search stops this count before its first round.
  const decision = await electInRounds(withoutTies, newCriterion);
  const finished = decision.status === "exact";
  if (increment && finished) decision.budget = new Rational(increment.budget);
  if (contest.options.uniqueness) {
    // Without a tie in any round, no way of breaking ties could give another committee.
    const unique = finished && !increment?.tied && decision.rounds!.every(({ ties }) => ties === 0);
    decision.uniqueness = { unique: unique || null, contested: [], complete: unique };
  }
  return decision;
}
