// The exact routes that `auto` can take in place of branch and bound, with their estimated costs.

import type { Problem } from "../../structure/problem.ts";
import { adaptedTo } from "../limits_as_voters.ts";
import type { Search, Solution, Solver } from "../solver.ts";

/**
 * A line of the table of algorithms. `auto` takes only those that are `forAuto`, which must be
 * exact. One that has to be loaded is assessed only after branch and bound has run long.
 */
export type AlgorithmEntry =
  & ({ readonly solver: Solver } | { load(): Promise<{ solver: Solver }> })
  & { readonly forAuto?: boolean; readonly searchBudget?: SearchBudget };

/** How long the search may go on first, given a route's estimate. Both are in seconds. */
type SearchBudget = (seconds: number) => number;

export const usualBudget: SearchBudget = (seconds) => seconds / 3;

/** Brute force wins only where near ties defeat floating point, so it waits longer than the rest. */
export const budgetBeforeBruteForce: SearchBudget = (seconds) => seconds / 2 + 0.003;

export interface Route {
  readonly algorithm: string;
  readonly seconds: number;
  readonly searchBudget: number;
  /** Solves, and says in the solution's `route` what ran and on what grounds. */
  take(search: Search): Promise<Solution & Required<Pick<Solution, "route">>>;
}

export function routeBy(
  solver: Solver,
  problem: Problem,
  { atLeast }: Pick<Search, "atLeast">,
  searchBudget: SearchBudget = usualBudget,
): Route | undefined {
  const adapted = adaptedTo(problem, solver), assessment = adapted.assess(problem, { atLeast });
  if (!assessment.applies) return undefined;
  const route = { algorithm: solver.name, reason: assessment.reason };
  return {
    algorithm: solver.name,
    seconds: assessment.seconds,
    searchBudget: searchBudget(assessment.seconds),
    take: async (search) => ({
      ...await adapted.solve(problem, { ...search, random: undefined }),
      route,
    }),
  };
}

export function cheapest(routes: readonly (Route | undefined)[]): Route | undefined {
  return routes.reduce(
    (best, each) => !best || each && each.seconds < best.seconds ? each : best,
    undefined,
  );
}
