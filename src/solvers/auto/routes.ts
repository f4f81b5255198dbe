// The exact routes that `auto` can take in place of branch and bound, with their estimated costs.

import type { Problem } from "../../structure/problem.ts";
import type { Search, Solution, Solver } from "../solver.ts";

/**
 * A line of the table of algorithms. `auto` takes only those that are `weighed`, which must be
 * exact. It loads one only after branch and bound has run long.
 */
export type Contender =
  & ({ readonly solver: Solver } | { load(): Promise<{ solver: Solver }> })
  & { readonly weighed?: boolean };

export interface Route {
  readonly algorithm: string;
  readonly seconds: number;
  /** Solves, and says in the solution's `route` what ran and on what grounds. */
  take(search: Search): Promise<Solution & Required<Pick<Solution, "route">>>;
}

export function routeBy(
  solver: Solver,
  problem: Problem,
  { atLeast }: Pick<Search, "atLeast">,
): Route | undefined {
  const assessment = solver.assess(problem, { atLeast });
  if (!assessment.applies) return undefined;
  const route = { algorithm: solver.name, reason: assessment.reason };
  return {
    algorithm: solver.name,
    seconds: assessment.seconds,
    take: async (search) => ({
      ...await solver.solve(problem, { ...search, random: undefined }),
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
