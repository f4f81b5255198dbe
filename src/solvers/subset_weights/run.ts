// The enumeration as a solver, an estimate and a tie oracle, each under the clock.

import { highestScoreOf, type Problem } from "../../structure/problem.ts";
import { BARRED, OPEN, SEATED } from "../../structure/restrict.ts";
import type { Clock } from "../clock.ts";
import { greedySolution } from "../greedy.ts";
import {
  bracketedSolution,
  exactSolution,
  type Search,
  type Solution,
  type TieOracle,
} from "../solver.ts";
import { runSteps } from "../stepwise.ts";
import { Enumeration } from "./enumeration.ts";

/** Questions about ties follow a solve, which has nearly always found their answers. */
const finished = new WeakMap<Problem, Enumeration>();

export async function solve(problem: Problem, search: Search): Promise<Solution> {
  const { atLeast, clock, report } = search, enumeration = new Enumeration(problem);
  const best = (): readonly number[] => enumeration.optima.values().next().value ?? [];
  const soFar = (): Solution => {
    const greedy = greedySolution(problem, search);
    if (enumeration.score < greedy.score) return greedy;
    return bracketedSolution(best(), enumeration.score, greedy.upperBound, search);
  };
  // With many voters, the greedy committee and its bound would cost half as much as the tables.
  let roughBound: bigint | undefined;
  try {
    for (const _ of enumeration.finish()) {
      if (atLeast !== undefined && enumeration.score >= atLeast) return soFar();
      if (!clock.due()) continue;
      report?.(
        enumeration.score > 0n ? enumeration.score : 0n,
        roughBound ??= highestScoreOf(problem),
      );
      if (await clock.pause()) return soFar();
    }
    finished.set(problem, enumeration);
    return exactSolution(best(), enumeration.score);
  } finally {
    enumeration.close();
  }
}

export async function estimate(
  problem: Problem,
  degree: number,
  clock: Clock,
): Promise<{ work: number; raisesDegree: boolean } | undefined> {
  const enumeration = new Enumeration(problem);
  try {
    return await runSteps(enumeration.estimate(degree), clock);
  } finally {
    enumeration.close();
  }
}

/** Gives nothing if the clock stops first, or if there are too many ties to keep. */
export async function tieOracle(problem: Problem, clock: Clock): Promise<TieOracle | undefined> {
  if (!finished.has(problem)) await solve(problem, { clock });
  const enumeration = finished.get(problem);
  if (!enumeration?.keepsEveryTie) return undefined;
  const optima = [...enumeration.optima.values()], wins = new Int32Array(problem.candidateCount);
  for (const c of optima.flat()) wins[c]++;
  return {
    settled: Int8Array.from(wins, (n) => n === optima.length ? SEATED : n === 0 ? BARRED : OPEN),
    find: (fixing) =>
      optima.find((members) =>
        fixing.every((state, c) => state === OPEN || members.includes(c) === (state === SEATED))
      ) ?? "none",
    close() {},
  };
}
