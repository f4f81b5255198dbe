// CSV and its relatives, by Papa Parse. The separator is the one that makes the best table.

import { InputError } from "../../../election/errors.ts";
import { LIMITS } from "../../../election/limits.ts";
import { endOfLine, lineAt } from "../../decode.ts";
import { tooManyCandidates } from "../../reading.ts";
import { Grid } from "./grid.ts";
import { hintOf, marksHeader } from "../words/headings.ts";
import { isMark, Kind } from "../words/marks.ts";

/** In order of preference: the rarer in ordinary text, the likelier to be meant. */
const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 100;
/** The candidates, and room for other columns. */
const MOST_CELLS = LIMITS.candidates + 1000;

interface Row {
  readonly data: string[];
  readonly errors: readonly { readonly code: string }[];
  readonly meta: { readonly cursor: number };
}

interface Delimited {
  readonly grid: Grid;
  readonly fault?: InputError;
}

let papa: { parse(text: string, config: object): unknown } | undefined;

export async function parseDelimited(text: string, separator?: string): Promise<Delimited> {
  refuseWideLines(text);
  // Loading the parser takes longer than counting a small poll, and only quotes need it.
  if (text.includes('"')) papa ??= (await import("npm:papaparse@^5.7.2")).default;
  const stated = /^"?sep=([\t;,|])"?[\t;,]*\n/i.exec(text);
  if (stated) return parse(text.slice(stated[0].length - 1), separator ?? stated[1]);
  if (separator) return parse(text, separator);
  const sample = text.slice(0, endOfLine(text, 1 << 16) + 1);
  let best = ",", bestScore = 0;
  for (const separator of SEPARATORS.filter((separator) => sample.includes(separator))) {
    const score = tableScore(parse(sample, separator, SAMPLE_ROWS), sample.length < text.length);
    if (score > bestScore) [best, bestScore] = [separator, score];
  }
  return parse(text, best);
}

function parse(text: string, separator: string, mostRows: number = Infinity): Delimited {
  const grid = new Grid(separator, text.length >> 1);
  if (text.includes('"')) return parseQuoted(text, separator, mostRows, grid);
  for (let start = 0, line = 1; start <= text.length && grid.rows < mostRows; line++) {
    const end = endOfLine(text, start);
    grid.addRow(text.slice(start, end).split(separator), line);
    start = end + 1;
  }
  return { grid };
}

function parseQuoted(text: string, separator: string, mostRows: number, grid: Grid): Delimited {
  text = withoutPaddingAtQuotes(text, separator);
  let line = 1, nextBreak = text.indexOf("\n"), fault: InputError | undefined;
  papa!.parse(text, {
    delimiter: separator,
    newline: "\n",
    fastMode: false, // It would hold every line at once.
    step({ data, errors, meta }: Row, parser: { abort(): void }): void {
      if (errors.length > 0) {
        fault ??= new InputError(
          "a cell opens with a quote that does not close at its end; " +
            'a quote within a quoted cell is written ""',
          { line },
        );
      }
      grid.addRow(data, line);
      for (; nextBreak >= 0 && nextBreak < meta.cursor; line++) {
        nextBreak = text.indexOf("\n", nextBreak + 1);
      }
      if (grid.rows >= mostRows) parser.abort();
    },
  });
  return { grid, fault };
}

/** People type `a, "b, c"`, but to a parser a quote counts only at the very start of a cell. */
function withoutPaddingAtQuotes(text: string, separator: string): string {
  if (!/ "|" +$/.test(text)) return text;
  const cell = new RegExp(`(^|[\\n${separator}]) *("[^"]*(?:""[^"]*){0,1000}") *`, "g");
  return text.replace(cell, "$1$2");
}

/** A point for each row of the commonest width, for each row of marks, and for a known heading. */
function tableScore({ grid, fault }: Delimited, isCut: boolean): number {
  const rowsByWidth = new Map<number, number>();
  let markRows = 0, hasHeading = false;
  for (let row = 0; row < grid.rows; row++) {
    const width = grid.width(row), kinds = Array.from(grid.ids(row), (id) => grid.kind(id));
    if (width < 2) continue;
    rowsByWidth.set(width, (rowsByWidth.get(width) ?? 0) + 1);
    const texts = kinds.filter((kind) => kind === Kind.Text).length;
    if (texts <= kinds.filter(isMark).length && texts < kinds.length) markRows++;
    hasHeading ||= row < 10 && grid.cells(row).slice(0, 20).some((c) => marksHeader(hintOf(c)));
  }
  const score = Math.max(0, ...rowsByWidth.values()) + markRows + (hasHeading ? grid.rows : 0);
  return fault && !isCut ? score / 2 : score;
}

function refuseWideLines(text: string): void {
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = endOfLine(text, start);
    if (end - start <= MOST_CELLS) continue;
    for (const separator of SEPARATORS) {
      let cells = 0;
      for (let at = start; (at = text.indexOf(separator, at) + 1) > 0 && at <= end;) {
        if (++cells > MOST_CELLS) throw tooManyCandidates(lineAt(text, start));
      }
    }
  }
}
