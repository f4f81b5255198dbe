// What stands between the names in a list, and how much a column is like one of lists.

import { quote } from "../../../election/errors.ts";
import { message, option } from "../../../election/message.ts";
import { notAVoters, publishable } from "../../../election/publishable.ts";
import { type ReadingRemedy, Unsettled } from "../../doubt.ts";
import { type Reading, warn } from "../../reading.ts";
import { Lists, partsOfMixed, splitList, type Splitting } from "../cells/lists.ts";
import { type Column, tallyOf } from "../table.ts";
import { isDate } from "../words/dates.ts";
import { nameKey } from "../words/folding.ts";
import { inseparables, rejoin } from "./commas.ts";
import type { Survey } from "./fields.ts";

/** In order of preference. A comma comes last, since names hold commas most often. */
const SEPARATORS = [";", "\t", "\n", "|", ","];

/** What else people put between names, and names may hold too. */
const JOINERS = [
  " / ",
  "/",
  " + ",
  "+",
  " & ",
  " and ",
  " und ",
  " et ",
  " y ",
  " e ",
  " en ",
  "、",
  "，",
  " - ",
  " ",
];

const SAMPLE_LISTS = 2000;

/** The separator that leaves the fewest different names. Undefined where no list has any. */
function chooseSeparator(lists: readonly string[]): string | undefined {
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

/** How much a column of text is like the answers to a question, rather than names or comments. */
export interface Likeness {
  /** Options come again in different rows. */
  readonly recurs: boolean;
  /** It recurs or has semicolons, and some cell lists several options. */
  readonly isTicked: boolean;
  /** It is ticked beyond doubt: not merely places such as "Lyon, France". */
  readonly combines: boolean;
}

export function likenessOf({ table, reading, exporter }: Survey, column: Column): Likeness {
  const tally = tallyOf(table, column, 1000), uses = [...tally.values()];
  const cells = Array.from(tally.keys(), (id) => table.grid.text(id));
  const separator = reading.options.separator ?? chooseSeparator(cells) ?? hiddenSeparator(cells) ??
    exporter?.joiner;
  let lists = new Lists(cells).split({ separator });
  if (separator === ",") lists = rejoin(lists).lists;
  const mentions = lists.reduce((sum, list, i) => sum + list.length * uses[i], 0);
  const recurs = new Set(lists.flat().map(nameKey)).size <= 0.75 * mentions && mentions > 0;
  const isJoined = separator === ";" &&
    (cells.some((cell) => /;\S/.test(cell)) || cells.every((cell) => cell.endsWith(";")));
  const followers = new Set(lists.flatMap((list) => list.slice(1)));
  const varies = lists.some(([first]) => followers.has(first)) &&
    lists.some(({ length }) => length !== lists[0].length);
  // Any sentence has several words, so spaces show nothing unless the words combine.
  const isGiven = /[^\s,]/.test(reading.options.separator ?? "") && followers.size > 0;
  const isTicked = isJoined || isGiven ||
    recurs && followers.size > 0 && (varies || separator !== " ");
  return { recurs, isTicked, combines: isJoined || isTicked && varies };
}

/** A date keeps its own spaces and slashes. */
function partsAt(text: string, joiner: string): string[] {
  return !text.includes(joiner) || joiner.length === 1 && isDate(text)
    ? [text]
    : text.split(joiner);
}

/** A joiner between parts that come again in other cells, in front as well as behind. */
function hiddenSeparator(cells: readonly string[]): string | undefined {
  return JOINERS.find((joiner) => {
    const lists = cells.slice(0, SAMPLE_LISTS).map((cell) => partsAt(cell, joiner));
    const several = lists.filter(({ length }) => length > 1), uses = new Map<string, number>();
    for (const part of lists.flat()) uses.set(part, (uses.get(part) ?? 0) + 1);
    const combined = several.filter((list) =>
      new Set(list).size === list.length &&
      list.every((part) => uses.get(part)! > 1 && part !== ">")
    );
    const leaders = new Set(combined.flatMap((list) => list.slice(0, -1))), whole = new Set(cells);
    return combined.length > 1 && 2 * combined.length > several.length &&
      combined.some((list) => leaders.has(list.at(-1)!) || list.every((part) => whole.has(part)));
  });
}

function toSplitAt(separator: string): ReadingRemedy {
  const effect = `to split at each ${separator === " " ? "space" : quote(separator.trim())}`;
  return { options: { separator }, effect };
}

/** `joiner` is the exporter's. Typed ballots quote a name that holds a comma, while forms do not. */
export function planSplitting(
  lists: Lists,
  reading: Reading,
  { isTyped, joiner }: { isTyped?: boolean; joiner?: string },
): Splitting {
  const { texts } = lists, given = reading.options.separator;
  if (given !== undefined) {
    const together = given === " " && inseparables(lists.split({ separator: given })).pastChance;
    if (together) {
      const words = notAVoters(quote(together.replaceAll(", ", " ")));
      const text =
        publishable`The words of ${words} only ever stand together, but count as separate candidates.`;
      warn(reading, text, { text, isSign: true });
    }
    return { separator: given };
  }
  const separator = chooseSeparator(texts), split = lists.split({ separator });
  const isAssured = /^(choices|choices-joined|lines)$/.test(reading.kind);
  if (!isAssured && (separator === undefined || joiner)) refuseJoined(texts, isTyped, joiner);
  if (!isAssured && separator !== ";") warnOfJoinedNames(split, separator, reading);
  if (separator === undefined) return {};
  // Where options are closed or quoted, every other separator is known for what it is.
  const isMarked = separator === ","
    ? texts.some((text) => /^[[{]|(^|, ?)"[^"]*,[^"]*"(,|$)/.test(text))
    : texts.every((text) => text.endsWith(";"));
  if (isMarked && !isTyped || reading.kind === "choices" && separator === ",") return { separator };
  const mixed = { separator, ...mixedLists(split, reading) };
  const { wholeNames = [] } = separator === "," && !isTyped
    ? rejoin(lists.split(mixed), reading)
    : {};
  return wholeNames.length > 0 ? { ...mixed, wholeNames } : mixed;
}

function refuseJoined(texts: readonly string[], isTyped?: boolean, joiner?: string): void {
  const words = texts.slice(0, SAMPLE_LISTS).map((text) => text.split(/ +/));
  const whole = new Set(texts.slice(0, SAMPLE_LISTS).map(nameKey));
  const areSpaced = isTyped && (words.flat().every(({ length }) => length <= 2) ||
    words.some((list) => list.length > 1 && list.every((word) => whole.has(nameKey(word)))));
  const separator = hiddenSeparator(texts) ?? (areSpaced ? " " : joiner);
  const example = separator && texts.find((text) => text.includes(separator));
  if (!example) return;
  throw new Unsettled({
    text: `${quote(example)} may be several names`,
    option: "separator",
    remedies: [toSplitAt(separator)],
    advice: message`if a name holds that too, put another sign between the names, and give it as ${
      option("separator")
    }`,
  });
}

/** Where some typed commas and others semicolons: the names whose parts are names on their own. */
function mixedLists(lists: string[][], reading: Reading): Splitting {
  const isDoubtful = (name: string): boolean => name.includes(",") || name.includes(";");
  if (!lists.some((list) => list.some(isDoubtful))) return {};
  const names = [...new Set(lists.flat())], keys = new Set(names.map(nameKey));
  const mixedLists = names.filter((name) => {
    const parts = partsOfMixed(name);
    return parts.length > 1 && parts.every((part) => keys.has(nameKey(part)));
  });
  if (mixedLists.length === 0) return {};
  const example = notAVoters(quote(mixedLists[0]));
  warn(reading, publishable`Separators are mixed: ${example} is taken as several candidates.`);
  return { mixedLists };
}

/** Warns of a name such as "Soup and Salad", whose parts are names on other ballots. */
function warnOfJoinedNames(
  lists: string[][],
  separator: string | undefined,
  reading: Reading,
): void {
  const names = [...new Set(lists.slice(0, SAMPLE_LISTS).flat())],
    keys = new Set(names.map(nameKey));
  for (const joiner of JOINERS) {
    // Where nothing else separates, a spaced slash is enough, or a part that another name has.
    const isLoose = !separator && !/^ (- )?$/.test(joiner), uses = new Map<string, number>();
    const partsOf = (name: string): string[] => name.split(joiner).map(nameKey);
    for (const part of isLoose ? names.flatMap(partsOf) : []) {
      uses.set(part, (uses.get(part) ?? 0) + 1);
    }
    const joined = names.find((name) =>
      partsAt(name, joiner).length > 1 &&
      (isLoose
        ? joiner === " / " || partsOf(name).some((part) => uses.get(part)! > 1)
        : partsOf(name).every((part) => keys.has(part)))
    );
    if (joined === undefined) continue;
    const text = publishable`${
      notAVoters(quote(joined))
    } counts as one candidate, though it may be several.`;
    return warn(reading, text, { text, remedies: separator ? [] : [toSplitAt(joiner)] });
  }
}
