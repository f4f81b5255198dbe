// The flags that several commands share. A flag's text is only turned into a value here: the
// library judges the value, so that both refuse it in the same words.

import { OptionError, quote } from "../election/errors.ts";
import { RULE_NAMES } from "../election/rules.ts";
import type { ReadOptions } from "../formats/read.ts";
import type { SearchOptions } from "../outcome/types.ts";
import { type Algorithm, ALGORITHMS } from "../solvers/table.ts";
import type { Flag } from "./command.ts";

export function number(text: string, flag: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim())) return Number(text);
  throw new OptionError(`${flag} needs a number, but found ${quote(text)}`);
}

/** Reads a number, or the word `all` as `all`. */
export function numberOr(all: unknown): Flag["parse"] {
  return (text, flag) => text.trim().toLowerCase() === "all" ? all : number(text, flag);
}

export interface RuleFlags {
  readonly seats?: number;
  readonly rule?: string;
  readonly sequence?: string[];
}

export const RULE_FLAGS: readonly Flag[] = [
  {
    spelling: "-k, --seats <n>",
    help: "the committee size (default: the file's, if it has one)",
    parse: number,
  },
  {
    spelling: "-r, --rule <name>",
    help: `${RULE_NAMES.join(", ")}, where B and L are numbers (default: pav)`,
  },
  {
    spelling: "--sequence <terms>",
    help: "a Thiele sequence of your own, such as 1,1/2,0.25; zeros follow it",
    parse: (text) => text.split(",").map((term) => term.trim()),
  },
];

export function ruleOptions({ seats, rule, sequence }: RuleFlags): SearchOptions {
  return { k: seats, rule, sequence };
}

export interface SearchFlags extends RuleFlags {
  readonly algorithm?: Algorithm;
  readonly timeLimit?: number;
  readonly seed?: number;
  readonly failureProbability?: number;
}

export const JOBS_FLAG: Flag = {
  spelling: "-j, --jobs <n>",
  help: "threads for a batch of files, or for one hard election (default: 1)",
  parse: number,
};

export const SEARCH_FLAGS: readonly Flag[] = [
  { spelling: "-a, --algorithm <name>", help: `${ALGORITHMS.join(", ")} (default: auto)` },
  {
    spelling: "--time-limit <seconds>",
    help: "stop with the best committee so far and a bound, as Ctrl-C does; it is for each file",
    parse: number,
  },
  JOBS_FLAG,
  {
    spelling: "--seed <n>",
    help: "give color-coding random colourings, from this seed",
    parse: number,
  },
  {
    spelling: "--failure-probability <p>",
    help: "with --seed, the accepted chance of missing the optimum (default: 1e-6)",
    parse: number,
  },
];

export function searchOptions(flags: SearchFlags): SearchOptions {
  const { algorithm, timeLimit, seed, failureProbability } = flags;
  if (seed === undefined && failureProbability !== undefined) {
    throw new OptionError("--failure-probability is for random colourings, which need --seed");
  }
  const random = seed === undefined ? undefined : { seed, failureProbability };
  return { ...ruleOptions(flags), algorithm, timeLimit, random };
}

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

export interface BatchFlags extends ReadFlags {
  readonly json?: boolean;
  readonly report?: string;
  readonly jobs?: number;
}

export const FILES = { "<file...>": "elections in any format; - is standard input" };

export const OUTPUT_FLAGS: readonly Flag[] = [
  { spelling: "--json", help: "one JSON object a line for each file, in the order given" },
  { spelling: "--report <file.html>", help: "also write a self-contained page about the result" },
];
