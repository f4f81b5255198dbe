// A line per ballot.

import type { ElectionBuilder } from "../../../election/builder.ts";
import { InputError, locate, quote } from "../../../election/errors.ts";
import type { PollPlan } from "../../../election/plan.ts";
import type { Reading } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import { typedBallots } from "../cells/lines.ts";
import { Names } from "./names.ts";

export function readLines(
  builder: ElectionBuilder,
  grid: Grid,
  plan: PollPlan,
  reading: Reading,
): void {
  const { lines, lists, places } = typedBallots(grid, plan, reading),
    names = new Names(plan.candidates);
  const dropped = plan.columns.filter(({ role }) => role === "ignored");
  const isKept = (_: string, i: number): boolean =>
    !dropped.some(({ first, last }) => first <= i + 1 && i < last);
  const ballots = dropped.length > 0
    ? lists.split(plan).map((list) => list.filter(isKept))
    : lists.split(plan);
  lines.forEach(({ number, count = "1" }, i) => {
    try {
      if (!/^\d+$|^\d{1,3}([,_ ]\d{3})+$/.test(count)) {
        throw new InputError(
          `a count of voters must be a whole number from 0, but found ${quote(count)}`,
        );
      }
      for (const name of ballots[places[i]]) builder.approve(names.mention(name));
      builder.endBallot(Number(count.replace(/\D/g, "")));
    } catch (error) {
      throw locate(error, { line: number });
    }
  });
  names.addTo(builder, reading);
}
