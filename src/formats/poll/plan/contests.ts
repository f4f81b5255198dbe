// A contest is a set of columns that could hold the votes. Every open column is weighed, and one
// contest must stand out: where two are as likely, the caller chooses.

import { InputError, quote } from "../../../election/errors.ts";
import { message, option } from "../../../election/message.ts";
import { publishable } from "../../../election/publishable.ts";
import { type ReadingRemedy, Unsettled } from "../../doubt.ts";
import { warn } from "../../reading.ts";
import { labelOf } from "../table.ts";
import { asksVoter, OTHER } from "../words/headings.ts";
import { candidatesIn, findOwnMarks, identifies, refuseOddOnesOut } from "./candidates.ts";
import { type Field, isOpen, type Survey } from "./fields.ts";
import { familiesOf, type Group, groupsBy, seriesIn, stem, withoutWriteIns } from "./groups.ts";
import { wordsFor } from "./naming.ts";
import { likenessOf } from "./separators.ts";

enum Strength {
  /** Text that does not come again: names or comments, unless there is nothing else. */
  Text,
  AskedText,
  /** A question with one answer from each voter. */
  Single,
  /** Each voter may approve several. */
  Several,
}

export interface Contest extends Group {
  /** Marks under each candidate, a list of names in a cell, or a name in each of several cells. */
  readonly holds: "marks" | "lists" | "names";
  readonly strength: Strength;
}

const MOST_REMEDIES = 80;

export function chooseContest(survey: Survey): Contest {
  const { table, fields, layout } = survey, open = openFields(survey);
  if (open[0].isChosen) return chosenContest(survey, open);
  let contests = contestsIn(survey, open);
  if (
    !contests.some(({ strength }) => strength === Strength.Several) &&
    !layout?.startsWith("choices")
  ) {
    findOwnMarks(table, open);
    contests = contestsIn(survey, open);
  }
  if (/^(matrix|scores|ranks)$/.test(`${layout}`)) {
    contests = contests.filter(({ holds }) => holds === "marks");
  }
  const strongest = contests.reduce((most, { strength }) => Math.max(most, strength), 0);
  const rivals = contests.filter(({ strength }) => strength === strongest);
  const blank = open.filter(({ filled }) => filled === 0);
  // Blank columns beside a column of different names are candidates whom nobody approves.
  const onlyNames = rivals.length === 1 && strongest < Strength.Single &&
    rivals[0].fields[0] === fields[0];
  if (rivals.length === 0 || onlyNames && blank.length > 1) {
    if (blank.length === 0) throw new InputError("found no column of marks, such as 1 and 0 or x");
    if (blank.length === 1 && asksVoter(blank[0].heading.split("\n")[0])) {
      throw new InputError(`nobody has answered ${labelOf(blank[0])}, so there are no candidates`);
    }
    return { fields: blank, holds: "marks", strength: Strength.Text };
  }
  if (rivals.length > 1) throw ambiguity(survey, rivals);
  const [contest] = rivals;
  if (contest.holds !== "marks") return contest;
  // "Are you a member?" alone makes no election, so any other column is as likely.
  const isYesOrNo = contest.fields.length === 1 && asksVoter(contest.fields[0].heading);
  if (isYesOrNo && contests.length > 1) throw ambiguity(survey, contests);
  if (layout !== "matrix" && contest.title === undefined) {
    refuseOddOnesOut(survey, contest.fields);
    const families = familiesOf(contest.fields);
    const text =
      publishable`The headings fall into ${families.length} groups that end alike, but all count as candidates.`;
    if (families.length > 0) {
      warn(survey.reading, text, { text, remedies: toCount(survey, families) });
    }
  }
  return { ...contest, fields: withoutWriteIns(contest.fields) };
}

