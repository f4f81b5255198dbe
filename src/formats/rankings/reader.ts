// Rankings as people type them: `a > b = c`, after a count as in `3:` or a voter's name.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import { publishable } from "../../election/publishable.ts";
import { linesIn } from "../decode.ts";
import { warnOfLookalikes } from "../lookalikes.ts";
import { TopRanks } from "../ranks.ts";
import { finish } from "../finish.ts";
import { note, type Reading, sayRepeats, warn } from "../reading.ts";

interface Line {
  readonly number: number;
  readonly count?: number;
  /** The ranking. */
  readonly text: string;
}

/** Each call goes through the lines afresh, so that they need not be held. */
type Lines = () => Iterable<Line>;

/** "3:", "3x" or "3 *"; but 12:30 is a time, and "4 x 100 m" a name. */
const COUNT = /^(\d+) ?(?::(?!\d\d\b)|[x×*] (?=\D))/;
const VOTER = /^([^:>≻"]+): /;
const COMMENT = /^(#( |$|#)|\/\/)| # .*/s;
const WORD = /(?:"([^"]*)"|([^>≻=~,"]*)) ?(>+|≻|[=~,]|$) ?/y;

export function read(reading: Reading): Election {
  const builder = new ElectionBuilder(), top = new TopRanks(builder, reading);
  const indexByKey = new Map<string, number>(),
    spellings = new Map<string, number>(),
    names: string[] = [];
  const indexOf = (name: string): number => {
    if (spellings.has(name)) return spellings.get(name)!;
    const key = keyOf(name);
    if (!indexByKey.has(key)) {
      indexByKey.set(key, builder.addCandidate(name));
      names.push(name);
    }
    spellings.set(name, indexByKey.get(key)!);
    return indexByKey.get(key)!;
  };
  const lines = withoutVoters(withoutHeading(() => linesOf(reading.text), reading), reading);
  let lineCount = 0;
  for (const { number, count = 1, text } of lines()) {
    lineCount++;
    try {
      top.approve(ranksOf(text).map((equals) => equals.map(indexOf)));
      builder.endBallot(count);
    } catch (error) {
      throw locate(error, { line: number });
    }
  }
  top.settle();
  warnOfLookalikes(reading, names);
  if (spellings.size > indexByKey.size) {
    note(reading, publishable`Names that differ only in case are one candidate.`);
  }
  const mayBeVoters = lineCount > 5 && builder.candidateCount > Math.max(6, 0.8 * lineCount);
  if (mayBeVoters && ownCandidates([...lines()]) > 0.8 * lineCount) {
    const text =
      publishable`Nearly every ballot starts with a candidate of its own, as if a voter.`;
    warn(reading, text, {
      text,
      remedies: [],
      isSign: true,
      advice: 'put ": " after voters\' names',
    });
  }
  return finish(builder, reading, { format: "typed rankings" });
}

function keyOf(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

function* linesOf(whole: string): Iterable<Line> {
  for (const { number, text: content } of linesIn(whole)) {
    let text = content.replace(/\s{2,}|[^\S ]/g, " ").trim();
    if (COMMENT.exec(text)?.index === 0 || text === "") continue;
    text = text.replace(COMMENT, "");
    // A spreadsheet puts a whole line in quotes.
    if (/^"[^"]*[>≻][^"]*"$/.test(text)) text = text.slice(1, -1);
    const [lead = "", count] = COUNT.exec(text) ?? [];
    yield { number, count: lead ? Number(count) : undefined, text: text.slice(lead.length) };
  }
}

/** A first line that ranks nothing, and that no other line mentions, is a title or a heading. */
function withoutHeading(lines: Lines, reading: Reading): Lines {
  const [first, second] = lines();
  if (!second || first.count !== undefined || /[>≻]/.test(first.text)) return lines;
  function* rest(): Iterable<Line> {
    for (const line of lines()) if (line.number > first.number) yield line;
  }
  const own = new Set(namesIn(first.text));
  if (someOf(rest(), ({ text }) => namesIn(text).some((name) => own.has(name)))) return lines;
  warn(
    reading,
    publishable`Line ${first.number} is taken for a heading and not a ballot.`,
    `Line ${first.number}, ${quote(first.text)}, is taken for a heading and not a ballot. ` +
      'If it is a ballot, start it with "1: ".',
  );
  return rest;
}

function someOf(lines: Iterable<Line>, test: (line: Line) => boolean): boolean {
  for (const line of lines) if (test(line)) return true;
  return false;
}

/** Roughly, and without judging the line. */
function namesIn(text: string): string[] {
  return text.split(/[>≻=~,"{}]|: /).map((name) => keyOf(name.trim())).filter(Boolean);
}

function ownCandidates(lines: readonly Line[]): number {
  const uses = new Map<string, number>(), names = lines.map(({ text }) => namesIn(text));
  for (const name of names.flat()) uses.set(name, (uses.get(name) ?? 0) + 1);
  return names.filter(([first]) => uses.get(first) === 1).length;
}

/** Takes the voters' names off, if every line has one and they are no candidates' first words. */
function withoutVoters(all: Lines, reading: Reading): Lines {
  const labelOf = ({ count, text }: Line): RegExpExecArray | null =>
    count === undefined && text.includes(":") ? VOTER.exec(`${text} `) : null;
  if (!reading.text.includes(":") || !someOf(all(), (line) => labelOf(line) !== null)) return all;
  const lines = [...all()], labels = lines.map(labelOf);
  const rest = lines.map(({ text }, i) => text.slice(labels[i]?.[0].length));
  if (rest.some((text) => /[>≻=][^:]{1,99}: /.test(text))) return all;
  const bare = lines.find((_, i) => !labels[i]);
  if (bare) {
    throw new InputError(
      "other lines start with a voter's name and a colon, but this one does not; " +
        "a candidate's name with a colon goes in double quotes",
      { line: bare.number },
    );
  }
  note(reading, publishable`What precedes each colon is the voter's name.`);
  const { repeats = "all" } = reading.options, kept = new Map<string, number>();
  const keys = labels.map((label) => keyOf(label![1].trim())), repeated = new Map<string, string>();
  keys.forEach((key, i) => {
    if (kept.has(key)) repeated.set(key, labels[i]![1]);
    if (!kept.has(key) || repeats === "last") kept.set(key, i);
  });
  const [example = ""] = repeated.values();
  sayRepeats(reading, reading.options.repeats, { voters: repeated.size, example });
  const counted = lines.map((line, i) => ({ ...line, text: rest[i] }))
    .filter((_, i) => repeats === "all" || kept.get(keys[i]) === i);
  return () => counted;
}

/** `=`, `~` and a comma join equals, which may stand in braces. Quotes protect a name. */
function ranksOf(line: string): string[][] {
  const text = line.replace(/"[^"]*"|[{}]|-(?=>)/g, (part) => part.length > 1 ? part : "")
    .replace(/ {2,}/g, " ").trim();
  const ranks: string[][] = [[]];
  for (let at = 0, sign = ""; at < text.length || /[>≻]/.test(sign); at = WORD.lastIndex) {
    WORD.lastIndex = at;
    const match = WORD.exec(text), name = (match?.[1] ?? match?.[2])?.trim();
    if (!match || !name) {
      const found = at < text.length ? quote(text.slice(at)) : "the end of the line";
      throw new InputError(`expected a candidate's name, as in "3: a > b = c", but found ${found}`);
    }
    ranks.at(-1)!.push(name);
    if (/[>≻]/.test(sign = match[3])) ranks.push([]);
  }
  return ranks;
}
