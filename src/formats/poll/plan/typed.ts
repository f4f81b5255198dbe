// The plan for a line per ballot: which lines are headings, and what opens each line.

import { InputError, quote } from "../../../election/errors.ts";
import type { PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { Unsettled } from "../../doubt.ts";
import { type Reading, warn, warnOfUnused } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import { type Line, PREFIXES, type TypedBallots, typedBallots } from "../cells/lines.ts";
import { withoutPlaces } from "../lists/lists.ts";
import { SAMPLE_ROWS } from "../profile.ts";
import { checkSigns } from "../signs/signs.ts";
import { BALLOTS_HEADING, purposeOf } from "../words/headings.ts";
import { blankRowsOfLines } from "./blank_rows.ts";
import { planSplitting } from "./splitting.ts";

export function planLines(grid: Grid, sheet: number | undefined, reading: Reading): PollPlan {
  const { headerRows, ignoreColumns = [], separator } = reading.options;
  const isLayoutGiven = reading.kind === "lines", prefixes: ("bullet" | "voter")[] = [];
  const all = typedBallots(grid, { sheet, skippedLines: [] }, reading).lines;
  const headings = all.slice(
    0,
    headerRows ?? (isLayoutGiven || isOnPaper(all[0], reading) ? 0 : headingCount(all)),
  );
  const skippedLines = headings.map(({ number }) => number);
  const typed = (): TypedBallots => typedBallots(grid, { sheet, skippedLines, prefixes }, reading);
  for (const { number, text } of headerRows === undefined ? headings : []) {
    const rest = publishable`is taken for a heading and not a ballot.`;
    warn(reading, publishable`Line ${number} ${rest}`, `Line ${number}, ${quote(text)}, ${rest}`);
  }
  if (reading.options.repeats) {
    warnOfUnused(reading, "repeats", publishable` on typed ballots`);
  }
  if (!isLayoutGiven && areBulleted(typed().lines)) prefixes.push("bullet");
  if (!isLayoutGiven && !isOnPaper(typed().lines[0], reading) && areLabelled(typed().lines)) {
    prefixes.push("voter");
  }
  const places = [...new Set([ignoreColumns].flat().map(Number))].sort((a, b) => a - b);
  if (!places.every((place) => Number.isSafeInteger(place) && place > 0)) {
    throw new InputError("typed ballots have no headings, so a column is left out by its number");
  }
  if (places.length > 0) reading.record.ignoreColumns = places;
  const ballots = typed(), text = { grid, ballots, prefixes, reading };
  checkSigns("typedText", text);
  const splitting = planSplitting({ lists: ballots.lists, reading, isTyped: true });
  const lists = withoutPlaces(ballots.lists.split(splitting), (place) => places.includes(place));
  const sample = ballots.places.slice(0, SAMPLE_ROWS).map((place) => lists[place]);
  checkSigns("typedBallots", { ...text, separator: splitting.separator, lists, sample });
  return {
    layout: "lines",
    titleRows: 0,
    headerRows: 0,
    skippedLines,
    columns: places.map((first) => ({ first, last: first, role: "ignored", origin: "option" })),
    ...splitting,
    ...(prefixes.length === 0 && blankRowsOfLines(grid, ballots.lines, headings, reading)),
    ...(prefixes.length > 0 && { prefixes }),
    repeats: "all",
    origins: {
      layout: isLayoutGiven ? "option" : "inference",
      separator: separator ? "option" : "inference",
    },
  };
}

function isOnPaper(line: Line | undefined, { paper }: Reading): boolean {
  return paper?.find(line?.text ?? "") !== undefined;
}

/** The opening lines that are a question, a column's heading, or a title above a blank line. */
function headingCount(lines: Line[]): number {
  if (lines.length < 2 || lines.every(({ text }) => PREFIXES.voter.test(text))) return 0;
  const gap = lines.slice(0, 4).findIndex(({ blanksAbove }, i) => i > 0 && blanksAbove > 0);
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
  const isSpaced = rest.length < 2 || rest.some(({ blanksAbove }) => blanksAbove > 0);
  const count = !isSpaced && titles.every((line) => isTitle(line) && isUnique(line))
    ? titles.length
    : 0;
  const heads = (line: Line): boolean =>
    BALLOTS_HEADING.test(line.text) || purposeOf(line.text) === "candidate";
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
