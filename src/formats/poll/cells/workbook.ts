// Polls in Excel workbooks, by read-excel-file. A sheet is read as a CSV file with its cells would be.

import readWorkbook from "npm:read-excel-file@^9.3.17/universal";
import { InputError, quote } from "../../../election/errors.ts";
import { Grid, type Sheet } from "./grid.ts";
import { openArchive } from "./workbook_archive.ts";

export async function sheetsOf(bytes: Uint8Array, warnings: string[]): Promise<Sheet[]> {
  let sheets;
  try {
    sheets = await readWorkbook(openArchive(bytes, warnings), { parseNumber: numberText });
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
