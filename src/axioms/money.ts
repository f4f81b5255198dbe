// The budget of a set of funded projects, in whole numbers, and what each voter gets from it.

import type { Election } from "../election/election.ts";
import { lcm } from "../election/integers.ts";
import { Rational } from "../election/rational.ts";

/** The money to spend, and each candidate's cost. */
export interface BudgetTerms {
  readonly amount: Rational;
  readonly costs: readonly Rational[];
}

export class Money {
  readonly budget: BudgetTerms;
  readonly amount: bigint;
  readonly costs: readonly bigint[];
  /** For each row of the election's table, the cost of the funded projects that it approves. */
  readonly rowAmounts: readonly bigint[];
  /** Nobody has a claim to a project that was withdrawn. */
  readonly withdrawn: readonly boolean[];
  readonly #denominator: bigint;

  constructor({ candidates, table, official }: Election, budget: BudgetTerms, funded: Uint8Array) {
    const common = budget.costs.reduce(
      (common, cost) => lcm(common, cost.denominator),
      budget.amount.denominator,
    );
    const whole = (value: Rational): bigint => value.numerator * (common / value.denominator);
    const { starts, approvals, counts } = table, withdrawn = new Set(official?.withdrawn);
    this.budget = budget;
    this.#denominator = common;
    this.amount = whole(budget.amount);
    this.costs = budget.costs.map(whole);
    this.withdrawn = candidates.map(({ id }) => withdrawn.has(id));
    this.rowAmounts = Array.from(counts, (_, b) => {
      let sum = 0n;
      for (let i = starts[b]; i < starts[b + 1]; i++) {
        if (funded[approvals[i]]) sum += this.costs[approvals[i]];
      }
      return sum;
    });
  }

  /** A whole amount in the election's own terms. */
  amountOf(whole: bigint): Rational {
    return new Rational(whole, this.#denominator);
  }
}
