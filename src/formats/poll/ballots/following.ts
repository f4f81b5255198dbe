// What the readers of the layouts share as they follow a plan. None of them decides anything.

import type { ElectionBuilder } from "../../../election/builder.ts";
import { quote } from "../../../election/errors.ts";
import type { ColumnRole, PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { counted, note, type Reading, sayRepeats } from "../../reading.ts";
import { type Column, labelOf, type Table } from "../table.ts";
import { momentsOf } from "../words/dates.ts";
import type { Amounts } from "./amounts.ts";

export interface Following {
  readonly builder: ElectionBuilder;
  readonly table: Table;
  readonly plan: PollPlan;
  readonly columns: Record<ColumnRole, Column[]>;
  readonly amounts: Amounts;
  readonly reading: Reading;
}

export function topOf({ top }: PollPlan, otherwise: number): number {
  return top === "all" ? Infinity : top ?? otherwise;
}

const NO = 1, MAYBE = 2, YES = 3;

/** Tells whether a cell approves, and counts the answers "if need be". */
export class Marks {
  readonly #following: Following;
  readonly #least: number;
  /** By the text's number. 0 until it has been looked up. */
  readonly #levels: Uint8Array;
  #maybes = 0;

  constructor(following: Following) {
    this.#following = following;
    this.#least = topOf(following.plan, 1) > 1 ? MAYBE : YES;
    this.#levels = new Uint8Array(following.table.grid.textCount).fill(NO, 0, 1);
  }

  approves(id: number, row: number, column: Column): boolean {
    if (column.echoes) return id !== 0;
    const level = this.#levels[id] ||= this.#lookUp(id, row, column);
    if (level === MAYBE) this.#maybes++;
    return level >= this.#least;
  }

  noteMaybes(): void {
    if (this.#maybes === 0) return;
    const { reading } = this.#following, answers = counted(this.#maybes, '"if need be" answer');
    if (this.#least === MAYBE) return note(reading, publishable`Counted as approvals: ${answers}.`);
    const text = publishable`Not counted: ${answers}.`;
    note(reading, text, { text, remedies: [{ options: { top: 2 }, effect: "to count them" }] });
  }

  #lookUp(id: number, row: number, column: Column): number {
    const { table: { grid }, plan: { marks = {}, otherMarks } } = this.#following,
      text = grid.text(id);
    const meaning = Object.hasOwn(marks, text) ? marks[text] : otherMarks;
    if (meaning) return { no: NO, maybe: MAYBE, yes: YES }[meaning];
    throw grid.fault(
      `the plan gives no meaning to ${quote(text)}, under ${labelOf(column)}`,
      row,
      column.index,
    );
  }
}

/** The rows in the order in which they were answered, as far as the plan tells. */
export function inOrderOfTime(
  { table: { grid, rows }, columns: { time: [time] } }: Following,
): readonly number[] {
  const moments = time && momentsOf(rows.map((row) => grid.cell(row, time.index)));
  if (time && !moments) {
    throw grid.fault(`the cells under ${labelOf(time)} are not all times`, rows[0]);
  }
  return moments
    ? rows.map((_, r) => r).sort((a, b) => moments[a] - moments[b]).map((r) => rows[r])
    : rows;
}

/** The rows that do not count, since their voter answered again. */
export function supersededRows(following: Following): Set<number> {
  const { table: { grid, rows }, columns: { voter }, plan: { repeats }, reading } = following;
  const superseded = new Set<number>(),
    repeaters = new Set<string>(),
    keptRows = new Map<string, number>();
  const keyOf = (row: number): string =>
    voter.length === 1
      ? grid.cell(row, voter[0].index)
      : voter.map(({ index }) => grid.cell(row, index)).join(" ").trim();
  // Ids mostly rise, which shows at a glance that none comes twice.
  let previous = 0;
  if (voter.length === 0 || rows.every((row) => previous < (previous = Number(keyOf(row))))) {
    return superseded;
  }
  let example = "";
  for (const row of inOrderOfTime(following)) {
    const key = keyOf(row).toLowerCase(), kept = keptRows.get(key);
    if (kept === undefined || repeats === "last") keptRows.set(key, row);
    if (kept === undefined || /^(anonym.*|n\/a|-|)$/.test(key)) continue;
    example ||= keyOf(row);
    repeaters.add(key);
    if (repeats !== "all") superseded.add(repeats === "last" ? kept : row);
  }
  sayRepeats(reading, repeats === "all" ? reading.options.repeats : repeats, {
    voters: repeaters.size,
    example,
    otherwise: following.columns.choices.length === 1 && !following.plan.separator
      ? [{ options: { format: "long" }, effect: "if each row is one approval" }]
      : [],
  });
  return superseded;
}
