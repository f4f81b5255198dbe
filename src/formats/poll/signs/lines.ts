// Signs that a text is not a ballot on each line. Almost any text could be read as one.

import { quote } from "../../../election/errors.ts";
import { publishable } from "../../../election/publishable.ts";
import { isTable as isBltTable } from "../../blt/table.ts";
import type { ReadingRemedy } from "../../doubt.ts";
import { onlyTotals, type Reading } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import type { Line, TypedBallots } from "../cells/lines.ts";
import { partsOfMixed, splitList } from "../lists/lists.ts";
import { joinersIn } from "../lists/separators.ts";
import { FIRST_LINE_MAY_HEAD, resemblanceToTable } from "../plan/table_or_lines.ts";
import { SAMPLE_ROWS } from "../profile.ts";
import { nameKey } from "../words/folding.ts";
import { addressIn, hasLink } from "../words/identities.ts";
import { type Finding, publicFinding } from "./finding.ts";
import { ONLY_ADDRESSES } from "./totals.ts";

export interface TypedText {
  readonly grid: Grid;
  readonly ballots: TypedBallots;
  readonly prefixes: readonly string[];
  readonly reading: Reading;
}

export interface SplitLines extends TypedText {
  readonly separator?: string;
  /** The names on each of the opening lines. */
  readonly sample: readonly string[][];
  /** The names in each different list of the file. */
  readonly lists: readonly string[][];
}

const AS_A_TABLE: ReadingRemedy = {
  options: { headerRows: 1 },
  effect: "to take the first line as a header",
};

/** Whether the caller has not said that these are typed ballots, or how they are split. */
function isGuess({ kind, options }: Reading): boolean {
  return kind !== "lines" && options.separator === undefined;
}

/** Lines such as "Soup: 6" or "4;61", whose last numbers differ and are too large to name candidates. */
export function typedTotals(
  { ballots: { lines }, prefixes, reading }: TypedText,
): Finding | undefined {
  const texts = lines.slice(0, SAMPLE_ROWS).map(({ text }) => text), size = texts.length;
  const isLabelled = prefixes.includes("voter");
  if (
    size < 3 || !texts.every((text) => (isLabelled ? /^\d+$/ : /^\d+ ?[,;\t] ?\d+$/).test(text))
  ) return;
  const numbers = texts.flatMap((text) => text.match(/\d+/g)!), distinct = new Set(numbers).size;
  const areTotals = isLabelled
    ? 4 * distinct > 3 * size && numbers.some((number) => Number(number) > size)
    : isGuess(reading) && !reading.paper && distinct === numbers.length &&
      numbers.some((number) => Number(number) > 2 * size);
  return areTotals ? { text: onlyTotals() } : undefined;
}

/** Whether each line is a name of its own and then a number. */
function areNamesAndNumbers({ ballots: { lines }, reading }: TypedText): boolean {
  if (!isGuess(reading) || reading.paper || lines.length < 3 || lines.length > SAMPLE_ROWS) {
    return false;
  }
  const names = lines.map(({ text, count }) =>
    count ? undefined : /^([^\d,;]+)[ (]\d{1,7}( votes?)?\)?$/i.exec(text)?.[1]
  );
  return names.every(Boolean) && new Set(names).size === names.length;
}

/** Lines such as "Soup - 61 votes". */
export function namesWithVotes(typed: TypedText): Finding | undefined {
  const areTotals = areNamesAndNumbers(typed) && /\d votes?\)?$/i.test(typed.ballots.lines[0].text);
  return areTotals ? { text: onlyTotals() } : undefined;
}

/** "Soup 61" may be a total, and "Apollo 13" a ballot. */
export function namesWithNumbers(typed: TypedText): Finding | undefined {
  if (!areNamesAndNumbers(typed)) return;
  return publicFinding(
    publishable`Each line counts as one ballot. If the numbers are totals, the file holds no ballots.`,
  );
}

