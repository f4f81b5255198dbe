// The case of few voters, exactly. The paper cites an integer program for it, which is `ilp` here
// and only numerical. This takes the candidates in turn instead, and keeps the smallest committee
// that reaches each vector of the voters' counts, so clones and their order cost no extra states.

import {
  levelsOf,
  type Problem,
  scoreOf,
  scoreOfCounts,
  supportersOf,
} from "../structure/problem.ts";
import { greedySolution } from "./greedy.ts";
import {
  type Assessment,
  bracketedSolution,
  exactSolution,
  type Search,
  type Solution,
} from "./solver.ts";

const MOST_STATES = 2 ** 21;
const SECONDS_PER_STEP = 3e-8, SECONDS_PER_STATE = 5e-7;

interface Committee {
  readonly size: number;
  readonly last: number;
  readonly rest?: Committee;
}

export function assessFewVoters(problem: Problem): Assessment {
  const { candidateCount, voterCount, seats } = problem;
  let vectors = 1, committees = 1;
  for (let v = 0; v < voterCount && Number.isSafeInteger(vectors); v++) {
    vectors *= levelsOf(problem, v) + 1;
  }
  for (let size = 1, count = 1; size <= seats && committees <= MOST_STATES; size++) {
    committees += count = count * (candidateCount - size + 1) / size;
  }
  const states = Math.round(Math.min(vectors, committees));
  if (states > MOST_STATES || !Number.isSafeInteger(vectors)) {
    return { applies: false, reason: `${voterCount} distinct ballots are too many to tabulate` };
  }
  return {
    applies: true,
    seconds: states * (SECONDS_PER_STATE + SECONDS_PER_STEP * candidateCount),
    reason: `${voterCount} distinct ballots, and a table of at most ${states} states`,
  };
}

export async function solveFewVoters(problem: Problem, search: Search): Promise<Solution> {
  const { candidateCount, voterCount, seats } = problem, { clock, atLeast, report } = search;
  const { starts, voters } = supportersOf(problem), greedy = greedySolution(problem, search);
  // A state is the counts as digits of one number. A count stops at the voter's last gain.
  const radices = Array.from({ length: voterCount }, (_, v) => levelsOf(problem, v) + 1);
  const places = [1];
  for (const radix of radices) places.push(places.at(-1)! * radix);
  const countOf = (state: number, v: number): number => Math.floor(state / places[v]) % radices[v];

  let { committee, score } = greedy;
  const smallest = new Map<number, Committee>([[0, { size: 0, last: -1 }]]);
  const soFar = (): Solution => bracketedSolution(committee, score, greedy.upperBound, search);
  for (let c = 0, steps = 0; c < candidateCount; c++) {
    const states = [...smallest.keys()], rests = [...smallest.values()];
    for (let s = 0; s < states.length; s++) {
      if (++steps % 256 === 0 && clock.due()) {
        report?.(score, greedy.upperBound);
        if (await clock.pause()) return soFar();
      }
      const rest = rests[s];
      if (rest.size === seats) continue;
      let next = states[s];
      for (let i = starts[c]; i < starts[c + 1]; i++) {
        if (countOf(next, voters[i]) + 1 < radices[voters[i]]) next += places[voters[i]];
      }
      const rival = smallest.get(next), grown = { size: rest.size + 1, last: c, rest };
      if (!rival || grown.size < rival.size) smallest.set(next, grown);
      if (rival) continue;
      const reached = scoreOfCounts(problem, radices.map((_, v) => countOf(next, v)));
      if (reached <= score) continue;
      committee = filled(grown, committee, seats);
      score = scoreOf(problem, committee);
      if (score >= (atLeast ?? greedy.upperBound)) return soFar();
    }
  }
  return exactSolution(committee, score);
}

function filled(partial: Committee, spares: readonly number[], seats: number): number[] {
  const members: number[] = [];
  for (let link = partial; link.rest; link = link.rest) members.push(link.last);
  return [...new Set(members.concat(spares))].slice(0, seats).sort((a, b) => a - b);
}
