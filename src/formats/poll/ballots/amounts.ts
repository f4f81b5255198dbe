// The columns that say how much a row counts: its weight, and its number of like voters.

import type { ElectionBuilder } from "../../../election/builder.ts";
import { InputError, locate, quote } from "../../../election/errors.ts";
import { Rational } from "../../../election/rational.ts";
import type { Grid } from "../cells/grid.ts";
import { type Column, labelOf, type Table } from "../table.ts";

/** "1.500" or "1,500": one and a half, or fifteen hundred. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** A column keeps this many of its numbers, so that each is parsed once. */
const MOST_KEPT = 1 << 16;

/** How much one row counts. */
export interface RowAmounts {
  readonly weight?: Rational;
  readonly count?: Rational;
  readonly line: number;
}

type NumberReader = (grid: Grid, row: number) => Rational;

export class Amounts {
  /** The columns in use. */
  readonly columns: Column[];
  readonly #weight?: NumberReader;
  readonly #count?: NumberReader;

  constructor(
    table: Table,
    { weight: [weight], count: [count] }: Record<"weight" | "count", Column[]>,
  ) {
    this.columns = [weight, count].filter((column) => column !== undefined);
    this.#weight = weight && numberReader(table, weight);
    this.#count = count && numberReader(table, count, true);
  }

  in(grid: Grid, row: number): RowAmounts {
    const count = this.#count?.(grid, row), weight = this.#weight?.(grid, row);
    return { weight, count, line: grid.line(row, this.columns[0]?.index) };
  }

  /** Closes the builder's open ballot with the amounts in `row`. */
  endBallot(builder: ElectionBuilder, grid: Grid, row: number): void {
    endBallotWith(builder, this.columns.length > 0 ? this.in(grid, row) : undefined);
  }
}

export function endBallotWith(builder: ElectionBuilder, amounts: RowAmounts | undefined): void {
  if (!amounts) return builder.endBallot();
  const { weight, count = Rational.ONE, line } = amounts;
  try {
    if (count.denominator !== 1n) {
      throw new InputError(`a count of voters must be a whole number, but found ${count}`);
    }
    builder.endBallot(Number(count.numerator), weight);
  } catch (error) {
    throw locate(error, { line });
  }
}

export function amountsAgree(one: RowAmounts, other: RowAmounts): boolean {
  return (["weight", "count"] as const).every((name) => !one[name]?.compare(other[name]!));
}

/** Reads the column's cells exactly, with the decimal mark that the column as a whole shows. */
export function numberReader(table: Table, column: Column, isWhole = false): NumberReader {
  const known = new Map<string, Rational>();
  const mark = decimalMark(column.profile.values, table.grid.separator, isWhole);
  return (grid, row) => {
    const text = grid.cell(row, column.index);
    let number = known.get(text);
    if (number) return number;
    try {
      if (text === "") throw new InputError(`the cell under ${labelOf(column)} is blank`);
      if (!/\d/.test(text)) {
        throw new InputError(
          `expected a number under ${labelOf(column)}, but found ${quote(text)}`,
        );
      }
      number = parseNumber(text, mark);
    } catch (error) {
      throw locate(error, { line: grid.line(row, column.index) });
    }
    if (known.size < MOST_KEPT) known.set(text, number);
    return number;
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
    if (!marks || AMBIGUOUS.test(cell)) continue;
    return marks.length > 1 && marks[0] === marks.at(-1) ? other(marks[0]) : marks.at(-1);
  }
  const mark = cells.find((cell) => AMBIGUOUS.test(cell))?.at(-4);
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
  if (mark === undefined && AMBIGUOUS.test(cell)) {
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
