// The flags that several commands share.

import { OptionError } from "../election/errors.ts";
import { RULES_IN_BRIEF } from "../rules/catalogue.ts";
import type { SearchOptions } from "../api/types.ts";
import { type Algorithm, ALGORITHMS } from "../solvers/algorithms.ts";
import type { Flag } from "./command.ts";
import { number } from "./flag_values.ts";

export interface RuleFlags {
  readonly k?: number;
  readonly rule?: string;
  readonly sequence?: string[];
  readonly budget?: string;
}

export const RULE_FLAGS: readonly Flag[] = [
  {
    spelling: "-k, --seats <n>",
    option: "k",
    help:
      "the committee size (default: the file's, if it has one); with --budget, the most winners",
    parse: number,
  },
  {
    spelling: "-r, --rule <name>",
    help: `${RULES_IN_BRIEF} (default: pav, or equal-shares under a budget)`,
  },
  {
    spelling: "--sequence <terms>",
    help: "a Thiele sequence of your own, such as 1,1/2,0.25; zeros follow it",
    parse: (text) => text.split(",").map((term) => term.trim()),
  },
  {
    spelling: "--budget <amount|file>",
    help: "the money to spend on the projects' costs (default: the file's, if there is no k)",
  },
];

/** The details of a rule under a budget. */
export const BUDGET_RULE_FLAGS: readonly Flag[] = [
  {
    spelling: "--utility <cost|count>",
    help: "whether a funded project is worth its cost to a supporter, or 1 (default: cost for " +
      "greedy and equal-shares, count for av)",
  },
  {
    spelling: "--completion <name>",
    help: "how equal-shares spends what is left: none, add1, add1u, greedy or phragmen " +
      "(default: add1u, or phragmen for a committee)",
  },
  {
    spelling: "--step <amount>",
    help:
      "how much add1 raises each voter's share by (default: 1, or less if the share is below 10)",
  },
  { spelling: "--until-exhaustive", help: "stop add1 as soon as no further project fits" },
  {
    spelling: "--threshold <points>",
    help: "bar every project with fewer points or approvals than this",
  },
];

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
    help: "stop each count after this long, with the best winners so far, as Ctrl-C does",
    parse: number,
  },
  JOBS_FLAG,
  {
    spelling: "--seed <n>",
    help: "make color-coding use random colourings, drawn from this seed",
    parse: number,
  },
  {
    spelling: "--failure-probability <p>",
    help: "with --seed, the accepted chance of missing the optimum (default: 1e-6)",
    parse: number,
  },
];

/** The flags as the library's options. Most are that already. */
export function searchOptions<Flags extends SearchFlags>(flags: Flags): Flags & SearchOptions {
  const { seed, failureProbability } = flags;
  if (seed === undefined && failureProbability !== undefined) {
    throw new OptionError("--failure-probability is for random colourings, which need --seed");
  }
  const random = seed === undefined ? undefined : { seed, failureProbability };
  // Groups cannot be resolved without the election, and the library refuses them in this form.
  return { ...flags, random, groupMax: undefined, groupMin: undefined, groupBudget: undefined };
}

export const FILES = {
  "<file...>": "elections in any format, folders of them, or patterns; - is standard input",
};

export const OUTPUT_FLAGS: readonly Flag[] = [
  { spelling: "--json", help: "one JSON object a line for each file, in the order given" },
  { spelling: "--report <file.html>", help: "also write a self-contained page about the result" },
  { spelling: "--title <text>", help: "the page's heading (default: the file's title or name)" },
];
