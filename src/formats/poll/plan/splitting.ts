// How the lists of names in a poll are split.

import { amountsIn } from "../../../election/money.ts";
import type { Reading } from "../../reading.ts";
import { areListed, splittingByPaper } from "../lists/by_paper.ts";
import { CommaJoiner } from "../lists/commas.ts";
import { namesIn, partsOfMixed, type Splitting } from "../lists/lists.ts";
import { chooseSeparator, marksItsOptions } from "../lists/separators.ts";
import type { Answers } from "../signs/lists.ts";
import { checkSigns } from "../signs/signs.ts";
import { nameKey } from "../words/folding.ts";

export function planSplitting(answers: Answers): Splitting {
  checkSigns("answers", answers);
  const splitting = splittingOf(answers);
  checkSigns("splitAnswers", { ...answers, splitting, names: answers.lists.split(splitting) });
  return splitting;
}

function splittingOf(answers: Answers): Splitting {
  const { lists, reading: { paper, options: { separator } } } = answers;
  if (!paper) return separator === undefined ? inferredSplitting(answers) : { separator };
  const splitting = splittingByPaper(lists, paper, separator);
  const isName = (text: string): boolean => areListed([text], paper);
  const unknown = [...namesIn(lists.split(splitting))].filter((text) => !isName(text));
  return { ...splitting, ...mixedAmong(unknown, isName) };
}

/** Typed ballots quote a name that holds a comma, while forms do not. */
function inferredSplitting({ lists, isTyped, reading }: Answers): Splitting {
  const { texts } = lists, separator = chooseSeparator(texts);
  if (separator === undefined) return {};
  const isSettled = !isTyped && marksItsOptions(texts, separator) ||
    reading.kind === "choices" && separator === ",";
  if (isSettled) return { separator };
  const names = namesIn(lists.split({ separator })), keys = new Set([...names].map(nameKey));
  const mixed = { separator, ...mixedAmong(names, (part) => keys.has(nameKey(part))) };
  if (separator !== ",") return mixed;
  const wholeNames = isTyped
    ? namesWithCosts(lists.split(mixed))
    : optionsWithCommas(lists.split(mixed), reading);
  return wholeNames.length > 0 ? { ...mixed, wholeNames } : mixed;
}

/** Where some typed commas and others semicolons: the texts whose parts are names on their own. */
function mixedAmong(texts: Iterable<string>, isName: (part: string) => boolean): Splitting {
  const mixedLists = [...texts].filter((text) =>
    partsOfMixed(text).length > 1 && partsOfMixed(text).every(isName)
  );
  return mixedLists.length > 0 ? { mixedLists } : {};
}

/** Nobody who types "Pond (€5,000)" thinks of quoting it. */
function namesWithCosts(lists: string[][]): string[] {
  if (!lists.some((list) => list.some((piece, i) => i > 0 && /^\d{2,3}\b/.test(piece)))) return [];
  return new CommaJoiner(lists).wholeNames.filter((name) =>
    amountsIn(name).some((amount) => amount.includes(","))
  );
}

/** The options of a form that hold commas of their own. */
function optionsWithCommas(lists: string[][], { kind }: Reading): string[] {
  const joiner = new CommaJoiner(lists);
  if (kind === "choices-joined") joiner.joinDoubtful();
  return joiner.wholeNames;
}
