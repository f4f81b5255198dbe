// A subproblem as a linear program in floating point, for the search for prices to work on.
//
// The free candidates have shares between 0 and 1 that add up to the seats. Each priced bloc and
// each limit is a row, whose gain is concave in the shares of its members.

import { ratio } from "../../election/integers.ts";
import type { ReducedScore, Subproblem } from "../../verify/bound.ts";
import { type ElectionClaim, FREE, SEATED } from "../../verify/claim.ts";
import type { Evaluation } from "../../verify/tree.ts";

/** Past this many times the gap, a difference only says that a choice is out of the question. */
const FAR = 1e4;

export interface Relaxation {
  readonly seats: number;
  /** The priced blocs come first, and then the limits. */
  readonly blocCount: number;
  /** Row r has `members[starts[r]]` up to `starts[r + 1]`, by their position among the free. */
  readonly starts: Int32Array;
  readonly members: Int32Array;
  /** Row r holds `floors[r]` seats or more, and up to `levels[r]` beyond those. */
  readonly floors: Int32Array;
  readonly levels: Int32Array;
  /** Level i of row r gains `weights[r] * slopes[firstSlopes[r] + i]`. */
  readonly weights: Float64Array;
  readonly firstSlopes: Int32Array;
  readonly slopes: Float64Array;
  /** What each free candidate is worth before any price. */
  readonly own: Float64Array;
  /** Added to a bound, it gives the gap: how far that lies above the score to be ruled out. */
  readonly offset: number;
  /** 1 here is `unit[0] / unit[1]` in the reduced score. */
  readonly unit: readonly [bigint, bigint];
}

/** The goal, which the bound should fall below, is `tying + granularity`. */
export function relaxationOf(
  { blocs, limits, k }: ElectionClaim,
  { states, free, seats }: Subproblem,
  { earned, values, priced }: ReducedScore,
  tying: bigint,
  granularity: bigint,
): Relaxation {
  const rowCount = priced.length + limits.length, position = new Int32Array(states.length);
  free.forEach((c, i) => position[c] = i);
  const firsts = priced.map(({ bloc, terms, held }) => blocs[bloc].weight * terms[held]);
  // The unit is so large that nothing overflows a double.
  const offset = earned - tying - granularity;
  const unit = firsts.concat(values, offset >> 64n, -offset >> 64n)
    .reduce((most, each) => each > most ? each : most, granularity);
  const size = priced.reduce((sum, { bloc }) => sum + blocs[bloc].approves.length, 0) +
    limits.reduce((sum, { members }) => sum + members.length, 0);
  const starts = new Int32Array(rowCount + 1), members = new Int32Array(size);
  const floors = new Int32Array(rowCount), levels = new Int32Array(rowCount);
  const weights = new Float64Array(rowCount), firstSlopes = new Int32Array(rowCount);
  const addRow = (row: number, candidates: readonly number[]): void => {
    let next = starts[row];
    for (let i = 0; i < candidates.length; i++) {
      if (states[candidates[i]] === FREE) members[next++] = position[candidates[i]];
    }
    starts[row + 1] = next;
  };

  // Blocs with the same terms and as many winners share their slopes. Limits share the zeros.
  const slopes = new Array<number>(k).fill(0), places = new Map<readonly bigint[], number[]>();
  priced.forEach(({ bloc, terms, held, end }, row) => {
    let byHeld = places.get(terms);
    if (!byHeld) places.set(terms, byHeld = []);
    if (byHeld[held] === undefined) {
      byHeld[held] = slopes.length;
      for (const term of terms.slice(held, held + seats)) slopes.push(ratio(term, terms[held]));
    }
    addRow(row, blocs[bloc].approves);
    levels[row] = end - held;
    weights[row] = ratio(firsts[row], unit);
    firstSlopes[row] = byHeld[held];
  });
  limits.forEach(({ members: group, min, max }, q) => {
    const row = priced.length + q, held = group.filter((c) => states[c] === SEATED).length;
    addRow(row, group);
    floors[row] = min - held;
    levels[row] = max - min;
  });
  return {
    seats,
    blocCount: priced.length,
    starts,
    members,
    floors,
    levels,
    weights,
    firstSlopes,
    slopes: Float64Array.from(slopes),
    own: Float64Array.from(free, (c) => ratio(values[c], unit)),
    offset: ratio(offset, unit),
    unit: [unit, 1n],
  };
}

/**
 * The same program as seen from some exact prices, and magnified until they miss a tie by 1. Its
 * prices are corrections to those, so each such round wins several more digits (iterative
 * refinement, after Gleixner, Steffy and Wolter). The goal is `tying + granularity`.
 */
export function recentre(
  plain: Relaxation,
  { blocs }: ElectionClaim,
  { free, seats }: Subproblem,
  { priced }: ReducedScore,
  { most, values, ranking, prices, scale }: Evaluation,
  tying: bigint,
  granularity: bigint,
): Relaxation {
  const gap = most - tying * scale;
  const near = (difference: bigint): number =>
    Math.max(-FAR, Math.min(FAR, ratio(difference, gap)));
  const slopes: number[] = [], firstSlopes = new Int32Array(prices.length);
  let bound = 0;
  prices.forEach((price, row) => {
    const { bloc, terms, held } = priced[row] ?? {};
    firstSlopes[row] = slopes.length;
    for (let i = 0; i < plain.levels[row]; i++) {
      const slope = near((terms ? blocs[bloc].weight * scale * terms[held + i] : 0n) - price);
      slopes.push(slope);
      bound += Math.max(slope, 0);
    }
  });
  const seatPrice = values[ranking[seats - 1]];
  for (const c of ranking.slice(0, seats)) bound += near(values[c] - seatPrice);
  return {
    ...plain,
    weights: plain.weights.map(() => 1),
    firstSlopes,
    slopes: Float64Array.from(slopes),
    own: Float64Array.from(free, (c) => near(values[c] - seatPrice)),
    offset: 1 - bound - ratio(granularity * scale, gap),
    unit: [gap, scale],
  };
}
