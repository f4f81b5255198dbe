// Signs that a column which is left out should count: as weights, as votes, or as the voters' ids.

import { quote } from "../../../election/errors.ts";
import { message, option, type Wording } from "../../../election/message.ts";
import { type Publishable, publishable } from "../../../election/publishable.ts";
import { andMore, listed } from "../../../election/words.ts";
import type { ReadingRemedy } from "../../doubt.ts";
import { counted } from "../../reading.ts";
import {
  type Draft,
  type Field,
  isAllMarks,
  isAmountOfVoters,
  listsIn,
  mayHoldVotes,
  styleOf,
} from "../plan/draft.ts";
import { toCount } from "../plan/groups.ts";
import { hasRepeatedIds, holdsVoterIds, mayBeIds, toUseNumbers } from "../plan/ids.ts";
import { wordsFor } from "../plan/naming.ts";
import { type Column, labelOf, type Table } from "../table.ts";
import { GRADE_WORDS, WEIGHT_WORDS } from "../words/figures.ts";
import { fold } from "../words/folding.ts";
import { asksVoter, OTHER } from "../words/headings.ts";
import { numbersIn } from "../words/ranks.ts";
import type { PlannedTable } from "./columns.ts";
import { columnFinding, type Finding } from "./finding.ts";

const MOST_WARNINGS = 5;
/** The columns that are left out by inference, or because another was chosen. */
function leftOutOf({ fields, reading, plan }: PlannedTable): Field[] {
  const unwanted = new Set(reading.record.ignoreColumns);
  return fields.filter((field) =>
    (field.role ?? "ignored") === "ignored" && field.origin !== "exporter" &&
    !unwanted.has(field.index + 1) && field.index + 1 !== plan.costColumn &&
    !isAmountOfVoters(field)
  );
}

export function couldCount(draft: PlannedTable): Finding[] {
  const { fields, plan } = draft, findings: Finding[] = [];
  const firstByRole = new Map(fields.toReversed().map((field) => [field.role, field]));
  const first = firstByRole.get("candidate"), leftOut = new Set(leftOutOf(draft));
  const lacksMarks = plan.layout === "long" && !firstByRole.has("mark");
  fields.forEach((field, at) => {
    if (!leftOut.has(field) || findings.length === MOST_WARNINGS) return;
    const say = (rest: Publishable, advice?: Wording, remedies?: ReadingRemedy[]): void =>
      void findings.push(columnFinding(field, rest, { advice, remedies }));
    const isBesideCandidates = [fields[at - 1], fields[at + 1]]
      .some((other) => other?.role === "candidate" && !other.question);
    if (!firstByRole.has("weight") && mayBeWeights(draft, at)) {
      const remedies = toUseNumbers(draft, [field]);
      const advice = message`if so, mend its cells and name it with ${option("weightColumn")}`;
      say(
        publishable`is left out, though its numbers could be weights.`,
        remedies.length > 0 ? undefined : advice,
        draft.isTransposed ? [] : remedies,
      );
    } else if (lacksMarks && !field.purpose && isAllMarks(field)) {
      say(publishable`holds marks, but is left out, so every row is an approval.`);
    } else if (first && !first.isChosen && isMarkedLikeCandidate(draft, field, first)) {
      say(
        publishable`holds marks, but is left out for its heading.`,
        "if it is a candidate, put an apostrophe before the heading",
      );
    } else if (mayOpenSeries(draft, at)) {
      say(
        publishable`is left out, though it names the same options as the columns after it.`,
        "if it is the first choice, head it as they are",
      );
    } else if (isBesideCandidates && mayBeSpoilt(draft, field)) {
      say(
        publishable`is left out for its text, but stands beside the candidates.`,
        "if it is one, correct its cells",
      );
    }
  });
  return findings;
}

/** The counted column was preferred for its commas, but they may be within its answers. */
export function rivalQuestion(draft: PlannedTable): Finding | undefined {
  const { fields, plan, reading: { paper, options } } = draft;
  const votes = fields.find(({ role }) => role === "choices");
  if (plan.separator !== "," || options.separator || paper || !votes || votes.isChosen) return;
  if (listsIn(draft, votes).combines) return;
  const rival = leftOutOf(draft).find((field) =>
    mayHoldVotes(field) && !field.holdsMarks && field.profile.sample.size > 1 &&
    listsIn(draft, field).recurs
  );
  return rival && columnFinding(rival, publishable`is left out, but could be the question.`, {
    remedies: toCount(draft, [{ fields: [rival] }]),
  });
}

