// Splits a Pabulib file into rows and fields, as offsets into its UTF-8 bytes. A CSV parser will not
// do: real files have bare quotes, and fields that open with a quoted word and run on.

const QUOTE = 34, SPACE = 32, LF = 10, CR = 13, UPPER_A = 65;

export const SECTIONS = ["META", "PROJECTS", "VOTES"];

const UTF8 = new TextDecoder();

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  return UTF8.decode(bytes.subarray(start, end));
}

export class PabulibRows {
  /** The number of fields in the current row, without the empty ones at its end. */
  filled = 0;
  /** The number of fields in the current row. */
  width = 0;
  /** Where the current row starts. */
  offset = 0;
  /** Where each field's content starts and ends, within its quotes if it has any. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly bytes: Uint8Array;
  readonly #separator: number;
  #next = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    // A spreadsheet may have saved the file with another separator.
    const separator = /^"?key"? *([;,\t]) *"?value/im.exec(textOf(bytes, 0, 1024))?.[1] ?? ";";
    this.#separator = separator.charCodeAt(0);
  }

  /** Moves to the next row that is not blank. */
  advance(): boolean {
    while (this.#next < this.bytes.length) {
      this.#split();
      if (this.filled > 1) return true;
      const first = this.filled === 1 ? this.bytes[this.starts[0]] : SPACE;
      if (first > SPACE && first < 128 || this.field(0) !== "") return true;
    }
    return false;
  }

  /** The section that the row opens, if it opens one. */
  section(): string | undefined {
    const first = this.bytes[this.starts[0]];
    if (this.filled > 1 || first > SPACE && first < UPPER_A) return undefined;
    const word = this.field(0).toUpperCase();
    return SECTIONS.includes(word) ? word : undefined;
  }

  /** The field's text, unquoted and trimmed; empty where the row has no such field. */
  field(column: number): string {
    if (column < 0 || column >= this.filled) return "";
    const start = this.starts[column], field = textOf(this.bytes, start, this.ends[column]).trim();
    const isQuoted = start > 0 && this.bytes[start - 1] === QUOTE;
    return isQuoted ? field.replaceAll('""', '"').replace(/\r\n?/g, "\n") : field;
  }

  fields(): string[] {
    return Array.from({ length: this.filled }, (_, column) => this.field(column));
  }

  /** The line, counted from 1, on which `offset` falls. */
  lineAt(offset: number = this.offset): number {
    const bytes = this.bytes;
    let line = 1;
    for (let at = 0; at < offset; at++) {
      if (bytes[at] === LF || bytes[at] === CR && bytes[at + 1] !== LF) line++;
    }
    return line;
  }

  #split(): void {
    const { bytes, starts, ends } = this, length = bytes.length, separator = this.#separator;
    let at = this.offset = this.#next, width = 0, filled = 0, code: number;
    do {
      while (at < length && bytes[at] === SPACE) at++;
      let start = at, end = -1;
      if (at < length && bytes[at] === QUOTE) {
        const close = this.#closingQuote(at);
        if (close >= 0 && this.#endsField(close + 1)) {
          start++;
          end = at = close;
        } else if (close >= 0 && this.#isOneLine(at, close)) at = close;
      }
      for (code = LF; at < length; at++) {
        const byte = bytes[at];
        if (byte !== separator && byte !== LF && byte !== CR) continue;
        code = byte;
        break;
      }
      if (end < 0) end = at;
      starts[width] = start;
      ends[width++] = end;
      if (end > start) filled = width;
      at++;
    } while (code === separator);
    this.#next = code === CR && at < length && bytes[at] === LF ? at + 1 : at;
    this.width = width;
    this.filled = filled;
  }

  #closingQuote(open: number): number {
    let close = this.bytes.indexOf(QUOTE, open + 1);
    while (close >= 0 && this.bytes[close + 1] === QUOTE) {
      close = this.bytes.indexOf(QUOTE, close + 2);
    }
    return close;
  }

  #endsField(at: number): boolean {
    const bytes = this.bytes;
    while (bytes[at] === SPACE) at++;
    return at === bytes.length || bytes[at] === LF || bytes[at] === CR ||
      bytes[at] === this.#separator;
  }

  #isOneLine(start: number, end: number): boolean {
    return !this.bytes.subarray(start, end).some((byte) => byte === LF || byte === CR);
  }
}
