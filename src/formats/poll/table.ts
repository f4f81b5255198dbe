// A grid as a table: a header, and below it the rows that are ballots rather than totals or notes.

import { InputError } from "../../election/errors.ts";
import { counted } from "../reading.ts";
import type { Grid } from "./cells/grid.ts";
import { hasKnownHeading, type Header, isMarksRow } from "./header.ts";
import { isTotalsLabel, Kind, roleOf } from "./words.ts";

const LARGE_TABLE = 1 << 22;

export interface Table extends Header {
  readonly grid: Grid;
  readonly rows: readonly number[];
}

export function tableOf(grid: Grid, header: Header, notes: string[]): Table {
  const { start, end, left } = header, rows: number[] = [], skipped: number[] = [];
  const last = withoutFootnotes(grid, header);
  const repeatable = end > start && hasKnownHeading(grid, start);
  let totals: number | undefined;
  for (let row = end; row < last; row++) {
    if (repeatable && sameCells(grid, row, start)) {
      skipped.push(row);
      totals = undefined;
    } else if (isTotals(grid, row, left) || row === last - 1 && sumsUp(grid, header, row, rows)) {
      skipped.push(row);
      if (rows.length > 0 && !/^sub/i.test(grid.cell(row, left))) totals = row;
    } else if (totals === undefined) rows.push(row);
    else if (mayBeBallot(grid, row, rows[0], left)) {
      throw grid.fault(
        `this looks like a ballot, but it is below the totals on line ${grid.line(totals)}: ` +
          "move it above them, or delete it",
        row,
      );
    } else skipped.push(row);
  }
  for (let row = last; row < grid.rows; row++) skipped.push(row);
  if (start > 0) notes.push(`Skipped ${counted(start, "row")} above the table.`);
  if (skipped.length > 0) {
    const lines = skipped.slice(0, 8).map((row) => grid.line(row)).join(", ");
    notes.push(
      `Skipped as totals or notes: ${skipped.length === 1 ? "line" : "lines"} ${lines}` +
        (skipped.length > 8 ? ` and ${skipped.length - 8} more.` : "."),
    );
  }
  if (rows.length === 0) throw new InputError("the table has a header, but no ballots below it");
  const table = { ...header, grid, rows };
  // Many short rows under a long header would take far longer to look through than to read.
  if (rows.length * grid.columns > LARGE_TABLE) expectEvenRows(table);
  return table;
}

/** Refuses a row with more or fewer cells than the header: they may be in the wrong columns. */
export function expectEvenRows({ grid, rows, start, end, headings }: Table): void {
  if (grid.separator === undefined || rows.length === 0) return;
  const top = Math.max(start, end - 1), width = grid.width(top);
  const named = end > start ? headings.findLastIndex(Boolean) + 1 : width;
  // A separator may close the header alone, or every row but the header.
  const common = grid.width(rows[0]);
  const isEven = rows.every((row) => grid.width(row) === common);
  if (isEven && common >= named && (common >= width || rows.some((r) => grid.id(r, named - 1)))) {
    if (rows.every((row) => grid.ids(row).length <= width)) return;
  }
  for (const row of rows) {
    if (grid.width(row) === width) continue;
    const ids = grid.ids(row);
    if (ids.length === named && !ids.includes(0)) continue;
    throw grid.fault(
      `the row has ${counted(grid.width(row), "cell")}, but ` +
        `${end > start ? "the header on " : ""}line ${grid.line(top)} has ${width}; ` +
        `add what is missing, or put quotes around a cell that holds ${
          JSON.stringify(grid.separator)
        }`,
      row,
    );
  }
}

/** The end of the table, short of lone cells that a blank line sets apart from it. */
function withoutFootnotes(grid: Grid, { end, left }: Header): number {
  let last = grid.rows;
  if (grid.columns === left + 1) return last;
  for (let row = last - 1; row > end && grid.ids(row).length === left + 1; row--) {
    if (grid.kind(grid.id(row, left)) !== Kind.Text) break;
    const isComment = /^#\D/.test(grid.cell(row, left)) && row === last - 1;
    const isSentence = /\s\S+\s|:/.test(grid.cell(row, left)) || grid.width(row) === 1;
    if (isComment || grid.followsBlank(row) && isSentence) last = row;
  }
  return last;
}

function sameCells(grid: Grid, row: number, other: number): boolean {
  if (grid.cell(row, 0) !== grid.cell(other, 0)) return false;
  const ids = grid.ids(row), others = grid.ids(other);
  return ids.length === others.length &&
    ids.every((id, c) => grid.text(id) === grid.text(others[c]));
}

/** A label such as "Total" and then figures; or Doodle's yes:maybe:no counts. */
function isTotals(grid: Grid, row: number, left: number): boolean {
  const label = grid.cell(row, left) || grid.cell(row, left + 1);
  const isLabelled = !/\d/.test(label) && isTotalsLabel(label);
  if (!isLabelled && !/^\d+:\d+:\d$|^\d+:\d:\d+$/.test(grid.cell(row, left + 1))) return false;
  const cells = grid.cells(row).filter((cell) => cell !== "" && cell !== label);
  const figure = isLabelled ? /^(=|\D{0,5}\d)/ : /^\d+:\d+:\d+$/;
  return 2 * cells.filter((cell) => figure.test(cell)).length > cells.length;
}

/** Whether the row holds the number of approvals in each column, under whatever label. */
function sumsUp(grid: Grid, { headings }: Header, row: number, rows: readonly number[]): boolean {
  const ids = grid.ids(row);
  const isSum = (id: number, c: number): boolean =>
    grid.kind(id) === Kind.Number && !roleOf(headings[c]);
  if (!ids.some(isSum)) return false;
  const sums = new Int32Array(grid.columns),
    isOther = headings.map((heading) => roleOf(heading) !== undefined);
  for (const r of rows) {
    grid.ids(r).forEach((id, c) => {
      if (grid.kind(id) === Kind.Yes) sums[c]++;
      else if (grid.kind(id) >= Kind.Number) isOther[c] = true;
    });
  }
  return sums.some((sum, c) => sum > 1 && !isOther[c]) &&
    sums.every((sum, c) => isOther[c] || sum === Number(grid.cell(row, c)));
}

function mayBeBallot(grid: Grid, row: number, model: number, left: number): boolean {
  const ids = grid.ids(row).subarray(left + 1);
  if (isMarksRow(grid, row, left)) {
    return !ids.some((id, i) =>
      grid.kind(id) === Kind.Number && grid.kind(grid.id(model, left + 1 + i)) !== Kind.Number
    );
  }
  return !isMarksRow(grid, model, left) && ids.length + left + 1 === grid.ids(model).length &&
    grid.kind(ids.at(-1) ?? 0) === Kind.Text && !grid.followsBlank(row);
}
