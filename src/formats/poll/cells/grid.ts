// The cells of a CSV file or a sheet, trimmed and without the blank rows. A poll repeats a few
// texts very often, so each cell is the number of its text, and each text is looked at once.

import { InputError } from "../../../election/errors.ts";
import { doubled } from "../../../election/growing.ts";
import { Kind, kindOf } from "../words/marks.ts";

// Ids and times never come again, and would only make the map outgrow the processor's cache. So a
// column stops sharing once its new texts outnumber its repeats by this many; and from then on, as
// when the map is full, equal texts may have different numbers.
const MOST_SURPLUS = 4096;
const MOST_SHARED = 1 << 21;
// A part of a large file has a small map, since large ones pile up until a full collection.
const MOST_SHARED_IN_PART = 512;

/** The text of a cell whose formula has no saved value. */
export const NO_VALUE = "#NO VALUE SAVED";

export interface Sheet {
  readonly name: string;
  readonly grid: Grid;
  readonly hidden?: boolean;
}

export class Grid {
  rows = 0;
  /** The width of the widest row, without the blanks at its end. */
  columns = 0;
  /** Whether some cell is `NO_VALUE`. */
  lacksValues = false;
  /** What separates the cells of a text file. Only such a file can have ragged rows. */
  readonly separator: string | undefined;
  readonly #texts: string[] = [""];
  readonly #kinds: Kind[] = [Kind.Blank];
  readonly #idByText = new Map<string, number>([["", 0]]);
  readonly #surplusByColumn: number[] = [];
  readonly #idByCharacter = new Int32Array(128);
  #cells: Int32Array<ArrayBuffer>;
  #mostShared = MOST_SHARED;
  #used = 0;
  /** For each row: where its cells end, its width, its line, and the blank rows just above it. */
  #facts = new Int32Array(1024);
  #blanks = 0;
  #file?: { readonly rows: number; readonly parts: () => Iterable<Grid> };
  #linesByColumn: number[] | undefined;

  constructor(separator?: string, likelyCells: number = 1024) {
    this.#cells = new Int32Array(Math.max(1, likelyCells));
    this.separator = separator;
  }

  get textCount(): number {
    return this.#texts.length;
  }

  /** How many rows the file has. That is more than `rows` where this grid is an excerpt of it. */
  get totalRows(): number {
    return this.#file?.rows ?? this.rows;
  }

  /** Declares this grid an excerpt of a file, which has so many rows in these parts. */
  standFor(rows: number, parts: () => Iterable<Grid>): void {
    this.#file = { rows, parts };
  }

  /** All the rows of the file, a part at a time. A part lasts only until the next is asked for. */
  parts(): Iterable<Grid> {
    return this.#file?.parts() ?? [this];
  }

