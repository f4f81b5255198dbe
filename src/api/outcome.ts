// What `solve` and `check` share: the caller's options as a solver's terms, and a solver's solution
// as the caller's result.

import type { Election } from "../election/election.ts";
import type { Clock } from "../solvers/clock.ts";
import { runSolver, solveTrivial } from "../solvers/run_solver.ts";
import type { Search, Solution, Solver } from "../solvers/solver.ts";
import type { Problem } from "../structure/problem.ts";
import { idsOf } from "../election/candidates.ts";
import { type Prepared, readScore, readScores } from "../rules/scoring.ts";
import type { Outcome, Progress, SearchOptions } from "./types.ts";

const FAILURE_PROBABILITY = 1e-6;

/** A result while it is being filled in. */
export type Draft<T> = { -readonly [Field in keyof T]: T[Field] };

export function searchOf(
  { random, jobs }: SearchOptions,
  clock: Clock,
  report: Search["report"],
): Search {
  return {
    clock,
    report,
    jobs,
    random: random &&
      { seed: random.seed, failureProbability: random.failureProbability ?? FAILURE_PROBABILITY },
  };
}

/** Passes on the scores of a problem to which `offset` has yet to be added. */
export function progressOf(
  stage: Progress["stage"],
  prepared: Prepared,
  { onProgress }: SearchOptions,
  offset: bigint = 0n,
): Search["report"] {
  return onProgress && ((score, upperBound) =>
    onProgress({
      stage,
      score: readScore(prepared, score + offset),
      upperBound: readScore(prepared, upperBound + offset),
    }));
}

/** Runs the solver. Where `auto` has nothing to choose, and so no algorithm to name, it says so. */
export function findOptimum(
  solver: Solver,
  problem: Problem,
  search: Search,
): Solution | Promise<Solution> {
  const trivial = solver.name === "auto" && solveTrivial(problem);
  if (!trivial) return runSolver(solver, problem, search);
  const reason = "no two candidates with support vie for a seat";
  return { ...trivial, route: { algorithm: "auto", reason } };
}

export function outcomeOf(
  election: Election,
  prepared: Prepared,
  solution: Solution,
  algorithm: Outcome["algorithm"],
): Draft<Outcome> {
  const { rule, tiers } = prepared, { committee, status, route } = solution;
  const score = readScore(prepared, solution.score);
  const outcome: Draft<Outcome> = {
    rule: rule.name,
    k: committee.length,
    status: status === "decided" ? "exact" : status,
    algorithm: route?.algorithm as Outcome["algorithm"] ?? algorithm,
    score,
    upperBound: solution.upperBound === solution.score
      ? score
      : readScore(prepared, solution.upperBound),
    committee: idsOf(election, committee),
    names: committee.map((c) => election.candidates[c].name),
  };
  if (route) outcome.reason = route.reason;
  if (rule.custom) outcome.sequence = rule.custom;
  if (tiers) outcome.scores = readScores(tiers, solution.score);
  if (status === "probable") outcome.failureProbability = solution.failureProbability;
  return outcome;
}
