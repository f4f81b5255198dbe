// Restarts a long search on the candidates who are still open. The settled part of the score is
// removed in exact integers, which makes the kernel's rounding errors smaller. The smaller problem
// may also have structure that the whole election lacked.

import type { Subproblem } from "../../kernel/search_kernel.ts";
import { highestScoreOf, type Problem } from "../../structure/problem.ts";
import { BARRED, OPEN, type Reduction, restrict, SEATED } from "../../structure/restrict.ts";
import { hasBudget } from "../../structure/rows.ts";

/** A restart must remove this share of the candidates, or shrink the score by this factor. */
const LEAST_SHARE_SHED = 0.25;
const LEAST_FACTOR_SHED = 1000n;

/**
 * A problem that holds every open committee that beats `score`, each at its true score less the
 * offset. Its other committees are overrated, but never above `score`. Nothing if it is no easier,
 * and "closed" if no open committee can beat `score`.
 */
export function reduceForRestart(
  problem: Problem,
  open: readonly Subproblem[],
  score: bigint,
): Reduction | "closed" | undefined {
  const shared = open[0]?.fixing.map((value, c) => {
    return open.every(({ fixing }) => fixing[c] === value) ? value : OPEN;
  });
  const count = (value: number): number => shared.filter((each) => each === value).length;
  const losers = problem.candidateCount - (hasBudget(problem) ? 0 : problem.seats);
  if (!shared || count(SEATED) > problem.seats || count(BARRED) > losers) return "closed";

  const reduction = restrict(problem, shared), most = highestScoreOf(reduction.problem);
  const loss = reduction.offset + most - score;
  if (loss <= 0n) return "closed";
  const capped = capGains(reduction.problem, loss), cappedMost = highestScoreOf(capped);
  if (cappedMost * LEAST_FACTOR_SHED < most) {
    return { ...reduction, problem: capped, offset: reduction.offset + most - cappedMost };
  }
  return count(OPEN) <= (1 - LEAST_SHARE_SHED) * problem.candidateCount ? reduction : undefined;
}

/**
 * A better committee misses less than `loss` in all, so it wins every gain of `loss` or more. Those
 * gains can be lowered to about `loss` without changing which committee is best.
 */
function capGains(problem: Problem, loss: bigint): Problem {
  const sequences = problem.sequences.map((terms) => {
    const cap = terms.findLast((term) => term >= loss);
    return cap === undefined ? terms : terms.map((term) => term > cap ? cap : term);
  });
  const weights = Array.from({ length: problem.voterCount }, (_, v) => {
    const terms = sequences[problem.sequenceOf[v]], weight = BigInt(problem.weights[v]);
    const levels = Math.min(terms.length, problem.starts[v + 1] - problem.starts[v]);
    const cap = loss / terms[levels - 1] + 1n;
    return weight < cap ? weight : cap;
  });
  const isSmall = weights.reduce((sum, weight) => sum + weight, 0n) <= Number.MAX_SAFE_INTEGER;
  return { ...problem, sequences, weights: isSmall ? Float64Array.from(weights, Number) : weights };
}
