// The multipliers of the criteria of a lexicographic rule.
//
// Once the earlier criteria are known to tie, a bound on the next one may add them in with any
// multipliers, which act as penalties for scoring less by them. If a multiplier is too small, the
// relaxation gives up that criterion to gain by the next. If it is too large, the bound rewards
// fractional scores that no committee has. So each starts small, and grows when that is needed.

import { ratio } from "../election/integers.ts";
import type { ElectionClaim } from "../verify/claim.ts";

const FIRST_MULTIPLIER = 8n, GROWTH = 3n;
/** In units of the granularity. A smaller shortfall may only mean that the search ended early. */
const TOLERANCE = 0.3;

/** For the criterion after those of `multipliers`. */
export function withNextCriterion(multipliers: readonly bigint[]): bigint[] {
  return [...multipliers.slice(0, -1), FIRST_MULTIPLIER, 1n];
}

/** With a larger multiplier for the first criterion in which these shares fall short, if any. */
export function withLargerMultiplier(
  { blocs, scores }: ElectionClaim,
  granularities: readonly bigint[],
  multipliers: readonly bigint[],
  shares: Float64Array,
): bigint[] | undefined {
  const earlier = multipliers.length - 1;
  const shortfalls = scores.slice(0, earlier).map((score, j) => ratio(score, granularities[j]));
  for (const { approves, weight, terms } of blocs) {
    const held = approves.reduce((sum, c) => sum + shares[c], 0);
    // Criterion j, unless it is the last, counts up to j + 1 winners at an equal gain.
    for (let j = 0; j < earlier; j++) {
      shortfalls[j] -= ratio(weight * terms[j][0], granularities[j]) * Math.min(held, j + 1);
    }
  }
  const traded = shortfalls.findIndex((shortfall) => shortfall > TOLERANCE);
  return traded < 0 ? undefined : multipliers.with(traded, multipliers[traded] * GROWTH);
}
