// The workbook of Nextcloud Polls (nextcloud/polls, ExportPoll.vue): a title, a description, and for
// a date poll the rows "From" and "To" in the user's language. The answers are ✔, ❔ and ❌. Its text
// polls and CSV files need no help.

import { publishable } from "../../../election/publishable.ts";
import { plain } from "../headings.ts";
import { Kind, kindOf } from "../words/marks.ts";
import type { Exporter } from "./exporter.ts";

/** What an option's start and end have in common. */
function shapeOf(time: string): string {
  return time.replace(/\d+/g, "0").replace(/[^\d\s,:/-]+/g, "a");
}

export const nextcloud: Exporter = {
  description: publishable`a date poll of Nextcloud's`,
  recognise(grid) {
    for (let from = 0; from < Math.min(grid.rows - 2, 4); from++) {
      const left = grid.id(from, 1) === 0 ? 2 : 1;
      const [starts, ends, answers] = [0, 1, 2].map((row) =>
        grid.cells(from + row).slice(left, 50)
      );
      const areTimes = starts.length > 0 && starts.length === ends.length &&
        starts.every((cell, c) =>
          /\d/.test(cell) && kindOf(cell) === Kind.Text && shapeOf(cell) === shapeOf(ends[c])
        );
      const areLabelled = [from, from + 1].every((row) => /^\D+$/.test(grid.cell(row, 0)));
      const areAnswers = answers.length > 0 &&
        answers.every((cell) => /^([✔❔❌]\ufe0f?|yes|no|maybe)$/i.test(cell));
      if (areTimes && areLabelled && areAnswers) return { titleRows: from, headerRows: 2 };
      if (grid.ids(from).length > 2) return undefined;
    }
  },
  headings(grid, { start }) {
    const starts = grid.cells(start), areDistinct = new Set(starts).size === starts.length;
    return Array.from({ length: grid.columns }, (_, c) => {
      const from = grid.cell(start, c);
      if (c === 0 || from === "") return plain("");
      return plain(areDistinct ? from : `${from} to ${grid.cell(start + 1, c)}`);
    });
  },
  purpose: ({ index, heading }) => index < 2 && heading === "" ? "name" : "marks",
};
