// A line per ballot, as people type them: `a, b`, or `4: a, b` for four such voters.

import type { ElectionBuilder } from "../../election/builder.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import type { Reading } from "../reading.ts";
import type { Grid } from "./cells/grid.ts";
import { chooseSeparator, splitLists, splitMixed, warnOfJoinedNames } from "./lists.ts";
import { nameKey, Names } from "./names.ts";
import { BALLOTS_HEADING, roleOf } from "./words.ts";

/** A count, unless it is the hour of a time such as 12:30. */
const COUNT = /^(?!\d\d?:[0-5]\d(?:$|\s*[-–a-z]|\s*[,;]\s*\d\d?:))([+-]?\d[\d.,_ ]*?)\s*:/i;
/** A count as in "4x Soup"; but "4 x 100 m" is a name. */
const TIMES = /^(\d+) ?[x×*] (?=\p{L})/u;
const COMMENT = /^(#(\s|$|#)|\/\/)/;

interface Line {
  readonly number: number;
  readonly followsBlank: boolean;
  text: string;
  count?: string;
}

export function readLines(builder: ElectionBuilder, grid: Grid, reading: Reading): void {
  const { notes, warnings } = reading, isAssured = reading.kind === "lines";
  let lines = linesOf(grid, reading.text).filter(({ text }) => !COMMENT.test(text));
  takeCounts(lines, warnings);
  const headings = headingCount(lines, isAssured);
  for (const { number, text } of lines.slice(0, headings)) {
    warnings.push(`Line ${number}, ${quote(text)}, is taken for a heading and not a ballot.`);
  }
  lines = lines.slice(headings);
  if (!isAssured && takeBullets(lines)) {
    notes.push("The bullets or numbers of the lines are dropped.");
  }
  if (!isAssured && takeLabels(lines)) notes.push("What precedes each colon is the voter's name.");

  const texts = [...new Set(lines.map(({ text }) => text))], separator = chooseSeparator(texts);
  const dropped = reading.ignoreColumns.map((word) => Number(word) - 1);
  const lists = splitMixed(
    splitLists(texts, separator).map((list) => list.filter((_, i) => !dropped.includes(i))),
    warnings,
  );
  const listByText = new Map(texts.map((text, i) => [text, lists[i]]));
  const ballots = lines.map(({ text }) => listByText.get(text)!);
  if (!isAssured) refuseLookalikes(ballots, lines, reading);

  const names = new Names();
  lines.forEach(({ number, count = "1" }, i) => {
    try {
      if (!/^\d+$|^\d{1,3}([,_ ]\d{3})+$/.test(count)) {
        throw new InputError(
          `a count of voters must be a whole number from 0, but found ${quote(count)}`,
        );
      }
      for (const name of ballots[i]) builder.approve(names.mention(name));
      builder.endBallot(Number(count.replace(/\D/g, "")));
    } catch (error) {
      throw locate(error, { line: number });
    }
  });
  names.addTo(builder, warnings);
  if (!isAssured) warnOfJoinedNames(lists, warnings);
  if (!isAssured && lines.length > 3 && lines[0].count === undefined && ballots[0].length > 0) {
    const later = keysOf(lists.slice(1));
    const isAlone = ballots[0].every((name) => !later.has(nameKey(name)));
    if (isAlone && ballots.lastIndexOf(ballots[0]) === 0) {
      warnings.push(
        `Line ${lines[0].number}, ${
          quote(lines[0].text)
        }, is counted as a ballot, though no other ` +
          'is like it. If it is a heading, start it with "# ".',
      );
    }
  }
}

/** The lines as typed; or, of a sheet or a quoted single column, as the cells give them. */
function linesOf(grid: Grid, text: string): Line[] {
  const quotesLists = grid.columns === 1 && /^"[^"\n]*[,;]/m.test(text);
  if (grid.separator === undefined || quotesLists) {
    return Array.from({ length: grid.rows }, (_, row) => ({
      number: grid.line(row),
      followsBlank: grid.followsBlank(row),
      text: grid.cells(row).filter(Boolean).map((cell) => cell.replace(/\s+/g, " ")).join("\t"),
    }));
  }
  const lines: Line[] = [];
  text.split("\n").forEach((content, i) => {
    if (!/[^\s,;]/.test(content) || i === 0 && /^"?sep=./i.test(content)) return;
    const followsBlank = i > (lines.at(-1)?.number ?? 0);
    lines.push({ number: i + 1, followsBlank, text: content.trim() });
  });
  return lines;
}

function takeCounts(lines: Line[], warnings: string[]): void {
  let timesLine: number | undefined;
  // "2001: A Space Odyssey" is a name if it also stands later in a line.
  const inner = new Set(
    lines.flatMap(({ text }) => text.match(/(?<=[,;] ?)\d{1,9}: [^,;]+/g) ?? []).map(nameKey),
  );
  for (const line of lines) {
    const opening = line.text.slice(0, 1100);
    if (inner.size > 0 && inner.has(nameKey(opening.split(/[,;]/)[0]))) continue;
    const match = COUNT.exec(opening) ?? TIMES.exec(opening);
    if (match && !match[0].endsWith(":")) timesLine ??= line.number;
    if (match) [line.count, line.text] = [match[1], line.text.slice(match[0].length).trim()];
  }
  if (timesLine !== undefined) {
    warnings.push(
      `The number that opens line ${timesLine}, and any like it, is a count of voters.`,
    );
  }
  if (lines.length > 3 && lines.every(({ count }, i) => count === `${i + 1}`)) {
    warnings.push(
      "1, 2, 3 and so on are read as counts of voters. If they number the lines, delete them.",
    );
  }
}

/** The opening lines that are a question, a column's heading, or a title above a blank line. */
function headingCount(lines: Line[], isAssured: boolean): number {
  if (isAssured || lines.length < 2) return 0;
  const gap = lines.slice(0, 4).findIndex(({ followsBlank }, i) => i > 0 && followsBlank);
  const isTitle = ({ text }: Line): boolean =>
    /^[^,;\t]+ [^,;\t]+[,;\s]*$/.test(text.slice(0, 200));
  const isUnique = (line: Line): boolean => {
    const words = line.text.slice(0, 200).replace(/[,;\s]+$/, "").toLowerCase();
    return line.count === undefined &&
      !lines.some((other) => other !== line && other.text.toLowerCase().includes(words));
  };
  const titles = lines.slice(0, Math.max(gap, 0));
  // Where blank lines stand among the ballots too, one below the first line means nothing.
  const rest = lines.slice(gap + 1);
  const isSpaced = rest.length < 2 || rest.some(({ followsBlank }) => followsBlank);
  const count = !isSpaced && titles.every((line) => isTitle(line) && isUnique(line))
    ? titles.length
    : 0;
  const next = lines[count];
  const heads = count + 1 < lines.length &&
    (BALLOTS_HEADING.test(next.text) || roleOf(next.text) === "candidate") && isUnique(next);
  return heads ? count + 1 : count;
}

/** Drops the "- " that opens every line of a list, or its "1. ", "2. " and so on. */
function takeBullets(lines: Line[]): boolean {
  const bullets = lines.map(({ text }) => /^(?:[-*•–]|(\d+)[.)])(?:\s+|$)/.exec(text));
  const isList = lines.length > 1 && lines.some(({ text }, i) => text !== bullets[i]?.[0]) &&
    bullets.every((bullet, i) => bullet && Number(bullet[1] ?? i + 1) === i + 1);
  if (isList) lines.forEach((line, i) => line.text = line.text.slice(bullets[i]![0].length));
  return isList;
}

