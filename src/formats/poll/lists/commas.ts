// Google Sheets joins ticked options with ", " and does not mark the commas within an option. Such
// a comma shows by what stands around it, and by its two sides never occurring apart.

import { amountsIn } from "../../../election/money.ts";
import { WEEKDAY } from "../words/dates.ts";

/** Two options seldom go together by chance in this many different answers, and never apart. */
export const PAST_CHANCE = 3;

/** The pieces that stand next to one piece. Undefined stands for the end of a list. */
interface Neighbours {
  readonly before: Set<string | undefined>;
  readonly after: Set<string | undefined>;
}

/** Puts together again the options that were split at their own commas. */
export class CommaJoiner {
  lists: string[][];
  #around: Map<string, Neighbours>;
  readonly #made = new Set<string>();

  /** Joins the pieces that are likely to be one option. */
  constructor(lists: string[][]) {
    this.lists = lists;
    this.#around = neighbours(lists);
    const anyContinues = [...this.#around].some(([left, { after }]) =>
      [...after].some((right) => right && isContinuation(left, right))
    );
    if (anyContinues) this.#join((_, right, whole) => isContinuation(whole, right));
    const leads = lowerCaseLeads(this.#around);
    if (leads.size > 0) this.#join((left) => leads.has(left));
    const { heads, tails } = sharedParts(this.lists, this.#around);
    if (heads.size + tails.size > 0 && !arePairs(this.lists)) {
      this.#join((left, right) => heads.has(left) || tails.has(right));
    }
  }

  /** The options that have been put together. */
  get wholeNames(): string[] {
    return [...this.#made].filter((name) => this.#around.has(name));
  }

  /** Also joins the pieces that could be one option. */
  joinDoubtful(): void {
    const around = this.#around;
    if (arePairs(this.lists)) this.#join((left, _, whole) => left === whole);
    else this.#join((left, right) => areInseparable(around, left, right));
  }

  #join(belong: (left: string, right: string, whole: string) => boolean): void {
    this.lists = this.lists.map((list) => joinWhere(list, belong, this.#made));
    if (this.#made.size > 0) this.#around = neighbours(this.lists);
  }
}

function areInseparable(around: Map<string, Neighbours>, left: string, right: string): boolean {
  return around.get(left)!.after.size === 1 && around.get(right)!.before.size === 1;
}

/** The runs of pieces that never occur apart, each with the number of lists that have it. */
export function inseparables(
  lists: string[][],
  around: Map<string, Neighbours> = neighbours(lists),
): { readonly pieces: string[]; uses: number }[] {
  const runs = new Map<string, { pieces: string[]; uses: number }>();
  const belong = (left: string, right: string): boolean => areInseparable(around, left, right);
  const any = [...around].some(([left, { after: [right] }]) => right && belong(left, right));
  for (const list of any ? lists : []) {
    for (let start = 0, end; start < list.length; start = end) {
      for (end = start + 1; end < list.length && belong(list[end - 1], list[end]);) end++;
      if (end - start < 2) continue;
      if (!runs.has(list[start])) {
        runs.set(list[start], { pieces: list.slice(start, end), uses: 0 });
      }
      runs.get(list[start])!.uses++;
    }
  }
  return [...runs.values()];
}

/**
 * The pieces that a piece in lower case always continues, as "chips" does in "Fish, chips". One that
 * also follows a complete option, as "git" follows "Python", is an option of its own.
 */
function lowerCaseLeads(around: Map<string, Neighbours>): Set<string> {
  const lower = [...around.keys()].filter((piece) => /^\p{Ll}+(?!\p{L})/u.test(piece));
  if (lower.some((piece) => around.get(piece)!.before.has(undefined))) return new Set();
  let continuations = new Set<string | undefined>(lower);
  for (;;) {
    const leads = new Set(
      [...around].filter(([, { after }]) => [...after].every((next) => continuations.has(next)))
        .map(([piece]) => piece),
    );
    const kept = lower.filter((piece) =>
      [...around.get(piece)!.before].every((left) => leads.has(left!))
    );
    if (kept.length === continuations.size) return leads;
    continuations = new Set(kept);
  }
}

/**
 * No option is ticked twice, so the "France" of "Paris, France, Lyon, France" is a part of several:
 * their tail if what precedes it never stands without it, and likewise their head.
 */
function sharedParts(
  lists: string[][],
  around: Map<string, Neighbours>,
): { heads: Set<string>; tails: Set<string> } {
  const repeated = new Set<string>();
  for (const list of lists) {
    const seen = new Set<string>();
    for (const piece of list) (seen.has(piece) ? repeated : seen).add(piece);
  }
  const isBound = (piece: string, side: keyof Neighbours, back: keyof Neighbours): boolean =>
    [...around.get(piece)![side]].every((other) =>
      other !== undefined && !repeated.has(other) && around.get(other)![back].size === 1
    );
  return {
    heads: new Set([...repeated].filter((piece) => isBound(piece, "after", "before"))),
    tails: new Set([...repeated].filter((piece) => isBound(piece, "before", "after"))),
  };
}

/** Joins the neighbours that belong together, and adds each option so made to `made`. */
function joinWhere(
  list: string[],
  belong: (left: string, right: string, whole: string) => boolean,
  made: Set<string>,
): string[] {
  const options: string[] = [], joined = new Set<number>();
  list.forEach((piece, i) => {
    const last = options.length - 1;
    if (i > 0 && options[last].length < 1000 && belong(list[i - 1], piece, options[last])) {
      const isInNumber = /\d$/.test(options[last]) && /^\d{3}\b/.test(piece) ||
        splitsAmount(options[last], piece);
      options[last] += isInNumber ? `,${piece}` : `, ${piece}`;
      joined.add(last);
    } else options.push(piece);
  });
  for (const place of joined) made.add(options[place]);
  return options;
}

/** Whether the comma between the two stands within an amount of money: "$1,000" or "12,50 zł". */
function splitsAmount(whole: string, piece: string): boolean {
  const [left] = /\d+$/.exec(whole.slice(-20)) ?? [],
    [right] = /^\d{2,3}\b|^\d\d?(?= ?(k|m|tys|tsd|mln|mio)\b)/i.exec(piece) ?? [];
  if (!left || !right) return false;
  // "€500, 20 trees" has no cents, since words follow them.
  return amountsIn(`${whole},${piece}`).some((amount) =>
    amount.includes(`${left},${right}`) &&
    (right.length === 3 || !amount.endsWith(right) || /^\d\d\W*$/.test(piece))
  );
}

/** An open bracket, "Monday, March 30, 2026", "Smith, Jr." or "$1,000". */
function isContinuation(whole: string, piece: string): boolean {
  return whole.lastIndexOf("(") > whole.lastIndexOf(")") ||
    whole.lastIndexOf("[") > whole.lastIndexOf("]") ||
    WEEKDAY.test(whole) && /\d/.test(piece) && !WEEKDAY.test(piece.split(" ")[0]) ||
    /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d\d?(st|nd|rd|th)?$/i.test(
        whole,
      ) &&
      /^20\d\d\b/.test(piece) ||
    splitsAmount(whole, piece) ||
    /^(Jr|Sr|Inc|Ltd|LLC|PhD|Ph\.D|Esq)\.?$/.test(piece);
}

function neighbours(lists: string[][]): Map<string, Neighbours> {
  const around = new Map<string, Neighbours>();
  for (const list of lists) {
    list.forEach((piece, i) => {
      let own = around.get(piece);
      if (!own) around.set(piece, own = { before: new Set(), after: new Set() });
      own.before.add(i > 0 ? list[i - 1] : undefined);
      own.after.add(list.at(i + 1));
    });
  }
  return around;
}

/** Whether every list could be of names such as "Smith, Jane", and some list has several. */
export function arePairs(lists: string[][]): boolean {
  const firsts = new Set<string>(), seconds = new Set<string>();
  for (const list of lists) {
    if (list.length % 2 === 1) return false;
    list.forEach((piece, i) => (i % 2 === 0 ? firsts : seconds).add(piece));
  }
  return (firsts.size > 2 || lists.some((list) => list.length > 2)) && firsts.size > 1 &&
    [...firsts].every((piece) => !seconds.has(piece) && /^\D{2,}$/.test(piece));
}
