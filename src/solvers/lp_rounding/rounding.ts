// Turns shares of the seats into a committee that scores no less, as Avramidis, Lassota,
// Schmidt-Kraepelin and Vetta do (arXiv 2605.03067). Moving a share to a candidate who dominates its
// holder costs no voter anything. Once no such move is left, nobody with part of a seat dominates
// another, and in a linearly consistent election those candidates form a Candidate Interval election.

import { DominanceGraph } from "../../structure/dominance.ts";
import { candidateIntervalsOf } from "../../structure/intervals.ts";
import type { Problem } from "../../structure/problem.ts";
import { BARRED, type Fixing, OPEN, restore, restrict, SEATED } from "../../structure/restrict.ts";
import { bestOnCandidateAxis } from "../interval_flow/candidate_interval.ts";
import { solveTrivial } from "../reduced.ts";
import type { Steps } from "../stepwise.ts";

/** The shares add up to the seats. Gives nothing only if the election is not linearly consistent. */
export function* roundShares(problem: Problem, shares: Float64Array): Steps<number[] | undefined> {
  const fixing = fixingOf(shares);
  if (!fixing.includes(OPEN)) return [...shares.keys()].filter((c) => fixing[c] === SEATED);
  const partial = restrict(problem, fixing);
  const moved = Float64Array.from(partial.candidates, (c) => shares[c]);
  yield* moveToDominators(partial.problem, moved);
  const left = restrict(partial.problem, fixingOf(moved));
  let committee = solveTrivial(left.problem)?.committee;
  if (!committee) {
    const intervals = candidateIntervalsOf(left.problem);
    if (!intervals) return undefined;
    committee = yield* bestOnCandidateAxis(left.problem, intervals);
  }
  return restore(partial, restore(left, committee));
}

function fixingOf(shares: Float64Array): Fixing {
  return Int8Array.from(shares, (share) => share >= 1 ? SEATED : share <= 0 ? BARRED : OPEN);
}

function* moveToDominators(problem: Problem, shares: Float64Array): Steps {
  const graph = new DominanceGraph(problem);
  const degreeOf = (c: number): number => graph.degreeOf(graph.classOf[c]);
  // The least approved go first, so that nobody is given a share after passing on their own.
  for (const c of [...shares.keys()].sort((a, b) => degreeOf(a) - degreeOf(b) || b - a)) {
    yield;
    const own = graph.classOf[c], earlierClones = graph.classes[own].filter((other) => other < c);
    for (
      const above of graph.dominatorsOf(own).flatMap((each) => graph.classes[each]).concat(
        earlierClones,
      )
    ) {
      const total = shares[above] + shares[c];
      [shares[above], shares[c]] = total > 1 ? [1, total - 1] : [total, 0];
    }
  }
}
