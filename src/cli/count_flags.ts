// The flags that set the terms of a count, for `solve` and `compare`.

import type { SolveOptions } from "../api/types.ts";
import type { Election } from "../election/election.ts";
import { splitCandidates } from "./candidate_list.ts";
import type { Flag } from "./command.ts";
import { numberOr } from "./flag_values.ts";
import { GROUP_FLAGS, type GroupFlags, groupsOf } from "./group_flags.ts";

type NamingOptions = Pick<SolveOptions, "include" | "exclude" | "tieOrder" | "groups">;

export type NamingFlags = Omit<NamingOptions, "groups"> & GroupFlags;

export const CONDITION_FLAGS: readonly Flag[] = [
  {
    spelling: "--include <a,b>",
    help: "candidates seated in advance, by id or name",
    repeats: true,
  },
  {
    spelling: "--exclude <a,b>",
    help: "candidates barred in advance, by id or name",
    repeats: true,
  },
  ...GROUP_FLAGS,
];

export const TIE_FLAGS: readonly Flag[] = [
  { spelling: "--all", help: "list the tied committees, in lexicographic order" },
  {
    spelling: "--max-committees <n|all>",
    help: "list at most this many; implies --all (default: 100)",
    parse: numberOr(Infinity),
  },
  {
    spelling: "--winners",
    help: "say who is in every winning committee, and who is in at least one",
  },
  {
    spelling: "--tie-order <a,b,c>",
    help: "break ties in favour of these candidates, in this order",
    repeats: true,
  },
  {
    spelling: "--tie-lot <text>",
    help: "break ties by a lot, drawn from this text, that anyone can redo with sha256sum",
  },
  {
    spelling: "--tie-break <first>",
    help: "break ties by the order of the file's candidates",
  },
];

/** The options that name candidates, which cannot be split until the election is known. */
export function namingOptions(election: Election, flags: NamingFlags): NamingOptions {
  const split = (texts?: readonly string[]): string[] | undefined =>
    texts && splitCandidates(election, texts);
  return {
    include: split(flags.include),
    exclude: split(flags.exclude),
    tieOrder: split(flags.tieOrder),
    groups: groupsOf(election, flags),
  };
}
