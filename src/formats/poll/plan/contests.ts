// A contest is a set of columns that could hold the votes. Every open column is weighed, and one
// contest must stand out: where two are as likely, the caller chooses.

import { InputError, quote } from "../../../election/errors.ts";
import { publishable } from "../../../election/publishable.ts";
import { Unsettled, type Way } from "../../doubt.ts";
import { warn } from "../../reading.ts";
import { labelOf } from "../table.ts";
import { asksVoter, OTHER } from "../words/headings.ts";
import { candidatesIn, findOwnMarks, identifies, refuseOddOnesOut } from "./candidates.ts";
import { type Field, isOpen, type Survey } from "./fields.ts";
import { familiesOf, type Group, seriesIn, stem, withoutWriteIns } from "./groups.ts";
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

const MOST_WAYS = 80;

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
  if (layout !== "matrix" && contest.title === undefined) {
    refuseOddOnesOut(survey, contest.fields);
    const families = familiesOf(contest.fields);
    const text =
      publishable`The headings fall into ${families.length} groups that end alike, but all count as candidates.`;
    if (families.length > 0) warn(survey.reading, text, { text, ways: waysTo(survey, families) });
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
  const answered = fields.filter(({ role, filled, hint }) =>
    !role && filled > 0 && hint === "count"
  );
  const ways = answered.map((field) => ({ fields: [field], holds: "lists" as const, strength: 0 }));
  throw new Unsettled({
    text: "found no column of votes",
    option: "column",
    ways: waysTo(survey, ways),
    advice: ways.length > 0 ? undefined : "name it with --column",
  });
}

/** Whether the column's marks and numbers are a candidate's, and not the numbers of candidates. */
function isMarked(survey: Survey, field: Field, isAlone: boolean): boolean {
  if (!field.holdsMarks || survey.layout?.startsWith("choices")) return false;
  if (field.marks === field.filled || field.origin === "exporter" || survey.layout) return true;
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
  const { table, fields, layout } = survey, contests: Contest[] = [], taken = new Set<Field>();
  const marked = new Set(
    open.filter((f) => isMarked(survey, f, open.length === 1) && !identifies(table, f)),
  );
  const add = (
    fields: Field[],
    holds: Contest["holds"],
    strength: Strength,
    title?: string,
  ): void => {
    contests.push({ fields, holds, strength, title });
    for (const field of fields) taken.add(field);
  };

  // "Smith [Green]" and "Jones [Red]" are names, since no question has several candidates.
  const grids = [...Map.groupBy(open, ({ question }) => question)].filter(([question, group]) =>
    question !== undefined && (group.length > 1 || group[0].origin === "exporter") &&
    (group.some((field) => marked.has(field)) || group.every(({ filled }) => filled === 0))
  );
  const inGrids = new Set(grids.flatMap(([, group]) => group));
  const loose = [...marked].filter((field) => !inGrids.has(field));
  // Outside a form's export, "Park [north]" and "Park [south]" may stand beside "Pool".
  const isForm = survey.exporter !== undefined || fields[0].hint === "about" ||
    fields[0].hint === "id" ||
    grids.some(([question]) => /[?？:]$/.test(question!));
  const rival = grids.length > 0 && !isForm && loose.find(({ heading }) => !asksVoter(heading));
  if (rival && layout !== "matrix") {
    throw new Unsettled({
      text: `${labelOf(rival)} may be a candidate beside ${labelOf(grids[0][1][0])}`,
      ways: [
        { options: { format: "matrix" }, effect: "if it is" },
        ...waysTo(survey, grids.map(([title, fields]) => ({ title, fields }))),
      ],
    });
  }
  for (const [question, group] of rival ? [] : grids) {
    add(group, "marks", Strength.Several, question);
  }
  // "Candidate 3" and "Candidate 4" are no series of choices beside the marks of "Candidate 2".
  const stems = new Set(loose.filter(({ heading }) => heading !== "").map(stem));
  const worded = open.filter((field) =>
    !marked.has(field) && !taken.has(field) && !stems.has(stem(field))
  );
  for (const series of seriesIn(survey, worded)) add(series, "names", Strength.Several);

  // Another question parts the columns of marks on its two sides.
  const core = [...marked].filter((field) => !taken.has(field)), stretches: Field[][] = [[]];
  const areAside = core.length === 1 ||
    grids.length > 0 && !rival && !core.some(({ echoes }) => echoes);
  for (const field of fields) {
    const isQuestion = isOpen(field) && !marked.has(field) && field.filled > 0 &&
      (asksVoter(field.heading) || OTHER.test(field.heading) || likenessOf(survey, field).isTicked);
    if (taken.has(field) || isQuestion) stretches.push([]);
    else stretches.at(-1)!.push(field);
  }
  const texts = open.filter((field) => field.filled > 0 && !marked.has(field) && !taken.has(field));
  for (const stretch of stretches) {
    const own = stretch.filter((field) => marked.has(field));
    if (own.length === 0) continue;
    const candidates = candidatesIn(table, stretch, own), families = familiesOf(candidates);
    const named = own.filter(({ heading }) => !/[?？]$/.test(heading));
    const strength = areAside || named.length < Math.min(2, own.length)
      ? Strength.Single
      : Strength.Several;
    // "Approval of Soup" beside "Grade of Soup" is two questions, if one has more than marks.
    if (families.some(({ fields }) => fields.some(({ marks, filled }) => marks < filled))) {
      for (const { fields, title } of families) add(fields, "marks", strength, title);
    } else add(candidates, "marks", strength);
  }
  for (const field of texts) {
    const { isTicked, recurs } = likenessOf(survey, field), isAsked = /[?？]$/.test(field.heading);
    const strength = isTicked
      ? Strength.Several
      : recurs
      ? Strength.Single
      : isAsked
      ? Strength.AskedText
      : Strength.Text;
    if (!taken.has(field) || core.length === 1 && recurs) add([field], "lists", strength);
  }
  return contests.sort((a, b) => a.fields[0].index - b.fields[0].index);
}

function nameOf({ fields, title }: Group): string {
  if (title) return quote(title);
  if (fields.length === 1 || fields[1].heading === "") return labelOf(fields[0]);
  if (fields.length === 2) return fields.map(labelOf).join(" and ");
  return `${labelOf(fields[0])} to ${labelOf(fields.at(-1)!)}`;
}

function waysTo(survey: Survey, contests: Group[]): Way[] {
  return contests.slice(0, MOST_WAYS).map((contest) => {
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
  const ways = waysTo(survey, rivals);
  if (survey.fields.length === 2 && rivals.every(({ strength }) => strength < Strength.Several)) {
    ways.unshift({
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
    ways,
    advice: rivals.length > 4 ? "name another with --column" : undefined,
  });
}
