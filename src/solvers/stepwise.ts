// Runs an algorithm that has no committee to show until it ends. If it is stopped, or the question
// is only whether a score can be reached, it returns the greedy committee and its bound.

import { type Problem, scoreOf } from "../structure/problem.ts";
import type { Clock } from "./clock.ts";
import { greedySolution } from "./greedy.ts";
import { exactSolution, type Search, type Solution } from "./solver.ts";

/** Work that yields every millisecond or so, at points that do not depend on any clock. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** The result of the steps, or nothing if the clock stops first. */
export async function runSteps<Result>(
  steps: Steps<Result>,
  clock: Clock,
  onPause?: () => void,
): Promise<Result | undefined> {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
    if (!clock.due()) continue;
    onPause?.();
    if (await clock.pause()) return undefined;
  }
}

/** The result of the steps, without a pause. */
export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** `steps` must return an optimal committee. */
export async function solveStepwise(
  problem: Problem,
  search: Search,
  steps: Steps<number[]>,
): Promise<Solution> {
  let known: Solution | undefined;
  const greedy = (): Solution => known ??= greedySolution(problem, search);
  try {
    for (;;) {
      const { done, value } = steps.next();
      if (done) return exactSolution(value, scoreOf(problem, value));
      if (search.atLeast !== undefined && greedy().status !== "stopped") return greedy();
      if (search.clock.due()) {
        search.report?.(greedy().score, greedy().upperBound);
        if (await search.clock.pause()) return greedy();
      }
    }
  } finally {
    steps.return([]);
  }
}
