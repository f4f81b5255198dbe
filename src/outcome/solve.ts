// The main entry point: validate, reduce, solve, and look into whatever else was asked for.

import type { Election } from "../election/election.ts";
import { Rational } from "../election/rational.ts";
import { runSolver, solveReduced } from "../solvers/run_solver.ts";
import { loadSolver } from "../solvers/table.ts";
import { restrict } from "../structure/restrict.ts";
import { fixingOf } from "./candidates.ts";
import { validateSolveOptions } from "./options.ts";
import { prepareRule, scaledThreshold, seatsOf } from "./prepare.ts";
import { clockOf, outcomeOf, searchOf } from "./search.ts";
import type { SolveOptions, SolveResult } from "./types.ts";

/** Finds a winning committee. */
export async function solve(election: Election, options: SolveOptions = {}): Promise<SolveResult> {
  const rule = validateSolveOptions(options), clock = clockOf(options);
  const seats = seatsOf(election, options.k), fixing = fixingOf(election, options, seats);
  const prepared = prepareRule(election, rule, seats), { algorithm = "auto" } = options;
  const atLeast = options.atLeast === undefined
    ? undefined
    : scaledThreshold(prepared, Rational.from(options.atLeast));
  const solver = await loadSolver(algorithm), search = searchOf(prepared, options, clock, atLeast);
  const solution =
    await (fixing
      ? solveReduced(restrict(prepared.problem, fixing), search, (p, s) => runSolver(solver, p, s))
      : runSolver(solver, prepared.problem, search));
  return outcomeOf(election, prepared, solution, algorithm);
}
