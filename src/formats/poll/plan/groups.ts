// Columns that belong together by their headings.

import { quote } from "../../../election/errors.ts";
import type { ReadingRemedy } from "../../doubt.ts";
import { isDated } from "../headings.ts";
import { type Column, labelOf } from "../table.ts";
import { isDate } from "../words/dates.ts";
import { asksVoter, OTHER, purposeOf } from "../words/headings.ts";
import { isNumberedChoice, namesRank, rankInCell, stemOf } from "../words/ranks.ts";
import { repeatedInRows } from "./candidates.ts";
import { type Draft, type Field, listsIn } from "./draft.ts";
import { wordsFor } from "./naming.ts";

const MOST_REMEDIES = 80;

export interface Group {
  readonly fields: Field[];
  /** What their headings have in common. */
  readonly title?: string;
}

/** Groups the columns by a title. Those without one are in no group. */
export function groupsBy(
  fields: Field[],
  titleOf: (field: Field) => string | undefined,
): Required<Group>[] {
  const groups = new Map<string, Field[]>();
  for (const field of fields) {
    const title = titleOf(field);
    if (title !== undefined) (groups.get(title) ?? groups.set(title, []).get(title)!).push(field);
  }
  return Array.from(groups, ([title, fields]) => ({ title, fields }));
}

export function stem({ heading }: Field): string {
  return stemOf(heading);
}

/** Columns such as "Choice 1" and "Choice 2", or one heading above several columns. */
export function seriesIn(draft: Draft, fields: Field[]): Field[][] {
  const runs: Field[][] = [];
  for (const field of fields) {
    const run = runs.at(-1),
      isNext = field.heading === ""
        ? draft.table.end > draft.table.start || run?.[0].heading === ""
        : false;
    const continues = run && (isNext || stem(field).includes("#") && stem(field) === stem(run[0]));
    if (continues && (run.length > 1 || field.index === run[0].index + 1 || isNext)) {
      run.push(field);
    } else runs.push([field]);
  }
  return runs.filter((run) => {
    if (
      run.length < 2 || run.every(({ filled }) => filled === 0) ||
      run.some((field) => listsIn(draft, field).combines)
    ) return false;
    if (/choice|pick|preference|candidate|vote|approv|wahl|choix/.test(stem(run[0]))) return true;
    if (namesRank(run[0].heading) && !run.some(holdsRanks)) return true;
    if (isDate(run[0].heading) || /\d:\d\d/.test(run[0].heading)) return false;
    // "Q1" and "Q2" are different questions, unless the same options stand under both.
    const [own, ...others] = run.map((field) => field.profile.sample);
    const shares = others.some((tally) => [...tally.keys()].some((text) => own.has(text)));
    const areTicks = run[1].heading === "" &&
      [own, ...others].slice(0, -1).every(({ size }) => size <= 1);
    return (shares || areTicks) && repeatedInRows(draft.table, run).size === 0;
  });
}

/** "Rank of option 1" may head that option's rank, rather than the name of a first choice. */
function holdsRanks({ profile }: Field): boolean {
  return profile.sampleValues.some((text) => /\D/.test(text) && rankInCell(text) !== undefined);
}

/**
 * For each column that could hold votes, by its index, the number of the first column of its
 * question. Plain columns of marks are one question, and so is a series such as "Choice 1".
 */
export function questionNumbers(columns: readonly Column[]): Map<number, number> {
  const firstByKey = new Map<string, number>(), numbers = new Map<number, number>();
  let key = "";
  for (const { index, heading, question, texts, filled } of columns) {
    const holdsMarks = 2 * texts <= filled && !asksVoter(heading) && !isNumberedChoice(heading);
    if (question !== undefined) key = `question ${question}`;
    else if (holdsMarks && (filled > 0 || key === "marks") && !purposeOf(heading)) key = "marks";
    else if (heading !== "") key = `heading ${asksVoter(heading) ? heading : stemOf(heading)}`;
    if (!firstByKey.has(key)) firstByKey.set(key, index + 1);
    numbers.set(index, firstByKey.get(key)!);
  }
  return numbers;
}

/** A group as a message names it, among others from which it must be told apart. */
export function nameOf({ fields, title }: Group, among: readonly Group[]): string {
  const others = among.map((group) => group.title || group.fields[0].heading);
  if (title) return quoteApart(title, others);
  const [first, last] = [fields[0], fields.at(-1)!].map((field) =>
    field.heading === "" ? labelOf(field) : quoteApart(field.heading, others)
  );
  if (fields.length === 1 || fields[1].heading === "") return first;
  return `${first} ${fields.length === 2 ? "and" : "to"} ${last}`;
}

/** Where long headings would be cut to the same text, each is quoted from where they differ. */
function quoteApart(heading: string, others: readonly string[]): string {
  const quoted = quote(heading);
  const alike = others.filter((other) => other !== heading && quote(other) === quoted);
  if (alike.length === 0) return quoted;
  let shared = 0;
  while (alike.every((other) => other[shared] === heading[shared])) shared++;
  if (shared < 40) return quoted;
  const rest = (text: string): string =>
    `...${text.slice(Math.max(heading.lastIndexOf(" ", shared - 2) + 1, shared - 20))}`;
  return quoteApart(rest(heading), alike.map(rest));
}

/** A remedy for each group, which counts that group. */
export function toCount(draft: Draft, groups: readonly Group[]): ReadingRemedy[] {
  return groups.slice(0, MOST_REMEDIES).map((group) => {
    const { fields, title } = group, name = nameOf(group, groups);
    const [heading] = wordsFor(draft.fields, fields.slice(0, 1));
    const headsAll = fields[0].texts > 0 && fields.slice(1).every(({ heading }) => heading === "");
    const column = headsAll && /[^#\d]/.test(heading)
      ? [heading]
      : wordsFor(draft.fields, fields, title);
    return { options: { column }, effect: `to count ${name === quote(column[0]) ? "it" : name}` };
  });
}

/** Groups of headings that open alike and list the same names, other than the hours of days. */
export function familiesOf(fields: Field[]): Group[] {
  const opening = ({ heading }: Field): string => /^[^\s_.:-]*/.exec(heading)![0];
  const groups = groupsBy(fields, opening);
  const ends = ({ fields }: Group): string[] =>
    fields.map(({ heading }) => heading.split(/[\s_.:-]/).at(-1)!);
  const names = ends(groups[0]), key = names.join("\n");
  const areAlike = groups.length > 1 && new Set(names).size > 1 &&
    groups.every((g) => ends(g).join("\n") === key);
  const areMarks = fields.every(({ marks, filled }) => marks === filled);
  return areAlike &&
      !(areMarks &&
        (names.length < 3 || isDated(names) || isDated(groups.map(({ title }) => title))))
    ? groups
    : [];
}

/** What voters write under "Other" is no candidate's mark. */
export function withoutWriteIns(fields: Field[]): Field[] {
  const anyRepeatsName = fields.some(({ repeatsName }) => repeatsName);
  const isWriteIn = ({ name, question, texts, yeses, holdsMarks, filled }: Field): boolean =>
    OTHER.test(name) && (question !== undefined || anyRepeatsName) &&
    (filled === 0 || !holdsMarks || texts > 0 && yeses === 0);
  const kept = fields.filter((field) => field.filled > 0 && field.texts === 0 || !isWriteIn(field));
  return kept.length > 0 ? kept : fields;
}
