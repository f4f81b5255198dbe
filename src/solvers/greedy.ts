// A good committee and a true bound in about the time it takes to read the ballots: a solver
// returns these if it is stopped before it has a result of its own.

import { descending, ratio } from "../election/integers.ts";
import {
  countsOf,
  highestScoreOf,
  perProblem,
  type Problem,
  scoreOf,
  scoreOfCounts,
  supportersOf,
} from "../structure/problem.ts";
import { isFeasible, RowTotals } from "../structure/rows.ts";
import { Tally } from "../structure/tally.ts";
import { bracketedSolution, NO_SCORE, type Search, type Solution } from "./solver.ts";

/** Greedy cannot pause, so its work has a limit. */
const MOST_APPROVALS = 2e7;

/** `stopped`, unless the bound happens to prove the committee optimal or to decide `atLeast`. */
export function greedySolution(problem: Problem, search: Pick<Search, "atLeast">): Solution {
  const committee = problem.rows ? fillRows(problem) : greedyCommittee(problem);
  const bound = upperBoundFrom(problem, committee);
  return isFeasible(problem, committee)
    ? bracketedSolution(committee, scoreOf(problem, committee), bound, search)
    : bracketedSolution([], NO_SCORE, bound, search);
}

/** Takes each candidate who fits, by falling support for their cost. It may miss a row's least. */
function fillRows(problem: Problem): number[] {
  const rows = problem.rows!, tally = new Tally(problem), totals = new RowTotals(rows, []);
  const costs = rows[0].coefficients, members: number[] = [];
  const merits = costs.map((cost, c) =>
    tally.estimate(c, false) / ratio(cost, rows[0].most + 1n) || 0
  );
  for (const c of [...costs.keys()].sort((a, b) => merits[b] - merits[a] || a - b)) {
    if (!totals.canAdd(c)) continue;
    totals.add(c);
    members.push(c);
  }
  return members.sort((a, b) => a - b);
}

/**
 * The least of three exact bounds: every voter gets all they can; the k best candidates count in
 * full; or, as scores are submodular, the k best additions to `committee` count in full.
 */
export function upperBoundFrom(problem: Problem, committee: readonly number[]): bigint {
  const { voterCount, starts, approvals, seats, weights, sequences, sequenceOf } = problem;
  let bound = highestScoreOf(problem);
  for (const members of [[], committee]) {
    const counts = countsOf(problem, members);
    const gains = new Array<bigint>(problem.candidateCount).fill(0n);
    for (let v = 0; v < voterCount; v++) {
      const gain = BigInt(weights[v]) * (sequences[sequenceOf[v]][counts[v]] ?? 0n);
      if (gain) { for (let i = starts[v]; i < starts[v + 1]; i++) gains[approvals[i]] += gain; }
    }
    for (const c of members) gains[c] = 0n;
    const total = gains.sort(descending).slice(0, seats)
      .reduce((sum, gain) => sum + gain, scoreOfCounts(problem, counts));
    if (total < bound) bound = total;
  }
  return bound;
}

// A solver that starts from this committee needs it again when it is stopped.
const quickGreedyOf = perProblem(seatGreedily);

/** A greedy committee, found in bounded work, since a stop must wait for it. */
export function greedyCommittee(problem: Problem): number[] {
  return [...quickGreedyOf(problem)];
}

/**
 * Seats the best addition, over and over. It compares doubles, so near-ties may go either way. After
 * looking at `MOST_APPROVALS` it goes by the gains as they last stood.
 */
function seatGreedily(problem: Problem): number[] {
  const { candidateCount, seats, sequences, sequenceOf, weights } = problem;
  const { starts, voters } = supportersOf(problem);
  const topTerm = sequences.reduce((top, terms) => terms[0] > top ? terms[0] : top, 1n);
  const terms = sequences.map((each) => each.map((term) => ratio(term, topTerm)));
  const topWeight = weights instanceof Float64Array ? 1n : weights.reduce((a, b) => a + b, 1n);
  const shares = weights instanceof Float64Array
    ? weights
    : weights.map((w) => ratio(w, topWeight));
  const counts = new Int32Array(problem.voterCount);
  const gainOf = (c: number): number => {
    let gain = 0;
    for (let i = starts[c]; i < starts[c + 1]; i++) {
      const v = voters[i];
      gain += shares[v] * (terms[sequenceOf[v]][counts[v]] ?? 0);
    }
    return gain;
  };

  const seat = (c: number): void => {
    for (let i = starts[c]; i < starts[c + 1]; i++) counts[voters[i]]++;
  };
  const gains = Float64Array.from({ length: candidateCount }, (_, c) => gainOf(c));
  let approvalsLeft = MOST_APPROVALS;
  return seatLazily(gains, seats, seat, (c) => {
    approvalsLeft -= 10 + starts[c + 1] - starts[c];
    return approvalsLeft > 0 ? gainOf(c) : gains[c];
  });
}

/** Seats whoever represents the most voters who have nobody yet, over and over, in near-linear time. */
export function coverGreedily(problem: Problem): number[] {
  const { candidateCount, voterCount, seats, starts: ballotStarts, approvals } = problem;
  const { starts, voters } = supportersOf(problem), isCovered = new Uint8Array(voterCount);
  const gains = Float64Array.from({ length: candidateCount }, (_, c) => starts[c + 1] - starts[c]);
  const seat = (c: number): void => {
    for (const v of voters.subarray(starts[c], starts[c + 1])) {
      if (isCovered[v]) continue;
      isCovered[v] = 1;
      for (let i = ballotStarts[v]; i < ballotStarts[v + 1]; i++) gains[approvals[i]]--;
    }
  };
  return seatLazily(gains.slice(), seats, seat, (c) => gains[c]);
}

/** Gains only fall, so a heap of stale `gains` needs only its top refreshed. */
function seatLazily(
  gains: Float64Array,
  seats: number,
  seat: (candidate: number) => void,
  gainOf: (candidate: number) => number,
): number[] {
  const order = (a: number, b: number): number => gains[b] - gains[a] || a - b;
  const heap = Array.from(gains.keys()).sort(order), committee: number[] = [];
  while (committee.length < seats) {
    const top = heap[0], gain = gainOf(top);
    if (gain < gains[top]) gains[top] = gain;
    else {
      committee.push(top);
      seat(top);
      heap[0] = heap.at(-1)!;
      heap.pop();
    }
    for (let at = 0, child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && order(heap[child + 1], heap[child]) < 0) child++;
      if (order(heap[at], heap[child]) < 0) break;
      [heap[at], heap[child]] = [heap[child], heap[at]];
    }
  }
  return committee.sort((a, b) => a - b);
}
