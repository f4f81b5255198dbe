// What each column of a table holds, and which of them the caller has chosen or left out.

import { InputError, quote } from "../../election/errors.ts";
import { listed, type Reading } from "../reading.ts";
import { unescapeName } from "./formula.ts";
import type { Table } from "./table.ts";
import { fold, isStamp, Kind, type Role, roleOf } from "./words.ts";

export interface Column {
  readonly index: number;
  readonly heading: string;
  /** The two parts of a heading `Question [Candidate]`; otherwise the name is the heading. */
  readonly question?: string;
  readonly name: string;
  role?: Role;
  /** Named by `--column`. */
  isChosen?: boolean;
  /** Named by `--ignore-column`, or passed over by `--column`. */
  isIgnored?: boolean;
  /** How many cells are not blank; and how many are marks, approvals, other numbers, other text. */
  readonly filled: number;
  readonly marks: number;
  readonly yeses: number;
  readonly numbers: number;
  readonly texts: number;
  /** Whether it marks an approval by repeating the candidate's name. */
  readonly echoes: boolean;
}

export function columnsOf(table: Table, reading: Reading): Column[] {
  const { grid, rows, headings } = table;
  const tally = new Int32Array(8 * grid.columns);
  for (const row of rows) {
    const ids = grid.ids(row);
    for (let c = 0; c < ids.length; c++) tally[8 * c + grid.kind(ids[c])]++;
  }
  const columns = headings.map((heading, index): Column => {
    const count = (kind: Kind): number => tally[8 * index + kind];
    const marks = count(Kind.Yes) + count(Kind.No) + count(Kind.Maybe);
    const filled = marks + count(Kind.Number) + count(Kind.Text);
    const plain = unescapeName(heading), isEscaped = plain !== heading;
    const [question, name] = isEscaped ? [undefined, plain] : splitHeading(heading);
    const echoes = count(Kind.Text) > 0 &&
      rows.every((row) => grid.id(row, index) === 0 || grid.cell(row, index) === name);
    return {
      index,
      heading,
      question,
      name,
      role: isEscaped || echoes || question !== undefined ? undefined : roleOf(heading),
      filled,
      marks: echoes ? filled : marks,
      yeses: echoes ? filled : count(Kind.Yes),
      numbers: count(Kind.Number),
      texts: echoes ? 0 : count(Kind.Text),
      echoes,
    };
  }).filter(({ heading, filled }) => heading !== "" || filled > 0);

  for (const column of columns) settleRole(table, column);
  const chosen = new Set(reading.columns.flatMap((word) => findColumns(columns, word)));
  const ignored = new Set(reading.ignoreColumns.flatMap((word) => findColumns(columns, word)));
  for (const column of columns) {
    if (chosen.has(column)) [column.role, column.isChosen] = [undefined, true];
    column.isIgnored = ignored.has(column) || chosen.size > 0 && !column.isChosen && isOpen(column);
  }
  return columns;
}

/** Whether the column may hold votes, for all that its heading says. */
export function isOpen({ role, isIgnored }: Column): boolean {
  return !isIgnored && (role === undefined || role === "candidate");
}

/** A column as a message names it. */
export function labelOf({ heading, index }: Column): string {
  return heading === "" ? `column ${index + 1}` : quote(heading);
}

/** The option's value that picks this column. */
export function argumentFor({ heading, index }: Column): string {
  return /^[\p{L}\d ?.,-]{1,40}$/u.test(heading) ? `"${heading}"` : `${index + 1}`;
}

export function noteLeftOut(notes: string[], columns: readonly Column[], used: Column[]): void {
  const kept = new Set(used), labels = columns.filter((column) => !kept.has(column)).map(labelOf);
  if (labels.length === 0) return;
  const more = labels.length > 30 ? ` and ${labels.length - 30} more` : "";
  notes.push(`Columns left out: ${labels.slice(0, 30).join(", ")}${more}.`);
}

/** How often each text, by its number, occurs in the column. Blanks are not counted. */
export function tallyOf({ grid, rows }: Table, { index }: Column): Map<number, number> {
  const tally = new Map<number, number>();
  for (const row of rows) {
    const id = grid.id(row, index);
    if (id !== 0) tally.set(id, (tally.get(id) ?? 0) + 1);
  }
  return tally;
}

/** The columns that an option names: by heading, question, number or part of a heading. */
function findColumns(columns: readonly Column[], word: string): Column[] {
  const key = fold(word);
  const tests: ((column: Column) => boolean)[] = [
    ({ heading }) => heading === word.trim(),
    ({ heading, question, name }) => [heading, question, name].some((t) => t && fold(t) === key),
    ({ index }) => `${index + 1}` === key,
  ];
  for (const test of tests) {
    const found = columns.filter(test);
    if (found.length > 0) return found;
  }
  const partial = /\D/.test(key)
    ? columns.filter(({ heading }) => fold(heading).includes(key))
    : [];
  if (new Set(partial.map((column) => column.question ?? column)).size === 1) return partial;
  const headings = (partial.length > 0 ? partial : columns).map(({ heading }) => heading);
  throw new InputError(
    `${partial.length > 0 ? "several columns match" : "there is no column"} ${quote(word)}; ` +
      `give its number, or one of ${listed(headings.filter(Boolean), 20)}`,
  );
}

/** Google writes `Question [Candidate]`, and BetterVoting `Race!!Candidate`. */
function splitHeading(heading: string): [string | undefined, string] {
  const [race, candidate, more] = heading.split("!!", 3);
  if (race && candidate && more === undefined) return [race.trim(), candidate.trim()];
  const open = heading.endsWith("]") ? heading.search(/(^|\s)\[/) : -1;
  const name = heading.slice(heading.indexOf("[", open) + 1, -1).trim();
  return open < 0 || name === "" ? [undefined, heading] : [heading.slice(0, open).trim(), name];
}

/** Corrects what the heading says by what the cells hold. */
function settleRole(table: Table, column: Column): void {
  const { grid, rows, left } = table, { index, role, filled, texts, marks, numbers } = column;
  const sample = rows.slice(0, 50).map((row) => grid.cell(row, index)).filter(Boolean);
  if (role === "count" || role === "weight") {
    const hasFigures = sample.some((cell) => /^[+-]?[\d.,]/.test(cell));
    // "Votes" may head the ballots themselves, as in "1,4,7".
    const isList = role === "count" && sample.some((cell) => /^\d+ ?[,;] ?[1-9]\d?\b/.test(cell));
    if (filled === 0) column.role = "about";
    else if (
      !hasFigures && marks === filled || role === "count" && (2 * texts > filled || isList)
    ) {
      column.role = undefined;
    }
  } else if (role === undefined && texts > 0 && sample.length > 0 && sample.every(isStamp)) {
    // Dates that are the options of a question come again and again.
    const repeats = 2 * new Set(sample).size <= sample.length;
    if (!repeats || index === left) column.role = sample[0].includes("@") ? "name" : "about";
  } else if (role === undefined && index === left && grid.columns > left + 1) {
    const isUnnamed = column.heading === "" && table.end > table.start;
    const first = Number(sample[0]);
    const isSerial = numbers > 0 && texts === 0 && filled === rows.length && rows.length > 2 &&
      rows.every((row, i) => Number(grid.cell(row, index)) === first + i);
    if (isSerial) column.role = "id";
    else if (isUnnamed) column.role = "name";
  }
}
