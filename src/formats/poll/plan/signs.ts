// Signs in a table that its plan is a misread. Each is a refusal, or a warning with its way out.

import { InputError, quote } from "../../../election/errors.ts";
import { type Publishable, publishable } from "../../../election/publishable.ts";
import type { Way } from "../../doubt.ts";
import { counted, note, warn } from "../../reading.ts";
import { NO_VALUE, range } from "../cells/grid.ts";
import { labelOf, textsOf } from "../table.ts";
import { isDate, isStamp } from "../words/dates.ts";
import { fold } from "../words/folding.ts";
import { asksVoter, hintOf, isTotalsLabel } from "../words/headings.ts";
import { isMark, Kind, kindOf } from "../words/marks.ts";
import { identifies, isAllMarks, styleOf } from "./candidates.ts";
import { type Field, isOpen, type Survey } from "./fields.ts";
import { wordsFor } from "./naming.ts";

const WEIGHT_WORDS =
  /weigh|share|stake|power|holding|balance|units|proxies|entitle|gewicht|anteil|poids|tantieme|\bparts?\b/;
const TALLY_WORDS =
  /%|^(percent\w*|share|rank|place|position|responses?|supporters?|points|score|tally|n)\b|\b(votes|approvals|count|total)\b/;

/** A row per candidate with nothing but figures tells how many approve each, and not who. */
export function refuseTotals({ table, fields, layout }: Survey): void {
  const filled = fields.filter((field) =>
    field.filled > 0 && field.role !== "ignored" && field.hint !== "id"
  );
  const names = filled.filter((field) => 2 * field.texts > field.filled),
    figures = filled.filter((f) => !names.includes(f));
  if (
    layout || filled.length > 12 || names.length === 0 || names.length > 2 || table.rows.length < 2
  ) return;
  const isTally = ({ heading, hint }: Field): boolean =>
    hintOf(heading) === "count"
      ? hint === "count"
      : isTotalsLabel(heading) || isMark(kindOf(heading)) && heading.length > 1 ||
        TALLY_WORDS.test(fold(heading));
  const cells = textsOf(table, names[0]);
  const areBallots = names.some((field) =>
    /^(voter|about)$/.test(`${field.hint}`) ||
    /^(ballot|approv)/i.test(field.heading) ||
    textsOf(table, field).some((text) => /[;,]/.test(text)) && field.hint !== "candidate"
  );
  if (
    areBallots || cells.length < table.rows.length ||
    names.length > 1 && names[0].hint !== "candidate"
  ) return;
  if (!figures.every(isTally) || !figures.some(({ numbers }) => numbers > 0)) return;
  throw new InputError(
    `the table holds only totals, one row for each of ${labelOf(names[0])}. A count needs each ` +
      "voter's ballot, to know who approves the same candidates: export the individual answers",
  );
}

/** Such a cell has no meaning, whatever the plan, unless it is known to play no part. */
export function refuseUnsavedFormulas({ table: { grid, rows, start, end }, fields }: Survey): void {
  if (!grid.lacksValues) return;
  const counted = fields.filter((f) =>
    f.role !== "ignored" && (isOpen(f) || /^(weight|count)$/.test(`${f.hint}`))
  );
  for (const row of [...range(start, end), ...rows]) {
    const field = counted.find(({ index }) => grid.cell(row, index) === NO_VALUE);
    if (!field) continue;
    throw grid.fault(
      `the formula in column ${
        field.index + 1
      } has no saved value: open the workbook in a spreadsheet, and save it again`,
      row,
    );
  }
}

