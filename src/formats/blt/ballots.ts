// Divides the numbers of a BLT file into ballots. Its dialects differ here, and where two of them
// would read one file differently, the caller is asked. The lines are gone through several times,
// so that they need not be held.

import { InputError } from "../../election/errors.ts";
import type { Line } from "../decode.ts";
import { Unsettled } from "../doubt.ts";

export interface BltBallot {
  readonly line: number;
  /** The count or weight, and then the ranks. */
  readonly words: readonly string[];
}

export interface Ballots {
  readonly ballots: Iterable<BltBallot>;
  /** The lines that follow them. */
  readonly rest: readonly Line[];
  /** The first line on which a ballot runs on to the next. */
  readonly runsOn?: number;
}

type Lines = () => Iterable<Line>;

/** Yields the ballots, and returns what follows them; or nothing, if the file is not of its kind. */
type Division = Generator<BltBallot, Omit<Ballots, "ballots"> | undefined>;

/** Stack Exchange's ballots have this many ranks, even with fewer candidates. */
const LEAST_RANKS = 3;

/** Stands among a ballot's words for its id, whatever that is. */
const ID = "()";

/** `dialect` is the format's name, as the caller gave it. */
export function ballotsIn(lines: Lines, size: number, dialect: string): Ballots {
  const isNamed = dialect.startsWith("blt-");
  let divide = (): Division => byClosingZeros(lines());
  let found = dialect === "blt-stack-exchange" ? undefined : survey(divide());
  const skip = found && !isNamed ? firstSkip(lines(), size) : undefined;
  if (skip !== undefined) {
    throw new Unsettled({
      text: "a 0 within the line could end a ballot, or stand for a rank that was skipped",
      line: skip,
      remedies: [
        { options: { format: "blt-openstv" }, effect: "if a new ballot starts there" },
        { options: { format: "blt-stack-exchange" }, effect: "if each line is one ballot" },
      ],
    });
  }
  if (!found) {
    divide = () => byLines(lines, dialect);
    found = survey(divide())!;
  }
  const { ids, ...ending } = found;
  return { ...ending, ballots: ids.firstLine ? withCounts(divide(), ids, dialect) : divide() };
}

/** What the ballots that have ids show of their dialect. */
interface Ids {
  firstLine?: number;
  allStartWithOne: boolean;
  /** The first that Droop could not have written. */
  openStvLine?: number;
}

function survey(division: Division): Omit<Ballots, "ballots"> & { ids: Ids } | undefined {
  const ids: Ids = { allStartWithOne: true };
  for (let step = division.next();; step = division.next()) {
    if (step.done) return step.value && { ...step.value, ids };
    const { line, words } = step.value;
    if (words[0] !== ID) continue;
    ids.firstLine ??= line;
    // Droop would have the first candidate twice on such a ballot, and knows no skipped rank.
    if (words[1] !== "1") ids.allStartWithOne = false;
    else if (words.slice(2).some((word) => word === "-" || word.split("=").includes("1"))) {
      ids.openStvLine ??= line;
    }
  }
}

