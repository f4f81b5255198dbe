// Splits a Pabulib file into rows and fields, as offsets into its text. A CSV parser will not do:
// real files have bare quotes, and fields that open with a quoted word and run on.

import { endOfLine } from "../decode.ts";

const QUOTE = 34, SPACE = 32, LF = 10;

export const SECTIONS = ["META", "PROJECTS", "VOTES"];

export class PabulibRows {
  /** The number of fields in the current row, without the empty ones at its end. */
  filled = 0;
  /** The number of fields in the current row. */
  width = 0;
  /** Where the current row starts in the text. */
  offset = 0;
  /** Where each field's content starts and ends, within its quotes if it has any. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly #text: string;
  readonly #separator: string;
  #next = 0;
  #nextSeparator = -1;

  constructor(text: string) {
    this.#text = text;
    // A spreadsheet may have saved the file with another separator.
    this.#separator = /^"?key"? *([;,\t]) *"?value/im.exec(text.slice(0, 1024))?.[1] ?? ";";
  }

  /** Moves to the next row that is not blank. */
  advance(): boolean {
    while (this.#next < this.#text.length) {
      this.#split();
      if (this.filled > 1 || this.filled === 1 && this.field(0) !== "") return true;
    }
    return false;
  }

  /** The section that the row opens, if it opens one. */
  section(): string | undefined {
    const word = this.filled === 1 ? this.field(0).toUpperCase() : "";
    return SECTIONS.includes(word) ? word : undefined;
  }

  /** The field's text, unquoted and trimmed; empty where the row has no such field. */
  field(column: number): string {
    if (column < 0 || column >= this.width) return "";
    const start = this.starts[column], field = this.#text.slice(start, this.ends[column]).trim();
    return this.#text.charCodeAt(start - 1) === QUOTE ? field.replaceAll('""', '"') : field;
  }

  fields(): string[] {
    return Array.from({ length: this.filled }, (_, column) => this.field(column));
  }

  #split(): void {
    const text = this.#text;
    let at = this.offset = this.#next, lineEnd = endOfLine(text, at), width = 0, filled = 0;
    do {
      while (text.charCodeAt(at) === SPACE) at++;
      let start = at, end = -1;
      if (text.charCodeAt(at) === QUOTE) {
        const close = this.#closingQuote(at);
        if (close >= 0 && this.#endsField(close + 1)) {
          start++;
          end = at = close;
          if (close > lineEnd) lineEnd = endOfLine(text, close);
        } else if (close >= 0 && close < lineEnd) at = close;
      }
      // The search is kept, or lines without a separator would each scan the rest of the file.
      if (this.#nextSeparator < at) {
        const found = text.indexOf(this.#separator, at);
        this.#nextSeparator = found < 0 ? text.length : found;
      }
      at = Math.min(this.#nextSeparator, lineEnd);
      if (end < 0) end = at;
      this.starts[width] = start;
      this.ends[width++] = end;
      if (end > start) filled = width;
    } while (at++ < lineEnd);
    this.#next = at;
    this.width = width;
    this.filled = filled;
  }

  #closingQuote(open: number): number {
    let close = this.#text.indexOf('"', open + 1);
    while (close >= 0 && this.#text.charCodeAt(close + 1) === QUOTE) {
      close = this.#text.indexOf('"', close + 2);
    }
    return close;
  }

  #endsField(at: number): boolean {
    const text = this.#text;
    while (text.charCodeAt(at) === SPACE) at++;
    return at === text.length || text.charCodeAt(at) === LF || text[at] === this.#separator;
  }
}
