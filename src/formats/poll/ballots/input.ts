// What the readers of the layouts share. They build the ballots from the plan, and decide nothing:
// all decisions were made in `plan/`.

import type { ElectionBuilder } from "../../../election/builder.ts";
import type { ColumnRole, PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { counted, note, type Reading } from "../../reading.ts";
import type { Column, Table } from "../table.ts";
import type { Amounts } from "./amounts.ts";

export interface BallotInput {
  readonly builder: ElectionBuilder;
  readonly table: Table;
  readonly plan: PollPlan;
  readonly columns: Record<ColumnRole, Column[]>;
  readonly amounts: Amounts;
  readonly reading: Reading;
  /** The left-out columns in which a repeated value may be a repeated voter. */
  readonly possibleIds: readonly Column[];
}

export function topOf({ top }: PollPlan, otherwise: number): number {
  return top === "all" ? Infinity : top ?? otherwise;
}

/** Says that so many blank lines were taken for voters. */
export function noteBlankRows(reading: Reading, count: number): void {
  if (count === 0) return;
  const text = publishable`Counted as voters who approve nobody: ${counted(count, "blank line")}.`;
  const remedy = { options: { blankRows: "skip" }, effect: "if they are only spacing" } as const;
  note(reading, text, { text, remedies: reading.options.blankRows ? [] : [remedy] });
}
