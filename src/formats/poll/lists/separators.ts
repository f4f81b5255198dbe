// What stands between the names in a list.

import { isDate } from "../words/dates.ts";
import { nameKey } from "../words/folding.ts";
import { splitList } from "./lists.ts";

/** In order of preference. A comma comes last, since names hold commas most often. */
export const SEPARATORS = [";", "\t", "\n", "|", ","];

/** What else people put between names. Names hold these too, so they never separate by a guess. */
export const JOINERS = [
  ...[" / ", "/", " + ", "+", " & "],
  ...[" and ", " und ", " et ", " y ", " e ", " en "],
  ...["、", "，", " - ", " "],
];

/** Separators and joiners are judged by this many lists. */
export const SAMPLE_LISTS = 2000;

/** The separator that leaves the fewest different names. Undefined where no list has any. */
export function chooseSeparator(lists: readonly string[]): string | undefined {
  const present = SEPARATORS.filter((separator) => lists.some((list) => list.includes(separator)));
  if (present.length < 2) return present[0];
  const sample = lists.slice(0, SAMPLE_LISTS);
  // Microsoft Forms closes every list with a semicolon.
  if (sample.every((list) => list.endsWith(";"))) return ";";
  const sizes = present.map((separator) => {
    const names = new Set(sample.flatMap((list) => splitList(list, separator)).map(nameKey));
    // A name that still holds a rarer separator is a sign of the wrong choice.
    const rarer = present.slice(0, present.indexOf(separator));
    return names.size + [...names].filter((name) => rarer.some((s) => name.includes(s))).length;
  });
  return present[sizes.indexOf(Math.min(...sizes))];
}

/** Whether a form quotes or closes its options, so that every other sign is part of an option. */
export function marksItsOptions(lists: readonly string[], separator: string): boolean {
  return separator === ","
    ? lists.some((list) => /^[[{]|(^|, ?)"[^"]*,[^"]*"(,|$)/.test(list))
    : lists.every((list) => list.endsWith(";"));
}

/** The evidence that some texts are several names with a joiner between them. */
export interface JoinerEvidence {
  readonly joiner: string;
  /** The first text that holds it. */
  readonly example: string;
  /** The strongest: most texts that hold it are made of parts that recur in other combinations. */
  readonly recombines: boolean;
  /** A text each of whose parts is also a whole text: "Soup and Stew" beside "Soup" and "Stew". */
  readonly ofWholeNames?: string;
  /** The weakest: a text that shares one part with another text. */
  readonly sharingPart?: string;
}

/** The evidence for each of the joiners that the texts hold. */
export function joinersIn(
  texts: readonly string[],
  joiners: readonly string[] = JOINERS,
): JoinerEvidence[] {
  const sample = texts.slice(0, SAMPLE_LISTS);
  return joiners.filter((joiner) => sample.some((text) => text.includes(joiner)))
    .flatMap((joiner) => evidenceOf(sample, joiner) ?? []);
}

function evidenceOf(texts: readonly string[], joiner: string): JoinerEvidence | undefined {
  // A date keeps its own spaces and slashes.
  const isSplit = (text: string): boolean =>
    text.includes(joiner) && !(joiner.length === 1 && isDate(text));
  const lists = texts.map((text) => ({
    text,
    parts: (isSplit(text) ? text.split(joiner) : [text]).map(nameKey).filter(Boolean),
  }));
  const several = lists.filter(({ parts }) => parts.length > 1);
  if (several.length === 0) return undefined;
  const whole = new Set(texts.map(nameKey)), uses = new Map<string, number>();
  for (const part of lists.flatMap(({ parts }) => parts)) uses.set(part, (uses.get(part) ?? 0) + 1);
  const recurs = (part: string): boolean => uses.get(part)! > 1 && part !== ">";
  const areWhole = (parts: string[]): boolean => parts.every((part) => whole.has(part));

  const combined = several.map(({ parts }) => parts)
    .filter((parts) => new Set(parts).size === parts.length && parts.every(recurs));
  // First names and surnames recur too, but a surname never stands in front.
  const inFront = new Set(combined.flatMap((parts) => parts.slice(0, -1)));
  return {
    joiner,
    example: several[0].text,
    recombines: combined.length > 1 && 2 * combined.length > several.length &&
      combined.some((parts) => inFront.has(parts.at(-1)!) || areWhole(parts)),
    ofWholeNames: several.find(({ parts }) => areWhole(parts))?.text,
    sharingPart: several.find(({ parts }) => parts.some(recurs))?.text,
  };
}
