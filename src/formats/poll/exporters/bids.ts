// Reviewers' bids, as EasyChair exports them: a row for each bid, with the member's number and name,
// the submission's number, and "yes", "maybe", "no" or "conflict". Other systems use like words.

import { publishable } from "../../../election/publishable.ts";
import { type Grid, range } from "../cells/grid.ts";
import { OPENING_ROWS } from "../headings.ts";
import type { Column } from "../table.ts";
import { meaningOf } from "../words/marks.ts";
import { type Exporter, rowWith, spaced } from "./exporter.ts";

const KEY = "(#|id|no|nr|number)";
const REVIEWER = "(pc )?(member|reviewer|referee|bidder|voter|user)";
const REVIEWER_ID = new RegExp(`^${REVIEWER} ?${KEY}$`);
const ANY_REVIEWER = new RegExp(`^(${REVIEWER} ?(${KEY}|name|e ?mail)?|e ?mail|name)$`);
const PAPER_ID = new RegExp(`^(submission|paper) ?${KEY}?$`);
const BID = /^(bid|bid (type|value)|preference)$/;

/** Without its header, EasyChair's list shows by its four columns, and by a member who bids again. */
function lacksHeader(grid: Grid): boolean {
  if (grid.columns !== 4) return false;
  const rows = range(0, Math.min(grid.rows, OPENING_ROWS)).map((row) => grid.cells(row));
  const distinct = (end: number): number => new Set(rows.map((row) => `${row.slice(0, end)}`)).size;
  return rows.every((row) => /^\d+\t\D+\t\d+\t(yes|maybe|no|conflict)$/i.test(row.join("\t"))) &&
    distinct(1) < rows.length && distinct(1) === distinct(2);
}

export const bids: Exporter = {
  description: publishable`a list of reviewers' bids`,
  recognise: (grid) =>
    lacksHeader(grid)
      ? { titleRows: 0, headerRows: 0 }
      : rowWith(grid, ANY_REVIEWER, PAPER_ID, BID),
  purpose(column, { columns, start, end }) {
    if (start === end) return (["voter", "metadata", "candidate", "marks"] as const)[column.index];
    const first = (pattern: RegExp): Column | undefined =>
      columns.find(({ heading }) => pattern.test(spaced(heading).trim()));
    // Two reviewers may share a name, but not a number.
    if (column === (first(REVIEWER_ID) ?? first(/e ?mail$/) ?? first(ANY_REVIEWER))) return "voter";
    return column === first(PAPER_ID) ? "candidate" : column === first(BID) ? "marks" : "metadata";
  },
  mark: (text) => /^conflict/i.test(text) ? "no" : meaningOf(text),
  settle: () => ({ layout: "long" }),
};
