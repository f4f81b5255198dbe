// Solving a problem through a smaller one, and the problems that need no solver at all.

import { type Problem, scoreOf } from "../structure/problem.ts";
import { type Reduction, restore } from "../structure/restrict.ts";
import { hasBudget, isFeasible, totalOf } from "../structure/rows.ts";
import { exactSolution, NO_SCORE, type Search, type Solution } from "./solver.ts";

/** The solution where there is nothing to choose: no seat, or one for everyone with support. */
export function solveTrivial(problem: Problem): Solution | undefined {
  if (problem.rows) return solveTrivialRows(problem);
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

/** Nobody can win, or everyone can, or a single row rules out every set. */
function solveTrivialRows(problem: Problem): Solution | undefined {
  const { candidateCount, seats, rows } = problem, everyone = [...Array(candidateCount).keys()];
  const only = seats === 0 ? [] : everyone;
  if (isFeasible(problem, only)) return exactSolution(only, scoreOf(problem, only));
  const isInfeasible = seats === 0 || !hasBudget(problem) && seats >= candidateCount ||
    rows!.some((row) =>
      row.most < 0n || row.most < row.least || totalOf(row, everyone) < row.least
    );
  return isInfeasible ? exactSolution([], NO_SCORE) : undefined;
}

/** Solves a reduced problem, and translates its scores and its committee back to the original. */
export async function solveReduced(
  reduction: Reduction,
  search: Search,
  solve: (problem: Problem, search: Search) => Solution | Promise<Solution>,
): Promise<Solution> {
  const { problem, offset } = reduction, { atLeast, report } = search;
  const original = (score: bigint): bigint => score === NO_SCORE ? score : score + offset;
  const solution = solveTrivial(problem) ?? await solve(problem, {
    ...search,
    atLeast: atLeast === undefined ? undefined : atLeast > offset ? atLeast - offset : 0n,
    report: report && ((score, upperBound) => report(original(score), original(upperBound))),
  });
  return {
    ...solution,
    committee: solution.score === NO_SCORE ? [] : restore(reduction, solution.committee),
    score: original(solution.score),
    upperBound: original(solution.upperBound),
  };
}
