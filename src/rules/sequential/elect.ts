// Elects by a sequential rule.

import { idsOf } from "../../election/candidates.ts";
import { readScore } from "../scoring.ts";
import { progressOf } from "../../api/outcome.ts";
import { needsTies, type Task, type Verdict } from "../contest.ts";
import { lookIntoTies } from "../../ties/questions.ts";
import type { Round } from "../../api/types.ts";
import { countRounds } from "./rounds.ts";
import { sequentialTies } from "./sequential_ties.ts";

export async function electSequential(task: Task): Promise<Verdict> {
  const { election, options, prepared, reduction, seats, clock } = task;
  const { problem, candidates, offset } = reduction, drops = prepared.rule.method === "drop";
  const start = performance.now();
  const { solution, steps } = await countRounds(problem, seats, drops, clock);
  const rounds = steps.map(({ candidate, value, ties, tiedWith }): Round => ({
    action: drops ? "drop" : "add",
    candidate: election.candidates[candidates[candidate]].id,
    value: readScore(prepared, value),
    ties,
    tiedWith: idsOf(election, tiedWith.map((c) => candidates[c])),
  }));
  if (!needsTies(options) && !options.uniqueness) return { solution, rounds };

  const report = progressOf("ties", prepared, options, offset), { committee, score } = solution;
  const ties = solution.status === "stopped"
    ? undefined
    : sequentialTies(problem, committee, drops, () => report?.(score, score));
  const seconds = (performance.now() - start) / 1000;
  const findings = await lookIntoTies(ties, reduction, options, clock, seconds);
  return { solution, rounds, findings };
}
