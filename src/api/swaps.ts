// "Why not me?": for each loser, the score that the best swap to seat them would lose.

import type { Contest } from "../rules/contest.ts";
import { searchModelOf } from "../rules/optimal/model.ts";
import { readScore, readScores } from "../rules/scoring.ts";
import { Clock } from "../solvers/clock.ts";
import { clonesOf } from "../structure/dominance.ts";
import { scoreOf } from "../structure/problem.ts";
import { RowTotals } from "../structure/rows.ts";
import { SwapTable } from "../structure/swap_table.ts";
import type { Swap } from "./types.ts";

/** False if every swap would break a limit on a group. */
type Exchange = Omit<Swap, "candidate"> | false;

/** Swaps are wanted for a stopped search too, so they may run this long past the time limit. */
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
  const table = new SwapTable(problem), { classOf } = clonesOf(problem);
  const score = scoreOf(problem, committee);
  const { tiers } = prepared, scores = tiers && readScores(tiers, score + offset);
  const totals = problem.rows && new RowTotals(problem.rows, committee);
  const swapFor = (loser: number): Exchange => {
    const replaceable = totals ? committee.filter((c) => totals.canSwap(c, loser)) : committee;
    if (replaceable.length === 0) return false;
    const { member, loss } = table.cheapestSeatFor(loser, replaceable), replaces = idOf(member);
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
