// Minimax Approval Voting (Brams, Kilgour and Sanver, 2007): the committee wins whose greatest
// distance from any ballot is least. Weights play no part, except that a weight of 0 is no voter.

import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { beyond, DistanceSearch } from "./distance.ts";

export async function elect(contest: Contest): Promise<Decision> {
  const search = new DistanceSearch(contest);
  await search.minimiseGreatestDistance();
  return await search.decide(beyond(search.distance));
}

export function scoresOf(contest: Contest, committee: readonly number[]): Pick<Decision, "score"> {
  const search = new DistanceSearch(contest);
  return { score: search.scoreAt(search.weightByDistance(committee).length - 1) };
}
