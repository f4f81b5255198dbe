// `--group-max 2:a,b,c`, `--group-min` and `--group-budget`.

import type { Group } from "../api/groups.ts";
import type { Election } from "../election/election.ts";
import { OptionError, quote } from "../election/errors.ts";
import { splitCandidates } from "./candidate_list.ts";
import type { Flag } from "./command.ts";

/** The names cannot be split until the election is known, since they may hold commas. */
interface GroupFlag {
  readonly seats: number;
  readonly names: string;
}

export interface GroupFlags {
  readonly groupMax?: GroupFlag[];
  readonly groupMin?: GroupFlag[];
  readonly groupBudget?: { readonly amount: string; readonly names: string }[];
}

function parse(text: string, flag: string): GroupFlag {
  const [, seats, names] = /^\s*(\d+)\s*:(.*[^\s,].*)$/s.exec(text) ?? [];
  if (names) return { seats: Number(seats), names };
  throw new OptionError(
    `${flag} needs a number of seats, a colon and the candidates, as in 2:a,b,c, ` +
      `but found ${quote(text)}`,
  );
}

function parseBudget(text: string, flag: string): { amount: string; names: string } {
  const [, amount, names] = /^([^:]*\d[^:]*):(.*[^\s,].*)$/s.exec(text) ?? [];
  if (names) return { amount, names };
  throw new OptionError(
    `${flag} needs an amount, a colon and the projects, as in 5000:a,b,c, but found ${quote(text)}`,
  );
}

export const GROUP_FLAGS: readonly Flag[] = [
  {
    spelling: "--group-max <n:a,b,c>",
    help: "at most n seats for these candidates; may be repeated",
    parse,
    repeats: true,
  },
  {
    spelling: "--group-min <n:a,b,c>",
    help: "at least n seats for these candidates; may be repeated",
    parse,
    repeats: true,
  },
  {
    spelling: "--group-budget <amount:a,b,c>",
    help: "under a budget, at most this much goes to these projects; may be repeated",
    parse: parseBudget,
    repeats: true,
  },
];

export function groupsOf(
  election: Election,
  { groupMax = [], groupMin = [], groupBudget = [] }: GroupFlags,
): Group[] {
  const membersOf = (names: string): string[] => splitCandidates(election, [names]);
  return [
    ...groupMax.map(({ seats, names }) => ({ members: membersOf(names), max: seats })),
    ...groupMin.map(({ seats, names }) => ({ members: membersOf(names), min: seats })),
    ...groupBudget.map(({ amount, names }) => ({ members: membersOf(names), budget: amount })),
  ];
}
