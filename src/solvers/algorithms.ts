// Every algorithm by name. Each is loaded on first use, so that a small count starts quickly.

import type { Solver } from "./solver.ts";

/** The name of an algorithm. `auto` chooses among the others. */
export type Algorithm =
  | "auto"
  | "branch-and-bound"
  | "triangle-dp"
  | "interval-flow"
  | "matching"
  | "color-coding"
  | "ilp"
  | "brute-force";

const LOADERS: Record<Algorithm, () => Promise<{ solver: Solver }>> = {
  "auto": () => import("./auto/solver.ts"),
  "branch-and-bound": () => import("./branch_and_bound/solver.ts"),
  "triangle-dp": () => import("./triangle_dp/solver.ts"),
  "interval-flow": () => import("./interval_flow/solver.ts"),
  "matching": () => import("./matching/solver.ts"),
  "color-coding": () => import("./color_coding/solver.ts"),
  "ilp": () => import("./ilp/solver.ts"),
  "brute-force": () => import("./brute_force.ts"),
};

export const ALGORITHMS = Object.keys(LOADERS) as readonly Algorithm[];

const loaded: Partial<Record<Algorithm, Promise<Solver>>> = {};

export function loadSolver(algorithm: Algorithm): Promise<Solver> {
  return loaded[algorithm] ??= LOADERS[algorithm]().then(({ solver }) => solver);
}
