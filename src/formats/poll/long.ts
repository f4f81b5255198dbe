// A row per approval: a voter, a candidate, and perhaps a mark that says whether it is one.

import type { ElectionBuilder } from "../../election/builder.ts";
import { quote } from "../../election/errors.ts";
import { counted, type Reading } from "../reading.ts";
import { Amounts } from "./amounts.ts";
import { argumentFor, type Column, labelOf, noteLeftOut } from "./columns.ts";
import { noteMaybes } from "./matrix.ts";
import { nameKey, Names, tidy } from "./names.ts";
import { expectEvenRows, type Table } from "./table.ts";
import { Kind } from "./words.ts";

export interface LongColumns {
  /** Together these tell one voter from another. */
  readonly voter: Column[];
  readonly candidate: Column;
  readonly mark?: Column;
}

export function readLong(
  builder: ElectionBuilder,
  table: Table,
  columns: Column[],
  { voter, candidate, mark }: LongColumns,
  { top = 1, notes, warnings }: Reading,
): void {
  const { grid, rows } = table, names = new Names();
  expectEvenRows(table);
  notes.push(
    `The voter is under ${voter.map(labelOf).join(", ")}, and the candidate under ` +
      `${labelOf(candidate)}${mark ? `; ${labelOf(mark)} says whether it is an approval` : ""}.`,
  );
  const amounts = new Amounts(table, columns, notes);
  noteLeftOut(notes, columns, [...voter, candidate, mark ?? candidate, ...amounts.columns]);

  const ballots = new Map<string, { row: number; approved: number[] }>();
  const spellings = new Map<string, string>();
  let current: string | undefined, carried = 0, maybes = 0, respelt: string | undefined;
  for (const row of rows) {
    const cells = voter.map(({ index }) => grid.cell(row, index));
    if (cells.some(Boolean)) current = tidy(cells.join(" / "));
    else if (current !== undefined) carried++;
    else throw grid.fault(`the cell under ${labelOf(voter[0])} is blank`, row);
    if (!ballots.has(current)) {
      ballots.set(current, { row, approved: [] });
      const key = nameKey(current), other = spellings.get(key);
      if (other === undefined) spellings.set(key, current);
      else respelt ??= `${quote(other)} and ${quote(current)}`;
    }
    const ballot = ballots.get(current)!, name = grid.cell(row, candidate.index);
    const restates = amounts.columns.some(({ index }) => grid.id(row, index) !== 0);
    if (restates && !amounts.agree(row, ballot.row)) {
      throw grid.fault(
        `this voter's ${labelOf(amounts.columns[0])} is not as on line ${grid.line(ballot.row)}`,
        row,
      );
    }
    if (name === "") continue;
    const index = names.mention(name), kind = mark ? grid.kind(grid.id(row, mark.index)) : Kind.Yes;
    if (mark && kind >= Kind.Number) {
      throw grid.fault(
        `expected a mark such as 1, 0, yes or no under ${labelOf(mark)}, but found ` +
          `${quote(grid.cell(row, mark.index))}. To count every row as an approval, ` +
          `pass --ignore-column ${argumentFor(mark)}`,
        row,
      );
    }
    if (kind === Kind.Maybe) maybes++;
    if (kind === Kind.Yes || kind === Kind.Maybe && top > 1) ballot.approved.push(index);
  }
  for (const { row, approved } of ballots.values()) {
    for (const index of approved) builder.approve(index);
    amounts.endBallot(builder, row);
  }
  names.addTo(builder, warnings);
  if (respelt) warnings.push(`${respelt} are counted as different voters.`);
  if (carried > 0) {
    warnings.push(`The voter is blank in ${counted(carried, "row")}, and is taken from above.`);
  }
  noteMaybes(notes, maybes, top);
}
