// A row per voter that names the options they ticked: joined in one cell, as forms export them, or
// spread over cells such as "Choice 1" and "Choice 2".

import { publishable } from "../../../election/publishable.ts";
import { keepsPoints } from "../../ranks.ts";
import { counted, note } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import { splitterOf } from "../lists/lists.ts";
import type { Column } from "../table.ts";
import { numbersIn } from "../words/ranks.ts";
import { type BallotInput, noteBlankRows, topOf } from "./input.ts";
import { Names, type Spelling } from "./names.ts";
import { forEachCountedRow } from "./repeats.ts";

export function readChoices(input: BallotInput): void {
  const { builder, table, plan, amounts, reading } = input;
  const isRanked = plan.top !== undefined, top = topOf(plan, Infinity);
  const choices = isRanked ? inOrderOfRank(input.columns.choices) : input.columns.choices;
  const hasPoints = isRanked && keepsPoints(reading), hasRankPerCell = choices.length > 1;
  const names = new Names(plan, reading), split = splitterOf(plan), ranked = new Set<number>();
  let part: Grid | undefined, lists: (readonly Spelling[] | undefined)[] = [];
  let blanks = 0, overvotes = 0, isFirst = table.start === table.end;

  /** Each different cell of a part of the file is split once. */
  const namesUnder = (grid: Grid, row: number, { index }: Column): readonly Spelling[] => {
    if (grid !== part) [part, lists] = [grid, new Array(grid.textCount)];
    const id = grid.id(row, index);
    return lists[id] ??= split(grid.text(id)).map((name) => names.spelling(name, grid.line(row)));
  };
  forEachCountedRow(input, (grid, row) => {
    const blanksAbove = plan.blankRows === "count" && !isFirst ? grid.blanksAbove(row) : 0;
    for (let blank = 0; blank < blanksAbove; blank++, blanks++) builder.endBallot();
    isFirst = false;
    let rank = 0;
    if (isRanked) ranked.clear();
    for (const column of choices) {
      let opensRank = true;
      if (isRanked && /^over ?vote$/i.test(grid.cell(row, column.index))) overvotes++;
      for (const spelling of namesUnder(grid, row, column)) {
        const { candidate } = spelling;
        spelling.uses++;
        // A rank that brings nobody new is passed over.
        if (isRanked && ranked.size === ranked.add(candidate).size) continue;
        if (opensRank) rank++;
        opensRank = !hasRankPerCell;
        if (hasPoints) builder.rank(candidate, rank - 1);
        if (rank <= top) builder.approve(candidate);
      }
    }
    amounts.endBallot(builder, grid, row);
  }, (grid, row) => choices.forEach((column) => namesUnder(grid, row, column)));
  names.addTo(builder);
  noteBlankRows(reading, blanks);
  if (overvotes > 0) {
    note(reading, publishable`Passed over as overvotes: ${counted(overvotes, "rank")}.`);
  }
}

/** The columns by the numbers in their headings, since an export may put "Choice 10" before "Choice 2". */
function inOrderOfRank(columns: readonly Column[]): readonly Column[] {
  const numbers = new Map(columns.map((column) => [column, numbersIn(column.heading)]));
  const [first] = numbers.values();
  // "District 2, choice 1" has a number that is the same throughout, and no rank.
  const at = first.findIndex((_, i) =>
    new Set([...numbers.values()].map((each) => each[i] ?? first[i])).size === columns.length
  );
  return at < 0 ? columns : columns.toSorted((a, b) => numbers.get(a)![at] - numbers.get(b)![at]);
}
