// The starting point of a search for prices. At the root it comes from the claimed committee. Below
// that, it is where the search of the parent subproblem ended.

import { ratio } from "../../election/integers.ts";
import type { ReducedScore } from "../../verify/bound.ts";
import type { ElectionClaim } from "../../verify/claim.ts";
import type { Subproblem } from "../../verify/subproblem.ts";
import { PrimalDual } from "./primal_dual.ts";
import type { Relaxation } from "./relaxation.ts";

export interface WarmStart {
  /** For each bloc of the profile and then each limit, in `unit`s of the reduced score. */
  readonly prices: Float64Array;
  readonly unit: bigint;
  /** For each candidate, their share of a seat. */
  readonly shares: Float64Array;
  readonly step: number;
}

const placeOf = ({ blocs }: ElectionClaim, { priced }: ReducedScore, row: number): number =>
  row < priced.length ? priced[row].bloc : blocs.length + row - priced.length;

export function warmStartOf(
  claim: ElectionClaim,
  { states, free }: Subproblem,
  reduced: ReducedScore,
  { bestPrices, shares: freeShares, program, step }: PrimalDual,
): WarmStart {
  const prices = new Float64Array(claim.blocs.length + claim.limits.length);
  const shares = Float64Array.from(states, (state) => Math.max(state, 0));
  bestPrices.forEach((price, row) => prices[placeOf(claim, reduced, row)] = price);
  free.forEach((c, i) => shares[c] = freeShares[i]);
  return { prices, shares, unit: program.unit[0], step };
}

export function resume(
  claim: ElectionClaim,
  { free }: Subproblem,
  reduced: ReducedScore,
  program: Relaxation,
  start: WarmStart,
): PrimalDual {
  const factor = ratio(start.unit, program.unit[0]);
  const prices = new Float64Array(program.weights.length + program.limits.length).map((_, row) => {
    const price = factor * start.prices[placeOf(claim, reduced, row)];
    if (!Number.isFinite(price)) return 0;
    return row < program.weights.length ? Math.min(price, program.weights[row]) : price;
  });
  return new PrimalDual(
    program,
    prices,
    Float64Array.from(free, (c) => start.shares[c]),
    start.step,
  );
}

/** Prices each bloc midway between its gains from its last winner and from the next. */
export function begin(
  { committee }: ElectionClaim,
  { free }: Subproblem,
  program: Relaxation,
): PrimalDual {
  const { starts, members, levels, weights, firstSlopes, slopes, limits } = program;
  const shares = Float64Array.from(free, (c) => Number(committee.has(c)));
  const prices = new Float64Array(weights.length + limits.length);
  for (let row = 0; row < weights.length; row++) {
    let held = 0;
    for (let i = starts[row]; i < starts[row + 1]; i++) held += shares[members[i]];
    const last = slopes[firstSlopes[row] + Math.max(held - 1, 0)];
    const next = slopes[firstSlopes[row] + Math.min(held, levels[row] - 1)];
    prices[row] = weights[row] * (last + next) / 2;
  }
  return new PrimalDual(program, prices, shares);
}
