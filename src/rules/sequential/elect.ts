// Elects by a sequential Thiele rule.

import { idsOf } from "../../election/candidates.ts";
import { lookIntoTies } from "../../ties/questions.ts";
import { needsTies } from "../../ties/report.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { decisionOf, modelOf, progressOf } from "../model.ts";
import type { Round } from "../round.ts";
import type { SequentialRule } from "../rule.ts";
import { readScore } from "../scoring.ts";
import { countRounds } from "./rounds.ts";
import { sequentialTies } from "./sequential_ties.ts";

export async function electSequential(contest: Contest<SequentialRule>): Promise<Decision> {
  const { election, rule: { action }, k, options, clock } = contest, drops = action === "drop";
  const model = modelOf(contest, drops ? election.candidates.length : k);
  const { prepared, reduction } = model, { problem, candidates, seated } = reduction;
  const start = performance.now();
  const { solution, steps } = await countRounds(problem, k - seated.length, drops, clock);
  const rounds = steps.map(({ candidate, value, ties, tiedWith }): Round => ({
    action,
    candidate: election.candidates[candidates[candidate]].id,
    value: readScore(prepared, value),
    ties,
    tiedWith: idsOf(election, tiedWith.map((c) => candidates[c])),
  }));
  if (!needsTies(options) && !options.uniqueness) {
    return { ...decisionOf(model, solution, "sequential"), rounds };
  }

  const report = progressOf("ties", model), { committee, score } = solution;
  const ties = solution.status === "stopped"
    ? undefined
    : sequentialTies(problem, committee, drops, () => report?.(score, score));
  const seconds = (performance.now() - start) / 1000;
  const findings = await lookIntoTies(ties, reduction, options, clock, seconds);
  return { ...decisionOf(model, solution, "sequential", findings), rounds };
}
