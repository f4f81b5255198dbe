// Any election, by branch and bound on a Lagrangian bound. The search itself is in assembly/search/.

import { setAsideDominated } from "../../structure/dominance.ts";
import type { Problem } from "../../structure/problem.ts";
import { solveReduced } from "../run_solver.ts";
import type { Assessment, Search, Solution, Solver } from "../solver.ts";
import { solveAdditive } from "./additive.ts";
import { TreeSearch } from "./tree_search.ts";
import { openTieOracle } from "./tie_oracle.ts";

/** Up to this many voters times candidates, the kernel finds the dominated ones faster itself. */
const MOST_SMALL_CELLS = 20_000;

export const solver: Solver = {
  name: "branch-and-bound",
  takesRows: true,
  assess,
  solve: (problem, search) => withTreeSearch(problem, search, (tree) => tree.finish(solver.solve)),
  tieOracle: openTieOracle,
};

function assess(problem: Problem): Assessment {
  return {
    applies: true,
    seconds: usualSeconds(problem),
    reason: "takes any election; the estimate assumes little branching, which is usual",
  };
}

/** The time for a first committee and a bound that nearly proves it. The worst case is exponential. */
export function usualSeconds({ starts, voterCount, candidateCount, seats }: Problem): number {
  return 1e-9 * (10_000 + 50 * starts[voterCount] + candidateCount * (1000 + seats));
}

/** Reduces the problem, and lets `drive` decide how long the search of what remains may go on. */
export function withTreeSearch(
  problem: Problem,
  search: Search,
  drive: (tree: TreeSearch) => Promise<Solution>,
): Promise<Solution> {
  const searchPart = async (part: Problem, terms: Search): Promise<Solution> => {
    const additive = part.rows ? undefined : solveAdditive(part);
    if (additive) return additive;
    const tree = new TreeSearch(part, terms);
    try {
      return await drive(tree);
    } finally {
      tree.close();
    }
  };
  return problem.rows || problem.voterCount * problem.candidateCount <= MOST_SMALL_CELLS
    ? searchPart(problem, search)
    : solveReduced(setAsideDominated(problem), search, searchPart);
}
