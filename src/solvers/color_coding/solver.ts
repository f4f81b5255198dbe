// The paper's Theorem 14, FPT in k + Δ_C, in the form that claims.ts describes. The kernel rates
// each colouring, and only one that may beat the best committee so far is worked out again exactly.

import { counted } from "../../election/words.ts";
import { SubsetTable } from "../../kernel/set_cover.ts";
import { type Problem, scoreOf } from "../../structure/problem.ts";
import { greedySolution } from "../greedy.ts";
import {
  type Assessment,
  bracketedSolution,
  exactSolution,
  type Search,
  type Solution,
  type Solver,
} from "../solver.ts";
import { bestClaimants, claimsOf, colourCountOf, elementStartsOf, shiftOf } from "./claims.ts";
import { refusalOf, roughRefusalOf, secondsFor, UPDATES_PER_CALL } from "./cost.ts";
import { randomColourings, trialsFor } from "./random_colourings.ts";
import { colouringsOf, MOST_COLOURS } from "./splitter.ts";
import { planSplitter, setUpStepsOf } from "./splitter_plan.ts";

/** What a cell update costs in the exact table, which is filled a few times at most. */
const SECONDS_PER_EXACT_UPDATE = 1e-8;
/** With rounded worths, every colouring that ties with the best is worked out again. */
const SLOWDOWN_IF_ROUNDED = 8;
const UPDATES_TO_BEGIN_A_PASS = 64;
const SECONDS_PER_SET_UP_STEP = 6e-9;

export const solver: Solver = {
  name: "color-coding",
  assess,
  solve: (problem, search) => improve(problem, greedySolution(problem, search), search),
};

export function assess(problem: Problem, { random }: Pick<Search, "random"> = {}): Assessment {
  const { candidateCount, voterCount, seats, starts } = problem;
  // The k best supported candidates have at least the average support, and every voter an element.
  const fewest = Math.min(Math.floor(seats * starts[voterCount] / candidateCount), voterCount);
  const p = fewest > MOST_COLOURS ? fewest : colourCountOf(problem);
  if (p > MOST_COLOURS) {
    return { applies: false, reason: `k·Δ_C is too large: ${roughRefusalOf(p)}` };
  }

  const elements = elementStartsOf(problem)[voterCount], updates = updatesOf(problem, p);
  const plan = random ? undefined : planSplitter(elements, p);
  const colourings = plan?.estimatedSize ?? trialsFor(p, random!.failureProbability).trials;
  const slowdown = shiftOf(problem, p) > 0n ? SLOWDOWN_IF_ROUNDED : 1;
  const seconds = 5e-5 + secondsFor(colourings, elements, updates) * slowdown +
    SECONDS_PER_SET_UP_STEP * (plan ? setUpStepsOf(plan) : 0) +
    SECONDS_PER_EXACT_UPDATE * Math.min(updates, 2 ** (p + 10));
  const refusal = refusalOf(p, colourings, seconds);
  if (refusal) return { applies: false, reason: `k·Δ_C is too large: ${refusal}` };
  const reason = `about ${counted(Math.ceil(colourings), "colouring")} to try, with ${p} colours`;
  return { applies: true, seconds, reason };
}

/** The kernel's cell updates for one colouring. */
function updatesOf(problem: Problem, p: number): number {
  const { voterCount, starts, seats } = problem, elementStarts = elementStartsOf(problem);
  let passes = problem.candidateCount;
  for (let v = 0; v < voterCount; v++) {
    passes += (starts[v + 1] - starts[v]) * (elementStarts[v + 1] - elementStarts[v]);
  }
  return passes * (seats * 2 ** p + UPDATES_TO_BEGIN_A_PASS);
}

/** Tries colourings until none is left, or the best committee meets the bound of `start`. */
export async function improve(
  problem: Problem,
  start: Pick<Solution, "committee" | "score" | "upperBound">,
  search: Search,
): Promise<Solution> {
  const { clock, random, report } = search, { candidateCount, seats } = problem;
  let { committee, score } = start;
  const soFar = (): Solution => bracketedSolution(committee, score, start.upperBound, search);
  if (soFar().status !== "stopped") return soFar();

  const claims = claimsOf(problem), { colourCount: p, shift, worths: { length: n } } = claims;
  const draws = random && { ...trialsFor(p, random.failureProbability), seed: random.seed };
  const colourings = draws
    ? randomColourings(n, p, draws.trials, draws.seed)
    : colouringsOf(planSplitter(n, p));
  const batch = Math.ceil(candidateCount * UPDATES_PER_CALL / updatesOf(problem, p));
  const everyone = Array.from({ length: candidateCount }, (_, c) => c);
  const table = SubsetTable.ofClaims(claims, claims.roughWorths, p);
  try {
    for (const colours of colourings) {
      table.reset(colours);
      for (let first = 0; first < candidateCount; first += batch) {
        table.offer(first, Math.min(first + batch, candidateCount));
        if (!clock.due()) continue;
        report?.(score, start.upperBound);
        if (await clock.pause()) return soFar();
      }
      if (BigInt(table.value) << shift <= score) continue;
      // A candidate who is of no use in rounded worths may be in exact ones.
      const useful = shift ? everyone : everyone.filter((c) => table.wasUseful(c));
      const claimants = await bestClaimants(claims, colours, useful, clock);
      if (!claimants) return soFar();
      const found = [...new Set(claimants.concat(committee))].slice(0, seats);
      const foundScore = scoreOf(problem, found);
      if (foundScore > score) [committee, score] = [found.sort((a, b) => a - b), foundScore];
      if (soFar().status !== "stopped") return soFar();
    }
  } finally {
    table.close();
  }
  const solution = exactSolution(committee, score);
  return draws ? { ...solution, status: "probable", failureProbability: draws.chance } : solution;
}
