// How much weight deserves how many seats.

import { Rational } from "../election/rational.ts";

/**
 * When a group deserves ℓ of the k seats. Under `hare` it takes at least ℓ/k of all the weight, and
 * under `droop` more than ℓ/(k + 1). Voters who approve nobody count towards the whole.
 */
export type Quota = "hare" | "droop";

export const QUOTAS: readonly Quota[] = ["hare", "droop"];

/** The weight to reach under Hare, and to exceed under Droop. */
export function quotaFor(quota: Quota, seats: number, k: number, total: Rational): Rational {
  return total.multiply(new Rational(BigInt(seats), BigInt(quota === "hare" ? k : k + 1)));
}

/** The least whole weight that deserves so many seats. It is at least 1, even with no voters. */
export function leastDeserving(quota: Quota, seats: number, k: number, total: bigint): bigint {
  const share = BigInt(seats) * total;
  if (quota === "droop") return share / BigInt(k + 1) + 1n;
  return (share + BigInt(k - 1)) / BigInt(k) || 1n;
}
