// Google Sheets joins ticked options with ", " and does not mark the commas within an option. Such
// a comma shows by what stands around it, and by its two sides never occurring apart.

import { quote } from "../../../election/errors.ts";
import { notAVoters, publishable } from "../../../election/publishable.ts";
import { type ReadingRemedy, Unsettled } from "../../doubt.ts";
import { listed, type Reading, warn } from "../../reading.ts";
import { WEEKDAY } from "../words/dates.ts";

const SPLIT: ReadingRemedy = { options: { format: "choices" }, effect: "if every comma separates" };
const JOIN: ReadingRemedy = {
  options: { format: "choices-joined" },
  effect: "if it is one option",
};

/** Two options seldom go together by chance in this many different answers, and never apart. */
const PAST_CHANCE = 3;

interface Neighbours {
  readonly before: Set<string | undefined>;
  readonly after: Set<string | undefined>;
}

/**
 * Joins again the pieces of options that were split at their own commas, and gives the options so
 * made. Without a reading it joins only the likely ones, and asks nothing.
 */
export function rejoin(
  lists: string[][],
  reading?: Reading,
): { lists: string[][]; wholeNames: string[] } {
  const made = new Set<string>();
  const join = (belong: (left: string, right: string, whole: string) => boolean): void => {
    lists = lists.map((list) => joinWhere(list, belong, made));
    if (made.size > 0) around = neighbours(lists);
  };
  let around = neighbours(lists);
  const anyContinues = [...around].some(([left, { after }]) =>
    [...after].some((right) => right && continues(left, right))
  );
  if (anyContinues) join((_, right, whole) => continues(whole, right));

  const isLower = (piece?: string): boolean => /^\p{Ll}+(?!\p{L})/u.test(piece ?? "");
  const lower = [...around].filter(([piece]) => isLower(piece));
  if (lower.length > 0 && lower.every(([, { before }]) => !before.has(undefined))) {
    const leads = new Set(
      [...around.keys()].filter((piece) => [...around.get(piece)!.after].every(isLower)),
    );
    join((left) => leads.has(left));
  }

  const shared = sharedParts(lists, around);
  if (shared.heads.size + shared.tails.size > 0 && !arePairs(lists)) {
    join((left, right) => shared.heads.has(left) || shared.tails.has(right));
  }

  const joinsAll = reading?.kind === "choices-joined";
  if (reading && arePairs(lists)) {
    if (!joinsAll) throw undecided(lists.find((list) => list.length)!.slice(0, 2).join(", "));
    join((left, _, whole) => left === whole);
  } else if (joinsAll) join((left, right) => areInseparable(around, left, right));
  else if (reading) {
    const { doubtful, pastChance } = inseparables(lists, around);
    if (pastChance) throw undecided(pastChance);
    if (doubtful.length > 0) {
      const text = publishable`The parts of ${
        notAVoters(listed(doubtful, 5))
      } are only ever ticked together, and count as separate candidates.`;
      warn(reading, text, { text, remedies: [JOIN] });
    }
  }
  const wholeNames = [...made].filter((name) => around.has(name));
  if (wholeNames.length > 0 && reading && !joinsAll) {
    const text = publishable`The comma in ${
      notAVoters(listed(wholeNames, 5))
    } is taken as part of the option.`;
    warn(reading, text, { text, remedies: [SPLIT] });
  }
  return { lists, wholeNames };
}

function undecided(option: string): Unsettled {
  const text = `cannot tell whether ${quote(option)} is one option or more`;
  return new Unsettled({ text, remedies: [JOIN, SPLIT] });
}

function areInseparable(around: Map<string, Neighbours>, left: string, right: string): boolean {
  return around.get(left)!.after.size === 1 && around.get(right)!.before.size === 1;
}

/** The runs of pieces that never occur apart, and the first that too many answers have for chance. */
export function inseparables(
  lists: string[][],
  around: Map<string, Neighbours> = neighbours(lists),
): { doubtful: string[]; pastChance?: string } {
  const uses = new Map<string, number>();
  const belong = (left: string, right: string): boolean => areInseparable(around, left, right);
  const any = [...around].some(([left, { after: [right] }]) => right && belong(left, right));
  for (const list of any ? lists : []) {
    const options = new Set<string>();
    joinWhere(list, belong, options);
    for (const option of options) uses.set(option, (uses.get(option) ?? 0) + 1);
  }
  const doubtful = [...uses.keys()];
  return { doubtful, pastChance: doubtful.find((option) => uses.get(option)! >= PAST_CHANCE) };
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

/** Adds each option that it makes to `made`. */
function joinWhere(
  list: string[],
  belong: (left: string, right: string, whole: string) => boolean,
  made: Set<string>,
): string[] {
  const options: string[] = [], joined = new Set<number>();
  list.forEach((piece, i) => {
    const last = options.length - 1;
    if (i > 0 && options[last].length < 1000 && belong(list[i - 1], piece, options[last])) {
      options[last] += /^\d+$/.test(options[last].slice(-1) + piece[0]) && /^\d{3}\b/.test(piece)
        ? `,${piece}`
        : `, ${piece}`;
      joined.add(last);
    } else options.push(piece);
  });
  for (const place of joined) made.add(options[place]);
  return options;
}

/** An open bracket, "Monday, March 30, 2026", "Smith, Jr." or "$1,000". */
function continues(whole: string, piece: string): boolean {
  return whole.lastIndexOf("(") > whole.lastIndexOf(")") ||
    whole.lastIndexOf("[") > whole.lastIndexOf("]") ||
    WEEKDAY.test(whole) && /\d/.test(piece) && !WEEKDAY.test(piece.split(" ")[0]) ||
    /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d\d?(st|nd|rd|th)?$/i.test(
        whole,
      ) &&
      /^20\d\d\b/.test(piece) ||
    /[$€£]\d{1,3}(,\d{3})*$/.test(whole) && /^\d{3}\b/.test(piece) ||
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
function arePairs(lists: string[][]): boolean {
  const firsts = new Set<string>(), seconds = new Set<string>();
  for (const list of lists) {
    if (list.length % 2 === 1) return false;
    list.forEach((piece, i) => (i % 2 === 0 ? firsts : seconds).add(piece));
  }
  return (firsts.size > 2 || lists.some((list) => list.length > 2)) && firsts.size > 1 &&
    [...firsts].every((piece) => !seconds.has(piece) && /^\D{2,}$/.test(piece));
}
