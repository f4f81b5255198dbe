// Which columns hold the votes. The columns are put in groups that could each be one question, and
// one group must stand out. Where two are as likely, the caller chooses.

import { InputError } from "../../../election/errors.ts";
import { message, option } from "../../../election/message.ts";
import { andMore } from "../../../election/words.ts";
import { Unsettled } from "../../doubt.ts";
import { checkSigns } from "../signs/signs.ts";
import { labelOf } from "../table.ts";
import { asksVoter, OTHER } from "../words/headings.ts";
import { isNumberedChoice } from "../words/ranks.ts";
import { candidatesIn, findOwnMarks } from "./candidates.ts";
import {
  type Draft,
  type Field,
  holdsListedNames,
  isListed,
  listsIn,
  mayHoldVotes,
} from "./draft.ts";
import {
  familiesOf,
  type Group,
  groupsBy,
  nameOf,
  seriesIn,
  stem,
  toCount,
  withoutWriteIns,
} from "./groups.ts";
import { holdsVoterIds } from "./ids.ts";

/** How likely a group is to be the question that was voted on, from the least. */
enum Plausibility {
  /** Text that does not come again: names or comments, unless there is nothing else. */
  Text,
  TextUnderQuestion,
  /** A question with one answer from each voter. */
  OneAnswer,
  /** Each voter may approve several. */
  SeveralAnswers,
}

export interface VoteColumns extends Group {
  /** Marks under each candidate, a list of names in a cell, or a name in each of several cells. */
  readonly holds: "marks" | "lists" | "names";
  readonly plausibility: Plausibility;
}

export function chooseVoteColumns(draft: Draft): VoteColumns {
  const open = possibleVotes(draft), { isChosen } = open[0];
  const votes = isChosen ? chosenColumns(draft, open) : likeliestColumns(draft, open);
  if (votes.holds !== "marks") return votes;
  const candidates = withoutWriteIns(votes.fields);
  const areInferred = !isChosen && draft.layout !== "matrix" && votes.title === undefined &&
    votes.plausibility > Plausibility.Text;
  checkSigns("candidateColumns", { ...draft, candidates, areInferred });
  return { ...votes, fields: candidates };
}

function likeliestColumns(draft: Draft, open: Field[]): VoteColumns {
  const { table, fields, layout } = draft;
  let groups = groupsIn(draft, open);
  const hasSeveral = groups.some(({ plausibility }) =>
    plausibility === Plausibility.SeveralAnswers
  );
  if (!hasSeveral && !layout?.startsWith("choices")) {
    findOwnMarks(table, open);
    groups = groupsIn(draft, open);
  }
  if (isLayoutOfMarks(layout)) groups = groups.filter(({ holds }) => holds === "marks");
  groups = groupsOnPaper(draft, open, groups) ?? groups;
  const best = groups.reduce((most, { plausibility }) => Math.max(most, plausibility), 0);
  const rivals = groups.filter(({ plausibility }) => plausibility === best);
  const blank = open.filter(({ filled }) => filled === 0);
  // Blank columns beside a column of different names are candidates whom nobody approves.
  const onlyNames = rivals.length === 1 && best < Plausibility.OneAnswer &&
    rivals[0].fields[0] === fields[0];
  if (rivals.length === 0 || onlyNames && blank.length > 1) {
    if (blank.length === 0) throw new InputError("found no column of marks, such as 1 and 0 or x");
    if (blank.length === 1 && asksVoter(blank[0].heading.split("\n")[0])) {
      throw new InputError(`nobody has answered ${labelOf(blank[0])}, so there are no candidates`);
    }
    return { fields: blank, holds: "marks", plausibility: Plausibility.Text };
  }
  if (rivals.length > 1) throw whichColumns(draft, rivals);
  const [votes] = rivals, [first] = votes.fields;
  // "Are you a member?" alone makes no election, so any other column is as likely.
  const isYesOrNo = votes.holds === "marks" && votes.fields.length === 1 &&
    asksVoter(first.heading);
  if (isYesOrNo && groups.length > 1) throw whichColumns(draft, groups);
  // If "York, UK" is one answer, a question that each voter answered once is as likely.
  const asLikely = groups.filter((group) =>
    group === votes || group.holds === "lists" && group.plausibility === Plausibility.OneAnswer
  );
  if (votes.holds === "lists" && asLikely.length > 1 && listsIn(draft, first).mayBeSingle) {
    throw whichColumns(draft, asLikely);
  }
  return votes;
}

function isLayoutOfMarks(layout: string | undefined): boolean {
  return layout === "matrix" || layout === "scores" || layout === "ranks";
}

