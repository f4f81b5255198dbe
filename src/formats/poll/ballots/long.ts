// A row per approval: a voter, a candidate, and perhaps a mark that says whether it is one.

import { quote } from "../../../election/errors.ts";
import { publishable } from "../../../election/publishable.ts";
import { type CostCell, counted, sayRepeats, warn } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import { labelOf, partsOf } from "../table.ts";
import { isErrorValue } from "../words/error_values.ts";
import { tidy } from "../words/folding.ts";
import { amountsAgree, endBallotWith, type RowAmounts } from "./amounts.ts";
import type { BallotInput } from "./input.ts";
import { Marks } from "./marks.ts";
import { NameIndex } from "./name_index.ts";
import { Names } from "./names.ts";
import { momentReader, sayOrder } from "./repeats.ts";

/** The rows that name a candidate, numbered from 1. Each voter's rows are linked in a list. */
interface Votes {
  readonly candidates: Int32Array;
  readonly approves: Uint8Array;
  /** Empty where no column gives the times. */
  readonly moments: Float64Array;
  /** The same voter's vote before this one, or 0. */
  readonly previous: Int32Array;
  /** Each voter's last vote, or 0. */
  readonly last: Int32Array;
}

/** Returns the candidates' costs, where a column gives them. */
export function readLong(input: BallotInput): CostCell[] | undefined {
  const { builder, table, plan, columns: { choices: [choice], mark: [mark], time }, reading } =
    input;
  const names = new Names(plan, reading), marks = new Marks(input), voters = new Voters(input);
  const size = table.grid.totalRows + 1, momentOf = momentReader(input), costs: CostCell[] = [];
  const costColumn = table.columns.find(({ index }) => index + 1 === plan.costColumn);
  const votes: Votes = {
    candidates: new Int32Array(size),
    approves: new Uint8Array(size),
    moments: new Float64Array(time.length > 0 ? size : 0),
    previous: new Int32Array(size),
    last: new Int32Array(size),
  };
  let vote = 1;
  for (const { grid, rows } of partsOf(table)) {
    for (const row of rows) {
      const voter = voters.indexIn(grid, row), line = grid.line(row);
      if (grid.id(row, choice.index) === 0) continue;
      const spelling = names.spelling(grid.cell(row, choice.index), line);
      spelling.uses++;
      if (costColumn && !costs[spelling.candidate]?.text) {
        costs[spelling.candidate] = {
          text: grid.cell(row, costColumn.index),
          line,
          heading: costColumn.heading,
        };
      }
      votes.candidates[vote] = spelling.candidate;
      votes.approves[vote] = Number(!mark || marks.approves(grid, row, mark));
      if (time.length > 0) votes.moments[vote] = momentOf(grid, row);
      votes.previous[vote] = votes.last[voter];
      votes.last[voter] = vote++;
    }
  }
  voters.warn();
  const repeaters = addBallots(input, votes, voters);
  names.addTo(builder);
  marks.noteMaybes();
  sayRepeats(reading, plan.repeats === "all" ? reading.options.repeats : plan.repeats, {
    voters: repeaters.length,
    example: voters.names.name(repeaters[0] ?? 0),
    isPerCandidate: true,
  });
  if (repeaters.length > 0) sayOrder(input);
  return costColumn && Array.from(builder.candidates, (_, c) => costs[c] ?? { text: "" });
}

/** Returns the voters who have several rows on one candidate. */
function addBallots(
  { builder, plan: { repeats } }: BallotInput,
  votes: Votes,
  voters: Voters,
): number[] {
  const { candidates, approves, moments, previous, last } = votes;
  const keptVotes = new Map<number, number>(), repeaters: number[] = [];
  /** Whether a vote counts in place of one that stands lower in the file. */
  const replaces = (vote: number, lower: number): boolean => {
    if (repeats === "all") return approves[vote] === 1;
    const isEarlier = moments.length === 0 || moments[vote] <= moments[lower];
    return isEarlier === (repeats === "first");
  };
  for (let voter = 0; voter < voters.names.size; voter++) {
    let rows = 0;
    keptVotes.clear();
    for (let vote = last[voter]; vote > 0; vote = previous[vote], rows++) {
      const lower = keptVotes.get(candidates[vote]);
      if (lower === undefined || replaces(vote, lower)) keptVotes.set(candidates[vote], vote);
    }
    if (rows > keptVotes.size) repeaters.push(voter);
    for (const [candidate, vote] of keptVotes) if (approves[vote]) builder.approve(candidate);
    endBallotWith(builder, voters.amounts[voter]);
  }
  return repeaters;
}

/** Numbers the voters in the order of their first rows. */
class Voters {
  readonly names = new NameIndex();
  /** Each voter's weight and count, where columns give them. */
  readonly amounts: RowAmounts[] = [];
  readonly #input: BallotInput;
  #current?: { readonly text: string; readonly index: number };
  #rowsWithoutName = 0;

  constructor(input: BallotInput) {
    this.#input = input;
  }

  /** A row with no voter belongs to the voter above. */
  indexIn(grid: Grid, row: number): number {
    const { columns: { voter }, amounts } = this.#input;
    const text = voter.length === 1
      ? grid.cell(row, voter[0].index)
      : voter.map(({ index }) => grid.cell(row, index)).join(" / ");
    if (voter.every(({ index }) => grid.id(row, index) === 0)) {
      if (!this.#current) throw grid.fault(`the cell under ${labelOf(voter[0])} is blank`, row);
      this.#rowsWithoutName++;
    } else if (text !== this.#current?.text) {
      if (isErrorValue(text)) {
        throw grid.fault(`${quote(text)} is a spreadsheet's error value, and not a voter`, row);
      }
      this.#current = { text, index: this.names.numberOf(tidy(text)) };
    }
    const { index } = this.#current!;
    if (amounts.columns.length === 0) return index;
    const first = this.amounts[index] ??= amounts.in(grid, row);
    const hasOwn = amounts.columns.some((column) => grid.id(row, column.index) !== 0);
    if (!hasOwn || amountsAgree(first, amounts.in(grid, row))) return index;
    throw grid.fault(
      `this voter's ${labelOf(amounts.columns[0])} is not as on line ${first.line}`,
      row,
    );
  }

  warn(): void {
    const { reading } = this.#input, apart = publishable`are counted as different voters.`;
    if (this.names.lookalikes) {
      const text = publishable`Names that differ only in case or spacing ${apart}`;
      warn(reading, text, `${this.names.lookalikes.map(quote).join(" and ")} ${apart}`);
    }
    if (this.#rowsWithoutName > 0) {
      const rows = counted(this.#rowsWithoutName, "row");
      warn(reading, publishable`The voter is blank in ${rows}, and is taken from above.`);
    }
  }
}
