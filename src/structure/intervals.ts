// Recognises Voter Interval and Candidate Interval. Both are the consecutive-ones property: of the
// candidates' supporters, or of the ballots. Most elections have neither, so the cheap ways to say
// no come first.

import { consecutiveOrder, type SetFamily } from "./pq_tree.ts";
import { perProblem, type Problem, supportersOf } from "./problem.ts";

/** An order of elements in which each set is consecutive. */
export interface Intervals {
  /** The element at each position. */
  readonly axis: Int32Array;
  /** Set s fills the positions from `first[s]` to `last[s]`. An empty set has 0 and -1. */
  readonly first: Int32Array;
  readonly last: Int32Array;
}

const SMALLEST_SAMPLE = 12;
const SAMPLE_GROWTH = 8;

/** The voters in an order where each candidate's supporters are consecutive, if there is one. */
export const voterIntervalsOf: (problem: Problem) => Intervals | undefined = perProblem(
  // Along the axis the ballot changes only where an interval starts or ends.
  (problem) =>
    problem.voterCount <= 2 * problem.candidateCount ? findVoterAxis(problem) : undefined,
);

/** The candidates in an order where each ballot is consecutive, if there is one. */
export const candidateIntervalsOf: (problem: Problem) => Intervals | undefined = perProblem(
  (problem) => {
    const { candidateCount, voterCount } = problem;
    const intervalCount = candidateCount * (candidateCount + 1) / 2;
    return voterCount <= intervalCount ? findCandidateAxis(problem) : undefined;
  },
);

/** As `voterIntervalsOf`, where ballots may also be empty or alike. */
export function findVoterAxis(rows: Problem): Intervals | undefined {
  // Any part of a Voter Interval election is one too, and a sample spares transposing the whole.
  for (let size = SMALLEST_SAMPLE; size * 3 <= rows.voterCount; size *= SAMPLE_GROWTH) {
    if (!consecutiveOrder(supporterSets({ ...rows, voterCount: size }))) return undefined;
  }
  return findAxis(supporterSets(rows));
}

/** As `candidateIntervalsOf`, where ballots may also be empty or alike. */
export function findCandidateAxis(rows: Problem): Intervals | undefined {
  const { candidateCount, voterCount, starts, approvals } = rows;
  return findAxis({
    elementCount: candidateCount,
    setCount: voterCount,
    starts,
    members: approvals,
  });
}

function supporterSets(rows: Problem): SetFamily {
  const { starts, voters } = supportersOf(rows);
  return { elementCount: rows.voterCount, setCount: rows.candidateCount, starts, members: voters };
}

function findAxis(family: SetFamily): Intervals | undefined {
  const axis = consecutiveOrder(family);
  return axis && intervalsAlong(axis, family);
}

/** Finds where each set lies on the axis, and verifies that it leaves no gap. */
export function intervalsAlong(axis: Int32Array, family: SetFamily): Intervals {
  const { elementCount, setCount, starts, members } = family;
  const position = new Int32Array(elementCount).fill(-1);
  for (let i = 0; i < elementCount; i++) position[axis[i]] = i;
  if (position.includes(-1)) throw new Error("Internal fault: the axis leaves out an element");
  const first = new Int32Array(setCount), last = new Int32Array(setCount).fill(-1);
  for (let s = 0; s < setCount; s++) {
    const size = starts[s + 1] - starts[s];
    if (size === 0) continue;
    let low = elementCount, high = -1;
    for (let i = starts[s]; i < starts[s + 1]; i++) {
      low = Math.min(low, position[members[i]]);
      high = Math.max(high, position[members[i]]);
    }
    if (high - low + 1 !== size) throw new Error("Internal fault: the axis splits an interval");
    first[s] = low;
    last[s] = high;
  }
  return { axis, first, last };
}
