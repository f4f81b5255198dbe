// A Pabulib file has much that an election has no place for: the voters' ages, the projects'
// descriptions, the order of a ranking. Its content is remembered, so that a copy can keep all that.

import type { BallotTable, Election } from "../../election/election.ts";

export interface Original {
  readonly bytes: Uint8Array;
  /** The rows of VOTES, from 0, that are not among the ballots. */
  readonly droppedRows: ReadonlySet<number>;
  /** Whether ranks or points were cut down to approvals at the caller's wish. */
  readonly becameApprovals: boolean;
}

/** Kept apart from the election, so that it is never published or sent to another thread. */
const ORIGINALS = new WeakMap<BallotTable, Original>();

export function rememberOriginal({ table }: Election, original: Original): void {
  ORIGINALS.set(table, original);
}

/** The file from which the election was read, if it is still that file's budget election. */
export function originalOf(election: Election): Original | undefined {
  const { table, budget, faults, candidates } = election;
  const hasMoney = budget || faults?.budget || candidates.some(({ cost }) => cost);
  return hasMoney && !table.weights ? ORIGINALS.get(table) : undefined;
}
