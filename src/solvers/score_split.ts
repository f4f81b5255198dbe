// The paper's Proposition 15: deciding a score d is FPT in d. Greedy seats whoever represents the
// most voters who have nobody yet. If that committee falls short of d, then either
//
// - everyone is represented, so there are under d voters, and few candidates but for clones; or
// - each seat went to a newly represented voter, so k < d, and the first to the most, so Δ_C < d.
//
// The paper counts in unit weights with w₁ = 1. Here d counts in the least first gain of any voter,
// which is the same there, and keeps the argument true for any weights and sequences.

import { setAsideDominated } from "../structure/dominance.ts";
import { countsOf, perProblem, type Problem, scoreOf } from "../structure/problem.ts";
import { assess as assessColouring, improve } from "./color_coding/solver.ts";
import { coverGreedily, greedyCommittee, upperBoundFrom } from "./greedy.ts";
import { solveReduced } from "./run_solver.ts";
import { assessFewVoters, solveFewVoters } from "./score_split_few_voters.ts";
import {
  type Assessment,
  bracketedSolution,
  type Search,
  type Solution,
  type Solver,
} from "./solver.ts";

/** What settles a decision. `greedy`: its committee reaches the score, or its bound falls short. */
export type ScoreCase = "greedy" | "few-voters" | "color-coding";

interface Greedy {
  readonly committee: readonly number[];
  readonly score: bigint;
  readonly upperBound: bigint;
  readonly representsAll: boolean;
}

const SECONDS_PER_APPROVAL = 1e-7;

/** Without `atLeast` it finds the optimum, which is to decide a score that nothing reaches. */
export const solver: Solver = { name: "score-split", assess, solve };

/** Given `atLeast`, this runs greedy, once for each problem. Without it, a refusal is cheap. */
export function assess(problem: Problem, { atLeast }: Pick<Search, "atLeast"> = {}): Assessment {
  if (atLeast !== undefined && caseOf(problem, atLeast) === "greedy") {
    const seconds = SECONDS_PER_APPROVAL * problem.starts[problem.voterCount];
    return { applies: true, seconds, reason: "a greedy committee and its bound settle the score" };
  }
  const few = assessFewVoters(problem), colouring = assessColouring(problem);
  if (!few.applies && !colouring.applies) {
    return { applies: false, reason: `${few.reason}, and ${colouring.reason}` };
  }
  return greedyOf(problem).representsAll ? few : colouring;
}

export function caseOf(problem: Problem, atLeast?: bigint): ScoreCase {
  const { score, upperBound, representsAll } = greedyOf(problem);
  if (atLeast !== undefined && (score >= atLeast || upperBound < atLeast)) return "greedy";
  return representsAll ? "few-voters" : "color-coding";
}

async function solve(problem: Problem, search: Search): Promise<Solution> {
  const greedy = greedyOf(problem), { committee, score, upperBound } = greedy;
  const start = bracketedSolution(committee, score, upperBound, search);
  if (start.status !== "stopped") return start;
  if (!greedy.representsAll) return await improve(problem, start, search);
  return await solveReduced(setAsideDominated(problem), search, solveFewVoters);
}

const greedyOf: (problem: Problem) => Greedy = perProblem((problem) => {
  const covering = coverGreedily(problem), coveringScore = scoreOf(problem, covering);
  // Greedy by score often does better, and a better committee only strengthens the argument.
  const scoring = greedyCommittee(problem), scoringScore = scoreOf(problem, scoring);
  return {
    committee: coveringScore > scoringScore ? covering : scoring,
    score: coveringScore > scoringScore ? coveringScore : scoringScore,
    upperBound: upperBoundFrom(problem, scoring),
    representsAll: !countsOf(problem, covering).includes(0),
  };
});
