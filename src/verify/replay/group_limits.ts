// Whether the limits on groups can still be met. Where groups cross that takes a search, which the
// checker does not do. Where each two are disjoint or nested, the seats that a group can have form
// a range, which follows from the ranges of the groups within it.

import type { ElectionClaim } from "../claim.ts";
import { BARRED, demand, SEATED } from "../conditions.ts";

/** Gives a test of whether some committee agrees with the states and meets every limit. */
export function limitTest(
  { seats, limits, states }: ElectionClaim,
): (states: Int8Array) => boolean {
  const everyone = { members: [...states.keys()], min: seats, max: seats };
  const groups = [everyone, ...limits.toSorted((a, b) => b.members.length - a.members.length)];
  const innermost = new Int32Array(states.length);
  const parents = groups.map(({ members }, g) => {
    const parent = innermost[members[0]] ?? 0;
    demand(
      members.every((c) => innermost[c] === parent),
      "two groups overlap without one holding the other, so that a round could be checked only " +
        "by a search",
    );
    for (const c of members) innermost[c] = g;
    return parent;
  });
  return (trial) => {
    const least = groups.map(() => 0), most = groups.map(() => 0);
    trial.forEach((state, c) => {
      if (state === SEATED) least[innermost[c]]++;
      if (state !== BARRED) most[innermost[c]]++;
    });
    for (let g = groups.length - 1; g >= 0; g--) {
      const from = Math.max(least[g], Number(groups[g].min)),
        to = Math.min(most[g], Number(groups[g].max));
      if (from > to) return false;
      least[parents[g]] += from;
      most[parents[g]] += to;
    }
    return true;
  };
}
