// The tie oracle that any algorithm gives: fix the candidates, and ask it whether what remains can
// still reach the optimum.

import { greedySolution } from "../solvers/greedy.ts";
import { runSolver, solveReduced, solveTrivial } from "../solvers/run_solver.ts";
import type { Search, Solution, Solver, TieOracle } from "../solvers/solver.ts";
import { ballotOf, levelsOf, type Problem } from "../structure/problem.ts";
import { type Fixing, restrict, SEATED } from "../structure/restrict.ts";

/** `onSolution` receives every solve, since an inexact one weakens the answers that rest on it. */
export function resolvingOracle(
  solver: Solver,
  problem: Problem,
  optimum: bigint,
  search: Search,
  onSolution: (solution: Solution) => void,
): TieOracle {
  const decide = (part: Problem, terms: Search): Solution | Promise<Solution> => {
    const quick = greedySolution(part, terms);
    return quick.status === "stopped" ? runSolver(solver, part, terms) : quick;
  };
  return {
    settled: indispensable(problem),
    async find(fixing) {
      const terms = { ...search, atLeast: optimum, report: undefined };
      const solution = await solveReduced(restrict(problem, fixing), terms, decide);
      onSolution(solution);
      if (solution.score === optimum) return solution.committee;
      return solution.score > optimum || solution.status === "stopped" ? "stopped" : "none";
    },
    close() {},
  };
}

/** Where everyone with support fits, a voter who gains from their whole ballot must get it all. */
function indispensable(problem: Problem): Fixing {
  const settled = new Int8Array(problem.candidateCount);
  if (!solveTrivial(problem)) return settled;
  for (let v = 0; v < problem.voterCount; v++) {
    const ballot = ballotOf(problem, v);
    if (levelsOf(problem, v) === ballot.length) { for (const c of ballot) settled[c] = SEATED; }
  }
  return settled;
}
