// The one inequality on which every proof rests. Give each bloc any price, and let a candidate's
// value be the sum of their supporters' prices. A committee's score is then
//
//     the sum over blocs of (gains - price * winners)  +  the sum of its members' values,
//
// since each price is taken off as often as it is added. So no committee scores more than each
// bloc's greatest surplus, plus the greatest values that the seats can hold or the budget can buy.

import { lcm } from "../election/integers.ts";
import type { ElectionClaim } from "./claim.ts";
import { coinsPerPrice, FREE, SEATED, usedBy } from "./conditions.ts";
import type { Bloc } from "./profile.ts";
import type { Pricing, Subproblem } from "./subproblem.ts";

/** A bloc that may yet gain `weight * terms[i]`, for i from `held` up to, but without, `end`. */
export interface OpenBloc {
  /** Its position in the profile. */
  readonly bloc: number;
  readonly terms: readonly bigint[];
  readonly held: number;
  readonly end: number;
}

/** A subproblem's score, with each criterion multiplied, as far as it is known without prices. */
export interface ReducedScore {
  readonly multipliers: readonly bigint[];
  /** What the seated have earned. */
  readonly earned: bigint;
  /** What each free candidate adds for the blocs whose remaining gains are all equal. */
  readonly values: readonly bigint[];
  /** The other blocs, which need a price. */
  readonly priced: readonly OpenBloc[];
}

export function reducedScoreOf(
  { blocs }: ElectionClaim,
  { states, seats }: Subproblem,
  multipliers: readonly bigint[],
): ReducedScore {
  const values = new Array<bigint>(states.length).fill(0n), priced: OpenBloc[] = [];
  const combined = new Map<Bloc["terms"], bigint[]>();
  let earned = 0n;
  for (let bloc = 0; bloc < blocs.length; bloc++) {
    const { approves, weight, terms: apart } = blocs[bloc];
    let terms = combined.get(apart), held = 0, free = 0, sum = 0n;
    if (!terms) combined.set(apart, terms = combine(apart, multipliers));
    for (let i = 0; i < approves.length; i++) {
      if (states[approves[i]] === SEATED) sum += terms[held++];
      else if (states[approves[i]] === FREE) free++;
    }
    earned += weight * sum;
    const end = held + Math.min(free, seats);
    if (end === held || terms[held] === 0n) continue;
    if (terms[held] === terms[end - 1]) credit(values, approves, states, weight * terms[held]);
    else priced.push({ bloc, terms, held, end });
  }
  return { multipliers, earned, values, priced };
}

export function combine(terms: Bloc["terms"], multipliers: readonly bigint[]): bigint[] {
  return terms[0].map((_, i) => multipliers.reduce((sum, by, j) => sum + by * terms[j][i], 0n));
}

function credit(values: bigint[], to: readonly number[], states: Int8Array, price: bigint): void {
  for (let i = 0; i < to.length; i++) if (states[to[i]] === FREE) values[to[i]] += price;
}

/** Price i is `counts[i] * p / q`, for the priced blocs and then the limits. */
export function pricingOf(
  claim: ElectionClaim,
  subproblem: Subproblem,
  reduced: ReducedScore,
  counts: readonly bigint[],
  [p, q]: readonly bigint[],
): Pricing {
  const { limits, denominator } = claim, { priced } = reduced;
  // Everything is multiplied by `scale`, so that the price of a coin is whole too.
  const coins = limits.map((row) => coinsPerPrice(claim, row)), common = coins.reduce(lcm, 1n);
  const scale = q * common, unit = p * denominator * common;
  const prices = counts.map((count, i) =>
    i < priced.length ? count * unit : count * unit / coins[i - priced.length]
  );
  return pricingAt(claim, subproblem, reduced, prices, scale);
}

/** The prices are `scale` times their worth, in parts of the denominator. */
export function pricingAt(
  { blocs, limits, budget }: ElectionClaim,
  { states, free }: Subproblem,
  { multipliers, earned, values: known, priced }: ReducedScore,
  prices: readonly bigint[],
  scale: bigint,
): Pricing {
  const values = known.map((value) => value * scale);
  let base = earned * scale;
  priced.forEach(({ bloc, terms, held, end }, b) => {
    const { approves, weight } = blocs[bloc], price = prices[b], factor = weight * scale;
    // Gains never rise, so the surplus is greatest with just those that exceed the price.
    for (let i = held, gain; i < end && (gain = factor * terms[i]) > price; i++) {
      base += gain - price;
    }
    if (price !== 0n) credit(values, approves, states, price);
  });
  // A limit is like a bloc that gains nothing, and whose winners use between `min` and `max`.
  limits.forEach((row, i) => {
    const price = prices[priced.length + i];
    base -= price * ((price > 0n ? row.min : row.max) - usedBy(row, states));
    for (const c of row.members) if (states[c] === FREE) values[c] += price * row.uses[c];
  });
  const ranking = free.toSorted((a, b) => {
    if (!budget || values[a] <= 0n || values[b] <= 0n) return Number(values[b] - values[a]);
    return Number(values[b] * budget.uses[a] - values[a] * budget.uses[b]);
  });
  return { multipliers, scale, prices, base, values, ranking };
}

/** Its numbers are in so many `parts` of those of the pricing. */
export interface Bound {
  /** No committee of the subproblem that meets the limits scores more. */
  readonly most: bigint;
  readonly parts: bigint;
  /** The price of a seat, or of a coin, at which the bound is reached. */
  readonly rate: bigint;
  /** The free candidates, ranked. */
  readonly ranking: readonly number[];
  /** For each of those, what the bound loses if they are barred, or if below 0, seated. */
  readonly margins: readonly bigint[];
}

/** `pricing` is of this subproblem, or of one that holds it. */
export function boundOf(
  { budget }: ElectionClaim,
  { states, seats }: Subproblem,
  { base, values, ranking: priced }: Pricing,
): Bound {
  const ranking = priced.filter((c) => states[c] === FREE);
  let most = base;
  for (const c of priced) if (states[c] === SEATED) most += values[c];
  if (!budget) {
    for (const c of ranking.slice(0, seats)) most += values[c];
    const [lastIn, firstOut] = [seats - 1, seats].map((rank) => values[ranking[rank]] ?? 0n);
    const margins = ranking.map((c, rank) => values[c] - (rank < seats ? firstOut : lastIn));
    return { most, parts: 1n, rate: firstOut, ranking, margins };
  }
  // Any price from 0 for a coin gives a bound. The best is the value for a coin of the first
  // project that does not fit, going down the ranking (Dantzig's bound for the knapsack).
  const costs = budget.uses, money = budget.max - usedBy(budget, states);
  let left = money;
  const unfit = ranking.find((c) => values[c] > 0n && (left -= costs[c]) < 0n);
  const [rate, parts] = unfit === undefined ? [0n, 1n] : [values[unfit], costs[unfit]];
  const margins = ranking.map((c) => values[c] * parts - rate * costs[c]);
  most = most * parts + rate * money;
  for (const margin of margins) if (margin > 0n) most += margin;
  return { most, parts, rate, ranking, margins };
}
