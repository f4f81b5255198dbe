// The reading options in plain words, since the page's user knows no flags.

import type { ReadingOption, ReadOptions } from "../../mod.ts";
import { listed, shortened } from "../election/words.ts";
import { isolated } from "./names.ts";
import type { Reading } from "./protocol.ts";

type Choices = readonly (readonly [value: string | number, label: string])[];

interface OptionLabel {
  readonly label: string;
  /** The values that have words of their own. */
  readonly choices?: Choices;
  /** A number is that of a column. */
  readonly namesColumns?: boolean;
}

const upTo = (last: number, label: (n: number) => string, first: number = 1): Choices =>
  Array.from({ length: last - first + 1 }, (_, i) => [first + i, label(first + i)]);

export const READING_LABELS: Record<ReadingOption, OptionLabel> = {
  format: {
    label: "Layout",
    choices: [
      ["matrix", "A row per voter, a column per candidate"],
      ["transposed", "A row per candidate, a column per voter"],
      ["choices", "A row per voter, their choices in one cell"],
      ["choices-joined", "Choices in one cell, some with commas in their names"],
      ["long", "A row per approval"],
      ["scores", "A column of scores per candidate"],
      ["ranks", "A column of ranks per candidate"],
      ["rankings", "A ranking on each line"],
      ["lines", "A line per voter, without headings"],
    ],
  },
  encoding: {
    label: "Encoding",
    choices: [
      ["utf-8", "Unicode (UTF-8)"],
      ["utf-16le", "Unicode (UTF-16)"],
      ["windows-1252", "Western European (Windows-1252)"],
      ["macintosh", "Western European (Mac)"],
      ["windows-1250", "Central European (Windows-1250)"],
      ["iso-8859-2", "Central European (ISO 8859-2)"],
      ["windows-1257", "Baltic (Windows-1257)"],
      ["windows-1251", "Cyrillic (Windows-1251)"],
      ["koi8-r", "Cyrillic (KOI8-R)"],
      ["windows-1253", "Greek (Windows-1253)"],
      ["windows-1254", "Turkish (Windows-1254)"],
      ["windows-1255", "Hebrew (Windows-1255)"],
      ["windows-1256", "Arabic (Windows-1256)"],
      ["windows-874", "Thai (Windows-874)"],
      ["windows-1258", "Vietnamese (Windows-1258)"],
      ["gbk", "Simplified Chinese (GBK)"],
      ["big5", "Traditional Chinese (Big5)"],
      ["shift_jis", "Japanese (Shift JIS)"],
      ["euc-jp", "Japanese (EUC-JP)"],
      ["euc-kr", "Korean (EUC-KR)"],
    ],
  },
  headerRows: { label: "Rows of headings", choices: upTo(6, String, 0) },
  separator: {
    label: "Separator of choices",
    choices: [[",", "Commas"], [";", "Semicolons"], [" ", "Spaces"], ["\n", "New lines"], [
      "|",
      "Bars",
    ]],
  },
  top: {
    label: "Ranks that are approved",
    choices: [
      ["all", "Whatever a voter lists"],
      ...upTo(10, (n) => n === 1 ? "The first rank" : `The first ${n} ranks`),
    ],
  },
  repeats: {
    label: "Of repeated answers, keep",
    choices: [["last", "The last"], ["first", "The first"], ["all", "All"]],
  },
  sheet: { label: "Sheet" },
  column: { label: "Votes", namesColumns: true },
  ignoreColumns: { label: "Left out", namesColumns: true },
  voterColumn: { label: "Who voted", namesColumns: true },
  weightColumn: { label: "Weight of the vote", namesColumns: true },
  approve: { label: "Marks that mean approval" },
  disapprove: { label: "Marks that mean no" },
  blankRows: {
    label: "A blank line is",
    choices: [["count", "A voter who approves nobody"], ["skip", "No voter"]],
  },
  candidates: { label: "Options on the ballot" },
  maxApprovals: { label: "Most choices on a ballot" },
  decimalMark: {
    label: "Decimal mark of the costs",
    choices: [[".", "A point: 1,200.50"], [",", "A comma: 1.200,50"]],
  },
};

export const READING_OPTIONS = Object.keys(READING_LABELS) as ReadingOption[];

const HEADING_LENGTH = 60;

/** Such as "Votes: Which dishes?". */
export function describeOption(
  name: ReadingOption,
  options: ReadOptions,
  columns: Reading["columns"] = [],
): string {
  const { label, choices, namesColumns } = READING_LABELS[name];
  const values = [options[name]!].flat().map((value) => {
    if (namesColumns) return isolated(columnName(value, columns), 2 * HEADING_LENGTH);
    return choices?.find(([each]) => each === value)?.[1] ?? isolated(`${value}`);
  });
  return `${label}: ${listed(values, 4, "and")}`;
}

/** A short form of a column's heading, which shows where it differs from the others. */
function columnName(given: string | number, columns: Reading["columns"]): string {
  const column = columns.find(({ heading }) => heading === given) ??
    columns.find(({ number }) => `${number}` === `${given}`);
  if (!column?.heading) return /^\d+$/.test(`${given}`) ? `column ${given}` : `${given}`;
  const { heading, number } = column, short = shortened(heading, HEADING_LENGTH);
  const alike = columns.filter((other) =>
    other !== column && shortened(other.heading, HEADING_LENGTH) === short
  );
  if (alike.length === 0) return short;
  if (alike.some((other) => other.heading === heading)) return `${short} (column ${number})`;
  let shared = 0;
  while (alike.some((other) => other.heading.startsWith(heading.slice(0, shared + 1)))) {
    if (++shared === heading.length) break;
  }
  // The rest starts a few words before the difference, so that it can be understood.
  const lead = /(\S+\s+){0,2}\S*$/.exec(heading.slice(shared - HEADING_LENGTH / 3, shared))![0];
  return `${shortened(heading, 24)} ${shortened(lead + heading.slice(shared), HEADING_LENGTH)}`;
}
