// Polis (compdemocracy/openData has real exports). A vote is 1 to agree, -1 to disagree and 0 to
// pass, and the candidates are the statements, by their numbers.

import type { MarkMeaning } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { onlyTotals } from "../../reading.ts";
import type { Hint } from "../words/headings.ts";
import { meaningOf } from "../words/marks.ts";
import { type Exporter, rowWith, spaced } from "./exporter.ts";

function mark(text: string): MarkMeaning | undefined {
  return /^[-−]1(\.0+)?$/.test(text) ? "no" : meaningOf(text);
}

/** A row per participant: six or seven columns about them, and then one per statement. */
export const polisMatrix: Exporter = {
  likeness: publishable`the participants' votes of Polis`,
  recognise: (grid) => rowWith(grid, /^n votes$/, /^n agree$/, /^n disagree$/),
  hint({ heading, index }): Hint | "marks" | undefined {
    if (/^(xid|group id|n \w+)$/.test(spaced(heading))) return "about";
    return /^\d+$/.test(heading) ? "marks" : index === 0 ? "voter" : undefined;
  },
  mark,
};

/** A row per statement, with how many agree. */
export const polisComments: Exporter = {
  likeness: publishable`the list of statements of Polis`,
  recognise: (grid) => rowWith(grid, /^comment id$/, /agrees$/, /^(comment body|comment)$/),
  settle(): never {
    throw onlyTotals();
  },
};

const VOTE_COLUMNS = new Map<string, Hint | "marks">([
  ["voter id", "voter"],
  ["comment id", "candidate"],
  ["vote", "marks"],
]);

/** A row per vote. A voter may vote on a statement again, and the rows are not in order of time. */
export const polisVotes: Exporter = {
  likeness: publishable`the list of votes of Polis`,
  recognise: (grid) => rowWith(grid, /^comment id$/, /^voter id$/, /^vote$/),
  hint: ({ heading }) => VOTE_COLUMNS.get(spaced(heading)) ?? "about",
  mark,
  settle: () => ({ layout: "long", repeats: "last" }),
};
