// The witness that PJR, EJR, FJR and the core share.

import { idsOf } from "../../election/candidates.ts";
import type { Audit } from "../audit.ts";
import { expectConfirmed } from "../axiom.ts";
import { type DeservingGroup, deservingGroup } from "../group.ts";

/** A group, and as many candidates as it deserves seats, who would serve it better. */
export interface Coalition extends DeservingGroup {
  /** Their ids, in the election's order. Some may be members of the committee. */
  readonly candidates: string[];
}

/** Whether a row of the ballots joins, given how many of the candidates and winners it approves. */
export type Joins = (inSet: number, inCommittee: number, row: number) => boolean;

/** All the voters who would join for these candidates, if they deserve a seat for each. */
export function coalitionFor(
  audit: Audit,
  candidates: readonly number[],
  joins: Joins,
): Coalition | undefined {
  const set = [...new Set(candidates)].sort((a, b) => a - b), inSet = audit.rowUtilitiesIn(set);
  const group = deservingGroup(audit, set.length, (b) => joins(inSet[b], audit.rowUtilities[b], b));
  return group && { candidates: idsOf(audit.election, set), ...group };
}

/** As `coalitionFor`, for candidates that a search has found. It throws if the voters are too few. */
export function confirmCoalition(
  audit: Audit,
  title: string,
  candidates: readonly number[],
  joins: Joins,
): Coalition {
  const coalition = coalitionFor(audit, candidates, joins);
  expectConfirmed(coalition !== undefined, title);
  return coalition!;
}
