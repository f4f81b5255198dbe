// The votes report of Snapshot (snapshot-labs/snapshot-sidekick). It has a column `choice.N` for each
// option. An approval or ranked vote fills them from the left with the numbers of options, while a
// weighted or quadratic vote puts its share for option N under `choice.N`.

import { publishable } from "../../../election/publishable.ts";
import { needsTop } from "../../reading.ts";
import { plain } from "../headings.ts";
import { nameKey } from "../words/folding.ts";
import { type Exporter, rowWith } from "./exporter.ts";

const CHOICE = /^choice(?:[ ._](\d+))?$/i;

export const snapshot: Exporter = {
  description: publishable`a votes report of Snapshot`,
  recognise: (grid) => rowWith(grid, /^address$/, CHOICE, /^voting power$/),
  headings: (grid, { start }) =>
    Array.from({ length: grid.columns }, (_, c) => {
      const heading = grid.cell(start, c), option = CHOICE.exec(heading)?.[1];
      return option ? { heading, question: "choice", name: option } : plain(heading);
    }),
  purpose({ heading }) {
    if (/^address$/i.test(heading)) return "voter";
    if (/^voting.power$/i.test(heading)) return "weight";
    return CHOICE.test(heading) ? undefined : "metadata";
  },
  settle({ grid, rows, columns }, { options }) {
    const choices = columns.filter(({ question }) => question !== undefined).sort((a, b) =>
      Number(a.name) - Number(b.name)
    );
    if (choices.length === 0) return { layout: "choices" };
    const candidates = choices.map(({ name }) => name), known = new Set(candidates);
    let areComplete = choices.length > 1;
    for (const row of rows) {
      const cells = choices.map(({ index }) => nameKey(grid.cell(row, index)));
      const listed = cells.slice(0, cells.findLastIndex(Boolean) + 1);
      if (new Set(listed).size < listed.length || !listed.every((cell) => known.has(cell))) {
        return { layout: "scores" };
      }
      areComplete &&= listed.length === cells.length;
    }
    if (areComplete && options.top === undefined) throw needsTop("rankings");
    return { layout: "choices", candidates, ...(areComplete && { top: options.top }) };
  },
};
