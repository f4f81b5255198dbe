// What a table states beside its ballots: a title, the costs, and a limit on approvals.

import { InputError } from "../../election/errors.ts";
import type { PollPlan } from "../../election/plan.ts";
import type { CostCell } from "../reading.ts";
import type { BallotInput } from "./ballots/input.ts";
import { type Grid, range } from "./cells/grid.ts";
import type { Table } from "./table.ts";
import { limitIn } from "./words/figures.ts";
import { addressIn } from "./words/identities.ts";

/** A title may be published, so it is not taken from a row that could be a voter's, or name voters. */
export function titleOf(grid: Grid, { titleRows, exporter }: PollPlan): string | undefined {
  const [first, second] = grid.cells(0).filter(Boolean);
  const isTitle = titleRows > 0 && (!second || exporter === "dominion") && !addressIn(first ?? "");
  return isTitle ? first : undefined;
}

/** The cost of each candidate who has a column. `upright` is the table before it was transposed. */
export function costsOf(
  { table, plan, columns: { candidate } }: BallotInput,
  upright: Table,
): CostCell[] | undefined {
  const { grid } = upright, { costLine, costColumn, nameColumns } = plan;
  const rowOn = new Map<number, number>();
  if (candidate.length === 0 || !(nameColumns ? costColumn : costLine)) return undefined;
  for (let row = 0; row < grid.rows; row++) rowOn.set(grid.line(row), row);
  // A row of units may stand between the header and the first project.
  const headingAbove = (column: number): string =>
    range(upright.start, upright.rows[0]).map((row) => grid.cell(row, column - 1)).join(" ");
  return candidate.map(({ index }) => {
    const line = nameColumns ? table.grid.line(0, index) : costLine!, row = rowOn.get(line);
    if (row === undefined) throw new InputError(`the plan's line of costs, ${line}, is blank`);
    const heading = nameColumns
      ? headingAbove(costColumn!)
      : grid.cells(row).slice(0, candidate[0].index).join(" ");
    return { text: grid.cell(row, nameColumns ? costColumn! - 1 : index), line, heading };
  });
}

/** The most approvals that the question allows, where its heading says: "Vote For 2". */
export function statedLimitOf(
  { plan, columns: { candidate, choices } }: BallotInput,
): number | undefined {
  const votes = [...candidate, ...choices].filter(({ heading }) => heading !== "");
  const isOneQuestion = votes.length > 0 &&
    (choices.length > 0
      ? votes.length === 1
      : votes.every(({ question }) => question && question === votes[0].question));
  const areApprovals = plan.layout === "matrix" ||
    plan.layout === "choices" && plan.top === undefined;
  return isOneQuestion && areApprovals ? limitIn(votes[0].heading) : undefined;
}
