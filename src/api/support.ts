import type { Election } from "../election/election.ts";
import { Rational } from "../election/rational.ts";
import { scaleWeights } from "../structure/scale.ts";
import type { Support } from "./types.ts";

/**
 * How many voters approve each candidate, and their weight, in the election's order.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createElection, supportOf } from "@thiele/core";
 *
 * const election = createElection({
 *   candidates: ["a", "b"],
 *   ballots: [["a", "b"], { approves: ["a"], weight: "1/2" }],
 * });
 * const [a] = supportOf(election);
 * assert.deepEqual([a.voters, String(a.weight)], [2, "3/2"]);
 * ```
 */
export function supportOf({ candidates, table }: Election): Support[] {
  const { starts, approvals, counts } = table, { weights, weightUnit } = scaleWeights(table);
  const addUp = (values: ArrayLike<number | bigint>): (number | bigint)[] => {
    const totals = new Array(candidates.length).fill(values instanceof Float64Array ? 0 : 0n);
    for (let b = 0; b < values.length; b++) {
      for (let i = starts[b]; i < starts[b + 1]; i++) totals[approvals[i]] += values[b];
    }
    return totals;
  };
  const voters = addUp(counts), scaled = weights === counts ? voters : addUp(weights);
  return candidates.map(({ id, name }, c) => ({
    id,
    name,
    voters: Number(voters[c]),
    weight: new Rational(BigInt(scaled[c])).multiply(weightUnit),
  }));
}
