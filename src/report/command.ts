// Spells the commands that a page gives its reader to copy. No folder appears in them, since a
// folder's name can tell whose machine it was.

import type { SolveResult } from "../api/types.ts";
import { flagOf, shellWord } from "../election/message.ts";
import type { RecordedOptions } from "../election/plan.ts";
import { type Numeric, Rational } from "../election/rational.ts";
import { spell } from "../formats/options.ts";
import { MAX_COMMITTEES } from "../ties/report.ts";

/** A flag with its value, if it takes one. A value that is a path is marked. */
export type Argument = readonly [flag: string, value?: string, isPath?: boolean];

/** A file that a count read. */
export interface ReportInput {
  /** Its name. Any folders before that are left out. */
  readonly file: string;
  /** The SHA-256 of its bytes, in hexadecimal. */
  readonly sha256: string;
  /**
   * The reading option that named it, or `merge` for a further file of ballots. Without this, the
   * first file holds the ballots and the next the weights.
   */
  readonly option?: "weights" | "costs" | "candidatesFile" | "merge";
}

/** Stands in a command for costs that were typed in, and so are in no file. */
export const COSTS_PLACEHOLDER = "COSTS.csv";

/** `reading` are the options with which the inputs were read. `certificate` is for `verify`. */
export function spellCommand(
  name: string,
  inputs: readonly ReportInput[],
  flags: readonly Argument[],
  reading: RecordedOptions = {},
  certificate?: string,
): string {
  const [first, ...others] = inputs;
  const given = (name: ReportInput["option"]): string[] =>
    others.filter(({ option = "weights" }) => option === name).map(({ file }) => file);
  const operands = [
    first?.file ?? "BALLOTS",
    ...given("merge"),
    ...certificate ? [certificate] : [],
  ]
    .map(fileNameOf).map((file) => /^-./.test(file) ? `./${file}` : file);
  // A list of candidates is among the reading options, and needs no file.
  const costs = reading.costs ? [given("costs")[0] ?? COSTS_PLACEHOLDER] : [];
  const all: Argument[] = [
    ...given("merge").length > 0 ? [[flagOf("merge")] as const] : [],
    ...flags,
    ...given("weights").map((file): Argument => [flagOf("weights"), file, true]),
    ...costs.map((file): Argument => [flagOf("costs"), file, true]),
  ];
  const rest = all.flatMap(([flag, value, isPath]) =>
    value === undefined ? [flag] : [flag, isPath ? fileNameOf(value) : value]
  );
  const words = ["thiele", name, ...operands, ...rest].map(shellWord);
  return `${words.join(" ")} ${spell(reading)}`.trimEnd();
}

export function fileNameOf(path: string): string {
  return path.replace(/^.*[\/]/s, "");
}

/** The flags of a count that was not made on the command line. A result does not hold `atLeast`. */
export function flagsOf(result: SolveResult, atLeast?: Numeric): Argument[] {
  return [...optionsOf(result), ...questionsOf(result, atLeast)].flatMap(
    ([name, value]): Argument[] => {
      if (value === undefined || value === false) return [];
      return [value === true ? [flagOf(name)] : [flagOf(name), String(value)]];
    },
  );
}

/** An option by its name in the library. It is left out if its value is undefined or false. */
type Option = readonly [name: string, value: unknown];

/** The options that decide who wins. */
function optionsOf(result: SolveResult): Option[] {
  const { rule, sequence, k, funding, included, excluded, groups = [], tieBreaking } = result;
  const settings = ["utility", "completion", "step", "untilExhaustive"] as const;
  const order = tieBreaking?.method === "order" && tieBreaking.order!.slice(0, tieBreaking.named);
  return [
    ["budget", funding?.budget],
    ["k", funding ? result.maxWinners : k + (result.emptySeats ?? 0)],
    ["threshold", result.threshold],
    sequence ? ["sequence", sequence.join(",") || "0"] : ["rule", rule],
    // The official rule takes its settings from the file.
    ...result.officialRule ? [] : settings.map((name) => [name, result[name]] as const),
    ["include", included && listOf(included)],
    ["exclude", excluded && listOf(excluded)],
    ...groups.flatMap(({ members, min, max, budget }) =>
      Object.entries({ groupMin: min, groupMax: max, groupBudget: budget }).map(([name, limit]) =>
        [name, limit !== undefined && `${limit}:${listOf(members)}`] as const
      )
    ),
    ["tieOrder", order && listOf(order)],
    ["tieLot", tieBreaking?.seed],
    ["tieBreak", tieBreaking?.method === "file-order" && "first"],
  ];
}

/** The options that ask for more than the winners. */
function questionsOf(result: SolveResult, atLeast: Numeric | undefined): Option[] {
  const { committees, complete, status } = result, length = committees?.length ?? 0;
  const hasOtherCap = length > MAX_COMMITTEES ||
    (complete === false && status !== "stopped" && length > 0 && length < MAX_COMMITTEES);
  return [
    ["atLeast", atLeast !== undefined && Rational.from(atLeast)],
    hasOtherCap ? ["maxCommittees", complete ? "all" : length] : ["all", committees !== undefined],
    ["winners", result.necessary !== undefined],
    ["whyNot", (result.swaps ?? result.whyNot) !== undefined],
  ];
}

export function groupBudgetFlag(budget: Rational, members: readonly string[]): string {
  return `${flagOf("groupBudget")} ${shellWord(`${budget}:${listOf(members)}`)}`;
}

/** With every id in quotes, unless all are plain, so that none can run into its neighbour. */
function listOf(ids: readonly string[]): string {
  const isPlain = ids.every((id) => /^[^\s",]([^",]*[^\s",])?$/.test(id));
  return ids.map((id) => isPlain ? id : `"${id.replaceAll('"', '""')}"`).join(",");
}
