// Finds the header of a table among the title rows.

import { leftOf } from "../bounds.ts";
import { type Grid, range } from "../cells/grid.ts";
import { type Header, isDated, OPENING_ROWS } from "../headings.ts";
import { isDate } from "../words/dates.ts";
import { asksVoter, purposeOf, showsHeader } from "../words/headings.ts";
import { isTimeOrAddress } from "../words/identities.ts";
import { isMark, Kind, kindOf } from "../words/marks.ts";
import { statesCosts } from "./cost_cells.ts";

export function findHeader(grid: Grid): Header {
  const left = leftOf(grid),
    main = mainRow(grid, range(0, Math.min(grid.rows, OPENING_ROWS)), left);
  if (isBallot(grid, main, left)) return { start: main, end: main, left };
  let start = main, end = main + 1;
  while (end - main < 3 && continuesBelow(grid, main, end, left)) end++;
  while (main - start < 3 && continuesAbove(grid, start - 1, end - 1, left)) start--;
  return { start, end, left };
}

/**
 * The header for a caller who says that it has `length` rows. That number may or may not include
 * the titles above it. In doubt it is taken to include them, so that no ballot becomes a heading.
 */
export function headerOfLength(grid: Grid, length: number, { start, end, left }: Header): Header {
  const size = (row: number): number => sizeOf(grid, row, left);
  const titles = range(0, start + 1).findIndex((row) => row === start || size(row) > 1);
  const top = length === 0 || range(titles, start).some((row) => size(row) >= size(start))
    ? titles
    : start;
  const below = top + length;
  const reachesMarks = length > 0 && below < grid.rows && isMarksRow(grid, below, left) &&
    !isMarksRow(grid, below - 1, left);
  if (length <= end - start || top < start || reachesMarks) return { start: top, end: below, left };
  return length > end
    ? { start, end: length, left }
    : { start: Math.max(titles, end - length), end, left };
}

/** Whether `row` states a cost for each of the different names in the row `names`. */
function givesCosts(grid: Grid, row: number, names: number): boolean {
  if (Math.abs(row - names) !== 1 || !statesCosts(grid, row)) return false;
  const ids = Array.from(
    grid.ids(row),
    (id, c) => /\d/.test(grid.text(id)) ? grid.id(names, c) : -1,
  )
    .filter((id) => id >= 0);
  return !ids.includes(0) && new Set(ids).size === ids.length &&
    ids.some((id) => grid.kind(id) === Kind.Text);
}

