// Cast vote records of Dominion's voting system. Four rows head them: the election, the contests, the
// candidates, and the names of the fields followed by the parties. A ballot has 1 or 0 under each
// candidate of its contests, and blanks under the others.

import { InputError, quote } from "../../../election/errors.ts";
import { publishable } from "../../../election/publishable.ts";
import { plain } from "../headings.ts";
import { limitIn } from "../words/figures.ts";
import { type Exporter, numberingRepeats, rowWith } from "./exporter.ts";

const RECORD_NUMBER = /^Cvr ?Number$/i;

export const dominion: Exporter = {
  description: publishable`a cast vote record of Dominion's`,
  recognise(grid) {
    const fields = rowWith(grid, /^(cvr ?number|tabulator ?num)$/)?.titleRows;
    if (fields === undefined) return undefined;
    const isPart = (row: number): boolean => row >= 0 && row < grid.rows && grid.id(row, 0) === 0;
    // Tools that tidy these files leave two rows, with the fields' names in either.
    if (isPart(fields - 1)) {
      return isPart(fields - 2)
        ? { titleRows: fields - 2, headerRows: 3 }
        : { titleRows: fields - 1, headerRows: 2 };
    }
    return isPart(fields + 1) ? { titleRows: fields, headerRows: 2 } : undefined;
  },
  headings(grid, { start, end }) {
    const distinct = numberingRepeats();
    let contest = "";
    return Array.from({ length: grid.columns }, (_, c) => {
      const name = grid.cell(start + 1, c);
      contest = grid.cell(start, c) || contest;
      if (contest === "" || name === "") return plain(grid.cell(end - 1, c) || grid.cell(start, c));
      return distinct(contest, name);
    });
  },
  purpose: ({ question, heading }) =>
    question !== undefined ? "marks" : RECORD_NUMBER.test(heading) ? "voter" : "metadata",
  // A redacted ballot may have an X under every candidate, which is no mark.
  mark(text) {
    const digit = /^(?:=")?([01])"?(?: \(\d+%\))?$/.exec(text)?.[1];
    return digit === undefined ? undefined : digit === "1" ? "yes" : "no";
  },
  settle: () => ({ blankRows: "skip" }),
  seats(counted) {
    const [contest, ...others] = new Set(counted.map(({ question }) => question ?? ""));
    if (
      /Number of ranks=/i.test(contest) && counted.some(({ name }) => /\((?!1\))\d+\)$/.test(name))
    ) {
      throw new InputError(
        `${
          quote(contest)
        } is ranked, with a column for each candidate and rank, and has no approvals`,
      );
    }
    return others.length === 0 ? limitIn(contest ?? "") : undefined;
  },
};
