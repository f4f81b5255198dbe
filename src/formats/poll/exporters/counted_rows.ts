// A table of marks as researchers type it: the candidates, and then rows such as `3: 1,1,0,0` for
// three like voters.

import { publishable } from "../../../election/publishable.ts";
import { Grid } from "../cells/grid.ts";
import { OPENING_ROWS } from "../headings.ts";
import { isMark, Kind, kindOf } from "../words/marks.ts";
import type { Exporter } from "./exporter.ts";

const COUNT = /^(\d+)\s*:\s*/;

function headerRow(grid: Grid): number {
  let row = 0;
  while (row < grid.rows - 1 && /^#\s/.test(grid.cell(row, 0))) row++;
  return row;
}

export const countedRows: Exporter = {
  likeness: publishable`a table with a count before each row's marks`,
  recognise(grid) {
    const top = headerRow(grid), end = Math.min(grid.rows, top + OPENING_ROWS);
    if (grid.columns < 2 || COUNT.test(grid.cell(top, 0))) return undefined;
    // Typed ballots may name the candidates 0 and 1, but no ballot names one twice.
    const areNames = grid.ids(top).some((id) => grid.kind(id) === Kind.Text);
    let hasCounts = false, areMarks = false;
    for (let row = top + 1; row < end; row++) {
      const [first, ...rest] = grid.cells(row), cells = [first.replace(COUNT, ""), ...rest];
      // A spoilt cell is for the reader of marks to name.
      const marks = cells.filter((cell) => cell === "" || isMark(kindOf(cell))).length;
      if (2 * marks < cells.length) return undefined;
      hasCounts ||= first !== cells[0] && (cells[0] === "" || isMark(kindOf(cells[0])));
      areMarks ||= marks === cells.length &&
        (new Set(cells).size < marks || areNames && cells.includes("0"));
    }
    return hasCounts && areMarks ? { titleRows: top, headerRows: 1 } : undefined;
  },
  cells(grid) {
    const cells = new Grid(grid.separator), top = headerRow(grid);
    for (let row = 0; row < grid.rows; row++) {
      const own = Array.from({ length: grid.width(row) }, (_, c) => grid.cell(row, c));
      const count = row === top ? "Count" : COUNT.exec(own[0])?.[1] ?? "1";
      own[0] = own[0].replace(row === top ? /^(count|n|voters)?\s*:\s*/i : COUNT, "");
      cells.addRow(row < top ? own : [count, ...own], grid.line(row));
    }
    return cells;
  },
};
