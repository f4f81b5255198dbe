// Spells the commands that a page gives its reader to copy. No folder appears in them, since a
// folder's name can tell whose machine it was.

import type { SolveResult } from "../api/types.ts";
import type { Election } from "../election/election.ts";
import { flagOf, shellWord } from "../election/message.ts";
import type { RecordedOptions } from "../election/plan.ts";
import { spell } from "../formats/options.ts";

/** A flag with its value, if it takes one. A value that is a path is marked. */
export type Argument = readonly [flag: string, value?: string, isPath?: boolean];

/** `reading` are the options with which the files were read. */
export function spellCommand(
  name: string,
  files: readonly string[],
  flags: readonly Argument[],
  reading: RecordedOptions = {},
): string {
  const operands = files.map(fileNameOf).map((file) => /^-./.test(file) ? `./${file}` : file);
  const rest = flags.flatMap(([flag, value, isPath]) =>
    value === undefined ? [flag] : [flag, isPath ? fileNameOf(value) : value]
  );
  const words = ["thiele", name, ...operands, ...rest].map(shellWord);
  return `${words.join(" ")} ${spell(reading)}`.trimEnd();
}

export function fileNameOf(path: string): string {
  return path.replace(/^.*[\\/]/s, "");
}

/** `files` are the election's file and any file of weights. */
export function verifyCommandOf(
  [ballots = "BALLOTS", weights]: readonly string[],
  certificate: string,
): string {
  return spellCommand("verify", [ballots, certificate], weightsFlag(weights));
}

/** The command for a count that was not made on the command line. */
export function solveCommandOf(
  { source }: Election,
  result: SolveResult,
  [ballots = "BALLOTS", weights]: readonly string[],
): string {
  const flags = optionsOf(result).flatMap(([name, value]): Argument[] => {
    if (value === undefined || value === false) return [];
    return [value === true ? [flagOf(name)] : [flagOf(name), String(value)]];
  });
  return spellCommand("solve", [ballots], [...flags, ...weightsFlag(weights)], source?.options);
}

function weightsFlag(file: string | undefined): Argument[] {
  return file === undefined ? [] : [[flagOf("weights"), file, true]];
}

/** The options that give this result, by their names in the library. */
function optionsOf(result: SolveResult): (readonly [name: string, value: unknown])[] {
  const { rule, sequence, k, funding, included, excluded, groups = [], tieBreaking } = result;
  const settings = ["utility", "completion", "step", "untilExhaustive"] as const;
  const order = tieBreaking?.method === "order" && tieBreaking.order!.slice(0, tieBreaking.named);
  return [
    funding ? ["budget", funding.budget] : ["k", k],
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

/** With every id in quotes, unless all are plain, so that none can run into its neighbour. */
function listOf(ids: readonly string[]): string {
  const isPlain = ids.every((id) => /^[^\s",]([^",]*[^\s",])?$/.test(id));
  return ids.map((id) => isPlain ? id : `"${id.replaceAll('"', '""')}"`).join(",");
}
