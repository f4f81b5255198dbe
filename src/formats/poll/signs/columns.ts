// Signs that a column which is counted should not be. Such a column could win a seat.

import type { PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { listed, quotedList } from "../../../election/words.ts";
import { NO_VALUE, range } from "../cells/grid.ts";
import {
  type Draft,
  type Field,
  isAmountOfVoters,
  isListed,
  mayHoldVotes,
  styleOf,
  toLeaveOut,
} from "../plan/draft.ts";
import { familiesOf, groupsBy, nameOf, questionNumbers, toCount } from "../plan/groups.ts";
import { toUseNumbers } from "../plan/ids.ts";
import { wordsFor } from "../plan/naming.ts";
import { labelOf, marksUnder } from "../table.ts";
import { errorValueReason, isErrorValue } from "../words/error_values.ts";
import { asksVoter } from "../words/headings.ts";
import { isMark, kindOf } from "../words/marks.ts";
import { columnFinding, type Finding, publicFinding } from "./finding.ts";

export interface CandidateColumns extends Draft {
  readonly candidates: Field[];
  /** Whether neither the caller nor a question above them said that they belong together. */
  readonly areInferred: boolean;
}

/** A table whose columns all have their roles. */
export interface PlannedTable extends Draft {
  readonly plan: PollPlan;
}

/** Such a cell has no meaning, whatever the plan, unless it is known to play no part. */
export function unsavedFormula({ table, fields }: Draft): Finding | undefined {
  const { grid, rows, start, end } = table;
  if (!grid.lacksValues) return;
  const counted = fields.filter((field) =>
    field.role !== "ignored" && (mayHoldVotes(field) || isAmountOfVoters(field))
  );
  for (const row of [...range(start, end), ...rows]) {
    const field = counted.find(({ index }) => grid.cell(row, index) === NO_VALUE);
    if (!field) continue;
    return {
      text: `the formula in column ${field.index + 1} has no saved value`,
      line: grid.line(row),
      advice: "open the workbook in a spreadsheet, and save it again",
    };
  }
}

export function errorValueAsHeading({ table, candidates }: CandidateColumns): Finding | undefined {
  const spoilt = candidates.find(({ name }) => isErrorValue(name));
  return spoilt && {
    text: errorValueReason(spoilt.name),
    line: table.grid.line(table.start, spoilt.index),
    advice: "correct the cell",
  };
}

export function unlistedColumn(draft: CandidateColumns): Finding | undefined {
  const { table: { grid, start, end }, candidates, reading: { paper } } = draft;
  const unlisted = candidates.filter((field) => field.heading !== "" && !isListed(draft, field));
  if (!paper || unlisted.length === 0) return;
  const mayLeaveOut = unlisted.length < candidates.length && !draft.isTransposed;
  return {
    text: paper.unknown(unlisted[0].name),
    line: grid.line(Math.max(start, end - 1), unlisted[0].index),
    remedies: mayLeaveOut
      ? [
        toLeaveOut(
          draft,
          unlisted,
          `to leave out ${quotedList(unlisted.map(({ name }) => name), 3)}`,
        ),
      ]
      : [],
  };
}

/** A question of yes or no beside the candidates, such as "Are you a member?", would win. */
export function oddColumnOut(draft: CandidateColumns): Finding | undefined {
  const { candidates, areInferred, reading } = draft;
  const marked = candidates.filter(({ yeses, marks, filled }) => yeses > 0 || marks < filled);
  if (!areInferred || reading.paper || marked.length < 3) return;
  let odd = marked.filter(({ heading, name }) => heading === name && asksVoter(heading));
  if (marked.filter(({ repeatsName }) => repeatsName).length > 1) {
    odd = marked.filter(({ repeatsName, name }) => !repeatsName && !isMark(kindOf(name)));
  } else if (odd.length > marked.length - 2) odd = [];
  for (const edge of [marked[0], marked.at(-1)!]) {
    const others = marked.filter((field) => field !== edge);
    const usual = styleOf(others[0]), own = styleOf(edge);
    const differs = own && usual && own !== usual && others.every((f) => styleOf(f) === usual);
    // "District" or "Sex" may be coded as 0 and 1.
    const isCoded = edge.purpose === "attribute" && own === "digits";
    if (odd.length === 0 && (differs || isCoded)) odd = [edge];
  }
  if (odd.length === 0) return;
  const them = odd.length > 1 ? "them" : "it";
  const more = odd.length > 1 ? ` and ${odd.length - 1} more like it` : "";
  const options = draft.layout
    ? { column: wordsFor(draft.fields, candidates) }
    : { format: "matrix" };
  return {
    text: `${labelOf(odd[0])}${more} may not be a candidate`,
    remedies: [
      ...toUseNumbers(draft, odd),
      toLeaveOut(draft, odd, `to leave ${them} out`),
      { options, effect: `to count ${them}` },
    ],
  };
}

/** "Lunch: Soup", "Lunch: Stew", "Dinner: Soup" and "Dinner: Stew" may be two questions. */
export function headingsInFamilies(draft: CandidateColumns): Finding | undefined {
  const families = draft.areInferred && !draft.reading.paper ? familiesOf(draft.candidates) : [];
  if (families.length === 0) return;
  return publicFinding(
    publishable`The headings fall into ${families.length} groups that end alike, but all count as candidates.`,
    { remedies: toCount(draft, families) },
  );
}

/** A cast vote record may put a code such as "Style", the same on every ballot, before its contest. */
export function codeBeforeContest(draft: CandidateColumns): Finding[] {
  const { table, candidates, areInferred, reading } = draft;
  const contestOf = ({ heading }: Field): string | undefined => /^.+?(:| - )/.exec(heading)?.[0];
  const contest = contestOf(candidates.at(-1)!);
  const first = candidates.findIndex((field) => contestOf(field) === contest);
  if (!areInferred || reading.paper || !contest || candidates.length - first < 2) return [];
  return candidates.slice(0, first).filter(({ yeses }) => yeses === table.rows.length).slice(0, 5)
    .map((code) =>
      columnFinding(code, publishable`counts as a candidate, whom every voter approves.`, {
        remedies: [toLeaveOut(draft, [code], "if it is about the ballots")],
      })
    );
}

/** The caller chose columns of several questions, perhaps meaning to switch from one to another. */
export function pooledQuestions(draft: PlannedTable): Finding | undefined {
  const chosen = draft.fields.filter(({ isChosen }) => isChosen);
  if (chosen.length < 2 || draft.plan.layout === "long") return;
  const numbers = questionNumbers(draft.table.columns);
  const questions = groupsBy(chosen, ({ index }) => `${numbers.get(index)}`)
    .map(({ fields }) => ({ fields, title: fields[0].question }));
  // Plain columns of marks are candidates, wherever they stand.
  const areQuestions = questions.length > 1 &&
    (draft.plan.layout === "choices" || questions.every(({ title }) => title !== undefined));
  if (!areQuestions) return;
  const rest = publishable`are pooled, as if they were one question.`;
  return {
    text: `The answers under ${
      listed(questions.map((each) => nameOf(each, questions)), 8, "and")
    } ${rest}`,
    published: publishable`The answers to ${questions.length} questions ${rest}`,
    remedies: toCount(draft, questions),
  };
}

/** Where every other cell means no, so does one whose formula has failed. */
export function errorValuesAsNo(
  { table: { grid, rows }, fields, plan }: PlannedTable,
): Finding | undefined {
  const spoilt = plan.otherMarks &&
    fields.find(({ role, texts, profile }) =>
      (role === "candidate" || role === "mark") && texts > 0 && profile.values.some(isErrorValue)
    );
  if (!spoilt) return;
  const line = grid.line(
    rows.find((row) => isErrorValue(grid.cell(row, spoilt.index)))!,
    spoilt.index,
  );
  return publicFinding(
    publishable`Line ${line} has a spreadsheet's error value, which counts as no.`,
  );
}

/** Once every other cell means no, a column of ages or towns would pass for a candidate's. */
export function unlikeOtherCandidates(draft: PlannedTable): Finding[] {
  const { table, plan, isTransposed, reading } = draft;
  const candidates = draft.fields.filter(({ role }) => role === "candidate");
  const isGuess = candidates.length > 2 && !candidates[0].isChosen && !reading.paper;
  if (!plan.otherMarks || !isGuess || isTransposed) return [];
  const inAll = marksUnder(table, candidates);
  return [candidates[0], candidates.at(-1)!].filter(({ marks, filled, profile }) => {
    let own = 0;
    for (const [text, uses] of profile.uses) if (inAll.get(text) === uses) own += uses;
    return marks < filled && 3 * own >= 2 * filled;
  }).map((edge) =>
    columnFinding(
      edge,
      publishable`counts as a candidate, though its cells are unlike the others'.`,
      {
        remedies: [toLeaveOut(draft, [edge], "if it is about the voters")],
      },
    )
  );
}
