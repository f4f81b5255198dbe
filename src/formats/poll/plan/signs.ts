// Signs in a table that its plan is a misread. Each is a refusal, or a warning with its way out.

import { quote } from "../../../election/errors.ts";
import type { PollLayout } from "../../../election/plan.ts";
import { message, option, type Wording } from "../../../election/message.ts";
import { type Publishable, publishable } from "../../../election/publishable.ts";
import type { ReadingRemedy } from "../../doubt.ts";
import { counted, note, onlyTotals, warn, warnOfUnused } from "../../reading.ts";
import { NO_VALUE, range } from "../cells/grid.ts";
import { labelOf, tallyOf, textsOf } from "../table.ts";
import { isDate, isStamp } from "../words/dates.ts";
import { fold } from "../words/folding.ts";
import { asksVoter, hintOf, isTotalsLabel, NUMBERED_VOTER, OTHER } from "../words/headings.ts";
import { isMark, Kind, kindOf } from "../words/marks.ts";
import { identifies, isAllMarks, styleOf } from "./candidates.ts";
import { type Field, isOpen, type Survey, toWeighBy } from "./fields.ts";

import { likenessOf } from "./separators.ts";
import { voterFields } from "./voters.ts";

const WEIGHT_WORDS =
  /weigh|share|stake|power|holding|balance|units|proxies|entitle|gewicht|anteil|poids|tantieme|\bparts?\b/;
const GRADE_WORDS = /(^|[^a-z])(score|grade|rate|rating|rank)/i;
const TALLY_WORDS =
  /%|^(percent\w*|share|rank|place|position|responses?|supporters?|points|score|tally|n)\b|\b(votes|approvals|count|total)\b/;

const MOST_WARNINGS = 5;

/** A row per candidate with nothing but figures tells how many approve each, and not who. */
export function refuseTotals(survey: Survey): void {
  const { table, fields, layout } = survey;
  const used = fields.filter(({ filled, role, hint }) =>
    filled > 0 && role !== "ignored" && hint !== "id"
  );
  if (layout || used.length > 12 || table.rows.length < 2) return;
  const [names, ...others] = used.filter(({ texts, filled }) => 2 * texts > filled);
  const figures = used.filter((field) => field !== names && !others.includes(field));
  if (
    !names || !figures.some(({ numbers }) => numbers > 0) || /^(voter|about)$/.test(`${names.hint}`)
  ) return;
  const isTally = (field: Field): boolean => {
    const { heading, hint, filled, numbers } = field;
    if (hintOf(heading) === "count") return hint === "count";
    if (isTotalsLabel(heading) || TALLY_WORDS.test(fold(heading)) || heading === "") return true;
    if (isMark(kindOf(heading)) && heading.length > 1) return true;
    // One column of numbers that differ is neither scores nor each voter's choice.
    return !hint && figures.length === 1 && names.hint !== "name" && !asksVoter(heading) &&
      2 * numbers > filled && 4 * textsOf(table, field, 1000).length > 3 * Math.min(filled, 1000) &&
      !likenessOf(survey, field).isTicked;
  };
  const areCandidates = names.hint === "candidate" ||
    others.every(({ heading }) => /^part(y|ei|i|ido)$/i.test(heading));
  if (
    !areCandidates || !figures.every(isTally) || textsOf(table, names).length < table.rows.length
  ) return;
  if (
    /^(ballot|approv)/i.test(names.heading) ||
    [names, ...others].some((field) => likenessOf(survey, field).isTicked)
  ) return;
  throw onlyTotals();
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

/** A column that is left out, but looks like weights or like votes. */
export function warnOfLeftOut(survey: Survey, isLong: boolean): void {
  const { fields, reading, isTurned } = survey, unwanted = new Set(reading.record.ignoreColumns);
  const roles = new Map(fields.toReversed().map((field) => [field.role, field]));
  let room = MOST_WARNINGS;
  fields.forEach((field, at) => {
    const { role = "ignored", index, origin, hint } = field;
    if (role !== "ignored" || origin === "exporter" || unwanted.has(index + 1) || room === 0) {
      return;
    }
    if (hint === "weight" || hint === "count") return;
    const say = (rest: Publishable, advice?: Wording, remedies: ReadingRemedy[] = []): void => {
      const text = `${labelOf(field)} ${rest}`;
      warn(reading, publishable`Column ${index + 1} ${rest}`, {
        text,
        remedies: isTurned ? [] : remedies,
        advice,
      });
      room--;
    };
    const near = fields.slice(Math.max(0, at - 2), at + 3), first = roles.get("candidate");
    if (!roles.has("weight") && mayWeigh(survey, field, near)) {
      const remedies = toWeighBy(survey, [field]);
      const advice = remedies.length > 0
        ? undefined
        : message`if so, mend its cells and name it with ${option("weightColumn")}`;
      say(publishable`is left out, though its numbers could be weights.`, advice, remedies);
    } else if (isLong && !roles.has("mark") && !hint && isAllMarks(field)) {
      say(publishable`holds marks, but is left out, so every row is an approval.`);
    } else if (
      first && !first.isChosen && hint && isAllMarks(field) && !isAboutVoters(survey, field, first)
    ) {
      say(
        publishable`holds marks, but is left out for its heading.`,
        "if it is a candidate, put an apostrophe before the heading",
      );
    } else if (
      isSpoilt(survey, field) &&
      [at - 1, at + 1].some((c) => fields[c]?.role === "candidate" && !fields[c].question)
    ) {
      say(
        publishable`is left out for its text, but stands beside the candidates.`,
        "if it is one, correct its cells",
      );
    }
  });
}

function mayWeigh({ table }: Survey, field: Field, near: Field[]): boolean {
  const { heading, hint, question, numbers, marks } = field;
  if (numbers === 0 || 10 * (numbers + marks) < 9 * table.rows.length || question !== undefined) {
    return false;
  }
  // Three columns of numbers in a row are grades.
  return WEIGHT_WORDS.test(fold(heading)) ||
    !hint && heading !== "" && !asksVoter(heading) && !GRADE_WORDS.test(heading) &&
      numbers + field.yeses === table.rows.length &&
      near.filter((f) => !f.hint && f.numbers > 0).length < 3 &&
      textsOf(table, field, 1000).length > 1 && !identifies(table, field);
}

/** An id or a precinct of 0 and 1 stands to the left, and is not marked as the candidates are. */
function isAboutVoters({ table }: Survey, field: Field, first: Field): boolean {
  const { hint, index, yeses } = field, voters = table.rows.length;
  const isAlike = hint === "about" && yeses < voters &&
    styleOf(table, field) === styleOf(table, first);
  return index < first.index && hint !== "trait" &&
    (hint === "id" || hint === "about" || voters < 3) && !isAlike;
}

/** A cell or two of text under a plain heading, or text among ticks. */
function isSpoilt({ table }: Survey, field: Field): boolean {
  const { heading, texts, filled, yeses } = field;
  return isOpen(field) && texts > 0 && heading !== "" && !asksVoter(heading) &&
    !OTHER.test(heading) &&
    (2 * filled < table.rows.length && filled < 3 || yeses > 0 && 4 * yeses > texts);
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
    isSettled || isStamp(first) || NUMBERED_VOTER.test(first) || isDate(fields.at(-1)!.heading) ||
    2 * corner.texts <= rows.length
  ) return;
  const isDoubtful = corner.hint !== "name" &&
    (candidates > rows.length || isDate(first) && /\d/.test(first));
  (isDoubtful ? warn : note)(
    reading,
    publishable`Each row is read as a voter.`,
    {
      text: `Each row${first && `, such as ${quote(first)},`} is read as a voter.`,
      remedies: [{ options: { format: "transposed" }, effect: "if the rows are the candidates" }],
    },
  );
}

