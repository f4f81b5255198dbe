// The columns that say how much a row counts: its weight, and its number of like voters.

import type { ElectionBuilder } from "../../../election/builder.ts";
import { InputError, locate, quote } from "../../../election/errors.ts";
import { Rational } from "../../../election/rational.ts";
import { type Column, labelOf, type Table, textsOf } from "../table.ts";

/** "1.500" or "1,500": one and a half, or fifteen hundred. */
const TWO_WAYS = /^[1-9]\d{0,2}[.,]\d{3}$/;

export class Amounts {
  /** The columns in use. */
  readonly columns: Column[];
  readonly #table: Table;
  readonly #weight?: (row: number) => Rational;
  readonly #count?: (row: number) => Rational;

  constructor(
    table: Table,
    { weight: [weight], count: [count] }: Record<"weight" | "count", Column[]>,
  ) {
    this.columns = [weight, count].filter((column) => column !== undefined);
    this.#table = table;
    this.#weight = weight && numberReader(table, weight);
    this.#count = count && numberReader(table, count, true);
  }

  /** Closes the builder's open ballot with the amounts in `row`. */
  endBallot(builder: ElectionBuilder, row: number): void {
    try {
      const count = this.#count?.(row);
      if (count && count.denominator !== 1n) {
        throw new InputError(`a count of voters must be a whole number, but found ${count}`);
      }
      builder.endBallot(count ? Number(count.numerator) : 1, this.#weight?.(row));
    } catch (error) {
      throw locate(error, { line: this.#table.grid.line(row, this.columns[0]?.index) });
    }
  }

  agree(row: number, other: number): boolean {
    return [this.#weight, this.#count].every((read) =>
      !read || read(row).compare(read(other)) === 0
    );
  }
}

/** Reads the column's cells exactly, with the decimal mark that the column as a whole shows. */
export function numberReader(
  table: Table,
  column: Column,
  isWhole = false,
): (row: number) => Rational {
  const { grid } = table, known = new Map<number, Rational>();
  const mark = decimalMark(textsOf(table, column), grid.separator, isWhole);
  return (row) => {
    const id = grid.id(row, column.index);
    try {
      if (id === 0) throw new InputError(`the cell under ${labelOf(column)} is blank`);
      if (!/\d/.test(grid.text(id))) {
        throw new InputError(
          `expected a number under ${labelOf(column)}, but found ${quote(grid.text(id))}`,
        );
      }
      if (!known.has(id)) known.set(id, parseNumber(grid.text(id), mark));
      return known.get(id)!;
    } catch (error) {
      throw locate(error, { line: grid.line(row, column.index) });
    }
  };
}

function decimalMark(
  cells: readonly string[],
  separator: string | undefined,
  isWhole: boolean,
): string | undefined {
  const other = (mark: string): string => mark === "." ? "," : ".";
  for (const cell of cells) {
    const marks = cell.match(/[.,]/g);
    if (!marks || TWO_WAYS.test(cell)) continue;
    return marks.length > 1 && marks[0] === marks.at(-1) ? other(marks[0]) : marks.at(-1);
  }
  const mark = cells.find((cell) => TWO_WAYS.test(cell))?.at(-4);
  if (mark === undefined) return ".";
  if (isWhole) return other(mark);
  // Beside "800", "1.200" is likely a larger number; beside "2.000", either reading elects alike.
  const isUsual = mark === (separator === ";" ? "," : ".");
  const isSure = mark === "." && (separator === "," || separator === undefined);
  return isSure || isUsual && !cells.some((cell) => /^\d{2,3}$/.test(cell)) ? mark : undefined;
}

function parseNumber(cell: string, mark: string | undefined): Rational {
  if (cell.endsWith("%")) {
    return parseNumber(cell.slice(0, -1).trim(), mark).divide(new Rational(100n));
  }
  if (mark === undefined && TWO_WAYS.test(cell)) {
    throw new InputError(
      `${quote(cell)} could have a decimal mark or a thousands separator: ` +
        `write ${cell.replace(/\D/, "")} or ${cell}0`,
    );
  }
  const [whole, ...rest] = cell.split(mark ?? ".");
  const isGrouped = /^\d{1,3}([.,'’\s]\d{3})+$/.test(whole);
  if (!isGrouped && /[.,]/.test(whole) || rest.length > 1) {
    throw new InputError(
      `expected a number with "${mark ?? "."}" for its point, but found ${quote(cell)}`,
    );
  }
  return Rational.from([isGrouped ? whole.replace(/\D/g, "") : whole, ...rest].join("."));
}
