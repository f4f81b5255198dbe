// Scores every committee, in lexicographic order and in BigInts. The other solvers are tested
// against it, so it shares no search code with them and takes no short cuts.

import { binomial } from "../election/integers.ts";
import { ballotOf, gainsOf, type Problem } from "../structure/problem.ts";
import { hasBudget, isFeasible } from "../structure/rows.ts";
import { upperBoundFrom } from "./greedy.ts";
import {
  type Assessment,
  bracketedSolution,
  exactSolution,
  NO_SCORE,
  type Search,
  type Solution,
  type Solver,
} from "./solver.ts";

const MOST_COMMITTEES = 1e10;
const SECONDS_PER_APPROVAL = 2e-8;

export const solver: Solver = { name: "brute-force", takesRows: true, assess, solve };

/** Under a budget a set may have any size up to the seats. */
function sizesOf(problem: Problem): number[] {
  return hasBudget(problem) ? [...Array(problem.seats + 1).keys()].reverse() : [problem.seats];
}

function assess(problem: Problem): Assessment {
  const { candidateCount, voterCount, seats, starts, rows = [] } = problem;
  let committees = 0;
  for (const size of sizesOf(problem)) {
    if ((committees += binomial(candidateCount, size)) <= MOST_COMMITTEES) continue;
    const choice = `${hasBudget(problem) ? "up to " : ""}${seats} of ${candidateCount} candidates`;
    return { applies: false, reason: `${choice} make more than 10^10 committees to try` };
  }
  return {
    applies: true,
    seconds: committees * (starts[voterCount] + rows.length * seats) * SECONDS_PER_APPROVAL,
    reason: `${committees} committees to try`,
  };
}

async function solve(problem: Problem, search: Search): Promise<Solution> {
  const { clock, atLeast } = search;
  const voters = Array.from({ length: problem.voterCount }, (_, v) => {
    return { approves: ballotOf(problem, v), gains: gainsOf(problem, v) };
  });
  const seated = new Uint8Array(problem.candidateCount);
  const bound = upperBoundFrom(problem, [...Array(problem.seats).keys()]);
  let best: number[] = [], bestScore = NO_SCORE, hasBegun = false;
  for (const members of setsOf(problem)) {
    if (hasBegun && atLeast !== undefined && (bestScore >= atLeast || bound < atLeast)) {
      return bracketedSolution(best, bestScore, bound, search);
    }
    if (hasBegun && clock.due()) {
      search.report?.(bestScore, bound);
      if (await clock.pause()) return bracketedSolution(best, bestScore, bound, search);
    }
    hasBegun = true;
    if (!isFeasible(problem, members)) continue;
    seated.fill(0);
    for (const c of members) seated[c] = 1;
    let score = 0n;
    for (const { approves, gains } of voters) {
      let count = 0;
      for (const c of approves) if (seated[c] && count < gains.length) score += gains[count++];
    }
    if (score > bestScore) [best, bestScore] = [members.slice(), score];
  }
  return exactSolution(best, bestScore);
}

/** The sets of each size in lexicographic order. The array is reused. */
function* setsOf(problem: Problem): Generator<number[]> {
  for (const size of sizesOf(problem)) {
    const members = [...Array(size).keys()], spare = problem.candidateCount - size;
    for (;;) {
      yield members;
      let moving = size - 1;
      while (moving >= 0 && members[moving] === spare + moving) moving--;
      if (moving < 0) break;
      members[moving]++;
      for (let i = moving + 1; i < size; i++) members[i] = members[i - 1] + 1;
    }
  }
}
