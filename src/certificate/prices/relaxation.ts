// A subproblem as a linear program in floating point, for the search for prices to work on.
//
// The free candidates have shares between 0 and 1, which must fit the seats or the money. Each
// priced bloc has a gain that is concave in the sum of its members' shares.

import { ratio } from "../../election/integers.ts";
import { boundOf, type ReducedScore } from "../../verify/bound.ts";
import type { ElectionClaim } from "../../verify/claim.ts";
import { coinsPerPrice, FREE, type Row, usedBy } from "../../verify/conditions.ts";
import type { Pricing, Subproblem } from "../../verify/subproblem.ts";
import { bestFilling, type Capacity, type Filling } from "./capacity.ts";

/** Past this many times the gap, a difference only says that a choice is out of the question. */
const FAR = 1e4;

/** A list of prices has one for each priced bloc, and then one for each limit. */
export interface Relaxation {
  readonly capacity: Capacity;
  /** Bloc b has `members[starts[b]]` up to `starts[b + 1]`, by their position among the free. */
  readonly starts: Int32Array;
  readonly members: Int32Array;
  /** Its further winner i, below `levels[b]`, gains `weights[b] * slopes[firstSlopes[b] + i]`. */
  readonly levels: Int32Array;
  readonly weights: Float64Array;
  readonly firstSlopes: Int32Array;
  readonly slopes: Float64Array;
  readonly limits: readonly RelaxedLimit[];
  /** What each free candidate is worth before any price. */
  readonly own: Float64Array;
  /** Added to a bound, it gives the gap: how far that lies above the next better score. */
  readonly offset: number;
  /** 1 here is `unit[0] / unit[1]` in the reduced score. */
  readonly unit: readonly [bigint, bigint];
}

/** The free candidates use between `min` and `max` of it. */
export interface RelaxedLimit {
  readonly uses: Float64Array;
  readonly min: number;
  readonly max: number;
  /** The gain for each unit that is used beyond `min`. It is 0 except in a recentred program. */
  readonly slope: number;
}

/** `tying` is the claimed score, and the next better one is `tying + granularity`. */
export function relaxationOf(
  claim: ElectionClaim,
  subproblem: Subproblem,
  { earned, values, priced }: ReducedScore,
  tying: bigint,
  granularity: bigint,
): Relaxation {
  const { blocs } = claim, { states, free, seats } = subproblem;
  const position = new Int32Array(states.length);
  free.forEach((c, i) => position[c] = i);
  const firsts = priced.map(({ bloc, terms, held }) => blocs[bloc].weight * terms[held]);
  // The unit is so large that nothing overflows a double.
  const offset = earned - tying - granularity;
  const unit = firsts.concat(values, offset >> 64n, -offset >> 64n)
    .reduce((most, each) => each > most ? each : most, granularity);
  const size = priced.reduce((sum, { bloc }) => sum + blocs[bloc].approves.length, 0);
  const starts = new Int32Array(priced.length + 1), members = new Int32Array(size);
  const levels = new Int32Array(priced.length), firstSlopes = new Int32Array(priced.length);
  const weights = new Float64Array(priced.length);

  // Blocs with the same terms and as many winners share their slopes.
  const slopes: number[] = [], places = new Map<readonly bigint[], number[]>();
  priced.forEach(({ bloc, terms, held, end }, b) => {
    let byHeld = places.get(terms), next = starts[b];
    if (!byHeld) places.set(terms, byHeld = []);
    if (byHeld[held] === undefined) {
      byHeld[held] = slopes.length;
      for (const term of terms.slice(held, held + seats)) slopes.push(ratio(term, terms[held]));
    }
    for (const c of blocs[bloc].approves) if (states[c] === FREE) members[next++] = position[c];
    starts[b + 1] = next;
    levels[b] = end - held;
    weights[b] = ratio(firsts[b], unit);
    firstSlopes[b] = byHeld[held];
  });
  return {
    capacity: capacityOf(claim, subproblem),
    starts,
    members,
    levels,
    weights,
    firstSlopes,
    slopes: Float64Array.from(slopes),
    limits: claim.limits.map((row) => relaxedLimitOf(claim, subproblem, row)),
    own: Float64Array.from(free, (c) => ratio(values[c], unit)),
    offset: ratio(offset, unit),
    unit: [unit, 1n],
  };
}

/** The coins that count as a size of 1: the cost of the dearest free project. */
function coinsPerSize({ uses }: Row, { free }: Subproblem): bigint {
  return free.reduce((most, c) => uses[c] > most ? uses[c] : most, 1n);
}

