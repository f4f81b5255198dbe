// Headings and cells that speak of a rank: "Choice 2", "rank3", "1st", "Zweite Wahl".

import { fold, vocabulary } from "./folding.ts";

const ORDINALS = vocabulary<number>([
  [1, "first|erste|premier|premiere|primera|prima|eerste"],
  [2, "second|zweite|deuxieme|segunda|seconda|tweede"],
  [3, "third|dritte|troisieme|tercera|terza|derde"],
  [4, "fourth|vierte|quatrieme|cuarta|quarta|vierde"],
  [5, "fifth|funfte|cinquieme|quinta|vijfde"],
  [6, "sixth"],
  [7, "seventh"],
  [8, "eighth"],
  [9, "ninth"],
  [10, "tenth"],
]);

const NUMBER = new RegExp(
  `\\d+(?:(?:st|nd|rd|th|ere?|eme|e)\\b|[ºª°])?|\\b(?:${[...ORDINALS.keys()].join("|")})\\b`,
  "g",
);

const RANKED =
  /\b(first|1st|1ere?|1[ºª]|erste|premiere?|primera|prima scelta|eerste|1\. ?(wahl|wunsch))(?![a-z])|(^|[^a-z])(ran[gk](ed|ing)?|pref(erence)?|priori(ty|tat|te|dad|teit|ta)|voorkeur|prefer[ae]n(z|za|cia))(?![a-z])|^(miejsce|platz) \d|choice ?\d+ (of \d+ .*)?\(\d+\)/;

/** What a voting machine writes for a rank or a seat that has no valid vote. */
export const NO_VALID_VOTE = /^\$?(under ?vote|over ?vote|skipped)$/i;

/** Folded, with "Top choice" as "first choice" and "Zweitwunsch" as "zweite wunsch". */
function withOrdinals(text: string): string {
  return fold(text).replace(/^top(?= (choice|pick|preference)$)/, "first")
    .replace(/^(erst|zweit|dritt|viert|funft)(?=wunsch|wahl)/, "$1e ");
}

/** The heading with "#" for each number, and without a closing remark in brackets. */
export function stemOf(heading: string): string {
  return withOrdinals(heading).replace(/(?<=\S) \([^()]*\)$/, "").replace(NUMBER, "#").replace(
    /[ _]?#/g,
    "#",
  );
}

/** Whether the heading says that its column is a rank, where "Choice 1" leaves that open. */
export function namesRank(heading: string): boolean {
  return RANKED.test(withOrdinals(heading));
}

/** Whether the heading is one of several above a voter's choices: "Choice 1", "rank2" or "3rd". */
export function isNumberedChoice(heading: string): boolean {
  return /^((choice|pick|vote|ran[gk]|pref(erence)?)#|# (choice|preference))$/.test(
    stemOf(heading),
  ) ||
    /^\d\d?(st|nd|rd|th)$/i.test(heading);
}

/** The numbers in a text, whether digits or words. */
export function numbersIn(text: string): number[] {
  return (withOrdinals(text).match(NUMBER) ?? []).map((word) =>
    ORDINALS.get(word) ?? parseInt(word)
  );
}

/** The rank in a cell such as "2nd", "Rank 2" or "Second choice". */
export function rankInCell(text: string): number | undefined {
  const isRank = text.length < 30 &&
    /^((choice|ran[gk]|preference)#|#( choice| preference| place)?)$/.test(stemOf(text));
  return isRank ? numbersIn(text)[0] : undefined;
}
