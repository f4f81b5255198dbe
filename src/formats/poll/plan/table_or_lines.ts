// Tells a table from typed ballots, which are cells between commas too. A table's first row is not
// like its others, and its columns keep to their own values; a name may stand anywhere on a ballot.

import { type Grid, range } from "../cells/grid.ts";
import type { Header } from "../headings.ts";
import { namesNobody } from "../lists/lists.ts";
import { purposeOf, showsHeader } from "../words/headings.ts";
import { isTimeOrAddress } from "../words/identities.ts";
import { isMark, Kind } from "../words/marks.ts";
import { isNumberedChoice, namesRank, stemOf } from "../words/ranks.ts";

const SAMPLE_ROWS = 500;

/** The opening of a grid, measured once for all the tests. Cells are the numbers of their texts. */
class Shape {
  readonly grid: Grid;
  readonly header: Header;
  readonly rows: number[];
  /** The header's first row. It is empty where there is no header. */
  readonly top: Int32Array;
  readonly body: Int32Array[];
  /** The cells of the body, without the labels in its first column. */
  readonly cells: number[];
  readonly #columnInTop: Map<number, number>;

  constructor(grid: Grid, header: Header) {
    const { start, end, left } = this.header = header;
    this.grid = grid;
    this.rows = range(end, Math.min(grid.rows, end + SAMPLE_ROWS));
    this.top = end > start ? grid.ids(start) : new Int32Array();
    this.body = this.rows.map((row) => grid.ids(row));
    this.cells = this.body.flatMap((ids) => [...ids.subarray(this.isWide ? left + 1 : left)]);
    this.#columnInTop = new Map(Array.from(this.top, (id, c) => [id, c]));
    this.#columnInTop.delete(0);
  }

  get isWide(): boolean {
    return this.grid.columns > this.header.left + 1;
  }

  /** Whether every row has as many cells as the first, blank or not. */
  get isEven(): boolean {
    return this.rows.every((row) => this.grid.width(row) === this.grid.width(this.header.start));
  }

  /** Whether some row ends in blank cells. */
  get isPadded(): boolean {
    return this.isEven && this.body.some(({ length }) => length < this.grid.columns);
  }

  /** No ballot leaves a gap between its names. */
  get rowsWithGaps(): number {
    return this.body.filter((ids) => ids.subarray(this.header.left).includes(0)).length;
  }

  /** No ballot names a candidate twice. */
  rowsWithRepeats(counts: (id: number) => boolean = Boolean): number {
    return this.body.map((ids) => ids.filter(counts)).filter((ids) =>
      new Set(ids).size < ids.length
    ).length;
  }

