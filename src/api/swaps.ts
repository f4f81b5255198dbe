// "Why not me?": for each loser, the score that the best swap to seat them would lose.

import type { Contest } from "../rules/contest.ts";
import { searchModelOf } from "../rules/optimal/model.ts";
import { readScore, readScores } from "../rules/scoring.ts";
import { Clock } from "../solvers/clock.ts";
import { dominanceGraphOf } from "../structure/dominance.ts";
import { scoreOf } from "../structure/problem.ts";
import { restore } from "../structure/restrict.ts";
import { isWithin } from "../structure/seat_limits.ts";
import { SwapTable } from "../structure/swap_table.ts";
import type { Swap } from "./types.ts";

/** False if every swap would break a limit on a group. */
type Exchange = Omit<Swap, "candidate"> | false;

/** Swaps explain a stopped search too, so they get this long after the limit. */
const SECONDS_AFTER_A_STOP = 0.2;

/** Gives nothing if the clock stops first. */
export async function bestSwaps(
  contest: Contest,
  elected: readonly string[],
): Promise<Swap[] | undefined> {
  const { prepared, reduction } = searchModelOf(contest),
    { problem, candidates, offset } = reduction;
  const idOf = (c: number): string => contest.election.candidates[candidates[c]].id;
  const ids = new Set(elected), committee = [...candidates.keys()].filter((c) => ids.has(idOf(c)));
  if (committee.length === 0) return [];
  const clock = contest.clock.stopped ? new Clock(SECONDS_AFTER_A_STOP) : contest.clock;
  const table = new SwapTable(problem), { classOf } = dominanceGraphOf(problem);
  const score = scoreOf(problem, committee);
  const { tiers } = prepared, scores = tiers && readScores(tiers, score + offset);
  const breaksLimit = (member: number, loser: number): boolean => {
    if (contest.limits.length === 0) return false;
    const after = new Set(restore(reduction, committee.map((c) => c === member ? loser : c)));
    return !contest.limits.every((limit) => isWithin(limit, after));
  };
  const swapFor = (loser: number): Exchange => {
    const { member, loss } = table.cheapestSeatFor(loser), replaces = idOf(member);
    // Breaking a limit costs more than any score, so if the best swap does, they all do.
    if (breaksLimit(member, loser)) return false;
    if (!scores) return { replaces, loss: readScore(prepared, loss) };
    const losses = readScores(tiers, score + offset - loss)
      .map((after, tier) => scores[tier].subtract(after));
    return { replaces, loss: losses[0], losses };
  };

  table.moveTo(committee);
  const members = new Set(committee), ofClones: Exchange[] = [], swaps: Swap[] = [];
  for (let c = 0; c < problem.candidateCount; c++) {
    if (members.has(c)) continue;
    const exchange = ofClones[classOf[c]] ??= swapFor(c);
    if (exchange) swaps.push({ candidate: idOf(c), ...exchange });
    if (clock.due() && await clock.pause()) return undefined;
  }
  return swaps;
}