/**
 * The left-out columns that could tell the voters apart, whatever their headings. Once all rows
 * have been seen, a repeat in one of them is a warning.
 */
export function possibleIdsIn(draft: PlannedTable): Field[] {
  const { voterColumn, repeats } = draft.reading.options;
  if (
    voterColumn !== undefined || repeats === "all" || draft.isTransposed ||
    draft.plan.layout === "long"
  ) return [];
  const { grid } = draft.table;
  const mayRepeat = ({ profile, filled }: Field): boolean =>
    grid.rows < grid.totalRows ||
    new Set(profile.values.map((text) => text.toLowerCase())).size < filled;
  return leftOutOf(draft).filter((field) => mayRepeat(field) && mayBeIds(draft, field)).slice(
    0,
    MOST_WARNINGS,
  );
}

export interface RepeatedValues {
  readonly table: Table;
  readonly column: Column;
  /** Each value that stands in several rows, with its first few lines. */
  readonly repeats: readonly { readonly name: string; readonly lines: readonly number[] }[];
}

export function repeatedIds({ table, column, repeats }: RepeatedValues): Finding | undefined {
  // In the rest of a large file, the column may turn out to hold anything but ids.
  if (repeats.length === 0 || repeats.length > Math.max(1, table.grid.totalRows / 4)) return;
  const shown = repeats.slice(0, MOST_WARNINGS)
    .map(({ name, lines }) => `${quote(name)} on lines ${listed(lines, Infinity, "and")}`);
  const [voterColumn] = wordsFor(table.columns, [column]);
  const outcome = publishable`so a voter may have answered again. Every answer counts.`;
  const where = shown.join("; ") + andMore(repeats.length - shown.length);
  return {
    text: `The cells under ${labelOf(column)} all differ, except ${where}, ${outcome}`,
    published: publishable`The cells of column ${column.index + 1} all differ, except ${
      counted(repeats.length, "value")
    }, ${outcome}`,
    line: repeats[0].lines[1],
    option: "repeats",
    remedies: (["last", "first"] as const).map((repeats) => ({
      options: { voterColumn, repeats },
      effect: `to count only each voter's ${repeats}`,
    })),
  };
}

function mayBeWeights(draft: Draft, at: number): boolean {
  const { table, fields } = draft, field = fields[at];
  const { heading, purpose, question, numbers, marks, yeses, profile } = field;
  if (numbers === 0 || 10 * (numbers + marks) < 9 * table.rows.length || question !== undefined) {
    return false;
  }
  if (WEIGHT_WORDS.test(fold(heading))) return true;
  // Three columns of numbers in a row are grades.
  const near = fields.slice(Math.max(0, at - 2), at + 3);
  const areGrades = GRADE_WORDS.test(heading) ||
    near.filter((other) => !other.purpose && other.numbers > 0).length > 2;
  const areCodes = holdsVoterIds(draft, field) || hasRepeatedIds(draft, field);
  return !purpose && heading !== "" && !asksVoter(heading) && !areGrades && !areCodes &&
    numbers + yeses === table.rows.length && profile.sample.size > 1;
}

/** An id or a precinct of 0 and 1 stands to the left, and is not marked as the candidates are. */
function isMarkedLikeCandidate({ table }: Draft, field: Field, first: Field): boolean {
  const { purpose, index, yeses } = field, voters = table.rows.length;
  if (!purpose || !isAllMarks(field)) return false;
  if (index > first.index || purpose === "attribute") return true;
  if (purpose === "metadata") return yeses < voters && styleOf(field) === styleOf(first);
  return purpose !== "id" && voters > 2;
}

/** "Favourite" may stand before "Second choice" and "Third choice". */
function mayOpenSeries({ fields }: Draft, at: number): boolean {
  const field = fields[at], next = fields[at + 1];
  return next?.role === "choices" && !next.isChosen && numbersIn(next.heading).includes(2) &&
    field.profile.sampleValues.some((text) => next.profile.sample.has(text)) && !field.purpose;
}

/** A cell or two of text under a plain heading, or text among ticks. */
function mayBeSpoilt({ table }: Draft, field: Field): boolean {
  const { heading, texts, filled, yeses } = field;
  return mayHoldVotes(field) && texts > 0 && heading !== "" && !asksVoter(heading) &&
    !OTHER.test(heading) &&
    (2 * filled < table.rows.length && filled < 3 || yeses > 0 && 4 * yeses > texts);
}
