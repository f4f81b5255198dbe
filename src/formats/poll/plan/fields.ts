// The columns of a table while their roles are being settled: first by the caller's options, then by
// the exporter, and then by their headings and cells.

import { InputError, quote } from "../../../election/errors.ts";
import type { ColumnRole, PlannedColumns, PlanOrigin } from "../../../election/plan.ts";
import type { ReadingRemedy } from "../../doubt.ts";
import type { ReadOptions } from "../../options.ts";
import type { Reading } from "../../reading.ts";
import type { Exporter } from "../exporters/exporter.ts";
import { type Column, type Table, textsOf } from "../table.ts";
import { isStamp } from "../words/dates.ts";
import { type Hint, hintOf } from "../words/headings.ts";
import { findColumns, wordsFor } from "./naming.ts";

/** "pollID" or "Survey": with one value throughout, this numbers the poll and not a candidate. */
const POLL_NUMBER =
  /[a-z](ID|Id|No|Nr|Time|Date)$|^(poll|survey|form|election|session|wave|version)(id)?$/;

export interface Field extends Column {
  hint?: Hint;
  /** Absent while it is open. */
  role?: ColumnRole;
  origin: PlanOrigin;
  /** It is mostly marks or other numbers. */
  holdsMarks: boolean;
  /** It is named by the option `column`. */
  isChosen: boolean;
}

/** A table on its way to a plan. */
export interface Survey {
  readonly table: Table;
  readonly fields: readonly Field[];
  readonly reading: Reading;
  readonly exporter?: Exporter;
  /** The layout that the caller or the exporter has named. */
  readonly layout?: string;
  /** The columns are rows of the file, so no option can name them. */
  readonly isTurned?: boolean;
}

/** `options` may be fewer than the reading's, where the table has been turned. */
export function fieldsOf(
  { table, reading, exporter }: Omit<Survey, "fields">,
  options: ReadOptions,
): Field[] {
  const fields = table.columns.map((column): Field => {
    const known = exporter?.hint?.(column, table), { filled, marks, numbers, texts } = column;
    const hint = known === "marks" ? undefined : known ?? inferredHint(table, column);
    const holdsMarks = known === "marks" || filled > 0 && 2 * (marks + numbers) >= texts;
    return {
      ...column,
      hint,
      origin: known ? "exporter" : "inference",
      holdsMarks,
      isChosen: false,
    };
  });
  if (
    fields.some(({ hint, heading }) =>
      hint === "about" || hint === "id" || /[a-z]I[Dd]$/.test(heading)
    )
  ) {
    for (const field of fields.filter((f) => isOpen(f) && f.origin === "inference")) {
      const isNumber = POLL_NUMBER.test(field.heading) ||
        POLL_NUMBER.test(field.heading.toLowerCase());
      if (!isNumber || field.filled < table.rows.length || field.question !== undefined) continue;
      if (field.numbers > 0 && field.texts === 0 || textsOf(table, field).length === 1) {
        field.hint = "id";
      }
    }
  }
  const named = (words: ReadOptions["column"]): Field[] => {
    const found = new Set([words ?? []].flat().flatMap((word) => withUnheaded(fields, word)));
    return fields.filter((field) => found.has(field));
  };
  const settle = (found: Field[], settled: Partial<Field>): number[] =>
    found.map((field) => Object.assign(field, settled, { origin: "option" }).index + 1);

  const chosen = settle(named(options.column), { isChosen: true, hint: undefined });
  for (const [option, role] of [["weightColumn", "weight"], ["voterColumn", "voter"]] as const) {
    if (options[option] === undefined) continue;
    const [field, other] = findColumns(fields, options[option]);
    if (other || field.isChosen) {
      throw new InputError(
        `the ${role} must be in one column of its own, and ${quote(options[option])} is not`,
      );
    }
    if (role === "weight") settle(fields.filter(({ hint }) => hint === role), { role: "ignored" });
    [reading.record[option]] = settle([field], { role, hint: role, isChosen: false });
  }
  const ignored = settle(named(options.ignoreColumns), { role: "ignored" });
  if (ignored.length > 0) reading.record.ignoreColumns = ignored;
  if (chosen.length > 0) {
    reading.record.column = chosen;
    settle(fields.filter((field) => isOpen(field) && !field.isChosen), { role: "ignored" });
  }
  return fields;
}

