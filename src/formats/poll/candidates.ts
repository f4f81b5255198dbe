// Which columns of a table of marks are candidates. A column taken for one by mistake can win a
// seat, and one left out loses it; so where the cells leave room for doubt, the caller decides.

import { InputError, quote } from "../../election/errors.ts";
import { listed, type Reading } from "../reading.ts";
import { argumentFor, type Column, isOpen, labelOf, tallyOf } from "./columns.ts";
import type { Table } from "./table.ts";
import { asksVoter, fold, isMark, Kind } from "./words.ts";

/** Whether the column is mostly marks or other numbers. */
export function holdsMarks({ filled, marks, numbers, texts }: Column): boolean {
  return filled > 0 && 2 * (marks + numbers) >= texts;
}

export function candidateColumns(table: Table, columns: Column[], reading: Reading): Column[] {
  if (reading.columns.length > 0) return columns.filter((c) => c.isChosen && !c.isIgnored);
  let core = columns.filter((c) => isOpen(c) && holdsMarks(c) && !identifies(table, c, columns));
  const inGrid = gridColumns(columns, core, reading);
  if (inGrid) return inGrid;
  if (core.length === 0) core = columns.filter((column) => isOpen(column) && column.filled === 0);
  if (core.length === 0) throw new InputError("found no column of marks, such as 1 and 0 or x");

  // The candidates run on to either side, as far as the columns could be theirs.
  let first = columns.indexOf(core[0]), last = columns.indexOf(core.at(-1)!);
  const joins = (column: Column | undefined, isAfter: boolean): boolean => {
    if (!column || column.isIgnored || column.role === "weight" || column.role === "count") {
      return column !== undefined;
    }
    if (isOpen(column) && column.filled === 0) {
      return !asksVoter(column.heading) || asksVoter(core[0].heading);
    }
    if (isOpen(column)) return isMistyped(table, column, isAfter);
    const style = column.role !== "about" && isAllMarks(column) && styleOf(table, column);
    return style === styleOf(table, core[0]) &&
      (style !== "digits" || isAfter && column.role === "trait");
  };
  while (joins(columns[first - 1], false)) first--;
  while (joins(columns[last + 1], true)) last++;
  const from = core[0].index, to = core.at(-1)!.index;
  const candidates = columns.slice(first, last + 1).filter((column) => {
    if (isOpen(column)) return true;
    if (column.isIgnored || column.role === "weight" || column.role === "count") return false;
    const isWithin = column.index > from && column.index < to;
    if (column.role === "trait") return isAllMarks(column) || isWithin && column.filled === 0;
    return isAllMarks(column) && column.role !== "about";
  });

  if (reading.kind !== "matrix") refuseOddOneOut(table, candidates);
  const taken = new Set(candidates);
  for (const column of columns) {
    if (taken.has(column) || column.isIgnored || !isAllMarks(column)) continue;
    if (column.role === "weight" || column.role === "count") continue;
    const isId = column.role === "id" || column.role === "about" || table.rows.length < 3;
    const isAlike = column.role === "about" && column.yeses < table.rows.length &&
      styleOf(table, column) === styleOf(table, core[0]);
    if (column.index < from && isId && column.role !== "trait" && !isAlike) continue;
    reading.warnings.push(
      `${labelOf(column)} holds marks, but is left out for its heading. ` +
        "If it is a candidate, put an apostrophe before the heading.",
    );
  }
  return candidates;
}

function isAllMarks({ filled, marks, yeses }: Column): boolean {
  return marks === filled && yeses > 0;
}

/** Whether a column of numbers is the voters' own: long ones, all different. */
function identifies(table: Table, column: Column, columns: Column[]): boolean {
  if (column.texts > 0 && column === columns[0] && column.marks < column.texts) return true;
  if (column.marks > 0 || column.numbers < table.rows.length) return false;
  const tally = tallyOf(table, column);
  return tally.size === column.filled &&
    [...tally.keys()].every((id) => /^\+?\d[\d ]{4,}$/.test(table.grid.text(id)));
}

