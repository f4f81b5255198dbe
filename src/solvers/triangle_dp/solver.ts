// The paper's dynamic program for Voter Interval elections (Theorem 7 and Corollary 8), in
// O*(min(Δ_V, k)^Δ_C). assembly/triangle/ has the program itself.

import { once } from "../../election/once.ts";
import { voterIntervalsOf } from "../../structure/intervals.ts";
import { perProblem, type Problem } from "../../structure/problem.ts";
import { trianglesOf } from "../../structure/triangles.ts";
import type { Assessment, Search, Solution, Solver } from "../solver.ts";
import { solveStepwise } from "../stepwise.ts";
import { type Estimate, estimateTable, MOST_BYTES, MOST_CELLS } from "./estimate.ts";

const loadTable = once(() => import("./score_table.ts"));

export const solver: Solver = { name: "triangle-dp", assess, solve };

const estimateOf = perProblem((problem) => estimateTable(problem, trianglesOf(problem)!));

function assess(problem: Problem): Assessment {
  if (!voterIntervalsOf(problem)) return { applies: false, reason: "not Voter Interval" };
  const estimate = estimateOf(problem), { cells, bytes, cutShort } = estimate;
  if (bytes <= MOST_BYTES && cells <= MOST_CELLS && !cutShort) {
    return {
      applies: true,
      seconds: secondsFor(problem, estimate),
      reason: `Voter Interval with a table of ${rounded(cells)} cells`,
    };
  }
  const limit = bytes > MOST_BYTES ? `${MOST_BYTES / 2 ** 20} MiB` : `${rounded(MOST_CELLS)} cells`;
  return {
    applies: false,
    reason: `with ${degreesOf(problem)} its table would have ${cutShort ? "over" : "about"} ` +
      `${rounded(cells)} cells and take ${rounded(bytes / 2 ** 20)} MiB, past the limit of ` +
      `${limit}; interval-flow has no such limit`,
  };
}

async function solve(problem: Problem, search: Search): Promise<Solution> {
  const { bestCommittee } = await loadTable();
  const steps = bestCommittee(problem, trianglesOf(problem)!, estimateOf(problem));
  return solveStepwise(problem, search, steps);
}

function secondsFor(problem: Problem, estimate: Estimate): number {
  const { moves, visits, planeBytes, limbs, narrow, levels, layers } = estimate;
  const perVector = narrow ? 1 : limbs === 1 ? 1.2 : 2.5;
  return 1e-9 * (
    20_000 + 200 * layers.length + 5 * problem.starts[problem.voterCount] +
    (limbs === 1 ? 5 : 120 * limbs) * levels + estimate.bytes +
    40 * moves + 2 * limbs * visits + perVector * moves * limbs * planeBytes / 16
  );
}

function degreesOf(problem: Problem): string {
  const { first, last } = voterIntervalsOf(problem)!, { starts, voterCount } = problem;
  const supporters = last.reduce((most, end, c) => Math.max(most, end - first[c] + 1), 0);
  let ballot = 0;
  for (let v = 0; v < voterCount; v++) ballot = Math.max(ballot, starts[v + 1] - starts[v]);
  return `Δ_C = ${supporters} (like ballots counted once) and Δ_V = ${ballot}`;
}

/** "1,234" or "1.2 × 10^15". `toLocaleString` would take longer than a small solve. */
function rounded(count: number): string {
  if (count < 1e9) return String(Math.ceil(count)).replace(/\B(?=(\d{3})+$)/g, ",");
  return Math.min(count, Number.MAX_VALUE).toExponential(1).replace("e+", " × 10^");
}
