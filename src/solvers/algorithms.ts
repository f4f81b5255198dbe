// Every algorithm by name, and whether `auto` may take it. Those that few counts need are loaded when
// they are asked for, so that a small count starts quickly.

import {
  type AlgorithmEntry,
  budgetBeforeBruteForce,
  budgetBeforeRounding,
} from "./auto/routes.ts";
import { type Auto, autoAmong } from "./auto/solver.ts";
import { solver as branchAndBound } from "./branch_and_bound/solver.ts";
import { solver as bruteForce } from "./brute_force.ts";
import { solver as intervalFlow } from "./interval_flow/solver.ts";
import { solver as matching } from "./matching/solver.ts";
import type { Solver } from "./solver.ts";
import { solver as subsetWeights } from "./subset_weights/solver.ts";
import { solver as triangleDp } from "./triangle_dp/solver.ts";

/** The name of an algorithm. `auto` chooses among the others. */
export type Algorithm =
  | "auto"
  | "branch-and-bound"
  | "triangle-dp"
  | "interval-flow"
  | "matching"
  | "subset-weights"
  | "color-coding"
  | "lp-rounding"
  | "ilp"
  | "brute-force";

const SOLVERS: Record<Exclude<Algorithm, "auto">, AlgorithmEntry> = {
  "branch-and-bound": { solver: branchAndBound },
  "triangle-dp": { solver: triangleDp, forAuto: true },
  "interval-flow": { solver: intervalFlow, forAuto: true },
  "matching": { solver: matching, forAuto: true },
  "subset-weights": { solver: subsetWeights, forAuto: true },
  "color-coding": { load: () => import("./color_coding/solver.ts"), forAuto: true },
  "lp-rounding": {
    load: () => import("./lp_rounding/solver.ts"),
    forAuto: true,
    searchBudget: budgetBeforeRounding,
    mayOverrun: true,
  },
  "ilp": { load: () => import("./ilp/solver.ts") },
  "brute-force": { solver: bruteForce, forAuto: true, searchBudget: budgetBeforeBruteForce },
};

export const auto: Auto = autoAmong(Object.values(SOLVERS));

export const ALGORITHMS = ["auto", ...Object.keys(SOLVERS)] as readonly Algorithm[];

export async function loadSolver(algorithm: Algorithm): Promise<Solver> {
  if (algorithm === "auto") return auto;
  const entry = SOLVERS[algorithm];
  return "solver" in entry ? entry.solver : (await entry.load()).solver;
}