/** The groups whose headings or cells name the options that the organiser listed, if any do. */
function groupsOnPaper(
  draft: Draft,
  open: Field[],
  groups: VoteColumns[],
): VoteColumns[] | undefined {
  if (!draft.reading.paper) return undefined;
  const matching = groups.filter(({ holds, fields }) =>
    fields.some((field) =>
      holds === "marks" ? isListed(draft, field) : holdsListedNames(draft, field)
    )
  );
  const runs = matching.filter(({ holds, title }) => holds === "marks" && title === undefined);
  if (runs.length === 0) return matching.length > 0 ? matching : undefined;
  // A listed option is counted wherever its column stands, and whatever its cells hold.
  const inRuns = new Set(runs.flatMap(({ fields }) => fields));
  const fields = open.filter((field) =>
    inRuns.has(field) || field.question === undefined && isListed(draft, field)
  );
  return [
    { fields, holds: "marks", plausibility: Plausibility.SeveralAnswers },
    ...matching.filter((group) => !runs.includes(group)),
  ];
}

function possibleVotes(draft: Draft): Field[] {
  const { fields } = draft,
    attributes = fields.filter((f) => f.purpose === "attribute" && !f.role && f.filled > 0);
  if (!fields.some(({ isChosen }) => isChosen)) {
    // A heading such as "City" or "Date" usually describes the voter. It is the question if voters
    // tick several answers under it, or if no other column could be.
    const open = fields.filter(mayHoldVotes), isAlone = open.every(({ filled }) => filled === 0);
    for (const attribute of attributes) {
      const { combines, listsSeveral } = listsIn(draft, attribute);
      if (
        combines || holdsListedNames(draft, attribute) || open.length === 0 ||
        isAlone && listsSeveral
      ) attribute.purpose = undefined;
    }
  }
  const open = fields.filter(mayHoldVotes);
  if (open.length > 0) return open;
  const counts = fields.filter(({ role, filled, purpose }) =>
    !role && filled > 0 && purpose === "count"
  );
  const remedies = toCount(draft, counts.map((field) => ({ fields: [field] })));
  const advice = message`name it with ${option("column")}`;
  throw new Unsettled({ text: "found no column of votes", option: "column", remedies, advice });
}

/** Whether the column's marks and numbers are a candidate's, and not the numbers of candidates. */
function isMarked(draft: Draft, field: Field, isAlone: boolean): boolean {
  if (!field.holdsMarks || draft.layout?.startsWith("choices")) return false;
  if (field.marks === field.filled || draft.exporter?.mark || draft.layout) return true;
  if (draft.reading.options.approve) return true;
  if (isNumberedChoice(field.heading) || isAlone && field.numbers > 0) {
    return false;
  }
  return field.texts === 0 || !listsIn(draft, field).listsSeveral;
}

function chosenColumns(draft: Draft, open: Field[]): VoteColumns {
  const plausibility = Plausibility.SeveralAnswers, { layout, table } = draft;
  const isSeries = seriesIn(draft, open)[0]?.length === open.length;
  if (!layout?.startsWith("choices") && !isSeries && open.length > 1) {
    findOwnMarks(
      table,
      open.filter((field) => field.holdsMarks || !listsIn(draft, field).combines),
    );
  }
  const areMarks = isLayoutOfMarks(layout) ||
    open.some((field) => isMarked(draft, field, open.length === 1)) ||
    open.every(({ filled }) => !filled);
  if (areMarks) return { fields: open, holds: "marks", plausibility };
  return {
    fields: open,
    holds: isSeries ? "names" : "lists",
    plausibility,
  };
}

function groupsIn(draft: Draft, open: Field[]): VoteColumns[] {
  const marked = new Set(
    open.filter((f) => isMarked(draft, f, open.length === 1) && !holdsVoterIds(draft, f)),
  );
  const untaken = (groups: VoteColumns[]): Field[] => {
    const taken = new Set(groups.flatMap(({ fields }) => fields));
    return open.filter((field) => !taken.has(field));
  };
  const grids = gridsIn(draft, open, marked), rest = untaken(grids);
  const loose = rest.filter((field) => marked.has(field));
  // If "Candidate 2" holds marks, then a blank "Candidate 3" is a candidate too, and not a choice.
  const stems = new Set(loose.filter(({ heading }) => heading !== "").map(stem));
  const series = seriesIn(
    draft,
    rest.filter((field) => !marked.has(field) && !stems.has(stem(field))),
  )
    .map((fields): VoteColumns => ({
      fields,
      holds: "names",
      plausibility: Plausibility.SeveralAnswers,
    }));
  const areSideQuestions = loose.length === 1 ||
    grids.length > 0 && !loose.some(({ repeatsName }) => repeatsName);
  const runs = runsOfMarks(draft, marked, [...grids, ...series], areSideQuestions);
  const groups = [...grids, ...series, ...runs];
  for (const field of untaken(loose.length === 1 ? [...grids, ...series] : groups)) {
    if (field.filled === 0 || marked.has(field)) continue;
    const { listsSeveral, recurs } = listsIn(draft, field);
    const asText = /[?？]$/.test(field.heading)
      ? Plausibility.TextUnderQuestion
      : Plausibility.Text;
    const plausibility = listsSeveral
      ? Plausibility.SeveralAnswers
      : recurs
      ? Plausibility.OneAnswer
      : asText;
    groups.push({ fields: [field], holds: "lists", plausibility });
  }
  return groups.sort((a, b) => a.fields[0].index - b.fields[0].index);
}

