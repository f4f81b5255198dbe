// Elects by a rule that maximises a score.

import type { Search, Solution, Solver } from "../../solvers/solver.ts";
import { loadSolver } from "../../solvers/algorithms.ts";
import { findOptimum, progressOf, searchOf } from "../../api/outcome.ts";
import { needsTies, type Task, type Verdict } from "../contest.ts";
import { lookIntoTies } from "../../ties/questions.ts";

let tiesModule: typeof import("../../ties/optimal_ties.ts") | undefined;

export async function electOptimal(task: Task): Promise<Verdict> {
  const { options, prepared, reduction: { problem, offset }, clock } = task;
  const solver = await loadSolver(options.algorithm ?? "auto");
  const search = searchOf(options, clock, progressOf("search", prepared, options, offset));
  const atLeast = needsTies(options) ? undefined : task.atLeast;
  if (!needsTies(options) && !options.uniqueness) {
    return { solution: await findOptimum(solver, problem, { ...search, atLeast }) };
  }
  const start = performance.now();
  const solution = await findOptimum(solver, problem, { ...search, atLeast });
  const terms = { ...search, report: progressOf("ties", prepared, options, offset) };
  return withTies(task, solver, solution, terms, (performance.now() - start) / 1000);
}

async function withTies(
  { options, reduction, clock }: Task,
  solver: Solver,
  solution: Solution,
  search: Search,
  seconds: number,
): Promise<Verdict> {
  if (solution.status === "stopped" || solution.status === "decided") {
    return { solution, findings: await lookIntoTies(undefined, reduction, options, clock, 0) };
  }
  const { OptimalTies } = tiesModule ??= await import("../../ties/optimal_ties.ts");
  for (;;) {
    const ties = new OptimalTies(solver, reduction.problem, solution, search);
    try {
      const findings = await lookIntoTies(ties, reduction, options, clock, seconds);
      solution = ties.optimum;
      if (ties.improved) continue;
      const committee = findings.listing?.committees[0] ?? solution.committee;
      return { solution: { ...solution, committee }, findings };
    } finally {
      ties.close();
    }
  }
}
