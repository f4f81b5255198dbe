// The table that a plan marks out in a grid, transposed if need be so that its rows are the voters.

import { InputError } from "../../election/errors.ts";
import type { ColumnRole, PollPlan } from "../../election/plan.ts";
import type { Reading } from "../reading.ts";
import { type Grid, range } from "./cells/grid.ts";
import { exporterNamed } from "./exporters/exporters.ts";
import { headingsOf, OPENING_ROWS } from "./headings.ts";
import { type Column, expectEvenRows, type Table, tableOf } from "./table.ts";

export type TableBounds = Pick<
  PollPlan,
  | "exporter"
  | "sheet"
  | "titleRows"
  | "headerRows"
  | "skippedLines"
  | "nameColumns"
  | "skippedColumns"
>;

/** The first column in use. */
export function leftOf(grid: Grid): number {
  const opening = range(0, Math.min(grid.rows, OPENING_ROWS));
  return Math.min(...opening.map((row) => grid.ids(row).findIndex(Boolean)));
}

export function tableIn(grid: Grid, bounds: TableBounds, reading: Reading): Table {
  const { exporter, sheet, titleRows, headerRows, skippedLines, nameColumns, skippedColumns } =
    bounds;
  const key = [
    grid.rows,
    exporter,
    sheet,
    titleRows,
    headerRows,
    skippedLines,
    nameColumns,
    skippedColumns,
  ];
  return reading.once(`table ${JSON.stringify(key)}`, () => {
    if (nameColumns) {
      const upright = { ...bounds, nameColumns: undefined, skippedColumns: undefined };
      return transposed(tableIn(grid.whole(), upright, reading), nameColumns, skippedColumns);
    }
    const header = { start: titleRows, end: titleRows + headerRows, left: leftOf(grid) };
    if (header.end > grid.rows) throw new InputError("the header would be longer than the file");
    const skipped = new Set(skippedLines), rows: number[] = [];
    for (let row = header.end; row < grid.rows; row++) {
      if (!skipped.has(grid.line(row))) rows.push(row);
    }
    const headings = headerRows > 0 && exporterNamed(exporter)?.headings || headingsOf;
    return tableOf(grid, header, headings(grid, header), rows);
  });
}

function transposed(
  table: Table,
  names: readonly number[],
  skipped: readonly number[] = [],
): Table {
  const { grid, rows, start, end } = table, others = new Set([...names, ...skipped]);
  const voters = table.columns.map(({ index }) => index).filter((index) => !others.has(index + 1));
  if (start === end || voters.length === 0) {
    throw new InputError("expected a header that names the voters, above a row for each candidate");
  }
  expectEvenRows(table);
  const nameIn = (row: number): string => names.map((n) => grid.cell(row, n - 1)).join(" ").trim();
  const cells = grid.transposed(["Voter", ...rows.map(nameIn)], [end - 1, ...rows], voters);
  const header = { start: 0, end: 1, left: 0 };
  return tableOf(cells, header, headingsOf(cells, header), range(1, cells.rows));
}

/** The table's columns, by the role that the plan gives them. */
export function columnsByRole(
  { columns }: Table,
  plan: Pick<PollPlan, "columns">,
): Record<ColumnRole, Column[]> {
  const byRole: Record<ColumnRole, Column[]> = {
    voter: [],
    weight: [],
    count: [],
    candidate: [],
    choices: [],
    mark: [],
    time: [],
    ignored: [],
  };
  let run = 0;
  for (const column of columns) {
    while (plan.columns[run]?.last <= column.index) run++;
    const { first = Infinity, role } = plan.columns[run] ?? {};
    byRole[first <= column.index + 1 ? role : "ignored"].push(column);
  }
  return byRole;
}

/** The cells as the exporter separates them. */
export function cellsUnder(grid: Grid, exporter: string | undefined, reading: Reading): Grid {
  const cells = exporterNamed(exporter)?.cells;
  return cells
    ? reading.once(`cells ${exporter} ${reading.record.sheet}`, () => cells(grid.whole()))
    : grid;
}
