// Blank lines among the ballots. In one column of a sheet they are voters who ticked nothing, and in
// a typed list they are only spacing. Either way the reader says how it took them.

import type { PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { note, type Reading } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import type { Line } from "../cells/lines.ts";
import type { Draft } from "./draft.ts";

type BlankRows = Pick<PollPlan, "blankRows">;

/** `headings` are the lines above the ballots. */
export function blankRowsOfLines(
  grid: Grid,
  lines: readonly Line[],
  headings: readonly Line[],
  reading: Reading,
): BlankRows {
  const { bytes, kind } = reading, gaps = lines.slice(1).map(({ blanksAbove }) => blanksAbove);
  const isFromSheet = grid.columns === 1 && (bytes !== undefined || kind === "csv") ||
    kind === "tsv";
  const isColumn = (isFromSheet || headings.length > 0) &&
    lines.every(({ text, count }) => count === undefined && !text.includes("\t"));
  // A typed heading often has a blank line below it.
  const mayBeVoters = isFromSheet || gaps.some(Boolean) || reading.options.blankRows;
  const belowHeading = headings.length > 0 && mayBeVoters ? lines[0]?.blanksAbove ?? 0 : 0;
  return planBlankRows(belowHeading, gaps, isColumn, reading);
}

export function blankRowsOfTable(
  { table: { grid, rows, columns, start, end }, reading }: Draft,
): BlankRows {
  if (columns.length > 1) return {};
  const [first, ...gaps] = rows.map((row) => grid.blanksAbove(row));
  return planBlankRows(end > start ? first : 0, gaps, true, reading);
}

/** `gaps` has the number of blank lines above each ballot but the first. */
function planBlankRows(
  belowHeading: number,
  gaps: number[],
  isColumn: boolean,
  reading: Reading,
): BlankRows {
  const given = reading.options.blankRows;
  if (belowHeading === 0 && !gaps.some(Boolean) || given === "skip") return {};
  const isDoubleSpaced = gaps.length > 1 && gaps.every(Boolean);
  if (given === "count" || isColumn && !isDoubleSpaced) return { blankRows: "count" };
  if (!isDoubleSpaced) {
    const text = publishable`The blank lines among the ballots are not counted.`;
    const effect = "if they are voters who approve nobody";
    note(reading, text, { text, remedies: [{ options: { blankRows: "count" }, effect }] });
  }
  return {};
}
