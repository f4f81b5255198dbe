// One worksheet's cells, as its reader sees them on the screen.

import { quote } from "../../../election/errors.ts";
import { checkSize } from "../../files.ts";
import { isMark, kindOf } from "../words/marks.ts";
import { Grid, NO_VALUE } from "./grid.ts";
import { damaged, type Parts, walk, type XmlVisitor } from "./workbook_archive.ts";
import {
  durationText,
  isoDateText,
  type NumberStyle,
  numberText,
  serialDateText,
} from "./workbook_values.ts";

/** What the sheets of a workbook share. */
export interface Book {
  readonly parts: Parts;
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  readonly countsFrom1904: boolean;
  /** The program that wrote it asks for every formula to be worked out on opening. */
  readonly awaitsCalculation: boolean;
  /** The cells in the rectangles of the sheets read so far. */
  span: number;
}

/** Rows count from 1, as on the screen, and columns from 0. */
interface Place {
  readonly row: number;
  readonly column: number;
}

export function readSheet(book: Book, path: string): Grid {
  const sheet = new SheetVisitor(book), grid = new Grid();
  walk(book.parts, path, sheet);
  sheet.finish();
  let last = 0;
  sheet.rows.forEach((cells, row) => {
    grid.pendingBlanks += row - last - 1;
    grid.addRow(Array.from({ length: sheet.width }, (_, c) => cells[c] ?? ""), last = row);
  });
  return grid;
}

/** Gathers a value, or a string from its runs, without the readings that Japanese text carries. */
export class TextCollector {
  #text = "";
  #isOpen = false;
  #isPhonetic = false;

  open(element: string): void {
    if (element === "rPh") this.#isPhonetic = true;
    this.#isOpen = !this.#isPhonetic && (element === "t" || element === "v");
  }

  add(text: string): void {
    if (this.#isOpen) this.#text += text;
  }

  close(element: string): void {
    if (element === "rPh") this.#isPhonetic = false;
    this.#isOpen = false;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    if (!/[_\r]/.test(text)) return text;
    // What XML cannot hold is written as _x000D_.
    return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
      .replace(/\r\n?/g, "\n");
  }
}

class SheetVisitor implements XmlVisitor {
  /** The rows that hold something, by their number. Both levels have holes. */
  readonly rows: string[][] = [];
  width = 0;
  readonly #book: Book;
  readonly #collector = new TextCollector();
  readonly #merges: [Place, Place][] = [];
  /** The formulas whose saved value is 0, while no formula has had another. */
  #zeros: Place[] | undefined = [];
  #inData = false;
  // A row or a cell without an address follows the one before it.
  #row = 0;
  #column = -1;
  #type = "n";
  #style = 0;
  #hasFormula = false;
  #hasValue = false;

  constructor(book: Book) {
    this.#book = book;
  }

  open(element: string, attributes: () => Readonly<Record<string, string | undefined>>): void {
    if (element === "sheetData") this.#inData = true;
    else if (element === "mergeCell") {
      const [first, last = first] = (attributes().ref ?? "").split(":").map(placeOf);
      this.#merges.push([first, last]);
    }
    if (!this.#inData) return;
    this.#collector.open(element);
    if (element === "c") {
      const { r, t = "n", s } = attributes();
      if (r === undefined) this.#column++;
      else ({ row: this.#row, column: this.#column } = placeOf(r));
      this.#type = t;
      this.#style = Number(s ?? 0);
      this.#hasFormula = this.#hasValue = false;
    } else if (element === "row") {
      const { r } = attributes();
      this.#row = r === undefined ? this.#row + 1 : placeOf(`A${r}`).row;
      this.#column = -1;
    } else if (element === "f") this.#hasFormula = true;
    else if (element === "v" || element === "is") this.#hasValue = true;
  }

  text(text: string): void {
    this.#collector.add(text);
  }

  close(element: string): void {
    this.#collector.close(element);
    if (element === "sheetData") this.#inData = false;
    if (element !== "c" || !this.#inData) return;
    const stored = this.#collector.take().trim(), row = this.#row, column = this.#column;
    let text = stored && this.#shown(stored);
    if (this.#hasFormula) {
      // Only a formula that gives text can have saved an empty value.
      if (stored === "" && !(this.#hasValue && /str$/i.test(this.#type))) text = NO_VALUE;
      else if (stored === "0" && this.#type === "n") this.#zeros?.push({ row, column });
      else this.#zeros = undefined;
    }
    if (text === "") return;
    if (row >= this.rows.length || column >= this.width) {
      this.width = Math.max(this.width, column + 1);
      const span = this.#book.span + Math.max(row, this.rows.length - 1) * this.width;
      checkSize(8 * span, "the span of the sheets' cells");
    }
    (this.rows[row] ??= [])[column] = text;
  }

  finish(): void {
    const { rows } = this, span = rows.length * this.width;
    this.#book.span += span;
    // A program that cannot calculate, such as XlsxWriter, saves 0 for every formula.
    if (this.#book.awaitsCalculation) {
      for (const { row, column } of this.#zeros ?? []) rows[row][column] = NO_VALUE;
    }
    let merged = 0;
    for (const [first, last] of this.#merges) {
      const bottom = Math.min(last.row, rows.length - 1);
      const right = Math.min(last.column, this.width - 1);
      if (bottom < first.row || right < first.column) continue;
      merged += (bottom - first.row + 1) * (right - first.column + 1);
      if (merged > 2 * span) throw damaged("its merged cells overlap");
      this.#spread(first, { row: bottom, column: right });
    }
  }

  /**
   * A merged cell speaks for each row beside it, as a voter's name does for their choices. Across,
   * only a mark does: a title or a heading stays in its first column. What a merge hides is dropped.
   */
  #spread(first: Place, last: Place): void {
    const text = this.rows[first.row]?.[first.column] ?? "";
    const across = isMark(kindOf(text)) ? text : "";
    for (let row = first.row; row <= last.row; row++) {
      const cells = this.rows[row];
      if (!cells) continue;
      for (let c = first.column; c <= last.column; c++) cells[c] = "";
      if (row > first.row && !cells.some(Boolean)) continue;
      cells.fill(across, first.column, last.column + 1)[first.column] = text;
    }
  }

  #shown(stored: string): string {
    const { strings, styles, countsFrom1904 } = this.#book;
    switch (this.#type) {
      case "s": {
        const text = strings[Number(stored)];
        if (text === undefined) throw damaged(`it lacks the shared string ${quote(stored)}`);
        return text;
      }
      case "b":
        return String(stored === "1" || stored === "true");
      case "d":
        return isoDateText(stored);
      case "n":
        if (styles[this.#style] === "duration") return durationText(stored);
        return styles[this.#style] === "date"
          ? serialDateText(stored, countsFrom1904)
          : numberText(stored);
      default:
        return stored;
    }
  }
}

function placeOf(address: string): Place {
  const [, letters, digits] = /^\$?([a-z]{1,3})\$?([1-9]\d{0,8})$/i.exec(address) ?? [];
  if (!letters) throw damaged(`${quote(address)} is not the address of a cell`);
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = 26 * column + (letters.charCodeAt(i) & 31);
  return { row: Number(digits), column: column - 1 };
}
