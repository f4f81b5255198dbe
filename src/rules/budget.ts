// The money of a count under a budget.

import { Rational } from "../election/rational.ts";

/** The money to spend, and what it must pay for. */
export interface Budget {
  readonly amount: Rational;
  /** Each candidate's cost, from 0, in the order of the election's candidates. */
  readonly costs: readonly Rational[];
}

/** How much of a budget the winners take. */
export interface Funding {
  /** The money that there was to spend. */
  readonly budget: Rational;
  /** The winners' total cost. */
  readonly spent: Rational;
  /** After the completion `add1` or `add1u`, what each unit of weight held in the last count. */
  readonly share?: Rational;
}

/** A project that could not be funded, whatever happened to the others. */
export interface BarredProject {
  /** The project's id. */
  readonly candidate: string;
  /** It was withdrawn, or costs more than the budget, or has fewer points than the threshold. */
  readonly reason: "withdrawn" | "cost" | "threshold";
}

export function costOf({ costs }: Budget, candidates: Iterable<number>): Rational {
  let total = Rational.ZERO;
  for (const c of candidates) total = total.add(costs[c]);
  return total;
}
