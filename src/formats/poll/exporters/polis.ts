// Polis (compdemocracy/openData has real exports). A vote is 1 to agree, -1 to disagree and 0 to
// pass, and the candidates are the statements, by their numbers.

import type { MarkMeaning } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { onlyTotals } from "../../reading.ts";
import type { Purpose } from "../words/headings.ts";
import { meaningOf } from "../words/marks.ts";
import { type Exporter, rowWith, spaced } from "./exporter.ts";

function mark(text: string): MarkMeaning | undefined {
  return /^[-−]1(\.0+)?$/.test(text) ? "no" : meaningOf(text);
}

/** A row per participant: six or seven columns about them, and then one per statement. */
export const polisMatrix: Exporter = {
  description: publishable`the participants' votes of Polis`,
  recognise: (grid) => rowWith(grid, /^n votes$/, /^n agree$/, /^n disagree$/),
  purpose({ heading, index }): Purpose | "marks" | undefined {
    if (/^(xid|group id|n \w+)$/.test(spaced(heading))) return "metadata";
    return /^\d+$/.test(heading) ? "marks" : index === 0 ? "voter" : undefined;
  },
  mark,
};

/** A row per statement, with how many agree. */
export const polisComments: Exporter = {
  description: publishable`the list of statements of Polis`,
  recognise: (grid) => rowWith(grid, /^comment id$/, /agrees$/, /^(comment body|comment)$/),
  settle(): never {
    throw onlyTotals();
  },
};

const VOTE_COLUMNS = new Map<string, Purpose | "marks">([
  ["voter id", "voter"],
  ["comment id", "candidate"],
  ["vote", "marks"],
]);

/** A row per vote. A voter may vote on a statement again, and the rows are not in order of time. */
export const polisVotes: Exporter = {
  description: publishable`the list of votes of Polis`,
  recognise: (grid) => rowWith(grid, /^comment id$/, /^voter id$/, /^vote$/),
  purpose: ({ heading }) => VOTE_COLUMNS.get(spaced(heading)) ?? "metadata",
  mark,
  settle: () => ({ layout: "long", repeats: "last" }),
};
