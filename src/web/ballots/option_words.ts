// The reading options in plain words, since the page's user knows no flags.

import type { ReadingOption, ReadOptions } from "../../../mod.ts";
import type { Reading } from "../protocol.ts";
import { listed } from "../words.ts";

type Choices = readonly (readonly [value: string | number, label: string])[];

interface OptionWords {
  readonly label: string;
  /** The values that have words of their own. */
  readonly choices?: Choices;
  /** A number is that of a column. */
  readonly namesColumns?: boolean;
}

const upTo = (last: number, label: (n: number) => string, first: number = 1): Choices =>
  Array.from({ length: last - first + 1 }, (_, i) => [first + i, label(first + i)]);

export const OPTION_WORDS: Record<ReadingOption, OptionWords> = {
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
  maxApprovals: { label: "Most choices on a ballot", choices: upTo(20, String) },
  decimalMark: {
    label: "Decimal mark of the costs",
    choices: [[".", "A point: 1,200.50"], [",", "A comma: 1.200,50"]],
  },
};

export const OPTION_NAMES = Object.keys(OPTION_WORDS) as ReadingOption[];

/** Such as "Votes: Which dishes?". */
export function describeOption(
  name: ReadingOption,
  options: ReadOptions,
  reading: Reading | undefined,
): string {
  const { label, choices, namesColumns } = OPTION_WORDS[name];
  const values = [options[name]!].flat().map((value) => {
    if (namesColumns && typeof value === "number") {
      return reading?.columns.find(({ number }) => number === value)?.heading || `column ${value}`;
    }
    return choices?.find(([each]) => each === value)?.[1] ?? `${value}`;
  });
  return `${label}: ${listed(values, 4)}`;
}

/** The control that does a flag's work, where that is not the option of the same name. */
const OTHER_CONTROLS = new Map([
  ["ignoreColumn", OPTION_WORDS.ignoreColumns.label],
  ["weights", "Choose a file"],
  ["exclude", "Limits on groups"],
]);

/** One of the library's messages, with the page's controls in place of flags. */
export function withoutFlags(message: string): string {
  return message.replace(/"(?:[^"\\]|\\.)*"|(?<!\S)--([a-z-]+)/g, (whole, flag: string = "") => {
    const name = flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const option = OPTION_NAMES.find((each) => each === name);
    const label = option ? OPTION_WORDS[option].label : OTHER_CONTROLS.get(name);
    return label ? `“${label}”` : whole;
  });
}
