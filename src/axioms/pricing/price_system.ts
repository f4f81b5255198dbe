// Decides whether a committee has a price system, in whole numbers throughout.
//
// A smaller budget never leaves anyone more, so long as it still pays for the winners. So only the
// least such budget need be tried, which is set by the winners whose supporters are the fewest for
// their number. What remains is to split the payments so that no loser's supporters keep too much.
// That is a linear program, solved by generating columns (Dantzig and Wolfe, 1960): give the losers
// weights, let the voters whose losers weigh most pay first, and mix the splits found so far.

import { descending } from "../../election/integers.ts";
import { tightestMarket, wholeWeightsOf, winnersByVoter } from "../../solvers/maximin_support.ts";
import { payInOrder } from "../../solvers/payments.ts";
import type { Steps } from "../../solvers/stepwise.ts";
import { supportersOf } from "../../structure/problem.ts";
import type { Audit } from "../audit.ts";
import { Mixture } from "./mixture.ts";

/** Why there is no price system. */
export interface PriceRefutation {
  /** The winners who set the least budget. */
  readonly scarce: readonly number[];
  /** For each candidate: see `PriceabilityWitness`. */
  readonly multipliers: readonly bigint[];
}

/** Every member must have a supporter. */
export function* refutePriceSystem(audit: Audit): Steps<PriceRefutation | undefined> {
  const { profile, committee, seated } = audit, winnersOf = winnersByVoter(profile, committee);
  const market = yield* tightestMarket(winnersOf, wholeWeightsOf(profile), committee.length);
  const { starts, voters } = supportersOf(profile), { price, money } = market;
  const keptFor = (c: number, kept: readonly bigint[]): bigint => {
    let sum = 0n;
    for (let i = starts[c]; i < starts[c + 1]; i++) sum += kept[voters[i]];
    return sum;
  };
  const losers = [...seated.keys()].filter((c) => !seated[c] && keptFor(c, money) > price);
  const mixture = new Mixture(losers.length);

  for (let weights = losers.map(() => 1n); losers.length > 0; weights = mixture.rowWeights) {
    const urgency = money.map(() => 0n);
    losers.forEach((c, row) => {
      if (weights[row] === 0n) return;
      for (let i = starts[c]; i < starts[c + 1]; i++) urgency[voters[i]] += weights[row];
    });
    const order = [...money.keys()].sort((u, v) => descending(urgency[u], urgency[v]));
    const { payments, kept } = yield* payInOrder(market, order);
    const column = losers.map((c) => keptFor(c, kept));
    if (column.reduce((sum, left, row) => sum + (left - price) * weights[row], 0n) > 0n) {
      const multipliers = Array.from(seated, () => 0n);
      losers.forEach((c, row) => multipliers[c] = weights[row]);
      payments.closedBy.forEach((v, i) =>
        multipliers[committee[i]] = v === undefined ? 0n : urgency[v]
      );
      return { scarce: market.scarce.map((i) => committee[i]), multipliers };
    }
    if (column.every((left) => left <= price)) return;
    yield* mixture.add(column);
    if (mixture.staysWithin(price)) return;
  }
}
