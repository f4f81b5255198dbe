// A row of costs beside the header, or a column of costs beside the projects. Neither is a voter,
// whether or not a budget is counted.

import { hasCurrency } from "../../../election/money.ts";
import { type Grid, range } from "../cells/grid.ts";
import { type Header, OPENING_ROWS } from "../headings.ts";
import { namesCost, namesTally } from "../words/figures.ts";
import { namesOptions, NUMBERED_VOTER, purposeOf } from "../words/headings.ts";
import { isMark, Kind, kindOf } from "../words/marks.ts";
import { amountsOf, isLarge, isPlainCost, mayBeAmount, mostOf, statesCosts } from "./cost_cells.ts";
import type { Draft, Field } from "./draft.ts";
import { isTotals } from "./rows.ts";
import { fromNames } from "./transposed.ts";
import { variesWithin } from "./voters.ts";

/** A row of costs stands within this many rows of the top or the bottom. */
const EDGE_ROWS = 12;

/** The rows of costs, the fullest first. `found` is the header as it is found with no option. */
export function costRowsOf(grid: Grid, header: Header, found: Header): number[] {
  const { start, left } = header, end = Math.min(header.end, found.end);
  const corner = grid.cell(Math.max(start, end - 1), left);
  // Where the rows are the candidates, one may be called "Travel costs".
  if (
    end <= start || namesOptions(corner) || NUMBERED_VOTER.test(grid.cell(start, grid.columns - 1))
  ) return [];
  const edges = new Set([
    ...range(0, Math.min(grid.rows, end + EDGE_ROWS)),
    ...range(Math.max(0, grid.rows - EDGE_ROWS), grid.rows),
  ]);
  const rows = [...edges].filter((row) =>
    (row < start || row >= end) &&
    (statesCosts(grid, row) ||
      (row === end || row === grid.rows - 1) && isUnlikeMarks(grid, row, end, left))
  );
  const size = (row: number): number => amountsOf(grid, row)!.columns.length;
  return rows.sort((a, b) => size(b) - size(a));
}

/** Whether the row has a number in every column where the others have marks, and is not their totals. */
function isUnlikeMarks(grid: Grid, row: number, first: number, left: number): boolean {
  if (grid.ids(row).filter((id) => grid.kind(id) === Kind.Number).length < 2) return false;
  const others = range(first, Math.min(grid.rows, first + OPENING_ROWS)).filter((r) =>
    r !== row && !isTotals(grid, r, left)
  );
  const marked = range(0, Math.min(grid.columns, 2000)).filter((c) => {
    const kinds = others.map((r) => grid.kind(grid.id(r, c)));
    return kinds.some(isMark) && kinds.every((kind) => kind < Kind.Number) &&
      !purposeOf(grid.cell(first - 1, c));
  });
  const texts = marked.map((c) => grid.cell(row, c)), label = amountsOf(grid, row)?.label;
  const areNumbers = texts.length > 1 && mostOf(texts, (text) => kindOf(text) === Kind.Number) &&
    !texts.some((text) => kindOf(text) === Kind.Text && !mayBeAmount(text));
  if (label === undefined || !areNumbers || purposeOf(label) || isTotals(grid, row, left)) {
    return false;
  }
  // No total is above the number of voters.
  const passesTotals = texts.some((text) => Number(text.replace(/\D/g, "")) > grid.totalRows);
  const mayBeLabel = label === "" || !/[\d@]/.test(label) && mostOf(texts, isLarge);
  return namesCost(label) || passesTotals && mayBeLabel;
}

/** Finds the column of costs beside a column of projects, and leaves it out of the votes. */
export function assignCosts(draft: Draft): number | undefined {
  const { table, fields, layout } = draft;
  const [corner] = fromNames(draft);
  // Nobody asks voters for a "Cost", so that heading shows that the rows are projects.
  const namesProjects = layout === "transposed" || NUMBERED_VOTER.test(fields.at(-1)!.heading) ||
    corner.texts === table.rows.length && corner.purpose !== "metadata" &&
      fields.some(({ heading, marks, filled }) => marks < filled && isPlainCost(heading));
  const projects =
    fields.find((field) => namesOptions(field.heading) && field.role !== "ignored") ??
      (namesProjects ? corner : undefined);
  if (!projects) return undefined;
  const hasRowEach = projects.profile.uses.size === table.rows.length &&
    !fields.some((field) =>
      field.purpose === "voter" || field.purpose === "name" && layout !== "transposed" &&
        fields[0] !== projects && field !== projects
    );
  const holdsCosts = (field: Field): boolean => {
    const { heading, marks, filled, purpose, profile } = field, texts = profile.sampleValues;
    if (field === projects || field.role || field.isChosen || purpose || filled === 0) return false;
    const isPlain = isPlainCost(heading);
    if (marks === filled && !isPlain || !mostOf(texts, mayBeAmount)) return false;
    // With a row per approval, an "amount" may be what the voter gave.
    if (!hasRowEach) return namesCost(heading) && !variesWithin(table, field, projects);
    return isPlain || mostOf(texts, hasCurrency) ||
      (namesCost(heading) || !namesTally(heading) && layout !== "scores") && mostOf(texts, isLarge);
  };
  const columns = fields.filter(holdsCosts);
  for (const field of columns) field.role = "ignored";
  const costs = columns.find(({ heading }) => isPlainCost(heading)) ?? columns[0];
  return costs && costs.index + 1;
}
