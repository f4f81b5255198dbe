// Tables whose rows are the candidates.

import type { Frame } from "../frame.ts";
import { tallyOf, textsOf } from "../table.ts";
import { fold } from "../words/folding.ts";
import { NUMBERED_VOTER, THINGS } from "../words/headings.ts";
import { type Field, isOpen, type Survey } from "./fields.ts";

export function isTransposed({ table, fields }: Survey): boolean {
  const [corner] = fields, others = fields.filter((field) => isOpen(field) && field !== corner);
  const marked = others.filter(({ holdsMarks }) => holdsMarks);
  if (
    others.length < 2 || others[0].isChosen ||
    2 * marked.length <= others.filter(({ filled }) => filled > 0).length
  ) return false;
  if (corner.holdsMarks && corner.numbers === 0 || corner.hint === "voter") return false;
  const namesVoters = fields.some(({ hint }) => hint === "voter" || hint === "name");
  if (corner.hint === "candidate" || THINGS.test(fold(corner.heading)) && !namesVoters) {
    return tallyOf(table, corner).size === table.rows.length;
  }
  return others.every(({ heading }) => NUMBERED_VOTER.test(heading));
}

/** Which columns of a table with a row per candidate name them, and which are not voters. */
export function turning({ table, fields }: Survey): Pick<Frame, "nameColumns" | "skippedColumns"> {
  const [corner, second] = fields;
  // "Day" and "Time" name a slot together.
  const needsMore = second?.origin === "exporter" ||
    textsOf(table, corner).length < table.rows.length;
  const names = needsMore && second?.texts === table.rows.length ? [corner, second] : [corner];
  const isRemark = (field: Field): boolean =>
    !field.holdsMarks && field.marks === 0 && field.filled > 1 &&
    textsOf(table, field).length === field.filled;
  const isVoter = (field: Field): boolean =>
    (isOpen(field) || field.hint === "voter" && !field.role) && !isRemark(field);
  const numbers = (some: Field[]): number[] => some.map(({ index }) => index + 1);
  return {
    nameColumns: numbers(names),
    skippedColumns: numbers(fields.slice(names.length).filter((field) => !isVoter(field))),
  };
}
