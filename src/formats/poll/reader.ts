// Reads a poll from a text file or a workbook, in three steps: `cells/` splits it into cells, `plan/`
// decides what they mean, and `ballots/` builds the ballots from the plan. `signs/` looks for a
// misread along the way.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError } from "../../election/errors.ts";
import type { ColumnRole, PollLayout, PollPlan } from "../../election/plan.ts";
import { type FileDetails, finish } from "../finish.ts";
import type { CostCell, Reading } from "../reading.ts";
import { Amounts } from "./ballots/amounts.ts";
import { readChoices } from "./ballots/choices.ts";
import type { BallotInput } from "./ballots/input.ts";
import { readLines } from "./ballots/lines.ts";
import { readLong } from "./ballots/long.ts";
import { readMatrix } from "./ballots/matrix.ts";
import { cellsUnder, columnsByRole, tableIn } from "./bounds.ts";
import { type Cells, cellsOf } from "./cells/cells.ts";
import { BALLOTS_KEPT_APART } from "./cells/lines.ts";
import { costsOf, statedLimitOf, titleOf } from "./details.ts";
import { exporterNamed } from "./exporters/exporters.ts";
import { noteLines, noteTable } from "./notes.ts";
import { checkedPlan } from "./plan/check.ts";
import { findHeader } from "./plan/header.ts";
import { type Planned, planPoll } from "./plan/plan.ts";
import { mayNotBeBallot } from "./plan/rows.ts";
import { isTable } from "./plan/table_or_lines.ts";
import { previewOf, previewOfCells } from "./preview.ts";
import { namedCandidatesOf } from "./signs/names.ts";
import { checkSigns } from "./signs/signs.ts";
import { expectEvenRows } from "./table.ts";

interface TableLayout {
  readonly words: string;
  readonly needs: readonly ColumnRole[];
  /** Returns the candidates' costs, if they stand in the ballots' own rows. */
  read(input: BallotInput): CostCell[] | void;
}

const MATRIX: TableLayout = {
  words: "a column per candidate",
  needs: ["candidate"],
  read: readMatrix,
};
const LAYOUTS: Record<Exclude<PollLayout, "lines">, TableLayout> = {
  matrix: MATRIX,
  scores: MATRIX,
  ranks: MATRIX,
  transposed: MATRIX,
  choices: { words: "each voter's ticked options", needs: ["choices"], read: readChoices },
  long: { words: "a row per approval", needs: ["voter", "choices"], read: readLong },
};

export async function read(reading: Reading): Promise<Election> {
  const { options } = reading;
  const given = options.plan === undefined ? undefined : checkedPlan(options.plan);
  const cells = await cellsOf(reading, (grid) => isTable(grid, findHeader(grid)), mayNotBeBallot);
  if (cells.grid.rows === 0) throw new InputError("the file has no ballots");
  reading.preview = () => previewOfCells(cells.grid);
  const planned: Planned = given ? { plan: given } : planPoll(cells, reading);
  const source = {
    encoding: options.encoding,
    sheet: cells.sheet,
    delimiter: cells.grid.separator,
  };
  // A trip through JSON drops what is undefined.
  const plan: PollPlan = JSON.parse(JSON.stringify(given ?? { ...planned.plan, ...source }));
  if (given) reading.record.plan = plan;

  const builder = new ElectionBuilder(BALLOTS_KEPT_APART);
  const details = plan.layout === "lines"
    ? followLines(builder, cells, plan, reading)
    : followTable(builder, cells, { ...planned, plan }, reading);
  return finish(builder, reading, { ...details, plan }, (election) => {
    const areNamed = plan.layout === "choices" || plan.layout === "long" || plan.layout === "lines";
    if (areNamed && !reading.paper) {
      checkSigns("namedCandidates", namedCandidatesOf(election, plan, reading));
    }
  });
}

function followLines(
  builder: ElectionBuilder,
  { grid }: Cells,
  plan: PollPlan,
  reading: Reading,
): FileDetails {
  reading.preview = undefined;
  noteLines(plan, reading);
  readLines(builder, grid, plan, reading);
  return { format: "poll, a line per ballot" };
}

function followTable(
  builder: ElectionBuilder,
  cells: Cells,
  { plan, possibleIds = [] }: Planned,
  reading: Reading,
): FileDetails {
  if (cells.fault) throw cells.fault;
  const grid = cellsUnder(cells.grid, plan.exporter, reading), table = tableIn(grid, plan, reading);
  const columns = columnsByRole(table, plan), layout = LAYOUTS[plan.layout as keyof typeof LAYOUTS];
  reading.preview = () => previewOf(table, plan);
  const missing = layout.needs.find((role) => columns[role].length === 0);
  if (missing) throw new InputError(`no column has the role "${missing}" in the plan`);
  const twice = (["weight", "count", "mark", "time"] as const).find((role) =>
    columns[role].length > 1
  );
  if (twice) throw new InputError(`several columns have the role "${twice}" in the plan`);
  // Choices at the end of a row cannot slip into other columns, so it may stop short.
  const mayStopShort = columns.choices.length > 1 &&
    columns.choices.at(-1) === table.columns.at(-1);
  const isLong = (row: number): boolean => grid.length(row) > grid.width(table.start);
  expectEvenRows(mayStopShort ? { ...table, rows: table.rows.filter(isLong) } : table);

  const k = exporterNamed(plan.exporter)?.seats?.(columns.candidate);
  const input = {
    builder,
    table,
    plan,
    columns,
    amounts: new Amounts(table, columns),
    reading,
    possibleIds,
  };
  const upright = tableIn(
    grid,
    { ...plan, nameColumns: undefined, skippedColumns: undefined },
    reading,
  );
  noteTable(input, upright);
  const costs = layout.read(input) ?? costsOf(input, upright);
  const container = reading.bytes ? "Excel" : grid.separator === "\t" ? "TSV" : "CSV";
  return {
    format: `${container} poll, ${plan.nameColumns ? "a row per candidate" : layout.words}`,
    title: titleOf(grid, plan),
    k,
    costs,
    statedLimit: statedLimitOf(input),
  };
}
