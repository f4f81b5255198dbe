// Splits lists of names, as a form joins them or a person types them.

import { LIMITS } from "../../../election/limits.ts";
import type { PollPlan } from "../../../election/plan.ts";
import { tooManyCandidates } from "../../reading.ts";
import { nameKey } from "../words/folding.ts";
import { NO_VALID_VOTE } from "../words/ranks.ts";

export type Splitting = Pick<PollPlan, "separator" | "wholeNames" | "mixedLists">;

/** What people write for an empty ballot, and voting machines for a vote that does not count. */
export function namesNobody(text: string): boolean {
  return /^(-+|–|—|n\/a|\((none|blank|empty)\)|\{\}|\[\]|∅)$/i.test(text) ||
    NO_VALID_VOTE.test(text);
}

/** The different lists of a file. Each is split once, for the plan and the ballots alike. */
export class Lists {
  readonly texts: readonly string[];
  readonly #bySeparator = new Map<string | undefined, string[][]>();

  constructor(texts: readonly string[]) {
    this.texts = texts;
  }

  split(splitting: Splitting): string[][] {
    const { separator, wholeNames, mixedLists } = splitting;
    let lists = this.#bySeparator.get(separator);
    if (!lists) this.#bySeparator.set(separator, lists = splitAll(this.texts, separator));
    return wholeNames || mixedLists ? lists.map(regrouper(splitting)) : lists;
  }
}

/** A function that gives the names in a list. */
export function splitterOf(splitting: Splitting): (list: string) => string[] {
  const regroup = regrouper(splitting);
  return (list) => regroup(splitList(list, splitting.separator));
}

/** A function from the pieces between a list's separators to its names. */
function regrouper(
  { separator, wholeNames, mixedLists }: Splitting,
): (pieces: string[]) => string[] {
  const parts = new Map(mixedLists?.map((list) => [list, partsOfMixed(list)]));
  const join = wholeNames && joiner(wholeNames, separator);
  return (pieces) => {
    const names = mixedLists ? pieces.flatMap((piece) => parts.get(piece) ?? [piece]) : pieces;
    return join?.(names) ?? names;
  };
}

/** The lists without the names in some places, which count from 1. */
export function withoutPlaces(
  lists: string[][],
  isDropped: (place: number) => boolean,
): string[][] {
  const drops = (list: string[]): boolean => list.some((_, i) => isDropped(i + 1));
  return lists.map((list) => drops(list) ? list.filter((_, i) => !isDropped(i + 1)) : list);
}

/** The different names in some lists. */
export function namesIn(lists: readonly (readonly string[])[]): Set<string> {
  const names = new Set<string>();
  for (const list of lists) for (const name of list) names.add(name);
  return names;
}

/** Whether every list has all the names, as rankings do. */
export function areComplete(lists: readonly string[][]): boolean {
  const size = lists[0]?.length;
  return lists.length > 1 && size > 1 && lists.every(({ length }) => length === size) &&
    namesIn(lists).size === size;
}

export function partsOfMixed(list: string): string[] {
  return list.split(/[,;]/).map((part) => part.trim()).filter(Boolean);
}

/** Keeps one copy of each name. */
function splitAll(lists: readonly string[], separator: string | undefined): string[][] {
  const copies = new Map<string, string>();
  const shared = (name: string): string => copies.get(name) ?? (copies.set(name, name), name);
  return lists.map((list) => {
    const names = splitList(list, separator).map(shared);
    if (copies.size > LIMITS.candidates) throw tooManyCandidates();
    return names;
  });
}

/**
 * Puts the pieces of each name together again, however they are spelt. Where names overlap, it
 * leaves the fewest pieces that are no name, and prefers the longer name.
 */
function joiner(names: readonly string[], separator?: string): (pieces: string[]) => string[] {
  const keys = new Map<string, string>(), nameByOpening = new Map<string, string | undefined>();
  const keyOf = (piece: string): string =>
    keys.get(piece) ?? keys.set(piece, `\0${nameKey(piece)}`).get(piece)!;
  for (const name of names) {
    let opening = "";
    for (const piece of splitList(name, separator)) {
      nameByOpening.set(opening += keyOf(piece), nameByOpening.get(opening));
    }
    nameByOpening.set(opening, name);
  }
  return (pieces) => {
    // The best reading of the pieces from each place on: its first name, where that ends, and its leftovers.
    const best = pieces.map((name, at) => ({ name, end: at + 1, leftovers: 0 }));
    const leftoversFrom = (at: number): number => best[at]?.leftovers ?? 0;
    for (let start = pieces.length - 1; start >= 0; start--) {
      best[start].leftovers = 1 + leftoversFrom(start + 1);
      for (let at = start, opening = ""; at < pieces.length; at++) {
        if (!nameByOpening.has(opening += keyOf(pieces[at]))) break;
        const name = nameByOpening.get(opening), leftovers = leftoversFrom(at + 1);
        if (name && leftovers <= best[start].leftovers) {
          best[start] = { name, end: at + 1, leftovers };
        }
      }
    }
    const joined: string[] = [];
    for (let at = 0; at < pieces.length; at = best[at].end) joined.push(best[at].name);
    return joined;
  };
}

/** The names in a list. Quotes keep a name whole, and brackets around the list are dropped. */
export function splitList(list: string, separator: string | undefined): string[] {
  if (namesNobody(list)) return [];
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
    start = end + (separator?.length ?? 1);
  }
  return names;
}

function closingQuote(list: string, open: number): number {
  const mark = list[open];
  let close = list.indexOf(mark, open + 1);
  while (close >= 0 && list[close + 1] === mark) close = list.indexOf(mark, close + 2);
  return close;
}
