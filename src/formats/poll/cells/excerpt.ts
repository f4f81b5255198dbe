// A large file is never held as cells all at once. It is parsed part by part, and its plan is made
// from an excerpt: the opening rows, the closing rows, and each row that shows something new. The
// ballots are then read from all the parts.

import { SAMPLE_ROWS } from "../profile.ts";
import { Kind } from "../words/marks.ts";
import { Grid } from "./grid.ts";

/** The excerpt has every row of this many characters, and at least `SAMPLE_ROWS` rows. */
export const OPENING_CHARACTERS = 1 << 18;
const CLOSING_ROWS = 50;

/** A column with more different texts than this does not hold marks, so a new one shows nothing. */
const MOST_TEXTS = 256;
/** Nor is one with more different pieces in its lists a question with options. */
const MOST_PIECES = 4096;

export interface Part {
  readonly grid: Grid;
  /** How many characters of the file lie before the part's end. */
  readonly end: number;
  readonly isLast: boolean;
}

/** Given the opening of a file, tells the later rows that may not be ballots, such as totals. */
export type RowTest = (opening: Grid) => (grid: Grid, row: number) => boolean;

export function excerptOf(
  parts: () => Iterable<Part>,
  separator: string,
  mayNotBeBallot: RowTest,
): Grid {
  const excerpt = new Grid(separator), novelty = new Novelty();
  let isSpecial: ReturnType<RowTest> | undefined, followsSpecial = false, totalRows = 0;
  for (const { grid, end, isLast } of parts()) {
    const isNew = novelty.in(grid), closing = isLast ? grid.rows - CLOSING_ROWS : Infinity;
    for (let row = 0; row < grid.rows; row++) {
      const special = isSpecial?.(grid, row) ?? false;
      // Only ballots are asked what is new: a heading must not hide a later cell that repeats it.
      const isKept = !isSpecial || special || isNew(row) || followsSpecial || row >= closing;
      if (isKept) excerpt.copyRow(grid, row);
      followsSpecial = special;
    }
    totalRows += grid.rows;
    if (end >= OPENING_CHARACTERS && totalRows >= SAMPLE_ROWS) {
      isSpecial ??= mayNotBeBallot(excerpt);
    }
  }
  if (excerpt.rows < totalRows) {
    excerpt.standFor(totalRows, function* () {
      for (const { grid } of parts()) yield grid;
    });
  }
  return excerpt;
}

/** What one column has shown so far. */
interface Seen {
  /** A bit for each `Kind`. */
  kinds: number;
  readonly texts: Set<string>;
  readonly pieces: Set<string>;
}

/** Remembers the shapes of the rows so far, and the kinds, texts and options in each column. */
class Novelty {
  readonly #shapes = new Set<number>();
  readonly #columns: Seen[] = [];

  /** A test of whether a row of this part shows something new. */
  in(grid: Grid): (row: number) => boolean {
    // For each column, a bit for each of the part's first 32 texts that it has had: marks are early.
    const known = new Int32Array(grid.columns),
      lastColumn = new Int32Array(grid.textCount).fill(-1);
    let lastShape = -1;
    return (row) => {
      const length = grid.length(row);
      let isNew = false, hasGap = false;
      for (let c = 0; c < length; c++) {
        const id = grid.id(row, c);
        hasGap ||= id === 0;
        if (id < 32 ? known[c] & 1 << id : lastColumn[id] === c) continue;
        if (id < 32) known[c] |= 1 << id;
        lastColumn[id] = c;
        if (this.#isNewIn(c, grid.text(id), grid.kind(id))) isNew = true;
      }
      const shape = 2 * (grid.width(row) * 2 ** 21 + length) + Number(hasGap);
      const isNewShape = shape !== lastShape && added(this.#shapes, lastShape = shape, Infinity);
      return isNew || isNewShape || grid.blanksAbove(row) > 0 && added(this.#shapes, -1, Infinity);
    };
  }

  #isNewIn(column: number, text: string, kind: Kind): boolean {
    const seen = this.#columns[column] ??= { kinds: 0, texts: new Set(), pieces: new Set() };
    let isNew = (seen.kinds & 1 << kind) === 0;
    seen.kinds |= 1 << kind;
    if (added(seen.texts, text, MOST_TEXTS)) isNew = true;
    if (seen.pieces.size === MOST_PIECES || !/[.,;|\t\n]/.test(text)) return isNew;
    // A number shows its decimal mark, and a list its options.
    const pieces = kind === Kind.Number ? [text.replace(/\d/g, "0")] : text.split(/[,;|\t\n]/);
    for (const piece of pieces) if (added(seen.pieces, piece, MOST_PIECES)) isNew = true;
    return isNew;
  }
}

/** Adds the item to a set of at most `most`, and says whether it did. */
function added<T>(set: Set<T>, item: T, most: number): boolean {
  return set.size < most && !set.has(item) && Boolean(set.add(item));
}
