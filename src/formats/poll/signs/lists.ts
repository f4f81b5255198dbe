// Signs that lists of names are split in the wrong places. With the organiser's list of options
// there is no need to look, since every name is then checked.

import { quote } from "../../../election/errors.ts";
import { message, option } from "../../../election/message.ts";
import { notAVoters, publishable } from "../../../election/publishable.ts";
import { quotedList } from "../../../election/words.ts";
import type { ReadingRemedy } from "../../doubt.ts";
import type { Reading } from "../../reading.ts";
import { arePairs, inseparables, PAST_CHANCE } from "../lists/commas.ts";
import { areComplete, type Lists, namesIn, type Splitting } from "../lists/lists.ts";
import {
  chooseSeparator,
  type JoinerEvidence,
  JOINERS,
  joinersIn,
  marksItsOptions,
  SAMPLE_LISTS,
} from "../lists/separators.ts";
import { nameKey } from "../words/folding.ts";
import { type Finding, LIST_THE_OPTIONS, publicFinding } from "./finding.ts";

export interface Answers {
  readonly lists: Lists;
  /** They are typed lines, and not a form's cells. */
  readonly isTyped?: boolean;
  /** What the exporter puts between options. */
  readonly joiner?: string;
  readonly reading: Reading;
}

export interface SplitAnswers extends Answers {
  readonly splitting: Splitting;
  /** The names in each list. */
  readonly names: string[][];
}

/** Whether the caller has said nothing of how the lists are split. */
function isInferred({ options, kind, paper }: Reading): boolean {
  return options.separator === undefined && !paper &&
    !/^(choices|choices-joined|lines)$/.test(kind);
}

function toSplitAt(separator: string): ReadingRemedy {
  const effect = `to split at each ${separator === " " ? "space" : quote(separator.trim())}`;
  return { options: { separator }, effect };
}

/** No usual separator stands in the lists, but they seem to be joined by spaces, slashes or "and". */
export function unknownJoiner(
  { lists: { texts }, isTyped, joiner, reading }: Answers,
): Finding | undefined {
  if (!isInferred(reading) || !joiner && chooseSeparator(texts) !== undefined) return;
  const evidence = joinersIn(texts, joiner ? [...JOINERS, joiner] : JOINERS);
  // People type ballots of letters or numbers with nothing but spaces between them.
  const isSpaced = ({ joiner, ofWholeNames }: JoinerEvidence): boolean =>
    joiner === " " && (ofWholeNames !== undefined || !texts.some((text) => /[^ ]{3}/.test(text)));
  const found = evidence.find(({ recombines }) => recombines) ??
    evidence.find((each) => isTyped ? isSpaced(each) : each.joiner === joiner);
  return found && {
    text: `${quote(found.example)} may be several names`,
    option: "separator",
    remedies: [toSplitAt(found.joiner)],
    advice: message`if a name holds that too, put another sign between the names, and give it as ${
      option("separator")
    }`,
  };
}

/** A name such as "Soup and Salad", whose parts are names on other ballots. */
export function joinedName(
  { lists, splitting: { separator }, reading }: SplitAnswers,
): Finding | undefined {
  if (!isInferred(reading) || separator === ";") return;
  const names = [...new Set(lists.split({ separator }).slice(0, SAMPLE_LISTS).flat())];
  for (const { joiner, example, ofWholeNames, sharingPart } of joinersIn(names)) {
    // Where nothing else separates, weaker evidence will do, but not for the spaces in a name.
    const needsLess = !separator && joiner !== " " && joiner !== " - ";
    const joined = !needsLess ? ofWholeNames : joiner === " / " ? example : sharingPart;
    if (joined === undefined) continue;
    return publicFinding(
      publishable`${notAVoters(quote(joined))} counts as one candidate, though it may be several.`,
      { remedies: separator ? [] : [toSplitAt(joiner)] },
    );
  }
}

export function mixedSeparators({ splitting: { mixedLists } }: SplitAnswers): Finding | undefined {
  return mixedLists && publicFinding(
    publishable`Separators are mixed: ${
      notAVoters(quote(mixedLists[0]))
    } is taken as several candidates.`,
  );
}

const SPLIT: ReadingRemedy = { options: { format: "choices" }, effect: "if every comma separates" };
const JOIN: ReadingRemedy = {
  options: { format: "choices-joined" },
  effect: "if it is one option",
};

/** Whether a form's options are joined by commas, with nothing to show which are an option's own. */
function hasBareCommas({ lists, splitting, isTyped, reading }: SplitAnswers): boolean {
  return splitting.separator === "," && !isTyped && isInferred(reading) &&
    !marksItsOptions(lists.texts, ",");
}

/** Every answer is pairs such as "Smith, Jane", or two pieces go together too often for chance. */
export function undecidedComma(answers: SplitAnswers): Finding | undefined {
  if (!hasBareCommas(answers)) return;
  const pieces = arePairs(answers.names)
    ? answers.names.find(({ length }) => length > 0)!.slice(0, 2)
    : inseparables(answers.names).find(({ uses }) => uses >= PAST_CHANCE)?.pieces;
  return pieces && {
    text: `cannot tell whether ${quote(pieces.join(", "))} is one option or more`,
    remedies: [JOIN, SPLIT],
    advice: LIST_THE_OPTIONS,
  };
}

