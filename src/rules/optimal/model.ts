// The model of a rule that maximises a score.

import type { Contest } from "../contest.ts";
import { type Model, modelOf } from "../model.ts";

export function searchModelOf(contest: Contest): Model {
  return modelOf(contest);
}