function openFields(survey: Survey): Field[] {
  const { fields } = survey,
    traits = fields.filter((f) => f.hint === "trait" && !f.role && f.filled > 0);
  if (!fields.some(({ isChosen }) => isChosen)) {
    // "City" is not the voter's own if they tick several, and "Date" is the question if nothing else is.
    const open = fields.filter(isOpen), isAlone = open.every(({ filled }) => filled === 0);
    for (const trait of traits) {
      const { combines, isTicked } = likenessOf(survey, trait);
      if (combines || open.length === 0 || isAlone && isTicked) trait.hint = undefined;
    }
  }
  const open = fields.filter(isOpen);
  if (open.length > 0) return open;
  const counts = fields.filter(({ role, filled, hint }) => !role && filled > 0 && hint === "count");
  const remedies = toCount(survey, counts.map((field) => ({ fields: [field] })));
  const advice = message`name it with ${option("column")}`;
  throw new Unsettled({ text: "found no column of votes", option: "column", remedies, advice });
}

/** Whether the column's marks and numbers are a candidate's, and not the numbers of candidates. */
function isMarked(survey: Survey, field: Field, isAlone: boolean): boolean {
  if (!field.holdsMarks || survey.layout?.startsWith("choices")) return false;
  if (field.marks === field.filled || survey.exporter?.mark || survey.layout) return true;
  if (survey.reading.options.approve) return true;
  if (/^(choice|pick|vote) ?\d+$/i.test(field.heading) || isAlone && field.numbers > 0) {
    return false;
  }
  return field.texts === 0 || !likenessOf(survey, field).isTicked;
}

function chosenContest(survey: Survey, open: Field[]): Contest {
  const strength = Strength.Several, { layout, table } = survey;
  const isSeries = seriesIn(survey, open)[0]?.length === open.length;
  if (!layout?.startsWith("choices") && !isSeries && open.length > 1) {
    findOwnMarks(
      table,
      open.filter((field) => field.holdsMarks || !likenessOf(survey, field).combines),
    );
  }
  const areMarks = /^(matrix|scores|ranks)$/.test(`${layout}`) ||
    open.some((field) => isMarked(survey, field, open.length === 1)) ||
    open.every(({ filled }) => !filled);
  if (areMarks) return { fields: withoutWriteIns(open), holds: "marks", strength };
  return {
    fields: open,
    holds: isSeries ? "names" : "lists",
    strength,
  };
}

function contestsIn(survey: Survey, open: Field[]): Contest[] {
  const marked = new Set(
    open.filter((f) => isMarked(survey, f, open.length === 1) && !identifies(survey.table, f)),
  );
  const untaken = (contests: Contest[]): Field[] => {
    const taken = new Set(contests.flatMap(({ fields }) => fields));
    return open.filter((field) => !taken.has(field));
  };
  const grids = gridsIn(survey, open, marked), rest = untaken(grids);
  const loose = rest.filter((field) => marked.has(field));
  // "Candidate 3" and "Candidate 4" are no series of choices beside the marks of "Candidate 2".
  const stems = new Set(loose.filter(({ heading }) => heading !== "").map(stem));
  const series = seriesIn(
    survey,
    rest.filter((field) => !marked.has(field) && !stems.has(stem(field))),
  )
    .map((fields): Contest => ({ fields, holds: "names", strength: Strength.Several }));
  const areAside = loose.length === 1 || grids.length > 0 && !loose.some(({ echoes }) => echoes);
  const runs = runsOfMarks(survey, marked, [...grids, ...series], areAside);
  const contests = [...grids, ...series, ...runs];
  for (const field of untaken(loose.length === 1 ? [...grids, ...series] : contests)) {
    if (field.filled === 0 || marked.has(field)) continue;
    const { isTicked, recurs } = likenessOf(survey, field);
    const asText = /[?？]$/.test(field.heading) ? Strength.AskedText : Strength.Text;
    const strength = isTicked ? Strength.Several : recurs ? Strength.Single : asText;
    contests.push({ fields: [field], holds: "lists", strength });
  }
  return contests.sort((a, b) => a.fields[0].index - b.fields[0].index);
}

