// Polls, in text files and workbooks.

import type { Election } from "../../election/election.ts";
import { InputError, quote } from "../../election/errors.ts";
import { listed, type Reading } from "../reading.ts";
import { parseDelimited } from "./cells/delimited.ts";
import type { Sheet } from "./cells/grid.ts";
import { findHeader } from "./header.ts";
import { isTable } from "./is_table.ts";
import { readPoll } from "./poll.ts";

export async function read(reading: Reading): Promise<Election> {
  if (!reading.bytes) {
    const { grid, fault } = await parseDelimited(reading.text);
    return readPoll(grid, reading, grid.separator === "\t" ? "TSV" : "CSV", fault);
  }
  const { sheetsOf } = await import("./cells/workbook.ts");
  const sheets = sheetsOf(reading.bytes);
  const sheet = chooseSheet(sheets, reading.options.sheet?.toString());
  if (sheets.length > 1) {
    const others = sheets.filter((other) => other !== sheet).map(({ name }) => name);
    reading.notes.push(`The sheet is ${quote(sheet.name)}. Sheets left out: ${listed(others)}.`);
  }
  return readPoll(sheet.grid, reading, "Excel");
}

function chooseSheet(sheets: Sheet[], wanted: string | undefined): Sheet {
  const names = (sheets: Sheet[]): string => listed(sheets.map(({ name }) => name));
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
      sheets[Number(wanted) - 1];
    if (sheet) return sheet;
    throw new InputError(`there is no sheet ${quote(wanted)}; the sheets are ${names(sheets)}`);
  }
  const used = sheets.filter(({ grid }) => grid.rows > 0);
  if (used.length === 0) throw new InputError("the workbook is empty");
  if (used.length === 1) return used[0];
  // Other sheets are passed over only if they are notes: a few cells, or one column of them.
  const rivals = used.filter(({ grid }) => grid.columns > 1 && grid.rows > 2);
  if (rivals.length === 1 && isTable(rivals[0].grid, findHeader(rivals[0].grid))) return rivals[0];
  throw new InputError(
    `the workbook has several sheets, ${names(used)}: choose one, as with --sheet ${
      quote(used[0].name)
    }`,
  );
}
