// Elects by falling points.

import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { electInRounds } from "../rounds/elect.ts";
import { electorateOf } from "../rounds/electorate.ts";
import { Setup } from "../rounds/setup.ts";
import type { GreedyRule } from "../rule.ts";
import { byPoints, pointTableOf } from "./points.ts";

export function electGreedily(contest: Contest<GreedyRule>): Promise<Decision> {
  const { model, electorate } = electorateOf(contest);
  const table = pointTableOf(model, electorate), { points } = table;
  const isEligible = (c: number): boolean => points[c] > 0n;
  const setup = new Setup(model, { electorate, points, isEligible });
  return electInRounds(setup, () => byPoints(setup, table, !contest.rule.skips));
}
