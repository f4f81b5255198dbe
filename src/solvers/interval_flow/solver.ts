// Every Voter Interval and every Candidate Interval election in polynomial time, by network flows.

import { candidateIntervalsOf, voterIntervalsOf } from "../../structure/intervals.ts";
import type { Problem } from "../../structure/problem.ts";
import { trianglesOf } from "../../structure/triangles.ts";
import type { Assessment, Search, Solution, Solver } from "../solver.ts";
import { solveStepwise } from "../stepwise.ts";
import { bestOnCandidateAxis } from "./candidate_interval.ts";
import { bestOnVoterAxis } from "./voter_interval.ts";

export const solver: Solver = { name: "interval-flow", assess, solve };

function assess(problem: Problem): Assessment {
  if (voterIntervalsOf(problem)) return { applies: true, seconds: 1e-3, reason: "Voter Interval" };
  if (candidateIntervalsOf(problem)) {
    return { applies: true, seconds: 1e-3, reason: "Candidate Interval" };
  }
  return { applies: false, reason: "not Voter Interval, and not Candidate Interval" };
}

function solve(problem: Problem, search: Search): Promise<Solution> {
  const triangles = trianglesOf(problem);
  const steps = triangles
    ? bestOnVoterAxis(problem, triangles)
    : bestOnCandidateAxis(problem, candidateIntervalsOf(problem)!);
  return solveStepwise(problem, search, steps);
}
