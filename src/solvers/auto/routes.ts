// A route is an exact algorithm that `auto` can run in place of branch and bound, with its estimated
// cost on one problem.

import type { Problem } from "../../structure/problem.ts";
import type { Clock } from "../clock.ts";
import { adaptedTo } from "../limits_as_voters.ts";
import type { Assessment, Search, Solution, Solver } from "../solver.ts";

/**
 * A line of the table of algorithms. `auto` takes only those that are `forAuto`, which must be
 * exact. One that has to be loaded is assessed only after branch and bound has run long.
 */
export type AlgorithmEntry =
  & ({ readonly solver: Solver } | { load(): Promise<{ solver: Solver }> })
  & {
    readonly forAuto?: boolean;
    readonly searchBudget?: SearchBudget;
    /** It may take far longer than its estimate, so a search of limited effort never turns to it. */
    readonly mayOverrun?: boolean;
  };

/** How long the search may go on first, given a route's estimate. Both are in seconds. */
type SearchBudget = (seconds: number) => number;

export const usualBudget: SearchBudget = (seconds) => seconds / 3;

/** Brute force wins only where near ties defeat floating point, so it waits longer than the rest. */
export const budgetBeforeBruteForce: SearchBudget = (seconds) => seconds / 2 + 0.003;

/** The search solves the same linear program, and is slow on it only where there are many near ties. */
export const budgetBeforeRounding: SearchBudget = (seconds) => 2 * seconds;

export interface Route {
  readonly algorithm: string;
  readonly seconds: number;
  readonly searchBudget: number;
  /** Estimates the same route more closely, in about so many `seconds`. */
  readonly trial?: { readonly seconds: number; run(clock: Clock): Promise<Route | undefined> };
  /** Solves, and says in the solution's `route` what ran and on what grounds. */
  take(search: Search): Promise<Solution & Required<Pick<Solution, "route">>>;
}

export function routeBy(
  solver: Solver,
  problem: Problem,
  { atLeast }: Pick<Search, "atLeast">,
  searchBudget: SearchBudget = usualBudget,
): Route | undefined {
  const adapted = adaptedTo(problem, solver);
  const routeOf = (assessment: Assessment | undefined): Route | undefined => {
    if (!assessment?.applies) return undefined;
    const { seconds, reason, trial } = assessment, algorithm = solver.name;
    return {
      algorithm,
      seconds,
      searchBudget: searchBudget(seconds),
      trial: trial && { ...trial, run: (clock) => trial.run(clock).then(routeOf) },
      take: async (search) => ({
        ...await adapted.solve(problem, { ...search, random: undefined }),
        route: { algorithm, reason },
      }),
    };
  };
  return routeOf(adapted.assess(problem, { atLeast }));
}

export function cheapest(routes: readonly (Route | undefined)[]): Route | undefined {
  return routes.reduce(
    (best, each) => !best || each && each.seconds < best.seconds ? each : best,
    undefined,
  );
}
