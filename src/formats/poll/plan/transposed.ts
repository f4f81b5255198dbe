// Tables whose rows are the candidates.

import type { TableBounds } from "../bounds.ts";
import { namesCost } from "../words/figures.ts";
import { namesOptions, NUMBERED_VOTER } from "../words/headings.ts";
import { isLarge, mayBeAmount, mostOf } from "./cost_cells.ts";
import {
  type Draft,
  type Field,
  holdsListedNames,
  isAllMarks,
  isListed,
  mayHoldVotes,
} from "./draft.ts";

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

/** The columns from the one that would name the candidates. Beside costs, it need not be the first. */
export function fromNames({ table, fields }: Draft): readonly Field[] {
  const holds = ({ profile }: Field, test: (text: string) => boolean): boolean =>
    mostOf(profile.sampleValues, test);
  const costs = fields.filter((field) => namesCost(field.heading) && holds(field, mayBeAmount));
  if (costs.length === 0) return fields;
  const at = fields.findIndex((field) =>
    !field.holdsMarks && field.filled > 0 && field.purpose !== "id" && !costs.includes(field)
  );
  if (at < 1 || fields.some(({ purpose }) => purpose === "voter")) return fields;
  const { heading, purpose, profile } = fields[at];
  const areProjects = namesOptions(heading) ||
    (!purpose || purpose === "name") && costs.some((field) => holds(field, isLarge));
  return areProjects && profile.uses.size === table.rows.length ? fields.slice(at) : fields;
}

/** Which columns of a table with a row per candidate name them, and which are not voters. */
export function planTransposing(draft: Draft): Pick<TableBounds, "nameColumns" | "skippedColumns"> {
  const { table, fields } = draft, [corner, second] = fromNames(draft);
  // "Day" and "Time" name a slot together.
  const needsMore = second?.origin === "exporter" ||
    corner.profile.uses.size < table.rows.length;
  const names = needsMore && second?.texts === table.rows.length ? [corner, second] : [corner];
  // Where voters tick, a column with words in every row is a district or a category.
  const areTicked = !draft.reading.options.approve && fields.filter(isAllMarks).length > 1;
  const isRemark = (field: Field): boolean =>
    !field.holdsMarks && field.marks === 0 && field.filled > 1 &&
    (field.profile.uses.size === field.filled ||
      areTicked && field.texts === table.rows.length && field.profile.uses.size > 1);
  const isVoter = (field: Field): boolean =>
    (mayHoldVotes(field) || field.purpose === "voter" && !field.role) && !isRemark(field);
  const numbers = (some: Field[]): number[] => some.map(({ index }) => index + 1);
  return {
    nameColumns: numbers(names),
    skippedColumns: numbers(fields.filter((field) => !names.includes(field) && !isVoter(field))),
  };
}