/** Whether a column of text is likelier a candidate's, with unknown marks, than comments. */
function isMistyped(table: Table, column: Column, isAfter: boolean): boolean {
  if (column.index === table.left) return false;
  const cells = Array.from(tallyOf(table, column).keys(), (id) => table.grid.text(id));
  const isOneWord = cells.length < 4 && new Set(cells.map(fold)).size === 1;
  if (isOneWord && column.filled > 1 && column.filled < table.rows.length) return true;
  return isAfter && cells.every(({ length }) => length <= 4);
}

/** The columns of a form's grid question, whose headings read `Question [Candidate]`. */
function gridColumns(columns: Column[], core: Column[], { kind }: Reading): Column[] | undefined {
  const grid = [...core, ...columns.filter((column) => isOpen(column) && column.filled === 0)]
    .filter(({ question }) => question !== undefined);
  const questions = [...new Set(grid.map(({ question }) => question!))];
  // "Smith [Green]" and "Jones [Red]" are names, since no question has several candidates.
  if (questions.length === grid.length) return undefined;
  // Outside a form's export, "Park [north]" and "Park [south]" may stand beside "Pool".
  const rival = core.find(({ question, heading }) => question === undefined && !asksVoter(heading));
  const isForm = columns[0].role === "about" || columns[0].role === "id" ||
    questions.some((question) => /[?？:]$/.test(question));
  if (rival && !isForm) {
    if (kind === "matrix") return undefined;
    throw new InputError(
      `${labelOf(rival)} may be a candidate beside ${labelOf(grid[0])}: pass --format matrix ` +
        `if it is, or --column ${quote(questions[0])} to count that question alone`,
    );
  }
  if (questions.length > 1) {
    throw new InputError(
      `the file has ${questions.length} questions, ${listed(questions)}: ` +
        `choose one, as with --column ${quote(questions[0])}`,
    );
  }
  return columns.filter((column) => isOpen(column) && column.question === questions[0]);
}

/** Digits, symbols or words: how the column says yes. Undefined where it has several ways or none. */
function styleOf(table: Table, column: Column): string | undefined {
  const { grid } = table, styles = new Set<string>();
  for (const id of tallyOf(table, column).keys()) {
    if (!isMark(grid.kind(id)) || grid.kind(id) === Kind.Maybe) continue;
    const text = grid.text(id),
      style = /\d/.test(text) ? "digits" : /\p{L}{2}/u.test(text) ? "words" : "symbols";
    if (style !== "symbols" || grid.kind(id) === Kind.Yes) styles.add(style);
  }
  return styles.size === 1 ? [...styles][0] : undefined;
}

/** A question of yes or no beside the candidates, such as "Are you a member?", would win. */
function refuseOddOneOut(table: Table, candidates: Column[]): void {
  const marked = candidates.filter(({ yeses }) => yeses > 0);
  if (marked.length < 3) return;
  const questions = marked.filter(({ heading, name }) => heading === name && asksVoter(heading));
  let odd = 2 * questions.length < marked.length ? questions[0] : undefined;
  for (const edge of [marked[0], marked.at(-1)!]) {
    const others = marked.filter((column) => column !== edge), usual = styleOf(table, others[0]);
    const own = styleOf(table, edge);
    // "District" or "Sex" may be coded as 0 and 1.
    if (edge.role === "trait" && own === "digits") odd ??= edge;
    if (own && usual && own !== usual && others.every((c) => styleOf(table, c) === usual)) {
      odd ??= edge;
    }
  }
  if (!odd) return;
  throw new InputError(
    `${labelOf(odd)} may not be a candidate: pass --ignore-column ` +
      `${argumentFor(odd)} to leave it out, or --format matrix to count it`,
  );
}
