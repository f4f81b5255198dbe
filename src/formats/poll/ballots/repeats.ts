// Voters who answered more than once. A hash of each row's voter is kept, which is small; only the
// voters whose hashes come twice are then looked at by name.

import { fixed, publishable } from "../../../election/publishable.ts";
import { note, sayRepeats, warn } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import { checkSigns } from "../signs/signs.ts";
import { type Column, labelOf, partsOf, type Rows, type Table } from "../table.ts";
import { isTimestamp, momentsLike } from "../words/dates.ts";
import { isAnonymous } from "../words/identities.ts";
import type { BallotInput } from "./input.ts";
import { hashOf } from "./name_index.ts";

/** A warning gives this many of a voter's lines. */
const MOST_SHOWN = 4;

/** A voter with several rows. */
interface Repeater {
  readonly name: string;
  readonly lines: number[];
  /** The row that counts, by its place among all rows, and when it was answered. */
  kept: number;
  moment: number;
}

type RowReader = (grid: Grid, row: number) => void;

/**
 * Calls `read` for each row that counts and `skip` for each other, in the file's order, and then
 * says who answered again.
 */
export function forEachCountedRow(input: BallotInput, read: RowReader, skip?: RowReader): void {
  const { table, plan: { repeats }, columns: { voter }, possibleIds, reading } = input;
  const voters = new RepeatFinder(table, voter);
  const others = possibleIds.map((column) => new RepeatFinder(table, [column]));
  const keepsOne = repeats !== "all" && voter.length > 0;
  if (keepsOne) { for (const part of partsOf(table)) voters.hash(part); }
  let repeaters = keepsOne ? voters.repeaters(input) : new Map<string, Repeater>(), place = 0;
  for (const part of partsOf(table)) {
    for (const finder of keepsOne ? others : [voters, ...others]) finder.hash(part);
    for (const row of part.rows) {
      const repeater = repeaters.size > 0 ? repeaters.get(voters.keyIn(part.grid, row)) : undefined;
      if (!repeater || repeater.kept === place) read(part.grid, row);
      else skip?.(part.grid, row);
      place++;
    }
  }
  if (!keepsOne) repeaters = voters.repeaters();
  sayWhoRepeated(input, [...repeaters.values()]);
  const known = new Set([...repeaters.values()].map(({ lines }) => `${lines}`));
  others.forEach((finder, i) => {
    const more = [...finder.repeaters().values()].filter(({ lines }) => !known.has(`${lines}`));
    for (const { lines } of more) known.add(`${lines}`);
    checkSigns("repeatedValues", { table, column: possibleIds[i], repeats: more, reading });
  });
}

/** When a row was answered, as a number that puts the answers in order. 0 without a column of times. */
export function momentReader(
  { columns: { time: [time] } }: BallotInput,
): (grid: Grid, row: number) => number {
  const momentOf = time && momentsLike(time.profile.values);
  return (grid, row) => {
    const moment = time ? momentOf?.(grid.cell(row, time.index)) : 0;
    if (moment !== undefined) return moment;
    throw grid.fault(`the cells under ${labelOf(time)} are not all times`, row);
  };
}

class RepeatFinder {
  readonly #table: Table;
  readonly #columns: readonly Column[];
  readonly #hashes: Float64Array;
  #size = 0;

  /** The cells under `columns` together name a row's voter. */
  constructor(table: Table, columns: readonly Column[]) {
    this.#table = table;
    this.#columns = columns;
    this.#hashes = new Float64Array(columns.length > 0 ? table.grid.totalRows : 0);
  }

  keyIn(grid: Grid, row: number): string {
    return this.#nameIn(grid, row).toLowerCase();
  }

  hash({ grid, rows }: Rows): void {
    if (this.#columns.length === 0) return;
    for (const row of rows) {
      const key = this.keyIn(grid, row);
      if (!isAnonymous(key)) this.#hashes[this.#size++] = hashOf(key);
    }
  }

  /** Once every row has been hashed: the voters with several rows. `input` says which row counts. */
  repeaters(input?: BallotInput): Map<string, Repeater> {
    const hashes = this.#hashes.subarray(0, this.#size).sort(), twice = new Set<number>();
    for (let i = 1; i < hashes.length; i++) if (hashes[i] === hashes[i - 1]) twice.add(hashes[i]);
    const found = new Map<string, Repeater>(), momentOf = input && momentReader(input);
    let place = -1;
    for (const { grid, rows } of twice.size > 0 ? partsOf(this.#table) : []) {
      for (const row of rows) {
        const key = this.keyIn(grid, row);
        place++;
        if (!twice.has(hashOf(key))) continue;
        const moment = momentOf?.(grid, row) ?? 0;
        if (!found.has(key)) {
          found.set(key, { name: this.#nameIn(grid, row), lines: [], kept: place, moment });
        }
        const voter = found.get(key)!, isLater = moment >= voter.moment;
        if (voter.lines.length < MOST_SHOWN) voter.lines.push(grid.line(row));
        if (isLater === (input?.plan.repeats === "last")) {
          Object.assign(voter, { kept: place, moment });
        }
      }
    }
    // Two voters may share a hash by chance.
    for (const [key, { lines }] of found) if (lines.length < 2) found.delete(key);
    return found;
  }

  #nameIn(grid: Grid, row: number): string {
    return this.#columns.length === 1
      ? grid.cell(row, this.#columns[0].index)
      : this.#columns.map(({ index }) => grid.cell(row, index)).join(" ").trim();
  }
}

function sayWhoRepeated(input: BallotInput, repeaters: readonly Repeater[]): void {
  const { plan: { repeats, separator }, columns, reading } = input;
  const mayBeLong = columns.choices.length === 1 && !separator;
  sayRepeats(reading, repeats === "all" ? reading.options.repeats : repeats, {
    voters: repeaters.length,
    example: repeaters[0]?.name,
    otherwise: mayBeLong
      ? [{ options: { format: "long" }, effect: "if each row is one approval" }]
      : [],
  });
  if (repeaters.length > 0) sayOrder(input);
}

/** Where a voter's first or last answer counts and no column of times tells which, says what does. */
export function sayOrder({ table, plan, columns, reading }: BallotInput): void {
  if (plan.repeats === "all" || columns.time.length > 0) return;
  const order = publishable`The order of the rows tells which answer came ${fixed(plan.repeats)}`;
  const times = columns.ignored.find(({ heading, filled, profile }) =>
    filled > 0 && (/^time ?stamp$/i.test(heading) || profile.sampleValues.some(isTimestamp))
  );
  if (!times) return note(reading, publishable`${order}.`);
  const { grid, rows } = table,
    spoilt = rows.find((row) => !isTimestamp(grid.cell(row, times.index)));
  const cause = spoilt === undefined
    ? publishable`the times in column ${times.index + 1} cannot be put in order`
    : publishable`the time on line ${grid.line(spoilt)} is blank or cannot be read`;
  warn(reading, publishable`${order}, since ${cause}.`);
}
