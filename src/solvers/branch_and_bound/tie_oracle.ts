// Answers questions about ties with one kernel that stays loaded. It first fixes what every optimum
// shares; each question then starts from there, with the prices or the tableau as they stood.

import { SearchKernel } from "../../kernel/search_kernel.ts";
import { type Problem, scoreOf } from "../../structure/problem.ts";
import type { Fixing } from "../../structure/restrict.ts";
import type { Search, Solution, TieAnswer, TieOracle } from "../solver.ts";
import { SLICE_WORK } from "./incumbent.ts";

/** Another way to answer a question that has taken more than `work`. */
export interface Fallback {
  readonly work: number;
  find(fixing: Fixing): Promise<TieAnswer>;
}

/**
 * Gives nothing if the clock stops first. The optimum need not be proved: the answers are then about
 * the sets that score as much or more, and hold until one of them scores more.
 */
export async function openTieOracle(
  problem: Problem,
  optimum: Solution,
  { clock }: Search,
  fallback?: Fallback,
): Promise<TieOracle | undefined> {
  const kernel = new SearchKernel(problem, optimum);
  while (kernel.run(SLICE_WORK, false) !== "finished") {
    if (!(clock.due() && await clock.pause())) continue;
    kernel.release();
    return undefined;
  }

  let askedAt = kernel.work, mostWork = 0;
  const answer = (
    fixing: Fixing,
    limit: number,
    open: Fixing[],
  ): TieAnswer | Promise<TieAnswer> => {
    for (;;) {
      const status = kernel.run(Math.min(SLICE_WORK, limit - kernel.work), true);
      const tie = kernel.takeSolutions().find((each) => scoreOf(problem, each) >= optimum.score);
      if (tie) return tie;
      if (status === "full") open.push(...kernel.openSubproblems().map((part) => part.fixing));
      if (status !== "paused") {
        if (open.length === 0) return "none";
        kernel.restart(open.pop()!, optimum.score);
      }
      if (kernel.work >= limit) return fallback!.find(fixing);
      if (clock.due()) {
        return clock.pause().then((stopped) => stopped ? "stopped" : answer(fixing, limit, open));
      }
    }
  };
  return {
    settled: kernel.settled(),
    find(fixing) {
      mostWork = Math.max(mostWork, kernel.work - askedAt);
      askedAt = kernel.work;
      kernel.restart(fixing, optimum.score, mostWork);
      return answer(fixing, kernel.work + (fallback?.work ?? Infinity), []);
    },
    close: () => kernel.release(),
  };
}
