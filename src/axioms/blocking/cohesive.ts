// What PJR and EJR both look for: voters who agree on ℓ candidates, deserve ℓ seats, and each have
// fewer than ℓ winners.

import type { Audit } from "../audit.ts";
import type { BlockingQuery } from "./blocking_sets.ts";

/** A query for each ℓ, from 1 up. */
export function cohesiveQueries<Found>(
  audit: Audit,
  accept: BlockingQuery<Found>["accept"],
): BlockingQuery<Found>[] {
  return utilityLevels(audit).map((seats) => ({
    need: (utility) => utility < seats ? seats : Infinity,
    leastSeats: seats,
    mostSeats: seats,
    accept,
  }));
}

/** Each ℓ at which the voters who approve ℓ candidates, but fewer winners, deserve ℓ seats. */
export function utilityLevels(audit: Audit): number[] {
  const { starts, utilities, weights, seats: k } = audit.profile;
  // How the weight of those voters changes from one ℓ to the next.
  const changes = new Array(k + 2).fill(weights instanceof Float64Array ? 0 : 0n);
  utilities.forEach((utility, v) => {
    changes[utility + 1] += weights[v];
    changes[Math.min(starts[v + 1] - starts[v], k) + 1] -= weights[v] as number;
  });
  const levels: number[] = [];
  for (let level = 1, weight = 0n; level <= k; level++) {
    weight += BigInt(changes[level]);
    if (weight >= audit.deserving(level)) levels.push(level);
  }
  return levels;
}
