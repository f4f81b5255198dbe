// What JR and EJR+ share: some voters all approve one loser, and are so many that they deserve that
// loser on top of what the best served of them has. For a committee, that is measured in seats.
// Under a budget it is measured in money: the cost of the funded projects that a voter approves.
//
// For a given loser and level of utility, the largest such group is all of the loser's supporters
// at that level or below. So one pass over the ballots, by rising utility, tries every group.

import { formatAmount } from "../election/money.ts";
import { Rational } from "../election/rational.ts";
import type { Audit } from "./audit.ts";
import { expectConfirmed, type Terms } from "./axiom.ts";
import {
  confirmGroup,
  type DeservingGroup,
  fewerWinnersThan,
  groupWhere,
  whatItTakes,
} from "./group.ts";
import { named, type Sentence, sentence } from "./sentence.ts";

/**
 * A short-changed group: all approve one loser, and each has fewer winners than `seats`. Under a
 * budget, `money` states their claim instead, `seats` is 1 for the one project that they lack, and
 * `quota` is the weight whose share pays for it on top of `money.received`.
 */
export interface Witness extends DeservingGroup {
  /** The id of the loser whom they all approve. */
  readonly candidate: string;
  /** Under a budget, the group's claim: `share` is at least `cost` plus `received`. */
  readonly money?: {
    /** The group's share of the budget, by weight. */
    readonly share: Rational;
    /** The loser's cost. */
    readonly cost: Rational;
    /** The most that the funded projects on any one of their ballots cost together. */
    readonly received: Rational;
  };
}

/** A loser whose supporters with at most this utility are short-changed. */
export interface Claim {
  readonly loser: number;
  readonly utility: bigint;
}

/** Which voters may join a group: under JR, only those who have no winner. */
export type Claimants = "unrepresented" | "all";

/** For each level of utility that has short-changed groups, their losers, the heaviest first. */
function* claimsByLevel(audit: Audit, claimants: Claimants): Generator<Claim[]> {
  const { candidates, table: { starts, approvals } } = audit.election;
  const { seated, rowWeights, rowUtilities, money } = audit;
  const rowsByUtility = new Map<number | bigint, number[]>();
  for (let b = 0; b < rowUtilities.length; b++) {
    if (!rowWeights[b] || claimants === "unrepresented" && rowUtilities[b] > 0) continue;
    const utility = money ? money.rowAmounts[b] : rowUtilities[b];
    if (!rowsByUtility.get(utility)?.push(b)) rowsByUtility.set(utility, [b]);
  }
  const totals = new Array(candidates.length).fill(rowWeights instanceof Float64Array ? 0 : 0n);
  const grewAt = new Int32Array(candidates.length).fill(-1);
  const levels = [...rowsByUtility].sort(([a], [b]) => a < b ? -1 : 1);

  for (const [at, [level, rows]] of levels.entries()) {
    // The weight that a claim takes only rises, so only a group that has grown can newly reach it.
    const grown: number[] = [], utility = BigInt(level);
    for (const b of rows) {
      for (let i = starts[b]; i < starts[b + 1]; i++) {
        const c = approvals[i];
        totals[c] += rowWeights[b];
        if (grewAt[c] !== at && !seated[c]) grown.push(c);
        grewAt[c] = at;
      }
    }
    const quota = money ? 0n : audit.deserving(Number(level) + 1);
    const losers = grown.filter((c) =>
      money
        ? !money.withdrawn[c] &&
          BigInt(totals[c]) * money.amount >= (utility + money.costs[c]) * audit.totalWeight
        : totals[c] >= quota
    );
    losers.sort((c, d) => totals[c] === totals[d] ? c - d : totals[c] > totals[d] ? -1 : 1);
    if (losers.length > 0) yield losers.map((loser) => ({ loser, utility }));
  }
}

/** The heaviest short-changed group at the lowest level of utility that has one. */
export function findShortChanged(audit: Audit, claimants: Claimants): Claim | undefined {
  return claimsByLevel(audit, claimants).next().value?.[0];
}

/** Every loser who witnesses a failure of EJR+. */
export function shortChangedLosers(audit: Audit): Set<number> {
  return new Set([...claimsByLevel(audit, "all")].flat().map(({ loser }) => loser));
}

export function confirmShortChanged(
  audit: Audit,
  title: string,
  { loser, utility }: Claim,
  claimants: Claimants,
): Witness {
  const approves = audit.rowUtilitiesIn([loser]), { rowUtilities, money } = audit;
  const candidate = audit.election.candidates[loser].id;
  const joins = (b: number): boolean =>
    approves[b] === 1 && (claimants === "all" || rowUtilities[b] === 0) &&
    (money?.rowAmounts ?? rowUtilities)[b] <= utility;
  expectConfirmed(!audit.seated[loser], title);
  if (!money) return { candidate, ...confirmGroup(audit, title, Number(utility) + 1, joins) };

  const { amount, costs } = money.budget, { voters, weight, ballots } = groupWhere(audit, joins);
  const total = audit.weightOf(audit.totalWeight), share = amount.multiply(weight).divide(total);
  const cost = costs[loser], received = money.amountOf(utility), claim = cost.add(received);
  expectConfirmed(voters > 0 && share.compare(claim) >= 0, title);
  const quota = claim.numerator === 0n ? Rational.ZERO : claim.multiply(total).divide(amount);
  return { candidate, seats: 1, voters, weight, quota, ballots, money: { share, cost, received } };
}

export function explainShortChanged(witness: Witness, terms: Terms): Sentence {
  const { candidate, money } = witness;
  if (!money) {
    return sentence`a group of ${witness} approves ${named([candidate])}, who has no seat, and
      each of them approves ${fewerWinnersThan(witness.seats)}. ${whatItTakes(witness, terms)}`;
  }
  const spell = (amount: Rational): string => formatAmount(amount, terms.currency);
  const received = money.received.numerator === 0n
    ? "Nothing is spent on any project that they approve"
    : `None of them approves funded projects that cost more than ${spell(money.received)} in all`;
  return sentence`a group of ${witness} approves ${named([candidate])}, which costs
    ${spell(money.cost)} and is not funded. ${received}, yet their share of the budget is
    ${spell(money.share)}.`;
}