/** Lines such as "Ann,11,yes" and "Ann,12,maybe" are each one answer, and not a ballot. */
export function bidsWithoutHeader({ ballots: { lines }, reading }: TypedText): Finding | undefined {
  if (reading.kind === "lines" || lines.length < 2) return;
  const isBid = ({ text, count }: Line): boolean =>
    !count && /[,;\t|].*[,;\t|][ "]*(yes|maybe|no|conflict)"?$/i.test(text.slice(-300));
  if (!lines.slice(0, SAMPLE_ROWS).every(isBid)) return;
  return {
    text: "each line seems to be one voter's answer on one candidate, but there is no header",
    advice: 'add a first line that heads their columns "voter", "submission" and "bid"',
  };
}

export function bltInWorkbook({ ballots: { lines }, reading }: TypedText): Finding | undefined {
  if (!reading.bytes || !isGuess(reading)) return;
  const [opening, ending] = [lines.slice(0, SAMPLE_ROWS), lines.slice(-SAMPLE_ROWS)]
    .map((some) => some.map(({ text }) => text).join("\n"));
  if (!isBltTable(opening, ending)) return;
  return { text: "the sheet holds ranked ballots in the BLT format", advice: "save it as CSV" };
}

/** A mailing list, a link or a shortcut. Where addresses or links are voted on, they recur. */
export function addressesOrLinks({ ballots: { lines }, reading }: TypedText): Finding | undefined {
  if (reading.kind === "lines" || reading.paper || lines.length === 0) return;
  const texts = lines.slice(0, SAMPLE_ROWS).filter(({ count }) => !count).map(({ text }) => text);
  const isListOf = (test: (text: string) => unknown): boolean => {
    const items = texts.flatMap((text) => text.split(/[\s,;]+/)).filter(test);
    return items.length > 0 &&
      4 * texts.filter(test).length >= 3 * (lines.length > 2 ? texts.length - 1 : lines.length) &&
      5 * new Set(items).size >= 4 * items.length;
  };
  const [first] = lines;
  if (/^\[(InternetShortcut|Desktop Entry)\]$/i.test(first.text) || isListOf(hasLink)) {
    return {
      text: `this is ${
        lines.length === 1 || first.text[0] === "[" ? "a link" : "a list of links"
      }, and holds no ballots`,
      advice: "open the poll itself, and download its answers as a CSV file or a workbook",
    };
  }
  // Addresses beside names that recur are the voters of typed ballots.
  const others = texts.flatMap((text) => text.split(/ ?[,;:\t] ?/)).filter((part) =>
    part && !addressIn(part)
  );
  if (!isListOf(addressIn) || 4 * new Set(others).size < 3 * others.length) return;
  return ONLY_ADDRESSES;
}

export function proseOrMarkup({ ballots: { lines }, reading }: TypedText): Finding | undefined {
  if (!isGuess(reading) || reading.paper) return;
  const parts = lines.slice(0, SAMPLE_ROWS).flatMap(({ text }) => text.split(/[,;\t|]/))
    .map((part) => part.trim());
  const words = parts.reduce((sum, part) => sum + part.split(" ").length, 0);
  const isProse = new Set(parts).size === parts.length && words > 6 * parts.length;
  if (!isProse && !/^<[!?a-z]/i.test(lines[0]?.text ?? "")) return;
  return { text: "this does not look like ballots in any known format" };
}

/** Consul's sheets of paper votes have commas within a ballot, and semicolons between ballots. */
export function severalBallotsOnALine(
  { ballots: { lines }, reading }: TypedText,
): Finding | undefined {
  if (!isGuess(reading)) return;
  const opening = lines.slice(0, SAMPLE_ROWS);
  // A spreadsheet saves such ballots as cells, between tabs or in quotes.
  const between = ({ text }: Line): string =>
    [";", "\t"].find((sign) => text.includes(sign)) ?? (text.includes('"') ? "," : ";");
  const groupsOf = (line: Line): string[] => splitList(line.text, between(line));
  const isList = (group: string): boolean =>
    group.includes(",") && reading.paper?.find(group) === undefined;
  const crowded = opening.filter((line) =>
    groupsOf(line).length > 1 && groupsOf(line).some(isList)
  );
  if (crowded.length === 0) return;
  const groups = [...new Set(opening.flatMap(groupsOf))];
  const [commas] = joinersIn(groups, [","]);
  const areNumbers = groups.every((group) => /^\d+( ?, ?\d+)*,?$/.test(group)) &&
    (between(crowded[0]) === ";" || commas?.sharingPart !== undefined);
  // "Smith, Jane; Jones, Jane" is one ballot, and so is one on which a voter mixed the two signs.
  const namesTwice = ({ text }: Line): boolean =>
    new Set(partsOfMixed(text)).size < partsOfMixed(text).length;
  const areBallots = areNumbers ||
    commas?.recombines &&
      (crowded.some(namesTwice) || 2 * crowded.length > opening.length);
  if (!areBallots) return;
  return {
    text:
      "the line seems to hold several ballots, with commas within each and semicolons between them",
    line: crowded[0].number,
    advice:
      "put each ballot on a line of its own; or, if the line is one ballot, use one sign throughout",
  };
}

export function countsWithTimesSign({ ballots: { lines } }: TypedText): Finding | undefined {
  const line = lines.find(({ isTimes }) => isTimes);
  return line && publicFinding(
    publishable`The number that opens line ${line.number}, and any like it, is a count of voters.`,
  );
}

export function lineNumbersAsCounts({ ballots: { lines } }: TypedText): Finding | undefined {
  if (lines.length < 4 || !lines.every(({ count }, i) => count === `${i + 1}`)) return;
  return publicFinding(
    publishable`1, 2, 3 and so on are read as counts of voters. If they number the lines, delete them.`,
  );
}

/** Counts such as "4:" leave no doubt that these are typed ballots, and nor does the caller's word. */
function mayBeOtherwise({ ballots: { lines }, reading }: SplitLines): boolean {
  return reading.kind !== "lines" && lines.length > 0 && lines.every(({ count }) => !count);
}

export function likeATable(typed: SplitLines): Finding | undefined {
  if (!mayBeOtherwise(typed)) return;
  const { grid, ballots: { lines }, sample, separator, reading } = typed;
  const isFromSheet = /^[ct]sv$/.test(reading.kind) || reading.bytes ||
    sample[0].length > 2 && !/[,;\t] /.test(lines[0].text);
  if (lines.length === 1 && sample[0].length > 1 && isFromSheet) {
    return {
      text: "the file has what looks like a header, but no ballots below it",
      advice: 'if that is a ballot, start it with "1: "',
    };
  }
  const text = resemblanceToTable(grid, separator, reading.options.separator !== undefined);
  if (!text) return;
  const asLines = { options: { format: "lines" }, effect: "if it is a ballot" };
  return { text, remedies: text === FIRST_LINE_MAY_HEAD ? [AS_A_TABLE, asLines] : [AS_A_TABLE] };
}

function keysOf(ballots: readonly string[][]): Set<string> {
  return new Set([...new Set(ballots.flat())].map(nameKey));
}

/** No name that opens a line ever stands later in one, though the later names recur. */
export function votersInFirstPlace(typed: SplitLines): Finding | undefined {
  const { sample, reading: { record, paper } } = typed;
  if (!mayBeOtherwise(typed) || sample.length < 4 || record.ignoreColumns) return;
  const firsts = keysOf(sample.map((ballot) => ballot.slice(0, 1)));
  const rests = sample.map((ballot) => ballot.slice(1)), others = keysOf(rests);
  if ([...firsts].some((key) => others.has(key) || paper?.find(key) !== undefined)) return;
  if (others.size === rests.flat().length) return;
  if (firsts.size === sample.length) {
    const remedy = { options: { ignoreColumns: ["1"] }, effect: "if it is the voter's" };
    return { text: "every line opens with a different name", remedies: [remedy] };
  }
  const arePairs = sample.every(({ length }) => length === 2) &&
    new Set(sample).size === sample.length;
  if (!arePairs || firsts.size < 3) return;
  const remedy = { options: { format: "long" }, effect: "if so" };
  return { text: "each line may be a voter and one candidate", remedies: [remedy] };
}

export function firstLineUnlikeOthers(typed: SplitLines): Finding | undefined {
  const { ballots: { lines, places }, sample: [opening], sample, lists, reading: { paper } } =
    typed;
  if (!mayBeOtherwise(typed) || sample.length < 4 || opening.length === 0) return;
  const later = keysOf(lists.slice(1));
  const isKnown = (name: string): boolean =>
    later.has(nameKey(name)) || paper?.find(name) !== undefined;
  if (places.lastIndexOf(0) > 0 || opening.some(isKnown)) return;
  const [{ number, text }] = lines;
  const rest = publishable`is counted as a ballot, though no other is like it.`;
  return {
    text: `Line ${number}, ${quote(text)}, ${rest}`,
    published: publishable`Line ${number} ${rest}`,
    remedies: [{ ...AS_A_TABLE, effect: "if it is a heading" }],
    isSign: opening.length > 1,
  };
}
