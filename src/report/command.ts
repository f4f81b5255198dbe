// The command that repeats a count which was not made on the command line.

import type { SolveResult } from "../api/types.ts";
import type { Election } from "../election/election.ts";
import { shellWord } from "../election/message.ts";
import type { RecordedOptions } from "../election/plan.ts";
import { spell } from "../formats/options.ts";

/** `files` are the names of the election's file and of any file of weights. */
export function solveCommandOf(
  { source }: Election,
  { rule, sequence, k, included, excluded, groups = [], tieBreaking }: SolveResult,
  [ballots = "BALLOTS", weights]: readonly string[],
): string {
  const flags: [flag: string, value: string | undefined][] = [
    ["-k", `${k}`],
    sequence ? ["--sequence", sequence.join(",") || "0"] : ["--rule", rule],
    ["--include", included && listOf(included)],
    ["--exclude", excluded && listOf(excluded)],
    ...groups.flatMap(({ members, min, max }): typeof flags => [
      ["--group-min", min === undefined ? undefined : `${min}:${listOf(members)}`],
      ["--group-max", max === undefined ? undefined : `${max}:${listOf(members)}`],
    ]),
    [
      "--tie-order",
      tieBreaking?.method === "order"
        ? listOf(tieBreaking.order!.slice(0, tieBreaking.named))
        : undefined,
    ],
    ["--tie-lot", tieBreaking?.seed],
    ["--tie-break", tieBreaking?.method === "file-order" ? "first" : undefined],
    ["--weights", weights],
  ];
  const words = flags.filter(([, value]) => value).flat() as string[];
  return spellCommand("solve", ballots, words, source?.options);
}

/** A command to copy into a shell. `reading` are the options with which the file was read. */
export function spellCommand(
  name: string,
  file: string,
  words: readonly string[],
  reading: RecordedOptions = {},
): string {
  const operand = /^-./.test(file) ? `./${file}` : file;
  return `${["thiele", name, operand, ...words].map(shellWord).join(" ")} ${spell(reading)}`
    .trimEnd();
}

/** With every id in quotes, unless all are plain, so that none can run into its neighbour. */
function listOf(ids: readonly string[]): string {
  const isPlain = ids.every((id) => /^[^\s",]([^",]*[^\s",])?$/.test(id));
  return ids.map((id) => isPlain ? id : `"${id.replaceAll('"', '""')}"`).join(",");
}
