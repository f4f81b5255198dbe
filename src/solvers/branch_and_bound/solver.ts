// Any election, by branch and bound on a Lagrangian bound. The search itself is in assembly/search/.

import { setAsideDominated } from "../../structure/dominance.ts";
import type { Problem } from "../../structure/problem.ts";
import { solveReduced } from "../run_solver.ts";
import type { Assessment, Search, Solution, Solver } from "../solver.ts";
import { solveAdditive } from "./additive.ts";
import { Descent } from "./descent.ts";
import { openTieOracle } from "./tie_oracle.ts";

/** Up to this many voters times candidates, the kernel finds the dominated ones faster itself. */
const MOST_SMALL_CELLS = 20_000;

export const solver: Solver = {
  name: "branch-and-bound",
  assess,
  solve: (problem, search) =>
    withDescent(problem, search, (descent) => descent.finish(solver.solve)),
  tieOracle: openTieOracle,
};

function assess(problem: Problem): Assessment {
  return {
    applies: true,
    seconds: usualSeconds(problem),
    reason: "any election; the estimate holds if little branching is needed, as is usual",
  };
}

/** The time for a first committee and a bound that nearly proves it. The worst case is exponential. */
export function usualSeconds({ starts, voterCount, candidateCount, seats }: Problem): number {
  return 1e-9 * (10_000 + 50 * starts[voterCount] + candidateCount * (1000 + seats));
}

/** Reduces the problem, and lets `drive` decide how long the search of what remains may go on. */
export function withDescent(
  problem: Problem,
  search: Search,
  drive: (descent: Descent) => Promise<Solution>,
): Promise<Solution> {
  const descend = async (part: Problem, terms: Search): Promise<Solution> => {
    const additive = solveAdditive(part);
    if (additive) return additive;
    const descent = new Descent(part, terms);
    try {
      return await drive(descent);
    } finally {
      descent.close();
    }
  };
  return problem.voterCount * problem.candidateCount <= MOST_SMALL_CELLS
    ? descend(problem, search)
    : solveReduced(setAsideDominated(problem), search, descend);
}
