// Qualtrics writes three rows: codes, questions, and a description of each column in JSON. Where the
// options of question Q1 have a column each, they are Q1_1, Q1_2 and so on, headed `Question - Option`.

import { publishable } from "../../../election/publishable.ts";
import { plain } from "../headings.ts";
import { purposeOf } from "../words/headings.ts";
import type { Exporter } from "./exporter.ts";

export const qualtrics: Exporter = {
  description: publishable`an export of Qualtrics`,
  recognise: (grid) =>
    grid.rows > 2 && grid.cell(2, 0).startsWith('{"ImportId"')
      ? { titleRows: 0, headerRows: 3 }
      : undefined,
  headings: (grid) =>
    Array.from({ length: grid.columns }, (_, c) => {
      const code = grid.cell(0, c), heading = grid.cell(1, c);
      const parts = /_\d+$/.test(code) &&
        (/^(.+) - Selected Choice - (.+)$/s.exec(heading) ?? /^(.+?) - (.+)$/s.exec(heading));
      if (parts) return { heading, question: parts[1], name: parts[2] };
      return plain(purposeOf(code) ? code : heading);
    }),
  purpose({ index }, { grid }) {
    const isMetadata = /^\{"ImportId": ?"(status|recipient\w+|QID\d+_\d+_TEXT)"/.test(
      grid.cell(2, index),
    );
    return isMetadata ? "metadata" : undefined;
  },
};
