// Which columns beside those that plainly hold marks are candidates too. A column taken for one by
// mistake can win a seat, and one that is left out cannot.

import { namesNobody } from "../lists/lists.ts";
import { SAMPLE_ROWS } from "../profile.ts";
import type { Table } from "../table.ts";
import { fold } from "../words/folding.ts";
import { asksVoter } from "../words/headings.ts";
import { type Field, isAllMarks, isAmountOfVoters, mayHoldVotes, styleOf } from "./draft.ts";

/** A column of marks has no more different values than this. */
const MOST_MARKS = 12;

/** The columns from the first to the last of `marked`, and the `neighbours` that are like them. */
export function candidatesIn(table: Table, neighbours: Field[], marked: Field[]): Field[] {
  let first = neighbours.indexOf(marked[0]), last = neighbours.indexOf(marked.at(-1)!);
  const isAside = (field: Field): boolean => field.role !== undefined || isAmountOfVoters(field);
  const usual = styleOf(marked[0]);
  const joins = (field: Field | undefined, isAfter: boolean): boolean => {
    if (!field || isAside(field)) return field !== undefined;
    if (mayHoldVotes(field) && field.filled === 0) {
      return !asksVoter(field.heading) || asksVoter(marked[0].heading);
    }
    if (mayHoldVotes(field)) return hasUnknownMarks(table, field, isAfter);
    const style = field.purpose !== "metadata" && isAllMarks(field) && styleOf(field);
    return style === usual && (style !== "digits" || isAfter && field.purpose === "attribute");
  };
  while (joins(neighbours[first - 1], false)) first--;
  while (joins(neighbours[last + 1], true)) last++;
  return neighbours.slice(first, last + 1).filter((field) => {
    if (mayHoldVotes(field) || isAside(field)) return mayHoldVotes(field);
    const isWithin = field.index > marked[0].index && field.index < marked.at(-1)!.index;
    if (field.purpose === "attribute") return isAllMarks(field) || isWithin && field.filled === 0;
    return isAllMarks(field) && field.purpose !== "metadata";
  });
}

/** Whether a column of text is likelier a candidate's, with unknown marks, than comments. */
function hasUnknownMarks(table: Table, field: Field, isAfter: boolean): boolean {
  if (field.index === table.left) return false;
  const cells = field.profile.values;
  const isOneWord = cells.length < 4 && new Set(cells.map(fold)).size === 1;
  if (isOneWord && field.filled > 1 && field.filled < table.rows.length) return true;
  return isAfter &&
    cells.every(({ length }) => length <= 4 || cells.length === 1 && cells[0][0] === "#");
}

/**
 * Finds the columns of a poll's own marks, such as "Preferred": those whose few values mostly are
 * known marks, or stand in a column that has a known mark.
 */
export function findColumnsOfMarks(
  fields: Field[],
  isKnown: (text: string, field: Field) => boolean,
): void {
  const worded = fields.filter(({ texts, marks, heading, profile }) =>
    texts > 0 && (marks === 0 || !asksVoter(heading)) && profile.sample.size <= MOST_MARKS
  );
  const marks = new Set(worded.flatMap((field) => {
    const texts = field.profile.sampleValues;
    return texts.some((text) => isKnown(text, field)) ? texts : [];
  }));
  for (const field of worded) {
    let balance = 0;
    for (const [text, uses] of field.profile.sample) balance += marks.has(text) ? uses : -uses;
    field.holdsMarks ||= balance > 0;
  }
}

/** Finds marks of a poll's own by their standing twice in a row, or under three columns or more. */
export function findOwnMarks(table: Table, fields: Field[]): void {
  const worded = fields.filter(({ texts }) => texts > 0), repeated = repeatedInRows(table, worded);
  const columns = new Map<string, number>();
  for (const text of worded.flatMap(({ profile }) => profile.sampleValues)) {
    columns.set(text, (columns.get(text) ?? 0) + 1);
  }
  findColumnsOfMarks(
    fields,
    (text) => repeated.has(text) || columns.get(text)! > 2 && !namesNobody(text),
  );
}

/** The texts that many rows have under two of these columns. No ballot names a candidate twice. */
export function repeatedInRows({ grid, rows }: Table, fields: Field[]): Set<string> {
  const sample = rows.slice(0, SAMPLE_ROWS), texts = new Set<string>();
  const repeating = sample.filter((row) => {
    const seen = new Set<string>();
    const twice = fields.map(({ index }) => grid.cell(row, index))
      .filter((text) => text !== "" && seen.size === seen.add(text).size && !namesNobody(text));
    for (const text of twice) texts.add(text);
    return twice.length > 0;
  });
  return 10 * repeating.length > sample.length ? texts : new Set();
}
