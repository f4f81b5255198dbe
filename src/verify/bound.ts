// The one inequality on which every proof rests. Give each bloc any price, and let a candidate's
// value be the sum of their supporters' prices. A committee's score is then
//
//     the sum over blocs of (gains - price * winners)  +  the sum of its members' values,
//
// since each price is taken off as often as it is added. So no committee scores more than each
// bloc's greatest surplus, plus the greatest values that the seats can hold.

import { BARRED, type ElectionClaim, FREE, SEATED } from "./claim.ts";
import type { Bloc } from "./profile.ts";

/** The committees that agree with `states`. Where that leaves no choice, nobody is free. */
export interface Subproblem {
  readonly states: Int8Array;
  readonly free: readonly number[];
  /** The seats that the free candidates will fill. */
  readonly seats: number;
  /** A better committee in here ties with the claimed one by this many criteria, at least. */
  readonly ties: number;
}

/** One subproblem, or none if the states leave no committee of the right size. */
export function subproblemsOf({ k }: ElectionClaim, states: Int8Array, ties: number): Subproblem[] {
  const free = [...states.keys()].filter((c) => states[c] === FREE);
  const seats = states.reduce((left, state) => state === SEATED ? left - 1 : left, k);
  if (seats < 0 || seats > free.length) return [];
  if (seats > 0 && seats < free.length) return [{ states, free, seats, ties }];
  const settled = states.map((state) => state !== FREE ? state : seats > 0 ? SEATED : BARRED);
  return [{ states: settled, free: [], seats: 0, ties }];
}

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
  return { earned, values, priced };
}

export function combine(terms: Bloc["terms"], multipliers: readonly bigint[]): bigint[] {
  return terms[0].map((_, i) => multipliers.reduce((sum, by, j) => sum + by * terms[j][i], 0n));
}

function credit(values: bigint[], to: readonly number[], states: Int8Array, price: bigint): void {
  for (let i = 0; i < to.length; i++) if (states[to[i]] === FREE) values[to[i]] += price;
}

export interface Bound {
  /** No committee of the subproblem that meets the limits scores more. */
  readonly most: bigint;
  readonly values: readonly bigint[];
  /** The free candidates, from the greatest value down. */
  readonly ranking: readonly number[];
}

/** `prices` are for the priced blocs and then the limits. They and the bound are `scale`-fold. */
export function boundOf(
  { blocs, limits }: ElectionClaim,
  { states, free, seats }: Subproblem,
  { earned, values: known, priced }: ReducedScore,
  prices: readonly bigint[],
  scale: bigint,
): Bound {
  const values = known.map((value) => value * scale);
  let most = earned * scale;
  priced.forEach(({ bloc, terms, held, end }, b) => {
    const { approves, weight } = blocs[bloc], price = prices[b], factor = weight * scale;
    // Gains never rise, so the surplus is greatest with just those that exceed the price.
    for (let i = held, gain; i < end && (gain = factor * terms[i]) > price; i++) {
      most += gain - price;
    }
    if (price !== 0n) credit(values, approves, states, price);
  });
  // A limit is a bloc that gains nothing, and has between `min` and `max` winners.
  limits.forEach(({ members, min, max }, q) => {
    const price = prices[priced.length + q];
    const held = members.filter((c) => states[c] === SEATED).length;
    most -= price * BigInt((price > 0n ? min : max) - held);
    credit(values, members, states, price);
  });
  const ranking = free.toSorted((a, b) =>
    Number(values[b] > values[a]) - Number(values[b] < values[a])
  );
  for (const c of ranking.slice(0, seats)) most += values[c];
  return { most, values, ranking };
}
