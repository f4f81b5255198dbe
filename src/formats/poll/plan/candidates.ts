// How far a run of candidates' columns reaches. A column taken for one by mistake can win a seat, and
// one left out loses it; so where the cells leave room for doubt, the caller decides.

import { Unsettled } from "../../doubt.ts";
import { NOBODY } from "../cells/lists.ts";
import { labelOf, type Table, tallyOf, textsOf } from "../table.ts";
import { fold } from "../words/folding.ts";
import { asksVoter } from "../words/headings.ts";
import { isMark, Kind, kindOf } from "../words/marks.ts";
import { type Field, isOpen, type Survey, toLeaveOut, toWeighBy } from "./fields.ts";
import { wordsFor } from "./naming.ts";

/** A column of marks has no more different values than this. */
const MOST_MARKS = 12;

/** The columns of `stretch` from the first to the last of `core`, and those beyond that fit them. */
export function candidatesIn(table: Table, stretch: Field[], core: Field[]): Field[] {
  let first = stretch.indexOf(core[0]), last = stretch.indexOf(core.at(-1)!);
  const isAside = ({ role, hint }: Field): boolean =>
    role !== undefined || hint === "weight" || hint === "count";
  const usual = styleOf(table, core[0]);
  const joins = (field: Field | undefined, isAfter: boolean): boolean => {
    if (!field || isAside(field)) return field !== undefined;
    if (isOpen(field) && field.filled === 0) {
      return !asksVoter(field.heading) || asksVoter(core[0].heading);
    }
    if (isOpen(field)) return isMistyped(table, field, isAfter);
    const style = field.hint !== "about" && isAllMarks(field) && styleOf(table, field);
    return style === usual && (style !== "digits" || isAfter && field.hint === "trait");
  };
  while (joins(stretch[first - 1], false)) first--;
  while (joins(stretch[last + 1], true)) last++;
  return stretch.slice(first, last + 1).filter((field) => {
    if (isOpen(field) || isAside(field)) return isOpen(field);
    const isWithin = field.index > core[0].index && field.index < core.at(-1)!.index;
    if (field.hint === "trait") return isAllMarks(field) || isWithin && field.filled === 0;
    return isAllMarks(field) && field.hint !== "about";
  });
}

export function isAllMarks({ filled, marks, yeses }: Field): boolean {
  return marks === filled && yeses > 0;
}

/** Whether the column is the voters' own: their names at the left, or long numbers that all differ. */
export function identifies(table: Table, field: Field): boolean {
  const { index, texts, marks, numbers, filled } = field;
  if (index === table.left && marks < texts) return 2 * textsOf(table, field).length > filled;
  if (marks > 0 || numbers < table.rows.length) return false;
  const cells = textsOf(table, field);
  return cells.length === filled && cells.every((text) => /^\+?\d[\d ]{4,}$/.test(text));
}

/** Whether a column of text is likelier a candidate's, with unknown marks, than comments. */
function isMistyped(table: Table, field: Field, isAfter: boolean): boolean {
  if (field.index === table.left) return false;
  const cells = textsOf(table, field);
  const isOneWord = cells.length < 4 && new Set(cells.map(fold)).size === 1;
  if (isOneWord && field.filled > 1 && field.filled < table.rows.length) return true;
  return isAfter &&
    cells.every(({ length }) => length <= 4 || cells.length === 1 && cells[0][0] === "#");
}

/** Digits, symbols, words or its name: how the column says yes. Undefined for several ways or none. */
export function styleOf(table: Table, field: Field): string | undefined {
  if (field.echoes) return "name";
  const styles = new Set<string>();
  for (const text of textsOf(table, field)) {
    const kind = kindOf(text),
      style = /\d/.test(text) ? "digits" : /\p{L}{2}/u.test(text) ? "words" : "symbols";
    if (kind === Kind.Yes || kind === Kind.No && style !== "symbols") styles.add(style);
  }
  return styles.size === 1 ? [...styles][0] : undefined;
}

