// Under a budget, a high score is not enough to win. A winning set must also be exhaustive: no
// approved project can be added to it, and no unapproved project can be removed from it, within the
// rows. Neither change lowers a score, so some best set is always exhaustive.
//
// No exhaustive set contains another. Any extra member would be an approved project that the smaller
// set could add, or an unapproved one that the larger could remove.

import { indicesWhere } from "../election/candidates.ts";
import type { Problem } from "./problem.ts";
import { type Fixing, OPEN } from "./restrict.ts";
import { RowTotals } from "./rows.ts";

/** 1 for each candidate whom some voter approves, whether or not that voter can still gain. */
export type Approved = Uint8Array;

/** The candidates who keep a feasible set from being exhaustive. */
export function exhaustivenessFaults(
  problem: Problem,
  approved: Approved,
  members: readonly number[],
): number[] {
  const totals = new RowTotals(problem.rows!, members), funded = new Set(members);
  return [...approved.keys()].filter((c) =>
    funded.has(c) ? !approved[c] && totals.canRemove(c) : approved[c] && totals.canAdd(c)
  );
}

/**
 * Adds approved projects to a feasible set and removes unapproved ones, for as long as the rows
 * allow. It changes only those whom `fixing` leaves open, and prefers the earlier candidates.
 */
export function makeExhaustive(
  problem: Problem,
  approved: Approved,
  members: readonly number[],
  fixing?: Fixing,
): number[] {
  const totals = new RowTotals(problem.rows!, members), funded = new Uint8Array(approved.length);
  for (const c of members) funded[c] = 1;
  const open = [...approved.keys()].filter((c) => !fixing || fixing[c] === OPEN);
  // An addition can make an unapproved project needless, and removing that one can make room.
  for (let hasRemoved = true; hasRemoved;) {
    hasRemoved = false;
    for (const c of open) {
      if (funded[c] || !approved[c] || !totals.canAdd(c)) continue;
      totals.add(c);
      funded[c] = 1;
    }
    for (const c of open.toReversed()) {
      if (!funded[c] || approved[c] || !totals.canRemove(c)) continue;
      totals.remove(c);
      funded[c] = 0;
      hasRemoved = true;
    }
  }
  return indicesWhere(funded, (flag) => flag === 1);
}
