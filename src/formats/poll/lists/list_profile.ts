// How much a column of text is like the answers to a question, rather than names or comments.

import { nameKey } from "../words/folding.ts";
import { CommaJoiner } from "./commas.ts";
import { Lists } from "./lists.ts";
import { chooseSeparator, joinersIn } from "./separators.ts";

export interface SeparatorHints {
  /** The separator that the caller gave. */
  readonly given?: string;
  /** The exporter's, which counts only where the cells show no other. */
  readonly usual?: string;
}

export interface ListProfile {
  /** Options come again in different rows. */
  readonly recurs: boolean;
  /** Some cell lists several options, which recur or have semicolons between them. */
  readonly listsSeveral: boolean;
  /** They combine freely, as ticked options do and places such as "Lyon, France" do not. */
  readonly combines: boolean;
  /** It lists several only if a comma or the like separates, and each cell could as well be one answer. */
  readonly mayBeSingle: boolean;
}

/** `uses` says how many cells hold each text. */
export function listProfileOf(
  uses: ReadonlyMap<string, number>,
  { given, usual }: SeparatorHints,
): ListProfile {
  const cells = [...uses.keys()], counts = [...uses.values()];
  const separator = given ?? chooseSeparator(cells) ??
    joinersIn(cells).find(({ recombines }) => recombines)?.joiner ?? usual;
  let lists = new Lists(cells).split({ separator });
  if (separator === ",") lists = new CommaJoiner(lists).lists;
  const mentions = lists.reduce((sum, list, i) => sum + list.length * counts[i], 0);
  const recurs = new Set(lists.flat().map(nameKey)).size <= 0.75 * mentions && mentions > 0;
  // A form writes no space after a semicolon, and a sentence does.
  const isFromForm = separator === ";" &&
    (cells.some((cell) => /;\S/.test(cell)) || cells.every((cell) => cell.endsWith(";")));
  const later = new Set(lists.flatMap((list) => list.slice(1)));
  const changesPlace = lists.some(([first]) => later.has(first));
  const varies = changesPlace && lists.some(({ length }) => length !== lists[0].length);
  // Any sentence has several words, so spaces show nothing unless the words combine.
  const isGiven = /[^\s,]/.test(given ?? "") && later.size > 0;
  const listsSeveral = isFromForm || isGiven ||
    recurs && later.size > 0 && (varies || separator !== " ");
  const alone = new Set(lists.filter(({ length }) => length === 1).flat());
  const standsAlone = lists.some((list) => list.length > 1 && alone.has(list[0]));
  return {
    recurs,
    listsSeveral,
    combines: isFromForm || listsSeveral && varies,
    mayBeSingle: listsSeveral && !isFromForm && !given && !changesPlace && !standsAlone,
  };
}
