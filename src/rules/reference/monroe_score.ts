// Monroe's score of a committee. Every member represents n/k of the voters, rounded up or down, and
// the score is the most voters who can be given a member whom they approve.

import type { Election } from "../../election/election.ts";
import { InputError } from "../../election/errors.ts";
import { wholeWeightsOf, winnersByVoter } from "../../solvers/maximin_support.ts";
import { payInOrder } from "../../solvers/payments.ts";
import type { Steps } from "../../solvers/stepwise.ts";
import type { Problem } from "../../structure/problem.ts";
import type { Contest } from "../contest.ts";

/** Each member represents `size` voters, and `larger` of the members one more. */
export interface Districts {
  readonly size: number;
  readonly larger: number;
}

export function districtsOf({ voters }: Election, k: number): Districts {
  return { size: Math.floor(voters / k), larger: voters % k };
}

/** The contest with a voter of weight w as w voters, since districts hold whole voters. */
export function withWholeVoters(contest: Contest): Contest {
  const { election, rule, k } = contest, { weights, ...table } = election.table;
  const fraction = weights?.find(({ denominator }) => denominator !== 1n);
  if (fraction) {
    throw new InputError(
      `${rule.name} divides whole voters among the winners, so a weight must be a whole number, ` +
        `but one is ${fraction}`,
    );
  }
  const counts = weights
    ? table.counts.map((count, b) => count * Number(weights[b].numerator))
    : table.counts;
  const voters = counts.reduce((sum, count) => sum + count, 0);
  // The search adds up k + 1 amounts of up to n each, in doubles that must stay exact.
  const most = Math.floor(2 ** 52 / (k + 1));
  if (voters > most) {
    throw new InputError(`${rule.name} can divide at most ${most} voters among ${k} winners`);
  }
  return { ...contest, election: { ...election, voters, table: { ...table, counts } } };
}

/**
 * Two maximum flows give it. Raising every district's size by one only adds to the flow, one voter
 * to a district, and `larger` of those additions may be kept.
 */
export function* monroeScore(
  problem: Problem,
  { size, larger }: Districts,
  committee: readonly number[],
): Steps<number> {
  const winnersOf = winnersByVoter(problem, committee), money = wholeWeightsOf(problem);
  const order = [...money.keys()].sort((u, v) => winnersOf[u].length - winnersOf[v].length);
  function* flow(capacity: number): Steps<number> {
    const market = { winnerCount: committee.length, winnersOf, money, price: BigInt(capacity) };
    const { kept } = yield* payInOrder(market, order);
    return Number(kept.reduce((paid, left, v) => paid + money[v] - left, 0n));
  }
  const inSmaller = yield* flow(size);
  return larger === 0 ? inSmaller : Math.min(inSmaller + larger, yield* flow(size + 1));
}
