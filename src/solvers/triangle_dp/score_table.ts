// Drives the kernel through the triangle DP: lists the moves, fills the table from the last layer to
// the first, and follows the best moves back. The work comes in pieces, so that it can pause.

import {
  allocateZeroed,
  type GainTable,
  type Handles,
  LIMB_BITS,
  loadTriangles,
  type TriangleKernel,
  trianglePool,
} from "../../kernel/triangle.ts";
import { gainsOf, levelsOf, type Problem } from "../../structure/problem.ts";
import { committeeOfMembers, type Triangles } from "../../structure/triangles.ts";
import type { Steps } from "../stepwise.ts";
import type { Estimate } from "./estimate.ts";
import { cutIntoSegments } from "./segments.ts";

/** Work is counted in inner steps of the kernel, each about a nanosecond. */
const WORK_PER_STEP = 2_000_000;
const WORK_PER_MOVE = 32;

export function* bestCommittee(
  problem: Problem,
  triangles: Triangles,
  estimate: Estimate,
): Steps<number[]> {
  const gains = yield* gainTable(problem, triangles.axis, estimate);
  const kernel = trianglePool.acquire();
  try {
    const handles = loadTriangles(kernel, triangles, gains, estimate);
    const table = new ScoreTable(kernel, handles, triangles, estimate);
    yield* table.listMoves();
    return committeeOfMembers(problem, triangles, yield* table.bestMembers());
  } finally {
    kernel.release();
  }
}

function* gainTable(problem: Problem, axis: Int32Array, estimate: Estimate): Steps<GainTable> {
  const { weights, sequenceOf, sequences } = problem;
  const starts = new Int32Array(axis.length + 1);
  const limbs = new Float64Array(estimate.levels * estimate.limbs);
  const terms = estimate.limbs === 1 ? sequences.map((each) => each.map(Number)) : undefined;
  for (let v = 0, end = 0, pauseAt = 10_000; v < axis.length; v++) {
    const voter = axis[v], levels = levelsOf(problem, voter);
    starts[v + 1] = starts[v] + levels;
    if (terms) {
      const weight = Number(weights[voter]), own = terms[sequenceOf[voter]];
      for (let level = 0; level < levels; level++) limbs[end++] = weight * own[level];
      continue;
    }
    for (let gain of gainsOf(problem, voter)) {
      for (let limb = 0; limb < estimate.limbs; limb++, gain >>= BigInt(LIMB_BITS)) {
        limbs[end++] = Number(BigInt.asUintN(LIMB_BITS, gain));
      }
    }
    if (end > pauseAt) {
      pauseAt = end + 10_000;
      yield;
    }
  }
  return { starts, limbs };
}

class ScoreTable {
  readonly #kernel: TriangleKernel;
  readonly #handles: Handles;
  readonly #triangles: Triangles;
  readonly #estimate: Estimate;
  /** The number of states in each layer. */
  readonly #layers: number[] = [1];
  /** The address of each layer's rows. */
  readonly #rows: number[] = [];
  #work = 0;

  constructor(kernel: TriangleKernel, handles: Handles, triangles: Triangles, estimate: Estimate) {
    this.#kernel = kernel;
    this.#handles = handles;
    this.#triangles = triangles;
    this.#estimate = estimate;
  }

  *listMoves(): Steps {
    const kernel = this.#kernel, { layers: bounds, limbs, entries } = this.#estimate;
    const { triangleCount, starts, first, last } = this.#triangles, { lister } = this.#handles;
    for (let t = 0; t < triangleCount; t++) {
      const height = last[starts[t]] - first[starts[t]] + 1;
      const cost = (starts[t + 1] - starts[t] + 1) * (WORK_PER_MOVE + entries + height * limbs);
      kernel.beginLayer(lister, bounds[t + 1], t + 1 < triangleCount ? last[starts[t + 1]] : -1);
      for (let from = 0, to; from < this.#layers[t]; from = to) {
        kernel.listMoves(lister, t, from, to = this.#piece(t, from, cost));
        if (this.#stepIsOver()) yield;
      }
      this.#layers.push(kernel.endLayer(lister, t));
    }
  }

  *bestMembers(): Steps<number[]> {
    const kernel = this.#kernel, rows = this.#rows, { triangleCount, starts } = this.#triangles;
    const length = this.#placeRows(), members: number[] = [], { table } = this.#handles;
    let { seats } = this.#estimate, state = 0;
    // This pass leaves the checkpoints behind, and the whole of the first segment.
    yield* this.#fill(0, triangleCount, seats);
    for (let t = 0; t < triangleCount && seats > 0; t++) {
      if (t > 0 && t % length === 0) {
        yield* this.#fill(t, Math.min(t + length, triangleCount), seats);
      }
      const prefix = kernel.bestPrefix(table, t, state, seats, rows[t], rows[t + 1]);
      for (let i = 0; i < prefix; i++) members.push(starts[t] + i);
      state = kernel.targetOf(table, t, state, prefix);
      seats -= prefix;
    }
    return members;
  }

  /** Gives each checkpoint rows of its own, and all segments one buffer. Returns their length. */
  #placeRows(): number {
    const kernel = this.#kernel, layers = this.#layers, triangleCount = layers.length - 1;
    const rowBytes = this.#estimate.planeBytes * this.#estimate.limbs;
    const { length, bufferRows } = cutIntoSegments(layers);
    const buffer = kernel.allocate(bufferRows * rowBytes);
    for (let t = 0, free = buffer; t < triangleCount; t++) {
      if (t > 0 && t % length === 0) {
        this.#rows.push(kernel.allocate(layers[t] * rowBytes));
        free = buffer;
      } else {
        this.#rows.push(free);
        free += layers[t] * rowBytes;
      }
    }
    this.#rows.push(allocateZeroed(kernel, rowBytes));
    return length;
  }

  /** Fills the layers `start` up to `end`, as far as they matter with `seats` left at `start`. */
  *#fill(start: number, end: number, seats: number): Steps {
    const kernel = this.#kernel, rows = this.#rows, { starts } = this.#triangles;
    for (let t = end - 1; t >= start; t--) {
      const low = Math.max(0, seats - (starts[t] - starts[start]));
      const cost = (starts[t + 1] - starts[t] + 1) * (8 + (seats - low >> 2)) *
        this.#estimate.limbs;
      for (let from = 0, to; from < this.#layers[t]; from = to) {
        to = this.#piece(t, from, cost);
        kernel.fillRows(this.#handles.table, t, from, to, rows[t], rows[t + 1], low, seats);
        if (this.#stepIsOver()) yield;
      }
    }
  }

  /** Where the piece of a layer that begins at `from` ends, if each state takes `cost`. */
  #piece(layer: number, from: number, cost: number): number {
    const size = Math.min(this.#layers[layer] - from, Math.ceil(WORK_PER_STEP / cost));
    this.#work += size * cost;
    return from + size;
  }

  #stepIsOver(): boolean {
    if (this.#work < WORK_PER_STEP) return false;
    this.#work = 0;
    return true;
  }
}
