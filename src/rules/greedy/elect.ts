// Elects by falling points.

import { InputError } from "../../election/errors.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import type { GreedyRule } from "../rule.ts";

export function electGreedily({ rule }: Contest<GreedyRule>): Promise<Decision> {
  throw new InputError(`${rule.name} cannot be counted yet`);
}
