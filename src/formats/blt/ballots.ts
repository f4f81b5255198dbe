// Divides the numbers of a BLT file into ballots. Its dialects differ here, and where two of them
// would read one file differently, the caller is asked.

import { InputError } from "../../election/errors.ts";
import { Unsettled } from "../doubt.ts";
import type { Line } from "./lines.ts";

export interface BltBallot {
  readonly line: number;
  /** The count or weight, and then the ranks. */
  readonly words: readonly string[];
}

export interface Ballots {
  readonly ballots: readonly BltBallot[];
  /** The lines that follow them. */
  readonly rest: readonly Line[];
  /** The first line on which a ballot runs on to the next. */
  readonly runsOn?: number;
}

/** Stack Exchange's ballots have this many ranks, even with fewer candidates. */
const LEAST_RANKS = 3;

/** A ballot's id, the start of the names, or a word. */
const WORD = /\([^)]*\)|(?=["“'\p{L}])|[^\s=]+(?:\s*=\s*[^\s=]+)*|=/gu;

/** `dialect` is the format's name, as the caller gave it. */
export function ballotsIn(lines: readonly Line[], size: number, dialect: string): Ballots {
  const stream = dialect === "blt-stack-exchange" ? undefined : byClosingZeros(lines);
  if (!stream) return withCounts(byLines(lines, dialect), dialect);
  const skip = dialect === "blt-droop" || dialect === "blt-openstv"
    ? undefined
    : firstSkip(lines, size);
  if (skip === undefined) return withCounts(stream, dialect);
  throw new Unsettled({
    text: "a 0 within the line could end a ballot, or stand for a rank that was skipped",
    line: skip,
    remedies: [
      { options: { format: "blt-openstv" }, effect: "if a new ballot starts there" },
      { options: { format: "blt-stack-exchange" }, effect: "if each line is one ballot" },
    ],
  });
}

/**
 * The usual reading, in which line ends mean nothing: a 0 ends each ballot, and a 0 in place of a
 * count ends them all. Undefined if the file cannot be read so.
 */
function byClosingZeros(lines: readonly Line[]): Ballots | undefined {
  const ballots: BltBallot[] = [];
  let words: string[] = [], first = 0, runsOn: number | undefined, lost: number | undefined;
  for (const [i, { number, text }] of lines.entries()) {
    for (const { 0: word, index } of text.matchAll(WORD)) {
      if (word === "") return undefined;
      if (words.length === 0) first = number;
      if (word !== "0") words.push(word.startsWith("(") ? "()" : word.replace(/\s/g, ""));
      else if (words.length > 0) {
        // A candidate who is named twice on a ballot of several lines shows that a 0 was lost.
        const ranks = words.slice(words[0] === "()" ? 2 : 1).filter((rank) => rank !== "-");
        if (first !== number && new Set(ranks).size < ranks.length) lost ??= first;
        if (first !== number) runsOn ??= first;
        ballots.push({ line: first, words });
        words = [];
      } else {
        const after = text.slice(index + 1).trim();
        const rest = [...after ? [{ number, text: after }] : [], ...lines.slice(i + 1)];
        const namesFollow = text === "0" || !/^[\d\s=./-]*$|^\d+(\s|$)/.test(rest[0]?.text ?? "");
        if (namesFollow && lost !== undefined) throw unclosed(lost);
        return namesFollow ? { ballots, rest, runsOn } : undefined;
      }
    }
  }
}

/** A ballot on each line. Some programs write no closing 0, and Stack Exchange writes 0 for a skip. */
function byLines(lines: readonly Line[], dialect: string): Ballots {
  // A table saved as CSV has no line with a 0 either, but its names are in quotes.
  const end = lines.findIndex(({ text }) => /^(0(\s+["“'\p{L}]|$)|")/u.test(text));
  if (end < 0) {
    throw new InputError(
      "expected a line with only 0 after the ballots, and then the names: the file may be cut short",
      { line: lines.at(-1)?.number },
    );
  }
  const body = lines.slice(0, end), hasZeros = body.some(({ text }) => /\s0(\s|$)/.test(text));
  const skipsByZero = dialect === "blt-stack-exchange" ||
    body.every(({ text }) => /^1\s/.test(text));
  const ballots = body.map(({ number: line, text }) => {
    const words = text.replace(/^\([^)]*\)\s*/, "() ").replace(/\s*=\s*/g, "=").trim().split(/\s+/);
    if (hasZeros && words.pop() !== "0") throw unclosed(line);
    if (words.includes("0") && !skipsByZero) {
      throw new InputError("a 0 stands where a ballot's count or rank should", { line });
    }
    return { line, words };
  });
  const { number, text } = lines[end], first = text.replace(/^0\s*/, "");
  return { ballots, rest: [...first ? [{ number, text: first }] : [], ...lines.slice(end + 1)] };
}

function unclosed(line: number): InputError {
  return new InputError("the ballot does not end with 0", { line });
}

/** If each line could be one voter's ballot with 0 for a skipped rank: the first line with a skip. */
function firstSkip(lines: readonly Line[], size: number): number | undefined {
  const body = lines.slice(0, Math.max(0, lines.findIndex(({ text }) => text === "0")));
  const couldBeOne = ({ text }: Line): boolean => {
    const ranks = /^1\s([\d\s]*\s)?0$/.test(text) ? text.split(/\s+/).slice(1, -1) : undefined;
    const named = ranks?.filter((rank) => rank !== "0") ?? [];
    return ranks !== undefined && ranks.length <= Math.max(size, LEAST_RANKS) &&
      new Set(named).size === named.length && named.every((rank) => Number(rank) <= size);
  };
  const skip = body.find(({ text }) => /\s0\s/.test(text));
  return skip && body.every(couldBeOne) ? skip.number : undefined;
}

/** After a ballot's id, OpenSTV writes the count 1. In Droop the id stands in place of the count. */
function withCounts(found: Ballots, dialect: string): Ballots {
  const withIds = found.ballots.filter(({ words }) => words[0] === "()");
  if (withIds.length === 0) return found;
  const hasCounts = dialect === "blt-openstv" ||
    dialect !== "blt-droop" && withIds.every(({ words }) => words[1] === "1");
  // Droop would have the first candidate twice on such a ballot, and knows no skipped rank.
  const isOpenStv = ({ words }: BltBallot): boolean =>
    words.slice(2).some((word) => word === "-" || word.split("=").includes("1"));
  if (hasCounts && dialect !== "blt-openstv" && !withIds.some(isOpenStv)) {
    throw new Unsettled({
      text: "the 1 after each ballot's id could be its count, or its first choice",
      line: withIds[0].line,
      remedies: [
        { options: { format: "blt-openstv" }, effect: "if it is the count" },
        { options: { format: "blt-droop" }, effect: "if it is the first choice" },
      ],
    });
  }
  const ballots = found.ballots.map(({ line, words }) => {
    if (words[0] !== "()") return { line, words };
    const isOdd = hasCounts ? words[1] !== "1" : words[1] === "1" && isOpenStv({ line, words });
    if (isOdd && dialect !== "blt-droop") {
      throw new InputError("some ballots have the count 1 after their id, and others do not", {
        line,
      });
    }
    return { line, words: ["1", ...words.slice(hasCounts ? 2 : 1)] };
  });
  return { ...found, ballots };
}
