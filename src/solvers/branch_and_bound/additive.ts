// Where every voter values all their winners alike, as under AV and SAV, candidates do not
// interact: the best k win, and comparing them in BigInts leaves no close call to search.

import { descending } from "../../election/integers.ts";
import type { Problem } from "../../structure/problem.ts";
import { exactSolution, type Solution } from "../solver.ts";

/** The optimum, or nothing if some voter's gains fall. */
export function solveAdditive(problem: Problem): Solution | undefined {
  const { voterCount, seats, starts, approvals, weights, sequences, sequenceOf } = problem;
  for (let v = 0; v < voterCount; v++) {
    const terms = sequences[sequenceOf[v]];
    if (terms[Math.min(starts[v + 1] - starts[v], seats) - 1] !== terms[0]) return undefined;
  }
  const totals = new Array<bigint>(problem.candidateCount).fill(0n);
  for (let v = 0; v < voterCount; v++) {
    const gain = BigInt(weights[v]) * sequences[sequenceOf[v]][0];
    for (let i = starts[v]; i < starts[v + 1]; i++) totals[approvals[i]] += gain;
  }
  const best = Array.from(totals.keys()).sort((a, b) => descending(totals[a], totals[b]) || a - b)
    .slice(0, seats).sort((a, b) => a - b);
  return exactSolution(best, best.reduce((score, c) => score + totals[c], 0n));
}
