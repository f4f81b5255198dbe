// Seating and barring candidates in advance. A seated candidate shifts the sequences of their
// supporters by one, so what remains is again a Generalized Thiele problem.

import { mergeBallots } from "./merge_ballots.ts";
import { type Problem, scoreOfCounts, supportersOf } from "./problem.ts";
import { restrictRows } from "./rows.ts";

export const SEATED = 1;
export const OPEN = 0;
export const BARRED = -1;

/** `SEATED`, `OPEN` or `BARRED` for each candidate. */
export type Fixing = Int8Array;

/** A smaller problem, and the way back from its committees to those of the original. */
export interface Reduction {
  readonly problem: Problem;
  /** The original index of each remaining candidate, rising. */
  readonly candidates: readonly number[];
  /** The original indices of those already seated, rising. */
  readonly seated: readonly number[];
  /** Their score, to be added to any score of `problem`. */
  readonly offset: bigint;
}

/** What is left to decide. Unless the problem has rows, `fixing` must leave room for a committee. */
export function restrict(problem: Problem, fixing: Fixing): Reduction {
  const { voterCount, starts: oldStarts, approvals: oldApprovals } = problem;
  const candidates: number[] = [], seated: number[] = [];
  const newIndex = new Int32Array(problem.candidateCount);
  for (let c = 0; c < problem.candidateCount; c++) {
    if (fixing[c] === OPEN) newIndex[c] = candidates.push(c) - 1;
    else if (fixing[c] === SEATED) seated.push(c);
  }
  if (candidates.length === problem.candidateCount) {
    return { problem, candidates, seated, offset: 0n };
  }

  const rows = problem.rows && restrictRows(problem.rows, candidates, seated);
  // If too many are seated, or too few are left, the rows say so.
  const seats = Math.max(0, Math.min(problem.seats - seated.length, candidates.length));
  const starts = new Int32Array(voterCount + 1), approvals = new Int32Array(oldStarts[voterCount]);
  const counts = new Int32Array(voterCount), sequenceOf = new Int32Array(voterCount);
  const sequences: (readonly bigint[])[] = [];
  const shifted: (number | undefined)[][] = problem.sequences.map(() => []);
  for (let v = 0, i = 0, end = 0; v < voterCount; v++) {
    let count = 0;
    for (const stop = oldStarts[v + 1]; i < stop; i++) {
      const c = oldApprovals[i];
      if (fixing[c] === OPEN) approvals[end++] = newIndex[c];
      else if (fixing[c] === SEATED) count++;
    }
    starts[v + 1] = end;
    counts[v] = count;
    const s = problem.sequenceOf[v];
    sequenceOf[v] = shifted[s][count] ??=
      sequences.push(problem.sequences[s].slice(count, count + seats)) - 1;
  }
  return {
    problem: mergeBallots({
      candidateCount: candidates.length,
      voterCount,
      seats,
      rows,
      starts,
      approvals,
      weights: problem.weights,
      sequenceOf,
      sequences,
    }),
    candidates,
    seated,
    offset: seated.length ? scoreOfCounts(problem, counts) : 0n,
  };
}

/** Drops the candidates whom nobody approves. The others must be enough to fill the seats. */
export function setAsideUnapproved(problem: Problem): Reduction {
  const { starts } = supportersOf(problem);
  const fixing = new Int8Array(problem.candidateCount);
  for (let c = 0; c < fixing.length; c++) if (starts[c] === starts[c + 1]) fixing[c] = BARRED;
  return restrict(problem, fixing);
}

/** A committee of the reduced problem as one of the original, in rising order. */
export function restore({ candidates, seated }: Reduction, committee: readonly number[]): number[] {
  return committee.map((c) => candidates[c]).concat(seated).sort((a, b) => a - b);
}

/** The reverse of `restore`: the members that a committee of the original has in the reduced one. */
export function project({ candidates }: Reduction, committee: readonly number[]): number[] {
  const members = new Set(committee);
  return candidates.flatMap((c, index) => members.has(c) ? [index] : []);
}
