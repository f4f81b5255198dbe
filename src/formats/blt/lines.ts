// The lines of a BLT file, without comments, and with spaces where a spreadsheet put commas.

import { InputError } from "../../election/errors.ts";
import { type Line, lineAt, linesIn } from "../decode.ts";
import { BREAK_IN_CELL, headerOf, plainLine, withWholeRows } from "./table.ts";

/** What protects a `#` or a `/*`: quotes, or the brackets of a ballot's id. Then the comments. */
const QUOTED_OR_COMMENT = /"[^"\n]*"?|^[ \t]*'.*'|^[ \t]*\([^)\n]*\)|((?<![^\s\d"])#.*)|(\/\*)/gm;

/** Each call of the result goes through the lines afresh. They are trimmed, and none is blank. */
export function linesOf(content: string): () => Generator<Line> {
  const found = headerOf(content);
  // A tab is white space in a plain file too, which unlike a table has a 0 after its ballots.
  const table = found?.separator === "\t" && /^0\s/m.test(content) ? undefined : found;
  const whole = table ? withWholeRows(content) : withoutComments(content);
  return function* (): Generator<Line> {
    let breaks = 0;
    for (const { number: row, text: line } of linesIn(whole)) {
      const number = row + breaks;
      if (table) breaks += line.split(BREAK_IN_CELL).length - 1;
      const text = !table ? line.trim() : number < table.line ? "" : plainLine(line, table);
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
