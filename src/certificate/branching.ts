// On which candidate a proof branches.

import type { Bound } from "../verify/bound.ts";
import type { ElectionClaim } from "../verify/claim.ts";
import { FREE, SEATED } from "../verify/conditions.ts";
import type { Subproblem } from "../verify/subproblem.ts";

/**
 * A likely but not certain winner with many supporters. Clones pool their shares, and the one at
 * whom those run out stands for them all.
 */
export function likelyWinner(
  { free }: Subproblem,
  cloneLabels: Int32Array,
  shares: Float64Array,
  influences: Float64Array,
): number {
  const clones = new Map<number, number[]>();
  free.forEach((c, i) => clones.get(cloneLabels[c])?.push(i) ?? clones.set(cloneLabels[c], [i]));
  let best = free[0], most = -1;
  for (const places of clones.values()) {
    const total = places.reduce((sum, i) => sum + shares[free[i]], 0);
    const whole = Math.max(Math.ceil(total - 1e-3) - 1, 0), share = total - whole;
    const merit = influences[places[0]] * (share + 0.01) * (1.2 - share);
    if (merit > most) [best, most] = [free[places[whole]], merit];
  }
  return best;
}

/**
 * The first free candidate in the tie order, if all before them are settled as in the claimed
 * committee. One half of that branch then holds only earlier committees, or only later ones.
 */
export function firstUndecided(
  { order, committee }: ElectionClaim,
  { states }: Subproblem,
): number | undefined {
  const first = order.find((c) =>
    states[c] === FREE || committee.has(c) !== (states[c] === SEATED)
  );
  return first !== undefined && states[first] === FREE ? first : undefined;
}

/** In a knapsack, the dearest project. Once the dear ones are settled, the bound is nearly exact. */
export function dearestProject({ budget }: ElectionClaim, { ranking }: Bound): number {
  const costs = budget!.uses;
  return ranking.reduce((dearest, c) => costs[c] > costs[dearest] ? c : dearest);
}
