// The increment completion: the least whole budget, from the number of open seats, with which Equal
// Shares leaves no approved candidate waiting for a seat.

import { demand } from "../conditions.ts";
import { commonCount, countAt } from "./course.ts";
import type { Electorate } from "./electorate.ts";
import { finished, Tally } from "./tally.ts";

/** The first budget, or nothing if fewer candidates have a supporter than there are open seats. */
export function firstBudgetOf({ claim }: Electorate): bigint | undefined {
  const { left, waiting } = new Tally(claim);
  return left > 0n && waiting.filter((c) => claim.isApproved[c]).length >= left ? left : undefined;
}

/**
 * Throws unless the last of the budgets is the least that serves. Each is 1 more than the one
 * before, or takes the same course.
 */
export function checkBudgets(voters: Electorate, first: bigint, budgets: readonly bigint[]): void {
  budgets.forEach((budget, i) => {
    const next = i === 0 ? first : budgets[i - 1] + 1n, isLast = i === budgets.length - 1;
    demand(budget >= next, "the budgets do not rise from k");
    const share = [budget, voters.total] as const;
    const tally = budget === next
      ? finished(countAt(voters, share))
      : i > 0 && !isLast && finished(commonCount(voters, [next - 1n, voters.total], share));
    demand(tally, `the budgets do not show that ${next} falls short`);
    if (isLast) demand(!tally.isAnyoneLeft(), "the rounds do not fill the committee");
    else demand(tally.isAnyoneLeft(), `a budget of ${budget} already fills the committee`);
  });
}
