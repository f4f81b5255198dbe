// Lets a solver that knows nothing of rows honour limits on the seats of groups, by turning each
// limit into a voter. No voter can stand for a budget, so under one such a solver does not apply.
//
// "At least n of G" is a voter who approves G, gains alike from each of their first n winners, and
// is too heavy to go without. "At most n of G" is at least k - n of the rest.

import { mergeBallots } from "../structure/merge_ballots.ts";
import { highestScoreOf, perProblem, type Problem, type Weights } from "../structure/problem.ts";
import type { Reduction } from "../structure/restrict.ts";
import { hasBudget, isFeasible, type Row } from "../structure/rows.ts";
import { Tally } from "../structure/tally.ts";
import { solveReduced } from "./reduced.ts";
import { NO_SCORE, type Search, type Solution, type Solver } from "./solver.ts";

/** The solver, or if the problem has rows that it cannot take, one that turns them into voters. */
export function adaptedTo(problem: Problem, solver: Solver): Solver {
  if (!problem.rows || solver.takesRows) return solver;
  return {
    name: solver.name,
    assess: (problem, search = {}) =>
      hasBudget(problem)
        ? { applies: false, reason: "it fills a fixed number of seats, and cannot spend a budget" }
        : solver.assess(withLimitsAsVoters(problem, search).problem, {
          ...search,
          atLeast: search.atLeast === undefined
            ? undefined
            : search.atLeast - withLimitsAsVoters(problem, search).offset,
        }),
    solve: (problem, search) => solveWithLimitsAsVoters(problem, search, solver.solve),
  };
}

export async function solveWithLimitsAsVoters(
  problem: Problem,
  search: Search,
  solve: Solver["solve"],
): Promise<Solution> {
  const found = await solveReduced(withLimitsAsVoters(problem, search), search, solve);
  if (isFeasible(problem, found.committee)) return found;
  const upperBound = found.status === "exact" || found.upperBound < 0n
    ? NO_SCORE
    : found.upperBound;
  return { ...found, committee: [], score: NO_SCORE, upperBound };
}

/**
 * A problem without rows. With the offset, a feasible committee scores as before, and any other pays
 * a penalty for each seat that it is out by. If there is a score to reach, the penalty takes it below
 * 0. Otherwise the penalty may only keep it from being optimal.
 */
export function withLimitsAsVoters(
  problem: Problem,
  { atLeast }: Pick<Search, "atLeast">,
): Reduction {
  return (atLeast === undefined ? withSmallPenalty : withFullPenalty)(problem);
}

const withFullPenalty = perProblem((problem) => addLimitVoters(problem, highestScoreOf(problem)));

/**
 * Where any two groups are disjoint or nested, the seats by which a committee is out are an M-convex
 * function of it (Murota), so a single swap lowers them unless they are 0. No swap loses more than
 * the best candidate scores alone, so that is penalty enough.
 */
const withSmallPenalty = perProblem((problem) => {
  if (!isLaminar(problem.rows!)) return withFullPenalty(problem);
  const tally = new Tally(problem), candidates = [...Array(problem.candidateCount).keys()];
  const estimates = candidates.map((c) => tally.estimate(c, false));
  const top = estimates.reduce((a, b) => Math.max(a, b), 0);
  const penalty = candidates.filter((c) => estimates[c] >= top - 3 * tally.marginOf(top))
    .map((c) => tally.worth(c, false)).reduce((a, b) => a > b ? a : b, 0n);
  return addLimitVoters(problem, penalty);
});

function addLimitVoters({ rows, ...problem }: Problem, penalty: bigint): Reduction {
  const { voterCount, seats } = problem, candidates = [...Array(problem.candidateCount).keys()];
  const demands = rows!.flatMap(({ coefficients, least, most }) => [
    { ballot: candidates.filter((c) => coefficients[c]), seats: Number(least) },
    { ballot: candidates.filter((c) => !coefficients[c]), seats: seats - Number(most) },
  ]).filter((demand) =>
    demand.seats > Math.max(0, seats - candidates.length + demand.ballot.length)
  );

  // Terms like the others', at a great weight, keep the kernel's denominators as they are.
  const term = problem.sequences.reduce((top, terms) => terms[0] > top ? terms[0] : top, 1n);
  const weight = penalty / term + 1n;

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
    problem: mergeBallots({
      ...problem,
      voterCount: sequenceOf.length,
      starts,
      approvals,
      weights: withWeights(problem, weight, demands.length),
      sequenceOf,
      sequences: problem.sequences.concat(demands.map((each) => new Array(each.seats).fill(term))),
    }),
    candidates,
    seated: [],
    offset: -weight * term * BigInt(demanded),
  };
}

function isLaminar(rows: readonly Row[]): boolean {
  const groups = rows.map((row) => [...row.coefficients.keys()].filter((c) => row.coefficients[c]));
  const smallestGroup = new Map<number, number[]>();
  return groups.sort((a, b) => b.length - a.length).every((members) => {
    const parents = new Set(members.map((c) => smallestGroup.get(c)));
    for (const c of members) smallestGroup.set(c, members);
    return parents.size <= 1;
  });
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
