// The flags that several commands share.

import { OptionError } from "../election/errors.ts";
import { RULE_NAMES } from "../rules/catalogue.ts";
import type { SearchOptions } from "../api/types.ts";
import { type Algorithm, ALGORITHMS } from "../solvers/algorithms.ts";
import type { Flag } from "./command.ts";
import { number } from "./flag_values.ts";
import type { ReadFlags } from "./reading_flags.ts";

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
