// `auto` under a rule with several criteria. It solves the packed problem where that is quick, and
// otherwise takes the criteria in stages.

import { auto } from "../../solvers/algorithms.ts";
import { usualSeconds } from "../../solvers/branch_and_bound/solver.ts";
import { solveTrivial } from "../../solvers/run_solver.ts";
import type { Search, Solution, Solver, TieOracle } from "../../solvers/solver.ts";
import type { Problem } from "../../structure/problem.ts";
import { BARRED, project, type Reduction, restore, SEATED } from "../../structure/restrict.ts";
import { resolvingOracle } from "../../ties/resolving_oracle.ts";
import type { Model } from "../model.ts";
import { withFeasibleSet } from "../optimal/model.ts";
import { type BriefSolve, type Solved, StagedSearch } from "./staged_search.ts";

/** A brief search may take this many times its usual work, and always so many seconds of it. */
const BRIEF = { factor: 5, seconds: 0.005 };
/** A route is preferred to stages if its estimate is within so many usual searches, or seconds. */
const LONGEST_ROUTE = { factor: 200, seconds: 3 };
/**
 * With so few ballots and so little weight, the simplex method has the whole election, and doubles
 * tell its criteria apart. One search of the packed problem then beats one for each stage.
 */
const SMALL = { ballots: 200, weight: 2n ** 24n };

/** A solver for the model's problem. It goes on in stages wherever `solveFirst` gives up. */
export function stagedSolver(
  model: Model,
  solveFirst: BriefSolve = isSmall(model) ? solveFully : solveBriefly,
): Solver {
  let last: Solved | undefined;
  return {
    name: auto.name,
    takesRows: true,
    assess: auto.assess,
    async solve(problem, search) {
      // A question about ties that no oracle could take is about a part of the problem.
      if (problem !== model.reduction.problem) return auto.solve(problem, search);
      const start = await solveFirst(problem, search);
      if (start.status !== "stopped" || search.clock.stopped) return start;
      const staged = new StagedSearch(model, search, await withFeasibleSet(model, start));
      last = await staged.run(solveFirst);
      return staged.solution();
    },
    tieOracle: (problem, optimum, search) =>
      last ? oracleOf(last, model.reduction, search) : auto.tieOracle!(problem, optimum, search),
  };
}

function isSmall({ prepared: { problem, tiers } }: Model): boolean {
  return problem.voterCount <= SMALL.ballots && tiers![0].most <= SMALL.weight;
}

function solveFully(problem: Problem, search: Search): Promise<Solution> {
  return auto.solve(problem, search);
}

function solveBriefly(
  problem: Problem,
  search: Search,
  seconds = BRIEF.seconds,
): Promise<Solution> {
  const usual = usualSeconds(problem);
  return auto.solve(problem, search, {
    searchSeconds: Math.max(seconds, BRIEF.factor * usual),
    routeSeconds: Math.max(LONGEST_ROUTE.seconds, LONGEST_ROUTE.factor * usual),
  });
}

/** The optima of the last stage are the winners, so its oracle only needs translating. */
async function oracleOf(
  { reduction: stage, optimum }: Solved,
  whole: Reduction,
  search: Search,
): Promise<TieOracle | undefined> {
  const oracle = solveTrivial(stage.problem)
    ? resolvingOracle(auto, stage.problem, optimum.score, search, () => {})
    : await auto.tieOracle!(stage.problem, optimum, search);
  if (!oracle) return undefined;
  const open = project(whole, stage.candidates);
  const settled = new Int8Array(whole.candidates.length).fill(BARRED);
  for (const c of project(whole, stage.seated)) settled[c] = SEATED;
  open.forEach((c, index) => settled[c] = oracle.settled[index]);
  return {
    settled,
    async find(fixing) {
      const answer = await oracle.find(Int8Array.from(open, (c) => fixing[c]));
      return typeof answer === "string" ? answer : project(whole, restore(stage, answer));
    },
    close: () => oracle.close(),
  };
}
