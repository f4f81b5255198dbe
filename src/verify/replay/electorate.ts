// The voters of a count in rounds, by the candidates whom they support.

import type { BallotTable } from "../../election/election.ts";
import type { ElectionClaim } from "../claim.ts";
import { wholeWeights } from "../profile.ts";

export interface Electorate {
  readonly claim: ElectionClaim;
  /** For each candidate, the positions of the blocs that approve them. */
  readonly supporters: readonly (readonly number[])[];
  /** The weight of all voters, with those who approve nobody, in so many `parts` of 1. */
  readonly total: bigint;
  readonly parts: bigint;
  /** How many coins make 1. */
  readonly coins: bigint;
}

export function electorateOf(table: BallotTable, claim: ElectionClaim): Electorate {
  const supporters = claim.ids.map((): number[] => []), { weightOf, parts } = wholeWeights(table);
  claim.blocs.forEach(({ approves }, b) => {
    for (let i = 0; i < approves.length; i++) supporters[approves[i]].push(b);
  });
  const total = table.counts.reduce((sum, _, row) => sum + weightOf(row), 0n);
  return { claim, supporters, total, parts, coins: claim.budget?.parts ?? 1n };
}
