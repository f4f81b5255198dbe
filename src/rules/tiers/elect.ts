// Elects by a rule with several criteria.

import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { electOptimal } from "../optimal/elect.ts";
import type { TieredRule } from "../rule.ts";

export function electByTiers(contest: Contest<TieredRule>): Promise<Decision> {
  return electOptimal(contest);
}
