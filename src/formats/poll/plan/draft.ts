// The columns of a table while their roles are being settled: first by the caller's options, then by
// the exporter, and then by their headings and cells.

import { InputError, quote } from "../../../election/errors.ts";
import type { ColumnRole, PlannedColumns, PlanOrigin } from "../../../election/plan.ts";
import type { ReadingRemedy } from "../../doubt.ts";
import type { ReadOptions } from "../../options.ts";
import type { Reading } from "../../reading.ts";
import type { Exporter } from "../exporters/exporter.ts";
import { areListed, splittingByPaper } from "../lists/by_paper.ts";
import type { ListProfile } from "../lists/list_profile.ts";
import { Lists } from "../lists/lists.ts";
import type { MarkStyle } from "../profile.ts";
import type { Column, Table } from "../table.ts";
import { type Purpose, purposeOf } from "../words/headings.ts";
import { findColumns, wordsFor } from "./naming.ts";

/** "pollID" or "Survey": with one value throughout, this numbers the poll and not a candidate. */
const POLL_NUMBER =
  /[a-z](ID|Id|No|Nr|Time|Date)$|^(poll|survey|form|election|session|wave|version)(id)?$/;

/** A column, with what has been decided about it so far. */
export interface Field extends Column {
  purpose?: Purpose;
  /** Absent until it is decided. */
  role?: ColumnRole;
  origin: PlanOrigin;
  /** It is mostly marks or other numbers. */
  holdsMarks: boolean;
  /** It is named by the option `column`. */
  isChosen: boolean;
}

/** A table whose plan is being made. */
export interface Draft {
  readonly table: Table;
  readonly fields: readonly Field[];
  readonly reading: Reading;
  readonly exporter?: Exporter;
  /** The layout that the caller or the exporter has named. */
  readonly layout?: string;
  /** The columns are rows of the file, so no option can name them. */
  readonly isTransposed?: boolean;
}

