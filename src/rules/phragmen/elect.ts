// Elects by Phragmén's sequential rule.

import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { electInRounds } from "../rounds/elect.ts";
import { electorateOf } from "../rounds/electorate.ts";
import { Setup } from "../rounds/setup.ts";
import type { PhragmenRule } from "../rule.ts";
import { Loads } from "./loads.ts";

export function electByPhragmen(contest: Contest<PhragmenRule>): Promise<Decision> {
  const { model, electorate } = electorateOf(contest);
  const setup = new Setup(model, { electorate });
  return electInRounds(setup, () => new Loads(electorate));
}
