// A part of the space of committees, in which the proof has yet to rule out a better one.

import { type ElectionClaim, whyNotAWinner } from "./claim.ts";
import { BARRED, barWhoCannotFit, FREE, rowsOf, SEATED, usedBy } from "./conditions.ts";

/** The committees that agree with `states`. */
export interface Subproblem {
  readonly states: Int8Array;
  /** In the order that breaks ties. */
  readonly free: readonly number[];
  /** The seats that the free candidates will fill, or under a budget at least their number. */
  readonly seats: number;
  /** A committee that is still to be ruled out equals the claimed one by this many criteria. */
  readonly settled: number;
  /** The prices of the last bound on the way here, which hold here too. */
  readonly pricing?: Pricing;
}

/**
 * What some prices show: a committee's scores, times `multipliers` and `scale`, add up to no more
 * than `base` plus the values of its members in `ranking`.
 */
export interface Pricing {
  readonly multipliers: readonly bigint[];
  readonly scale: bigint;
  /** For the blocs that need a price, and then for the limits. */
  readonly prices: readonly bigint[];
  readonly base: bigint;
  readonly values: readonly bigint[];
  /** Those who were free, from the greatest value down, or the greatest value for their cost. */
  readonly ranking: readonly number[];
}

/**
 * The subproblem of these states, with whatever they plainly force, or none if they plainly leave
 * no committee. It takes over `states`.
 */
export function subproblemsOf(
  claim: ElectionClaim,
  states: Int8Array,
  settled: number,
  pricing?: Pricing,
): Subproblem[] {
  const seats = states.reduce((left, state) => state === SEATED ? left - 1 : left, claim.seats);
  if (claim.budget) {
    const rows = rowsOf(claim);
    barWhoCannotFit(rows, states);
    for (const row of rows) {
      const used = usedBy(row, states);
      if (used > row.max || used < row.min && used + usedBy(row, states, FREE) < row.min) return [];
    }
  }
  const free = claim.order.filter((c) => states[c] === FREE);
  if (claim.budget || seats > 0 && seats < free.length) {
    return [{ states, free, seats, settled, pricing }];
  }
  if (seats < 0 || seats > free.length) return [];
  for (const c of free) states[c] = seats > 0 ? SEATED : BARRED;
  return [{ states, free: [], seats: 0, settled, pricing }];
}

export function rootOf(claim: ElectionClaim): Subproblem[] {
  return subproblemsOf(claim, claim.states.slice(), 0);
}

/**
 * Whether the subproblem may hold a rival: a committee that would refute the claim just by equalling
 * its scores. Against `unique` that is any which seats a loser. Against `first` it must do so before
 * it leaves out a winner, going down the tie order.
 */
export function mayHoldRival(claim: ElectionClaim, { states, free }: Subproblem): boolean {
  const { tie, committee, order } = claim;
  if (!tie || free.length === 0 && whyNotAWinner(claim, states)) return false;
  for (const c of order) {
    if (!committee.has(c) && states[c] !== BARRED) return true;
    if (committee.has(c) && states[c] === BARRED && tie === "first") return false;
  }
  return false;
}
