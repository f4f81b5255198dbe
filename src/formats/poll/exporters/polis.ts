// Polis (compdemocracy/openData has real exports). A vote is 1 to agree, -1 to disagree and 0 to
// pass, and the candidates are the statements, by their numbers.

import type { MarkMeaning } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import type { Hint } from "../words/headings.ts";
import { type Exporter, rowWith } from "./exporter.ts";

function mark(text: string): MarkMeaning | undefined {
  if (/^1(\.0+)?$/.test(text)) return "yes";
  return /^([-−]1|0)(\.0+)?$|^NaN?$/.test(text) ? "no" : undefined;
}

/** A row per participant: six or seven columns about them, and then one per statement. */
export const polisMatrix: Exporter = {
  likeness: publishable`the participants' votes of Polis`,
  recognise: (grid) => rowWith(grid, /^participant$/i, /^n[-_.]agree$/i, /^n[-_.]disagree$/i),
  hint({ heading }): Hint | "marks" | undefined {
    if (/^participant$/i.test(heading)) return "voter";
    return /^(xid|group[-_.]id|n[-_.]\w+)$/i.test(heading) ? "about" : "marks";
  },
  mark,
};

const VOTE_COLUMNS = new Map<string, Hint | "marks">([
  ["voter-id", "voter"],
  ["comment-id", "candidate"],
  ["vote", "marks"],
]);

/** A row per vote. A voter may vote on a statement again, and the rows are not in order of time. */
export const polisVotes: Exporter = {
  likeness: publishable`the list of votes of Polis`,
  recognise: (grid) => rowWith(grid, /^comment-id$/i, /^voter-id$/i, /^vote$/i),
  hint: ({ heading }) => VOTE_COLUMNS.get(heading.toLowerCase()) ?? "about",
  mark,
  settle: () => ({ layout: "long", repeats: "last" }),
};
