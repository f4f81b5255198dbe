// A sheet of costs, as an organiser keeps it: a row for each project, perhaps with a title above,
// a total below, and other columns beside the name and the cost.

import { InputError, quote } from "../../election/errors.ts";
import { hasCurrency, isAmount } from "../../election/money.ts";
import { quotedList } from "../../election/words.ts";
import { type Grid, range, type Sheet } from "../poll/cells/grid.ts";
import { COST_WORDS, wordsIn } from "../poll/words/figures.ts";
import { isTotalsLabel } from "../poll/words/headings.ts";
import { splitCost } from "./option_text.ts";

export interface CostRow {
  readonly name: string;
  /** Its id, and its name in other languages. */
  readonly aliases: readonly string[];
  readonly text: string;
  readonly line?: number;
}

export interface CostTable {
  readonly rows: readonly CostRow[];
  /** The heading of the costs, which may name their currency or unit. */
  readonly heading?: string;
}

const ID_WORDS = /^#$|\b(id|no|nr|n°|num|number|numer|numero|nummer|code|ref|lp)\b/;
const NAME_WORDS =
  /\b(name|title|projects?|proposals?|options?|candidates?|item|idea|titel|projekt|projektu|vorschlag|nom|titre|projet|nombre|titulo|proyecto|nome|titolo|progetto|projeto|nazwa|tytuł|naam)\b/;
/** A column about people or votes is neither the projects nor their costs, whatever else it says. */
const OTHER_WORDS =
  /\b(votes?|points|score|rank|author|proposer|contact|owner|lead|leader|manager|first|last|category|district|type|status|description)\b/;

const PART_WORDS =
  /\b(unit|unitaire|unitario|each|per|annual|yearly|running|maintenance)\b|^(folge|betriebs)kosten/;
const ASKED_WORDS = /\b(requested|beantragt\w*|demande|solicitado)\b/;

/** A header stands within this many rows of the top. */
const MOST_TITLE_ROWS = 10;

/** The costs in the one sheet that has them. */
export function costTableOf(sheets: readonly Sheet[]): CostTable {
  const used = sheets.filter(({ grid }) => grid.rows > 0);
  if (used.length === 0) throw new InputError("the file is empty");
  const headed = used.filter(({ grid }) => headerOf(grid) !== undefined);
  if (used.length === 1 || headed.length === 1) return tableOf((headed[0] ?? used[0]).grid);
  throw new InputError(
    `${headed.length > 0 ? "several" : "none"} of the sheets ${
      quotedList((headed.length > 0 ? headed : used).map(({ name }) => name))
    } have a column headed "Cost": keep that heading on one sheet alone`,
  );
}

/** How surely the heading is that of the costs: 0 is surest, and -1 is not at all. */
function costRank(heading: string): number {
  const words = wordsIn(heading);
  if (ID_WORDS.test(words) || /\b(votes?|points)\b/.test(words)) return -1;
  return COST_WORDS.findIndex((pattern) => pattern.test(words));
}

/** The first row of headings, one of which names the costs. */
function headerOf(grid: Grid): number | undefined {
  return range(0, Math.min(grid.rows, MOST_TITLE_ROWS)).find((row) => {
    const cells = grid.cells(row);
    return cells.length > 1 && !cells.some(isAmount) && cells.some((cell) => costRank(cell) >= 0) &&
      row + 1 < grid.rows && cells.filter(Boolean).length > 1;
  });
}

function tableOf(grid: Grid): CostTable {
  const lines = range(0, grid.rows);
  const firstAmount = lines.findIndex((row) => grid.cells(row).some(isAmount));
  const typed = typedRows(grid);
  if (typed) return { rows: typed };
  if (firstAmount < 0 && headerOf(grid) === undefined) throw noCosts();
  if (isTurned(grid)) return turnedTable(grid);

  // With no heading that is known, the full row above the first amount is still a header.
  const above = firstAmount > 0 && grid.cells(firstAmount - 1).length > 1;
  const header = headerOf(grid) ?? (above ? firstAmount - 1 : undefined);
  const headings = header === undefined ? [] : grid.cells(header);
  const body = lines.slice(header === undefined ? firstAmount : header + 1);
  const cost = costColumn(grid, headings, body);
  const projects = body.filter((row) => !isTotal(grid, row, cost, row === body.at(-1)));
  const [name, ...others] = nameColumns(grid, headings, projects, cost);
  const rows = projects.map((row) => {
    refuseSplitAmount(grid, row, cost, headings);
    const aliases = others.map((column) => grid.cell(row, column)).filter(Boolean);
    const text = grid.cell(row, cost), own = grid.cell(row, name) || aliases[0];
    if (!own) throw grid.fault(`the cost ${quote(text)} has no project beside it`, row);
    return { name: own, aliases, text, line: grid.line(row) };
  });
  return { rows, heading: headings[cost] };
}

function noCosts(): InputError {
  return new InputError(
    "expected a row for each project, with its name and its cost, but found no costs",
  );
}

/** Lines such as `Pond (€5,000)` or `Pond: 5000`, which a comma within an amount may have cut. */
function typedRows(grid: Grid): CostRow[] | undefined {
  const rows: CostRow[] = [];
  for (let row = 0; row < grid.rows; row++) {
    const cells = grid.cells(row), line = grid.line(row);
    if (cells.slice(1).some((cell) => !/^\d\d/.test(cell)) || isAmount(cells[0])) return undefined;
    const whole = cells.join(grid.separator),
      [, name, text] = /^(.+?) *[:=] *([^:=]+)$/.exec(whole) ?? [];
    const found = text && isAmount(text) ? { name, text } : splitCost(whole);
    if (cells.length > 1 && grid.separator !== ",") return undefined;
    if (found?.name && !isTotalsLabel(found.name)) rows.push({ ...found, aliases: [], line });
    else if (!found && (row > 0 || cells.length > 1)) return undefined;
  }
  return rows.length > 0 ? rows : undefined;
}

