// The first step: a text file or one sheet of a workbook as a grid, with no opinion on meaning.

import { InputError, quote } from "../../../election/errors.ts";
import { message, option } from "../../../election/message.ts";
import { publishable } from "../../../election/publishable.ts";
import { quotedList } from "../../../election/words.ts";
import { Unsettled } from "../../doubt.ts";
import { note, type Reading } from "../../reading.ts";
import { parseDelimited } from "./delimited.ts";
import type { RowTest } from "./excerpt.ts";
import type { Grid, Sheet } from "./grid.ts";

export interface Cells {
  readonly grid: Grid;
  /** Counted from 1. */
  readonly sheet?: number;
  /** A misplaced quote, which spoils a table but not a list of typed ballots. */
  readonly fault?: InputError;
}

/**
 * `holdsTable` tells a workbook's poll from the notes beside it. With `mayNotBeBallot`, the grid of
 * a large text is an excerpt.
 */
export async function cellsOf(
  reading: Reading,
  holdsTable: (grid: Grid) => boolean,
  mayNotBeBallot?: RowTest,
): Promise<Cells> {
  const { text, bytes, options: { plan, sheet: given } } = reading;
  if (!bytes) {
    return await reading.once("cells", () => parseDelimited(text, plan?.delimiter, mayNotBeBallot));
  }
  const { sheetsOf } = await import("./workbook.ts");
  const sheets = reading.once("sheets", () => sheetsOf(bytes));
  const chosen = plan?.sheet
    ? sheetNamed(sheets, plan.sheet)
    : given === undefined
    ? onlyPoll(sheets, holdsTable)
    : sheetNamed(sheets, given);
  const sheet = sheets.indexOf(chosen) + 1;
  if (given !== undefined) reading.record.sheet = sheet;
  if (sheets.length > 1) {
    const others = sheets.filter((other) => other !== chosen).map(({ name }) => name);
    const detail = `The sheet is ${quote(chosen.name)}. Sheets left out: ${quotedList(others)}.`;
    note(reading, publishable`The votes are on sheet ${sheet} of ${sheets.length}.`, detail);
    reading.pins.sheet = chosen.name;
  }
  return { grid: chosen.grid, sheet };
}

function sheetNamed(sheets: Sheet[], wanted: string | number): Sheet {
  const sheet =
    sheets.find(({ name }) =>
      typeof wanted === "string" && name.toLowerCase() === wanted.toLowerCase()
    ) ??
      sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  throw new InputError(
    `there is no sheet ${quote(wanted)}; the sheets are ${
      quotedList(sheets.map(({ name }) => name))
    }`,
  );
}

function onlyPoll(sheets: Sheet[], holdsTable: (grid: Grid) => boolean): Sheet {
  const used = sheets.filter(({ grid }) => grid.rows > 0);
  if (used.length === 0) throw new InputError("the workbook is empty");
  // Other sheets are passed over only if they are notes: a few cells, or one column of them.
  const tables = used.filter(({ grid }) => grid.columns > 1 && grid.rows > 2);
  if (used.length === 1) return used[0];
  if (tables.length === 1 && holdsTable(tables[0].grid)) return tables[0];
  throw new Unsettled({
    text: `the workbook has several sheets, ${quotedList(used.map(({ name }) => name))}`,
    option: "sheet",
    remedies: used.map(({ name }) => ({ options: { sheet: name }, effect: "to read it" })),
    advice: used.length > 4 ? message`name another with ${option("sheet")}` : undefined,
  });
}
