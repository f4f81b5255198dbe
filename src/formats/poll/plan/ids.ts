// Columns whose cells tell the voters apart, whatever their headings. Their numbers are not weights.

import type { ReadingRemedy } from "../../doubt.ts";
import { isDate, isTimestamp } from "../words/dates.ts";
import { GRADE_WORDS, namesCost, QUANTITY_WORDS, WEIGHT_WORDS, wordsIn } from "../words/figures.ts";
import { asksVoter } from "../words/headings.ts";
import { type Draft, type Field, listsIn } from "./draft.ts";
import { wordsFor } from "./naming.ts";

/** Among fewer rows, any column may be nearly free of repeats. */
const FEWEST_IDS = 5;

/** Nearly all its cells differ, and they are not times, quantities, comments or ticked options. */
export function mayBeIds(draft: Draft, field: Field): boolean {
  const { heading, purpose, filled, profile } = field;
  const words = wordsIn(heading), texts = profile.sampleValues;
  const areCodes = texts.every((text) => text.length > 3 && /\d/.test(text));
  if (filled < FEWEST_IDS - Number(areCodes) || 2 * filled <= draft.table.rows.length) return false;
  const cells = [...profile.sample.values()].reduce((sum, uses) => sum + uses, 0);
  const namesQuantity = [WEIGHT_WORDS, QUANTITY_WORDS, GRADE_WORDS].some((each) =>
    each.test(words)
  );
  const isQuantity = namesQuantity && 2 * field.texts < filled || namesCost(heading);
  // Among a few voters, their towns or their answers on a scale of ten may nearly all differ by chance.
  const isScale = texts.every((text) => /^\d\d?$/.test(text)) && (asksVoter(heading) || filled < 8);
  const hasFewValues = texts.length <= 10 && (purpose === "attribute" || isScale);
  if (isQuantity || hasFewValues || cells - texts.length > Math.max(1, cells / 4)) return false;
  // A column that many leave blank holds comments, unless its cells are single words.
  const isOptional = 10 * filled < 9 * draft.table.rows.length;
  const isOther = (text: string): boolean =>
    isTimestamp(text) || isDate(text) || /^\d\d?:\d\d|^-?\d+[.,]\d+$/.test(text) ||
    /\p{L}/u.test(text) && text.split(" ").length > (isOptional ? 1 : 4);
  const opening = texts.slice(0, 50);
  return 2 * opening.filter(isOther).length < opening.length && !listsIn(draft, field).combines;
}

/** Whether the cells all differ but for a few, as ids do where some voters answered again. */
export function hasRepeatedIds(draft: Draft, field: Field): boolean {
  return field.profile.uses.size < field.filled && mayBeIds(draft, field);
}

/** Whether the column is surely the voters' own: their names at the left, or long numbers. */
export function holdsVoterIds(draft: Draft, field: Field): boolean {
  const { table } = draft, { index, texts, marks, numbers, filled, profile } = field;
  if (index === table.left && marks < texts) return 2 * profile.uses.size > filled;
  if (marks > 0 || numbers < table.rows.length) return false;
  const isLong = (digits: number): boolean =>
    profile.values.every((text) => text.length >= digits && /^\+?\d[\d ]*$/.test(text));
  return profile.uses.size === filled ? isLong(5) : isLong(4) && hasRepeatedIds(draft, field);
}

/** For each of `some` that has a number in every row, a remedy that makes it the weights or the ids. */
export function toUseNumbers(draft: Draft, some: readonly Field[]): ReadingRemedy[] {
  const numeric = some.filter(({ texts, numbers, filled }) =>
    texts === 0 && numbers > 0 && filled === draft.table.rows.length
  );
  return numeric.slice(0, 3).map((field) => {
    const [column] = wordsFor(draft.fields, [field]);
    return hasRepeatedIds(draft, field)
      ? {
        options: { voterColumn: column },
        effect: "if it tells the voters apart, of whom some answered again",
      }
      : { options: { weightColumn: column }, effect: "if it holds the voters' weights" };
  });
}
