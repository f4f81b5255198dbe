// Describes the structure of an election, and asks each algorithm whether it applies.

import type { Election } from "../election/election.ts";
import { ruleOf } from "../rules/catalogue.ts";
import { maximisesScore } from "../rules/methods.ts";
import type { Rule } from "../rules/rule.ts";
import { solveTrivial } from "../solvers/run_solver.ts";
import type { Assessment, Solver } from "../solvers/solver.ts";
import { ALGORITHMS, loadSolver } from "../solvers/algorithms.ts";
import { DominanceGraph } from "../structure/dominance.ts";
import { rawBallotsOf } from "../structure/election_dominance.ts";
import { findCandidateAxis, findVoterAxis } from "../structure/intervals.ts";
import {
  consistencyOf,
  type Part,
  shrinkObstruction,
  type SizeLimit,
} from "../structure/linear_consistency.ts";
import { mergeBallots, type RawBallots } from "../structure/merge_ballots.ts";
import type { Problem } from "../structure/problem.ts";
import { decompose } from "../structure/triangles.ts";
import type {
  AlgorithmAssessment,
  Analysis,
  AnalyzeOptions,
  Triangle,
  VotersAndCandidates,
} from "./analysis.ts";
import { prepareRule, seatsOf } from "../rules/scoring.ts";

export type { AlgorithmAssessment, Analysis, AnalyzeOptions, Triangle, VotersAndCandidates };

/**
 * The largest k to assess when none is given. A longer sequence is slow to scale to whole numbers.
 */
const LONGEST_TRIAL_SEQUENCE = 1000;

/** The test for linear consistency takes a few seconds at this size. */
const MOST_FOR_CONSISTENCY: SizeLimit = { candidates: 3000, approvals: 5e6 };

type Applicability = Omit<AlgorithmAssessment, "algorithm">;

/**
 * Finds an election's sizes, clones, dominance levels and axes, and says which algorithms apply.
 * It solves nothing, and needs no committee size.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { analyze, createElection } from "@thiele/core";
 *
 * const analysis = await analyze(createElection({
 *   candidates: ["left", "right", "centre"],
 *   ballots: [["left", "centre"], ["centre", "right"]],
 * }));
 * assert.equal(analysis.candidateAxis?.[1], "centre");
 * assert.deepEqual(analysis.dominanceLevels, [["centre"], ["left", "right"]]);
 * ```
 */
export async function analyze(election: Election, options: AnalyzeOptions = {}): Promise<Analysis> {
  const rule = ruleOf(options), seats = seatsOf(election, options.k ?? election?.k ?? 1);
  const k = (options.k ?? election.k) === undefined ? undefined : seats;
  const raw = rawBallotsOf(election), ids = election.candidates.map(({ id }) => id);
  const sizes = describeSizes(election, raw), dominance = describeDominance(raw, ids);
  const trials = k
    ? [k]
    : trialSizes(ids.length - dominance.unapproved.length, sizes.maxBallotSize);
  return {
    voters: election.voters,
    candidates: ids.length,
    ...(k && { k }),
    ...sizes,
    ...dominance,
    ...describeVoterAxis(raw, ids),
    ...describeCandidateAxis(raw, ids),
    ...describeConsistency(raw, ids),
    algorithms: await assessAlgorithms(election, rule, k, trials),
  };
}

function describeSizes(
  { voters, table: { starts, approvals, counts } }: Election,
  raw: RawBallots,
): Pick<
  Analysis,
  "distinctBallots" | "emptyBallots" | "maxSupporters" | "maxBallotSize" | "meanBallotSize"
> {
  const supporters = new Float64Array(raw.candidateCount);
  let emptyBallots = 0, maxBallotSize = 0, total = 0;
  counts.forEach((count, b) => {
    const size = starts[b + 1] - starts[b];
    if (size === 0) emptyBallots += count;
    maxBallotSize = Math.max(maxBallotSize, size);
    total += size * count;
    for (let i = starts[b]; i < starts[b + 1]; i++) supporters[approvals[i]] += count;
  });
  return {
    distinctBallots: mergeBallots(raw).voterCount,
    emptyBallots,
    maxSupporters: supporters.reduce((most, each) => Math.max(most, each)),
    maxBallotSize,
    meanBallotSize: total && total / voters,
  };
}

function describeDominance(
  raw: RawBallots,
  ids: readonly string[],
): Pick<Analysis, "unapproved" | "clones" | "dominanceLevels"> {
  const graph = new DominanceGraph(raw), levels = graph.levels();
  const dominanceLevels: string[][] = [];
  ids.forEach((id, c) => (dominanceLevels[levels[graph.classOf[c]] - 1] ??= []).push(id));
  return {
    unapproved: ids.filter((_, c) => graph.degreeOf(graph.classOf[c]) === 0),
    clones: graph.classes
      .filter((members, clones) => members.length > 1 && graph.degreeOf(clones) > 0)
      .map((members) => members.map((c) => ids[c])),
    dominanceLevels,
  };
}

