// The maximin support of a committee (Sánchez-Fernández, Fernández García, Fisteus and Brill, 2024).
// Each voter splits their weight among the winners whom they approve, so that the winner with the
// least gets as much as possible. By Hall's theorem, that amount is the least, over all sets of
// winners, of the weight that approves someone in the set divided by the size of the set.

import { ballotOf, type Problem } from "../structure/problem.ts";
import { type Market, payInOrder } from "./payments.ts";
import type { Steps } from "./stepwise.ts";

/** A market in which every winner can just be paid. The support is `price / scarce.length`. */
export interface TightestMarket extends Market {
  /** The winners, by their place in the committee, whose supporters are fewest for their number. */
  readonly scarce: readonly number[];
}

/** For each voter, the places in `committee` of the members whom they approve. */
export function winnersByVoter(problem: Problem, committee: readonly number[]): number[][] {
  const placeOf = new Int32Array(problem.candidateCount).fill(-1);
  committee.forEach((c, place) => placeOf[c] = place);
  return Array.from({ length: problem.voterCount }, (_, v) => {
    const winners: number[] = [];
    for (const c of ballotOf(problem, v)) if (placeOf[c] >= 0) winners.push(placeOf[c]);
    return winners;
  });
}

export function wholeWeightsOf({ weights }: Problem): bigint[] {
  return Array.from(weights as ArrayLike<number | bigint>, BigInt);
}

/**
 * Dinkelbach's method: take the ratio of one set of winners as the price, and try to pay everyone.
 * If that fails, those who cannot be paid are a set with a lower ratio. `guess` is the first set.
 */
export function* tightestMarket(
  winnersOf: readonly (readonly number[])[],
  weights: readonly bigint[],
  winnerCount: number,
  guess?: readonly number[],
): Steps<TightestMarket> {
  const everyone = Array.from({ length: winnerCount }, (_, place) => place);
  // Voters with the least choice go first, which spares most augmenting paths.
  const order = [...weights.keys()].sort((u, v) => winnersOf[u].length - winnersOf[v].length);
  for (let scarce = guess ?? everyone;;) {
    const isScarce = new Set(scarce), count = BigInt(scarce.length);
    const price = weights.reduce(
      (sum, weight, v) => winnersOf[v].some((c) => isScarce.has(c)) ? sum + weight : sum,
      0n,
    );
    const money = weights.map((weight) => weight * count);
    const market = { winnerCount, winnersOf, scarce, price, money };
    const { payments } = yield* payInOrder(market, order);
    if (payments.isComplete) return market;
    scarce = everyone.filter((c) => payments.closedBy[c] === undefined);
  }
}
