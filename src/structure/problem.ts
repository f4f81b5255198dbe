// What solvers see of an election: no names, no rule, no fractions.

/** A limit on the total of the winners' coefficients. See `rows.ts`. */
export interface Row {
  /** "seats", "budget", or a name such as "group1" or "group1_budget". */
  readonly name: string;
  /** One for each candidate. None is negative. */
  readonly coefficients: readonly bigint[];
  readonly least: bigint;
  readonly most: bigint;
}

/** Whole and positive. They are doubles while their total is a safe integer, and BigInts beyond. */
export type Weights = Float64Array | readonly bigint[];

/**
 * Choose `seats` of the candidates so as to maximise the sum of the voters' gains. Voter v gains
 * `weights[v] * sequences[sequenceOf[v]][i]` from the winner that follows i others on their ballot.
 *
 * No ballot is empty, and no two are alike. A candidate may have no supporters.
 */
export interface Problem {
  readonly candidateCount: number;
  readonly voterCount: number;
  /** The number of winners. Under a budget it is the most that the rows allow, or more. */
  readonly seats: number;
  /** What a set must meet, the budget or else the seats first. A plain committee has none. */
  readonly rows?: readonly Row[];
  /** Voter v approves `approvals[starts[v]]` up to, but without, `approvals[starts[v + 1]]`. */
  readonly starts: Int32Array;
  /** Candidate indices, rising within a ballot. Entries from `starts[voterCount]` on are unused. */
  readonly approvals: Int32Array;
  readonly weights: Weights;
  readonly sequenceOf: Int32Array;
  /** A voter's sequence is not empty; its terms are positive and never rise. Zeros follow it. */
  readonly sequences: readonly (readonly bigint[])[];
}

/** The transpose of the ballots: candidate c has `voters[starts[c]]` up to `starts[c + 1]`. */
export interface Supporters {
  readonly starts: Int32Array;
  readonly voters: Int32Array;
}

export function ballotOf({ starts, approvals }: Problem, voter: number): Int32Array {
  return approvals.subarray(starts[voter], starts[voter + 1]);
}

/** How many winners the voter can gain from. */
export function levelsOf(problem: Problem, voter: number): number {
  const { starts, seats, sequences, sequenceOf } = problem;
  return Math.min(starts[voter + 1] - starts[voter], seats, sequences[sequenceOf[voter]].length);
}

/** The voter's weighted gains, all positive, one for each of their levels. */
export function gainsOf(problem: Problem, voter: number): bigint[] {
  const weight = BigInt(problem.weights[voter]);
  const terms = problem.sequences[problem.sequenceOf[voter]].slice(0, levelsOf(problem, voter));
  return weight === 1n ? terms : terms.map((term) => term * weight);
}

/** Makes a function of a problem remember its answers for as long as the problem lives. */
export function perProblem<T>(compute: (problem: Problem) => T): (problem: Problem) => T {
  const known = new WeakMap<Problem, T>();
  return (problem) => {
    if (!known.has(problem)) known.set(problem, compute(problem));
    return known.get(problem)!;
  };
}

export const supportersOf: (problem: Problem) => Supporters = perProblem((problem) => {
  const { candidateCount, voterCount, starts: ballotStarts, approvals } = problem;
  const size = ballotStarts[voterCount];
  const starts = new Int32Array(candidateCount + 1), voters = new Int32Array(size);
  for (let i = 0; i < size; i++) starts[approvals[i] + 1]++;
  for (let c = 0; c < candidateCount; c++) starts[c + 1] += starts[c];
  const next = starts.slice();
  for (let v = 0; v < voterCount; v++) {
    for (let i = ballotStarts[v]; i < ballotStarts[v + 1]; i++) voters[next[approvals[i]]++] = v;
  }
  return { starts, voters };
});

/** How many members of the committee each voter approves. */
export function countsOf(problem: Problem, committee: readonly number[]): Int32Array {
  const { voterCount, starts, approvals } = problem;
  const seated = new Uint8Array(problem.candidateCount), counts = new Int32Array(voterCount);
  for (const c of committee) seated[c] = 1;
  for (let v = 0, i = 0; v < voterCount; v++) {
    let count = 0;
    for (const end = starts[v + 1]; i < end; i++) count += seated[approvals[i]];
    counts[v] = count;
  }
  return counts;
}

/** The exact score of a committee of at most `seats` members. */
export function scoreOf(problem: Problem, committee: readonly number[]): bigint {
  return scoreOfCounts(problem, countsOf(problem, committee));
}

/** The score if every voter got all the winners that they could. */
export function highestScoreOf(problem: Problem): bigint {
  const { voterCount, starts, seats } = problem, counts = new Int32Array(voterCount);
  for (let v = 0; v < voterCount; v++) counts[v] = Math.min(starts[v + 1] - starts[v], seats);
  return scoreOfCounts(problem, counts);
}

/** The exact score when voter v has `counts[v]` winners. */
export function scoreOfCounts(problem: Problem, counts: ArrayLike<number>): bigint {
  const { voterCount, weights, sequenceOf, sequences } = problem;
  // Totalling weight by sequence and count first leaves one BigInt product for each term.
  const firstSlot = [0];
  for (const terms of sequences) firstSlot.push(firstSlot.at(-1)! + terms.length + 1);
  const small = weights instanceof Float64Array;
  const totals = new Array(firstSlot[sequences.length]).fill(small ? 0 : 0n);
  for (let v = 0; v < voterCount; v++) {
    const s = sequenceOf[v];
    totals[Math.min(firstSlot[s] + counts[v], firstSlot[s + 1] - 1)] += weights[v];
  }
  let score = 0n;
  sequences.forEach((terms, s) => {
    let reaching = 0n;
    for (let level = terms.length; level > 0; level--) {
      const total = totals[firstSlot[s] + level];
      if (total) reaching += BigInt(total);
      if (reaching) score += reaching * terms[level - 1];
    }
  });
  return score;
}
