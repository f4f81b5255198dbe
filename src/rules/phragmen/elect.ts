// Elects by Phragmén's sequential rule.

import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { electInRounds } from "../rounds/elect.ts";
import type { PhragmenRule } from "../rule.ts";
import { electorateOf } from "./electorate.ts";
import { Loads } from "./loads.ts";

export function electByPhragmen(contest: Contest<PhragmenRule>): Promise<Decision> {
  const { model, electorate } = electorateOf(contest);
  return electInRounds(model, () => new Loads(electorate));
}
