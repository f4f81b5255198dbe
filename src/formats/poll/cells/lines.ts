// Typed ballots as lines: `a, b`, or `4: a, b` for four such voters.

import type { PollPlan } from "../../../election/plan.ts";
import { endOfLine } from "../../decode.ts";
import type { Reading } from "../../reading.ts";
import { Lists } from "../lists/lists.ts";
import { nameKey } from "../words/folding.ts";
import type { Grid } from "./grid.ts";

/** A count, unless it is the hour of a time such as 12:30. */
const COUNT =
  /^(?!\d\d?:[0-5]\d(?:$|\s*[-–a-z]|\s*[,;\t]\s*(?:\d\d?:|[,;]|$)))([+-]?\d[\d.,_ ]*?)\s*:/i;
/** A count as in "4x Soup"; but "4 x 100 m" is a name. */
const TIMES = /^(\d+) ?[x×*] (?=\p{L})/u;
const COMMENT = /^(#(\s|$|#)|\/\/)/;

/** In a longer poll, the later ballots that are equal are held once, with their number. */
export const BALLOTS_KEPT_APART = 100_000;

export const PREFIXES = {
  bullet: /^(?:[-*•–]|(\d+)[.)])(?:\s+|$)/,
  voter: /^[^:,;"]{1,60}:(?!\d\d\b|\/\/)/,
};

export interface Line {
  readonly number: number;
  /** The blank lines just above it, and above its copies. */
  blanksAbove: number;
  /** How many lines of the file it stands for. Only in a long file is that more than one. */
  copies: number;
  readonly text: string;
  readonly count?: string;
  /** Its count is written as in "4x". */
  readonly isTimes?: boolean;
}

export interface TypedBallots {
  readonly lines: Line[];
  readonly lists: Lists;
  /** For each line, the place of its list. */
  readonly places: number[];
}

/** The lines that a plan takes for ballots, without their counts and prefixes. */
export function typedBallots(
  grid: Grid,
  { sheet, skippedLines, prefixes = [] }: Pick<PollPlan, "sheet" | "skippedLines" | "prefixes">,
  reading: Reading,
): TypedBallots {
  return reading.once(`lines ${sheet} ${skippedLines} ${prefixes}`, () => {
    const skipped = new Set(skippedLines), placeByText = new Map<string, number>();
    let lines = reading.once(`lines ${sheet}`, () => withCounts(linesOf(grid, reading.text)))
      .filter(({ number }) => !skipped.has(number));
    for (const prefix of prefixes) {
      lines = lines.map((line) => ({
        ...line,
        text: line.text.replace(PREFIXES[prefix], "").trim(),
      }));
    }
    const places = lines.map(({ text }) =>
      placeByText.get(text) ?? placeByText.set(text, placeByText.size).size - 1
    );
    return { lines, lists: new Lists([...placeByText.keys()]), places };
  });
}

/** The lines as typed; or, of a sheet or a quoted single column, as the cells give them. */
function linesOf(grid: Grid, text: string): Line[] {
  const lines: Line[] = [], laterLines = new Map<string, Line>();
  const add = (text: string, number: number, blanksAbove: number): void => {
    const line = laterLines.get(text) ?? { number, blanksAbove: 0, copies: 0, text };
    line.blanksAbove += blanksAbove;
    if (++line.copies === 1 && lines.push(line) > BALLOTS_KEPT_APART) laterLines.set(text, line);
  };
  const quotesLists = grid.columns === 1 && /^"[^"\n]*[,;]/m.test(text);
  if (grid.separator === undefined || quotesLists) {
    for (const part of grid.parts()) {
      for (let row = 0; row < part.rows; row++) {
        const cells = part.cells(row).filter(Boolean).map((cell) => cell.replace(/\s+/g, " "));
        add(cells.join("\t"), part.line(row), part.blanksAbove(row));
      }
    }
    return lines;
  }
  for (let start = 0, end, number = 1, last = 0; start < text.length; start = end + 1, number++) {
    const content = text.slice(start, end = endOfLine(text, start));
    if (!/[^\s,;]/.test(content) || number === 1 && /^"?sep=./i.test(content)) continue;
    add(content.trim(), number, number - last - 1);
    last = number;
  }
  return lines;
}

/** Without the comments. */
function withCounts(all: Line[]): Line[] {
  const lines = all.filter(({ text }) => !COMMENT.test(text));
  // "2001: A Space Odyssey" is a name if it also stands later in a line.
  const inner = new Set(
    lines.flatMap(({ text }) => text.match(/(?<=[,;] ?)\d{1,9}: [^,;]+/g) ?? []).map(nameKey),
  );
  return lines.map((line) => {
    const opening = line.text.slice(0, 1100), match = COUNT.exec(opening) ?? TIMES.exec(opening);
    if (!match || inner.size > 0 && inner.has(nameKey(opening.split(/[,;]/)[0]))) return line;
    const text = line.text.slice(match[0].length).trim();
    return { ...line, text, count: match[1], isTimes: !match[0].endsWith(":") };
  });
}
