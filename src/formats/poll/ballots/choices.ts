// A row per voter that names the options they ticked: joined in one cell, as forms export them, or
// spread over cells such as "Choice 1" and "Choice 2".

import { Lists } from "../cells/lists.ts";
import type { Column, Table } from "../table.ts";
import { type Following, supersededRows, topOf } from "./following.ts";
import { Names } from "./names.ts";

interface Answers {
  readonly key: string;
  readonly lists: Lists;
  /** For each text's number, its place among the lists. Places count from 1; a blank has 0. */
  readonly places: Int32Array;
}

const lastAnswers = new WeakMap<Table, Answers>();

/** The different cells of these columns. The plan is made from the same, so they are kept. */
export function answersIn(table: Table, columns: readonly Column[]): Answers {
  const { grid, rows } = table, key = columns.map(({ index }) => index).join();
  if (lastAnswers.get(table)?.key !== key) {
    const texts: string[] = [], places = new Int32Array(grid.textCount);
    for (const row of rows) {
      for (const { index } of columns) {
        const id = grid.id(row, index);
        if (id !== 0) places[id] ||= texts.push(grid.text(id));
      }
    }
    lastAnswers.set(table, { key, lists: new Lists(texts), places });
  }
  return lastAnswers.get(table)!;
}

export function readChoices(following: Following): void {
  const { builder, table, plan, columns: { choices }, amounts, reading } = following;
  const { lists: answers, places } = answersIn(table, choices), lists = answers.split(plan);
  const names = new Names(plan.candidates), superseded = supersededRows(following);
  const top = topOf(plan, Infinity);
  for (const row of table.rows) {
    const counts = !superseded.has(row);
    let rank = 0;
    for (const { index } of choices) {
      const list = lists[places[table.grid.id(row, index)] - 1] ?? [];
      if (list.length > 0 && choices.length > 1) rank++;
      for (const name of list) {
        const candidate = names.mention(name);
        if (counts && (choices.length > 1 ? rank : ++rank) <= top) builder.approve(candidate);
      }
    }
    if (counts) amounts.endBallot(builder, row);
  }
  names.addTo(builder, reading);
}