export function alwaysTickedTogether(answers: SplitAnswers): Finding | undefined {
  const runs = hasBareCommas(answers) ? inseparables(answers.names) : [];
  if (runs.length === 0) return;
  const names = notAVoters(quotedList(runs.map(({ pieces }) => pieces.join(", ")), 5));
  return publicFinding(
    publishable`The parts of ${names} are only ever ticked together, and count as separate candidates.`,
    { remedies: [JOIN], advice: LIST_THE_OPTIONS },
  );
}

export function commaKeptInOption(answers: SplitAnswers): Finding | undefined {
  const { wholeNames } = answers.splitting;
  if (!wholeNames || !hasBareCommas(answers)) return;
  return publicFinding(
    publishable`The comma in ${
      notAVoters(quotedList(wholeNames, 5))
    } is taken as part of the option.`,
    { remedies: [SPLIT], advice: LIST_THE_OPTIONS },
  );
}

/** Microsoft Forms exports a ranking just as it does ticks, but every cell lists every option. */
export function everyOptionListed({ names, isTyped, reading }: SplitAnswers): Finding | undefined {
  if (isTyped || reading.top !== undefined || !areComplete(names)) return;
  return publicFinding(publishable`Every answer lists every option: it may be a ranking.`, {
    remedies: [{ options: { top: 1 }, effect: "to approve only each voter's first" }],
  });
}

/** The caller splits at spaces, but some name has a space of its own. */
export function wordsOfOneName({ names, splitting, reading }: SplitAnswers): Finding | undefined {
  if (splitting.separator !== " " || reading.paper) return;
  const run = inseparables(names).find(({ uses }) => uses >= PAST_CHANCE);
  if (!run) return;
  const words = notAVoters(quote(run.pieces.join(" ")));
  return publicFinding(
    publishable`The words of ${words} only ever stand together, but count as separate candidates.`,
    { isSign: true },
  );
}

/**
 * An option that holds the separator, as "Ash; staked" does. A form puts no space after its own
 * separator, so a piece that always follows one is the rest of an option. Where every separator has
 * a space, the pieces must also be inseparable, and in lower case or together too often for chance.
 */
export function separatorInOption(answers: SplitAnswers): Finding | undefined {
  const { lists, splitting, isTyped, reading } = answers, { separator } = splitting;
  // A form's commas have signs of their own.
  if (!/^[;|,]$/.test(separator ?? "") || separator === "," && !isTyped || reading.paper) return;
  const spaced = `${separator} `;
  if (!lists.texts.some((text) => text.includes(spaced))) return;
  const split = answers.names, bare = new Set<string>();
  let hasTightSeparator = false;
  split.forEach((list, i) =>
    list.forEach((name, place) => {
      if (place > 0 && lists.texts[i].includes(spaced + name)) return;
      bare.add(nameKey(name));
      hasTightSeparator ||= place > 0;
    })
  );
  const isLikely = ({ pieces, uses }: { pieces: string[]; uses: number }): boolean =>
    hasTightSeparator || !isTyped && (uses >= PAST_CHANCE || split.every((list) =>
        list.length <= pieces.length
      )) ||
    /^[a-z]/.test(pieces[1]) && !/^[a-z]/.test(pieces[0]);
  const wholeNames = inseparables(split).filter(isLikely).flatMap(({ pieces }) =>
    piecesJoined(pieces, bare, spaced)
  );
  // People space their own typing unevenly, so there the spaces alone show nothing.
  if (hasTightSeparator && !isTyped) {
    wholeNames.push(...split.flatMap((list) => piecesJoined(list, bare, spaced)));
  }
  if (wholeNames.length === 0) return;
  const spellings = [...namesIn(lists.split({ ...splitting, wholeNames }))];
  const candidates = [...new Map(spellings.map((name) => [nameKey(name), name])).values()];
  const names = notAVoters(quotedList([...new Set(wholeNames)], 5));
  const isShort = candidates.length <= MOST_LISTED;
  return publicFinding(
    publishable`The parts of ${names} stand together as one option would, but count as separate candidates.`,
    isShort
      ? {
        remedies: [{ options: { candidates }, effect: "if those are the options on the ballot" }],
      }
      : { advice: LIST_THE_OPTIONS },
  );
}

/** A remedy spells out a list of at most this many options. */
const MOST_LISTED = 12;

/** The names that come of joining each piece that never stands bare to the one before it. */
function piecesJoined(pieces: string[], bare: Set<string>, separator: string): string[] {
  const names: string[][] = [];
  for (const piece of pieces) {
    if (bare.has(nameKey(piece)) || names.length === 0) names.push([piece]);
    else names.at(-1)!.push(piece);
  }
  return names.filter(({ length }) => length > 1).map((name) => name.join(separator));
}
