// Δ_C ≤ 2 as a matching problem. A candidate is an edge between their supporters, and the task is k
// edges that maximise Σ f_v(degree): the paper's generalized matching, unfolded into a plain one.
//
// A candidate becomes a pair of joined vertices, one for each supporter, and a voter becomes slots
// worth w₁, w₂, …. Every paired vertex must be matched: to its partner if the candidate loses, and
// to a slot of its voter if they win. So a matching that uses 2k slots seats k candidates.

import { ballotOf, gainsOf, type Problem } from "../../structure/problem.ts";

/** The most edges that lead from one vertex towards its voter's slots. */
const FAN_OUT = 8;

/** Edge e joins `ends[2e]` and `ends[2e + 1]`. */
export interface Gadget {
  readonly vertexCount: number;
  readonly ends: Int32Array;
  readonly weights: readonly bigint[];
  /** The weightless edges of pairs. Candidate c's is edge c. A vertex on none is a slot. */
  readonly pairs: readonly number[];
}

/**
 * Voter v's gains stop falling after `slotsOf(v)` winners, so the gadget may overrate a committee
 * but never underrates one. Every candidate must have one or two supporters.
 */
export function gadgetOf(
  problem: Problem,
  slotsOf: (voter: number) => number,
  fanOut: number = FAN_OUT,
): Gadget {
  const { candidateCount, voterCount, seats } = problem;
  const ends: number[] = [], weights: bigint[] = [], pairs: number[] = [];
  let vertexCount = 0;
  const join = (u: number, v: number, weight: bigint): void => {
    ends.push(u, v);
    weights.push(weight);
  };
  const addPair = (): number => {
    pairs.push(weights.length);
    join(vertexCount++, vertexCount++, 0n);
    return vertexCount - 2;
  };

  // Joining d vertices to d slots directly takes d² edges. A butterfly of relays takes d log d: the
  // winner of rank r on the ballot goes through relay r mod size of each ever larger block, and
  // meets no other, as the winners of a block have consecutive ranks. A relay is a pair: entering
  // one of its vertices frees the other, which must go on.
  const connect = (inputs: number[], gains: readonly bigint[]): void => {
    let blocks = inputs.map((vertex) => [vertex]), size = 1;
    // Rank r cannot occur among the first r candidates.
    const fan = (block: number, targets: number[], worth?: readonly bigint[]): void => {
      const ranks = Math.min(targets.length, (block + 1) * size);
      for (let r = 0; r < ranks; r++) join(blocks[block][r % size], targets[r], worth?.[r] ?? 0n);
    };
    for (; gains.length > size * fanOut; size *= fanOut) {
      const merged: number[][] = [];
      for (let first = 0; first < blocks.length; first += fanOut) {
        const relays = Array.from({ length: size * fanOut }, addPair);
        for (let b = first; b < Math.min(first + fanOut, blocks.length); b++) fan(b, relays);
        merged.push(relays.map((entrance) => entrance + 1));
      }
      blocks = merged;
    }
    const slots = gains.map(() => vertexCount++);
    for (let b = 0; b < blocks.length; b++) fan(b, slots, gains);
  };

  const supporters = new Uint8Array(candidateCount);
  for (let c = 0; c < candidateCount; c++) addPair();
  for (let v = 0; v < voterCount; v++) {
    const inputs = Array.from(ballotOf(problem, v), (c) => 2 * c + supporters[c]++);
    const gains = gainsOf(problem, v), last = Math.min(slotsOf(v), inputs.length - 1, seats - 1);
    const tail = gains[last] ?? 0n, shared = gains.filter((gain) => gain > tail);
    connect(inputs, shared);
    // Further winners are worth the same each, so they need not compete: each has their own slot.
    for (const input of inputs.slice(shared.length)) join(input, vertexCount++, tail);
  }
  // A worthless slot stands in for the paper's dummy voter.
  supporters.forEach((count, c) => count === 1 && join(2 * c + 1, vertexCount++, 0n));
  return { vertexCount, ends: Int32Array.from(ends), weights, pairs };
}
