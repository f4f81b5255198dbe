// Splits a BLT file into its header, its ballots' lines and its names.

import { InputError, quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import { endOfLine } from "../decode.ts";
import { tooManyCandidates } from "../reading.ts";

export interface Line {
  readonly number: number;
  /** Trimmed, and without a comment. */
  readonly text: string;
}

export interface Sections {
  readonly seats: number;
  /** Their numbers, from 1. */
  readonly withdrawn: ReadonlySet<number>;
  readonly ballots: readonly Line[];
  readonly names: readonly string[];
  readonly title?: string;
}

const QUOTED = /"((?:[^"]|"")*)"|“([^“”]*)”/g;
/** Droop allows a source and a comment after the title. */
const MOST_AFTER_NAMES = 3;

export function sectionsOf(text: string): Sections {
  const lines = linesOf(text), [header = { number: 1, text: "" }] = lines;
  const [opening, size, seats] = /^(\d+)\s+(\d+)(?:\s+|$)/.exec(header.text) ?? [];
  if (opening === undefined || Number(size) === 0) {
    throw new InputError(
      `expected the numbers of candidates and seats, such as "4 2", but found ${
        quote(header.text)
      }`,
      { line: header.number },
    );
  }
  if (Number(size) > LIMITS.candidates) throw tooManyCandidates(header.number);
  if (Number(seats) > Number(size)) {
    throw new InputError(`there are more seats than the ${size} candidates`, {
      line: header.number,
    });
  }
  lines[0] = { ...header, text: header.text.slice(opening.length) };
  const withdrawn = takeWithdrawn(lines, Number(size));
  const [ballots, rest] = splitAtEndOfBallots(lines.filter(({ text }) => text !== ""));
  const texts = textsOf(rest, Number(size));
  return {
    seats: Number(seats),
    withdrawn,
    ballots,
    names: texts.slice(0, Number(size)),
    title: texts[Number(size)],
  };
}

function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = endOfLine(text, start), content = withoutComments(text.slice(start, end)).trim();
    if (content !== "") lines.push({ number, text: content });
    start = end + 1;
  }
  return lines;
}

/** A # in quotes, in a ballot's id or within a word, as in C#, starts no comment. */
function withoutComments(line: string): string {
  if (!/[#*]/.test(line)) return line;
  return line.replace(
    /"[^"]*"?|^\s*\([^)]*\)|((?<![^\s\d"])#.*|\/\*.*?(?:\*\/|$))/gs,
    (whole, comment) => comment ? " " : whole,
  );
}

/** Takes the negative numbers, and Droop's options in brackets, off the first lines. */
function takeWithdrawn(lines: Line[], size: number): Set<number> {
  const withdrawn = new Set<number>();
  for (const [i, { number: line, text }] of lines.entries()) {
    const item = /(?:-(\d+)(?!\S)|\[(\w+)([^\]]*)\])\s*/y;
    let end = 0;
    for (let match; (match = item.exec(text)); end = item.lastIndex) {
      const [, negative, option, values] = match;
      if (option && !["withdrawn", "tie", "droop"].includes(option)) {
        throw new InputError(`the option ${quote(`[${option}]`)} is not supported`, { line });
      }
      const words = negative ?? (option === "withdrawn" ? values : "");
      for (const word of words.match(/\S+/g) ?? []) {
        withdrawn.add(candidateNumber(word, size, line));
      }
    }
    lines[i] = { number: line, text: text.slice(end) };
    if (end < text.length) break;
  }
  return withdrawn;
}

export function candidateNumber(word: string, size: number, line: number): number {
  const number = /^\d+$/.test(word) ? Number(word) : 0;
  if (number >= 1 && number <= size) return number;
  throw new InputError(`expected a candidate from 1 to ${size}, but found ${quote(word)}`, {
    line,
  });
}

/** The ballots end with a 0 in place of a count: on its own line, or just before the first name. */
function splitAtEndOfBallots(lines: readonly Line[]): [Line[], Line[]] {
  for (const [i, { number, text }] of lines.entries()) {
    if (text === "0") return [lines.slice(0, i), lines.slice(i + 1)];
    const end = text.startsWith("(") ? -1 : text.search(/(?<=^|\s)0\s+["“\p{L}]/u);
    if (end < 0) continue;
    const before = text.slice(0, end).trim();
    if (before !== "" && !/\s0$/.test(before)) continue;
    return [
      [...lines.slice(0, i), ...before ? [{ number, text: before }] : []],
      [{ number, text: text.slice(end + 1).trim() }, ...lines.slice(i + 1)],
    ];
  }
  throw new InputError(
    "expected a line with only 0 after the ballots, and then the names: the file may be cut short",
    { line: lines.at(-1)?.number },
  );
}

/** The names, and then the title if there is one. */
function textsOf(lines: readonly Line[], size: number): string[] {
  const unquoted = (text: string): string =>
    text.replace(QUOTED, (_, plain, curly) => curly ?? plain.replaceAll('""', '"')).trim();
  const words = lines.flatMap(({ text }) => text.match(/"(?:[^"]|"")*"|“[^“”]*”|\S+/g) ?? []);
  const fits = ({ length }: readonly unknown[]): boolean =>
    length >= size && length <= size + MOST_AFTER_NAMES;
  // Scottish councils put the party after the name, in quotes of its own.
  const byLine = lines.map(({ text }) => unquoted(text.replace(/(?<=")\s+"([^"]+)"$/, " ($1)")));
  const areQuoted = words.every((word) => /^["“]/.test(word));
  if (lines.length === size + 1) return byLine;
  if (fits(words) && (areQuoted || !fits(lines))) return words.map(unquoted);
  if (fits(lines)) return byLine;
  throw new InputError(
    `expected the names of ${size} candidates and a title, but found ${lines.length} lines`,
    { line: lines.at(-1)?.number },
  );
}
