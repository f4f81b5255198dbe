// The paper's Theorem "Δ_C = 2 is polynomial", by weighted matching in exact integers. Each
// augmentation seats one more candidate, and the dual solution is verified before it is believed.

import { type Problem, scoreOf, supportersOf } from "../../structure/problem.ts";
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
import { provenBound } from "./certificate.ts";
import { type Gadget, gadgetOf } from "./gadget.ts";
import { Matcher } from "./matcher.ts";

const STEPS_BETWEEN_LOOKS = 256;

export const solver: Solver = {
  name: "matching",
  assess,
  solve: (problem, search) =>
    solveReduced(
      setAsideUnapproved(problem),
      search,
      (approved, terms) => solveGadget(approved, gadgetOf(approved), terms),
    ),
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

function secondsFor(problem: Problem): number {
  return 1e-6 * problem.starts[problem.voterCount];
}

export async function solveGadget(
  problem: Problem,
  gadget: Gadget,
  search: Search,
): Promise<Solution> {
  const { seats } = problem, { atLeast, clock, report } = search;
  const matcher = new Matcher(gadget);
  let greedy: Solution | undefined;
  const bound = (): bigint =>
    matcher.weight + BigInt(seats - matcher.augmentations) * matcher.price;
  const decided = (): boolean =>
    atLeast !== undefined && (matcher.weight >= atLeast || bound() < atLeast);
  const finished = (): boolean => matcher.augmentations === seats || matcher.price === 0n;

  for (let steps = 1; !finished() && !decided(); steps++) {
    matcher.step();
    if (steps % STEPS_BETWEEN_LOOKS !== 0 || !clock.due()) continue;
    // Until the last seats are filled, greedy has the better committee to show.
    greedy ??= greedySolution(problem, search);
    report?.(greedy.score, least(bound(), greedy.upperBound));
    if (greedy.status === "decided" || await clock.pause()) break;
  }

  const committee: number[] = [];
  for (let c = 0, spare = seats - matcher.augmentations; c < problem.candidateCount; c++) {
    if (!matcher.isMatched(c) || spare-- > 0) committee.push(c);
  }
  const score = scoreOf(problem, committee);
  const proven = provenBound(gadget, matcher.certificate(), seats);
  if (committee.length !== seats || (finished() && score !== proven)) {
    throw new Error("The matching does not meet its dual bound");
  }
  if (finished() || !greedy) return bracketedSolution(committee, score, proven, search);
  const best = greedy.score > score ? greedy : { committee, score };
  return bracketedSolution(best.committee, best.score, least(proven, greedy.upperBound), search);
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
