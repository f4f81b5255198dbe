// The flags that say how a file is read, which every command that reads one takes.

import type { ReadOptions } from "../formats/read.ts";
import type { Flag } from "./command.ts";
import { numberOr } from "./flag_values.ts";

export interface ReadFlags extends Pick<ReadOptions, "format" | "top" | "column" | "sheet"> {
  readonly weights?: string;
  readonly ignoreColumn?: string[];
}

export const READ_FLAGS: readonly Flag[] = [
  {
    spelling: "--top <n|all>",
    help: "approve the first n ranks or categories, or whatever is listed",
    parse: numberOr("all"),
  },
  { spelling: "--weights <file>", help: "a PrefLib .dat file of voter weights" },
  {
    spelling: "--column <heading>",
    help: "the poll's question to count, by heading or number; may be repeated",
    repeats: true,
  },
  {
    spelling: "--ignore-column <heading>",
    help: "a column to leave out, by heading or number; may be repeated",
    repeats: true,
  },
  { spelling: "--sheet <name>", help: "the workbook's sheet, by name or number" },
  {
    spelling: "--format <name>",
    help: "pabulib, preflib, abcvoting, json or poll, or a poll's layout: matrix, transposed, " +
      "choices, long or lines (default: told from the content)",
  },
];

export function readOptions(flags: ReadFlags): ReadOptions {
  const { format, top, weights, column, ignoreColumn, sheet } = flags;
  return { format, top, weights, column, ignoreColumns: ignoreColumn, sheet };
}