function describeVoterAxis(
  raw: RawBallots,
  ids: readonly string[],
): Pick<Analysis, "voterInterval" | "voterAxis" | "triangles"> {
  const intervals = findVoterAxis(raw);
  if (!intervals) return { voterInterval: false };
  const { triangleCount, starts, candidates, first, last } = decompose(intervals);
  const triangles = Array.from({ length: triangleCount }, (_, t): Triangle => ({
    candidates: Array.from(candidates.subarray(starts[t], starts[t + 1]), (c) => ids[c]),
    first: first[starts[t]],
    last: last[starts[t]],
  }));
  return { voterInterval: true, voterAxis: [...intervals.axis], triangles: triangles.reverse() };
}

function describeCandidateAxis(
  raw: RawBallots,
  ids: readonly string[],
): Pick<Analysis, "candidateInterval" | "candidateAxis"> {
  const axis = findCandidateAxis(raw)?.axis;
  if (!axis) return { candidateInterval: false };
  return { candidateInterval: true, candidateAxis: Array.from(axis, (c) => ids[c]) };
}

function describeConsistency(
  raw: RawBallots,
  ids: readonly string[],
): Pick<Analysis, "linearlyConsistent" | "obstruction"> {
  const named = ({ voters, candidates }: Part): VotersAndCandidates => ({
    voters,
    candidates: candidates.map((c) => ids[c]),
  });
  const { orders, inconsistent } = consistencyOf(raw, MOST_FOR_CONSISTENCY);
  if (!inconsistent) return { linearlyConsistent: orders ? named(orders) : null };
  return { linearlyConsistent: false, obstruction: named(shrinkObstruction(raw, inconsistent)) };
}

/**
 * The committee sizes to assess when none is given. An algorithm's cost rises with k or peaks
 * halfway, so the smallest, middle and largest stand for all.
 */
function trialSizes(approved: number, maxBallotSize: number): number[] {
  const most = maxBallotSize > LONGEST_TRIAL_SEQUENCE ? LONGEST_TRIAL_SEQUENCE : Infinity;
  const sizes = [1, approved >> 1, approved - 1].map((size) => Math.min(Math.max(size, 1), most));
  return [...new Set(sizes)];
}

async function assessAlgorithms(
  election: Election,
  rule: Rule,
  k: number | undefined,
  trials: readonly number[],
): Promise<AlgorithmAssessment[]> {
  if (rule.method === "reference" && rule.takes?.includes("algorithm")) {
    const reason = `${rule.name} runs several searches, and an algorithm may apply to only some`;
    return ALGORITHMS.map((algorithm) => ({
      algorithm,
      applies: algorithm === "auto" || null,
      reason,
    }));
  }
  if (!maximisesScore(rule) || rule.method === "reference") {
    const reason = maximisesScore(rule)
      ? `${rule.name} has a search of its own`
      : `${rule.name} is counted round by round, with no search`;
    return ALGORITHMS.map((algorithm) => ({ algorithm, applies: algorithm === "auto", reason }));
  }
  const problems = trials.map((size) => prepareRule(election, rule, size).problem)
    .filter((problem) => !solveTrivial(problem));
  const judge = (solver: Solver): Applicability => {
    if (problems.length === 0) {
      return { applies: true, ...(k && { seconds: 0 }), reason: "there is nothing to choose" };
    }
    if (!k) return assessOverSizes(solver, problems);
    const assessment = solver.assess(problems[0]), { applies, reason } = assessment;
    return { applies, ...(assessment.applies && { seconds: assessment.seconds }), reason };
  };
  const solvers = await Promise.all(ALGORITHMS.map(loadSolver));
  return ALGORITHMS.map((algorithm, i) => ({ algorithm, ...judge(solvers[i]) }));
}

function assessOverSizes(solver: Solver, problems: readonly Problem[]): Applicability {
  const refusal = (problem: Problem): Assessment | undefined => {
    const assessment = solver.assess(problem);
    return assessment.applies ? undefined : assessment;
  };
  const [smallest, ...larger] = problems, always = refusal(smallest);
  if (always) return always;
  for (const problem of larger) {
    const reason = refusal(problem)?.reason;
    if (reason) {
      return { applies: null, reason: `it depends on k; at k = ${problem.seats}, ${reason}` };
    }
  }
  return { applies: true, reason: "its time depends on k" };
}
