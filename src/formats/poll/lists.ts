// Splits a list of names, as a form joins them or a person types them.

import { quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import { tooManyCandidates } from "../reading.ts";
import { nameKey } from "./names.ts";

/** In order of preference. A comma comes last, since names hold commas most often. */
const SEPARATORS = [";", "\t", "\n", "|", ","];

/** What else people put between names, and names may hold too. */
const JOINERS = [/\s*[/+&]\s*|\s+(?:and|und|et|y|e|en)\s+/, /\s+/];

/** What people write for an empty ballot. */
const NOBODY = /^(-+|–|—|n\/a|\((none|blank|empty)\)|\{\}|\[\]|∅)$/i;

/** The separator that leaves the fewest different names. Undefined where no list has any. */
export function chooseSeparator(lists: readonly string[]): string | undefined {
  const present = SEPARATORS.filter((separator) => lists.some((list) => list.includes(separator)));
  if (present.length < 2) return present[0];
  const sample = lists.slice(0, 2000);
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

/** Splits many lists, and keeps one copy of each name. */
export function splitLists(lists: readonly string[], separator: string | undefined): string[][] {
  const copies = new Map<string, string>();
  const shared = (name: string): string => copies.get(name) ?? (copies.set(name, name), name);
  return lists.map((list) => {
    const names = splitList(list, separator).map(shared);
    if (copies.size > LIMITS.candidates) throw tooManyCandidates();
    return names;
  });
}

/** The names in a list. Quotes keep a name whole, and brackets around the list are dropped. */
function splitList(list: string, separator: string | undefined): string[] {
  if (NOBODY.test(list)) return [];
  const isWrapped = /^(\{[^{}]*\}|\[[^[\]]*\])$/.test(list);
  if (isWrapped) list = list.slice(1, -1);
  const names: string[] = [];
  for (let start = 0; start < list.length;) {
    while (list[start] === " ") start++;
    const opensQuote = list[start] === '"' || isWrapped && list[start] === "'";
    const close = opensQuote ? closingQuote(list, start) : -1;
    let end = separator === undefined ? -1 : list.indexOf(separator, Math.max(start, close));
    if (end < 0) end = list.length;
    const isQuoted = close >= 0 && list.slice(close + 1, end).trim() === "";
    const name = isQuoted
      ? list.slice(start + 1, close).replaceAll('""', '"')
      : list.slice(start, end);
    if (name.trim() !== "") names.push(name.trim());
    start = end + 1;
  }
  return names;
}

function closingQuote(list: string, open: number): number {
  const mark = list[open];
  let close = list.indexOf(mark, open + 1);
  while (close >= 0 && list[close + 1] === mark) close = list.indexOf(mark, close + 2);
  return close;
}

/**
 * Splits lists in which some people typed commas and others semicolons: a name is split further
 * where each of its parts is also a name on its own.
 */
export function splitMixed(lists: string[][], warnings: string[]): string[][] {
  const isDoubtful = (name: string): boolean => name.includes(",") || name.includes(";");
  if (!lists.some((list) => list.some(isDoubtful))) return lists;
  const names = [...new Set(lists.flat())], doubtful = names.filter(isDoubtful);
  const keys = new Set(names.map(nameKey));
  const parts = new Map<string, string[]>();
  for (const name of doubtful) {
    const pieces = name.split(/[,;]/).map((piece) => piece.trim()).filter(Boolean);
    const known = pieces.filter((piece) => keys.has(nameKey(piece))).length;
    if (pieces.length > 1 && known === pieces.length) parts.set(name, pieces);
  }
  if (parts.size === 0) return lists;
  const [example] = parts.keys();
  warnings.push(`Separators are mixed: ${JSON.stringify(example)} is taken as several candidates.`);
  return lists.map((list) => list.flatMap((name) => parts.get(name) ?? [name]));
}

/** Warns of a name such as "Soup and Salad", whose parts are names on other ballots. */
export function warnOfJoinedNames(lists: string[][], warnings: string[]): void {
  const names = [...new Set(lists.slice(0, 2000).flat())], keys = new Set(names.map(nameKey));
  const areSingle = lists.every(({ length }) => length < 2);
  for (const joiner of JOINERS) {
    const split = names.map((name) => name.split(joiner).map(nameKey));
    const joined = names.find((_, i) =>
      split[i].length > 1 && split[i].every((part) => keys.has(part)) ||
      areSingle && joiner === JOINERS[0] && split[i].length > 1 &&
        split[i].some((part) => keys.has(part))
    );
    if (joined === undefined) continue;
    warnings.push(
      `${quote(joined)} counts as one candidate. If it is several, put commas between them.`,
    );
    return;
  }
}
