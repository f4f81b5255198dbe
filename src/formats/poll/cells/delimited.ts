// CSV and its relatives, by Papa Parse. The separator is the one that makes the best table.

import { InputError } from "../../../election/errors.ts";
import { LIMITS } from "../../../election/limits.ts";
import { endOfLine, lineAt } from "../../decode.ts";
import { tooManyCandidates } from "../../reading.ts";
import { purposeOf, showsHeader } from "../words/headings.ts";
import { isMark, Kind } from "../words/marks.ts";
import { excerptOf, OPENING_CHARACTERS, type Part, type RowTest } from "./excerpt.ts";
import { Grid } from "./grid.ts";

/** In order of preference: the rarer in ordinary text, the likelier to be meant. */
const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 100;
const PART_CHARACTERS = 1 << 17;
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

/** A large text gives only an excerpt, if the caller says which rows that must not miss. */
export async function parseDelimited(
  text: string,
  separator?: string,
  mayNotBeBallot?: RowTest,
): Promise<Delimited> {
  refuseWideLines(text);
  // Loading the parser takes longer than counting a small poll, and only quotes need it.
  if (text.includes('"')) papa ??= (await import("npm:papaparse@^5.7.2")).default;
  const stated = /^"?sep=([\t;,|])"?[\t;,]*\n/i.exec(text);
  if (stated) text = text.slice(stated[0].length - 1);
  const chosen = separator ?? stated?.[1] ?? bestSeparator(text);
  if (!mayNotBeBallot || text.length <= OPENING_CHARACTERS) {
    return parse(text, new Grid(chosen, text.length >> 1));
  }
  let fault: InputError | undefined;
  const grid = excerptOf(
    () => partsOfText(text, chosen, (found) => fault ??= found),
    chosen,
    mayNotBeBallot,
  );
  return { grid, fault };
}

function bestSeparator(text: string): string {
  const sample = text.slice(0, endOfLine(text, 1 << 16) + 1);
  let best = ",", bestScore = 0;
  for (const separator of SEPARATORS.filter((separator) => sample.includes(separator))) {
    const parsed = parse(sample, new Grid(separator), { mostRows: SAMPLE_ROWS });
    const score = tableScore(parsed, sample.length < text.length);
    if (score > bestScore) [best, bestScore] = [separator, score];
  }
  return best;
}

/** Each part ends with a line, and never within a quoted cell. It lasts until the next is made. */
function* partsOfText(
  text: string,
  separator: string,
  onFault: (fault: InputError) => void,
): Generator<Part> {
  let firstLine = 1, blanks = 0, grid = new Grid(separator);
  for (let start = 0, size = PART_CHARACTERS; start <= text.length;) {
    // The last part is never short, so that it has all the closing rows.
    const isLast = text.length - start < 2 * size,
      end = isLast ? text.length : endOfLine(text, start + size);
    grid = grid.recycled();
    grid.pendingBlanks = blanks;
    const { fault, nextLine, endsInQuote } = parse(text.slice(start, end), grid, { firstLine });
    if (endsInQuote && !isLast) {
      size *= 2;
      continue;
    }
    if (fault) onFault(fault);
    [start, size, firstLine, blanks] = [end + 1, PART_CHARACTERS, nextLine, grid.pendingBlanks];
    yield { grid, end, isLast: end === text.length };
  }
}

/** Adds the text's rows to the grid. */
function parse(
  text: string,
  grid: Grid,
  { firstLine = 1, mostRows = Infinity }: { firstLine?: number; mostRows?: number } = {},
): Delimited & { readonly nextLine: number; readonly endsInQuote?: boolean } {
  let line = firstLine;
  if (!text.includes('"')) {
    for (let start = 0; start <= text.length && grid.rows < mostRows; line++) {
      const end = endOfLine(text, start);
      grid.addLine(text, start, end, line);
      start = end + 1;
    }
    return { grid, nextLine: line };
  }
  text = withoutPaddingAtQuotes(text, grid.separator!);
  let nextBreak = text.indexOf("\n"), fault: InputError | undefined, endsInQuote = false;
  papa!.parse(text, {
    delimiter: grid.separator,
    newline: "\n",
    fastMode: false, // It would hold every line at once.
    step({ data, errors, meta }: Row, parser: { abort(): void }): void {
      if (errors.length > 0) {
        fault ??= new InputError(
          "a cell opens with a quote that does not close at its end; " +
            'a quote within a quoted cell is written ""',
          { line },
        );
        endsInQuote ||= errors.some(({ code }) => code === "MissingQuotes");
      }
      grid.addRow(data, line);
      for (; nextBreak >= 0 && nextBreak < meta.cursor; line++) {
        nextBreak = text.indexOf("\n", nextBreak + 1);
      }
      if (grid.rows >= mostRows) parser.abort();
    },
  });
  return { grid, fault, nextLine: line + 1, endsInQuote };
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
    hasHeading ||= row < 10 && grid.cells(row).slice(0, 20).some((c) => showsHeader(purposeOf(c)));
  }
  const score = Math.max(0, ...rowsByWidth.values()) + markRows + (hasHeading ? grid.rows : 0);
  return fault && !isCut ? score / 2 : score;
}

function refuseWideLines(text: string): void {
  // A line that is long enough to matter holds one of these places, so the others are not searched.
  for (let place = MOST_CELLS; place < text.length;) {
    const start = text.lastIndexOf("\n", place - 1) + 1, end = endOfLine(text, place);
    place = end + MOST_CELLS;
    if (end - start <= MOST_CELLS) continue;
    for (const separator of SEPARATORS) {
      let cells = 0;
      for (let at = start; (at = text.indexOf(separator, at) + 1) > 0 && at <= end;) {
        if (++cells > MOST_CELLS) throw tooManyCandidates(lineAt(text, start));
      }
    }
  }
}
