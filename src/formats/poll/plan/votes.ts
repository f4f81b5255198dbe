// Which columns hold the votes, and how their cells are read.

import { message, option } from "../../../election/message.ts";
import type { PollLayout, PollPlan } from "../../../election/plan.ts";
import { Unsettled } from "../../doubt.ts";
import { topOfRanks } from "../../ranks.ts";
import { needsTop, type Reading } from "../../reading.ts";
import { areComplete, Lists } from "../lists/lists.ts";
import { expectEvenRows, labelOf } from "../table.ts";
import { namesRank, NO_VALID_VOTE } from "../words/ranks.ts";
import { type Draft, type Field, mayHoldVotes } from "./draft.ts";
import { planMarks } from "./marks.ts";
import { planSplitting } from "./splitting.ts";
import { chooseVoteColumns, type VoteColumns } from "./vote_columns.ts";
import { assignLong, hasIdAndName, isLong } from "./voters.ts";

type Votes = Pick<PollPlan, "layout" | "marks" | "otherMarks" | "separator" | "top">;

/** Gives the columns that hold the votes their roles, and says how their cells are read. */
export function planVotes(draft: Draft, isGraded: boolean): Votes {
  const mayBeLong = !draft.layout && !draft.reading.options.column && hasIdAndName(draft);
  try {
    return votesOf(draft, isGraded);
  } catch (error) {
    if (!mayBeLong || !(error instanceof Unsettled) || draft.fields[0].role === "voter") {
      throw error;
    }
    // Any other question would have the voters' names or the candidates' numbers count as votes.
    const [id, name] = draft.fields.map(labelOf);
    throw new Unsettled({
      text: `${id} and ${name} seem to name a voter, who has several rows`,
      remedies: [{
        options: { format: "long" },
        effect: "if each row is one voter's answer on one candidate",
      }],
      advice: message`name the votes with ${option("column")}`,
    });
  }
}

function votesOf(draft: Draft, isGraded: boolean): Votes {
  const { table, fields, reading, layout } = draft, { top, repeats } = reading.options;
  let named = layout
    ? undefined
    : fields.find((field) => mayHoldVotes(field) && field.purpose === "candidate");
  let votes: VoteColumns | undefined;
  if (layout !== "long" && !(named && isLong(draft, named))) {
    try {
      votes = chooseVoteColumns(draft);
    } catch (error) {
      // A ragged row makes nonsense of the columns, so it is the likelier cause of any doubt.
      expectEvenRows(table);
      throw error;
    }
    const isForm = fields.some(({ purpose, heading }) =>
      purpose === "metadata" && /time|zeit/i.test(heading)
    );
    [named] = votes.fields;
    const mayBeLong = !layout && !isForm && !repeats && votes.holds === "lists" &&
      votes.fields.length === 1;
    if (mayBeLong && isLong(draft, named)) votes = undefined;
  }
  if (votes?.holds !== "names") expectEvenRows(table);
  if (!votes) {
    const mark = assignLong(draft, named);
    return { layout: "long", ...(mark && planMarks(draft, [mark])), top };
  }
  for (const field of votes.fields) {
    field.role = votes.holds === "marks" ? "candidate" : "choices";
  }
  if (isGraded) return { layout: layout as PollLayout, top: ranksToApprove(reading, layout!) };
  if (votes.holds === "marks") {
    return { layout: "matrix", ...planMarks(draft, votes.fields), top };
  }
  return planChoices(draft, votes);
}

/** How many ranks or grades approve. The caller must say, unless the count goes by points. */
function ranksToApprove(reading: Reading, what: string): number | "all" {
  const top = topOfRanks(reading);
  if (top === undefined) throw needsTop(what);
  return top === Infinity ? "all" : top;
}

/** Whether a series of columns is a ranking. "Choice 1" is one only if the caller or a cell says so. */
function isRanking({ reading, exporter }: Draft, fields: Field[]): boolean {
  const [first, second] = fields;
  if (second.heading === "") return /^rank/i.test(first.heading);
  // An exporter that knows its layout says itself whether its choices are ranked.
  return namesRank(first.heading) || !exporter?.settle && (reading.top !== undefined ||
        fields.some(({ profile }) => profile.values.some((text) => NO_VALID_VOTE.test(text))));
}

function planChoices(draft: Draft, { fields, holds }: VoteColumns): Votes {
  const { reading, exporter } = draft, { top, separator } = reading.options;
  if (holds === "names" && !separator) {
    const isRanked = isRanking(draft, fields);
    return { layout: "choices", ...(isRanked && { top: ranksToApprove(reading, "rankings") }) };
  }
  const lists = new Lists([...new Set(fields.flatMap(({ profile }) => profile.values))]);
  const splitting = planSplitting({ lists, reading, joiner: exporter?.joiner });
  const isRanked = separator?.trim() === ">" ||
    top !== undefined && areComplete(lists.split(splitting));
  return { layout: "choices", ...splitting, ...(isRanked && { top }) };
}