  /** Whether a word of the first row stands in the body too. */
  get repeatsTop(): boolean {
    return this.body.some((ids) =>
      ids.some((id) => this.#columnInTop.has(id) && !isMark(this.grid.kind(id)))
    );
  }

  /** The cells of the first row that stand in another column lower down. */
  get movedFromTop(): Set<number> {
    const isMoved = (id: number, c: number): boolean => (this.#columnInTop.get(id) ?? c) !== c;
    return new Set(this.body.flatMap((ids) => [...ids.filter(isMoved)]));
  }

  /** Whether no text of the body stands in two columns. */
  get keepsColumns(): boolean {
    const columnOf = new Map<number, number>();
    return this.body.every((ids) =>
      ids.every((id, c) => id === 0 || (columnOf.get(id) ?? columnOf.set(id, c).get(id)) === c)
    );
  }
}

export function isTable(grid: Grid, header: Header): boolean {
  const shape = new Shape(grid, header), { start, end, left } = header;
  const isHeaderAlone = shape.rows.length === 0 &&
    (end > start + 1 || left > 0 && grid.separator !== undefined);
  return isHeaderAlone || hasVoterColumns(shape) || (byFigures(shape) ?? byWords(shape));
}

/** A heading such as "Name" that is no ballot's candidate, or a column of times or addresses. */
function hasVoterColumns(shape: Shape): boolean {
  const { grid, header: { left }, top, body } = shape, moved = shape.movedFromTop;
  if (!shape.isWide) return false;
  const isKnown = (id: number): boolean => showsHeader(purposeOf(grid.text(id))) && !moved.has(id);
  const isStamped = (c: number): boolean =>
    body.every((ids) => isTimeOrAddress(grid.text(ids[c] ?? 0))) &&
    (c === left || !isTimeOrAddress(grid.text(top[c] ?? 0)));
  return top.slice(0, 50).some(isKnown) ||
    body.length > 0 && range(left, left + 10).some(isStamped);
}

/** Decides by the marks and numbers in the body. Undefined where it is mostly words. */
function byFigures(shape: Shape): boolean | undefined {
  const { grid, header: { start, end, left }, top, body, cells } = shape;
  const kinds = cells.filter(Boolean).map((id) => grid.kind(id));
  const marks = kinds.filter(isMark).length, figures = kinds.filter((k) => k < Kind.Text).length;
  if (marks > 0 && 2 * marks >= kinds.length) {
    if (shape.rowsWithGaps > 0 || shape.rowsWithRepeats((id) => isMark(grid.kind(id))) > 0) {
      return true;
    }
  }
  if (start === end) return shape.isEven && cells.every((id) => /^[01]?$/.test(grid.text(id)));
  const hasWordsOnTop = top.some((id) => grid.kind(id) === Kind.Text);
  if (shape.repeatsTop || !hasWordsOnTop || figures === 0 || 2 * figures < kinds.length) {
    return undefined;
  }
  // In a few lines, the "f" of "d, f" is a name and not short for "false".
  const isLetter = (id: number): boolean => /^[a-z]?$/i.test(grid.text(id));
  const areLetters = cells.every(isLetter) &&
    body.every((ids) => isLetter(ids[left] ?? 0) || !isMark(grid.kind(ids[left])));
  if (areLetters && (body.length < 3 && !shape.isPadded || marks < kinds.length)) return false;
  return marks > 0 || shape.isEven && shape.isWide;
}

function byWords(shape: Shape): boolean {
  const { grid, header: { left }, top, body, cells } = shape, size = body.length;
  if (!shape.isWide || size === 0) return false;
  const asks = (id: number): boolean =>
    (/[?？]$/.test(grid.text(id)) || isNumberedChoice(grid.text(id))) &&
    !body.some((ids) => ids.includes(id));
  // Rows of choices may stop short, but under headings that number them.
  const areNumbered = top.filter((id) => asks(id) && !/[?？]$/.test(grid.text(id))).length > 1;
  if (!shape.isEven && grid.separator !== undefined) return areNumbered;
  if (top[left] === 0) return true;
  if (shape.repeatsTop) {
    // The names are marks if they keep to their columns, with gaps or beside the voters' own labels.
    const labels = body.map((ids) => ids[left]);
    const areLabelled = size > 3 && body.some((ids) => ids.length < top.length) &&
      !labels.includes(top[left]) &&
      (new Set(labels).size === size || labels.every((id) => grid.kind(id) !== Kind.Text));
    const hasTableCells = (shape.rowsWithGaps > 0 || areLabelled) && !top.includes(0);
    return (top.some(asks) && size > 2 || hasTableCells) && shape.movedFromTop.size === 0;
  }
  const stems = Array.from(top, (id) => namesRank(grid.text(id)) ? stemOf(grid.text(id)) : "");
  const hasRanks = stems.some((stem, c) =>
    stem.includes("#") && stem === stemOf(grid.text(top[c + 1] ?? 0))
  );
  const repeating = shape.rowsWithRepeats();
  if (top.some(asks) || hasRanks || repeating > 1 && 3 * repeating > size) return true;
  const hasCounts = top.some((id) => /^\d+ ?:/.test(grid.text(id)));
  if (size < 3 || top.length < grid.columns || hasCounts || !shape.keepsColumns) return false;
  // Headings in another language, above columns that share no value and of which one has repeats.
  const filled = body.flatMap((ids) => [...ids.filter(Boolean)]);
  return new Set(body.map((ids) => ids[left])).size > 2 &&
    (new Set(filled).size < filled.length || cells.some((id) => /[;,]/.test(grid.text(id))));
}

export const FIRST_LINE_MAY_HEAD =
  "the first line may be a header, whose names the other lines repeat as marks";

/**
 * What is still like a table in a text that `isTable` takes for typed ballots, if anything is.
 * `separator` stands between the names on a line, and `isGiven` says whether the caller named it.
 */
export function resemblanceToTable(
  grid: Grid,
  separator: string | undefined,
  isGiven: boolean,
): string | undefined {
  const all = new Shape(grid, { start: 0, end: 0, left: 0 }), size = all.rows.length;
  const gaps = grid.separator === undefined ? 0 : all.rowsWithGaps;
  if (gaps > 1 && 10 * gaps > size) return "many lines have empty cells, as the rows of a table do";
  if (size < 4) return undefined;
  const headed = new Shape(grid, { start: 0, end: 1, left: 0 }), { top, body } = headed;
  const mayHead = top.length > 2 && top.length === grid.width(0) && headed.isPadded &&
    all.keepsColumns &&
    body.every((ids) => ids[0] !== top[0]) &&
    body.some((ids) => ids.some((id, c) => id === top[c]));
  if (mayHead && !isGiven) return FIRST_LINE_MAY_HEAD;
  const usual = grid.width(size - 1), alike = all.rows.filter((row) => grid.width(row) === usual);
  const splitsOtherwise = grid.separator && grid.separator !== separator && !isGiven;
  if (usual > 1 && 5 * alike.length >= 4 * size && splitsOtherwise) {
    return `the lines have ${usual} cells each, as the rows of a table do`;
  }
  const repeating = all.rowsWithRepeats((id) => id !== 0 && !namesNobody(grid.text(id)));
  if (3 * repeating > size && !isGiven) {
    return "many lines hold a value twice, as the rows of a table do";
  }
}
