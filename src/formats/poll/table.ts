// A grid seen as a table: its ballot rows, and what each column holds. Planning and following a plan
// look at the same one.

import { InputError, quote } from "../../election/errors.ts";
import { counted } from "../reading.ts";
import type { Grid } from "./cells/grid.ts";
import type { Header, Heading } from "./headings.ts";
import { nameKey } from "./words/folding.ts";
import { Kind } from "./words/marks.ts";

/** Many short rows under a long header would take far longer to look through than to read. */
const LARGE_TABLE = 1 << 22;

export interface Column extends Heading {
  readonly index: number;
  /** How many cells are not blank; and how many are marks, approvals, other numbers, other text. */
  readonly filled: number;
  readonly marks: number;
  readonly yeses: number;
  readonly numbers: number;
  readonly texts: number;
  /** Whether it marks an approval by repeating the candidate's name. */
  readonly echoes: boolean;
}

export interface Table extends Header {
  readonly grid: Grid;
  readonly rows: readonly number[];
  /** Those that have a heading or a cell. */
  readonly columns: readonly Column[];
}

export function tableOf(grid: Grid, header: Header, headings: Heading[], rows: number[]): Table {
  if (rows.length === 0) throw new InputError("the table has a header, but no ballots below it");
  const tally = new Int32Array(8 * grid.columns);
  for (const row of rows) {
    const ids = grid.ids(row);
    for (let c = 0; c < ids.length; c++) tally[8 * c + grid.kind(ids[c])]++;
  }
  const columns: Column[] = [], table = { ...header, grid, rows, columns };
  const isEchoed = (index: number): boolean => {
    const { name } = headings[index];
    const isName = (cell: string): boolean => cell === name || nameKey(cell) === nameKey(name);
    return rows.every((row) => grid.id(row, index) === 0 || isName(grid.cell(row, index)));
  };
  headings.forEach(({ heading, question, name }, index) => {
    const count = (kind: Kind): number => tally[8 * index + kind];
    const marks = count(Kind.Yes) + count(Kind.No) + count(Kind.Maybe);
    const numbers = count(Kind.Number), texts = count(Kind.Text), filled = marks + numbers + texts;
    if (heading === "" && filled === 0) return;
    const yeses = count(Kind.Yes), echoes = false;
    columns.push({ index, heading, question, name, filled, marks, yeses, numbers, texts, echoes });
  });
  if (rows.length * grid.columns > LARGE_TABLE) expectEvenRows(table);
  columns.forEach((column, c) => {
    const { filled, texts, numbers, question, name, index } = column;
    if (
      texts + (question === undefined && name.length < 3 ? 0 : numbers) === 0 || !isEchoed(index)
    ) return;
    columns[c] = { ...column, marks: filled, yeses: filled, numbers: 0, texts: 0, echoes: true };
  });
  return table;
}

/** How often each text, by its number, occurs in the first `most` cells. Blanks are not counted. */
export function tallyOf(
  { grid, rows }: Table,
  { index }: Column,
  most = Infinity,
): Map<number, number> {
  const tally = new Map<number, number>();
  for (let r = 0; r < Math.min(rows.length, most); r++) {
    const id = grid.id(rows[r], index);
    if (id !== 0) tally.set(id, (tally.get(id) ?? 0) + 1);
  }
  return tally;
}

/** The different texts among the first `most` cells. */
export function textsOf(table: Table, column: Column, most?: number): string[] {
  return Array.from(tallyOf(table, column, most).keys(), (id) => table.grid.text(id));
}

/** How many cells of these columns hold each text, by its number. A name's echo is not counted. */
export function usesOf({ grid, rows }: Table, columns: readonly Column[]): Int32Array {
  const uses = new Int32Array(grid.textCount);
  const places = Int32Array.from(columns.filter(({ echoes }) => !echoes), ({ index }) => index);
  for (const row of rows) {
    const ids = grid.ids(row);
    for (let c = 0; c < places.length && places[c] < ids.length; c++) uses[ids[places[c]]]++;
  }
  return uses;
}

/** A column as a message names it. */
export function labelOf({ heading, index }: Column): string {
  return heading === "" ? `column ${index + 1}` : quote(heading);
}

/** Refuses a row with more or fewer cells than the header: they may be in the wrong columns. */
export function expectEvenRows({ grid, rows, start, end, columns }: Table): void {
  if (grid.separator === undefined || rows.length === 0) return;
  const top = Math.max(start, end - 1), width = grid.width(top);
  const last = columns.findLast(({ heading }) => heading !== "");
  const named = end > start ? (last?.index ?? -1) + 1 : width;
  // A separator may close the header alone, or every row but the header.
  const common = grid.width(rows[0]);
  const isEven = rows.every((row) => grid.width(row) === common);
  if (isEven && common >= named && (common >= width || last?.filled)) {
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