  /** All the rows of the file at once. */
  whole(): Grid {
    if (!this.#file) return this;
    const whole = new Grid(this.separator);
    for (const part of this.parts()) {
      for (let row = 0; row < part.rows; row++) whole.copyRow(part, row);
    }
    return whole;
  }

  /** An empty grid that takes over this one's memory, which the collector would be slow to free. */
  recycled(): Grid {
    const grid = new Grid(this.separator, 0);
    grid.#cells = this.#cells;
    grid.#facts = this.#facts;
    grid.#mostShared = MOST_SHARED_IN_PART;
    this.rows = this.#texts.length = 0;
    return grid;
  }

  addRow(cells: readonly string[], line: number): void {
    const start = this.#used, ids = this.#cells = withRoom(this.#cells, start + cells.length);
    for (let c = 0; c < cells.length; c++) ids[start + c] = this.#intern(cells[c], c);
    this.#endRow(cells.length, line);
  }

  /** Adds the part of `text` from `start` up to `end`, which is one line, split at the separator. */
  addLine(text: string, start: number, end: number, line: number): void {
    const separator = this.separator!.charCodeAt(0), idByCharacter = this.#idByCharacter;
    // The room is enough if every character is a separator. What is not written takes no memory.
    const first = this.#used, ids = this.#cells = withRoom(this.#cells, first + end - start + 1);
    let next = first;
    while (start <= end) {
      const code = start < end ? text.charCodeAt(start) : separator;
      let stop = start;
      if (code !== separator) {
        for (stop++; stop < end && text.charCodeAt(stop) !== separator;) stop++;
      }
      // Most cells are blank or one character long, and need no string of their own.
      ids[next] = stop === start ? 0 : stop === start + 1 && code < 128 && idByCharacter[code] ||
        this.#intern(text.slice(start, stop), next - first);
      next++;
      start = stop + 1;
    }
    this.#endRow(next - first, line);
  }

  copyRow(from: Grid, row: number): void {
    const start = this.#used, width = from.width(row);
    const ids = this.#cells = withRoom(this.#cells, start + width);
    for (let c = 0; c < width; c++) ids[start + c] = this.#intern(from.cell(row, c), c);
    this.#blanks = from.blanksAbove(row);
    this.#endRow(width, from.line(row));
  }

  /** The blank rows that have been added since the last row, and will stand above the next. */
  get pendingBlanks(): number {
    return this.#blanks;
  }

  set pendingBlanks(count: number) {
    this.#blanks = count;
  }

  /** The numbers of a row's texts, without the blanks at its end. A blank is 0. */
  ids(row: number): Int32Array {
    return this.#cells.subarray(this.#start(row), this.#facts[4 * row]);
  }

  id(row: number, column: number): number {
    const at = this.#start(row) + column;
    return at < this.#facts[4 * row] ? this.#cells[at] : 0;
  }

  text(id: number): string {
    return this.#texts[id];
  }

  kind(id: number): Kind {
    return this.#kinds[id] ||= kindOf(this.#texts[id]);
  }

  cell(row: number, column: number): string {
    return this.#texts[this.id(row, column)];
  }

  cells(row: number): string[] {
    return Array.from(this.ids(row), (id) => this.#texts[id]);
  }

  /** How many cells the row has, without the blanks at its end. */
  length(row: number): number {
    return this.#facts[4 * row] - this.#start(row);
  }

  /** How many cells the row has in the file, blank or not. */
  width(row: number): number {
    return this.#facts[4 * row + 1];
  }

  line(row: number, column: number = 0): number {
    return this.#linesByColumn?.[column] ?? this.#facts[4 * row + 2];
  }

  blanksAbove(row: number): number {
    return this.#facts[4 * row + 3];
  }

  followsBlank(row: number): boolean {
    return this.blanksAbove(row) > 0;
  }

  fault(reason: string, row: number, column?: number): InputError {
    return new InputError(reason, { line: this.line(row, column) });
  }

  /** A grid with `header` and then a row for each of `columns`, of its cells in `rows`. */
  transposed(header: readonly string[], rows: readonly number[], columns: readonly number[]): Grid {
    const grid = new Grid();
    grid.addRow(header, 0);
    for (const column of columns) grid.addRow(rows.map((row) => this.cell(row, column)), 0);
    grid.#linesByColumn = rows.map((row) => this.line(row));
    return grid;
  }

  /** Closes a row whose cells have been written after those in use. */
  #endRow(width: number, line: number): void {
    let length = width;
    while (length > 0 && this.#cells[this.#used + length - 1] === 0) length--;
    if (length === 0) return void this.#blanks++;
    const at = 4 * this.rows++, facts = this.#facts = withRoom(this.#facts, at + 4);
    facts[at] = this.#used += length;
    facts[at + 1] = width;
    facts[at + 2] = line;
    facts[at + 3] = this.#blanks;
    this.#blanks = 0;
    this.columns = Math.max(this.columns, length);
  }

  #start(row: number): number {
    return row === 0 ? 0 : this.#facts[4 * row - 4];
  }

  #intern(cell: string, column: number): number {
    if (cell === "") return 0;
    const code = cell.charCodeAt(0);
    if (cell.length > 1 || code >= 128) return this.#lookUp(cell.trim(), column);
    return this.#idByCharacter[code] ||= this.#lookUp(cell.trim(), column);
  }

  #lookUp(text: string, column: number): number {
    const surplus = this.#surplusByColumn[column] ?? 0,
      isShared = surplus < Math.min(MOST_SURPLUS, this.#mostShared / 4);
    const known = isShared || text === "" ? this.#idByText.get(text) : undefined;
    if (isShared) this.#surplusByColumn[column] = surplus + (known === undefined ? 1 : -1);
    if (known !== undefined) return known;
    if (isShared && this.#idByText.size < this.#mostShared) {
      this.#idByText.set(text, this.#texts.length);
    }
    this.lacksValues ||= text === NO_VALUE;
    this.#kinds.push(0 as Kind);
    return this.#texts.push(text) - 1;
  }
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
}

function withRoom(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  while (array.length < length) array = doubled(array);
  return array;
}
