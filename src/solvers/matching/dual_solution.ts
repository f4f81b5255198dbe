// Checks a dual solution, and shares no code with the matcher that found it.
//
// Say that no edge weighs more than the duals of its ends and of the sets that hold both. A set of
// s vertices holds at most ⌊s/2⌋ edges of a matching. So a matching that covers all paired vertices
// and 2k slots weighs at most what `provenBound` adds up.

import type { Gadget } from "./gadget.ts";

/** Every dual is doubled. */
export interface DualSolution {
  /** No slot's dual is less. */
  readonly price: bigint;
  readonly duals: readonly bigint[];
  /** Nested sets of vertices, each after its parent. The parent of an outermost set is -1. */
  readonly sets: readonly { readonly parent: number; readonly dual: bigint }[];
  /** The smallest set that holds each vertex, or -1. */
  readonly setOfVertex: Int32Array;
}

/** What no committee of `seats` can exceed. Throws if the dual solution proves nothing. */
export function provenBound(gadget: Gadget, solution: DualSolution, seats: number): bigint {
  const { ends, weights, pairs } = gadget, { price, duals, sets, setOfVertex } = solution;
  const paired = new Uint8Array(gadget.vertexCount), sizes = new Int32Array(sets.length);
  for (const edge of pairs) paired[ends[2 * edge]] = paired[ends[2 * edge + 1]] = 1;

  let total = 2n * BigInt(seats) * price;
  paired.forEach((isPaired, v) => {
    insist(isPaired === 1 || duals[v] >= price, "a slot's dual is below the price");
    total += isPaired ? duals[v] : duals[v] - price;
    if (setOfVertex[v] >= 0) sizes[setOfVertex[v]]++;
  });
  for (let s = sets.length - 1; s >= 0; s--) {
    const { parent, dual } = sets[s];
    insist(dual >= 0n && parent < s, "a set is out of order or has a negative dual");
    total += dual * BigInt(sizes[s] >> 1);
    if (parent >= 0) sizes[parent] += sizes[s];
  }

  const enclosing: bigint[] = [];
  for (const { parent, dual } of sets) enclosing.push(dual + (parent < 0 ? 0n : enclosing[parent]));
  weights.forEach((weight, edge) => {
    const u = ends[2 * edge], v = ends[2 * edge + 1], lack = 2n * weight - duals[u] - duals[v];
    if (lack <= 0n) return;
    let a = setOfVertex[u], b = setOfVertex[v];
    while (a !== b) {
      if (a > b) a = sets[a].parent;
      else b = sets[b].parent;
    }
    insist(a >= 0 && enclosing[a] >= lack, "an edge outweighs its duals");
  });
  return total >> 1n;
}

function insist(holds: boolean, fault: string): void {
  if (!holds) throw new Error(`The matching's dual solution is wrong: ${fault}`);
}
