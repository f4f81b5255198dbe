// One heading for each column, from the rows of a header.

import type { Grid } from "./cells/grid.ts";
import { unescapeName } from "./formula.ts";
import { isDate, WEEKDAY } from "./words/dates.ts";
import { asksVoter, OTHER, purposeOf, showsHeader } from "./words/headings.ts";

/** The header, and what the first ballots look like, are looked for in this many rows. */
export const OPENING_ROWS = 40;

/** The first row of a header, the row after its last, and the first column in use. */
export interface Header {
  readonly start: number;
  readonly end: number;
  readonly left: number;
}

export interface Heading {
  readonly heading: string;
  /** The two parts of `Question [Candidate]`. Without a question, the name is the heading. */
  readonly question?: string;
  readonly name: string;
}

export function headingsOf(grid: Grid, header: Header): Heading[] {
  const { start, end } = header;
  if (end > start + 1) return stackedHeadings(grid, header);
  return Array.from(
    { length: grid.columns },
    (_, c) => splitHeading(end > start ? grid.cell(start, c) : ""),
  );
}

export function plain(heading: string): Heading {
  return { heading, name: heading };
}

export function underQuestion(question: string, name: string): Heading {
  return { heading: `${question} [${name}]`, question, name };
}

/** Google writes `Question [Candidate]`, and BetterVoting `Race!!Candidate`. */
function splitHeading(heading: string): Heading {
  if (unescapeName(heading) !== heading) return { heading, name: unescapeName(heading) };
  const [race, candidate, more] = heading.split("!!", 3);
  if (race && candidate && more === undefined) {
    return { heading, question: race.trim(), name: candidate.trim() };
  }
  const open = heading.endsWith("]") ? heading.search(/(^|\s)\[/) : -1;
  const name = heading.slice(heading.indexOf("[", open) + 1, -1).trim();
  return open < 0 || name === ""
    ? plain(heading)
    : { heading, question: heading.slice(0, open).trim(), name };
}

export function isDated(cells: readonly string[]): boolean {
  return 2 * cells.filter((cell) => /\d/.test(cell) || WEEKDAY.test(cell)).length > cells.length;
}

/** A cell of an upper row covers the columns to its right, up to the next such cell. */
function stackedHeadings(grid: Grid, header: Header): Heading[] {
  const { start, end, left } = header, parts = new Array<string>(end - start).fill("");
  const isQuestion = end === start + 2 && holdsOptions(grid, header);
  // Where the top row labels the voters' own columns, an option below it may be called "Student".
  const labelRows = isQuestion && grid.id(start, left) !== 0 ? 1 : end - start;
  return Array.from({ length: grid.columns }, (_, c) => {
    // A cell that is merged downwards stands in each of its rows, and counts once.
    const own = parts.map((_, level) => grid.cell(start + level, c))
      .map((cell, level, cells) => cell === cells[level - 1] ? "" : cell);
    const first = own.findIndex(Boolean);
    const known = own.slice(0, labelRows).find((cell) => showsHeader(purposeOf(cell)));
    if (first < 0) return plain("");
    if (known || c === left && purposeOf(own[first])) {
      parts.fill("");
      return plain(known ?? own[first]);
    }
    for (let level = first; level < own.length; level++) parts[level] = own[level];
    if (isQuestion && parts[0] && parts[1]) return underQuestion(parts[0], parts[1]);
    return splitHeading(parts.filter(Boolean).join(" "));
  });
}

/** Whether the lower of two rows holds the options of questions, and not the hours of days. */
function holdsOptions(grid: Grid, { start, end, left }: Header): boolean {
  const [upper, lower] = [start, start + 1].map((row) => grid.cells(row).slice(left + 1));
  if (upper.some(asksVoter)) return true;
  for (let row = end; row < Math.min(grid.rows, end + OPENING_ROWS); row++) {
    if (
      grid.ids(row).some((id, c) =>
        id !== 0 && id === grid.id(start + 1, c) && lower[c - left - 1]?.length > 2
      )
    ) {
      return true;
    }
  }
  const names = lower.filter((cell) => cell !== "" && !OTHER.test(cell));
  return !isDated(names) && new Set(names).size === names.length && !upper.some(isDate);
}
