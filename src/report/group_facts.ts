// What the text and the page both say of limits on groups, and of anything else fixed in advance.

import { describeSeats } from "../api/groups.ts";
import type { SolveResult } from "../api/types.ts";
import { except } from "./axiom_facts.ts";
import { brief } from "./text/numbers.ts";
import { isProvisional } from "./tie_facts.ts";

export interface GroupRow {
  /** "At most 2". */
  readonly limit: string;
  readonly seats: number;
  readonly members: readonly string[];
}

export function groupRows({ groups = [], committee }: SolveResult): GroupRow[] {
  const seated = new Set(committee);
  return groups.map((group) => ({
    limit: describeSeats(group).replace(/^./, (letter) => letter.toUpperCase()),
    seats: group.members.filter((id) => seated.has(id)).length,
    members: group.members,
  }));
}

/** What the limits changed: a sentence, which lacks its end where names are to follow. */
export interface CostOfLimits {
  readonly sentence: string;
  /** Who has a seat only without the limits, and who only with them. */
  readonly without: string[];
  readonly within: string[];
}

export function costOfLimits(result: SolveResult): CostOfLimits {
  const free = result.withoutGroups!, { rounds } = result;
  const alone = (sentence: string): CostOfLimits => ({ sentence, without: [], within: [] });
  if (free.status === "stopped" || isProvisional(result)) {
    return alone("What the limits cost is not known, since the count was not finished.");
  }
  const without = except(free.committee, result.committee);
  if (without.length === 0) return alone("Without the limits, the same committee wins.");
  const ours = result.scores ?? [result.score], theirs = free.scores ?? [free.score];
  const deciding = ours.findIndex((score, i) => score.compare(theirs[i]) !== 0);
  if (deciding < 0 && !rounds) {
    return alone(
      "The limits cost no points: without them, this committee is among the winners too.",
    );
  }
  const at = Math.max(deciding, 0), criterion = at > 0 ? ` by criterion ${at + 1}` : "";
  const sentence = `Without the limits, the score${criterion} would be ${brief(theirs[at])}` +
    (deciding < 0 ? " too" : ` instead of ${brief(ours[at])}`);
  return { sentence, without, within: except(result.committee, free.committee) };
}

/** "the limits on groups and who was seated in advance", or nothing if the count was free. */
export function conditionsOf({ included, excluded, groups }: SolveResult): string | undefined {
  const fixed = [included && "seated", excluded && "barred"].filter(Boolean).join(" or ");
  const conditions = [groups && "the limits on groups", fixed && `who was ${fixed} in advance`];
  return conditions.filter(Boolean).join(" and ") || undefined;
}
