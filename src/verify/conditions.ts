// The conditions of a count: its seats or its money, who is seated or barred in advance, and the
// limits on groups. The budget and every limit are rows: a sum over the winners, within a range.

import type { Election } from "../election/election.ts";
import { InputError, quote } from "../election/errors.ts";
import { gcd, lcm } from "../election/integers.ts";
import { Rational } from "../election/rational.ts";
import type { Certificate } from "./format.ts";

export const SEATED = 1, FREE = 0, BARRED = -1;

export interface Row {
  /** For messages: "the limit on group 2". */
  readonly name: string;
  readonly members: readonly number[];
  /** What each candidate adds if they are a member: 1, or their cost in a row of money. */
  readonly uses: readonly bigint[];
  readonly isMoney: boolean;
  readonly min: bigint;
  readonly max: bigint;
}

/** The row of all candidates and their costs. Money is in coins, of which `parts` make 1. */
export interface BudgetRow extends Row {
  readonly parts: bigint;
  /** The whole budget. `max` is that, less any remainder which no set of projects can spend. */
  readonly amount: bigint;
}

export interface Conditions {
  /** The seats to fill. Under a budget it is the number of candidates. */
  readonly seats: number;
  readonly budget?: BudgetRow;
  /** The rows of the groups, and under a budget last the limit on the number of winners. */
  readonly limits: readonly Row[];
  /** Whether each candidate is seated, free or barred in advance. */
  readonly states: Int8Array;
  /** Every candidate, in the order that breaks ties. */
  readonly order: readonly number[];
  /** The indices of these ids, which must be known and differ. `field` is for the message. */
  indicesOf(ids: readonly string[], field: string): number[];
}

export function demand(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new InputError(otherwise);
}

export function conditionsOf(election: Election, certificate: Certificate): Conditions {
  const { k, emptySeats = 0, maxWinners, included = [], excluded = [], groups = [], tieOrder } =
    certificate;
  const { candidates } = election, everyone = [...candidates.keys()];
  const index = new Map(candidates.map(({ id }, c) => [id, c]));
  const indicesOf = (ids: readonly string[], field: string): number[] => {
    const unknown = ids.find((id) => !index.has(id));
    demand(unknown === undefined, `${field} names ${quote(unknown)}, who is not a candidate`);
    demand(new Set(ids).size === ids.length, `${field} names a candidate twice`);
    return ids.map((id) => index.get(id)!);
  };
  const order = tieOrder ? indicesOf(tieOrder, "the tie order") : everyone;
  demand(order.length === candidates.length, "the tie order leaves out a candidate");

  const states = new Int8Array(candidates.length);
  for (const c of indicesOf(included, "included")) states[c] = SEATED;
  for (const c of indicesOf(excluded, "excluded")) {
    demand(states[c] === FREE, `${quote(candidates[c].id)} is both included and excluded`);
    states[c] = BARRED;
  }

  const budget = budgetOf(election, certificate), ones = everyone.map(() => 1n), limits: Row[] = [];
  const seats = budget ? candidates.length : k + emptySeats;
  demand(seats <= candidates.length, "there are more seats than candidates");
  const limitSeats = (name: string, members: number[], min: number, max: number): void => {
    const range = { min: BigInt(min), max: BigInt(Math.min(max, seats)) };
    limits.push({ name, members, uses: ones, isMoney: false, ...range });
  };
  groups.forEach(({ members: ids, min, max, budget: amount }, i) => {
    const name = `the limit on group ${i + 1}`, members = indicesOf(ids, `group ${i + 1}`);
    if ((min ?? max) !== undefined || amount === undefined) {
      limitSeats(name, members, min ?? 0, max ?? seats);
    }
    if (amount === undefined) return;
    demand(budget, `group ${i + 1} has a budget, but the count has none`);
    limits.push({ ...budget, name, members, max: inParts(amountOf(amount), budget.parts) });
  });
  if (maxWinners !== undefined) {
    demand(budget, "only a count under a budget has a limit on its winners");
    limitSeats("the limit on the number of winners", everyone, 0, maxWinners);
  }
  return { seats, budget, limits, states, order, indicesOf };
}

/** The certificate states every cost. Where the election has one too, they must agree. */
function budgetOf({ candidates }: Election, certificate: Certificate): BudgetRow | undefined {
  const { budget, costs: stated, groups = [] } = certificate;
  if (budget === undefined) return void demand(!stated, "there are costs, but no budget");
  demand(
    stated?.length === candidates.length,
    `a budget needs a cost for each of the ${candidates.length} candidates`,
  );
  const costs = candidates.map(({ id, cost }, c) => {
    demand(
      !cost || String(cost) === stated[c],
      `here ${quote(id)} costs ${cost}, but the certificate states ${quote(stated[c])}`,
    );
    return amountOf(stated[c]);
  });
  const parts = [...costs, ...[budget, ...groups.map((group) => group.budget ?? "0")].map(amountOf)]
    .reduce((common, { denominator }) => lcm(common, denominator), 1n);
  const amount = inParts(amountOf(budget), parts), uses = costs.map((cost) => inParts(cost, parts));
  const divisor = uses.filter((cost) => cost <= amount).reduce(gcd, 0n);
  const members = [...candidates.keys()], max = divisor && amount - amount % divisor;
  return { name: "the budget", members, uses, isMoney: true, min: 0n, max, parts, amount };
}

export function amountOf(text: string): Rational {
  const amount = Rational.from(text);
  demand(
    amount.numerator >= 0n && String(amount) === text,
    `${quote(text)} is not an amount from 0, written as p/q in lowest terms`,
  );
  return amount;
}

/** `parts` must be a multiple of the denominator. */
function inParts({ numerator, denominator }: Rational, parts: bigint): bigint {
  return numerator * (parts / denominator);
}

export function rowsOf({ budget, limits }: Conditions): readonly Row[] {
  return budget ? [budget, ...limits] : limits;
}

/** A limit on money is priced for a whole budget, so that its price is of the size of a score. */
export function coinsPerPrice({ budget }: Conditions, { isMoney }: Row): bigint {
  return isMoney ? budget!.max || budget!.parts : 1n;
}

/** How much of a row is used by its members in this state. */
export function usedBy({ members, uses }: Row, states: Int8Array, state: number = SEATED): bigint {
  let used = 0n;
  for (const c of members) if (states[c] === state) used += uses[c];
  return used;
}

/** Bars every free candidate who, beside the seated, would pass the most that a row allows. */
export function barWhoCannotFit(rows: readonly Row[], states: Int8Array): void {
  for (const row of rows) {
    const left = row.max - usedBy(row, states);
    for (const c of row.members) if (states[c] === FREE && row.uses[c] > left) states[c] = BARRED;
  }
}
