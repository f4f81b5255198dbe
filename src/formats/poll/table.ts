// A grid seen as a table: the rows that are ballots, and what each column holds. The planner and the
// readers of the ballots share one table.

import { InputError, quote } from "../../election/errors.ts";
import { counted } from "../reading.ts";
import { type Grid, range } from "./cells/grid.ts";
import type { Header, Heading } from "./headings.ts";
import { Profile } from "./profile.ts";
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
  readonly repeatsName: boolean;
  readonly profile: Profile;
}

/** Some rows of a grid. */
export interface Rows {
  readonly grid: Grid;
  readonly rows: readonly number[];
}

/** Of a large file, `rows` are only those of its excerpt, and `partsOf` gives them all. */
export interface Table extends Header, Rows {
  /** Those that have a heading or a cell. */
  readonly columns: readonly Column[];
}

export function tableOf(grid: Grid, header: Header, headings: Heading[], rows: number[]): Table {
  if (rows.length === 0) throw new InputError("the table has a header, but no ballots below it");
  const tally = new Int32Array(8 * grid.columns);
  for (const row of rows) {
    const ids = grid.ids(row);
    for (let c = 0; c < ids.length; c++) if (ids[c] !== 0) tally[8 * c + grid.kind(ids[c])]++;
  }
  const columns: Column[] = [], table = { ...header, grid, rows, columns };
  const holdsOnlyName = (index: number): boolean => {
    const { name } = headings[index];
    const isName = (cell: string): boolean => cell === name || nameKey(cell) === nameKey(name);
    return rows.every((row) => grid.id(row, index) === 0 || isName(grid.cell(row, index)));
  };
  headings.forEach(({ heading, question, name }, index) => {
    const count = (kind: Kind): number => tally[8 * index + kind];
    const marks = count(Kind.Yes) + count(Kind.No) + count(Kind.Maybe);
    const numbers = count(Kind.Number), texts = count(Kind.Text), filled = marks + numbers + texts;
    if (heading === "" && filled === 0) return;
    const counts = { filled, marks, yeses: count(Kind.Yes), numbers, texts };
    const profile = new Profile(grid, rows, index);
    columns.push({ index, heading, question, name, ...counts, repeatsName: false, profile });
  });
  if (rows.length * grid.columns > LARGE_TABLE) expectEvenRows(table);
  columns.forEach((column, c) => {
    const { filled, texts, numbers, question, name, index } = column;
    if (
      texts + (question === undefined && name.length < 3 ? 0 : numbers) === 0 ||
      !holdsOnlyName(index)
    ) return;
    columns[c] = {
      ...column,
      marks: filled,
      yeses: filled,
      numbers: 0,
      texts: 0,
      repeatsName: true,
    };
  });
  return table;
}

/** All the file's rows that `rows` stand for, a part at a time. */
export function* partsOf({ grid, rows }: Rows): Generator<Rows> {
  if (grid.totalRows === grid.rows) return yield { grid, rows };
  // An excerpt has every row that is not a ballot.
  const kept = new Set(rows);
  const skipped = new Set(
    range(0, grid.rows).filter((row) => !kept.has(row)).map((row) => grid.line(row)),
  );
  kept.clear();
  for (const part of grid.parts()) {
    const ballots: number[] = [];
    for (let row = 0; row < part.rows; row++) if (!skipped.has(part.line(row))) ballots.push(row);
    yield { grid: part, rows: ballots };
  }
}

/** How many cells of these columns hold each text, other than blanks and the candidate's name. */
export function marksUnder({ grid, rows }: Rows, columns: readonly Column[]): Map<string, number> {
  const counts = new Int32Array(grid.textCount), uses = new Map<string, number>();
  const places = Int32Array.from(columns.filter((c) => !c.repeatsName), ({ index }) => index);
  for (const row of rows) {
    const length = grid.length(row);
    for (let c = 0; c < places.length && places[c] < length; c++) counts[grid.id(row, places[c])]++;
  }
  counts.forEach((count, id) => {
    if (id > 0 && count > 0) uses.set(grid.text(id), (uses.get(grid.text(id)) ?? 0) + count);
  });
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
    if (rows.every((row) => grid.length(row) <= width)) return;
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
