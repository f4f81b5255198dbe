// The paper's Theorem 10, that Δ_C ≤ 2 is polynomial, by weighted matching in exact integers. Each
// augmentation seats one more candidate, and the dual solution is verified before a result is returned.

import { depthOf } from "../../structure/dominance.ts";
import { countsOf, type Problem, scoreOf, supportersOf } from "../../structure/problem.ts";
import { setAsideUnapproved } from "../../structure/restrict.ts";
import { greedySolution } from "../greedy.ts";
import { solveReduced } from "../run_solver.ts";
import {
  type Assessment,
  bracketedSolution,
  type Search,
  type Solution,
  type Solver,
} from "../solver.ts";
import { provenBound } from "./dual_solution.ts";
import { type Gadget, gadgetOf } from "./gadget.ts";
import { Matcher } from "./matcher.ts";

const STEPS_BETWEEN_LOOKS = 256;

export const solver: Solver = {
  name: "matching",
  assess,
  solve: (problem, search) => solveReduced(setAsideUnapproved(problem), search, solve),
};

function assess(problem: Problem): Assessment {
  const { candidateCount, voterCount, starts } = problem;
  if (starts[voterCount] > 2 * candidateCount || maxSupportersOf(problem) > 2) {
    return {
      applies: false,
      reason: "some candidate is on more than 2 distinct ballots, and it needs Δ_C ≤ 2",
    };
  }
  return {
    applies: true,
    seconds: secondsFor(problem),
    reason: "no candidate is on more than 2 distinct ballots",
  };
}

/**
 * A fit to random graphs. An edge is scanned again whenever a tree that holds it is taken down,
 * which happens the more, the more prices there are and the more the voters' ballots interlock.
 */
function secondsFor(problem: Problem): number {
  const { voterCount, seats, starts, sequences, weights } = problem;
  const approvals = starts[voterCount], depth = depthOf(problem);
  const slots = Math.min(2 * seats / voterCount + 1, approvals / voterCount, depth);
  const edges = approvals * (1 + Math.min(slots, 16));
  const prices = Math.min(seats, new Set<number | bigint>(weights).size * sequences.length * slots);
  const rescans = Math.sqrt(prices * approvals * seats) / voterCount * Math.min(1, edges / 4e4);
  return 2e-5 + 5e-7 * edges * (1 + rescans);
}

/**
 * Few voters get many more winners than greedy gives them, so the gadget starts with slots for
 * little more than that. If the matching then overrates its committee, the margin grows.
 */
async function solve(problem: Problem, search: Search): Promise<Solution> {
  let best = greedySolution(problem, search);
  const counts = countsOf(problem, best.committee);
  for (let margin = 1; !search.clock.stopped && !decides(best, search); margin *= 4) {
    const found = await match(problem, gadgetOf(problem, (v) => counts[v] + margin), best, search);
    if (found.status === "exact") return found;
    const { committee, score } = found.score > best.score ? found : best;
    best = bracketedSolution(committee, score, least(found.upperBound, best.upperBound), search);
    if (best.status === "exact") break;
  }
  return best;
}

/** The committee of the gadget's heaviest matching, and the verified bound. `known` is reported. */
export async function match(
  problem: Problem,
  gadget: Gadget,
  known: Solution,
  search: Search,
): Promise<Solution> {
  const { seats } = problem, { atLeast, clock, report } = search;
  if (clock.due() && await clock.pause()) return known;
  const matcher = new Matcher(gadget);
  const bound = (): bigint =>
    matcher.weight + BigInt(seats - matcher.augmentations) * matcher.price;
  const finished = (): boolean => matcher.augmentations === seats || matcher.price === 0n;
  const decided = (): boolean =>
    atLeast !== undefined && (matcher.weight >= atLeast || bound() < atLeast);

  for (let steps = 1; !finished() && !decided(); steps++) {
    matcher.step();
    if (steps % STEPS_BETWEEN_LOOKS !== 0 || !clock.due()) continue;
    report?.(known.score, least(bound(), known.upperBound));
    if (await clock.pause()) return known;
  }

  const committee: number[] = [];
  for (let c = 0, spare = seats - matcher.augmentations; c < problem.candidateCount; c++) {
    if (!matcher.isMatched(c) || spare-- > 0) committee.push(c);
  }
  const proven = provenBound(gadget, matcher.dualSolution(), seats);
  if (committee.length !== seats || proven !== bound()) {
    throw new Error("The matching does not meet its dual bound");
  }
  return bracketedSolution(committee, scoreOf(problem, committee), proven, search);
}

function decides({ score, upperBound }: Solution, { atLeast }: Search): boolean {
  return atLeast !== undefined && (score >= atLeast || upperBound < atLeast);
}

function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

function maxSupportersOf(problem: Problem): number {
  const { starts } = supportersOf(problem);
  let most = 0;
  for (let c = 0; c < problem.candidateCount; c++) most = Math.max(most, starts[c + 1] - starts[c]);
  return most;
}
