// Every Voter Interval and every Candidate Interval election in polynomial time, by network flows.

import { bitLength } from "../../election/integers.ts";
import { once } from "../../election/once.ts";
import { candidateIntervalsOf, voterIntervalsOf } from "../../structure/intervals.ts";
import type { Problem } from "../../structure/problem.ts";
import { trianglesOf } from "../../structure/triangles.ts";
import type { Assessment, Search, Solution, Solver } from "../solver.ts";
import { solveStepwise } from "../stepwise.ts";
import { totalFirstGain } from "./arithmetic.ts";

const onCandidateAxis = once(() => import("./candidate_interval.ts"));
const onVoterAxis = once(() => import("./voter_interval.ts"));

export const solver: Solver = { name: "interval-flow", assess, solve };

function assess(problem: Problem): Assessment {
  if (voterIntervalsOf(problem)) {
    return { applies: true, seconds: secondsOnVoterAxis(problem), reason: "Voter Interval" };
  }
  if (candidateIntervalsOf(problem)) {
    return {
      applies: true,
      seconds: secondsOnCandidateAxis(problem),
      reason: "Candidate Interval",
    };
  }
  return { applies: false, reason: "not Voter Interval, and not Candidate Interval" };
}

async function solve(problem: Problem, search: Search): Promise<Solution> {
  const triangles = trianglesOf(problem);
  const steps = triangles
    ? (await onVoterAxis()).bestOnVoterAxis(problem, triangles)
    : (await onCandidateAxis()).bestOnCandidateAxis(problem, candidateIntervalsOf(problem)!);
  return solveStepwise(problem, search, steps);
}

// The estimates are fits to random elections, where passes over the network grow with the number of
// winners that a voter approves.

function secondsOnVoterAxis(problem: Problem): number {
  const members = trianglesOf(problem)!.candidates.length;
  if (members <= problem.seats) return 1e-9 * (3_000 + 4 * problem.starts[problem.voterCount]);
  const passes = Math.min(problem.seats, 10 + 4 * winnersPerVoter(problem));
  return secondsFor(problem, 55 * passes * (problem.voterCount + members));
}

function secondsOnCandidateAxis(problem: Problem): number {
  const passes = Math.min(
    problem.seats,
    8 + 10 * winnersPerVoter(problem) + Math.sqrt(problem.seats) / 4,
  );
  return secondsFor(problem, 35 * passes * (problem.voterCount + problem.candidateCount));
}

function winnersPerVoter({ seats, starts, voterCount, candidateCount }: Problem): number {
  return seats / candidateCount * starts[voterCount] / voterCount;
}

/** Adds the greedy start to the flow's time in doubles, and allows for BigInts and cache misses. */
function secondsFor(problem: Problem, flowNanoseconds: number): number {
  const bits = bitLength(totalFirstGain(problem)), slowdown = bits <= 49 ? 1 : 6 + bits / 400;
  const start = 15_000 + 15 * problem.starts[problem.voterCount] + 300 * problem.candidateCount;
  const misses = 1 + Math.min(problem.voterCount + problem.candidateCount, 2e5) / 1e5;
  return 1e-9 * (start + slowdown * misses * flowNanoseconds);
}