/** Drops `Name:` from the lines, if each opens with a different one. */
function takeLabels(lines: Line[]): boolean {
  const labels = lines.map(({ text }) => /^[^:,;"]{1,60}:(?!\d\d\b|\/\/)/.exec(text)?.[0]);
  if (lines.length < 2 || labels.includes(undefined)) return false;
  if (new Set(labels).size < lines.length) {
    const rest = lines.map(({ text }, i) => text.slice(labels[i]!.length));
    if (2 * new Set(labels).size <= lines.length || rest.some((text) => text.includes(":"))) {
      return false;
    }
    const seen = new Set(), twice = labels.findIndex((label, i) => seen.add(label).size <= i);
    throw new InputError(
      `${quote(labels[twice])} opens two lines: give each voter one line, ` +
        "or pass --format lines if it is part of a candidate's name",
      { line: lines[twice].number },
    );
  }
  lines.forEach((line, i) => line.text = line.text.slice(labels[i]!.length).trim());
  return true;
}

/** Refuses what can be read as typed ballots, but is likelier something else. */
function refuseLookalikes(ballots: string[][], lines: Line[], { ignoreColumns }: Reading): void {
  const sample = ballots.slice(0, 1000), names = sample.flat(), keys = keysOf(sample);
  const refuse = (doubt: string): never => {
    throw new InputError(`${doubt}; or pass --format lines to read each line as a ballot as it is`);
  };
  const words = names.reduce((sum, name) => sum + name.split(" ").length, 0);
  if (
    /^<[!?a-z]/i.test(lines[0]?.text ?? "") || keys.size === names.length && words > 6 * keys.size
  ) {
    refuse("this does not look like ballots in any known format: name the format with --format");
  }
  if (sample.every(({ length }) => length < 2)) {
    const parts = [...new Set(names)].map((name) => name.split(/ +/));
    const isShort = parts.flat().every(({ length }) => length <= 2);
    const spaced = parts.find((part) =>
      part.length > 1 && (isShort || part.every((word) => keys.has(nameKey(word))))
    );
    if (spaced) refuse(`${quote(spaced.join(" "))} may be several names: put commas between them`);
  }
  if (ignoreColumns.length > 0 || lines.some(({ count }) => count !== undefined)) return;
  const firsts = keysOf(sample.map((ballot) => ballot.slice(0, 1)));
  const rests = sample.map((ballot) => ballot.slice(1)), others = keysOf(rests);
  if (sample.length < 4 || [...firsts].some((key) => others.has(key))) return;
  if (others.size === rests.flat().length) return;
  if (firsts.size === sample.length) {
    refuse("every line opens with a different name: pass --ignore-column 1 if it is the voter's");
  }
  const isPairs = sample.every(({ length }) => length === 2) && firsts.size > 2;
  if (isPairs && new Set(sample).size === sample.length) {
    refuse("each line may be a voter and one candidate: pass --format long if so");
  }
}

function keysOf(lists: string[][]): Set<string> {
  return new Set([...new Set(lists.flat())].map(nameKey));
}
