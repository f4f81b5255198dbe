// The cells of a CSV file or a sheet, trimmed and without the blank rows. A poll repeats a few
// texts very often, so each cell is the number of its text, and each text is looked at once.

import { InputError } from "../../../election/errors.ts";
import { Kind, kindOf } from "../words/marks.ts";

// Ids and times never come again, and would only make the map outgrow the processor's cache. So a
// column stops sharing once its new texts outnumber its repeats by this many; and from then on, as
// when the map is full, equal texts may have different numbers.
const MOST_SURPLUS = 4096;
const MOST_SHARED = 1 << 21;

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
  #used = 0;
  /** For each row: where its cells end, its width, its line, and 1 if a blank row is above it. */
  #facts = new Int32Array(1024);
  #afterBlank = false;
  #linesByColumn: number[] | undefined;

  constructor(separator?: string, likelyCells: number = 1024) {
    this.#cells = new Int32Array(likelyCells);
    this.separator = separator;
  }

  get textCount(): number {
    return this.#texts.length;
  }

  addRow(cells: readonly string[], line: number): void {
    const start = this.#used;
    const ids = this.#cells = withRoom(this.#cells, start + cells.length);
    let filled = 0;
    for (let c = 0; c < cells.length; c++) {
      if ((ids[start + c] = this.#intern(cells[c], c)) !== 0) filled = c + 1;
    }
    if (filled > 0) {
      const at = 4 * this.rows++, facts = this.#facts = withRoom(this.#facts, at + 4);
      facts[at] = this.#used += filled;
      facts[at + 1] = cells.length;
      facts[at + 2] = line;
      facts[at + 3] = Number(this.#afterBlank);
      this.columns = Math.max(this.columns, filled);
    }
    this.#afterBlank = filled === 0;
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

  /** How many cells the row has in the file, blank or not. */
  width(row: number): number {
    return this.#facts[4 * row + 1];
  }

  line(row: number, column: number = 0): number {
    return this.#linesByColumn?.[column] ?? this.#facts[4 * row + 2];
  }

  followsBlank(row: number): boolean {
    return this.#facts[4 * row + 3] === 1;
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
    const surplus = this.#surplusByColumn[column] ?? 0, isShared = surplus < MOST_SURPLUS;
    const known = isShared || text === "" ? this.#idByText.get(text) : undefined;
    if (isShared) this.#surplusByColumn[column] = surplus + (known === undefined ? 1 : -1);
    if (known !== undefined) return known;
    if (isShared && this.#idByText.size < MOST_SHARED) this.#idByText.set(text, this.#texts.length);
    this.lacksValues ||= text === NO_VALUE;
    this.#kinds.push(0 as Kind);
    return this.#texts.push(text) - 1;
  }
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
}

function withRoom(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