/** Whether the cell gives a unit or a type, such as "(kg)", "yes/no" or "text". */
export function isUnit(cell: string): boolean {
  const parts = cell.split(/ ?[/=] ?| or /, 4);
  return /^\(?(in )?[kmt]? ?(\p{Sc}|eur|euros?|usd|gbp|chf|pln|zł|kr) ?([km]|'?000s?)?\)?$/iu.test(
    cell,
  ) ||
    /^([([][^,;"]*[)\]]|%|units?:?|text|number|integer|string|bool(ean)?)$/i.test(cell) &&
      !/\d\d/.test(cell) ||
    parts.length > 1 && !isMark(kindOf(cell)) &&
      parts.every((part) => isMark(kindOf(part)) && part.length < 9);
}

export function isUnits(grid: Grid, row: number, left: number): boolean {
  const cells = grid.cells(row).filter((cell, c) => cell !== "" && c > left);
  return cells.length > 0 && !isMarksRow(grid, row, left) && cells.every(isUnit);
}

/** How many cells the row has, apart from a label at its left. */
function sizeOf(grid: Grid, row: number, left: number): number {
  return grid.ids(row).filter((id, c) => id && c > left).length;
}

export function hasKnownHeading(grid: Grid, row: number): boolean {
  return grid.cells(row).slice(0, 50).some((cell) => showsHeader(purposeOf(cell)));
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

/** The header's main row: the fullest one above the marks, and one with a known heading if any has. */
function mainRow(grid: Grid, opening: number[], left: number): number {
  const size = (row: number): number => sizeOf(grid, row, left);
  const widest = Math.max(...opening.map(size));
  const isFigures = (row: number): boolean =>
    grid.ids(row).every((id, c) => c <= left || grid.kind(id) !== Kind.Text);
  // A row of marks below a header is a ballot or the totals, even if its label is "Member" or "Count".
  const isKnown = (row: number): boolean =>
    size(row) > 0 && hasKnownHeading(grid, row) && !isAnswer(grid, row, opening, left) &&
    !(isFigures(row) &&
      opening.slice(0, row).some((above) => size(above) >= Math.min(widest, size(row))));
  // "Seats, 2" above a table is neither its header nor where its marks begin.
  const isSetting = (row: number): boolean =>
    size(row) === 1 && grid.ids(row).length === left + 2 &&
    grid.kind(grid.id(row, left)) === Kind.Text &&
    opening.slice(row + 1, row + 6).some((below) =>
      widest > 1 && isKnown(below) ||
      grid.followsBlank(below) && below < 4 && !isMarksRow(grid, below, left) &&
        /^\d/.test(grid.cell(row, left + 1)) && !hasKnownHeading(grid, row)
    );
  const firstMarks = opening.findIndex((row) =>
    isMarksRow(grid, row, left) && !isKnown(row) && !isSetting(row)
  );
  const upper = opening.filter((row) => (firstMarks < 0 || row < firstMarks) && !isSetting(row));
  const above = upper.filter((row) =>
    !upper.slice(0, 10).some((names) => givesCosts(grid, row, names))
  );
  if (widest === 0) return Math.max(0, firstMarks - 1);
  const known = above.filter((row) =>
    isKnown(row) && (firstMarks < 0 || 2 * (grid.ids(row).length - left - 1) >= widest)
  );
  const rows = known.length > 0 ? known : above.filter((row) => size(row) > 0);
  if (rows.length === 0) return Math.max(0, firstMarks);
  // A header may leave columns unnamed, so a ballot can be fuller than it. A later row therefore
  // wins only if it is much fuller, or if it is unlike the rows below it.
  const margin = known.length > 0 ? 1.5 : 1;
  const mayHead = (row: number): boolean =>
    known.length > 0 || grid.id(row, left) === 0 ||
    !sharesWords(grid, row, opening, left) && !/^[\d.,]+ ?%$/.test(grid.cell(row, left + 1)) &&
      !(row + 1 < grid.rows && range(left, left + 10).some((c) =>
        isTimeOrAddress(grid.cell(row, c)) && isTimeOrAddress(grid.cell(row + 1, c))
      ));
  return rows.reduce((best, row) => size(row) > margin * size(best) && mayHead(row) ? row : best);
}

/** Whether a word such as "User" in the row is a voter's answer, since a row as full stands above. */
function isAnswer(grid: Grid, row: number, opening: number[], left: number): boolean {
  const reaches = (above: number): boolean =>
    grid.ids(above).length >= grid.ids(row).length && grid.id(above, left) !== 0;
  if (row === 0 || grid.followsBlank(row) || !reaches(row - 1) && !reaches(0)) return false;
  const isUnderSetting = sizeOf(grid, row, left) === 1 && /^\d/.test(grid.cell(row - 1, left + 1));
  return !isUnderSetting && !showsHeader(purposeOf(grid.cell(row, left))) ||
    sharesWords(grid, row, opening, left);
}

/** Whether some word of the row stands in another of `rows` too, other than a copy of the header. */
export function sharesWords(grid: Grid, row: number, rows: number[], left: number): boolean {
  const words = (r: number): string[] =>
    Array.from(
      grid.ids(r).subarray(left + 1, 200).filter((id) =>
        grid.kind(id) === Kind.Text || /^\d{3,}$/.test(grid.text(id))
      ),
    ).flatMap((id) => grid.text(id).slice(0, 200).split(/ ?[,;] ?/, 20)).filter(Boolean);
  const own = new Set(words(row));
  const ids = grid.ids(row);
  const isCopy = (r: number): boolean =>
    grid.ids(r).length === ids.length && grid.ids(r).every((id, c) => id === ids[c]);
  return rows.some((r) =>
    !isCopy(r) &&
    words(r).some((word) => own.has(word))
  );
}

/** Whether what stands in the header's place is already a ballot. */
function isBallot(grid: Grid, row: number, left: number): boolean {
  if (hasKnownHeading(grid, row)) return false;
  if (isTimeOrAddress(grid.cell(row, left)) && row + 1 < grid.rows) {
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

/** Whether `row`, which is below the main row, is part of the header. */
function continuesBelow(grid: Grid, main: number, row: number, left: number): boolean {
  if (row + 1 >= grid.rows || isMarksRow(grid, row, left) || givesCosts(grid, row, row - 1)) {
    return false;
  }
  // A cell that repeats the one above is no new heading: it is a mark, or a merged cell.
  const isOwn = (c: number): boolean =>
    grid.id(row, c) !== 0 &&
    (grid.id(row, c) !== grid.id(row - 1, c) || c === left && grid.separator !== undefined);
  if (isOwn(left) && purposeOf(grid.cell(row, left)) !== "attribute" || isUnits(grid, row, left)) {
    return false;
  }
  const filled = range(left + 1, grid.ids(row).length)
    .filter((c) => isOwn(c) && !showsHeader(purposeOf(grid.cell(main, c))));
  if (filled.length === 0) return false;
  if (filled.some((c) => grid.id(main, c) === 0)) return grid.id(row + 1, left) !== 0;
  const next = [row + 1, row + 2, row + 3].filter((r) => r < grid.rows);
  // Below dates, bare numbers are hours.
  const isOfDates = filled.every((c) => isDate(grid.cell(main, c)));
  return (isOfDates || filled.every((c) => grid.kind(grid.id(row, c)) === Kind.Text)) &&
    (filled.length > 1 || isOfDates || isDated([grid.cell(row, filled[0])])) &&
    next.some((r) => isMarksRow(grid, r, left));
}

/** Whether `row`, which is above the header whose lowest row is `last`, is part of it. */
function continuesAbove(grid: Grid, row: number, last: number, left: number): boolean {
  if (row < 0 || givesCosts(grid, row, last)) return false;
  const label = grid.cell(row, left), upper = grid.cells(row).slice(left + 1).filter(Boolean);
  const lower = grid.cells(last).slice(left + 1).filter((cell) => !showsHeader(purposeOf(cell)));
  const areQuestions = label !== "" && grid.id(last, left) === 0
    ? upper.some(asksVoter) || upper.length > 1 && !isDated(lower)
    : label === "" && upper.length > 1 && upper.some(asksVoter);
  if (areQuestions && row + 1 === last) return true;
  if (upper.length === 0 || label !== "" && (!purposeOf(label) || upper.length === 1)) return false;
  const needsMore = lower.includes("") || new Set(lower).size < lower.length;
  if (label === "" && upper.every(isDate) && upper.every((cell) => !/\d{4}/.test(cell))) {
    return true;
  }
  if (upper.length === 1 && !isDated(upper)) return false;
  return needsMore || isDated(lower) && isDated(upper);
}