/** The words of a line up to any name, and the names. */
function wordsOf(text: string): [words: string[], names: string] {
  if (!/[^\d ]| {2}/.test(text)) return [text.split(" "), ""];
  const numbers = /^(?:\([^()]*\)|[^("“'\p{L}]+|\(|(?<=\d)\p{L})*/u.exec(text)![0];
  const words = numbers.replace(/\([^()]*\)/g, ` ${ID} `).replace(/\s+/g, " ").replace(
    / ?= ?/g,
    "=",
  ).match(/\S+/g);
  return [words ?? [], text.slice(numbers.length)];
}

/** The usual reading, in which line ends mean nothing: a 0 ends each ballot, and another ends all. */
function* byClosingZeros(lines: Iterable<Line>): Division {
  let open: string[] = [], first = 0, runsOn: number | undefined, lost: number | undefined;
  let rest: Line[] | undefined, endsAlone = false;
  for (const { number, text } of lines) {
    if (rest?.push({ number, text })) continue;
    const [words, names] = wordsOf(text);
    for (let i = 0; i < words.length && !rest; i++) {
      if (open.length === 0) first = number;
      if (words[i] !== "0") open.push(words[i]);
      else if (open.length > 0) {
        if (first !== number) runsOn ??= first;
        // A candidate who is named twice on a ballot of several lines shows that a 0 was lost.
        if (first !== number && hasRepeat(open.slice(open[0] === ID ? 2 : 1))) lost ??= first;
        yield { line: first, words: open };
        open = [];
      } else if (i + 1 < words.length) return undefined;
      else [rest, endsAlone] = [names ? [{ number, text: names }] : [], text === "0"];
    }
    if (names && !rest) return undefined;
  }
  if (!rest || !endsAlone && /^(\d+(\s|$)|$)/.test(rest[0]?.text ?? "")) return undefined;
  if (lost !== undefined) throw unclosed(lost);
  return { rest, runsOn };
}

/** A ballot on each line. Some programs write no closing 0, and Stack Exchange writes 0 for a skip. */
function* byLines(lines: Lines, dialect: string): Division {
  let hasZeros = false, allCountOne = true, last: Line | undefined;
  // A table saved as CSV has no line with a 0 either, but its names are in quotes.
  const isEnd = (text: string): boolean => /^(0(\s+["“'\p{L}]|$)|")/u.test(text);
  for (last of lines()) {
    if (isEnd(last.text)) break;
    hasZeros ||= /\s0(\s|$)/.test(last.text);
    allCountOne &&= /^1\s/.test(last.text);
  }
  if (!last || !isEnd(last.text)) {
    throw new InputError(
      "expected a line with only 0 after the ballots, and then the names: the file may be cut short",
      { line: last?.number },
    );
  }
  let rest: Line[] | undefined;
  for (const { number: line, text } of lines()) {
    if (rest) rest.push({ number: line, text });
    else if (isEnd(text)) {
      rest = text === "0" ? [] : [{ number: line, text: text.replace(/^0\s*/, "") }];
    } else {
      const [numbers, other] = wordsOf(text), words = [...numbers, ...other.match(/\S+/g) ?? []];
      if (hasZeros && words.pop() !== "0") throw unclosed(line);
      if (words.includes("0") && !allCountOne && dialect !== "blt-stack-exchange") {
        throw new InputError("a 0 stands where a ballot's count or rank should", { line });
      }
      yield { line, words };
    }
  }
  return { rest: rest! };
}

function hasRepeat(ranks: readonly string[]): boolean {
  const named = ranks.filter((rank) => rank !== "-" && rank !== "0");
  return new Set(named).size < named.length;
}

function unclosed(line: number): InputError {
  return new InputError("the ballot does not end with 0", { line });
}

/** If each line could be one voter's ballot with 0 for a skipped rank: the first line with a skip. */
function firstSkip(lines: Iterable<Line>, size: number): number | undefined {
  let first: number | undefined;
  for (const { number, text } of lines) {
    if (text === "0") return first;
    if (!/^1\s([\d\s]*\s)?0$/.test(text)) return undefined;
    if (!/\s0\s/.test(text)) continue;
    const ranks = text.split(/\s+/).slice(1, -1);
    const isTooLong = ranks.length > Math.max(size, LEAST_RANKS);
    if (isTooLong || hasRepeat(ranks) || ranks.some((rank) => Number(rank) > size)) {
      return undefined;
    }
    first ??= number;
  }
}

/** After a ballot's id, OpenSTV writes the count 1. In Droop the id stands in place of the count. */
function* withCounts(ballots: Iterable<BltBallot>, ids: Ids, dialect: string): Iterable<BltBallot> {
  const isNamed = dialect === "blt-openstv" || dialect === "blt-droop";
  if (!isNamed && ids.allStartWithOne && !ids.openStvLine) {
    throw new Unsettled({
      text: "the 1 after each ballot's id could be its count, or its first choice",
      line: ids.firstLine,
      remedies: [
        { options: { format: "blt-openstv" }, effect: "if it is the count" },
        { options: { format: "blt-droop" }, effect: "if it is the first choice" },
      ],
    });
  }
  const hasCounts = isNamed ? dialect === "blt-openstv" : Boolean(ids.openStvLine);
  if (hasCounts && !ids.allStartWithOne) {
    throw new InputError("some ballots have the count 1 after their id, and others do not", {
      line: ids.openStvLine ?? ids.firstLine,
    });
  }
  for (const { line, words } of ballots) {
    yield { line, words: words[0] === ID ? ["1", ...words.slice(hasCounts ? 2 : 1)] : words };
  }
}