/** A question of yes or no beside the candidates, such as "Are you a member?", would win. */
export function refuseOddOnesOut(survey: Survey, candidates: Field[]): void {
  const { table } = survey,
    marked = candidates.filter(({ yeses, marks, filled }) => yeses > 0 || marks < filled);
  if (marked.length < 3) return;
  let odd = marked.filter(({ heading, name }) => heading === name && asksVoter(heading));
  const echoing = marked.filter(({ echoes }) => echoes);
  if (echoing.length > 1) {
    odd = marked.filter(({ echoes, name }) => !echoes && !isMark(kindOf(name)));
  } else if (odd.length > marked.length - 2) odd = [];
  for (const edge of [marked[0], marked.at(-1)!]) {
    const others = marked.filter((field) => field !== edge);
    const usual = styleOf(table, others[0]), own = styleOf(table, edge);
    const differs = own && usual && own !== usual &&
      others.every((f) => styleOf(table, f) === usual);
    // "District" or "Sex" may be coded as 0 and 1.
    if (odd.length === 0 && (differs || edge.hint === "trait" && own === "digits")) odd = [edge];
  }
  if (odd.length === 0) return;
  const [them, more] = odd.length > 1
    ? ["them", ` and ${odd.length - 1} more like it`]
    : ["it", ""];
  throw new Unsettled({
    text: `${labelOf(odd[0])}${more} may not be a candidate`,
    remedies: [...toWeighBy(survey, odd), toLeaveOut(survey, odd, `to leave ${them} out`), {
      options: survey.layout
        ? { column: wordsFor(survey.fields, candidates) }
        : { format: "matrix" },
      effect: `to count ${them}`,
    }],
  });
}

/**
 * Finds the columns of a poll's own marks, such as "Preferred": those whose few values mostly come
 * from `isKnown`, or stand in a column that has such a value.
 */
export function spreadMarks(
  table: Table,
  fields: Field[],
  isKnown: (id: number, field: Field) => boolean,
): void {
  const isWorded = (field: Field): boolean =>
    field.texts > 0 && !asksVoter(field.heading) || field.marks === 0;
  const tallies = fields.filter((field) => field.texts > 0 && isWorded(field))
    .map((field) => ({ field, tally: [...tallyOf(table, field, 1000)] }))
    .filter(({ tally }) => tally.length <= MOST_MARKS);
  const marks = new Set(
    tallies.flatMap(({ field, tally }) =>
      tally.some(([id]) => isKnown(id, field)) ? tally.map(([id]) => id) : []
    ),
  );
  for (const { field, tally } of tallies) {
    const balance = tally.reduce((sum, [id, uses]) => sum + (marks.has(id) ? uses : -uses), 0);
    field.holdsMarks ||= balance > 0;
  }
}

/** Finds marks of a poll's own by their standing twice in a row, or under three columns or more. */
export function findOwnMarks(table: Table, fields: Field[]): void {
  const worded = fields.filter(({ texts }) => texts > 0), repeated = repeatedInRows(table, worded);
  const columns = new Map<number, number>();
  for (const id of worded.flatMap((field) => [...tallyOf(table, field, 1000).keys()])) {
    columns.set(id, (columns.get(id) ?? 0) + 1);
  }
  const isShared = (id: number): boolean =>
    columns.get(id)! > 2 && !NOBODY.test(table.grid.text(id));
  spreadMarks(table, fields, (id) => repeated.has(id) || isShared(id));
}

/** The texts that many a row has under two of these columns. No ballot names a candidate twice. */
export function repeatedInRows({ grid, rows }: Table, fields: Field[]): Set<number> {
  const sample = rows.slice(0, 1000), ids = new Set<number>();
  const repeating = sample.filter((row) => {
    const own = fields.map(({ index }) => grid.id(row, index)).filter((id) =>
        id && !NOBODY.test(grid.text(id))
      ),
      seen = new Set();
    const twice = own.filter((id) => seen.size === seen.add(id).size);
    for (const id of twice) ids.add(id);
    return twice.length > 0;
  });
  return 10 * repeating.length > sample.length ? ids : new Set();
}
