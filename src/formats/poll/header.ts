// Finds the header of a table among the title rows, and joins a header of several rows into one.

import type { Grid } from "./cells/grid.ts";
import { isDate, isMark, isStamp, Kind, marksHeader, roleOf, WEEKDAY } from "./words.ts";

/** The header is looked for in this many rows. */
const OPENING_ROWS = 40;

export interface Header {
  /** A heading for each column of the grid; all empty where the table has no header. */
  readonly headings: readonly string[];
  /** The first row of the header, and the row after its last. */
  readonly start: number;
  readonly end: number;
  /** The first column in use. */
  readonly left: number;
}

export function findHeader(grid: Grid): Header {
  const opening = Array.from({ length: Math.min(grid.rows, OPENING_ROWS) }, (_, row) => row);
  const left = Math.min(...opening.map((row) => grid.ids(row).findIndex(Boolean)));
  const padded = (cells: string[]): string[] =>
    Array.from({ length: grid.columns }, (_, c) => cells[c] ?? "");

  // Qualtrics writes three rows: codes, questions, and a description of each column.
  if (grid.rows > 2 && grid.cell(2, left).startsWith('{"ImportId"')) {
    const codes = grid.cells(0);
    const headings = grid.cells(1).map((question, c) =>
      roleOf(codes[c] ?? "") ? codes[c] : question
    );
    return { headings: padded(headings), start: 0, end: 3, left };
  }
  const main = mainRow(grid, opening, left);
  if (isBallot(grid, main, left)) return { headings: padded([]), start: main, end: main, left };

  let start = main, end = main + 1;
  while (end - main < 3 && continuesBelow(grid, main, end, left)) end++;
  while (main - start < 3 && continuesAbove(grid, start - 1, end - 1, left)) start--;
  const stack = Array.from({ length: end - start }, (_, i) => padded(grid.cells(start + i)));
  return { headings: stack.length === 1 ? stack[0] : joined(stack, left), start, end, left };
}

export function hasKnownHeading(grid: Grid, row: number): boolean {
  return grid.cells(row).slice(0, 50).some((cell) => marksHeader(roleOf(cell)));
}

/** Whether most of what the row holds, apart from a label at its left, is marks. */
export function isMarksRow(grid: Grid, row: number, left: number): boolean {
  let balance = 0, marks = 0;
  grid.ids(row).forEach((id, c) => {
    if (isMark(grid.kind(id))) marks++;
    else if (id !== 0 && c > left) balance++;
  });
  return marks > 0 && marks >= balance;
}

/** The fullest row above the marks; one with a known heading, if there is any. */
function mainRow(grid: Grid, opening: number[], left: number): number {
  const size = (row: number): number => grid.ids(row).filter((id, c) => id && c > left).length;
  const widest = Math.max(...opening.map(size));
  const isFigures = (row: number): boolean =>
    grid.ids(row).every((id, c) => c <= left || grid.kind(id) !== Kind.Text);
  // A row of marks below a header is a ballot or the totals, even if its label is "Member" or "Count".
  const isKnown = (row: number): boolean =>
    size(row) > 0 && hasKnownHeading(grid, row) &&
    !(isFigures(row) &&
      opening.slice(0, row).some((above) => size(above) >= Math.min(widest, size(row))));
  // "Seats: 1" above a wide table is not where its marks begin.
  const isSetting = (row: number): boolean =>
    size(row) === 1 && widest > 1 && opening.slice(row + 1, row + 6).some(isKnown);
  const firstMarks = opening.findIndex((row) =>
    isMarksRow(grid, row, left) && !isKnown(row) && !isSetting(row)
  );
  const above = firstMarks < 0 ? opening : opening.slice(0, firstMarks);
  if (widest === 0) return Math.max(0, firstMarks - 1);
  const known = above.filter((row) => isKnown(row) && (firstMarks < 0 || 2 * size(row) >= widest));
  const rows = known.length > 0 ? known : above.filter((row) => size(row) > 0);
  if (rows.length === 0) return firstMarks;
  // A header may leave columns unnamed; so a later row must be fuller by far.
  const margin = known.length > 0 ? 1.5 : 1;
  return rows.reduce((best, row) => size(row) > margin * size(best) ? row : best);
}

