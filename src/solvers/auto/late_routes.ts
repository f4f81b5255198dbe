// Routes that are only assessed once branch and bound has run long, since even their estimates
// cost as much as a usual solve.

import type { Problem } from "../../structure/problem.ts";
import { hasBudget } from "../../structure/rows.ts";
import { usualSeconds } from "../branch_and_bound/solver.ts";
import { componentsOf, solveByComponents, type SolvePart } from "../components.ts";
import { solveWithLimitsAsVoters, withLimitsAsVoters } from "../limits_as_voters.ts";
import { solver as scoreSplit } from "../score_split.ts";
import type { Search, Solver } from "../solver.ts";
import { type AlgorithmEntry, cheapest, type Route, routeBy, usualBudget } from "./routes.ts";

/** A component is solved for several shares of the seats, so one that is nearly all is no gain. */
const LARGEST_USEFUL_SHARE = 0.8;
/** What splitting costs, in usual solves of the whole. */
const SPLITTING_COST = 20;

export async function cheapestLateRoute(
  entries: readonly AlgorithmEntry[],
  problem: Problem,
  search: Search,
  solvePart: SolvePart,
): Promise<Route | undefined> {
  const routes: (Route | undefined)[] = [];
  for (const each of entries) {
    if (!("load" in each)) continue;
    routes.push(routeBy((await each.load()).solver, problem, search, each.searchBudget));
  }
  if (search.atLeast !== undefined) routes.push(routeBy(scoreSplit, problem, search));
  return cheapest([...routes, byComponents(problem, solvePart)]);
}

function byComponents(problem: Problem, solvePart: SolvePart): Route | undefined {
  if (hasBudget(problem)) return undefined;
  const plain = problem.rows ? withLimitsAsVoters(problem, {}).problem : problem;
  const sizes = componentsOf(plain).map(({ candidates }) => candidates.length);
  const total = sizes.reduce((sum, size) => sum + size);
  if (sizes.some((size) => size > LARGEST_USEFUL_SHARE * total)) return undefined;
  const seconds = SPLITTING_COST * usualSeconds(problem);
  return {
    algorithm: "components",
    seconds,
    searchBudget: usualBudget(seconds),
    async take(search) {
      const used = new Set<string>();
      const solve: Solver["solve"] = (whole, search) =>
        solveByComponents(whole, search, async (part, terms) => {
          const solved = await solvePart(part, terms);
          used.add(solved.route!.algorithm);
          return solved;
        });
      const solution = problem.rows
        ? await solveWithLimitsAsVoters(problem, search, solve)
        : await solve(problem, search);
      const how = used.size ? `solved by ${[...used].join(" and ")}` : "settled by bounds";
      const reason = `${sizes.length} unconnected parts, ${how}`;
      return { ...solution, route: { algorithm: "components", reason } };
    },
  };
}
