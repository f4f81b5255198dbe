// "Why not me?": for each loser, the score that the best swap to seat them would lose.

import type { Clock } from "../solvers/clock.ts";
import type { Solution } from "../solvers/solver.ts";
import { dominanceGraphOf } from "../structure/dominance.ts";
import { readScore, readScores } from "../rules/scoring.ts";
import { SwapTable } from "../structure/swap_table.ts";
import type { Task } from "../rules/contest.ts";
import type { Swap } from "./types.ts";

/** `solution` is one of the reduced problem. Gives nothing if the clock stops first. */
export async function bestSwaps(
  { election, prepared, reduction: { problem, candidates, offset } }: Task,
  { committee, score }: Solution,
  clock: Clock,
): Promise<Swap[] | undefined> {
  if (committee.length === 0) return [];
  const table = new SwapTable(problem), { classOf } = dominanceGraphOf(problem);
  const idOf = (c: number): string => election.candidates[candidates[c]].id;
  const { tiers } = prepared, scores = tiers && readScores(tiers, score + offset);
  const swapFor = (loser: number): Omit<Swap, "candidate"> => {
    const { member, loss } = table.cheapestSeatFor(loser), replaces = idOf(member);
    if (!scores) return { replaces, loss: readScore(prepared, loss) };
    const losses = readScores(tiers, score + offset - loss)
      .map((after, tier) => scores[tier].subtract(after));
    return { replaces, loss: losses[0], losses };
  };

  table.moveTo(committee);
  const members = new Set(committee), ofClones: Omit<Swap, "candidate">[] = [], swaps: Swap[] = [];
  for (let c = 0; c < problem.candidateCount; c++) {
    if (members.has(c)) continue;
    swaps.push({ candidate: idOf(c), ...ofClones[classOf[c]] ??= swapFor(c) });
    if (clock.due() && await clock.pause()) return undefined;
  }
  return swaps;
}
