import { SearchKernel } from "../../kernel/search.ts";
import { type Problem, scoreOf } from "../../structure/problem.ts";
import { bracketedSolution, type Search, type Solution, type Solver } from "../solver.ts";

export const solver: Solver = {
  name: "branch-and-bound",
  assess: () => ({ applies: true, seconds: 1, reason: "any election" }),
  async solve(problem: Problem, search: Search): Promise<Solution> {
    const kernel = new SearchKernel(problem);
    const { atLeast, clock } = search;
    let committee: number[] = [], score = -1n;
    const take = (): void => {
      for (const find of kernel.takeFinds()) {
        const s = scoreOf(problem, find);
        if (s > score) [committee, score] = [find, s];
      }
    };
    try {
      if (atLeast !== undefined) take(), kernel.requireScore(atLeast);
      const floor = (atLeast ?? 0n) - 1n;
      for (;;) {
        const status = kernel.run(3e6, atLeast !== undefined);
        take();
        if (status === "finished") return bracketedSolution(committee, score, floor, search);
        if (atLeast !== undefined && score >= atLeast || clock.due() && await clock.pause()) {
          const b = kernel.openBound();
          return bracketedSolution(committee, score, b > floor ? b : floor, search);
        }
      }
    } finally {
      kernel.release();
    }
  },
};
