// The flags that say how a file is read, which every command that reads one takes.

import { FORMATS, POLL_LAYOUTS } from "../formats/formats.ts";
import type { ReadOptions } from "../formats/options.ts";
import type { Flag } from "./command.ts";
import { number, numberOr } from "./flag_values.ts";

export interface ReadFlags
  extends Omit<ReadOptions, "weights" | "ignoreColumns" | "plan" | "file"> {
  readonly weights?: string;
  readonly ignoreColumn?: string[];
}

export const READ_FLAGS: readonly Flag[] = [
  {
    spelling: "--top <n|all>",
    help: "approve the first n ranks or categories, or whatever is listed",
    parse: numberOr("all"),
  },
  {
    spelling: "--approve <a,b>",
    help: "the marks or categories that mean approval; every other then means no",
    repeats: true,
  },
  {
    spelling: "--repeats <all|first|last>",
    help: "which ballots count when a voter answered more than once (default: all, with a warning)",
  },
  { spelling: "--weights <file>", help: "a PrefLib .dat file of voter weights" },
  {
    spelling: "--column <heading>",
    help: "the poll's question or contest to count, by heading, opening words or number; " +
      "may be repeated",
    repeats: true,
  },
  {
    spelling: "--ignore-column <heading>",
    help: "a column to leave out, by heading or number; may be repeated",
    repeats: true,
  },
  { spelling: "--weight-column <heading>", help: "the column that holds the voters' weights" },
  { spelling: "--voter-column <heading>", help: "the column that tells voters apart" },
  {
    spelling: "--separator <text>",
    help: "what stands between the options in one cell; \\t is a tab and \\n a line break",
    parse: (text) => text === "\\t" ? "\t" : text === "\\n" ? "\n" : text,
  },
  { spelling: "--header-rows <n>", help: "how many rows the poll's header has", parse: number },
  { spelling: "--sheet <name>", help: "the workbook's sheet, by name or number" },
  {
    spelling: "--encoding <name>",
    help: "the text's encoding, such as windows-1250 or shift_jis (default: told from the content)",
  },
  {
    spelling: "--format <name>",
    help: `${FORMATS.map(({ names }) => names[0]).join(", ")}, or a poll's layout: ` +
      `${POLL_LAYOUTS.join(", ")} (default: told from the content)`,
  },
];

export function readOptions(flags: ReadFlags): ReadOptions {
  const { format, encoding, top, approve, repeats, weights, sheet, headerRows, separator } = flags;
  const { column, ignoreColumn: ignoreColumns, weightColumn, voterColumn } = flags;
  const columns = { column, ignoreColumns, weightColumn, voterColumn };
  return {
    format,
    encoding,
    top,
    approve,
    repeats,
    weights,
    sheet,
    headerRows,
    separator,
    ...columns,
  };
}
