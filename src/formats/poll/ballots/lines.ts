// A line per ballot.

import type { ElectionBuilder } from "../../../election/builder.ts";
import { InputError, locate, quote } from "../../../election/errors.ts";
import type { PollPlan } from "../../../election/plan.ts";
import type { Reading } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import { typedBallots } from "../cells/lines.ts";
import { withoutPlaces } from "../lists/lists.ts";
import { noteBlankRows } from "./input.ts";
import { Names } from "./names.ts";

export function readLines(
  builder: ElectionBuilder,
  grid: Grid,
  plan: PollPlan,
  reading: Reading,
): void {
  const { lines, lists, places } = typedBallots(grid, plan, reading),
    names = new Names(plan, reading);
  const isDropped = (place: number): boolean =>
    plan.columns.some(({ first, last, role }) =>
      role === "ignored" && first <= place && place <= last
    );
  const ballots = withoutPlaces(lists.split(plan), isDropped);
  let blanks = 0;
  lines.forEach(({ number, count = "1", copies, blanksAbove }, i) => {
    // Blank lines at the top of a file are no voters, unless a heading stands above them.
    if (plan.blankRows === "count" && (i > 0 || plan.skippedLines.length > 0)) {
      for (let blank = 0; blank < blanksAbove; blank++, blanks++) builder.endBallot();
    }
    builder.isReordered ||= copies > 1;
    try {
      if (!/^\d+$|^\d{1,3}([,_ ]\d{3})+$/.test(count)) {
        throw new InputError(
          `a count of voters must be a whole number from 0, but found ${quote(count)}`,
        );
      }
      for (const name of ballots[places[i]]) {
        const spelling = names.spelling(name, number);
        spelling.uses += copies;
        builder.approve(spelling.candidate);
      }
      builder.endBallot(copies * Number(count.replace(/\D/g, "")));
    } catch (error) {
      throw locate(error, { line: number });
    }
  });
  names.addTo(builder);
  noteBlankRows(reading, blanks);
}
