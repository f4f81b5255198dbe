// Elects by a sequential Thiele rule.

import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { modelOf } from "../model.ts";
import { electInRounds } from "../rounds/elect.ts";
import type { SequentialRule } from "../rule.ts";
import { MarginalScore } from "./marginal_score.ts";

export function electSequential(contest: Contest<SequentialRule>): Promise<Decision> {
  const { election, rule, k } = contest, drops = rule.action === "drop";
  const model = modelOf(contest, drops ? election.candidates.length : k);
  return electInRounds(model, () => new MarginalScore(model, drops), drops);
}
