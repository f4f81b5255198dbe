// Loads the file of a reference rule, and counts or scores by it.

import { InputError } from "../../election/errors.ts";
import type { Contest } from "../contest.ts";
import type { Decision, Outcome } from "../decision.ts";
import type { ReferenceRule } from "../rule.ts";
import type { ReferenceName } from "./rules.ts";

/** What the file of a reference rule exports. */
export interface ReferenceCount {
  elect(contest: Contest<ReferenceRule>): Promise<Decision>;
  /** Under a rule that maximises a score of its own, the score of any committee of k. */
  scoresOf?(contest: Contest, committee: readonly number[]): Pick<Outcome, "score" | "scores">;
}

const FILES: Record<ReferenceName, () => Promise<ReferenceCount>> = {
  "monroe": () => import("./monroe.ts"),
  "greedy-monroe": () => import("./greedy_monroe.ts"),
  "minimaxav": () => import("./minimaxav.ts"),
  "lexminimaxav": () => import("./lexminimaxav.ts"),
  "maximin-support": () => import("./maximin_support.ts"),
  "eph": () => import("./eph.ts"),
  "gjcr": () => import("./gjcr.ts"),
};

/** Importing a file again takes longer than a small count. */
const loaded: Record<string, Promise<ReferenceCount>> = {};

export function loadCount({ name }: ReferenceRule): Promise<ReferenceCount> {
  return loaded[name] ??= FILES[name as ReferenceName]();
}

export async function electByReference(contest: Contest<ReferenceRule>): Promise<Decision> {
  const { election, rule } = contest;
  if (election.table.sequences) {
    throw new InputError(
      `some voters have a sequence of their own, but ${rule.name} has no sequence for theirs ` +
        "to replace; choose a Thiele rule, such as pav",
    );
  }
  return await (await loadCount(rule)).elect(contest);
}
