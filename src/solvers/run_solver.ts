import { NotApplicableError } from "../election/errors.ts";
import type { Problem } from "../structure/problem.ts";
import { adaptedTo } from "./limits_as_voters.ts";
import { solveTrivial } from "./reduced.ts";
import type { Search, Solution, Solver } from "./solver.ts";

export { solveReduced, solveTrivial } from "./reduced.ts";

/** Solves any problem with the given solver, or throws the reason why it does not apply. */
export function runSolver(solver: Solver, problem: Problem, search: Search): Promise<Solution> {
  const trivial = solveTrivial(problem);
  if (trivial) return Promise.resolve(trivial);
  const adapted = adaptedTo(problem, solver), { applies, reason } = adapted.assess(problem, search);
  if (!applies) return Promise.reject(new NotApplicableError(solver.name, reason));
  return adapted.solve(problem, search);
}
