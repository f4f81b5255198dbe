// What the tables of subset weights cost at each degree, and which degrees are worth trying.

import { binomial } from "../../election/integers.ts";
import { perProblem, type Problem } from "../../structure/problem.ts";

/** The table of the largest subsets takes eight bytes for each, and those of the search less. */
const MOST_ENTRIES = 2e7;
/** Below this degree the polynomials lie too far above the scores to prune anything. */
const LEAST_DEGREE = 3;
/** The first tables may take this many additions for each approval: about twice a usual search. */
const FIRST_ADDITIONS = 100;

/** How many ballots have each length. */
const lengthsOf = perProblem(({ voterCount, starts }) => {
  const counts: number[] = [];
  for (let v = 0; v < voterCount; v++) {
    const length = starts[v + 1] - starts[v];
    counts[length] = (counts[length] ?? 0) + 1;
  }
  return counts;
});

/** The degree at which the tables give every score exactly. */
export function fullDegreeOf(problem: Problem): number {
  return Math.max(1, Math.min(problem.seats, lengthsOf(problem).length - 1));
}

/** The highest degree whose tables fit in memory, or nothing if that is too low to be of use. */
export function highestDegreeOf(problem: Problem): number | undefined {
  const full = fullDegreeOf(problem);
  let degree = 0;
  while (degree < full && entriesOf(problem, degree + 1) <= MOST_ENTRIES) degree++;
  return degree >= Math.min(full, LEAST_DEGREE) ? degree : undefined;
}

export function firstDegreeOf(problem: Problem): number {
  const most = 1e5 + FIRST_ADDITIONS * problem.starts[problem.voterCount];
  let degree = highestDegreeOf(problem)!;
  while (degree > LEAST_DEGREE && tableWork(problem, degree) > 1.5 * most) degree--;
  return degree;
}

/** The work of filling and centring the tables, in steps of roughly a nanosecond. */
export function tableWork(problem: Problem, degree: number): number {
  let additions = 0;
  lengthsOf(problem).forEach((count, length) => {
    for (let size = 1; size <= degree; size++) additions += count * binomial(length, size);
  });
  return 1.5 * additions + 2 * degree ** 2 * binomial(problem.candidateCount, degree);
}

/** The tables of the root, and the smaller ones that each depth of the search has. */
function entriesOf({ candidateCount, seats }: Problem, degree: number): number {
  const depths = seats - degree + 1;
  return Math.max(binomial(candidateCount, degree), depths * binomial(candidateCount, degree - 1));
}
