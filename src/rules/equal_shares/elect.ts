// Elects by the Method of Equal Shares, with one of its completions.

import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { approvalsOf, byPoints, pointTableOf } from "../greedy/points.ts";
import { Loads } from "../phragmen/loads.ts";
import type { Criterion } from "../rounds/criterion.ts";
import { electInRounds } from "../rounds/elect.ts";
import { electorateOf } from "../rounds/electorate.ts";
import { Setup } from "../rounds/setup.ts";
import type { EqualSharesRule } from "../rule.ts";
import { raisesShares } from "../settings.ts";
import { electByAdd1 } from "./add1.ts";
import { compareWithGreedy } from "./comparison.ts";
import { electByIncrement } from "./increment.ts";
import { byUtility, Prices } from "./prices.ts";
import { Shares } from "./shares.ts";

export async function electByEqualShares(contest: Contest<EqualSharesRule>): Promise<Decision> {
  const decision = await countShares(contest);
  const compares = contest.rule.settings?.officialRule?.comparesWithGreedy;
  return compares ? await compareWithGreedy(contest, decision) : decision;
}

function countShares(contest: Contest<EqualSharesRule>): Promise<Decision> {
  const { model, electorate } = electorateOf(contest), { completion } = contest.rule;
  if (completion === "increment") return electByIncrement(model, electorate);
  const table = completion !== "greedy" && completion !== "add1u"
    ? undefined
    : contest.budget
    ? pointTableOf(model, electorate)
    : approvalsOf(electorate);
  const setup = new Setup(model, {
    electorate,
    points: table?.points,
    spendsSeats: completion === "none" || raisesShares(completion),
  });
  const criterionFor = (shares: Shares): Criterion => {
    const complete = completion === "phragmen"
      ? () => new Loads(electorate, shares)
      : table && (() => byPoints(setup, table));
    return byUtility(setup, new Prices(electorate, shares, complete));
  };
  if (raisesShares(completion)) return electByAdd1(setup, electorate, criterionFor);
  const share = { numerator: setup.funds.amount, denominator: electorate.totalWeight || 1n };
  return electInRounds(setup, () => criterionFor(new Shares(electorate, share)));
}
