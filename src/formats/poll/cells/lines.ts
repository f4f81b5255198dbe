// Typed ballots as lines: `a, b`, or `4: a, b` for four such voters.

import type { PollPlan } from "../../../election/plan.ts";
import type { Reading } from "../../reading.ts";
import { nameKey } from "../words/folding.ts";
import type { Grid } from "./grid.ts";
import { Lists } from "./lists.ts";

/** A count, unless it is the hour of a time such as 12:30. */
const COUNT =
  /^(?!\d\d?:[0-5]\d(?:$|\s*[-–a-z]|\s*[,;\t]\s*(?:\d\d?:|[,;]|$)))([+-]?\d[\d.,_ ]*?)\s*:/i;
/** A count as in "4x Soup"; but "4 x 100 m" is a name. */
const TIMES = /^(\d+) ?[x×*] (?=\p{L})/u;
const COMMENT = /^(#(\s|$|#)|\/\/)/;

export const PREFIXES = {
  bullet: /^(?:[-*•–]|(\d+)[.)])(?:\s+|$)/,
  voter: /^[^:,;"]{1,60}:(?!\d\d\b|\/\/)/,
};

export interface Line {
  readonly number: number;
  readonly followsBlank: boolean;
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
    const { number, followsBlank } = line, text = line.text.slice(match[0].length).trim();
    return { number, followsBlank, text, count: match[1], isTimes: !match[0].endsWith(":") };
  });
}
