// Chooses the algorithm. Branch and bound is usually the fastest but has no useful worst case,
// while the others have costs that can be estimated. So the cheapest of those runs at once if it is
// about as fast as a usual search, and otherwise after the search has had a part of its estimate.
// Work is counted, never timed, so the choice is the same on every machine.

import { NotApplicableError } from "../../election/errors.ts";
import { perProblem, type Problem } from "../../structure/problem.ts";
import { restrict } from "../../structure/restrict.ts";
import {
  solver as branchAndBound,
  usualSeconds,
  withTreeSearch,
} from "../branch_and_bound/solver.ts";
import { type Fallback, openTieOracle } from "../branch_and_bound/tie_oracle.ts";
import type { TreeSearch } from "../branch_and_bound/tree_search.ts";
import { solver as bruteForce } from "../brute_force.ts";
import { solveReduced } from "../run_solver.ts";
import {
  type Assessment,
  bracketedSolution,
  type Search,
  type Solution,
  type Solver,
  type TieOracle,
} from "../solver.ts";
import { type Comparison, reasonForRoute, reasonForSearching } from "./reasons.ts";
import {
  type AlgorithmEntry,
  budgetBeforeBruteForce,
  cheapest,
  type Route,
  routeBy,
} from "./routes.ts";

/** The kernel's steps of work in one of the seconds that estimates are in. */
const WORK_PER_SECOND = 6e8;
/** Below this usual time, searching first is cheaper than looking for structure. */
const TINY_SECONDS = 2e-4;
/** So it is where the usual time is below that of finding an axis: this much for each approval. */
const RECOGNITION_SECONDS = 1.2e-7;
/** A route within this factor of a usual search is taken at once. */
const SURE_ROUTE_FACTOR = 2;
/** A search has run long once it has taken this many times its usual work. */
const LONG_SEARCH_FACTOR = 4;
/** No shorter search counts as long, since assessing every route takes about a millisecond. */
const LEAST_LONG_SECONDS = 0.005;
/** A route that takes less than this is quicker than loading the rest to assess them. */
const LOADING_SECONDS = 0.01;
/** A closer estimate is made once the search has taken this many times what that costs. */
const TRIAL_FACTOR = 5;
/** A route that would take longer than this is never worth giving up the search for. */
const LONGEST_ROUTE_SECONDS = 600;

/** When to give up, in seconds of estimated work. */
export interface Effort {
  /** How long the search may go on if there is no route to take. */
  readonly searchSeconds: number;
  /** The longest route that may be taken. */
  readonly routeSeconds: number;
}

const UNLIMITED: Effort = { searchSeconds: Infinity, routeSeconds: LONGEST_ROUTE_SECONDS };

export interface Auto extends Solver {
  /** Given an `effort`, the solution may be `stopped` while the clock is not. */
  solve(problem: Problem, search: Search, effort?: Effort): Promise<Solution>;
}

