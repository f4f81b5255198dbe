// Shares a long search among threads, and still finds the same committee on every run. The open
// subproblems form a wave; all of a wave start from the same best score; what they leave unfinished
// forms the next wave. A search whose stack outgrows memory also goes on this way.

import { SearchKernel, type Subproblem } from "../../kernel/search_kernel.ts";
import type { Problem } from "../../structure/problem.ts";
import type { Search, Solution } from "../solver.ts";
import type { Incumbent } from "./incumbent.ts";
import { type TaskResult, type Wave, workOn } from "./wave_task.ts";
import { Crew } from "./wave_workers.ts";

/** Less would spend more on restarting, and more would leave threads idle at the end of a wave. */
const FIRST_TASK_WORK = 1e8;
/** Growth ensures an end, even if a subproblem is handed back whole. */
const TASK_WORK_GROWTH = 1.2;

export interface WaveLimits {
  /** No further wave starts after this much work, by all threads together. */
  readonly mostWork?: number;
  readonly firstTaskWork?: number;
}

/**
 * `within` gives the solution for `best` and a bound on all that is still to be searched. There is
 * no result if the work runs out.
 */
export async function searchInWaves(
  problem: Problem,
  { atLeast, clock, report, jobs = 1 }: Search,
  best: Incumbent,
  open: readonly Subproblem[],
  within: (openBound: bigint) => Solution,
  { mostWork = Infinity, firstTaskWork = FIRST_TASK_WORK }: WaveLimits = {},
): Promise<Solution | undefined> {
  const crew = await Crew.start(problem, jobs - 1), kernel = new SearchKernel(problem);
  try {
    for (let work = firstTaskWork, spent = 0;; work *= TASK_WORK_GROWTH) {
      const threshold = atLeast !== undefined && atLeast > best.score ? atLeast : best.score + 1n;
      const subproblems = open.filter(({ upperBound }) => upperBound >= threshold);
      const isDecided = atLeast !== undefined && best.score >= atLeast;
      if (subproblems.length === 0 || isDecided) return within(highestBound(subproblems));
      if (spent >= mostWork) return undefined;

      const wave: Wave = { subproblems, threshold, work, next: crew.counter() };
      const results: TaskResult[] = [], ownWork = workOn(wave, problem, kernel);
      const remaining = (): Subproblem[] =>
        subproblems.flatMap((part, i) => results[i]?.leftOver ?? [part]);
      let waiting = subproblems.length;
      const receive = (result: TaskResult): void => {
        results[result.index] = result;
        spent += result.work;
        waiting--;
      };
      crew.assign(wave, receive);
      while (waiting > 0) {
        const { done, value } = ownWork.next();
        if (value) receive(value);
        if (done) await crew.news();
        if (!clock.due()) continue;
        const soFar = within(highestBound(subproblems));
        report?.(soFar.score, soFar.upperBound);
        if (await clock.pause()) break;
      }
      results.forEach(({ solutions }) => best.consider(solutions));
      open = remaining();
      if (waiting > 0) return within(highestBound(open));
    }
  } finally {
    crew.dismiss();
    kernel.release();
  }
}

function highestBound(subproblems: readonly Subproblem[]): bigint {
  return subproblems.reduce((most, { upperBound }) => upperBound > most ? upperBound : most, -1n);
}
