// Splits a BLT file into its header, its ballots and its names.

import { InputError, quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import type { Line } from "../decode.ts";
import { tooManyCandidates } from "../reading.ts";
import { type Ballots, ballotsIn } from "./ballots.ts";
import { linesOf } from "./lines.ts";

export interface Sections extends Omit<Ballots, "rest"> {
  readonly seats: number;
  /** Their numbers, from 1. */
  readonly withdrawn: ReadonlySet<number>;
  readonly names: readonly string[];
  readonly title?: string;
}

const QUOTED = /"((?:[^"]|"")*)"|“([^“”]*)”/g;
/** Droop allows a source and a comment after the title. */
const MOST_AFTER_NAMES = 3;

export function sectionsOf(text: string, dialect: string): Sections {
  const all = linesOf(text), lines: Line[] = [];
  // The header's two lines at most, then those with withdrawals, and one more.
  for (const line of all()) if (lines.push(line) > 2 && !/^[-[]/.test(line.text)) break;
  const lastTaken = lines.at(-1)?.number ?? 0;
  // Line ends are optional, so the seats may stand on a line of their own.
  if (/^\d+$/.test(lines[0]?.text) && lines.length > 1) {
    lines.splice(0, 2, { ...lines[1], text: `${lines[0].text} ${lines[1].text}` });
  }
  const [header = { number: 1, text: "" }] = lines;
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
  function* body(): Iterable<Line> {
    yield* lines.filter(({ text }) => text !== "");
    for (const line of all()) if (line.number > lastTaken) yield line;
  }
  const { rest, ...ballots } = ballotsIn(body, Number(size), dialect);
  const texts = textsOf(rest, Number(size));
  return {
    seats: Number(seats),
    withdrawn,
    ...ballots,
    names: texts.slice(0, Number(size)),
    title: texts[Number(size)],
  };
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

/** The names, and then the title if there is one. */
function textsOf(given: readonly Line[], size: number): string[] {
  const lines = given.every(({ text }) => /^'.*'$/.test(text)) ? given.map(doubleQuoted) : given;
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

/** electrr puts names in single quotes. One within a name, as in O'Neill, has no space beside it. */
function doubleQuoted({ number, text }: Line): Line {
  const names = text.slice(1, -1).split(/'\s+'/);
  return { number, text: names.map((name) => `"${name.replaceAll('"', '""')}"`).join(" ") };
}