/** `auto`, as it chooses between branch and bound and the entries of `table` that are for it. */
export function autoAmong(table: readonly AlgorithmEntry[]): Auto {
  const entries = table.filter(({ forAuto }) => forAuto);
  const early = entries.filter((entry) => "solver" in entry);
  const earlyRoutes = perProblem((problem) =>
    early.map(({ solver, searchBudget }) => routeBy(solver, problem, {}, searchBudget))
  );
  const cheapestEarlyRoute = (problem: Problem): Route | undefined =>
    cheapest(earlyRoutes(problem));

  async function solve(problem: Problem, search: Search, effort = UNLIMITED): Promise<Solution> {
    const usual = usualSeconds(problem), approvals = problem.starts[problem.voterCount];
    const searchesFirst = usual < TINY_SECONDS || usual < RECOGNITION_SECONDS * approvals;
    const first = searchesFirst ? undefined : cheapestEarlyRoute(problem);
    if (first && first.seconds <= SURE_ROUTE_FACTOR * usual) return take(first, search, false);

    const comparison: Comparison = {
      assessed: searchesFirst ? "no search" : "some",
      alternative: first,
    };
    const solution = await withTreeSearch(problem, search, async (tree) => {
      if (searchesFirst) {
        comparison.assessed = "none";
        const quick = await tree.runUpTo(usual * WORK_PER_SECOND);
        if (quick) return quick;
      }
      const alternative = searchesFirst ? cheapestEarlyRoute(tree.problem) : first;
      comparison.assessed = "some";
      comparison.alternative = alternative;
      const long = Math.max(LONG_SEARCH_FACTOR * usual, LEAST_LONG_SECONDS);
      const seconds = Math.min(alternative?.searchBudget ?? long, long);
      return await tree.runUpTo(seconds * WORK_PER_SECOND) ?? race(tree, comparison, effort);
    });
    if (solution.route) return solution;
    const reason = reasonForSearching(comparison, solution);
    return { ...solution, route: { algorithm: branchAndBound.name, reason } };
  }

  async function race(tree: TreeSearch, comparison: Comparison, effort: Effort): Promise<Solution> {
    // The tree may hold a reduced problem, whose indices only routes assessed on it will use.
    let alternative = cheapestEarlyRoute(tree.problem);
    if (!alternative || alternative.seconds > LOADING_SECONDS) {
      const { cheapestLateRoute } = await import("./late_routes.ts");
      const allowed = entries.filter(({ mayOverrun }) => effort === UNLIMITED || !mayOverrun);
      const late = await cheapestLateRoute(allowed, tree.problem, tree.search, solve);
      comparison.assessed = "all";
      alternative = cheapest([alternative, late]);
    }
    const isPractical = (route?: Route): route is Route =>
      route !== undefined && route.seconds <= effort.routeSeconds;
    comparison.alternative = isPractical(alternative) ? alternative : undefined;
    let trial = earlyRoutes(tree.problem).find((route) => route?.trial)?.trial;
    while (trial && effort === UNLIMITED) {
      const seconds = TRIAL_FACTOR * trial.seconds;
      if (seconds >= alternative!.searchBudget) break;
      const solution = await tree.finishUpTo(seconds * WORK_PER_SECOND, solve);
      if (solution) return solution;
      const closer = await trial.run(tree.search.clock);
      alternative = cheapest([alternative, closer]);
      if (isPractical(alternative)) comparison.alternative = alternative;
      trial = closer?.trial;
    }
    if (isPractical(alternative)) {
      const solution = await tree.finishUpTo(alternative.searchBudget * WORK_PER_SECOND, solve) ??
        await takeOver(tree, alternative);
      if (solution) return solution;
      comparison.alternative = undefined;
    }
    if (effort === UNLIMITED) return tree.finish(solve);
    return await tree.runUpTo(effort.searchSeconds * WORK_PER_SECOND) ?? tree.soFar();
  }

  return {
    name: "auto",
    takesRows: true,
    assess,
    solve,
    async tieOracle(problem, optimum, search) {
      const ran = early.find(({ solver }) => solver.name === optimum.route?.algorithm)?.solver;
      return await ran?.tieOracle?.(problem, optimum, search) ??
        tieOracle(problem, optimum, search, solve);
    },
  };
}

function assess(problem: Problem): Assessment {
  return {
    applies: true,
    seconds: usualSeconds(problem),
    reason: "chooses one of the other exact algorithms",
  };
}

async function take(route: Route, search: Search, afterSearching: boolean): Promise<Solution> {
  const solution = await route.take(search), { algorithm, reason } = solution.route;
  return { ...solution, route: { algorithm, reason: reasonForRoute(reason, afterSearching) } };
}

/** Gives nothing if the route finds only now that it does not apply. */
async function takeOver(tree: TreeSearch, route: Route): Promise<Solution | undefined> {
  // Whatever the search had found or proved still holds.
  const { search } = tree, searched = tree.soFar();
  const tighter = (bound: bigint): bigint =>
    bound < searched.upperBound ? bound : searched.upperBound;
  const report: Search["report"] = search.report &&
    ((score, bound) =>
      search.report!(score > searched.score ? score : searched.score, tighter(bound)));
  try {
    const own = await take(route, { ...search, report }, true);
    if (own.status !== "stopped") return own;
    const { committee, score } = own.score >= searched.score ? own : searched;
    return { ...own, ...bracketedSolution(committee, score, tighter(own.upperBound), search) };
  } catch (error) {
    if (error instanceof NotApplicableError) return undefined;
    throw error;
  }
}

/** The search answers most questions about ties at once, even where it lost the race to solve. */
function tieOracle(
  problem: Problem,
  optimum: Solution,
  search: Search,
  solve: Solver["solve"],
): Promise<TieOracle | undefined> {
  // Even where it won, near ties can make a question harder than trying every committee.
  const seconds = optimum.route?.algorithm === branchAndBound.name
    ? routeBy(bruteForce, problem, {}, budgetBeforeBruteForce)?.searchBudget ?? Infinity
    : LONG_SEARCH_FACTOR * usualSeconds(problem);
  const fallback: Fallback = {
    work: seconds * WORK_PER_SECOND,
    async find(fixing) {
      const terms = { ...search, atLeast: optimum.score };
      const { committee, score, status } = await solveReduced(
        restrict(problem, fixing),
        terms,
        solve,
      );
      return score >= optimum.score ? committee : status === "stopped" ? status : "none";
    },
  };
  return openTieOracle(problem, optimum, search, fallback);
}
