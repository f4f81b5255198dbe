// Elects by a rule that maximises a score.

import { loadSolver } from "../../solvers/algorithms.ts";
import { runSolver, solveTrivial } from "../../solvers/run_solver.ts";
import {
  bracketedSolution,
  type Search,
  type Solution,
  type Solver,
} from "../../solvers/solver.ts";
import { makeExhaustive } from "../../structure/exhaustive.ts";
import { type Problem, scoreOf } from "../../structure/problem.ts";
import { hasBudget, isFeasible } from "../../structure/rows.ts";
import { OptimalTies } from "../../ties/optimal_ties.ts";
import { type Findings, lookIntoTies } from "../../ties/questions.ts";
import { needsTies } from "../../ties/report.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { decisionOf, progressOf } from "../model.ts";
import { type SearchModel, searchModelOf, withFeasibleSet } from "./model.ts";

const FAILURE_PROBABILITY = 1e-6;

export async function electOptimal(contest: Contest): Promise<Decision> {
  const { algorithm = "auto" } = contest.options;
  const model = searchModelOf(contest);
  return withDefeats(contest, await electWith(await loadSolver(algorithm), model), electOptimal);
}

/** Under a budget, adds why each loser lost if that was asked. `elect` counts such a contest. */
export async function withDefeats<C extends Contest>(
  contest: C,
  decision: Decision,
  elect: (contest: C) => Promise<Decision>,
): Promise<Decision> {
  if (!contest.budget || !contest.options.whyNot || decision.status === "stopped") return decision;
  const { budgetDefeats } = await import("./defeats.ts");
  const whyNot = await budgetDefeats(contest, decision.committee, elect);
  return whyNot ? { ...decision, whyNot } : { ...decision, status: "stopped" };
}

/** Finds the model's optimum with the solver, and answers the contest's questions about ties. */
export async function electWith(solver: Solver, model: SearchModel): Promise<Decision> {
  const { options, clock } = model.contest, { algorithm = "auto", random, jobs } = options;
  const search: Search = {
    clock,
    jobs,
    report: progressOf("search", model),
    random: random &&
      { seed: random.seed, failureProbability: random.failureProbability ?? FAILURE_PROBABILITY },
  };
  const start = performance.now(), atLeast = needsTies(options) ? undefined : model.atLeast;
  const found = await findOptimum(solver, model.reduction.problem, { ...search, atLeast });
  const feasible = await withFeasibleSet(model, found);
  assertScores(model.reduction.problem, feasible);
  const optimum = exhaustiveSolution(model, feasible);
  const threads = await noteOnThreads(jobs);
  if (!needsTies(options) && !options.uniqueness) {
    return Object.assign(decisionOf(model, optimum, algorithm), threads);
  }

  const terms = { ...search, report: progressOf("ties", model) };
  const seconds = (performance.now() - start) / 1000;
  const { solution, findings } = await withTies(model, solver, optimum, terms, seconds);
  return Object.assign(decisionOf(model, solution, algorithm, findings), threads);
}

async function noteOnThreads(jobs = 1): Promise<Pick<Decision, "jobsIgnored">> {
  if (jobs === 1) return {};
  const { canShareWork } = await import("../../solvers/threads.ts");
  return await canShareWork() ? {} : { jobsIgnored: true };
}

/** A slip in any reduction or hand-over must end as an error, never as a result. */
function assertScores(problem: Problem, { committee, score }: Solution): void {
  const isCommittee =
    committee.every((c, i) => c > (committee[i - 1] ?? -1) && c < problem.candidateCount) &&
    isFeasible(problem, committee);
  if (!isCommittee || scoreOf(problem, committee) !== score) {
    throw new Error("a solver's committee does not have the score that it claims");
  }
}

/** Under a budget, spends what the solver left over. That raises the score only of an early end. */
function exhaustiveSolution(model: SearchModel, found: Solution): Solution {
  const { approved, reduction: { problem } } = model;
  if (!approved) return found;
  const committee = makeExhaustive(problem, approved, found.committee);
  if (committee.every((c, i) => c === found.committee[i])) return { ...found, committee };
  const score = scoreOf(problem, committee);
  if (found.status === "exact" && score !== found.score) {
    throw new Error("a solver's optimum could be improved");
  }
  return found.status === "stopped" || found.status === "decided"
    ? { ...found, ...bracketedSolution(committee, score, found.upperBound, model) }
    : { ...found, committee, score, upperBound: score };
}

/** Runs the solver. Where `auto` has nothing to choose, and so no algorithm to name, it says so. */
function findOptimum(
  solver: Solver,
  problem: Problem,
  search: Search,
): Solution | Promise<Solution> {
  const trivial = solver.name === "auto" && solveTrivial(problem);
  if (!trivial) return runSolver(solver, problem, search);
  const reason = hasBudget(problem)
    ? "no two projects compete for the money"
    : "no two candidates with support vie for a seat";
  return { ...trivial, route: { algorithm: "auto", reason } };
}

async function withTies(
  { contest: { options, clock }, reduction, approved }: SearchModel,
  solver: Solver,
  solution: Solution,
  search: Search,
  seconds: number,
): Promise<{ solution: Solution; findings: Findings }> {
  if (solution.status === "stopped" || solution.status === "decided") {
    return { solution, findings: await lookIntoTies(undefined, reduction, options, clock, 0) };
  }
  for (;;) {
    const ties = new OptimalTies(solver, reduction.problem, solution, search, approved);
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
