// Columns that belong together by their headings.

import { isDated } from "../headings.ts";
import { tallyOf } from "../table.ts";
import { isDate } from "../words/dates.ts";
import { fold } from "../words/folding.ts";
import { OTHER } from "../words/headings.ts";
import { repeatedInRows } from "./candidates.ts";
import type { Field, Survey } from "./fields.ts";
import { likenessOf } from "./separators.ts";

export interface Group {
  readonly fields: Field[];
  /** What their headings have in common. */
  readonly title?: string;
}

const ORDINAL = /\d+(st|nd|rd|th)?|\b(first|second|third|fourth|fifth|sixth)\b/g;

/** The columns that have a title, by their titles. */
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
  return fold(heading).replace(ORDINAL, "#");
}

/** Columns such as "Choice 1" and "Choice 2", or one heading above several columns. */
export function seriesIn(survey: Survey, fields: Field[]): Field[][] {
  const runs: Field[][] = [];
  for (const field of fields) {
    const run = runs.at(-1),
      isNext = field.heading === ""
        ? survey.table.end > survey.table.start || run?.[0].heading === ""
        : false;
    const continues = run && (isNext || stem(field).includes("#") && stem(field) === stem(run[0]));
    if (continues && (run.length > 1 || field.index === run[0].index + 1 || isNext)) {
      run.push(field);
    } else runs.push([field]);
  }
  return runs.filter((run) => {
    if (
      run.length < 2 || run.every(({ filled }) => filled === 0) ||
      run.some((field) => likenessOf(survey, field).combines)
    ) return false;
    if (/choice|pick|preference|candidate|vote|approv|wahl|choix/.test(stem(run[0]))) return true;
    if (isDate(run[0].heading) || /\d:\d\d/.test(run[0].heading)) return false;
    // "Q1" and "Q2" are different questions, unless the same options stand under both.
    const [own, ...others] = run.map((field) => tallyOf(survey.table, field, 1000));
    const shares = others.some((tally) => [...tally.keys()].some((id) => own.has(id)));
    const areTicks = run[1].heading === "" &&
      [own, ...others].slice(0, -1).every(({ size }) => size <= 1);
    return (shares || areTicks) && repeatedInRows(survey.table, run).size === 0;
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
  const anyEchoes = fields.some(({ echoes }) => echoes);
  const isWriteIn = ({ name, question, texts, yeses, holdsMarks, filled }: Field): boolean =>
    OTHER.test(name) && (question !== undefined || anyEchoes) &&
    (filled === 0 || !holdsMarks || texts > 0 && yeses === 0);
  const kept = fields.filter((field) => field.filled > 0 && field.texts === 0 || !isWriteIn(field));
  return kept.length > 0 ? kept : fields;
}