/** With a row per approval, most voters have several. A few may as well have answered twice. */
export function warnOfFewRepeats(survey: Survey, choice: Field): void {
  const { table, reading } = survey, [voter] = voterFields(survey, true);
  if (
    choice.hint === "candidate" || voter.hint !== "name" ||
    3 * tallyOf(table, voter).size < 2 * table.rows.length
  ) return;
  const text =
    publishable`A few names have several rows, which count as one ballot with several approvals.`;
  warn(reading, text, {
    text,
    remedies: [
      { options: { repeats: "last" }, effect: "if those voters answered again" },
      { options: { repeats: "all" }, effect: "if each row is a voter" },
    ],
  });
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
    remedies: [{ options: { format: "long" }, effect: "if they belong to the voter above" }],
  });
}

/** An option that does nothing here, or that goes against what is known of the exporter. */
export function warnOfOptions(
  { fields, reading }: Survey,
  layout: PollLayout,
  usual?: PollLayout,
): void {
  const { approve, separator, repeats } = reading.options;
  const has = (...roles: string[]): boolean => fields.some(({ role }) => roles.includes(`${role}`));
  if (usual && usual !== layout && !approve) {
    warn(
      reading,
      publishable`A layout was named, which may misread an export of this kind.`,
      message`An export of this kind is read without ${option("format")}, which may misread it.`,
    );
  }
  if (approve && !has("candidate", "mark")) {
    warnOfUnused(reading, "approve", publishable`, since the ballots name their candidates`);
  }
  if (separator && layout !== "choices") {
    warnOfUnused(reading, "separator", publishable`, since no cell is read as a list`);
  }
  if (repeats && !has("voter")) {
    const text = publishable`No column tells the voters apart, so every ballot counts.`;
    warn(reading, text, { text, advice: message`name one with ${option("voterColumn")}` });
  }
}
