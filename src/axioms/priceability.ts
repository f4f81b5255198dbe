// Priceability (Peters and Skowron, 2020). Where fewer than k candidates have a supporter, it is
// taken to hold exactly when all of those win, as in abcvoting.

import { idsOf } from "../election/candidates.ts";
import { gcd } from "../election/integers.ts";
import { Rational } from "../election/rational.ts";
import { supportersOf } from "../structure/problem.ts";
import type { Audit } from "./audit.ts";
import { type Axiom, expectConfirmed } from "./axiom.ts";
import { groupWhere } from "./group.ts";
import { type PriceRefutation, refutePriceSystem } from "./pricing/price_system.ts";
import { named, sentence } from "./sentence.ts";

/** Why no budget both pays 1 for each winner and leaves no loser's supporters more than 1. */
export interface PriceabilityWitness {
  /** The ids of some members whose supporters are few for their number, or who have none. */
  readonly winners: string[];
  /** The least budget for a unit of weight that pays for `winners`, or null if none does. */
  readonly budget: Rational | null;
  /** The ids of some losers who have supporters. With that budget, those of one keep too much. */
  readonly candidates: string[];
  /** However the payments are split, the supporters of one of `candidates` keep this or more. */
  readonly leftover?: Rational;
  /**
   * The proof of `leftover`, by candidate id. Value each unit of a voter's budget at the sum of
   * their losers' multipliers, or at the least of their winners' if that is less. All the money,
   * less the winners' multipliers, is then worth `leftover` times the sum of the losers'.
   */
  readonly multipliers?: Record<string, Rational>;
}

const TITLE = "Priceability";

export const priceability: Axiom<PriceRefutation | "unsupported", PriceabilityWitness> = {
  title: TITLE,
  promise: "equal budgets let the voters pay for their winners, and leave no loser's supporters " +
    "more than the price of a seat",
  headlines: [
    "Equal budgets account for this committee",
    "Equal budgets do not account for this committee",
  ],
  usesQuota: false,
  *search(audit) {
    const { starts } = supportersOf(audit.profile), { committee, seated } = audit;
    const isSupported = (c: number): boolean => starts[c + 1] > starts[c];
    if (committee.every(isSupported)) return yield* refutePriceSystem(audit);
    return seated.some((wins, c) => !wins && isSupported(c)) ? "unsupported" : undefined;
  },
  confirm: (audit, found) =>
    found === "unsupported" ? confirmUnsupported(audit) : confirmRefutation(audit, found),
  explain({ winners, budget, candidates, leftover }) {
    if (!budget) {
      return sentence`nobody approves ${named(winners)}, so nobody would pay for
        ${winners.length === 1 ? "that seat" : "those seats"}, while ${named(candidates)} lost.`;
    }
    return sentence`at 1 a seat, the supporters of ${named(winners)} can pay only with a budget of
      ${budget} a vote. However the payments are then split, the supporters of
      ${candidates.length > 1 ? "one of the losers " : "the loser "}${named(candidates)} keep at
      least ${leftover!}, which is more than a seat costs.`;
  },
};

function confirmUnsupported(
  { election, committee, seated, rowWeights }: Audit,
): PriceabilityWitness {
  const { starts, approvals } = election.table, supported = new Uint8Array(seated.length);
  for (let b = 0; b < rowWeights.length; b++) {
    for (let i = starts[b]; rowWeights[b] && i < starts[b + 1]; i++) supported[approvals[i]] = 1;
  }
  const winners = committee.filter((c) => !supported[c]);
  const losers = [...seated.keys()].filter((c) => supported[c] && !seated[c]);
  expectConfirmed(winners.length > 0 && losers.length > 0, TITLE);
  return { winners: idsOf(election, winners), budget: null, candidates: idsOf(election, losers) };
}

function confirmRefutation(
  audit: Audit,
  { scarce, multipliers }: PriceRefutation,
): PriceabilityWitness {
  const { election, seated, rowWeights } = audit, { starts, approvals } = election.table;
  const approvesScarce = audit.rowUtilitiesIn(scarce);
  const payers = groupWhere(audit, (b) => approvesScarce[b] > 0);
  const budget = Rational.from(scarce.length).divide(payers.weight);

  let worth = 0n;
  for (let b = 0; b < rowWeights.length; b++) {
    let value = 0n;
    const ballot = approvals.subarray(starts[b], starts[b + 1]);
    for (const c of ballot) if (!seated[c]) value += multipliers[c];
    for (const c of ballot) if (seated[c] && multipliers[c] < value) value = multipliers[c];
    worth += value * BigInt(rowWeights[b]);
  }
  const used = [...seated.keys()].filter((c) => multipliers[c] !== 0n);
  const losers = used.filter((c) => !seated[c]), unit = multipliers.reduce(gcd);
  const sumOf = (set: readonly number[]): Rational =>
    new Rational(set.reduce((sum, c) => sum + multipliers[c], 0n));
  const leftover = budget.multiply(audit.weightOf(worth)).subtract(sumOf(audit.committee))
    .divide(sumOf(losers));
  expectConfirmed(
    leftover.compare(Rational.ONE) > 0 && scarce.every((c) => seated[c]) &&
      multipliers.every((each) => each >= 0n),
    TITLE,
  );
  return {
    winners: idsOf(election, scarce),
    budget,
    candidates: idsOf(election, losers),
    leftover,
    multipliers: Object.fromEntries(
      used.map((c) => [election.candidates[c].id, new Rational(multipliers[c], unit)]),
    ),
  };
}
