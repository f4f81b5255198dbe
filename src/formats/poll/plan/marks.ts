// What each mark under the candidates means. A cell without a meaning is a question.

import { quote } from "../../../election/errors.ts";
import type { MarkMeaning, PollPlan } from "../../../election/plan.ts";
import { message, option } from "../../../election/message.ts";
import { publishable } from "../../../election/publishable.ts";
import { type Doubt, type ReadingRemedy, Unsettled } from "../../doubt.ts";
import { approvedAmong, listed, note, onlyTotals, warn } from "../../reading.ts";
import { labelOf, tallyOf, usesOf } from "../table.ts";
import { CROSSES, meaningOf, TICKS } from "../words/marks.ts";
import { type Field, type Survey, toLeaveOut, toWeighBy } from "./fields.ts";

export function planMarks(survey: Survey, fields: Field[]): Pick<PollPlan, "marks" | "otherMarks"> {
  const { table, reading, exporter } = survey, uses = new Map<string, number>();
  usesOf(table, fields).forEach((count, id) => {
    const text = table.grid.text(id);
    if (id > 0 && count > 0) uses.set(text, (uses.get(text) ?? 0) + count);
  });
  const approved = approvedAmong(reading, [...uses.keys()]);
  if (approved) {
    warnOfStrangers(survey, fields, uses);
    return { marks: Object.fromEntries(approved.map((text) => [text, "yes"])), otherMarks: "no" };
  }
  const marks = new Map<string, MarkMeaning>();
  for (const text of uses.keys()) {
    const meaning = (exporter?.mark ?? meaningOf)(text);
    if (meaning) marks.set(text, meaning);
  }
  if (areCrossesRefusals(survey, fields, marks)) {
    for (const text of marks.keys()) if (CROSSES.test(text)) marks.set(text, "no");
    note(reading, publishable`A tick is an approval, and a cross is not.`);
  }
  if (marks.size < uses.size) throw new Unsettled(unknownMarks(survey, fields, uses, marks));
  return { marks: Object.fromEntries(marks) };
}

/** Once every other cell means no, a column of ages or towns would pass for a candidate's. */
function warnOfStrangers(survey: Survey, fields: Field[], uses: Map<string, number>): void {
  const { table, reading, isTurned } = survey;
  for (
    const edge of fields.length > 2 && !fields[0].isChosen && !isTurned
      ? [fields[0], fields.at(-1)!]
      : []
  ) {
    const own = [...tallyOf(table, edge)].filter(([id, count]) =>
      uses.get(table.grid.text(id)) === count
    );
    if (
      edge.marks === edge.filled ||
      3 * own.reduce((sum, [, count]) => sum + count, 0) < 2 * edge.filled
    ) continue;
    const rest = publishable`counts as a candidate, though its cells are unlike the others'.`;
    const remedies = [toLeaveOut(survey, [edge], "if it is about the voters")];
    warn(reading, publishable`Column ${edge.index + 1} ${rest}`, {
      text: `${labelOf(edge)} ${rest}`,
      remedies,
    });
  }
}

/** A cross is a tick on a paper ballot, but may mean no in a table that has ticks too. */
function areCrossesRefusals(
  { table }: Survey,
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
  survey: Survey,
  fields: Field[],
  uses: Map<string, number>,
  marks: Map<string, MarkMeaning>,
): Doubt {
  const { table: { grid, rows, end }, reading } = survey;
  const isUnknown = (row: number, field: Field): boolean =>
    !field.echoes && grid.id(row, field.index) !== 0 && !marks.has(grid.cell(row, field.index));
  const row = rows.find((row) => fields.some((field) => isUnknown(row, field)))!;
  const field = fields.find((field) => isUnknown(row, field))!;
  const unknown = [...uses.keys()].filter((text) => !marks.has(text));
  const cellsOf = (texts: Iterable<string>): number =>
    [...texts].reduce((sum, text) => sum + uses.get(text)!, 0);
  const yeses = [...marks].filter(([, meaning]) =>
    meaning === "yes" || meaning === "maybe" && reading.top! > 1
  )
    .map(([text]) => text);
  const asNo = (what: string): ReadingRemedy[] =>
    yeses.length > 0 ? [{ options: { approve: yeses }, effect: `to count ${what} as no` }] : [];
  const doubt = {
    text: `expected a mark such as 1, 0, x, yes or no under ${labelOf(field)}, but found ${
      quote(grid.cell(row, field.index))
    }`,
    line: grid.line(row, field.index),
    values: uses.size <= 40 ? [...uses.keys()] : undefined,
  };
  if (unknown.every((text) => /^[-−]1$/.test(text))) {
    return { ...doubt, remedies: asNo("-1 and 0") };
  }
  const isSubheading = row === end && fields.length > 1 &&
    fields.every((f) => isUnknown(row, f) && f.numbers === 0) &&
    cellsOf(unknown) === fields.length && rows.length > 2;
  if (isSubheading && !survey.isTurned) {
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
      return { ...doubt, remedies: asNo(what), advice: "correct the cell" };
    }
  }

  const odd = fields.filter(({ marks, filled }) => marks < filled),
    clean = fields.filter((f) => f.marks === f.filled);
  const isForeign = (f: Field): boolean =>
    (f.index < clean[0].index || f.index > clean.at(-1)!.index) && 3 * f.marks <= 2 * f.filled &&
    (f.texts === 0 || f.marks === 0 && (unknown.length > 1 || f.filled === rows.length));
  if (clean.length > odd.length && odd.length > 0 && odd.every(isForeign) && !survey.isTurned) {
    return {
      ...doubt,
      remedies: [...toWeighBy(survey, odd), toLeaveOut(survey, odd, "if it is about the voters")],
    };
  }
  if (rows.length === 1 && fields.length > 1 && fields.every(({ numbers }) => numbers > 0)) {
    throw onlyTotals();
  }
  const areGrades = fields[0].role === "candidate" && reading.kind !== "transposed" &&
    fields.every(({ texts }) => texts === 0);
  const areRanks = rows.slice(0, 1000).every((row) => {
    const ranks = fields.map(({ index }) => Number(grid.cell(row, index))).filter(Boolean);
    return new Set(ranks).size === ranks.length && ranks.every((rank) => rank <= fields.length);
  });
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
