// Opens a workbook's zip archive within the limits, before the workbook library sees it.

import { Unzip, UnzipInflate, unzipSync, zipSync } from "npm:fflate@^0.8.4";
import { InputError } from "../../../election/errors.ts";
import { LIMITS } from "../../../election/limits.ts";
import { checkSize } from "../../files.ts";

const UNPACKED = "the workbook, once unpacked,";
/** Deflate packs no more bytes than this into one. */
const GREATEST_RATIO = 1032;
const STEP = 1 << 13;

/**
 * The workbook's XML parts in an archive without compression, which the library reads without
 * starting workers.
 */
export function openArchive(bytes: Uint8Array, warnings: string[]): ArrayBuffer {
  let stated = 0, packed = 0;
  unzipSync(bytes, {
    filter: ({ originalSize, size }) => {
      checkSize(stated += originalSize, UNPACKED);
      packed += size;
      return false;
    },
  });
  // Entries that share their data are a way to hide a size.
  if (packed > bytes.length) throw new InputError("the workbook is damaged: its parts overlap");
  if (packed * GREATEST_RATIO > LIMITS.fileBytes) measure(bytes);
  const parts = unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
  if (!parts["xl/workbook.xml"]) {
    throw new InputError("this archive is not an .xlsx workbook: save the poll as .xlsx or CSV");
  }
  for (const [name, part] of Object.entries(parts)) {
    if (name.startsWith("xl/")) inspectSheet(new TextDecoder().decode(part), warnings);
  }
  return zipSync(parts, { level: 0, mtime: "2000-01-01" }).buffer as ArrayBuffer;
}

/** An archive may understate its sizes, so they are counted too, and nothing is kept. */
function measure(bytes: Uint8Array): void {
  let size = 0;
  const unzip = new Unzip((file) => {
    file.ondata = (_, chunk) => size += chunk?.length ?? 0;
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP) {
    unzip.push(bytes.subarray(at, at + STEP));
    checkSize(size, UNPACKED);
  }
}

/** The library fills the rectangle that holds a sheet's cells, and takes errors for blanks. */
function inspectSheet(xml: string, warnings: string[]): void {
  if (!xml.includes("sheetData")) return;
  let rows = 0, columns = 0, lastRow = 0, column = 0, rowsWithCells = 0;
  for (const [tag, name] of xml.matchAll(/<(?:\w+:)?(row|c)\b[^<>]*>/g)) {
    const [, letters, digits] = /\sr\s*=\s*["']([A-Za-z]*)(\d+)/.exec(tag) ?? [];
    if (name === "row") [lastRow, column] = [digits ? Number(digits) : lastRow + 1, 0];
    else column = letters ? columnNumber(letters) : column + 1;
    rows = Math.max(rows, lastRow, Number(digits ?? 0));
    if (name === "row" || tag.endsWith("/>")) continue;
    columns = Math.max(columns, column);
    rowsWithCells = rows;
  }
  // An empty row costs about as much memory as eight cells, and a cell eight bytes.
  checkSize(8 * (rowsWithCells * columns + 8 * rows), "the span of a sheet's cells");
  if (
    /\st="e"|<\/f>(<v ?\/>|<v><\/v>)?<\/c>/.test(
      xml.replace(/t="str"><f[^<]*<\/f><v(\/>|><\/v>)/g, ""),
    )
  ) {
    const warning =
      "Cells that hold an error, or a formula with no saved value, are read as blank.";
    if (!warnings.includes(warning)) warnings.push(warning);
  }
}

function columnNumber(letters: string): number {
  return [...letters.toUpperCase()].reduce((number, l) => 26 * number + l.charCodeAt(0) - 64, 0);
}
