// Which rows below a header are not ballots: totals, notes, units, and the header once more.

import { publishable } from "../../../election/publishable.ts";
import { type Reading, warn } from "../../reading.ts";
import { leftOf } from "../bounds.ts";
import type { RowTest } from "../cells/excerpt.ts";
import { type Grid, NO_VALUE, range } from "../cells/grid.ts";
import { type Header, OPENING_ROWS } from "../headings.ts";
import { SAMPLE_ROWS } from "../profile.ts";
import { partsOf, type Rows } from "../table.ts";
import { isErrorValue } from "../words/error_values.ts";
import { isTotalsLabel, purposeOf } from "../words/headings.ts";
import { isTimeOrAddress } from "../words/identities.ts";
import { Kind } from "../words/marks.ts";
import { hasKnownHeading, isMarksRow, isUnit, isUnits, sharesWords } from "./header.ts";

/** With `mayBeSummed`, a last row that holds the sums of the columns is skipped under any label. */
export function skippedRows(
  grid: Grid,
  header: Header,
  { mayBeSummed, costRows }: { mayBeSummed: boolean; costRows: readonly number[] },
  reading: Reading,
): number[] {
  const { start, end, left } = header, rows: number[] = [], skipped: number[] = [];
  const last = withoutFootnotes(grid, header);
  const repeatable = end > start && hasKnownHeading(grid, start);

  let totals: number | undefined;
  for (let row = end; row < last; row++) {
    if (costRows.includes(row)) skipped.push(row);
    else if (row === end && row + 1 < last && subheadingKind(grid, header) === "units") {
      warn(
        reading,
        publishable`Line ${grid.line(row)} is taken for a row of units, and is not counted.`,
      );
      skipped.push(row);
    } else if (repeatable && sameCells(grid, row, start)) {
      skipped.push(row);
      totals = undefined;
    } else if (
      isTotals(grid, row, left) ||
      row === last - 1 && mayBeSummed && sumsUp(grid, header, row, rows)
    ) {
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
  return [...skipped, ...range(last, grid.rows)];
}

/**
 * Whether the row under the header gives units. It is doubtful, and may be a heading or a ballot, if
 * it has words where the rows below have figures or times.
 */
export function subheadingKind(
  grid: Grid,
  { start, end: row, left }: Header,
): "units" | "doubtful" | undefined {
  if (row === start || row + 1 >= grid.rows) return undefined;
  const below = range(row + 1, Math.min(grid.rows, row + OPENING_ROWS));
  const isFigure = (id: number): boolean =>
    grid.kind(id) !== Kind.Text || /^\d/.test(grid.text(id)) && isTimeOrAddress(grid.text(id));
  const filled = range(0, Math.min(grid.ids(row).length, 1000)).filter((c) =>
    grid.id(row, c) !== 0
  );
  const isDash = (c: number): boolean =>
    /^[-–]$/.test(grid.cell(row, c)) && !below.some((r) => grid.ids(r).includes(grid.id(row, c)));
  if (filled.some((c) => isFigure(grid.id(row, c)) && !isDash(c))) return undefined;
  if (sharesWords(grid, row, below, left)) return undefined;
  const areUnits = filled.every((c) => isDash(c) || isUnit(grid.cell(row, c))) ||
    filled.length > 2 && isUnits(grid, row, left);
  if (areUnits && (filled.length > 1 || filled[0] > left)) return "units";
  const odd = filled.filter((c) => {
    const ids = below.map((r) => grid.id(r, c)).filter(Boolean);
    return !isDash(c) && ids.length > 0 && ids.every(isFigure);
  });
  const isUnlabelled = grid.id(row, left) === 0 && below.every((r) => grid.id(r, left) !== 0);
  const isLoneUnit = areUnits && filled.length === 1;
  const isDoubtful = isLoneUnit || odd.length > 1 ||
    odd.length === 1 && (odd[0] === left || isUnlabelled);
  return isDoubtful ? "doubtful" : undefined;
}

/** The row after the table's last. Lone cells below a blank line are footnotes, and not part of it. */
function withoutFootnotes(grid: Grid, { end, left }: Header): number {
  let last = grid.rows, answers: Set<number> | undefined;
  if (grid.columns === left + 1) return last;
  for (let row = last - 1; row > end && grid.ids(row).length === left + 1; row--) {
    const id = grid.id(row, left);
    if (grid.kind(id) !== Kind.Text || (answers ??= answersIn(grid, end, left)).has(id)) break;
    if (isErrorValue(grid.text(id))) break;
    const isComment = /^#\D/.test(grid.cell(row, left)) && row === last - 1;
    const isSentence = /\s\S+\s|:/.test(grid.cell(row, left)) || grid.width(row) === 1;
    if (isComment || grid.followsBlank(row) && isSentence) last = row;
  }
  return last;
}

/** The texts in those of the opening rows that have several cells. */
function answersIn(grid: Grid, end: number, left: number): Set<number> {
  const rows = range(end, Math.min(grid.rows, end + OPENING_ROWS)).map((row) => [...grid.ids(row)]);
  return new Set(rows.filter(({ length }) => length > left + 1).flat());
}

function sameCells(grid: Grid, row: number, other: number): boolean {
  if (grid.cell(row, 0) !== grid.cell(other, 0)) return false;
  const ids = grid.ids(row), others = grid.ids(other);
  return ids.length === others.length &&
    ids.every((id, c) => grid.text(id) === grid.text(others[c]));
}

/** Whether the row is a label such as "Total" and then figures, or Doodle's yes:maybe:no counts. */
export function isTotals(grid: Grid, row: number, left: number): boolean {
  const label = grid.cell(row, left) || grid.cell(row, left + 1);
  if (/\d/.test(label) && !grid.cell(row, left + 1).includes(":")) return false;
  // Totals far down a table are more than 0 and 1, which is quicker to see than what a label says.
  let hasFigures = grid.line(row) < SAMPLE_ROWS;
  for (let c = grid.length(row) - 1; c > left && !hasFigures; c--) {
    hasFigures = grid.kind(grid.id(row, c)) >= Kind.Number && /[\d=#]/.test(grid.cell(row, c));
  }
  if (!hasFigures) return false;
  const isLabelled = !/\d/.test(label) &&
    (isTotalsLabel(label) || /^(average|mean|percent(age)?|%|share):?$/i.test(label));
  if (!isLabelled && !/^\d+:\d+:\d$|^\d+:\d:\d+$/.test(grid.cell(row, left + 1))) return false;
  const cells = grid.cells(row).filter((cell) => cell !== "" && cell !== label);
  const figure = isLabelled ? /^(=|\D{0,5}\d)/ : /^\d+:\d+:\d+$/;
  return 2 * cells.filter((cell) => figure.test(cell) || cell === NO_VALUE).length > cells.length;
}

/** Whether the row holds the sum of each column of marks or numbers, under whatever label. */
function sumsUp(grid: Grid, { start, end, left }: Header, row: number, rows: number[]): boolean {
  const isOther = (c: number): boolean =>
    end > start && purposeOf(grid.cell(start, c)) !== undefined;
  if (!grid.ids(row).some((id, c) => grid.kind(id) === Kind.Number && !isOther(c))) return false;
  const yeses = new Float64Array(grid.columns), sums = new Float64Array(grid.columns);
  const kinds = new Uint8Array(grid.columns);
  const add = (part: Rows): void => {
    for (const r of part.rows) {
      part.grid.ids(r).forEach((id, c) => {
        const kind = part.grid.kind(id);
        if (kind === Kind.Yes) yeses[c]++;
        else kinds[c] = Math.max(kinds[c], kind);
        if (kind === Kind.Number) sums[c] += Number(part.grid.text(id));
      });
    }
  };
  add({ grid, rows });
  // Only a number under a column of marks is worth reading the rest of a large file for.
  if (!grid.ids(row).some((id, c) => grid.kind(id) === Kind.Number && kinds[c] < Kind.Number)) {
    return false;
  }
  yeses.fill(0);
  sums.fill(0);
  for (const part of partsOf({ grid, rows })) add(part);
  const summed = range(0, grid.columns).filter((c) =>
    !isOther(c) &&
    (kinds[c] < Kind.Number || kinds[c] === Kind.Number && c > left && grid.id(row, c))
  );
  const marked = summed.filter((c) => kinds[c] < Kind.Number && yeses[c] > 0);
  const hasNumbers = kinds.some((kind, c) => kind === Kind.Number && c > left && !isOther(c));
  return marked.some((c) => yeses[c] > 1) && (marked.length > 1 || !hasNumbers) &&
    summed.every((c) => Math.abs(yeses[c] + sums[c] - Number(grid.cell(row, c))) < 1e-6);
}

/** The rows that an excerpt must keep, so that they can be skipped: totals, and the header again. */
export const mayNotBeBallot: RowTest = (opening) => {
  const left = leftOf(opening);
  const headers = range(0, OPENING_ROWS).filter((row) => hasKnownHeading(opening, row)).map((row) =>
    opening.cells(row)
  );
  const isHeader = (grid: Grid, row: number): boolean =>
    headers.some((cells) => cells.every((cell, c) => cell === grid.cell(row, c)));
  return (grid, row) => isTotals(grid, row, left) || isHeader(grid, row);
};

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
