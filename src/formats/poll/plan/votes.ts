// Which columns hold the votes, and how their cells are read.

import type { PollLayout, PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { needsTop, warn } from "../../reading.ts";
import { answersIn } from "../ballots/choices.ts";
import { expectEvenRows } from "../table.ts";
import { chooseContest, type Contest } from "./contests.ts";
import { isOpen, type Survey } from "./fields.ts";
import { planMarks } from "./marks.ts";
import { planSplitting } from "./separators.ts";
import { warnOfFewRepeats } from "./signs.ts";
import { assignLong, isLong } from "./voters.ts";

const RANKED = /\b(first|1st|rank(ed|ing)?|preference)\b/i;

type Votes = Pick<PollPlan, "layout" | "marks" | "otherMarks" | "separator" | "top">;

/** Gives the columns that hold the votes their roles, and says how their cells are read. */
export function planVotes(survey: Survey, isGraded: boolean): Votes {
  const { table, fields, reading, layout } = survey, { top, repeats } = reading.options;
  let named = layout
    ? undefined
    : fields.find((field) => isOpen(field) && field.hint === "candidate");
  let contest: Contest | undefined;
  if (layout !== "long" && !(named && isLong(survey, named))) {
    try {
      contest = chooseContest(survey);
    } catch (error) {
      // A ragged row makes nonsense of the columns, so it is the likelier cause of any doubt.
      expectEvenRows(table);
      throw error;
    }
    const isForm = fields.some(({ hint, heading }) =>
      hint === "about" && /time|zeit/i.test(heading)
    );
    [named] = contest.fields;
    const mayBeLong = !layout && !isForm && !repeats && contest.holds === "lists" &&
      contest.fields.length === 1;
    if (mayBeLong && isLong(survey, named)) {
      contest = undefined;
      warnOfFewRepeats(survey, named);
    }
  }
  if (contest?.holds !== "names") expectEvenRows(table);
  if (!contest) {
    const mark = assignLong(survey, named);
    return { layout: "long", ...(mark && planMarks(survey, [mark])), top };
  }
  for (const field of contest.fields) {
    field.role = contest.holds === "marks" ? "candidate" : "choices";
  }
  if (isGraded && top === undefined) throw needsTop(layout!);
  if (isGraded) return { layout: layout as PollLayout, top };
  if (contest.holds === "marks") {
    return { layout: "matrix", ...planMarks(survey, contest.fields), top };
  }
  return planChoices(survey, contest);
}

function planChoices({ table, reading, exporter }: Survey, { fields, holds }: Contest): Votes {
  const { top, separator } = reading.options, [first, second] = fields;
  if (holds === "names" && !separator) {
    const isRanked = (second.heading === "" ? /^rank/i : RANKED).test(first.heading);
    if (isRanked && top === undefined) throw needsTop("rankings");
    return { layout: "choices", ...(isRanked && { top }) };
  }
  const { lists } = answersIn(table, fields),
    splitting = planSplitting(lists, reading, { joiner: exporter?.joiner });
  // Microsoft Forms exports a ranking just as it does ticks, but every cell lists every option.
  const split = lists.split(splitting), size = split[0]?.length;
  const areComplete = split.length > 1 && size > 1 &&
    split.every(({ length }) => length === size) && new Set(split.flat()).size === size;
  if (areComplete && top === undefined) {
    const text = publishable`Every answer lists every option: it may be a ranking.`;
    warn(reading, text, {
      text,
      remedies: [{ options: { top: 1 }, effect: "to approve only each voter's first" }],
    });
  }
  return {
    layout: "choices",
    ...splitting,
    ...((areComplete || separator?.trim() === ">") && { top }),
  };
}
