// How the lists of names in a poll are split.

import { quote } from "../../../election/errors.ts";
import { amountsIn } from "../../../election/money.ts";
import { notAVoters, publishable } from "../../../election/publishable.ts";
import { quotedList } from "../../../election/words.ts";
import { type ReadingRemedy, Unsettled } from "../../doubt.ts";
import { type Reading, warn } from "../../reading.ts";
import { areListed, splittingByPaper } from "../lists/by_paper.ts";
import { arePairs, CommaJoiner, inseparables, PAST_CHANCE } from "../lists/commas.ts";
import { namesIn, partsOfMixed, type Splitting } from "../lists/lists.ts";
import { chooseSeparator } from "../lists/separators.ts";
import { LIST_THE_OPTIONS } from "../signs/finding.ts";
import type { Answers } from "../signs/lists.ts";
import { checkSigns } from "../signs/signs.ts";
import { nameKey } from "../words/folding.ts";

const SPLIT: ReadingRemedy = { options: { format: "choices" }, effect: "if every comma separates" };
const JOIN: ReadingRemedy = {
  options: { format: "choices-joined" },
  effect: "if it is one option",
};

export function planSplitting(answers: Answers): Splitting {
  checkSigns("answers", answers);
  const splitting = splittingOf(answers);
  checkSigns("splitAnswers", { ...answers, splitting });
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
  // Where a form quotes or closes its options, every other sign is known to be part of one.
  const isMarked = separator === ","
    ? texts.some((text) => /^[[{]|(^|, ?)"[^"]*,[^"]*"(,|$)/.test(text))
    : texts.every((text) => text.endsWith(";"));
  if (isMarked && !isTyped || reading.kind === "choices" && separator === ",") return { separator };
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

/** The options of a form that hold commas of their own. Where that cannot be told, it asks. */
function optionsWithCommas(lists: string[][], reading: Reading): string[] {
  const joiner = new CommaJoiner(lists);
  if (reading.kind === "choices-joined") {
    joiner.joinDoubtful();
    return joiner.wholeNames;
  }
  const doubtful = inseparables(joiner.lists), { wholeNames } = joiner;
  const undecided = arePairs(joiner.lists)
    ? joiner.lists.find(({ length }) => length > 0)!.slice(0, 2)
    : doubtful.find(({ uses }) => uses >= PAST_CHANCE)?.pieces;
  if (undecided) {
    const text = `cannot tell whether ${quote(undecided.join(", "))} is one option or more`;
    throw new Unsettled({ text, remedies: [JOIN, SPLIT], advice: LIST_THE_OPTIONS });
  }
  if (doubtful.length > 0) {
    const names = notAVoters(quotedList(doubtful.map(({ pieces }) => pieces.join(", ")), 5));
    const text =
      publishable`The parts of ${names} are only ever ticked together, and count as separate candidates.`;
    warn(reading, text, { text, remedies: [JOIN], advice: LIST_THE_OPTIONS });
  }
  if (wholeNames.length > 0) {
    const text = publishable`The comma in ${
      notAVoters(quotedList(wholeNames, 5))
    } is taken as part of the option.`;
    warn(reading, text, { text, remedies: [SPLIT], advice: LIST_THE_OPTIONS });
  }
  return wholeNames;
}
