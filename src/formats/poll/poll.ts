// From a grid to an election: find the table, decide its layout, and read it.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError, quote } from "../../election/errors.ts";
import { finish, type Reading } from "../reading.ts";
import { readChoices } from "./choices.ts";
import { type Column, columnsOf, isOpen, noteLeftOut } from "./columns.ts";
import type { Grid } from "./cells/grid.ts";
import { findHeader, hasKnownHeading, type Header } from "./header.ts";
import { isTable } from "./is_table.ts";
import { layoutOf } from "./layout.ts";
import { readLines } from "./lines.ts";
import { readLong } from "./long.ts";
import { readMatrix } from "./matrix.ts";
import { expectEvenRows, type Table, tableOf } from "./table.ts";
import { isDate, isStamp } from "./words.ts";

const TABLE_KINDS = /^(matrix|transposed|scores|ranks|choices|choices-joined|long)$/;

/** `quoting` is a fault in the file's quotes, which only typed ballots can bear. */
export function readPoll(
  grid: Grid,
  reading: Reading,
  container: string,
  quoting?: InputError,
): Election {
  if (grid.rows === 0) throw new InputError("the file has no ballots");
  const builder = new ElectionBuilder(), header = findHeader(grid);
  const namesColumns = reading.columns.length > 0 ||
    reading.ignoreColumns.some((word) => !/^\d+$/.test(word));
  const readsTable = reading.kind !== "lines" &&
    (TABLE_KINDS.test(reading.kind) || namesColumns || isTable(grid, header));
  if (!readsTable) {
    readLines(builder, grid, reading);
    return finish(builder, reading, { format: "poll, a line per ballot" });
  }
  if (quoting) throw quoting;
  const table = tableOf(
    grid,
    reading.kind === "long" ? ofLong(grid, header) : header,
    reading.notes,
  );
  const layout = readTable(builder, table, reading);
  const title = header.start > 0 ? grid.cells(0).find(Boolean) : undefined;
  return finish(builder, reading, { format: `${container} poll, ${layout}`, title });
}

/** Returns the layout, in words. */
function readTable(builder: ElectionBuilder, table: Table, reading: Reading): string {
  const columns = columnsOf(table, reading);
  // A ragged row makes nonsense of the columns, so it is the likelier cause of any doubt.
  const layout = blamingRaggedRows(table, () => layoutOf(table, columns, reading));
  if (layout.name === "long") {
    readLong(builder, table, columns, layout.columns, reading);
    return "a row per approval";
  }
  if (layout.name === "transposed") {
    readTransposed(builder, table, columns, reading);
    return "a row per candidate";
  }
  warnOfRepeatedVoters(table, columns, reading.warnings);
  if (layout.name === "choices") {
    readChoices(builder, table, columns, layout.questions, reading);
    return "each voter's ticked options";
  }
  readMatrix(builder, table, columns, reading);
  if (reading.kind !== "matrix") sayRowsAreVoters(table, columns, builder.candidateCount, reading);
  return "a column per candidate";
}

/** The marks look the same either way round, so this is said unless a heading settles it. */
function sayRowsAreVoters(
  { grid, rows, start, end }: Table,
  columns: Column[],
  candidates: number,
  { notes, warnings }: Reading,
): void {
  const [corner] = columns;
  const isSettled = end !== start + 1 ||
    columns.some(({ role, question }) =>
      question !== undefined || /^(voter|id|weight|count)$/.test(`${role}`)
    );
  const first = grid.cell(rows[0], corner.index);
  if (
    isSettled || isStamp(first) || isDate(columns.at(-1)!.heading) ||
    2 * corner.texts <= rows.length
  ) return;
  const isDoubtful = candidates > rows.length && corner.role !== "name";
  (isDoubtful ? warnings : notes).push(
    `Each row, such as ${quote(first)}, is read as a voter. ` +
      "If the rows are the candidates, pass --format transposed.",
  );
}

function blamingRaggedRows<T>(table: Table, decide: () => T): T {
  try {
    return decide();
  } catch (error) {
    if (error instanceof InputError) expectEvenRows(table);
    throw error;
  }
}

function readTransposed(
  builder: ElectionBuilder,
  table: Table,
  columns: Column[],
  reading: Reading,
): void {
  expectEvenRows(table);
  const [corner, ...others] = columns;
  const voters = others.filter((c) => isOpen(c) || c.role === "voter" && !c.isIgnored);
  noteLeftOut(reading.notes, columns, [corner, ...voters]);
  const places = [corner, ...voters].map(({ index }) => index);
  const grid = table.grid.transposed(
    [Math.max(table.start, table.end - 1), ...table.rows],
    places,
    "Voter",
  );
  const headings = Array.from({ length: grid.columns }, (_, c) => grid.cell(0, c));
  const rows = Array.from({ length: grid.rows - 1 }, (_, i) => i + 1);
  if (table.start === table.end || rows.length === 0) {
    throw new InputError("expected a header that names the voters, above a row for each candidate");
  }
  const turned = { grid, headings, rows, start: 0, end: 1, left: 0 }, notes: string[] = [];
  const plain = { ...reading, kind: "matrix", columns: [], ignoreColumns: [], notes };
  readMatrix(builder, turned, columnsOf(turned, plain), plain);
  for (const note of notes) {
    const aboutRows = note.replace(/^Columns left out: "Voter"(, |\.$)/, "Rows left out: ");
    if (aboutRows !== "Rows left out: ") reading.notes.push(aboutRows);
  }
}

/** A list of approvals often has no header: its first candidate or voter then comes again. */
function ofLong(grid: Grid, header: Header): Header {
  const { start, end } = header, top = grid.ids(start);
  if (hasKnownHeading(grid, start)) return header;
  for (let row = end; row < grid.rows; row++) {
    if (top.some((id, c) => id !== 0 && id === grid.id(row, c))) {
      return { ...header, headings: header.headings.map(() => ""), end: start };
    }
  }
  return header;
}

/** Forms let a person answer twice. Names repeat by chance, but addresses do not. */
function warnOfRepeatedVoters(table: Table, columns: Column[], warnings: string[]): void {
  const { grid, rows } = table;
  for (const column of columns) {
    if (column.role !== "name" || !grid.cell(rows[0], column.index).includes("@")) continue;
    const addresses = rows.map((row) => grid.cell(row, column.index).toLowerCase()).filter(Boolean);
    const seen = new Set(), twice = addresses.find((address, i) => seen.add(address).size <= i);
    if (twice) warnings.push(`${quote(twice)} has several rows, and each counts.`);
  }
}
