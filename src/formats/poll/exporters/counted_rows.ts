// A table of marks as researchers type it: the candidates, and then rows such as `3: 1,1,0,0` for
// three like voters.

import { publishable } from "../../../election/publishable.ts";
import { Grid, range } from "../cells/grid.ts";
import { OPENING_ROWS } from "../headings.ts";
import { isMark, Kind, kindOf } from "../words/marks.ts";
import type { Exporter } from "./exporter.ts";

const COUNT = /^(\d+)\s*:\s*/;

/** The row's cells without its count, if they are all marks. */
function marksIn(grid: Grid, row: number): string[] | undefined {
  const cells = grid.cells(row).map((cell, c) => c === 0 ? cell.replace(COUNT, "") : cell);
  return cells.every((cell) => cell === "" || isMark(kindOf(cell))) ? cells : undefined;
}

function headerRow(grid: Grid): number {
  return range(0, Math.min(grid.rows, 10)).findIndex((row) =>
    COUNT.test(grid.cell(row, 0)) || marksIn(grid, row)
  ) - 1;
}

export const countedRows: Exporter = {
  description: publishable`a table with a count before each row's marks`,
  recognise(grid) {
    if (!range(0, Math.min(grid.rows, OPENING_ROWS)).some((row) => COUNT.test(grid.cell(row, 0)))) {
      return undefined;
    }
    const top = headerRow(grid), rows = range(top + 1, Math.min(grid.rows, top + OPENING_ROWS));
    const marked = top < 0 || grid.ids(top).length < 2
      ? []
      : rows.filter((row) => marksIn(grid, row));
    if (2 * marked.length <= rows.length || !marked.some((row) => COUNT.test(grid.cell(row, 0)))) {
      return undefined;
    }
    // Typed ballots may name the candidates 0 and 1, but no ballot names one twice.
    const areNames = grid.ids(top).some((id) => grid.kind(id) === Kind.Text);
    const areMarks = marked.map((row) => marksIn(grid, row)!).some((cells) =>
      new Set(cells).size < cells.length || areNames && cells.includes("0")
    );
    return areMarks ? { titleRows: top, headerRows: 1 } : undefined;
  },
  cells(grid) {
    const cells = new Grid(grid.separator), top = headerRow(grid);
    for (let row = 0; row < grid.rows; row++) {
      const [first, ...rest] = range(0, grid.width(row)).map((c) => grid.cell(row, c));
      const count = COUNT.exec(first)?.[1] ??
        (first === "" || isMark(kindOf(first)) ? "1" : undefined);
      const opening = row === top
        ? ["Count", first.replace(/^(count|n|voters)?\s*:\s*/i, "")]
        : count === undefined
        ? [first, ""]
        : [count, first.replace(COUNT, "")];
      cells.addRow([...opening, ...rest], grid.line(row));
    }
    return cells;
  },
};
