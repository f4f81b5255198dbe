// Elects by a rule with several criteria. A named algorithm gets them packed into one score, while
// `auto` may take them one at a time.

import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { electOptimal, electWith, withDefeats } from "../optimal/elect.ts";
import { searchModelOf } from "../optimal/model.ts";
import type { TieredRule } from "../rule.ts";
import { stagedSolver } from "./staged_solver.ts";

export async function electByTiers(contest: Contest<TieredRule>): Promise<Decision> {
  const { algorithm = "auto" } = contest.options;
  if (algorithm !== "auto") return electOptimal(contest);
  const model = searchModelOf(contest);
  return withDefeats(contest, await electWith(stagedSolver(model), model), electByTiers);
}
