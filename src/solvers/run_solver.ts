import { NotApplicableError } from "../election/errors.ts";
import { type Problem, scoreOf } from "../structure/problem.ts";
import { type Reduction, restore } from "../structure/restrict.ts";
import { exactSolution, type Search, type Solution, type Solver } from "./solver.ts";

/** Solves any problem with the given solver, or throws the reason why it does not apply. */
export function runSolver(solver: Solver, problem: Problem, search: Search): Promise<Solution> {
  const trivial = solveTrivial(problem);
  if (trivial) return Promise.resolve(trivial);
  const { applies, reason } = solver.assess(problem, search);
  if (!applies) return Promise.reject(new NotApplicableError(solver.name, reason));
  return solver.solve(problem, search);
}

/** The solution where there is nothing to choose: no seat, or one for everyone with support. */
export function solveTrivial(problem: Problem): Solution | undefined {
  const { candidateCount, voterCount, seats, starts, approvals } = problem;
  if (seats === 0) return exactSolution([], 0n);
  const approved = new Uint8Array(candidateCount);
  let spare = seats;
  for (let i = 0; i < starts[voterCount]; i++) {
    if (!approved[approvals[i]] && --spare < 0) return undefined;
    approved[approvals[i]] = 1;
  }
  const committee: number[] = [];
  for (let c = 0; c < candidateCount; c++) if (approved[c] || spare-- > 0) committee.push(c);
  return exactSolution(committee, scoreOf(problem, committee));
}

/** Solves a reduced problem, and speaks to the caller in the terms of the original. */
export async function solveReduced(
  reduction: Reduction,
  search: Search,
  solve: (problem: Problem, search: Search) => Solution | Promise<Solution>,
): Promise<Solution> {
  const { problem, offset } = reduction, { atLeast, report } = search;
  const solution = solveTrivial(problem) ?? await solve(problem, {
    ...search,
    atLeast: atLeast === undefined ? undefined : atLeast - offset,
    report: report && ((score, upperBound) => report(score + offset, upperBound + offset)),
  });
  return {
    ...solution,
    committee: restore(reduction, solution.committee),
    score: solution.score + offset,
    upperBound: solution.upperBound + offset,
  };
}
