// A row per voter that names the options they ticked: joined in one cell, as forms export them, or
// spread over cells such as "Choice 1" and "Choice 2".

import type { ElectionBuilder } from "../../election/builder.ts";
import { quote } from "../../election/errors.ts";
import { describeTop, needsTop, type Reading } from "../reading.ts";
import { Amounts } from "./amounts.ts";
import { type Column, labelOf, noteLeftOut, tallyOf } from "./columns.ts";
import { type Commas, rejoin } from "./commas.ts";
import { chooseSeparator, splitLists, splitMixed, warnOfJoinedNames } from "./lists.ts";
import { nameKey, Names } from "./names.ts";
import { expectEvenRows, type Table } from "./table.ts";

const RANKED = /\b(first|1st|rank(ed|ing)?|preference)\b/i;
const COMMAS = new Map<string, Commas>([["choices", "split"], ["choices-joined", "joined"]]);

/** How much a column of text is like the answers to a question, rather than names or comments. */
export interface Likeness {
  /** Options come again in different rows. */
  readonly recurs: boolean;
  /** It recurs or has semicolons, and some cell lists several options. */
  readonly isTicked: boolean;
  /** It is ticked beyond doubt: not merely places such as "Lyon, France". */
  readonly combines: boolean;
}

export function likenessOf(table: Table, column: Column): Likeness {
  const { grid } = table, sample = { ...table, rows: table.rows.slice(0, 1000) };
  const tally = tallyOf(sample, column), cells = Array.from(tally.keys(), (id) => grid.text(id));
  const uses = [...tally.values()], separator = chooseSeparator(cells);
  let lists = splitLists(cells, separator);
  if (separator === ",") lists = rejoin(lists, "likely", []);
  const mentions = lists.reduce((sum, list, i) => sum + list.length * uses[i], 0);
  const recurs = new Set(lists.flat().map(nameKey)).size <= 0.75 * mentions && mentions > 0;
  const closed = cells.length > 0 && cells.every((cell) => cell.endsWith(";"));
  const isJoined = separator === ";" && cells.some((cell) => /;\S/.test(cell));
  const isTicked = closed || isJoined || recurs && lists.some(({ length }) => length > 1);
  const followers = new Set(lists.flatMap((list) => list.slice(1)));
  const varies = lists.some(([first]) => followers.has(first)) &&
    lists.some(({ length }) => length !== lists[0].length);
  return { recurs, isTicked, combines: closed || isJoined || isTicked && varies };
}

export function readChoices(
  builder: ElectionBuilder,
  table: Table,
  columns: Column[],
  questions: Column[],
  reading: Reading,
): void {
  const { grid, rows } = table, { notes, warnings } = reading, isSpread = questions.length > 1;
  // Choices at the end of a row cannot slip into other columns, so it may stop short.
  const last = questions.at(-1)!, endsRow = isSpread && last === columns.at(-1);
  const width = grid.width(table.start);
  expectEvenRows(
    endsRow ? { ...table, rows: rows.filter((r) => grid.ids(r).length > width) } : table,
  );
  let top = Infinity;
  if (isSpread && RANKED.test(questions[0].heading)) {
    if (reading.top === undefined) throw needsTop("rankings");
    notes.push(describeTop(top = reading.top));
  }
  const named = questions.filter(({ heading }) => heading !== "");
  if (named.length > 0) notes.push(`The choices are under ${named.map(labelOf).join(", ")}.`);
  const amounts = new Amounts(table, columns, notes);
  noteLeftOut(notes, columns, [...questions, ...amounts.columns]);

  // Each text is split once. Places count from 1, which leaves 0 for a blank.
  const cells: string[] = [], placeById = new Int32Array(grid.textCount);
  for (const row of rows) {
    for (const { index } of questions) {
      const id = grid.id(row, index);
      if (id !== 0) placeById[id] ||= cells.push(grid.text(id));
    }
  }
  const lists = splitCells(
    cells,
    isSpread && !questions[0].isChosen,
    reading,
  );
  const names = new Names();
  for (const row of rows) {
    let rank = 0;
    for (const { index } of questions) {
      const list = lists[placeById[grid.id(row, index)] - 1] ?? [];
      if (list.length > 0) rank++;
      for (const name of list) {
        const candidate = names.mention(name);
        if (rank <= top) builder.approve(candidate);
      }
    }
    amounts.endBallot(builder, row);
  }
  names.addTo(builder, warnings);
  if (!isSpread && !cells.some((cell) => cell.includes(";"))) warnOfJoinedNames(lists, warnings);
  if (!isSpread) warnOfRanking(lists, last, warnings);
}

function splitCells(cells: string[], onePerCell: boolean, { kind, warnings }: Reading): string[][] {
  const separator = onePerCell ? undefined : chooseSeparator(cells);
  const lists = splitLists(cells, separator);
  if (separator === undefined) return lists;
  if (separator !== ",") {
    return cells.every((c) => c.endsWith(";")) ? lists : splitMixed(lists, warnings);
  }
  // Where options are quoted, every other comma is known to separate.
  const isMarked = cells.some((cell) => /^[[{]|(^|, ?)"[^"]*,[^"]*"(,|$)/.test(cell));
  return isMarked ? lists : rejoin(splitMixed(lists, warnings), COMMAS.get(kind), warnings);
}

/** Microsoft Forms exports a ranking just as it does ticks, but every cell lists every option. */
function warnOfRanking(lists: string[][], { heading }: Column, warnings: string[]): void {
  if (lists.length < 2 || lists.some(({ length }) => length !== lists[0].length)) return;
  if (new Set(lists.flat()).size !== lists[0].length) return;
  warnings.push(`Every answer to ${quote(heading)} lists every option: it may be a ranking.`);
}
