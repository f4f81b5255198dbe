// A count in rounds, as a table.

import type { Decision } from "../../rules/decision.ts";
import type { Roster } from "./election.ts";
import type { Block } from "./layout.ts";
import { brief, grouped } from "./numbers.ts";

export function theRounds(roster: Roster, { rounds = [] }: Decision): Block {
  if (rounds.length === 0) return [];
  const adding = rounds[0].action === "add";
  const remark = (_id: string, row: number): string | undefined => {
    const { ties, tiedWith } = rounds[row], rest = ties - tiedWith.length;
    if (ties === 0) return undefined;
    return `tied with ${roster.list(tiedWith)}${rest ? ` and ${grouped(rest)} more` : ""}`;
  };
  const ids = rounds.map(({ candidate }) => candidate);
  const columns = [
    { title: "Round", cells: rounds.map((_, i) => grouped(i + 1)) },
    { title: adding ? "Gain" : "Loss", cells: rounds.map(({ value }) => brief(value)) },
    ...roster.nameColumns(adding ? "Seated" : "Dropped", ids, remark),
  ];
  const tieRule = `  In a tie, the candidate listed ${
    adding ? "first is seated" : "last is dropped"
  }.`;
  return [{ columns }, ...rounds.some(({ ties }) => ties > 0) ? [tieRule] : []];
}
