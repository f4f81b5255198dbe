// The flags that say how a file is read, which every command that reads one takes.

import { FORMATS, POLL_LAYOUTS } from "../formats/formats.ts";
import type { ReadOptions, SideFile, SideFileNames } from "../formats/options.ts";
import { splitNames } from "./candidate_list.ts";
import type { Flag } from "./command.ts";
import { number, numberOr } from "./flag_values.ts";

export interface ReadFlags
  extends
    Omit<ReadOptions, SideFile | "ignoreColumns" | "candidates" | "plan" | "file">,
    SideFileNames {
  readonly ignoreColumn?: string[];
  readonly candidates?: string[][];
  readonly merge?: boolean;
  /** The paths of the files that are merged. */
  readonly parts?: readonly string[];
}

/** The flags of the count that bear on how its file is read. */
interface CountFlags {
  readonly budget?: string;
  readonly rule?: string;
  readonly rules?: string[][];
}

export const READ_FLAGS: readonly Flag[] = [
  {
    spelling: "--candidates <a,b,c>",
    help: "the options on the ballot, in their order; any other answer is then an error",
    parse: splitNames,
    repeats: true,
  },
  { spelling: "--candidates-file <file>", help: "the same list, a name on each line" },
  {
    spelling: "--max-approvals <n>",
    help: "a ballot that approves more is an overvote, and counts as blank",
    parse: number,
  },
  {
    spelling: "--costs <file>",
    help: "a sheet or CSV with a row for each project: its name or id, and its cost",
  },
  {
    spelling: "--decimal-mark <sign>",
    help: "the point or comma before the cents, if costs such as 12.500 could mean either",
  },
  {
    spelling: "--merge",
    help: "count the files as one election, such as one file for each ballot box",
  },
  {
    spelling: "--top <n|all>",
    help: "on ranked ballots, approve the first n ranks or categories, or all that are listed",
    parse: numberOr("all"),
  },
  {
    spelling: "--approve <a,b>",
    help: "the marks or categories that mean approval; every other then means no",
    repeats: true,
  },
  {
    spelling: "--disapprove <mark>",
    help: "a mark that means no, while the others keep their meaning; may be repeated",
    repeats: true,
  },
  {
    spelling: "--blank-rows <count|skip>",
    help: "whether a blank line among the ballots of a single column is a voter",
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
    help:
      "the text's encoding, such as windows-1250 or shift_jis (default: detected from the content)",
  },
  {
    spelling: "--format <name>",
    help: `${FORMATS.map(({ names }) => names[0]).join(", ")}, or a poll's layout: ` +
      `${POLL_LAYOUTS.join(", ")} (default: detected from the content)`,
  },
];

const COUNTS_POINTS = /^\s*(greedy|greedy-no-skip|official)\s*$/i;

/** What the count needs of the reader. */
export function optionsForCount(
  { budget, rule, rules, top }: CountFlags & Pick<ReadOptions, "top">,
): Pick<ReadOptions, "forBudget" | "byPoints"> {
  const byPoints = (rules?.flat() ?? [rule]).map((name) => COUNTS_POINTS.test(`${name}`));
  return {
    forBudget: budget !== undefined || undefined,
    // Without --top, a rule that counts approvals must still ask which ranks approve.
    byPoints: (top === undefined ? !byPoints.includes(false) : byPoints.includes(true)) ||
      undefined,
  };
}

export function readOptions(flags: ReadFlags & CountFlags): ReadOptions {
  const { format, encoding, top, approve, disapprove, repeats, sheet, headerRows, separator } =
    flags;
  const { column, ignoreColumn: ignoreColumns, weightColumn, voterColumn, blankRows } = flags;
  const { weights, costs, candidatesFile, maxApprovals, decimalMark } = flags;
  return {
    ...{ format, encoding, top, approve, disapprove, repeats, sheet, headerRows, separator },
    ...{ column, ignoreColumns, weightColumn, voterColumn, blankRows },
    ...{ weights, costs, candidatesFile, maxApprovals, decimalMark },
    candidates: flags.candidates?.flat(),
    ...optionsForCount(flags),
  };
}
