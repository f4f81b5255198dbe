// Elects by a sequential Thiele rule.

import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { modelOf } from "../model.ts";
import { electInRounds } from "../rounds/elect.ts";
import { PerCost } from "../rounds/per_cost.ts";
import { Setup } from "../rounds/setup.ts";
import type { SequentialRule } from "../rule.ts";
import { MarginalScore } from "./marginal_score.ts";

export function electSequential(contest: Contest<SequentialRule>): Promise<Decision> {
  const { election, rule, k, budget } = contest, drops = rule.action === "drop";
  const model = modelOf(contest, drops ? election.candidates.length : k);
  const setup = new Setup(model, { drops });
  return electInRounds(setup, () => {
    const gains = new MarginalScore(model, drops);
    return budget ? new PerCost(gains, setup.funds) : gains;
  });
}
