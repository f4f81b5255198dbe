// Lexicographic Minimax Approval Voting: of the winners under minimax, those with the least weight
// at the greatest distance, then the least at the next distance, and so on.
//
// The distances are settled one at a time. Each stage maximises M·F + f, where the optima of F are
// the best committees so far, and f counts the weight that is brought closer than this distance. An
// optimum of that which is also one of F is the best of those by f, so M is raised until one is.

import { Rational } from "../../election/rational.ts";
import { BARRED, OPEN, SEATED } from "../../structure/restrict.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { beyond, DistanceSearch, type GainAt } from "./distance.ts";

type Scores = Required<Pick<Decision, "score" | "scores">>;

/** The first M to try, and the factor by which it is raised. */
const MULTIPLIER = 8n;

export async function elect(contest: Contest): Promise<Decision> {
  const search = new DistanceSearch(contest);
  await search.minimiseGreatestDistance();
  let gainAt = beyond(search.distance);
  /** Where the search was stopped: the first criterion, from 1, that is not settled. */
  let open = search.leastDistance < search.distance ? 1 : undefined;
  for (let distance = search.distance; distance > 0 && !open; distance--) {
    if (search.contest.fixing?.includes(OPEN) === false) break;
    if (!canComeCloser(search, distance)) continue;
    if (search.status !== "stopped") gainAt = await settle(search, gainAt, distance);
    if (search.status === "stopped") open = search.distance - distance + 2;
  }
  const decision = await search.decide(gainAt), { weightAt } = search.best;
  const { score, scores } = scoresBy(search, weightAt);
  if (!open) return { ...decision, score, scores };
  const allWeight = new Rational(weightAt.reduce((sum, weight) => sum + weight, 0n));
  const upperBound = open === 1
    ? decision.upperBound
    : open === 2
    ? allWeight.multiply(search.weightUnit)
    : scores[open - 2];
  return {
    ...decision,
    score,
    scores,
    openCriterion: { criterion: open, score: scores[open - 1], upperBound },
  };
}

export function scoresOf(contest: Contest, committee: readonly number[]): Scores {
  const search = new DistanceSearch(contest);
  return scoresBy(search, search.weightByDistance(committee));
}

/** The score under minimax, and then the weight that is closer than each distance, from the top. */
function scoresBy(search: DistanceSearch, weightAt: readonly bigint[]): Scores {
  const score = search.scoreAt(weightAt.length - 1), scores = [score];
  let closer = weightAt.reduce((sum, weight) => sum + weight, 0n);
  for (const weight of weightAt.slice(1).reverse()) {
    scores.push(new Rational(closer -= weight).multiply(search.weightUnit));
  }
  return { score, scores };
}

/** Whether some ballot can be at this distance from one committee, and closer to another. */
function canComeCloser(
  { weightBySize, contest: { k } }: DistanceSearch,
  distance: number,
): boolean {
  return [...weightBySize.keys()].some((size) =>
    (size + k - distance) % 2 === 0 && distance <= size + k && distance > Math.abs(size - k)
  );
}

/** Makes the best committee optimal at this distance too. Returns the next stage's F. */
async function settle(search: DistanceSearch, earlier: GainAt, distance: number): Promise<GainAt> {
  const stage = (multiplier: bigint): GainAt => (at) =>
    multiplier * earlier(at) + (at === distance ? 1n : 0n);
  const settled = String(search.best.weightAt.slice(distance + 1));
  for (let multiplier = MULTIPLIER;; multiplier *= MULTIPLIER) {
    const found = await search.maximise(stage(multiplier), { winners: true });
    if (search.status === "stopped") return earlier;
    if (String(found.weightAt.slice(distance + 1)) !== settled) continue;
    const { necessary, possible, ...decision } = found.decision;
    search.best = { ...found, decision };
    fixWhatOptimaShare(search, new Set(necessary), new Set(possible));
    // At M itself, a committee that is worse by F might tie.
    return stage(multiplier + 1n);
  }
}

/** Every winner is among a stage's optima, so later stages need only choose where those differ. */
function fixWhatOptimaShare(
  search: DistanceSearch,
  necessary: ReadonlySet<string>,
  possible: ReadonlySet<string>,
): void {
  const fixing = Int8Array.from(
    search.contest.election.candidates,
    ({ id }) => necessary.has(id) ? SEATED : possible.has(id) ? OPEN : BARRED,
  );
  search.contest = { ...search.contest, fixing };
}
