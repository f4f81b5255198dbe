// Polls, in text files and workbooks, in three steps: cells, a plan, and the ballots that follow
// from it. Every decision is made in the second, and stands in the plan.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError } from "../../election/errors.ts";
import type { ColumnRole, PollLayout, PollPlan } from "../../election/plan.ts";
import { finish } from "../finish.ts";
import type { Reading } from "../reading.ts";
import { Amounts } from "./ballots/amounts.ts";
import { readChoices } from "./ballots/choices.ts";
import type { Following } from "./ballots/following.ts";
import { readLines } from "./ballots/lines.ts";
import { readLong } from "./ballots/long.ts";
import { readMatrix } from "./ballots/matrix.ts";
import { type Cells, cellsOf } from "./cells/cells.ts";
import { exporterNamed } from "./exporters/exporters.ts";
import { cellsUnder, columnsByRole, tableIn } from "./frame.ts";
import { noteLines, noteTable } from "./notes.ts";
import { checkedPlan } from "./plan/check.ts";
import { findHeader } from "./plan/header.ts";
import { isTable } from "./plan/is_table.ts";
import { planPoll } from "./plan/plan.ts";
import { previewOf, previewOfCells } from "./preview.ts";
import { checkNamed } from "./signs.ts";
import { expectEvenRows } from "./table.ts";

interface TableLayout {
  readonly words: string;
  readonly needs: readonly ColumnRole[];
  read(following: Following): void;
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
  const { options } = reading,
    handed = options.plan === undefined ? undefined : checkedPlan(options.plan);
  const cells = await cellsOf(reading, (grid) => isTable(grid, findHeader(grid)));
  if (cells.grid.rows === 0) throw new InputError("the file has no ballots");
  reading.preview = () => previewOfCells(cells.grid);
  const { sheet, grid: { separator: delimiter } } = cells, { encoding } = options;
  // A trip through JSON drops what is undefined.
  const plan: PollPlan = JSON.parse(
    JSON.stringify(handed ?? { ...planPoll(cells, reading), encoding, sheet, delimiter }),
  );
  if (handed) reading.record.plan = plan;

  const builder = new ElectionBuilder();
  const source = plan.layout === "lines"
    ? followLines(builder, cells, plan, reading)
    : followTable(builder, cells, plan, reading);
  return finish(builder, reading, { ...source, plan }, (made) => checkNamed(made, plan, reading));
}

interface Source {
  readonly format: string;
  readonly title?: string;
  readonly k?: number;
}

function followLines(
  builder: ElectionBuilder,
  { grid }: Cells,
  plan: PollPlan,
  reading: Reading,
): Source {
  reading.preview = undefined;
  noteLines(plan, reading);
  readLines(builder, grid, plan, reading);
  return { format: "poll, a line per ballot" };
}

function followTable(
  builder: ElectionBuilder,
  cells: Cells,
  plan: PollPlan,
  reading: Reading,
): Source {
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
  const isLong = (row: number): boolean => grid.ids(row).length > grid.width(table.start);
  expectEvenRows(mayStopShort ? { ...table, rows: table.rows.filter(isLong) } : table);

  const k = exporterNamed(plan.exporter)?.seats?.(columns.candidate);
  const following = {
    builder,
    table,
    plan,
    columns,
    amounts: new Amounts(table, columns),
    reading,
  };
  noteTable(
    following,
    tableIn(grid, { ...plan, nameColumns: undefined, skippedColumns: undefined }, reading),
  );
  layout.read(following);
  const container = reading.bytes ? "Excel" : grid.separator === "\t" ? "TSV" : "CSV";
  // A title may be published, so it is not taken from a row that could be a voter's, or name voters.
  const [first, second] = grid.cells(0).filter(Boolean);
  const isTitle = plan.titleRows > 0 && (!second || plan.exporter === "dominion") &&
    !/\S@\S/.test(first ?? "");
  return {
    format: `${container} poll, ${plan.nameColumns ? "a row per candidate" : layout.words}`,
    title: isTitle ? first : undefined,
    k,
  };
}
