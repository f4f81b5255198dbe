// The main entry point: validate, elect, and report whatever else was asked for.

import { idsOf, indicesWhere } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import type { Draft } from "../rules/decision.ts";
import { elect } from "../rules/methods.ts";
import { BARRED, SEATED } from "../structure/restrict.ts";
import { contestOf } from "./contest.ts";
import { bestSwaps } from "./swaps.ts";
import type { SolveOptions, SolveResult } from "./types.ts";

/**
 * Finds a winning committee, and on request its ties, the necessary and possible winners, and what
 * it would cost to seat each loser. The same election and options always give the same committee.
 *
 * It rejects with an `InputError` if the request cannot be met: an `OptionError` if that is so for
 * any election, and a `NotApplicableError` if a named algorithm does not apply.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createElection, solve } from "@thiele/core";
 *
 * const election = createElection({
 *   candidates: ["a", "b", "c"],
 *   ballots: [["a", "b"], ["a", "b"], ["a"], ["c"]],
 * });
 * const result = await solve(election, { k: 2, rule: "pav", all: true });
 * assert.equal(result.status, "exact");
 * assert.equal(String(result.score), "4");
 * assert.deepEqual(result.committees, [["a", "b"], ["a", "c"]]);
 * ```
 */
export async function solve(election: Election, options: SolveOptions = {}): Promise<SolveResult> {
  const contest = contestOf(election, options), { fixing } = contest;
  const result: Draft<SolveResult> = await elect(contest);
  for (
    const [field, state] of fixing ? [["included", SEATED], ["excluded", BARRED]] as const : []
  ) {
    const ids = idsOf(election, indicesWhere(fixing!, (each) => each === state));
    if (ids.length > 0) result[field] = ids;
  }
  if (options.swaps) {
    const swaps = await bestSwaps(contest, result.committee);
    if (swaps) result.swaps = swaps;
    else result.status = "stopped";
  }
  return result;
}
