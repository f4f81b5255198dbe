// Scores every committee, in lexicographic order and in BigInts. It is the oracle for the other
// solvers, so it shares no search code with them and is clever about nothing.

import { ballotOf, gainsOf, type Problem } from "../structure/problem.ts";
import { upperBoundFrom } from "./greedy.ts";
import {
  type Assessment,
  bracketedSolution,
  exactSolution,
  type Search,
  type Solution,
  type Solver,
} from "./solver.ts";

const MOST_COMMITTEES = 1e10;
const SECONDS_PER_APPROVAL = 2e-8;

export const solver: Solver = { name: "brute-force", assess, solve };

function assess({ candidateCount, voterCount, seats, starts }: Problem): Assessment {
  let committees = 1;
  for (let i = 0; i < Math.min(seats, candidateCount - seats); i++) {
    committees = Math.round(committees * (candidateCount - i) / (i + 1));
  }
  if (committees > MOST_COMMITTEES) {
    return {
      applies: false,
      reason: `${seats} of ${candidateCount} candidates make more than 10^10 committees to try`,
    };
  }
  return {
    applies: true,
    seconds: committees * starts[voterCount] * SECONDS_PER_APPROVAL,
    reason: `${committees} committees to try`,
  };
}

async function solve(problem: Problem, search: Search): Promise<Solution> {
  const { candidateCount, seats } = problem, { clock, atLeast } = search;
  const voters = Array.from({ length: problem.voterCount }, (_, v) => {
    return { approves: ballotOf(problem, v), gains: gainsOf(problem, v) };
  });
  const members = Array.from({ length: seats }, (_, i) => i);
  const seated = new Uint8Array(candidateCount), bound = upperBoundFrom(problem, members);
  let best = members, bestScore = -1n;
  for (;;) {
    seated.fill(0);
    for (const c of members) seated[c] = 1;
    let score = 0n;
    for (const { approves, gains } of voters) {
      let count = 0;
      for (const c of approves) if (seated[c] && count < gains.length) score += gains[count++];
    }
    if (score > bestScore) [best, bestScore] = [members.slice(), score];

    let moving = seats - 1;
    while (moving >= 0 && members[moving] === candidateCount - seats + moving) moving--;
    if (moving < 0) return exactSolution(best, bestScore);
    members[moving]++;
    for (let i = moving + 1; i < seats; i++) members[i] = members[i - 1] + 1;

    if (atLeast !== undefined && (bestScore >= atLeast || bound < atLeast)) break;
    if (clock.due()) {
      search.report?.(bestScore, bound);
      if (await clock.pause()) break;
    }
  }
  return bracketedSolution(best, bestScore, bound, search);
}
