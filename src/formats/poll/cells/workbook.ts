// Polls in Excel workbooks, by read-excel-file. A sheet is read as a CSV file with its cells would be.

import readWorkbook from "npm:read-excel-file@^9.3.17/universal";
import type { Election } from "../../../election/election.ts";
import { InputError, quote } from "../../../election/errors.ts";
import { Grid } from "../grid.ts";
import { findHeader } from "../header.ts";
import { isTable } from "../is_table.ts";
import { readPoll } from "../poll.ts";
import { listed, type Reading } from "../../reading.ts";
import { openArchive } from "./workbook_archive.ts";

interface Sheet {
  readonly name: string;
  readonly grid: Grid;
}

export async function read(reading: Reading): Promise<Election> {
  const sheets = await sheetsOf(reading), sheet = chooseSheet(sheets, reading.sheet);
  if (sheets.length > 1) {
    const others = sheets.filter((other) => other !== sheet).map(({ name }) => name);
    reading.notes.push(`The sheet is ${quote(sheet.name)}. Sheets left out: ${listed(others)}.`);
  }
  return readPoll(sheet.grid, reading, "Excel");
}

async function sheetsOf({ bytes, warnings }: Reading): Promise<Sheet[]> {
  let sheets;
  try {
    sheets = await readWorkbook(openArchive(bytes!, warnings), { parseNumber: numberText });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the workbook is damaged: ${quote((error as Error).message)}`);
  }
  return sheets.map(({ sheet, data }) => {
    const grid = new Grid();
    data.forEach((cells, row) => grid.addRow(cells.map(cellText), row + 1));
    return { name: sheet, grid };
  });
}

/** Excel stores 1.1 as 1.1000000000000001, and shows 15 digits. Whole numbers keep every digit. */
function numberText(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
}

function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "").replace(/\r\n?/g, "\n");
  if (Number.isNaN(cell.getTime())) return "#DATE";
  const [date, clock] = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().split("T");
  const time = clock.slice(0, 8).replace(/:00$/, "");
  // A time of day is stored as a time on the calendar's first day.
  if (date < "1900-01-02" || date === "1904-01-01") return time;
  return time === "00:00" ? date : `${date} ${time}`;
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