/** The names in one row, and their costs in the next. */
function isTurned(grid: Grid): boolean {
  return grid.rows === 2 && grid.columns > 2 && !grid.cells(0).some(isAmount) &&
    grid.cells(1).slice(1).every(isAmount) && !grid.cells(0).slice(1).some((c) => costRank(c) >= 0);
}

function turnedTable(grid: Grid): CostTable {
  const hasLabels = !isAmount(grid.cell(1, 0)), line = grid.line(1);
  const rows = range(hasLabels ? 1 : 0, grid.columns)
    .map((column) => ({
      name: grid.cell(0, column),
      aliases: [],
      text: grid.cell(1, column),
      line,
    }))
    .filter(({ name }) => !isTotalsLabel(name));
  return { rows, heading: hasLabels ? grid.cell(1, 0) : undefined };
}

function costColumn(grid: Grid, headings: readonly string[], body: readonly number[]): number {
  const cellsOf = (column: number): string[] => body.map((row) => grid.cell(row, column));
  const numeric = range(0, grid.columns).filter((column) => {
    const filled = cellsOf(column).filter(Boolean);
    return filled.length > 0 && 2 * filled.filter(isAmount).length >= filled.length;
  });
  const unnamed = numeric.filter((column) => {
    const words = wordsIn(headings[column] ?? "");
    // Without headings, numbers in the first column are ids.
    return column > 0 && !ID_WORDS.test(words) && !OTHER_WORDS.test(words);
  });
  const choices = [
    numeric.filter((column) => /^costs?$/i.test(headings[column] ?? "")),
    ...COST_WORDS.map((_, rank) => numeric.filter((c) => costRank(headings[c] ?? "") === rank)),
    headings.flatMap((heading, column) => costRank(heading) === 0 ? [column] : []),
    numeric.filter((column) => cellsOf(column).some(hasCurrency)),
    unnamed,
  ].find(({ length }) => length > 0);
  if (!choices) throw noCosts();
  const says = (column: number, words: RegExp): boolean =>
    words.test(wordsIn(headings[column] ?? ""));
  // A price for each unit or year need not be the cost, and the budget may pay only what is asked.
  const rivals = says(choices[0], /^costs?$/)
    ? []
    : unnamed.filter((column) => says(choices[0], PART_WORDS) || says(column, ASKED_WORDS));
  const possible = [...new Set([...choices, ...rivals])];
  if (possible.length === 1) return possible[0];
  const named = possible.map((column) => headings[column] || `column ${column + 1}`);
  throw new InputError(`the costs could be under ${quotedList(named)}: head one of them "Cost"`);
}

/** The column of the projects' names, and then those of their ids and other names. */
function nameColumns(
  grid: Grid,
  headings: readonly string[],
  rows: readonly number[],
  cost: number,
): number[] {
  const cellsOf = (column: number): string[] => rows.map((row) => grid.cell(row, column));
  const says = (column: number, words: RegExp): boolean =>
    words.test(wordsIn(headings[column] ?? ""));
  const filled = range(0, grid.columns).filter((column) =>
    column !== cost && !says(column, OTHER_WORDS) && cellsOf(column).some(Boolean)
  );
  const isDistinct = (column: number): boolean => new Set(cellsOf(column)).size === rows.length;
  const isText = (column: number): boolean => !cellsOf(column).filter(Boolean).every(isAmount);
  const ids = filled.filter((column) =>
    isDistinct(column) && (says(column, ID_WORDS) || column === 0 && !isText(column))
  );
  const texts = filled.filter((column) => isText(column) && !ids.includes(column));
  const headed = texts.filter((column) => says(column, NAME_WORDS));
  const names = headed.length > 0
    ? [...headed.filter(isDistinct), ...headed.filter((column) => !isDistinct(column))]
    : [texts.find(isDistinct) ?? texts[0] ?? []].flat();
  const columns = [...names.filter((column, i) => i === 0 || isDistinct(column)), ...ids];
  if (columns.length > 0) return columns;
  throw new InputError("expected a column with each project's name or id beside the costs");
}

function isTotal(grid: Grid, row: number, cost: number, isLast: boolean): boolean {
  const others = grid.cells(row).filter((cell, column) => cell !== "" && column !== cost);
  const label = others[0]?.replace(/\s+(costs?|budget|requested|amount)\W*$/i, "");
  return label === undefined ? isLast : isTotalsLabel(label) && others.slice(1).every(isAmount);
}

/** In `Pond,£5,000`, the comma of the amount passes for the end of a cell. */
function refuseSplitAmount(
  grid: Grid,
  row: number,
  cost: number,
  headings: readonly string[],
): void {
  const isTooWide = headings.length === 0 || grid.cells(row).length > headings.length ||
    grid.width(row) > grid.width(0);
  const next = grid.cell(row, cost + 1);
  if (grid.separator !== "," || !isTooWide || !/^\d{2,3}(?!\d)/.test(next)) return;
  const amount = `${grid.cell(row, cost)},${next}`;
  if (!isAmount(amount)) return;
  throw grid.fault(`a comma cuts the cost ${quote(amount)} in two: put it in double quotes`, row);
}