/** `options` are those that name this table's columns, which after transposing are few. */
export function fieldsOf(
  { table, reading, exporter }: Omit<Draft, "fields">,
  options: ReadOptions,
): Field[] {
  const fields = table.columns.map((column): Field => {
    const known = exporter?.purpose?.(column, table), { filled, marks, numbers, texts } = column;
    const holdsMarks = known === "marks" || filled > 0 && 2 * (marks + numbers) >= texts;
    // An option on the paper may well be called "Total" or "Note".
    const isCandidate = known === "marks" || isListed({ reading }, column) && marks === filled;
    const purpose = isCandidate ? undefined : known ?? inferredPurpose(table, column);
    return {
      ...column,
      purpose,
      origin: known ? "exporter" : "inference",
      holdsMarks,
      isChosen: false,
    };
  });
  if (
    fields.some(({ purpose, heading }) =>
      purpose === "metadata" || purpose === "id" || /[a-z]I[Dd]$/.test(heading)
    )
  ) {
    for (const field of fields.filter((f) => mayHoldVotes(f) && f.origin === "inference")) {
      const isNumber = POLL_NUMBER.test(field.heading) ||
        POLL_NUMBER.test(field.heading.toLowerCase());
      if (!isNumber || field.filled < table.rows.length || field.question !== undefined) continue;
      if (field.numbers > 0 && field.texts === 0 || field.profile.uses.size === 1) {
        field.purpose = "id";
      }
    }
  }
  const named = (words: ReadOptions["column"]): Field[] => {
    const found = new Set([words ?? []].flat().flatMap((word) => withUnheaded(fields, word)));
    return fields.filter((field) => found.has(field));
  };
  const settle = (found: Field[], settled: Partial<Field>): number[] =>
    found.map((field) => Object.assign(field, settled, { origin: "option" }).index + 1);

  const chosen = settle(named(options.column), { isChosen: true, purpose: undefined });
  for (const [option, role] of [["weightColumn", "weight"], ["voterColumn", "voter"]] as const) {
    if (options[option] === undefined) continue;
    const [field, other] = findColumns(fields, options[option]);
    if (other || field.isChosen) {
      throw new InputError(
        `the ${role} must be in one column of its own, and ${quote(options[option])} is not`,
      );
    }
    if (role === "weight") {
      settle(fields.filter(({ purpose }) => purpose === role), { role: "ignored" });
    }
    [reading.record[option]] = settle([field], { role, purpose: role, isChosen: false });
  }
  const ignored = settle(named(options.ignoreColumns), { role: "ignored" });
  if (ignored.length > 0) reading.record.ignoreColumns = ignored;
  if (chosen.length > 0) {
    reading.record.column = chosen;
    settle(fields.filter((field) => mayHoldVotes(field) && !field.isChosen), { role: "ignored" });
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

/** Whether the column has no role yet, and no heading that rules out votes. */
export function mayHoldVotes({ purpose, role }: Field): boolean {
  return role === undefined && (purpose === undefined || purpose === "candidate");
}

/** Whether the heading says that the column holds weights, or numbers of like voters. */
export function isAmountOfVoters({ purpose }: Field): boolean {
  return purpose === "weight" || purpose === "count";
}

export function isAllMarks({ filled, marks, yeses }: Field): boolean {
  return marks === filled && yeses > 0;
}

/** How the column says yes: in one style of mark, or by the candidate's name. */
export function styleOf({ repeatsName, profile }: Field): MarkStyle | "name" | undefined {
  return repeatsName ? "name" : profile.markStyle;
}

/** What the column's cells are like as lists of names. */
export function listsIn({ reading, exporter }: Draft, { profile }: Column): ListProfile {
  return profile.asLists({ given: reading.options.separator, usual: exporter?.joiner });
}

/** Whether the column is headed by an option that the organiser listed. */
export function isListed(
  { reading: { paper } }: Pick<Draft, "reading">,
  { name, heading }: Column,
): boolean {
  return paper !== undefined && (paper.find(name) ?? paper.find(heading)) !== undefined;
}

/** Whether most of the column's cells name nothing but options that the organiser listed. */
export function holdsListedNames({ reading }: Draft, { profile }: Column): boolean {
  const { paper, options } = reading, lists = new Lists(profile.sampleValues);
  if (!paper) return false;
  const uses = [...profile.sample.values()];
  return lists.split(splittingByPaper(lists, paper, options.separator)).reduce(
    (balance, list, i) =>
      balance + Math.sign(list.length) * (areListed(list, paper) ? uses[i] : -uses[i]),
    0,
  ) > 0;
}

/** What the heading says, as far as the cells bear it out. */
function inferredPurpose(table: Table, column: Column): Purpose | undefined {
  const { grid, rows, left } = table;
  const { index, heading, filled, texts, marks, numbers, profile } = column;
  const purpose = heading === column.name && !column.repeatsName ? purposeOf(heading) : undefined;
  if (purpose === "count" || purpose === "weight") {
    if (filled === 0) return "metadata";
    const hasFigures = profile.sampleValues.some((cell) => /^[+-]?[\d.,]/.test(cell));
    // "Votes" may head the ballots themselves, as in "1,4,7".
    const isList = 2 * texts > filled ||
      profile.sampleValues.some((cell) => /^\d+ ?[,;] ?[1-9]\d?\b/.test(cell));
    return !hasFigures && marks === filled || purpose === "count" && isList ? undefined : purpose;
  }
  if (purpose !== undefined) return purpose;
  if (marks < filled && profile.holdsTimesOrAddresses) {
    // Dates that are the options of a question come again and again.
    if (2 * profile.sample.size <= Math.min(filled, 50) && index !== left) return undefined;
    return profile.hasAddresses ? "name" : "metadata";
  }
  if (index !== left || grid.columns === left + 1) return undefined;
  if (numbers > 0 && texts === 0 && rows.length > 2 && profile.isSerial) return "id";
  return heading === "" && table.end > table.start ? "name" : undefined;
}

export function toLeaveOut(
  { fields }: Draft,
  unwanted: readonly Field[],
  effect: string,
): ReadingRemedy {
  return { options: { ignoreColumns: wordsFor(fields, unwanted) }, effect };
}

/** Neighbours of one role and origin make one run. A column that has no role yet gets `otherwise`. */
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
