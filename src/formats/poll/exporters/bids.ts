// Reviewers' bids, as EasyChair exports them: a row for each bid, with the member's number and name,
// the submission's number, and "yes", "maybe", "no" or "conflict". Other systems use like words.

import { publishable } from "../../../election/publishable.ts";
import type { Column } from "../table.ts";
import { meaningOf } from "../words/marks.ts";
import { type Exporter, rowWith, spaced } from "./exporter.ts";

const KEY = "(#|id|no|nr|number)";
const REVIEWER = "(pc )?(member|reviewer|referee|bidder|voter|user)";
const REVIEWER_ID = new RegExp(`^${REVIEWER} ?${KEY}$`);
const ANY_REVIEWER = new RegExp(`^(${REVIEWER} ?(${KEY}|name|e ?mail)?|e ?mail|name)$`);
const PAPER_ID = new RegExp(`^(submission|paper) ?${KEY}?$`);
const BID = /^(bid|bid (type|value)|preference)$/;

export const bids: Exporter = {
  description: publishable`a list of reviewers' bids`,
  recognise: (grid) => rowWith(grid, ANY_REVIEWER, PAPER_ID, BID),
  purpose(column, { columns }) {
    const first = (pattern: RegExp): Column | undefined =>
      columns.find(({ heading }) => pattern.test(spaced(heading).trim()));
    // Two reviewers may share a name, but not a number.
    if (column === (first(REVIEWER_ID) ?? first(/e ?mail$/) ?? first(ANY_REVIEWER))) return "voter";
    return column === first(PAPER_ID) ? "candidate" : column === first(BID) ? "marks" : "metadata";
  },
  mark: (text) => /^conflict/i.test(text) ? "no" : meaningOf(text),
  settle: () => ({ layout: "long" }),
};
