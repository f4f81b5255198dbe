// The exact routes that `auto` can take in place of branch and bound, with their estimated costs.

import type { Problem } from "../../structure/problem.ts";
import { solver as intervalFlow } from "../interval_flow/solver.ts";
import { solver as matching } from "../matching/solver.ts";
import type { Assessment, Search, Solution, Solver } from "../solver.ts";
import { solver as triangleDp } from "../triangle_dp/solver.ts";

export interface Route {
  readonly seconds: number;
  /** Solves, and says in the solution's `route` what ran and why. */
  take(search: Search): Promise<Solution>;
}

const SPECIALISTS = [intervalFlow, matching, triangleDp];

/** The cheapest algorithm that draws on the election's structure. Without any, it costs little. */
export function cheapestSpecialist(problem: Problem): Route | undefined {
  return cheapest(SPECIALISTS.map((solver) => routeBy(solver, solver.assess(problem), problem)));
}

export function routeBy(solver: Solver, verdict: Assessment, problem: Problem): Route | undefined {
  if (!verdict.applies) return undefined;
  const route = { algorithm: solver.name, reason: verdict.reason };
  return {
    seconds: verdict.seconds,
    take: async (search) => ({
      ...await solver.solve(problem, { ...search, random: undefined }),
      route,
    }),
  };
}

export function cheapest(routes: readonly (Route | undefined)[]): Route | undefined {
  return routes.reduce((best, each) => !best || each && each.seconds < best.seconds ? each : best);
}
