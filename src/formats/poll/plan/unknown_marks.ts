// The question to ask about cells under the candidates that are no known mark. The likely cause
// decides which remedies are tried.

import { quote } from "../../../election/errors.ts";
import { message, option } from "../../../election/message.ts";
import { hasCurrency } from "../../../election/money.ts";
import type { MarkMeaning } from "../../../election/plan.ts";
import { quotedList } from "../../../election/words.ts";
import type { Doubt, ReadingRemedy } from "../../doubt.ts";
import { onlyTotals } from "../../reading.ts";
import { labelOf } from "../table.ts";
import { namesCost } from "../words/figures.ts";
import { Kind, kindOf } from "../words/marks.ts";
import { rankInCell } from "../words/ranks.ts";
import { isPlainCost } from "./cost_cells.ts";
import { type Draft, type Field, toLeaveOut } from "./draft.ts";
import { toUseNumbers } from "./ids.ts";

interface UnknownMarks {
  readonly draft: Draft;
  readonly fields: Field[];
  /** How many cells hold each text. */
  readonly uses: ReadonlyMap<string, number>;
  readonly known: readonly string[];
  readonly unknown: readonly string[];
  /** The known marks that approve. */
  readonly yeses: readonly string[];
  /** Where the first unknown one stands. */
  readonly row: number;
  readonly field: Field;
}

type Remedies = Omit<Doubt, "text">;

export function doubtOfMarks(
  draft: Draft,
  fields: Field[],
  uses: ReadonlyMap<string, number>,
  marks: ReadonlyMap<string, MarkMeaning>,
): Doubt {
  const { table: { grid, rows }, reading } = draft;
  const isUnknown = (row: number, { repeatsName, index }: Field): boolean =>
    !repeatsName && grid.id(row, index) !== 0 && !marks.has(grid.cell(row, index));
  const row = rows.find((row) => fields.some((field) => isUnknown(row, field)))!;
  const field = fields.find((field) => isUnknown(row, field))!;
  const known = [...marks.keys()], unknown = [...uses.keys()].filter((text) => !marks.has(text));
  const yeses = known.filter((text) =>
    marks.get(text) === "yes" || marks.get(text) === "maybe" && reading.top! > 1
  );
  const found = { draft, fields, uses, known, unknown, yeses, row, field };
  const cell = quote(grid.cell(row, field.index));
  return {
    text: `expected a mark such as 1, 0, x, yes or no under ${labelOf(field)}, but found ${cell}`,
    line: grid.line(row, field.index),
    values: uses.size <= 40 ? [...uses.keys()] : undefined,
    ...minusOneForNo(found) ?? secondHeaderRow(found) ?? spoiltCells(found) ??
      otherColumns(found) ?? gradesOrOwnMarks(found),
  };
}

function cellsWith({ uses }: UnknownMarks, texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + uses.get(text)!, 0);
}

function minusOneForNo({ unknown, yeses }: UnknownMarks): Remedies | undefined {
  if (!unknown.every((text) => /^[-−]1$/.test(text))) return undefined;
  const remedy = { options: { approve: yeses }, effect: "to count -1 and 0 as no" };
  return { remedies: yeses.length > 0 ? [remedy] : [] };
}

/** The first row has a word under every candidate, such as their party, and no other row has one. */
function secondHeaderRow(found: UnknownMarks): Remedies | undefined {
  const { draft: { table: { grid, rows, end }, isTransposed }, fields, unknown, row } = found;
  const isHeader = row === end && fields.length > 1 && rows.length > 2 && !isTransposed &&
    cellsWith(found, unknown) === fields.length &&
    fields.every(({ index, numbers }) => numbers === 0 && unknown.includes(grid.cell(row, index)));
  const remedy = { options: { headerRows: row + 1 }, effect: "if the row is part of the header" };
  return isHeader ? { remedies: [remedy] } : undefined;
}

/** At most one cell in fifty is unknown, in a column that otherwise has marks or blanks. */
function spoiltCells(found: UnknownMarks): Remedies | undefined {
  const { draft: { table: { grid, rows } }, known, unknown, yeses, field } = found;
  const cells = cellsWith(found, unknown);
  if (cells > Math.max(1, cellsWith(found, known) / 50) || yeses.length === 0) return undefined;
  if (field.filled === rows.length && field.marks === 0) return undefined;
  // The excerpt of a large file does not show how many such cells there are.
  const count = grid.rows < grid.totalRows ? "" : `${cells} `;
  const which = count === "1 " ? "that cell" : `the ${count}cells with ${quotedList(unknown, 3)}`;
  return {
    remedies: [{ options: { disapprove: unknown }, effect: `to count ${which} as no` }],
    advice: "correct the cell",
  };
}

/** The unknown cells are all in a few columns at the edges, which are likely no candidates'. */
function otherColumns({ draft, fields, unknown }: UnknownMarks): Remedies | undefined {
  const odd = fields.filter(({ marks, filled }) => marks < filled);
  const clean = fields.filter(({ marks, filled }) => marks === filled);
  const isOther = ({ index, marks, filled, texts }: Field): boolean =>
    (index < clean[0].index || index > clean.at(-1)!.index) && 3 * marks <= 2 * filled &&
    (texts === 0 || marks === 0 && (unknown.length > 1 || filled === draft.table.rows.length));
  if (clean.length <= odd.length || odd.length === 0 || draft.isTransposed) return undefined;
  if (!odd.every(isOther)) return undefined;
  const remedies = [
    ...odd.some(({ heading }) => isPlainCost(heading)) ? [] : toUseNumbers(draft, odd),
    toLeaveOut(draft, odd, "if it is about the voters"),
  ];
  if (
    odd.some(({ heading, profile }) => namesCost(heading) || profile.sampleValues.some(hasCurrency))
  ) {
    remedies.unshift({ options: { format: "transposed" }, effect: "if each row is a project" });
  }
  return { remedies };
}

function gradesOrOwnMarks(
  { draft: { table, reading }, fields, uses, unknown }: UnknownMarks,
): Remedies {
  // One row of numbers is no ballot, but the totals.
  if (table.rows.length === 1 && fields.length > 1 && fields.every(({ numbers }) => numbers > 0)) {
    throw onlyTotals();
  }
  const areGrades = fields[0].role === "candidate" && reading.kind !== "transposed" &&
    unknown.every((text) => kindOf(text) === Kind.Number || rankInCell(text) !== undefined);
  const remedies: ReadingRemedy[] = [];
  // Ranks go no higher than the number of candidates, though a voter may give one twice.
  if (areGrades && unknown.every((text) => rankInCell(text)! <= fields.length)) {
    remedies.push({ options: { format: "ranks" }, effect: "if 1 is best" });
  }
  if (areGrades) remedies.push({ options: { format: "scores" }, effect: "if more is better" });
  const mayBeQuestions = fields[0].role !== "mark" && !areGrades &&
    fields.every(({ marks }) => marks === 0);
  const otherwise = mayBeQuestions
    ? message`; or, if these are separate questions, choose one with ${option("column")}`
    : "";
  const values = quotedList([...uses.keys()], 8);
  const advice = message`say with ${
    option("approve")
  } which of ${values} mean approval${otherwise}`;
  return { option: "approve", remedies, advice };
}