/** A heading also covers the columns of names that follow it without one. */
function withUnheaded(fields: Field[], word: string | number): Field[] {
  const found = findColumns(fields, word), [first] = found;
  if (found.length > 1 || /^#?\d+$/.test(`${word}`) || first.holdsMarks) return found;
  for (
    let at = fields.indexOf(first) + 1;
    fields[at]?.heading === "" && fields[at].texts > 0;
    at++
  ) {
    found.push(fields[at]);
  }
  return found;
}

/** Whether the column may hold votes, for all that its heading says. */
export function isOpen({ hint, role }: Field): boolean {
  return role === undefined && (hint === undefined || hint === "candidate");
}

/** What the heading says, as far as the cells bear it out. */
function inferredHint(table: Table, column: Column): Hint | undefined {
  const { grid, rows, left } = table, { index, heading, filled, texts, marks, numbers } = column;
  const hint = heading === column.name && !column.echoes ? hintOf(heading) : undefined;
  const sample = (): string[] =>
    rows.slice(0, 50).map((row) => grid.cell(row, index)).filter(Boolean);
  if (hint === "count" || hint === "weight") {
    if (filled === 0) return "about";
    const hasFigures = sample().some((cell) => /^[+-]?[\d.,]/.test(cell));
    // "Votes" may head the ballots themselves, as in "1,4,7".
    const isList = 2 * texts > filled ||
      sample().some((cell) => /^\d+ ?[,;] ?[1-9]\d?\b/.test(cell));
    return !hasFigures && marks === filled || hint === "count" && isList ? undefined : hint;
  }
  if (hint !== undefined) return hint;
  const cells = marks < filled ? sample() : [];
  if (cells.length > 0 && cells.every(isStamp)) {
    // Dates that are the options of a question come again and again.
    if (2 * new Set(cells).size <= cells.length && index !== left) return undefined;
    return cells[0].includes("@") ? "name" : "about";
  }
  if (index !== left || grid.columns === left + 1) return undefined;
  const first = Number(grid.cell(rows[0], index));
  const isSerial = numbers > 0 && texts === 0 && filled === rows.length && rows.length > 2 &&
    rows.every((row, i) => Number(grid.cell(row, index)) === first + i);
  return isSerial ? "id" : heading === "" && table.end > table.start ? "name" : undefined;
}

export function toLeaveOut(
  { fields }: Survey,
  unwanted: readonly Field[],
  effect: string,
): ReadingRemedy {
  return { options: { ignoreColumns: wordsFor(fields, unwanted) }, effect };
}

/** For each of the columns that has a number in every row. */
export function toWeighBy({ fields, table }: Survey, some: readonly Field[]): ReadingRemedy[] {
  return some.filter(({ texts, numbers, filled }) =>
    texts === 0 && numbers > 0 && filled === table.rows.length
  ).slice(0, 3).map((field) => ({
    options: { weightColumn: wordsFor(fields, [field])[0] },
    effect: "if it holds the voters' weights",
  }));
}

/** Neighbours of one role and origin make one run. A column that is still open gets `otherwise`. */
export function runsOf(fields: readonly Field[], otherwise?: ColumnRole): PlannedColumns[] {
  const runs: PlannedColumns[] = [];
  for (const { index, role = otherwise, origin } of fields) {
    const run = runs.at(-1);
    if (role === undefined) continue;
    const continues = run?.last === index && run.role === role && run.origin === origin;
    runs.push({ first: continues ? runs.pop()!.first : index + 1, last: index + 1, role, origin });
  }
  return runs;
}
