// Sizes the table of the triangle DP before any of it exists.
//
// Call a candidate open at a layer if their triangle lies before it and a supporter after it. A
// state is a choice of open candidates that holds the dominators of its members, and such choices
// correspond to the antichains of the open candidates, which are quick to count. A state is also a
// rising list of at most min(k, Δ_V) voters out of fewer than Δ_C, which gives the paper's bounds.

import { bitLength } from "../../election/integers.ts";
import { LIMB_BITS, moveBytesFor, planeBytesFor, type TableShape } from "../../kernel/triangle.ts";
import { depthOf } from "../../structure/dominance.ts";
import { levelsOf, type Problem } from "../../structure/problem.ts";
import type { Triangles } from "../../structure/triangles.ts";
import { cutIntoSegments } from "./segments.ts";

export const MOST_BYTES = 768 * 2 ** 20;
export const MOST_CELLS = 1e11;

/** Once the table is known to be too large, counting goes on only while it has been this cheap. */
const FREE_STEPS = 50_000;

export interface Estimate extends TableShape {
  /** The most states in each layer. */
  readonly layers: Float64Array;
  /** How many gains the voters have in all. */
  readonly levels: number;
  /** The voters and entries that listing the moves visits, in all. */
  readonly visits: number;
  readonly cells: number;
  readonly bytes: number;
  /** Whether the counting ended early, so that the true figures are greater. */
  readonly cutShort: boolean;
}

export function estimateTable(problem: Problem, triangles: Triangles): Estimate {
  const { triangleCount, starts, first, last, axis } = triangles;
  const depth = depthOf(problem), seats = Math.min(problem.seats, first.length);
  const bits = bitLength(scoreBound(problem, triangles));
  const narrow = bits <= 31, limbs = Math.ceil(bits / LIMB_BITS);
  const planeBytes = planeBytesFor(seats, narrow);

  const layers = new Float64Array(triangleCount + 1).fill(1);
  const open = new Int32Array(first.length), antichains = new Float64Array(first.length);
  const sums = new Float64Array(axis.length + 1);
  let states = 1, moves = 0, visits = 0, widestLayer = 1, entries = 0, t = 0;
  for (let size = 0, steps = 0; t < triangleCount; t++) {
    if (steps > FREE_STEPS && (moves * 12 > MOST_BYTES || states * seats > MOST_CELLS)) break;
    for (let member = starts[t]; member < starts[t + 1]; member++) open[size++] = first[member];
    steps += size;
    countAntichains(open, size, sums, antichains);

    const nextVoter = t + 1 < triangleCount ? last[starts[t + 1]] : -1;
    let before = 1, after = 1, kept = 0, lowest = nextVoter + 1;
    for (let i = 0; i < size; i++) {
      before += antichains[i];
      if (open[i] > nextVoter) continue;
      after += antichains[i];
      lowest = Math.min(lowest, open[kept++] = open[i]);
    }
    const layerMoves = Math.min(before, layers[t] * (1 + starts[t + 1] - starts[t]));
    moves += layerMoves;
    visits += layerMoves * Math.min(size, depth) +
      (layerMoves - layers[t]) * (last[starts[t]] - first[starts[t]] + 1);
    size = kept;
    const lists = risingLists(depth, Math.min(size, nextVoter + 1 - lowest));
    states += layers[t + 1] = Math.min(after, layerMoves, lists);
    widestLayer = Math.max(widestLayer, layers[t + 1]);
    entries = Math.max(entries, Math.min(size, depth));
  }

  let levels = 0;
  for (let v = 0; v < problem.voterCount; v++) levels += levelsOf(problem, v);
  const shape = { seats, depth, narrow, limbs, planeBytes, states, moves, widestLayer, entries };
  const { checkpointRows, bufferRows } = cutIntoSegments(layers);
  // The gains are held twice, in the kernel and outside it.
  const bytes = moveBytesFor(shape) + 16 * limbs * levels +
    (checkpointRows + bufferRows) * planeBytes * limbs;
  const cells = states * (seats + 1);
  return { ...shape, layers, levels, visits, cells, bytes, cutShort: t < triangleCount };
}

/**
 * For each open candidate, the antichains that they begin. A later candidate ends no later, and so
 * escapes domination only by starting sooner. `sums` is a Fenwick tree, and is left all zero.
 */
function countAntichains(
  firsts: Int32Array,
  size: number,
  sums: Float64Array,
  antichains: Float64Array,
): void {
  let lowest = sums.length, highest = 0;
  for (let i = 0; i < size; i++) {
    lowest = Math.min(lowest, firsts[i]);
    highest = Math.max(highest, firsts[i]);
  }
  const end = highest - lowest;
  for (let i = size - 1; i >= 0; i--) {
    let count = 1;
    for (let at = firsts[i] - lowest; at > 0; at &= at - 1) count += sums[at];
    for (let at = firsts[i] - lowest + 1; at <= end; at += at & -at) sums[at] += count;
    antichains[i] = count;
  }
  for (let i = 0; i < size; i++) {
    for (let at = firsts[i] - lowest + 1; at <= end && sums[at]; at += at & -at) sums[at] = 0;
  }
}

/** The number of rising lists of at most `length` entries, each one of `values`. */
function risingLists(length: number, values: number): number {
  let count = 1;
  for (let i = 1; i <= Math.min(length, values) && count < Infinity; i++) {
    count = count * (Math.max(length, values) + i) / i;
  }
  return count;
}

/** No committee scores more than this: k times the best candidate, with all at the top term. */
function scoreBound({ weights, sequences, seats }: Problem, triangles: Triangles): bigint {
  const { axis, first, last } = triangles;
  const topTerm = sequences.reduce((top, terms) => terms[0] > top ? terms[0] : top, 1n);
  if (!(weights instanceof Float64Array)) {
    return topTerm * BigInt(seats) * weights.reduce((sum, weight) => sum + weight, 0n);
  }
  const weightBefore = new Float64Array(axis.length + 1);
  for (let v = 0; v < axis.length; v++) weightBefore[v + 1] = weightBefore[v] + weights[axis[v]];
  let heaviest = 1;
  for (let member = 0; member < first.length; member++) {
    heaviest = Math.max(heaviest, weightBefore[last[member] + 1] - weightBefore[first[member]]);
  }
  return topTerm * BigInt(seats) * BigInt(heaviest);
}