export function warnOfLeftOut(survey: Survey): void {
  const { table, fields, reading, isTurned } = survey, { rows } = table;
  const first = fields.find(({ role }) => role === "candidate"),
    hasWeights = fields.some(({ role }) => role === "weight");
  const say = (field: Field, rest: Publishable, ways: Way[], advice?: string): void =>
    warn(reading, publishable`Column ${field.index + 1} ${rest}`, {
      text: `${labelOf(field)} ${rest}`,
      ways: isTurned ? [] : ways,
      advice,
    });
  const unwanted = new Set(reading.record.ignoreColumns);
  let room = 5;
  for (const field of fields) {
    const { role, hint, heading, index, origin } = field;
    if (
      role && role !== "ignored" || origin === "exporter" || unwanted.has(index + 1) || room === 0
    ) continue;
    const isNamedSo = WEIGHT_WORDS.test(fold(heading));
    const mayWeigh = !hasWeights && field.numbers > 0 &&
      10 * (field.numbers + field.marks) >= 9 * rows.length &&
      field.question === undefined && hint !== "weight" && hint !== "count" &&
      (isNamedSo ||
        !hint && !asksVoter(heading) && heading !== "" && !identifies(table, field) &&
          textsOf(table, field, 1000).length > 1 && !hasNumbersBeside(fields, field));
    if (mayWeigh && room--) {
      const options = { weightColumn: wordsFor(fields, [field])[0] };
      say(
        field,
        publishable`is left out, though its numbers could be weights.`,
        [{ options, effect: "to weigh the voters by it" }],
        field.filled < rows.length
          ? "if so, fill its blanks and name it with --weight-column"
          : undefined,
      );
    }
    if (!isAllMarks(field) || hint === "weight" || hint === "count") continue;
    if (!first && reading.pins.format === "long" && !hint && room--) {
      say(field, publishable`holds marks, but is left out, so every row is an approval.`, []);
    }
    if (!first || role || !hint || first.isChosen) continue;
    const isId = hint === "id" || hint === "about" || rows.length < 3;
    const isAlike = hint === "about" && field.yeses < rows.length &&
      styleOf(table, field) === styleOf(table, first);
    if (index < first.index && isId && hint !== "trait" && !isAlike || !room--) continue;
    say(
      field,
      publishable`holds marks, but is left out for its heading.`,
      [],
      "if it is a candidate, put an apostrophe before the heading",
    );
  }
}

/** Three such columns in a row are grades. */
function hasNumbersBeside(fields: readonly Field[], field: Field): boolean {
  const at = fields.indexOf(field);
  return fields.slice(Math.max(0, at - 2), at + 3).filter((f) => !f.hint && f.numbers > 0).length >
    2;
}

/** The marks look the same either way round, so this is said unless a heading settles it. */
export function sayRowsAreVoters(
  { table: { grid, rows, start, end }, fields, reading }: Survey,
): void {
  const [corner] = fields, first = grid.cell(rows[0], corner.index);
  const candidates = fields.filter(({ role }) => role === "candidate").length;
  const isSettled = end !== start + 1 || rows.length > Math.max(1000, candidates) ||
    fields.some(({ hint, question }) =>
      question !== undefined || /^(voter|id|weight|count)$/.test(`${hint}`)
    );
  if (
    isSettled || isStamp(first) || isDate(fields.at(-1)!.heading) || 2 * corner.texts <= rows.length
  ) return;
  (candidates > rows.length && corner.hint !== "name" ? warn : note)(
    reading,
    publishable`Each row is read as a voter.`,
    {
      text: `Each row, such as ${quote(first)}, is read as a voter.`,
      ways: [{ options: { format: "transposed" }, effect: "if the rows are the candidates" }],
    },
  );
}

/** One choice from each voter, of whom some give no name, looks like a voter named on their first row. */
export function warnOfUnnamedRows({ table: { grid, rows }, fields, reading }: Survey): void {
  const [choice] = fields.filter(({ role }) => role === "choices");
  const labels = fields.filter((field) =>
    field !== choice && field.filled > 0 && field.hint !== "id"
  );
  const isBare = (row: number): boolean =>
    grid.kind(grid.id(row, choice.index)) !== Kind.Blank &&
    labels.some(({ index, role }) => role === "voter" || index === fields[0].index) &&
    labels.filter(({ index, role }) => role === "voter" || index === fields[0].index).every((
      { index },
    ) => grid.id(row, index) === 0);
  const bare = rows.filter(isBare).length;
  if (bare === 0 || isBare(rows[0])) return;
  const text = publishable`The voter is blank in ${
    counted(bare, "row")
  }, and each counts as a voter of its own.`;
  warn(reading, text, {
    text,
    ways: [{ options: { format: "long" }, effect: "if they belong to the voter above" }],
  });
}
