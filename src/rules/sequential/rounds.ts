// A sequential rule's own outcome, with a record of each round. Ties go to the earliest candidate,
// and in reverse the latest is dropped.

import type { Clock } from "../../solvers/clock.ts";
import { upperBoundFrom } from "../../solvers/greedy.ts";
import { exactSolution, type Solution } from "../../solvers/solver.ts";
import { type Problem, scoreOf } from "../../structure/problem.ts";
import { Count } from "./count.ts";

const MOST_TIED_NAMED = 10;

/** A `Round` in the problem's indices and units. */
export interface Step {
  readonly candidate: number;
  readonly value: bigint;
  readonly ties: number;
  readonly tiedWith: number[];
}

export async function countRounds(
  problem: Problem,
  seats: number,
  drops: boolean,
  clock: Clock,
): Promise<{ solution: Solution; steps: Step[] }> {
  const count = new Count(problem, seats, drops), steps: Step[] = [];
  while (count.roundsLeft > 0 && !(clock.due() && await clock.pause())) {
    const { classes, value } = count.leaders();
    const [candidate, ...tiedWith] = firstInLine(count, classes, MOST_TIED_NAMED + 1);
    const ties = classes.reduce((sum, clones) => sum + count.waiting[clones], -1);
    steps.push({ candidate, value, ties, tiedWith: tiedWith.sort((a, b) => a - b) });
    count.step(classes[0]);
  }
  const finished = count.roundsLeft === 0;
  if (!finished) count.rush();
  const committee = count.committee(), score = scoreOf(problem, committee);
  if (finished) return { solution: exactSolution(committee, score), steps };
  const upperBound = upperBoundFrom({ ...problem, seats }, committee);
  return { solution: { committee, score, upperBound, status: "stopped" }, steps };
}

/** The first waiting members of the classes, in the order of the tie-break. */
function firstInLine(count: Count, classes: readonly number[], most: number): number[] {
  const line: number[] = [];
  for (const clones of classes.slice(0, most)) {
    const waiting = Math.min(count.waiting[clones], most);
    for (let skipped = 0; skipped < waiting; skipped++) line.push(count.nextOf(clones, skipped));
  }
  return line.sort((a, b) => count.drops ? b - a : a - b).slice(0, most);
}
