// What JR and EJR+ share: some voters who deserve ℓ seats all approve one loser, and each of them
// approves fewer than ℓ winners. For a given loser and ℓ, the largest such group is all of the
// loser's supporters with fewer than ℓ winners, so one pass over the ballots, in rising order of
// their winners, tries every ℓ.

import type { Audit } from "./audit.ts";
import { expectConfirmed } from "./axiom.ts";
import { confirmGroup, type DeservingGroup, fewerWinnersThan, whatItTakes } from "./group.ts";
import { named, type Sentence, sentence } from "./sentence.ts";

/** A short-changed group: all approve one loser, and each has fewer winners than `seats`. */
export interface Witness extends DeservingGroup {
  /** The id of the loser whom they all approve. */
  readonly candidate: string;
}

/** The loser of the heaviest short-changed group, at the least ℓ up to `mostSeats` that has one. */
export function findShortChanged(
  audit: Audit,
  mostSeats: number,
): { loser: number; seats: number } | undefined {
  const { candidates, table: { starts, approvals } } = audit.election;
  const { seated, rowWeights, rowUtilities } = audit;
  const rowsByWinners: (number[] | undefined)[] = [];
  for (let b = 0; b < rowUtilities.length; b++) {
    if (rowUtilities[b] < mostSeats) (rowsByWinners[rowUtilities[b]] ??= []).push(b);
  }
  const totals = new Array(candidates.length).fill(rowWeights instanceof Float64Array ? 0 : 0n);

  // A group only grows at an ℓ that admits new rows, while its quota grows at every ℓ.
  for (let seats = 1; seats <= rowsByWinners.length; seats++) {
    const rows = rowsByWinners[seats - 1];
    if (!rows) continue;
    for (const b of rows) {
      for (let i = starts[b]; i < starts[b + 1]; i++) totals[approvals[i]] += rowWeights[b];
    }
    let loser = -1;
    for (let c = 0; c < totals.length; c++) {
      if (!seated[c] && (loser < 0 || totals[c] > totals[loser])) loser = c;
    }
    if (loser >= 0 && BigInt(totals[loser]) >= audit.deserving(seats)) return { loser, seats };
  }
}

export function confirmShortChanged(
  audit: Audit,
  title: string,
  loser: number,
  seats: number,
): Witness {
  const approves = audit.rowUtilitiesIn([loser]), { rowUtilities } = audit;
  expectConfirmed(!audit.seated[loser], title);
  return {
    candidate: audit.election.candidates[loser].id,
    ...confirmGroup(audit, title, seats, (b) => approves[b] === 1 && rowUtilities[b] < seats),
  };
}

export function explainShortChanged(witness: Witness, audit: Pick<Audit, "quota">): Sentence {
  return sentence`a group of ${witness} approves ${named([witness.candidate])}, who has no seat, and
    each of them approves ${fewerWinnersThan(witness.seats)}. ${whatItTakes(witness, audit)}`;
}
