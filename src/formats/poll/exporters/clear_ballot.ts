// Cast vote records of Clear Ballot. A candidate's heading holds the contest and its limit, as in
// `Choice_1_1:Tree Board:1:Vote For 2:Oak:NP`. A ballot has 1 or 0 under each candidate of its
// contests, and blanks under the others.

import { publishable } from "../../../election/publishable.ts";
import { range } from "../cells/grid.ts";
import { plain } from "../headings.ts";
import { limitIn } from "../words/figures.ts";
import { type Exporter, numberingRepeats, spaced } from "./exporter.ts";

/** The contest, perhaps its number, the limit, the candidate, and perhaps their party. */
const CHOICE =
  /^Choice[ _]\d+[ _]\d+:(.+?)(?::\d+)?:(?:Vote For|Number of Winners) (\d+):(.+?)(?::[^:]*)?$/is;

export const clearBallot: Exporter = {
  description: publishable`a cast vote record of Clear Ballot's`,
  recognise(grid) {
    const titleRows = range(0, Math.min(grid.rows, 6))
      .findIndex((row) => grid.cells(row).slice(0, 60).some((cell) => CHOICE.test(cell)));
    return titleRows < 0 ? undefined : { titleRows, headerRows: 1 };
  },
  headings(grid, { start }) {
    const distinct = numberingRepeats();
    return range(0, grid.columns).map((c) => {
      const heading = grid.cell(start, c), [, contest, , name] = CHOICE.exec(heading) ?? [];
      return contest ? { ...distinct(contest.trim(), name.trim()), heading } : plain(heading);
    });
  },
  purpose: ({ question, heading }) =>
    question !== undefined
      ? "marks"
      : spaced(heading).replace(" ", "") === "ballotid"
      ? "voter"
      : "metadata",
  settle: () => ({ blankRows: "skip" }),
  seats(counted) {
    const isOneContest = counted.every(({ question }) => question === counted[0].question);
    return isOneContest ? limitIn(counted[0]?.heading ?? "") : undefined;
  },
};
