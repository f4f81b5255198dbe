// The connected components of an election: candidates are linked where a ballot approves both.

import { perProblem, type Problem } from "../../structure/problem.ts";

export interface Component {
  /** The original index of each of its candidates, rising. */
  readonly candidates: readonly number[];
  /** Its `seats` is the most that it could take: the whole's, or one for each candidate. */
  readonly problem: Problem;
}

/**
 * In the order of their first candidates, in near-linear time. A candidate whom nobody approves is
 * in none. A connected election is usually seen to be so after a few ballots, and is not copied.
 */
export const componentsOf: (problem: Problem) => readonly Component[] = perProblem((problem) => {
  const { candidateCount, voterCount, starts, approvals } = problem;
  const parents = new Int32Array(candidateCount);
  for (let c = 0; c < candidateCount; c++) parents[c] = c;
  const rootOf = (c: number): number => {
    while (parents[c] !== c) c = parents[c] = parents[parents[c]];
    return c;
  };
  let trees = candidateCount;
  for (let v = 0; v < voterCount && trees > 1; v++) {
    let root = rootOf(approvals[starts[v]]);
    for (let i = starts[v] + 1; i < starts[v + 1]; i++) {
      const other = rootOf(approvals[i]);
      if (other === root) continue;
      parents[Math.max(root, other)] = root = Math.min(root, other);
      trees--;
    }
  }
  if (trees === 1 && voterCount > 0) return [{ candidates: Array.from(parents.keys()), problem }];

  const voters: number[][] = new Array(candidateCount), members: number[][] = [];
  for (let v = 0; v < voterCount; v++) (voters[rootOf(approvals[starts[v]])] ??= []).push(v);
  const newIndex = new Int32Array(candidateCount), place = new Int32Array(candidateCount);
  for (let c = 0; c < candidateCount; c++) {
    const root = rootOf(c);
    if (!voters[root]) continue;
    if (root === c) place[c] = members.push([]) - 1;
    newIndex[c] = members[place[root]].push(c) - 1;
  }
  return members.map((candidates) => ({
    candidates,
    problem: partOf(problem, voters[candidates[0]], candidates.length, newIndex),
  }));
});

/** The same ballots, for fewer seats. */
export function withSeats(problem: Problem, seats: number): Problem {
  return { ...problem, seats, sequences: problem.sequences.map((terms) => terms.slice(0, seats)) };
}

function partOf(
  whole: Problem,
  voters: readonly number[],
  candidateCount: number,
  newIndex: Int32Array,
): Problem {
  const voterCount = voters.length, seats = Math.min(whole.seats, candidateCount);
  const starts = new Int32Array(voterCount + 1), sequenceOf = new Int32Array(voterCount);
  voters.forEach((v, i) => starts[i + 1] = starts[i] + whole.starts[v + 1] - whole.starts[v]);
  const approvals = new Int32Array(starts[voterCount]);
  const sequences: (readonly bigint[])[] = [], renumbered = new Map<number, number>();
  voters.forEach((v, i) => {
    for (let to = starts[i], from = whole.starts[v]; to < starts[i + 1];) {
      approvals[to++] = newIndex[whole.approvals[from++]];
    }
    const s = whole.sequenceOf[v];
    if (!renumbered.has(s)) {
      renumbered.set(s, sequences.push(whole.sequences[s].slice(0, seats)) - 1);
    }
    sequenceOf[i] = renumbered.get(s)!;
  });
  const own = voters.map((v) => whole.weights[v]);
  const small = whole.weights instanceof Float64Array ||
    (own as bigint[]).reduce((a, b) => a + b) <= Number.MAX_SAFE_INTEGER;
  const weights = small ? Float64Array.from(own, Number) : own as bigint[];
  return { candidateCount, voterCount, seats, starts, approvals, weights, sequenceOf, sequences };
}
