// Limits on groups as voters, so that every solver and every reduction honours them unchanged.
//
// "At least n of G" is a voter who approves G, gains alike from each of their first n winners, and
// is too heavy to go without. "At most n of G" is at least k - n of the rest.

import { mergeBallots } from "./merge_ballots.ts";
import { levelsOf, type Problem, scoreOfCounts, type Weights } from "./problem.ts";
import type { Reduction } from "./restrict.ts";
import type { SeatLimit } from "./seat_limits.ts";
import { Tally } from "./tally.ts";

/**
 * `limits` are in the indices from which the problem was reduced. With the new offset, a committee
 * that meets them scores as before, and any other loses more than `stake` for each seat that it is
 * out by. The default is the most that a committee could score.
 */
export function imposeLimits(
  reduction: Reduction,
  limits: readonly SeatLimit[],
  stake: bigint = scoreOfEveryone(reduction.problem),
): Reduction {
  const { problem, candidates, seated } = reduction, { voterCount, seats } = problem;
  const demands = limits.flatMap(({ members, min, max }) => {
    const group = new Set(members), taken = seated.filter((c) => group.has(c)).length;
    const open = [...candidates.keys()];
    return [
      { ballot: open.filter((c) => group.has(candidates[c])), seats: min - taken },
      { ballot: open.filter((c) => !group.has(candidates[c])), seats: seats - (max - taken) },
    ];
  }).filter((demand) =>
    demand.seats > Math.max(0, seats - candidates.length + demand.ballot.length)
  );
  if (demands.length === 0) return reduction;

  // Terms like the others', at a great weight, keep the kernel's denominators as they are.
  const term = problem.sequences.reduce((top, terms) => terms[0] > top ? terms[0] : top, 1n);
  const weight = stake / term + 1n;

  const starts = new Int32Array(voterCount + demands.length + 1);
  starts.set(problem.starts.subarray(0, voterCount + 1));
  demands.forEach(({ ballot }, i) =>
    starts[voterCount + i + 1] = starts[voterCount + i] + ballot.length
  );
  const approvals = new Int32Array(starts.at(-1)!);
  approvals.set(problem.approvals.subarray(0, starts[voterCount]));
  demands.forEach(({ ballot }, i) => approvals.set(ballot, starts[voterCount + i]));
  const sequenceOf = new Int32Array(voterCount + demands.length);
  sequenceOf.set(problem.sequenceOf.subarray(0, voterCount));
  demands.forEach((_, i) => sequenceOf[voterCount + i] = problem.sequences.length + i);

  const demanded = demands.reduce((sum, demand) => sum + demand.seats, 0);
  return {
    ...reduction,
    problem: mergeBallots({
      ...problem,
      voterCount: sequenceOf.length,
      starts,
      approvals,
      weights: withWeights(problem, weight, demands.length),
      sequenceOf,
      sequences: problem.sequences.concat(demands.map((each) => new Array(each.seats).fill(term))),
    }),
    offset: reduction.offset - weight * term * BigInt(demanded),
  };
}

/**
 * A stake at which no optimum breaks a limit. A small one makes the search many times faster.
 *
 * Where any two groups are disjoint or nested, the seats by which a committee is out are an M-convex
 * function of it (Murota), so a single swap lowers them unless they are 0. No swap loses more than
 * the best candidate scores alone.
 */
export function sufficientStake(problem: Problem, limits: readonly SeatLimit[]): bigint {
  if (!isLaminar(limits)) return scoreOfEveryone(problem);
  const tally = new Tally(problem), candidates = [...Array(problem.candidateCount).keys()];
  const estimates = candidates.map((c) => tally.estimate(c, false));
  const top = estimates.reduce((a, b) => Math.max(a, b), 0);
  return candidates.filter((c) => estimates[c] >= top - 3 * tally.marginOf(top))
    .map((c) => tally.worth(c, false)).reduce((a, b) => a > b ? a : b, 0n);
}

function isLaminar(limits: readonly SeatLimit[]): boolean {
  const smallestGroup = new Map<number, SeatLimit>();
  return limits.toSorted((a, b) => b.members.length - a.members.length).every((limit) => {
    const parents = new Set(limit.members.map((c) => smallestGroup.get(c)));
    for (const c of limit.members) smallestGroup.set(c, limit);
    return parents.size <= 1;
  });
}

function scoreOfEveryone(problem: Problem): bigint {
  const levels = Array.from({ length: problem.voterCount }, (_, v) => levelsOf(problem, v));
  return scoreOfCounts(problem, levels);
}

function withWeights({ weights, voterCount }: Problem, added: bigint, count: number): Weights {
  if (weights instanceof Float64Array) {
    const all = new Float64Array(voterCount + count).fill(Number(added), voterCount);
    all.set(weights.subarray(0, voterCount));
    if (all.reduce((sum, weight) => sum + weight, 0) <= Number.MAX_SAFE_INTEGER) return all;
  }
  return Array.from(
    { length: voterCount + count },
    (_, v) => BigInt(v < voterCount ? weights[v] : added),
  );
}
