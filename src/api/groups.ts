// Limits on groups, from the caller's names to indices. Those that cannot be met are refused here.

import { expectNames, findCandidates, idsOf } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import { asOption, InputError, OptionError, quote } from "../election/errors.ts";
import { parseAmount } from "../election/money.ts";
import type { Numeric, Rational } from "../election/rational.ts";
import type { Budget } from "../rules/budget.ts";
import type { Fixing } from "../structure/restrict.ts";
import { conflictIn, type SeatLimit, tryToMeetLimits } from "../structure/seat_limits.ts";

const MOST_NAMED = 8;

/** Candidates whose seats or money are limited. Give at least one of `min`, `max` and `budget`. */
export interface Group {
  /** The members, by id or by unambiguous name. A result gives their ids. */
  readonly members: readonly string[];
  /** The fewest seats that they must have between them. */
  readonly min?: number;
  /** The most seats that they may have between them. */
  readonly max?: number;
  /** Under a budget, the most money that may go to them. A result gives it as a `Rational`. */
  readonly budget?: Numeric;
}

/** Throws an `OptionError` for a fault that shows without an election. */
export function validateGroups(groups: readonly Group[]): void {
  if (!Array.isArray(groups)) {
    throw new OptionError(`groups must be a list, but found ${quote(groups)}`);
  }
  for (const group of groups) {
    const { members, min, max, budget } = group ?? {};
    expectNames("a group's members", members);
    if (members.length === 0) throw new OptionError("a group has no members");
    if ((min ?? max ?? budget) === undefined) {
      throw new OptionError("a group needs a min, a max or both, or a budget");
    }
    if (budget !== undefined) expectAmount("a group's budget", budget);
    for (const seats of [min, max]) {
      if (seats === undefined || Number.isInteger(seats) && seats >= 0) continue;
      throw new OptionError(
        `a group's seats must be a whole number from 0, but found ${quote(seats)}`,
      );
    }
  }
}

/** Reads an option that is a number from 0. */
export function expectAmount(option: string, value: Numeric): Rational {
  const amount = asOption(option, () => parseAmount(value));
  if (amount.numerator >= 0n) return amount;
  throw new OptionError(`${option} cannot be negative, but found ${amount}`);
}

/**
 * A limit for each group. It throws where flows show that no committee of k meets them all. Under a
 * budget, or where the groups cross in many ways, it takes the count to find out.
 */
export function limitsOf(
  election: Election,
  groups: readonly Group[] = [],
  k: number,
  fixing?: Fixing,
  budget?: Budget,
): SeatLimit[] {
  if (groups.length === 0) return [];
  const limits = groups.map(({ members, min = 0, max = k, budget }): SeatLimit => ({
    members: [...new Set(findCandidates(election, members, "group"))].sort((a, b) => a - b),
    min,
    max: Math.min(max, k),
    ...budget !== undefined && { budget: parseAmount(budget) },
  }));
  if (budget) return limits;
  if (limits.some((limit) => limit.budget)) {
    throw new InputError("a group has a budget, but the count fills seats and so has no budget");
  }
  const open = new Int8Array(election.candidates.length);
  if (tryToMeetLimits(limits, k, fixing ?? open)) return limits;

  const isFixingAtFault = fixing !== undefined && tryToMeetLimits(limits, k, open) !== undefined;
  const faults = conflictIn(limits, k, isFixingAtFault ? fixing : open).map((limit) => {
    const ids = idsOf(election, limit.members), rest = ids.length - MOST_NAMED;
    const names = ids.slice(0, MOST_NAMED).map(quote).join(", ");
    return `${describeSeats(groups[limits.indexOf(limit)])} of ${names}` +
      (rest > 0 ? ` and ${rest} more` : "");
  });
  const given = isFixingAtFault ? ", given who is included and excluded" : "";
  throw new InputError(
    `the limits on groups cannot be met${given}: no committee of ${k} has ${faults.join("; and ")}`,
  );
}

/** The groups with their members as ids, for a result. `limits` are those from `limitsOf`. */
export function groupsByIds(
  election: Election,
  groups: readonly Group[],
  limits: readonly SeatLimit[],
): Group[] {
  return groups.map(({ min, max }, i) => ({
    members: idsOf(election, limits[i].members),
    ...min !== undefined && { min },
    ...max !== undefined && { max },
    ...limits[i].budget && { budget: limits[i].budget },
  }));
}

/** "at most 2", "exactly 1" or "at least 1 and at most 3". */
export function describeSeats({ min, max }: Pick<Group, "min" | "max">): string {
  if (min === undefined) return `at most ${max}`;
  if (max === undefined) return `at least ${min}`;
  return min === max ? `exactly ${min}` : `at least ${min} and at most ${max}`;
}
