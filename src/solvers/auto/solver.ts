// Chooses the algorithm. Branch and bound is usually the fastest but has no useful worst case,
// while the others have costs that can be estimated. So the cheapest of those runs at once if it is
// about as fast as a usual search, and otherwise after the search has had a part of its estimate.
// Work is counted, never timed, so the choice is the same on every machine.

import type { Problem } from "../../structure/problem.ts";
import { restrict } from "../../structure/restrict.ts";
import type { TreeSearch } from "../branch_and_bound/tree_search.ts";
import {
  solver as branchAndBound,
  usualSeconds,
  withTreeSearch,
} from "../branch_and_bound/solver.ts";
import { type Fallback, openTieOracle } from "../branch_and_bound/tie_oracle.ts";
import { solveReduced } from "../run_solver.ts";
import type { Assessment, Search, Solution, Solver, TieOracle } from "../solver.ts";
import type { Route } from "./routes.ts";

/** The kernel's steps of work in one of the seconds that estimates are in. */
const WORK_PER_SECOND = 6e8;
/** Below this usual time, searching first is cheaper than looking for structure. */
const TINY_SECONDS = 2e-4;
/** So it is where the usual time is below that of finding an axis: this much for each approval. */
const RECOGNITION_SECONDS = 1.2e-7;
/** The share of a route's estimate that the search may use first. */
const PATIENCE = 1 / 3;
/** A route within this factor of a usual search is taken at once. */
const SURE_ROUTE_FACTOR = 2;
/** A search has met resistance once it has taken this many times its usual work. */
const RESISTANCE_FACTOR = 4;
/** A route that would take longer than this is not worth giving up the Workers for. */
const LONGEST_ROUTE_SECONDS = 600;

const SEARCHED = { algorithm: branchAndBound.name, reason: "no other algorithm would be faster" };

// Loaded on demand, so that counting a small poll starts quickly.
let routes: typeof import("./routes.ts") | undefined;
let lateRoutes: typeof import("./late_routes.ts") | undefined;

export const solver: Solver = { name: "auto", assess, solve, tieOracle };

function assess(problem: Problem): Assessment {
  return { applies: true, seconds: usualSeconds(problem), reason: "chooses among the others" };
}

async function solve(problem: Problem, search: Search): Promise<Solution> {
  const usual = usualSeconds(problem), approvals = problem.starts[problem.voterCount];
  const searchesFirst = usual < TINY_SECONDS || usual < RECOGNITION_SECONDS * approvals;
  const specialist = searchesFirst ? undefined : await specialistFor(problem);
  if (specialist && specialist.seconds <= SURE_ROUTE_FACTOR * usual) return specialist.take(search);

  const solution = await withTreeSearch(problem, search, async (tree) => {
    const early = searchesFirst && await tree.runUpTo(usual * WORK_PER_SECOND);
    if (early) return early;
    const route = searchesFirst ? await specialistFor(tree.problem) : specialist;
    const patience = Math.min(RESISTANCE_FACTOR * usual, PATIENCE * (route?.seconds ?? Infinity));
    return await tree.runUpTo(patience * WORK_PER_SECOND) ?? race(tree);
  });
  return solution.route ? solution : { ...solution, route: SEARCHED };
}

async function specialistFor(problem: Problem): Promise<Route | undefined> {
  return (routes ??= await import("./routes.ts")).cheapestSpecialist(problem);
}

async function race(tree: TreeSearch): Promise<Solution> {
  lateRoutes ??= await import("./late_routes.ts");
  const route = lateRoutes.cheapestLateRoute(tree.problem, tree.search, solve);
  if (!route || route.seconds > LONGEST_ROUTE_SECONDS) return tree.finish(solve);
  return await tree.runUpTo(PATIENCE * route.seconds * WORK_PER_SECOND) ??
    route.take(tree.search);
}

/** The search answers most questions about ties at once, even where it lost the race to solve. */
function tieOracle(
  problem: Problem,
  optimum: Solution,
  search: Search,
): Promise<TieOracle | undefined> {
  const fallback: Fallback = {
    work: RESISTANCE_FACTOR * usualSeconds(problem) * WORK_PER_SECOND,
    async find(fixing) {
      const terms = { ...search, atLeast: optimum.score };
      const { committee, score, status } = await solveReduced(
        restrict(problem, fixing),
        terms,
        solve,
      );
      return score === optimum.score ? committee : status === "stopped" ? status : "none";
    },
  };
  const wasSearched = optimum.route?.algorithm === branchAndBound.name;
  return openTieOracle(problem, optimum, search, wasSearched ? undefined : fallback);
}