/** Questions with a column for each candidate. "Smith [Green]" and "Jones [Red]" are mere names. */
function gridsIn(draft: Draft, open: Field[], marked: Set<Field>): VoteColumns[] {
  const grids = groupsBy(open, ({ question }) => question).filter(({ fields }) =>
    (fields.length > 1 || fields[0].origin === "exporter") &&
    (fields.some((field) => marked.has(field)) || fields.every(({ filled }) => filled === 0))
  ).map((group): VoteColumns => ({
    ...group,
    holds: "marks",
    plausibility: Plausibility.SeveralAnswers,
  }));
  // Outside a form's export, "Park [north]" and "Park [south]" may stand beside "Pool".
  const isForm = draft.exporter || /^(metadata|id)$/.test(`${draft.fields[0].purpose}`) ||
    grids.some(({ title }) => /[?？:]$/.test(title!));
  const titles = new Set(grids.map(({ title }) => title));
  const rival = [...marked].find(({ question, heading }) =>
    !titles.has(question) && !asksVoter(heading)
  );
  if (grids.length === 0 || isForm || !rival) return grids;
  if (draft.layout === "matrix") return [];
  throw new Unsettled({
    text: `${labelOf(rival)} may be a candidate beside ${labelOf(grids[0].fields[0])}`,
    remedies: [{ options: { format: "matrix" }, effect: "if it is" }, ...toCount(draft, grids)],
  });
}

/** The other columns of marks. A question that stands between them divides them. */
function runsOfMarks(
  draft: Draft,
  marked: Set<Field>,
  others: VoteColumns[],
  areSideQuestions: boolean,
): VoteColumns[] {
  const taken = new Set(others.flatMap(({ fields }) => fields)), sections: Field[][] = [[]];
  for (const field of draft.fields) {
    const isQuestion = mayHoldVotes(field) && !marked.has(field) && field.filled > 0 &&
      (asksVoter(field.heading) || OTHER.test(field.heading) || listsIn(draft, field).listsSeveral);
    if (taken.has(field) || isQuestion) sections.push([]);
    else sections.at(-1)!.push(field);
  }
  return sections.flatMap((section) => {
    const own = section.filter((field) => marked.has(field));
    if (own.length === 0) return [];
    const fields = candidatesIn(draft.table, section, own), families = familiesOf(fields);
    const named = own.filter(({ heading }) => !/[?？]$/.test(heading));
    const plausibility = areSideQuestions || named.length < Math.min(2, own.length)
      ? Plausibility.OneAnswer
      : Plausibility.SeveralAnswers;
    // "Approval of Soup" beside "Grade of Soup" is two questions, if one has more than marks.
    const areApart = families.length > 0 && fields.some(({ marks, filled }) => marks < filled);
    return (areApart ? families : [{ fields }]).map((group) => ({
      ...group,
      holds: "marks",
      plausibility,
    }));
  });
}

function whichColumns(draft: Draft, rivals: VoteColumns[]): Unsettled {
  const remedies = toCount(draft, rivals),
    names = rivals.slice(0, 8).map((each) => nameOf(each, rivals)).join(", ");
  const areSingle = rivals.every(({ plausibility }) => plausibility < Plausibility.SeveralAnswers);
  if (areSingle && draft.fields.length === 2) {
    remedies.unshift({
      options: { format: "long" },
      effect: "if each row is a voter and one approval",
    });
  }
  return new Unsettled({
    text: `the votes could be under any of ${names}${andMore(rivals.length - 8)}`,
    option: "column",
    remedies,
    advice: rivals.length > 4 ? message`name another with ${option("column")}` : undefined,
  });
}
