// The plan for a line per ballot. Almost any text could be read so, and what is likelier something
// else is refused.

import { InputError, quote } from "../../../election/errors.ts";
import type { PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { type ReadingRemedy, Unsettled } from "../../doubt.ts";
import { onlyTotals, type Reading, warn, warnOfUnused } from "../../reading.ts";
import { type Grid, range } from "../cells/grid.ts";
import { type Line, PREFIXES, type TypedBallots, typedBallots } from "../cells/lines.ts";
import type { Splitting } from "../cells/lists.ts";
import { nameKey } from "../words/folding.ts";
import { BALLOTS_HEADING, hintOf } from "../words/headings.ts";
import { planSplitting } from "./separators.ts";

const AS_A_TABLE: ReadingRemedy = {
  options: { headerRows: 1 },
  effect: "to take the first line as a header",
};

export function planLines(grid: Grid, sheet: number | undefined, reading: Reading): PollPlan {
  const { headerRows, ignoreColumns = [], separator } = reading.options;
  const isAssured = reading.kind === "lines", prefixes: ("bullet" | "voter")[] = [];
  const all = typedBallots(grid, { sheet, skippedLines: [] }, reading).lines;
  const headings = all.slice(0, headerRows ?? (isAssured ? 0 : headingCount(all)));
  const skippedLines = headings.map(({ number }) => number);
  const typed = (): TypedBallots => typedBallots(grid, { sheet, skippedLines, prefixes }, reading);
  for (const { number, text } of headerRows === undefined ? headings : []) {
    const rest = publishable`is taken for a heading and not a ballot.`;
    warn(reading, publishable`Line ${number} ${rest}`, `Line ${number}, ${quote(text)}, ${rest}`);
  }
  warnOfCounts(all, reading);
  if (reading.options.repeats) {
    warnOfUnused(reading, "repeats", publishable` on typed ballots`);
  }
  if (!isAssured && areBulleted(typed().lines)) prefixes.push("bullet");
  if (!isAssured && areLabelled(typed().lines)) prefixes.push("voter");
  const { texts } = typed().lists, size = typed().lines.length;
  if (
    prefixes.includes("voter") && size > 2 && 4 * texts.length > 3 * size &&
    texts.every((text) => /^\d+$/.test(text)) && texts.some((text) => Number(text) > size)
  ) {
    throw onlyTotals();
  }
  const places = [...new Set([ignoreColumns].flat().map(Number))].sort((a, b) => a - b);
  if (!places.every((place) => Number.isSafeInteger(place) && place > 0)) {
    throw new InputError("typed ballots have no headings, so a column is left out by its number");
  }
  if (places.length > 0) reading.record.ignoreColumns = places;
  if (!isAssured && !separator) refuseOtherText(typed().lines);
  const splitting = planSplitting(typed().lists, reading, { isTyped: true });
  if (!isAssured) questionLookalikes(grid, typed(), splitting, reading);
  return {
    layout: "lines",
    titleRows: 0,
    headerRows: 0,
    skippedLines,
    columns: places.map((first) => ({ first, last: first, role: "ignored", origin: "option" })),
    ...splitting,
    ...(prefixes.length > 0 && { prefixes }),
    repeats: "all",
    origins: {
      layout: isAssured ? "option" : "inference",
      separator: separator ? "option" : "inference",
    },
  };
}

function warnOfCounts(lines: Line[], reading: Reading): void {
  const times = lines.find(({ isTimes }) => isTimes)?.number;
  if (times !== undefined) {
    warn(
      reading,
      publishable`The number that opens line ${times}, and any like it, is a count of voters.`,
    );
  }
  if (lines.length > 3 && lines.every(({ count }, i) => count === `${i + 1}`)) {
    warn(
      reading,
      publishable`1, 2, 3 and so on are read as counts of voters. If they number the lines, delete them.`,
    );
  }
}

/** The opening lines that are a question, a column's heading, or a title above a blank line. */
function headingCount(lines: Line[]): number {
  if (lines.length < 2 || lines.every(({ text }) => PREFIXES.voter.test(text))) return 0;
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
  const heads = (line: Line): boolean =>
    BALLOTS_HEADING.test(line.text) || hintOf(line.text) === "candidate";
  // A question may follow a title without a blank line.
  const at =
    count + 2 < lines.length && isTitle(lines[count]) && heads(lines[count + 1]) && count === 0
      ? 1
      : count;
  return at + 1 < lines.length && heads(lines[at]) && lines.slice(count, at + 1).every(isUnique)
    ? at + 1
    : count;
}

/** Whether "- " opens every line, or "1. ", "2. " and so on. */
function areBulleted(lines: Line[]): boolean {
  const bullets = lines.map(({ text }) => PREFIXES.bullet.exec(text));
  return lines.length > 1 && lines.some(({ text }, i) => text !== bullets[i]?.[0]) &&
    bullets.every((bullet, i) => bullet && Number(bullet[1] ?? i + 1) === i + 1);
}

/** Whether each line opens with a different `Name:`. */
function areLabelled(lines: Line[]): boolean {
  const labels = lines.map(({ text }) => PREFIXES.voter.exec(text)?.[0]),
    size = new Set(labels).size;
  if (lines.length < 2 || labels.includes(undefined)) return false;
  if (size === lines.length) return true;
  if (
    2 * size <= lines.length || lines.some(({ text }, i) => text.includes(":", labels[i]!.length))
  ) {
    return false;
  }
  const seen = new Set(), twice = labels.findIndex((label, i) => seen.add(label).size <= i);
  throw new Unsettled({
    text: `${quote(labels[twice])} opens two lines`,
    line: lines[twice].number,
    advice: "give each voter one line; or, if it is part of a candidate's name, name the layout",
  });
}

function refuseOtherText(lines: Line[]): void {
  const parts = lines.slice(0, 1000).flatMap(({ text }) => text.split(/[,;\t|]/)).map((part) =>
    part.trim()
  );
  const words = parts.reduce((sum, part) => sum + part.split(" ").length, 0);
  const isProse = new Set(parts).size === parts.length && words > 6 * parts.length;
  if (isProse || /^<[!?a-z]/i.test(lines[0]?.text ?? "")) {
    throw new InputError("this does not look like ballots in any known format");
  }
}

/** Typed ballots or a table? In a table, the first line and the first column are unlike the rest. */
function questionLookalikes(
  grid: Grid,
  { lines, lists, places }: TypedBallots,
  splitting: Splitting,
  reading: Reading,
): void {
  const dropped = reading.record.ignoreColumns ?? [];
  const split = lists.split(splitting).map((list) =>
      list.filter((_, i) => !dropped.includes(i + 1))
    ),
    sample = places.slice(0, 1000).map((place) => split[place]);
  const keysOf = (ballots: string[][]): Set<string> =>
    new Set([...new Set(ballots.flat())].map(nameKey));
  const ask = (text: string, remedies: ReadingRemedy[], advice?: string): never => {
    throw new Unsettled({ text, remedies, advice });
  };
  if (lines.length === 0 || lines.some(({ count }) => count !== undefined)) return;
  const [{ number, text }] = lines, [opening] = sample;
  const isFromSheet = /^[ct]sv$/.test(reading.kind) || reading.bytes ||
    opening.length > 2 && !/[,;\t] /.test(text);
  if (lines.length === 1 && opening.length > 1 && isFromSheet) {
    ask(
      "the file has what looks like a header, but no ballots below it",
      [],
      'if that is a ballot, start it with "1: "',
    );
  }
  const gapped =
    lines.slice(0, 1000).filter(({ text }) => /^[,;]|[,;\t] ?[,;\t] ?[^\s,;]/.test(text)).length;
  if (gapped > 1 && 10 * gapped > sample.length) {
    ask("many lines have empty cells, as the rows of a table do", [AS_A_TABLE]);
  }
  if (sample.length < 4) return;
  if (mayEchoHeader(grid) && !reading.options.separator) {
    ask("the first line may be a header, whose names the other lines repeat as marks", [
      AS_A_TABLE,
      { options: { format: "lines" }, effect: "if it is a ballot" },
    ]);
  }
  const widths = range(0, Math.min(grid.rows, 1000)).map((row) => grid.width(row)),
    usual = widths.at(-1)!;
  const areEven = usual > 1 &&
    5 * widths.filter((width) => width === usual).length >= 4 * widths.length;
  if (
    areEven && grid.separator && grid.separator !== splitting.separator &&
    !reading.options.separator
  ) {
    ask(`the lines have ${usual} cells each, as the rows of a table do`, [AS_A_TABLE]);
  }
  if (3 * sample.filter((ballot) => new Set(ballot).size < ballot.length).length > sample.length) {
    ask("many lines hold a value twice, as the rows of a table do", [AS_A_TABLE]);
  }
  const firsts = keysOf(sample.map((ballot) => ballot.slice(0, 1)));
  const rests = sample.map((ballot) => ballot.slice(1)), others = keysOf(rests);
  if (
    dropped.length === 0 && ![...firsts].some((key) => others.has(key)) &&
    others.size < rests.flat().length
  ) {
    if (firsts.size === sample.length) {
      ask("every line opens with a different name", [{
        options: { ignoreColumns: ["1"] },
        effect: "if it is the voter's",
      }]);
    }
    const arePairs = sample.every(({ length }) => length === 2) &&
      new Set(sample).size === sample.length;
    if (arePairs && firsts.size > 2) {
      ask("each line may be a voter and one candidate", [{
        options: { format: "long" },
        effect: "if so",
      }]);
    }
  }
  const later = keysOf(split.slice(1));
  if (
    opening.length > 0 && places.lastIndexOf(0) === 0 &&
    opening.every((name) => !later.has(nameKey(name)))
  ) {
    const rest = publishable`is counted as a ballot, though no other is like it.`;
    warn(reading, publishable`Line ${number} ${rest}`, {
      text: `Line ${number}, ${quote(text)}, ${rest}`,
      remedies: [{ ...AS_A_TABLE, effect: "if it is a heading" }],
      isSign: opening.length > 1,
    });
  }
}

/** A full first row above padded ones, in which its names come again and every text keeps its column. */
function mayEchoHeader(grid: Grid): boolean {
  const top = grid.ids(0),
    body = range(1, Math.min(grid.rows, 1000)),
    columnOf = new Map<number, number>();
  const stays = (id: number, c: number): boolean =>
    (columnOf.get(id) ?? columnOf.set(id, c).get(id)) === c;
  return top.length > 2 && top.every(stays) &&
    body.every((row) =>
      grid.width(row) === top.length && grid.id(row, 0) !== top[0] && grid.ids(row).every(stays)
    ) &&
    body.some((row) => grid.ids(row).length < top.length) &&
    body.some((row) => grid.ids(row).some((id, c) => id === top[c]));
}
