// The main entry point: validate, elect, and report whatever else was asked for.

import { idsOf, indicesWhere } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import { Rational } from "../election/rational.ts";
import type { Contest } from "../rules/contest.ts";
import type { Draft, Outcome } from "../rules/decision.ts";
import { elect, goesByScore } from "../rules/methods.ts";
import { seatsOf } from "../rules/scoring.ts";
import { Clock } from "../solvers/clock.ts";
import { BARRED, SEATED } from "../structure/restrict.ts";
import { orderOf, reorder } from "../ties/order.ts";
import { agreementOf, budgetOf } from "./budget.ts";
import { contestOf } from "./contest.ts";
import { groupsByIds } from "./groups.ts";
import { validateSolveOptions } from "./options.ts";
import { bestSwaps } from "./swaps.ts";
import type { SolveOptions, SolveResult } from "./types.ts";

/**
 * Finds a winning committee, or the projects to fund from a budget. On request it also finds the
 * ties, the necessary and possible winners, and why each loser lost. The same election and options
 * always give the same committee.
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
  if (options.whyNot || options.swaps) options = { ...options, swaps: true, whyNot: true };
  if ((options.tieOrder ?? options.tieLot) === undefined) return await count(election, options);
  validateSolveOptions(options);
  if (!budgetOf(election, options)) seatsOf(election, options.k);
  const clock = new Clock(options.timeLimit, options.signal);
  const order = await orderOf(election, options, clock);
  // If time ran out while the lot was drawn, no tie can be broken, so the result counts as stopped.
  if (!order) return { ...await count(election, { ...options, timeLimit: 0 }), status: "stopped" };
  const { indices, tieBreaking } = order, timeLimit = clock.secondsLeft;
  const terms = { ...options, timeLimit, tieBreak: "first", uniqueness: true } as const;
  const result = await count(reorder(election, indices), terms);
  return { ...inOrderOf(election, result), tieBreaking };
}

async function count(election: Election, options: SolveOptions): Promise<SolveResult> {
  const contest = contestOf(election, options), { budget, fixing, barred, limits } = contest;
  const result: Draft<SolveResult> = await elect(contest);
  if (fixing) {
    const ruledOut = new Set(barred.map(({ candidate }) => candidate));
    for (const [field, state] of [["included", SEATED], ["excluded", BARRED]] as const) {
      const ids = idsOf(election, indicesWhere(fixing, (each) => each === state))
        .filter((id) => !ruledOut.has(id));
      if (ids.length > 0) result[field] = ids;
    }
  }
  if (barred.length > 0) result.barred = [...barred];
  if (budget && options.k !== undefined) result.maxWinners = options.k;
  if (options.threshold !== undefined) result.threshold = Rational.from(options.threshold);
  const official = budget && agreementOf(election, result.committee);
  if (official) result.official = official;
  if (options.tieBreak) result.tieBreaking = { method: "file-order" };
  else if (result.uniqueness?.unique === false) result.tieBreaking = { method: "arbitrary" };
  if (options.swaps && !budget && goesByScore(contest.rule)) {
    const swaps = await bestSwaps(contest, result.committee);
    if (swaps) result.swaps = swaps;
    else result.status = "stopped";
  }
  if (limits.length > 0) {
    result.groups = groupsByIds(election, options.groups!, limits);
    result.withoutGroups = await electWithoutLimits(contest);
  }
  return result;
}

/**
 * The same count without the limits on groups. It shares the time limit, and has its own status.
 */
async function electWithoutLimits(contest: Contest): Promise<Outcome> {
  const { algorithm, random, jobs, tieBreak } = contest.options;
  const options = { algorithm, random, jobs, tieBreak };
  const { rounds: _, endedAt: __, ...outcome } = await elect({
    ...contest,
    limits: [],
    atLeast: undefined,
    options,
  });
  return outcome;
}

/** The result of a reordered election, with its lists as the original would have them. */
function inOrderOf({ candidates }: Election, result: SolveResult): SolveResult {
  const indexOf = new Map(candidates.map(({ id }, c) => [id, c]));
  const byIndex = (a: string, b: string): number => indexOf.get(a)! - indexOf.get(b)!;
  const { committees = [], necessary, possible, undecided, uniqueness, groups = [] } = result;
  const lists = [...committees, necessary, possible, undecided, uniqueness?.contested];
  const { included, excluded, official } = result;
  for (const ids of [...lists, included, excluded, official?.missing, official?.extra]) {
    ids?.sort(byIndex);
  }
  for (const { members } of groups) (members as string[]).sort(byIndex);
  for (const list of [result.swaps, result.whyNot, result.barred]) {
    list?.sort((a, b) => byIndex(a.candidate, b.candidate));
  }
  for (const outcome of [result, result.withoutGroups]) {
    outcome?.committee.sort(byIndex)
      .forEach((id, i) => outcome.names[i] = candidates[indexOf.get(id)!].name);
  }
  return result;
}