/** Whether what stands in the header's place is already a ballot. */
function isBallot(grid: Grid, row: number, left: number): boolean {
  if (hasKnownHeading(grid, row)) return false;
  if (isStamp(grid.cell(row, left)) && row + 1 < grid.rows) {
    return !isMarksRow(grid, row + 1, left) || isMarksRow(grid, row, left);
  }
  const ids = grid.ids(row).subarray(left + 1).filter(Boolean);
  if (ids.length === 0 || !ids.every((id) => isMark(grid.kind(id)))) return false;
  if (row + 1 === grid.rows) return true;
  if (
    grid.id(row, left) === 0 && grid.id(row + 1, left) !== 0 && new Set(ids).size === ids.length
  ) {
    return false;
  }
  // Candidates may be called "X" and "Y"; a ballot's marks are those of the rows below.
  const below = new Set<number>();
  for (let r = row + 1; r < Math.min(grid.rows, row + OPENING_ROWS); r++) {
    for (const id of grid.ids(r)) below.add(id);
  }
  return new Set(ids).size < ids.length || ids.every((id) => below.has(id));
}

function continuesBelow(grid: Grid, main: number, row: number, left: number): boolean {
  if (row + 1 >= grid.rows || isMarksRow(grid, row, left)) return false;
  if (grid.id(row, left) !== 0 && roleOf(grid.cell(row, left)) !== "trait") return false;
  const filled = grid.cells(row).flatMap((cell, c) =>
    cell && c > left && !marksHeader(roleOf(grid.cell(main, c))) ? [c] : []
  );
  if (filled.length === 0) return false;
  if (filled.some((c) => grid.id(main, c) === 0)) return grid.id(row + 1, left) !== 0;
  const next = [row + 1, row + 2, row + 3].filter((r) => r < grid.rows);
  // Below dates, bare numbers are hours.
  const isOfDates = filled.every((c) => isDate(grid.cell(main, c)));
  return (isOfDates || filled.every((c) => grid.kind(grid.id(row, c)) === Kind.Text)) &&
    (filled.length > 1 || isOfDates || isDated([grid.cell(row, filled[0])])) &&
    next.some((r) => isMarksRow(grid, r, left));
}

function continuesAbove(grid: Grid, row: number, last: number, left: number): boolean {
  if (row < 0) return false;
  const label = grid.cell(row, left), upper = grid.cells(row).slice(left + 1).filter(Boolean);
  if (upper.length === 0 || label !== "" && (!roleOf(label) || upper.length === 1)) return false;
  const lower = grid.cells(last).slice(left + 1).filter((cell) => !marksHeader(roleOf(cell)));
  const needsMore = lower.includes("") || new Set(lower).size < lower.length;
  if (label === "" && upper.every(isDate) && upper.every((cell) => !/\d{4}/.test(cell))) {
    return true;
  }
  if (upper.length === 1 && !isDated(upper)) return false;
  return needsMore || isDated(lower) && isDated(upper);
}

function isDated(cells: readonly string[]): boolean {
  return 2 * cells.filter((cell) => /\d/.test(cell) || WEEKDAY.test(cell)).length > cells.length;
}

/** A cell of an upper row covers the columns to its right, up to the next such cell. */
function joined(stack: string[][], left: number): string[] {
  const lowest = stack.at(-1)!.slice(left + 1).filter(Boolean);
  const isQuestion = stack.length === 2 && !isDated(lowest) &&
    new Set(lowest).size === lowest.length && !stack[0].slice(left + 1).some(isDate);
  const parts = stack.map(() => "");
  return stack[0].map((_, c) => {
    const own = stack.map((cells) => cells[c]), first = own.findIndex(Boolean);
    const known = own.find((cell) => marksHeader(roleOf(cell)));
    if (first < 0) return "";
    if (known || c === left && roleOf(own[first])) {
      parts.fill("");
      return known ?? own[first];
    }
    for (let level = first; level < own.length; level++) parts[level] = own[level];
    if (isQuestion && parts[0] && parts[1]) return `${parts[0]} [${parts[1]}]`;
    return parts.filter(Boolean).join(" ");
  });
}
