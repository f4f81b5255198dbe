// Chooses the algorithm. Branch and bound is usually the fastest but has no useful worst case,
// while the others have costs that can be estimated. So the cheapest of those runs at once if it is
// about as fast as a usual search, and otherwise after the search has had a part of its estimate.
// Work is counted, never timed, so the choice is the same on every machine.

import type { Problem } from "../../structure/problem.ts";
import { restrict } from "../../structure/restrict.ts";
import {
  solver as branchAndBound,
  usualSeconds,
  withTreeSearch,
} from "../branch_and_bound/solver.ts";
import { type Fallback, openTieOracle } from "../branch_and_bound/tie_oracle.ts";
import type { TreeSearch } from "../branch_and_bound/tree_search.ts";
import { solveReduced } from "../run_solver.ts";
import type { Assessment, Search, Solution, Solver, TieOracle } from "../solver.ts";
import { reasonForRoute, reasonForSearching, type Weighing } from "./reasons.ts";
import { cheapest, type Contender, type Route, routeBy } from "./routes.ts";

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
/** A search has run long once it has taken this many times its usual work. */
const LONG_SEARCH_FACTOR = 4;
/** A route that would take longer than this is not worth giving up the Workers for. */
const LONGEST_ROUTE_SECONDS = 600;

/** `auto`, as it chooses between branch and bound and those of `table` that are to be weighed. */
export function autoAmong(table: readonly Contender[]): Solver {
  const contenders = table.filter(({ weighed }) => weighed);
  const atHand = contenders.flatMap((each) => "solver" in each ? [each.solver] : []);
  const cheapestAtHand = (problem: Problem): Route | undefined =>
    cheapest(atHand.map((solver) => routeBy(solver, problem, {})));

  async function solve(problem: Problem, search: Search): Promise<Solution> {
    const usual = usualSeconds(problem), approvals = problem.starts[problem.voterCount];
    const searchesFirst = usual < TINY_SECONDS || usual < RECOGNITION_SECONDS * approvals;
    const first = searchesFirst ? undefined : cheapestAtHand(problem);
    if (first && first.seconds <= SURE_ROUTE_FACTOR * usual) return take(first, search, false);

    const weighing: Weighing = { assessed: searchesFirst ? "no search" : "some", rival: first };
    const solution = await withTreeSearch(problem, search, async (tree) => {
      if (searchesFirst) {
        weighing.assessed = "none";
        const early = await tree.runUpTo(usual * WORK_PER_SECOND);
        if (early) return early;
      }
      const rival = searchesFirst || tree.problem !== problem
        ? cheapestAtHand(tree.problem)
        : first;
      Object.assign(weighing, { assessed: "some", rival });
      const patience = PATIENCE * (rival?.seconds ?? Infinity), long = LONG_SEARCH_FACTOR * usual;
      return await tree.runUpTo(Math.min(patience, long) * WORK_PER_SECOND) ??
        (patience <= long ? take(rival!, tree.search, true) : race(tree, weighing));
    });
    if (solution.route) return solution;
    const reason = reasonForSearching(weighing, solution);
    return { ...solution, route: { algorithm: branchAndBound.name, reason } };
  }

  async function race(tree: TreeSearch, weighing: Weighing): Promise<Solution> {
    const { cheapestLateRoute } = await import("./late_routes.ts");
    const late = await cheapestLateRoute(contenders, tree.problem, tree.search, solve);
    const rival = cheapest([weighing.rival, late]);
    Object.assign(weighing, { assessed: "all", rival });
    if (!rival || rival.seconds > LONGEST_ROUTE_SECONDS) return tree.finish(solve);
    return await tree.runUpTo(PATIENCE * rival.seconds * WORK_PER_SECOND) ??
      take(rival, tree.search, true);
  }

  return {
    name: "auto",
    assess,
    solve,
    tieOracle: (problem, optimum, search) => tieOracle(problem, optimum, search, solve),
  };
}

function assess(problem: Problem): Assessment {
  return { applies: true, seconds: usualSeconds(problem), reason: "chooses among the others" };
}

async function take(route: Route, search: Search, afterSearching: boolean): Promise<Solution> {
  const solution = await route.take(search), { algorithm, reason } = solution.route;
  return { ...solution, route: { algorithm, reason: reasonForRoute(reason, afterSearching) } };
}

/** The search answers most questions about ties at once, even where it lost the race to solve. */
function tieOracle(
  problem: Problem,
  optimum: Solution,
  search: Search,
  solve: Solver["solve"],
): Promise<TieOracle | undefined> {
  const fallback: Fallback = {
    work: LONG_SEARCH_FACTOR * usualSeconds(problem) * WORK_PER_SECOND,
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
