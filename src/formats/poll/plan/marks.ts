// What each mark under the candidates means. A cell without a meaning is a question.

import { quote } from "../../../election/errors.ts";
import { message, option } from "../../../election/message.ts";
import { hasCurrency } from "../../../election/money.ts";
import type { MarkMeaning, PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { quotedList } from "../../../election/words.ts";
import { type Doubt, type ReadingRemedy, Unsettled } from "../../doubt.ts";
import {
  approvedAmong,
  counted,
  listed,
  note,
  onlyTotals,
  type Reading,
  warnOfUnused,
} from "../../reading.ts";
import { labelOf, marksUnder } from "../table.ts";
import { namesCost } from "../words/figures.ts";
import { CROSSES, Kind, kindOf, meaningOf, TICKS } from "../words/marks.ts";
import { rankInCell } from "../words/ranks.ts";
import { type Draft, type Field, toLeaveOut, toWeighBy } from "./draft.ts";

export function planMarks(draft: Draft, fields: Field[]): Pick<PollPlan, "marks" | "otherMarks"> {
  const { table, reading, exporter } = draft, uses = marksUnder(table, fields);
  const approved = approvedAmong(reading, [...uses.keys()]);
  if (approved) {
    return { marks: Object.fromEntries(approved.map((text) => [text, "yes"])), otherMarks: "no" };
  }
  const marks = new Map<string, MarkMeaning>();
  const refusals = new Set([reading.options.disapprove ?? []].flat().map((text) => text.trim()));
  for (const text of uses.keys()) {
    const meaning = refusals.has(text) ? "no" : (exporter?.mark ?? meaningOf)(text);
    if (meaning) marks.set(text, meaning);
  }
  noteRefusals(reading, refusals, uses);
  if (areCrossesRefusals(draft, fields, marks)) {
    for (const text of marks.keys()) if (CROSSES.test(text)) marks.set(text, "no");
    note(reading, publishable`A tick is an approval, and a cross is not.`);
  }
  if (marks.size < uses.size) throw new Unsettled(unknownMarks(draft, fields, uses, marks));
  return { marks: Object.fromEntries(marks) };
}

/** Says how many cells the caller made a no. A spoilt cell may hold anything, so it is not published. */
function noteRefusals(reading: Reading, refusals: Set<string>, uses: Map<string, number>): void {
  const texts = [...refusals], absent = texts.filter((text) => !uses.has(text));
  const cells = counted(texts.reduce((sum, text) => sum + (uses.get(text) ?? 0), 0), "cell");
  if (absent.length < texts.length) {
    const present = quotedList(texts.filter((text) => uses.has(text)));
    note(
      reading,
      publishable`Counted as no, on request: ${cells}.`,
      `Counted as no, on request: ${cells} with ${present}.`,
    );
  }
  if (absent.length === 0) return;
  warnOfUnused(reading, "disapprove", publishable` for a mark that is not in the file`);
}

/** A cross is a tick on a paper ballot, but may mean no in a table that has ticks too. */
function areCrossesRefusals(
  { table }: Draft,
  fields: Field[],
  marks: Map<string, MarkMeaning>,
): boolean {
  const texts = [...marks.keys()], crosses = texts.filter((text) => CROSSES.test(text));
  const ticks = texts.filter((text) => TICKS.test(text)), { grid, rows } = table;
  if (crosses.length === 0 || ticks.length === 0) return false;
  const has = (row: number, test: (cell: string) => boolean): boolean =>
    fields.some(({ index }) => test(grid.cell(row, index)));
  const saysNo = (row: number): boolean =>
    has(row, (cell) => cell === "" || marks.get(cell) === "no");
  if (!crosses.some((text) => /x/i.test(text)) || !rows.some(saysNo)) return true;
  // Beside blanks, an "x" is a tick in another hand; unless a voter uses it in place of blanks.
  const doubtful = rows.find((row) =>
    has(row, (cell) => TICKS.test(cell)) && has(row, (cell) => CROSSES.test(cell)) && !saysNo(row)
  );
  if (doubtful === undefined) return false;
  const yeses = texts.filter((text) => marks.get(text) === "yes");
  throw new Unsettled({
    text: 'the row has both a tick and an "x", which could mean yes or no',
    line: grid.line(doubtful),
    values: texts,
    remedies: [
      {
        options: { approve: yeses.filter((text) => !CROSSES.test(text)) },
        effect: "if it means no",
      },
      { options: { approve: yeses }, effect: "if it means yes" },
    ],
  });
}

/** A spoilt cell, a column that is no candidate's, scores, or marks of the poll's own? */
function unknownMarks(
  draft: Draft,
  fields: Field[],
  uses: Map<string, number>,
  marks: Map<string, MarkMeaning>,
): Doubt {
  const { table: { grid, rows, end }, reading } = draft;
  const isUnknown = (row: number, field: Field): boolean =>
    !field.repeatsName && grid.id(row, field.index) !== 0 &&
    !marks.has(grid.cell(row, field.index));
  const row = rows.find((row) => fields.some((field) => isUnknown(row, field)))!;
  const field = fields.find((field) => isUnknown(row, field))!;
  const unknown = [...uses.keys()].filter((text) => !marks.has(text));
  const cellsOf = (texts: Iterable<string>): number =>
    [...texts].reduce((sum, text) => sum + uses.get(text)!, 0);
  const yeses = [...marks].filter(([, meaning]) =>
    meaning === "yes" || meaning === "maybe" && reading.top! > 1
  )
    .map(([text]) => text);
  const doubt = {
    text: `expected a mark such as 1, 0, x, yes or no under ${labelOf(field)}, but found ${
      quote(grid.cell(row, field.index))
    }`,
    line: grid.line(row, field.index),
    values: uses.size <= 40 ? [...uses.keys()] : undefined,
  };
  if (unknown.every((text) => /^[-−]1$/.test(text))) {
    {
      const remedy = { options: { approve: yeses }, effect: "to count -1 and 0 as no" };
      return { ...doubt, remedies: yeses.length > 0 ? [remedy] : [] };
    }
  }
  const isSubheading = row === end && fields.length > 1 &&
    fields.every((f) => isUnknown(row, f) && f.numbers === 0) &&
    cellsOf(unknown) === fields.length && rows.length > 2;
  if (isSubheading && !draft.isTransposed) {
    return {
      ...doubt,
      remedies: [{ options: { headerRows: row + 1 }, effect: "if the row is part of the header" }],
    };
  }
  if (
    cellsOf(unknown) <= Math.max(1, cellsOf(marks.keys()) / 50) && yeses.length > 0
  ) {
    const what = cellsOf(unknown) === 1
      ? "that cell"
      : `the ${cellsOf(unknown)} cells with ${listed(unknown, 3)}`;
    if (field.filled < rows.length || field.marks > 0) {
      const remedy = { options: { disapprove: unknown }, effect: `to count ${what} as no` };
      return { ...doubt, remedies: [remedy], advice: "correct the cell" };
    }
  }

  const odd = fields.filter(({ marks, filled }) => marks < filled),
    clean = fields.filter((f) => f.marks === f.filled);
  const isForeign = (f: Field): boolean =>
    (f.index < clean[0].index || f.index > clean.at(-1)!.index) && 3 * f.marks <= 2 * f.filled &&
    (f.texts === 0 || f.marks === 0 && (unknown.length > 1 || f.filled === rows.length));
  if (clean.length > odd.length && odd.length > 0 && odd.every(isForeign) && !draft.isTransposed) {
    const aboutVoters = [
      ...toWeighBy(draft, odd),
      toLeaveOut(draft, odd, "if it is about the voters"),
    ];
    return {
      ...doubt,
      remedies: odd.some(({ heading, profile }) =>
          namesCost(heading) || profile.sampleValues.some(hasCurrency)
        )
        ? [
          { options: { format: "transposed" }, effect: "if each row is a project" },
          ...aboutVoters,
        ]
        : aboutVoters,
    };
  }
  if (rows.length === 1 && fields.length > 1 && fields.every(({ numbers }) => numbers > 0)) {
    throw onlyTotals();
  }
  const isGrade = (text: string): boolean =>
    kindOf(text) === Kind.Number || rankInCell(text) !== undefined;
  const areGrades = fields[0].role === "candidate" && reading.kind !== "transposed" &&
    unknown.every(isGrade);
  // Ranks go no higher than the number of candidates, though a voter may give one twice.
  const areRanks = unknown.every((text) => rankInCell(text)! <= fields.length);
  const grades: ReadingRemedy[] = [
    ...areRanks ? [{ options: { format: "ranks" }, effect: "if 1 is best" }] : [],
    { options: { format: "scores" }, effect: "if more is better" },
  ];
  const mayBeQuestions = fields[0].role !== "mark" && !areGrades &&
    fields.every(({ marks }) => marks === 0);
  const otherwise = mayBeQuestions
    ? message`; or, if these are separate questions, choose one with ${option("column")}`
    : "";
  const advice = message`say with ${option("approve")} which of ${
    listed([...uses.keys()], 8)
  } mean approval${otherwise}`;
  return { ...doubt, option: "approve", remedies: areGrades ? grades : [], advice };
}
