// A row per approval: a voter, a candidate, and perhaps a mark that says whether it is one.

import { quote } from "../../../election/errors.ts";
import { publishable } from "../../../election/publishable.ts";
import { counted, sayRepeats, warn } from "../../reading.ts";
import { labelOf } from "../table.ts";
import { nameKey, tidy } from "../words/folding.ts";
import { type Following, inOrderOfTime, Marks } from "./following.ts";
import { Names } from "./names.ts";

interface Voter {
  readonly name: string;
  readonly row: number;
  /** Whether they approve each candidate on whom they have a row. */
  readonly votes: Map<number, boolean>;
}

export function readLong(following: Following): void {
  const { builder, table: { grid, rows }, plan, columns, amounts, reading } = following;
  const { choices: [choice], mark: [mark] } = columns, { voters, voterByRow } = votersOf(following);
  const names = new Names(plan.candidates),
    marks = new Marks(following),
    repeaters = new Set<Voter>();
  const candidates = new Int32Array(grid.rows).fill(-1);
  for (const row of rows) {
    if (grid.id(row, choice.index) !== 0) {
      candidates[row] = names.mention(grid.cell(row, choice.index));
    }
  }
  for (const row of inOrderOfTime(following)) {
    if (candidates[row] < 0) continue;
    const voter = voterByRow[row], earlier = voter.votes.get(candidates[row]);
    const approves = !mark || marks.approves(grid.id(row, mark.index), row, mark);
    if (earlier !== undefined) repeaters.add(voter);
    const kept = { first: earlier ?? approves, last: approves, all: earlier || approves };
    voter.votes.set(candidates[row], kept[plan.repeats]);
  }
  for (const { row, votes } of voters) {
    for (const [candidate, approves] of votes) if (approves) builder.approve(candidate);
    amounts.endBallot(builder, row);
  }
  names.addTo(builder, reading);
  marks.noteMaybes();
  const [example] = repeaters,
    repeats = plan.repeats === "all" ? reading.options.repeats : plan.repeats;
  sayRepeats(reading, repeats, {
    voters: repeaters.size,
    example: example?.name,
    isPerCandidate: true,
  });
}

function votersOf(
  { table: { grid, rows }, columns, amounts, reading }: Following,
): { voters: Voter[]; voterByRow: Voter[] } {
  const voters = new Map<string, Voter>(),
    spellings = new Map<string, string>(),
    voterByRow = new Array<Voter>(grid.rows);
  let name: string | undefined, carried = 0, respelt: string | undefined;
  for (const row of rows) {
    const cells = columns.voter.map(({ index }) => grid.cell(row, index));
    if (cells.some(Boolean)) name = tidy(cells.join(" / "));
    else if (name !== undefined) carried++;
    else throw grid.fault(`the cell under ${labelOf(columns.voter[0])} is blank`, row);
    if (!voters.has(name)) {
      voters.set(name, { name, row, votes: new Map() });
      const other = spellings.get(nameKey(name));
      if (other === undefined) spellings.set(nameKey(name), name);
      else respelt ??= `${quote(other)} and ${quote(name)}`;
    }
    const voter = voterByRow[row] = voters.get(name)!;
    if (
      amounts.columns.some(({ index }) => grid.id(row, index) !== 0) &&
      !amounts.agree(row, voter.row)
    ) {
      throw grid.fault(
        `this voter's ${labelOf(amounts.columns[0])} is not as on line ${grid.line(voter.row)}`,
        row,
      );
    }
  }
  const apart = publishable`are counted as different voters.`;
  if (respelt) {
    warn(
      reading,
      publishable`Names that differ only in case or spacing ${apart}`,
      `${respelt} ${apart}`,
    );
  }
  if (carried > 0) {
    warn(
      reading,
      publishable`The voter is blank in ${counted(carried, "row")}, and is taken from above.`,
    );
  }
  return { voters: [...voters.values()], voterByRow };
}