function capacityOf({ budget }: ElectionClaim, subproblem: Subproblem): Capacity {
  const { states, free, seats } = subproblem;
  if (!budget) return { total: seats, leastRate: -Infinity };
  const coins = coinsPerSize(budget, subproblem);
  return {
    total: Math.min(ratio(budget.max - usedBy(budget, states), coins), free.length),
    costs: Float64Array.from(free, (c) => ratio(budget.uses[c], coins)),
    leastRate: 0,
  };
}

function relaxedLimitOf(
  claim: ElectionClaim,
  { states, free }: Subproblem,
  row: Row,
): RelaxedLimit {
  const per = coinsPerPrice(claim, row), members = new Set(row.members), used = usedBy(row, states);
  return {
    uses: Float64Array.from(free, (c) => members.has(c) ? ratio(row.uses[c], per) : 0),
    min: ratio(row.min - used, per),
    // No set spends more than one budget, and a far higher limit would overflow a double.
    max: Math.min(ratio(row.max - used, per), row.isMoney ? 1 : Infinity),
    slope: 0,
  };
}

/** Adds the prices to the values of their members, and returns the surplus of blocs and limits. */
export function applyPrices(
  program: Relaxation,
  prices: Float64Array,
  values: Float64Array,
): number {
  const { starts, members, levels, weights, firstSlopes, slopes, own } = program;
  let surplus = 0;
  values.set(own);
  for (let b = 0; b < weights.length; b++) {
    const price = prices[b], weight = weights[b], first = firstSlopes[b];
    for (let i = 0; i < levels[b] && weight * slopes[first + i] > price; i++) {
      surplus += weight * slopes[first + i] - price;
    }
    for (let i = starts[b], end = starts[b + 1]; i < end; i++) values[members[i]] += price;
  }
  return surplus + applyLimitPrices(program, prices, values);
}

/** The same for the limits alone. */
export function applyLimitPrices(
  { weights, limits }: Relaxation,
  prices: Float64Array,
  values: Float64Array,
): number {
  return limits.reduce((surplus, { uses, min, max, slope }, q) => {
    const price = prices[weights.length + q];
    for (let c = 0; c < values.length; c++) values[c] += price * uses[c];
    return surplus - price * min + Math.max(slope - price, 0) * (max - min);
  }, 0);
}

/** The checker's bound under these prices, as a gap. */
export function boundAt(
  program: Relaxation,
  prices: Float64Array,
): { gap: number; lossOf: Filling["lossOf"] } {
  const values = program.own.slice(), surplus = applyPrices(program, prices, values);
  const { worth, lossOf } = bestFilling(program.capacity, values);
  return { gap: surplus + worth + program.offset, lossOf };
}

/**
 * The same program as seen from some exact prices, and magnified until they miss a tie by 1. Its
 * prices are corrections to those, so each such round wins several more digits (iterative
 * refinement, after Gleixner, Steffy and Wolter). There is none if they do not miss a tie.
 */
export function recentre(
  plain: Relaxation,
  claim: ElectionClaim,
  subproblem: Subproblem,
  { priced }: ReducedScore,
  pricing: Pricing,
  tying: bigint,
  granularity: bigint,
): Relaxation | undefined {
  const { blocs, budget } = claim, { values, prices } = pricing;
  const { most, parts, rate } = boundOf(claim, subproblem, pricing);
  const scale = pricing.scale * parts, gap = most - tying * scale;
  if (gap <= 0n) return undefined;
  const near = (difference: bigint): number =>
    Math.max(-FAR, Math.min(FAR, ratio(difference, gap)));
  const slopes: number[] = [],
    firstSlopes = priced.map(({ bloc, terms, held, end }, b) => {
      for (let i = held; i < end; i++) {
        slopes.push(near(blocs[bloc].weight * scale * terms[i] - prices[b] * parts));
      }
      return slopes.length - (end - held);
    });
  const limits = claim.limits.map((row, q) => ({
    ...plain.limits[q],
    slope: near(-prices[priced.length + q] * parts * coinsPerPrice(claim, row)),
  }));
  const marginOf = (c: number): bigint => values[c] * parts - rate * (budget?.uses[c] ?? 1n);
  const leastRate = budget ? near(-rate * coinsPerSize(budget, subproblem)) : -Infinity;
  const program: Relaxation = {
    ...plain,
    capacity: { ...plain.capacity, leastRate },
    weights: plain.weights.map(() => 1),
    firstSlopes: Int32Array.from(firstSlopes),
    slopes: Float64Array.from(slopes),
    limits,
    own: Float64Array.from(subproblem.free, (c) => near(marginOf(c))),
    offset: 0,
    unit: [gap, scale],
  };
  const bound = boundAt(program, new Float64Array(prices.length)).gap;
  return { ...program, offset: 1 - bound - ratio(granularity * scale, gap) };
}
