// Tables whose rows are the candidates.

import type { TableBounds } from "../bounds.ts";
import { namesCost } from "../words/figures.ts";
import { namesOptions, NUMBERED_VOTER } from "../words/headings.ts";
import { type Draft, type Field, holdsListedNames, isListed, mayHoldVotes } from "./draft.ts";

export function rowsAreCandidates(draft: Draft, hasCosts: boolean): boolean {
  const { table, fields } = draft, [corner] = fromNames(draft);
  const others = fields.filter((field) => mayHoldVotes(field) && field !== corner);
  const marked = others.filter(({ holdsMarks }) => holdsMarks);
  if (
    others.length < 2 || others[0].isChosen ||
    2 * marked.length <= others.filter(({ filled }) => filled > 0).length
  ) return false;
  if (corner.holdsMarks && corner.numbers === 0 || corner.purpose === "voter") return false;
  const namesVoters = fields.some(({ purpose }) => purpose === "voter" || purpose === "name");
  const holdsOptions = hasCosts || corner.purpose === "candidate" ||
    namesOptions(corner.heading) && !namesVoters ||
    holdsListedNames(draft, corner) && !others.some((field) => isListed(draft, field));
  if (holdsOptions) {
    return corner.profile.uses.size === table.rows.length;
  }
  return others.every(({ heading }) => NUMBERED_VOTER.test(heading));
}

/** The columns from the one that would name the candidates. In a list of projects, ids may come first. */
function fromNames({ fields }: Draft): readonly Field[] {
  const [first, second, ...rest] = fields;
  const hasIds = first.purpose === "id" && second !== undefined && namesOptions(second.heading) &&
    rest.some(({ role, heading }) => role === "ignored" && namesCost(heading));
  return hasIds ? fields.slice(1) : fields;
}

/** Which columns of a table with a row per candidate name them, and which are not voters. */
export function planTransposing(draft: Draft): Pick<TableBounds, "nameColumns" | "skippedColumns"> {
  const { table, fields } = draft, [corner, second] = fromNames(draft);
  // "Day" and "Time" name a slot together.
  const needsMore = second?.origin === "exporter" ||
    corner.profile.uses.size < table.rows.length;
  const names = needsMore && second?.texts === table.rows.length ? [corner, second] : [corner];
  const isRemark = (field: Field): boolean =>
    !field.holdsMarks && field.marks === 0 && field.filled > 1 &&
    field.profile.uses.size === field.filled;
  const isVoter = (field: Field): boolean =>
    (mayHoldVotes(field) || field.purpose === "voter" && !field.role) && !isRemark(field);
  const numbers = (some: Field[]): number[] => some.map(({ index }) => index + 1);
  return {
    nameColumns: numbers(names),
    skippedColumns: numbers(fields.filter((field) => !names.includes(field) && !isVoter(field))),
  };
}
