// Splits lists of names, as a form joins them or a person types them.

import { LIMITS } from "../../../election/limits.ts";
import type { PollPlan } from "../../../election/plan.ts";
import { tooManyCandidates } from "../../reading.ts";

export type Splitting = Pick<PollPlan, "separator" | "wholeNames" | "mixedLists">;

/** What people write for an empty ballot, and voting machines for a vote that does not count. */
export const NOBODY = /^(undervote|overvote|-+|–|—|n\/a|\((none|blank|empty)\)|\{\}|\[\]|∅)$/i;

/** The different lists of a file. Each is split once, for the plan and the ballots alike. */
export class Lists {
  readonly texts: readonly string[];
  readonly #bySeparator = new Map<string | undefined, string[][]>();

  constructor(texts: readonly string[]) {
    this.texts = texts;
  }

  split({ separator, wholeNames, mixedLists }: Splitting): string[][] {
    let lists = this.#bySeparator.get(separator);
    if (!lists) this.#bySeparator.set(separator, lists = splitAll(this.texts, separator));
    if (mixedLists) {
      const parts = new Map(mixedLists.map((list) => [list, partsOfMixed(list)]));
      lists = lists.map((list) => list.flatMap((name) => parts.get(name) ?? [name]));
    }
    return wholeNames ? lists.map(joiner(wholeNames, separator)) : lists;
  }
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

/** Puts the pieces of each of the names together again, the longest name first. */
function joiner(names: readonly string[], separator?: string): (list: string[]) => string[] {
  const nameByOpening = new Map<string, string | undefined>();
  for (const name of names) {
    let opening = "";
    for (const piece of splitList(name, separator)) {
      nameByOpening.set(opening += `\0${piece}`, nameByOpening.get(opening));
    }
    nameByOpening.set(opening, name);
  }
  return (list) => {
    const joined: string[] = [];
    for (let start = 0; start < list.length; start++) {
      let name = list[start], opening = "";
      for (let at = start; nameByOpening.has(opening += `\0${list[at]}`); at++) {
        if (nameByOpening.get(opening)) [name, start] = [nameByOpening.get(opening)!, at];
      }
      joined.push(name);
    }
    return joined;
  };
}

/** The names in a list. Quotes keep a name whole, and brackets around the list are dropped. */
export function splitList(list: string, separator: string | undefined): string[] {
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
