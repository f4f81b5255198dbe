// The lines of a BLT file, without comments, and with spaces where a spreadsheet put commas.

import { InputError } from "../../election/errors.ts";
import { type Line, lineAt, linesIn } from "../decode.ts";

/** The first line of a file that was saved as CSV, which shows its separator. */
const HEADER_WITH_COMMAS = /^[\s,;]*"?[1-9]\d*"? *([,;\t]) *"?\d+"?[ \t,;]*\n/;

/** What protects a `#` or a `/*`: quotes, or the brackets of a ballot's id. Then the comments. */
const QUOTED_OR_COMMENT = /"[^"\n]*"?|^[ \t]*'.*'|^[ \t]*\([^)\n]*\)|((?<![^\s\d"])#.*)|(\/\*)/gm;

/** Each call of the result goes through the lines afresh. They are trimmed, and none is blank. */
export function linesOf(content: string): () => Generator<Line> {
  const found = HEADER_WITH_COMMAS.exec(content)?.[1];
  // A tab is white space in a plain file too, which unlike a table has a 0 after its ballots.
  const separator = found === "\t" && /^0\s/m.test(content) ? undefined : found;
  const whole = separator ? content : withoutComments(content);
  return function* (): Generator<Line> {
    for (const { number, text: line } of linesIn(whole)) {
      const text = separator ? fromCells(line.trim(), separator) : line.trim();
      if (text !== "") yield { number, text };
    }
  };
}

/** A `#` within a word, as in C#, starts no comment. Line breaks stay, so that lines keep their numbers. */
function withoutComments(text: string): string {
  if (!/#|\/\*/.test(text)) return text;
  const pattern = new RegExp(QUOTED_OR_COMMENT), pieces: string[] = [];
  let kept = 0;
  for (let match; (match = pattern.exec(text));) {
    if (!match[1] && !match[2]) continue;
    const end = match[1] ? pattern.lastIndex : endOfLongComment(text, match.index);
    pieces.push(
      text.slice(kept, match.index),
      text.slice(match.index, end).replace(/[^\n]+/g, " "),
    );
    kept = pattern.lastIndex = end;
  }
  return pieces.join("") + text.slice(kept);
}

/** As in Droop, such a comment may span lines and hold others. */
function endOfLongComment(text: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  for (let depth = 0, mark; (mark = marks.exec(text));) {
    if ((depth += mark[0] === "/*" ? 1 : -1) === 0) return marks.lastIndex;
  }
  throw new InputError('a comment opens with "/*" and is never closed', {
    line: lineAt(text, start),
  });
}

/** Scottish councils' files have `"Candidate 1","Name","Party"` for each name. */
function fromCells(line: string, separator: string): string {
  const pattern = new RegExp(` *"((?:[^"]|"")*)" *(?=${separator}|$)|[^${separator}]+`, "g");
  const cells = [...line.matchAll(pattern)]
    .map(([plain, quoted]) =>
      (quoted?.replaceAll('""', '"') ?? plain).trim().replace(/^"(.*)"$/, "$1")
    )
    .filter(Boolean);
  if (cells.every((cell) => /^[\d=./-]+$/.test(cell))) return cells.join(" ");
  const [name, ...party] = cells.length > 1 && /^candidate \d+$/i.test(cells[0])
    ? cells.slice(1)
    : cells;
  const whole = party.length > 0 ? `${name} (${party.join(", ")})` : name;
  return `"${whole.replaceAll('"', '""')}"`;
}
