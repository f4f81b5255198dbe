// The paper's decomposition of a Voter Interval election: a triangle holds the candidates whose
// supporters end at the same voter. Its members are nested, so a non-dominated committee takes a
// prefix of each triangle.

import { depthOf } from "./dominance.ts";
import { type Intervals, voterIntervalsOf } from "./intervals.ts";
import { perProblem, type Problem } from "./problem.ts";

/**
 * Candidates from the end of the axis backwards: by falling last supporter, then by rising first
 * supporter, then by index. Each comes after all who dominate it. "Member i" is the i-th of them.
 */
export interface Triangles {
  /** The voter at each position. */
  readonly axis: Int32Array;
  readonly triangleCount: number;
  /** Triangle t has the members from `starts[t]` up to, but without, `starts[t + 1]`. */
  readonly starts: Int32Array;
  /** For each member: the candidate, and the positions of their first and last supporters. */
  readonly candidates: Int32Array;
  readonly first: Int32Array;
  readonly last: Int32Array;
  /** How many members dominate each one, earlier clones included. */
  readonly dominators: Int32Array;
}

/** The triangles of a Voter Interval problem, without the candidates that dominance rules out. */
export const trianglesOf: (problem: Problem) => Triangles | undefined = perProblem((problem) => {
  const intervals = voterIntervalsOf(problem);
  return intervals && decompose(intervals, depthOf(problem));
});

/** Splits the approved candidates who have fewer than `depth` dominators into triangles. */
export function decompose(intervals: Intervals, depth: number = Infinity): Triangles {
  const { axis } = intervals, length = axis.length;
  const approved: number[] = [];
  for (let c = 0; c < intervals.last.length; c++) if (intervals.last[c] >= 0) approved.push(c);
  const byFirst = sortByPosition(approved, intervals.first, length, false);
  const sorted = sortByPosition(byFirst, intervals.last, length, true);

  const column = (): Int32Array => new Int32Array(sorted.length + 1);
  const starts = column(), candidates = column(), dominators = column();
  const first = column(), last = column();
  // Earlier members end no sooner, so those that also start no later are the dominators.
  const startsSeen = new Int32Array(length + 1); // a Fenwick tree
  let size = 0, triangleCount = 0;
  for (const c of sorted) {
    let count = 0;
    for (let i = intervals.first[c] + 1; i > 0; i &= i - 1) count += startsSeen[i];
    if (count >= depth) continue;
    for (let i = intervals.first[c] + 1; i <= length; i += i & -i) startsSeen[i]++;
    if (size === 0 || last[size - 1] !== intervals.last[c]) triangleCount++;
    candidates[size] = c;
    first[size] = intervals.first[c];
    last[size] = intervals.last[c];
    dominators[size] = count;
    starts[triangleCount] = ++size;
  }
  return {
    axis,
    triangleCount,
    starts: starts.subarray(0, triangleCount + 1),
    candidates: candidates.subarray(0, size),
    first: first.subarray(0, size),
    last: last.subarray(0, size),
    dominators: dominators.subarray(0, size),
  };
}

/** A stable counting sort. */
function sortByPosition(
  candidates: readonly number[],
  position: Int32Array,
  length: number,
  falling: boolean,
): number[] {
  const next = new Int32Array(length + 1), sorted = candidates.slice();
  const rank = (c: number): number => falling ? length - 1 - position[c] : position[c];
  for (const c of candidates) next[rank(c) + 1]++;
  for (let i = 0; i < length; i++) next[i + 1] += next[i];
  for (const c of candidates) sorted[next[rank(c)]++] = c;
  return sorted;
}

/** The committee of these members. Seats to spare go to the earliest other candidates. */
export function committeeOfMembers(
  { candidateCount, seats }: Problem,
  { candidates }: Triangles,
  members: readonly number[],
): number[] {
  const seated = new Uint8Array(candidateCount), committee: number[] = [];
  for (const member of members) seated[candidates[member]] = 1;
  let spare = seats - members.length;
  for (let c = 0; c < candidateCount; c++) if (seated[c] || spare-- > 0) committee.push(c);
  return committee;
}
