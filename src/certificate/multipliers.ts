// The weights of the criteria of a lexicographic rule. Once earlier criteria are known to tie, a
// bound on the next may charge for any shortfall in them. Too light a charge lets the relaxation
// trade them away, and too heavy a one pays it for a surplus that no committee has. So each starts
// light, and grows where it is seen to be traded.

import { ratio } from "../election/integers.ts";
import type { ElectionClaim } from "../verify/claim.ts";

const FIRST_CHARGE = 8n, GROWTH = 3n;
/** In steps of the score. A smaller shortfall is as likely to come from a search that ended early. */
const TOLERANCE = 0.3;

/** For the criterion after those of `multipliers`. */
export function withNextCriterion(multipliers: readonly bigint[]): bigint[] {
  return [...multipliers.slice(0, -1), FIRST_CHARGE, 1n];
}

/** With a heavier charge on the first criterion in which these shares fall short, if any. */
export function withHeavierCharge(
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