/** Questions with a column for each candidate. "Smith [Green]" and "Jones [Red]" are mere names. */
function gridsIn(survey: Survey, open: Field[], marked: Set<Field>): Contest[] {
  const grids = groupsBy(open, ({ question }) => question).filter(({ fields }) =>
    (fields.length > 1 || fields[0].origin === "exporter") &&
    (fields.some((field) => marked.has(field)) || fields.every(({ filled }) => filled === 0))
  ).map((group): Contest => ({ ...group, holds: "marks", strength: Strength.Several }));
  // Outside a form's export, "Park [north]" and "Park [south]" may stand beside "Pool".
  const isForm = survey.exporter || /^(about|id)$/.test(`${survey.fields[0].hint}`) ||
    grids.some(({ title }) => /[?？:]$/.test(title!));
  const titles = new Set(grids.map(({ title }) => title));
  const rival = [...marked].find(({ question, heading }) =>
    !titles.has(question) && !asksVoter(heading)
  );
  if (grids.length === 0 || isForm || !rival) return grids;
  if (survey.layout === "matrix") return [];
  throw new Unsettled({
    text: `${labelOf(rival)} may be a candidate beside ${labelOf(grids[0].fields[0])}`,
    remedies: [{ options: { format: "matrix" }, effect: "if it is" }, ...toCount(survey, grids)],
  });
}

/** The other columns of marks. A question that stands between them parts them. */
function runsOfMarks(
  survey: Survey,
  marked: Set<Field>,
  others: Contest[],
  areAside: boolean,
): Contest[] {
  const taken = new Set(others.flatMap(({ fields }) => fields)), stretches: Field[][] = [[]];
  for (const field of survey.fields) {
    const isQuestion = isOpen(field) && !marked.has(field) && field.filled > 0 &&
      (asksVoter(field.heading) || OTHER.test(field.heading) || likenessOf(survey, field).isTicked);
    if (taken.has(field) || isQuestion) stretches.push([]);
    else stretches.at(-1)!.push(field);
  }
  return stretches.flatMap((stretch) => {
    const own = stretch.filter((field) => marked.has(field));
    if (own.length === 0) return [];
    const fields = candidatesIn(survey.table, stretch, own), families = familiesOf(fields);
    const named = own.filter(({ heading }) => !/[?？]$/.test(heading));
    const strength = areAside || named.length < Math.min(2, own.length)
      ? Strength.Single
      : Strength.Several;
    // "Approval of Soup" beside "Grade of Soup" is two questions, if one has more than marks.
    const areApart = families.length > 0 && fields.some(({ marks, filled }) => marks < filled);
    return (areApart ? families : [{ fields }]).map((group) => ({
      ...group,
      holds: "marks",
      strength,
    }));
  });
}

function nameOf({ fields, title }: Group): string {
  if (title) return quote(title);
  if (fields.length === 1 || fields[1].heading === "") return labelOf(fields[0]);
  if (fields.length === 2) return fields.map(labelOf).join(" and ");
  return `${labelOf(fields[0])} to ${labelOf(fields.at(-1)!)}`;
}

function toCount(survey: Survey, contests: Group[]): ReadingRemedy[] {
  return contests.slice(0, MOST_REMEDIES).map((contest) => {
    const { fields, title } = contest;
    const covers = fields[0].texts > 0 && fields.slice(1).every(({ heading }) => heading === "");
    const [heading] = wordsFor(survey.fields, fields.slice(0, 1));
    const column = covers && /[^#\d]/.test(heading)
      ? [heading]
      : wordsFor(survey.fields, fields, title);
    const name = nameOf(contest);
    return { options: { column }, effect: `to count ${name === quote(column[0]) ? "it" : name}` };
  });
}

function ambiguity(survey: Survey, rivals: Contest[]): Unsettled {
  const more = rivals.length > 8 ? ` and ${rivals.length - 8} more` : "";
  const remedies = toCount(survey, rivals);
  if (survey.fields.length === 2 && rivals.every(({ strength }) => strength < Strength.Several)) {
    remedies.unshift({
      options: { format: "long" },
      effect: "if each row is a voter and one approval",
    });
  }
  const text = `the votes could be under any of ${
    rivals.slice(0, 8).map(nameOf).join(", ")
  }${more}`;
  return new Unsettled({
    text,
    option: "column",
    remedies,
    advice: rivals.length > 4 ? message`name another with ${option("column")}` : undefined,
  });
}
