// Dominance in the terms of an election: candidate ids, and the ballots as they were given.

import type { Election } from "../election/election.ts";
import { DominanceGraph } from "./dominance.ts";
import type { RawBallots } from "./merge_ballots.ts";

/** Candidates with exactly the same supporters: a vertex of the dominance graph. */
export interface DominanceClass {
  /** Their ids, in the election's order. Two or more are clones. */
  readonly members: readonly string[];
  /** 1 if nobody dominates them, and otherwise one more than their lowest dominator's level. */
  readonly level: number;
  /** The positions, in the list of classes, of those who have all their supporters and more. */
  readonly dominatedBy: readonly number[];
}

/**
 * The dominance graph of an election, as its classes of clones in the order of their first members.
 * Under every Thiele rule, some winning committee holds all the dominators of its members.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createElection, dominanceOf } from "@thiele/core";
 *
 * const election = createElection({
 *   candidates: ["a", "b", "c"],
 *   ballots: [["a", "b", "c"], ["a"]],
 * });
 * assert.deepEqual(dominanceOf(election), [
 *   { members: ["a"], level: 1, dominatedBy: [] },
 *   { members: ["b", "c"], level: 2, dominatedBy: [0] },
 * ]);
 * ```
 */
export function dominanceOf(election: Election): DominanceClass[] {
  const graph = new DominanceGraph(rawBallotsOf(election)), levels = graph.levels();
  return graph.classes.map((members, clones) => ({
    members: members.map((c) => election.candidates[c].id),
    level: levels[clones],
    dominatedBy: graph.dominatorsOf(clones),
  }));
}

/** The election's ballots, unmerged and weighted by their counts, for questions of structure. */
export function rawBallotsOf(
  { candidates, table: { starts, approvals, counts } }: Election,
): RawBallots {
  return {
    candidateCount: candidates.length,
    voterCount: counts.length,
    seats: 1,
    starts,
    approvals,
    weights: counts,
    sequenceOf: new Int32Array(counts.length),
    sequences: [[1n]],
  };
}
