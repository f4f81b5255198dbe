// BLT saved as a table, as the Scottish council elections are: `4,2`, a row for each ballot with no
// closing 0, and `"Candidate 1","Name","Party"` for each name.

import { OPENING_LENGTH } from "../format.ts";

/** A title may take this many rows above the header. */
const MOST_TITLE_ROWS = 10;

const LABEL = /^candidate\s\d+$/i;

export interface TableHeader {
  readonly separator: string;
  /** The number of candidates. */
  readonly size: number;
  /** Its line, counted from 1. */
  readonly line: number;
  /** How many blank columns stand before it. */
  readonly indent: number;
}

/** The first row of numbers, if that has just two, the candidates and the seats, and more follow. */
export function headerOf(opening: string): TableHeader | undefined {
  const rows = opening.slice(0, 4096).split("\n", MOST_TITLE_ROWS + 3),
    at = rows.findIndex(isNumeric);
  const [, blanks, size, separator] =
    /^([,;\t" ]*?)"?([1-9]\d*)"? *([,;\t]) *"?\d+[,;\t" ]*$/.exec(rows[at] ?? "") ?? [];
  if (!separator || !isNumeric(rows.slice(at + 1).find((row) => /[^\s,;"]/.test(row)) ?? "")) {
    return undefined;
  }
  return {
    separator,
    size: Number(size),
    line: at + 1,
    indent: blanks.split(separator).length - 1,
  };
}

/** Rows of numbers, and then a row for each name. Labelled names will do, whatever is spoilt above. */
export function isTable(opening: string, ending: string): boolean {
  const header = headerOf(opening);
  if (!header) return false;
  const label = new RegExp(String.raw`^[,;\t" ]*candidate\s(1|${header.size})[" ]*[,;\t]`, "im");
  const above = opening.split("\n", header.line).join("\n");
  if (label.test(ending) && !label.test(above)) return true;
  const rowsOf = (text: string): string[] => text.split("\n").filter((row) => /[^\s,;"]/.test(row));
  const rows = rowsOf(withWholeRows(ending)),
    names = rows.length - 1 - rows.findLastIndex(isNumeric);
  const body = ending.length < OPENING_LENGTH
    ? rows.slice(0, -names)
    : rowsOf(opening).slice(0, 20);
  return (names === header.size || names === header.size + 1) && body.length > 1 &&
    body.every(isNumeric);
}

/** Stands for a line break within a quoted cell. */
export const BREAK_IN_CELL = "\v";

/** The text with each row of the table on one line. */
export function withWholeRows(text: string): string {
  return text.replace(
    /(?<=(?:^|[,;\t]) ?)"[^"]*(?:""[^"]*)*"(?= ?(?:[,;\t]|$))/gm,
    (cell) => cell.replaceAll("\n", BREAK_IN_CELL),
  );
}

/** A row as the line of a plain file. A blank among the numbers is a rank that was skipped. */
export function plainLine(row: string, { separator, indent }: TableHeader): string {
  const pattern = new RegExp(
    ` *"((?:[^"]|"")*)" *(?:${separator}|$)|([^${separator}]*)${separator}?`,
    "g",
  );
  const cells = [...row.matchAll(pattern)].slice(indent).map(([, quoted, plain]) =>
    (quoted?.replaceAll('""', '"') ?? plain).replace(/\s*\v\s*/g, " ").trim().replace(
      /^"(.*)"$/,
      "$1",
    )
  );
  while (cells.at(-1) === "") cells.pop();
  const isBallot = cells.length === 1
    ? isNumeric(cells[0])
    : cells.slice(0, 2).some(isNumeric) && !LABEL.test(cells[0]);
  if (cells.length === 0 || isBallot) {
    return cells.map((cell) => cell.replace(/\.0$/, "") || "-").join(" ");
  }
  const [name, ...party] = cells.slice(cells.length > 1 && LABEL.test(cells[0]) ? 1 : 0).filter(
    Boolean,
  );
  const whole = party.length > 0 ? `${name} (${party.join(", ")})` : name;
  return `"${whole.replaceAll('"', '""')}"`;
}

function isNumeric(text: string): boolean {
  return /\d/.test(text) && /^[\d\s=./,;"-]+$/.test(text);
}
