// Moves as much excess as it can to the deficits of a network, by Goldberg and Tarjan's push-relabel
// method: first in, first out, with exact labels restored from time to time by a search backwards.

import type { Steps } from "../stepwise.ts";
import type { Arithmetic, Whole, Wholes } from "./arithmetic.ts";

const SCANS_PER_STEP = 200_000;

export class Network {
  /** Inflow less outflow, for each node. */
  readonly excess: Wholes;
  readonly #nodeCount: number;
  readonly #zero: Whole;
  /** An arc is two edges, one each way. Those leaving node u are `starts[u]` up to the next. */
  readonly #starts: Int32Array;
  readonly #heads: Int32Array;
  readonly #reverse: Int32Array;
  readonly #room: Wholes;
  readonly #forwardEdge: Int32Array;
  /** At most the distance to a deficit. `nodeCount` means that there is no way to one. */
  readonly #labels: Int32Array;
  /** The nodes with a way to a deficit, by distance; then a ring of those with excess to push. */
  readonly #byDistance: Int32Array;
  readonly #active: Int32Array;
  #scans = 0;

  constructor(nodeCount: number, tails: Int32Array, heads: Int32Array, arithmetic: Arithmetic) {
    const arcCount = tails.length, starts = new Int32Array(nodeCount + 1);
    this.excess = arithmetic.zeros(nodeCount);
    this.#nodeCount = nodeCount;
    this.#zero = arithmetic.zero;
    this.#starts = starts;
    this.#heads = new Int32Array(2 * arcCount);
    this.#reverse = new Int32Array(2 * arcCount);
    this.#room = arithmetic.zeros(2 * arcCount);
    this.#forwardEdge = new Int32Array(arcCount);
    this.#labels = new Int32Array(nodeCount);
    this.#byDistance = new Int32Array(nodeCount);
    this.#active = new Int32Array(nodeCount);

    for (let arc = 0; arc < arcCount; arc++) {
      starts[tails[arc]]++;
      starts[heads[arc]]++;
    }
    for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
    for (let arc = 0; arc < arcCount; arc++) {
      const forward = this.#forwardEdge[arc] = --starts[tails[arc]];
      const backward = this.#reverse[forward] = --starts[heads[arc]];
      this.#reverse[backward] = forward;
      this.#heads[forward] = heads[arc];
      this.#heads[backward] = tails[arc];
    }
  }

  /** Sets how far the flow on an arc may rise, and how far it may fall. */
  setRoom(arc: number, up: Whole, down: Whole): void {
    this.#room[this.#forwardEdge[arc]] = up;
    this.#room[this.#reverse[this.#forwardEdge[arc]]] = down;
  }

  /** Returns whether all the excess is gone. If not, `isCutOff` tells a minimum cut. */
  *balance(): Steps<boolean> {
    for (;;) {
      if (this.#scans >= SCANS_PER_STEP) {
        this.#scans = 0;
        yield;
      }
      const reached = this.#restoreLabels();
      if (reached === 0) return true;
      if (!this.#pushAndRelabel(reached)) return false;
    }
  }

  isCutOff(node: number): boolean {
    return this.#labels[node] === this.#nodeCount;
  }

  /** Labels each node with its distance to a deficit, and returns how many have one. */
  #restoreLabels(): number {
    const nodeCount = this.#nodeCount, starts = this.#starts, heads = this.#heads;
    const labels = this.#labels, order = this.#byDistance, zero = this.#zero;
    const room = this.#room, reverse = this.#reverse;
    let reached = 0;
    for (let node = 0; node < nodeCount; node++) {
      labels[node] = this.excess[node] < zero ? 0 : nodeCount;
      if (labels[node] === 0) order[reached++] = node;
    }
    for (let i = 0; i < reached && reached < nodeCount; i++) {
      const node = order[i];
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
        if (labels[heads[edge]] === nodeCount && room[reverse[edge]] > zero) {
          labels[order[reached++] = heads[edge]] = labels[node] + 1;
        }
      }
    }
    this.#scans += heads.length;
    return reached;
  }

  /** Works until the labels are due to be restored. Returns whether there was anything to push. */
  #pushAndRelabel(reached: number): boolean {
    const nodeCount = this.#nodeCount, starts = this.#starts, heads = this.#heads;
    const { excess } = this, labels = this.#labels, active = this.#active, zero = this.#zero;
    const room = this.#room, reverse = this.#reverse;
    // The furthest go first, so that one wave gathers the excess on its way.
    let size = 0;
    for (let i = reached - 1; i >= 0; i--) {
      if (excess[this.#byDistance[i]] > zero) active[size++] = this.#byDistance[i];
    }
    if (size === 0) return false;

    let scans = 0;
    for (let front = 0; size > 0 && scans < 2 * heads.length; front = (front + 1) % nodeCount) {
      const node = active[front], end = starts[node + 1], below = labels[node] - 1;
      let left = excess[node], lowest = nodeCount - 1, edge = starts[node];
      for (; edge < end && left > zero; edge++) {
        if (!(room[edge] > zero)) continue;
        const head = heads[edge];
        if (labels[head] !== below) {
          lowest = Math.min(lowest, labels[head]);
          continue;
        }
        const amount = left < room[edge] ? left : room[edge], before = excess[head];
        left -= amount;
        room[edge] -= amount;
        room[reverse[edge]] += amount;
        excess[head] = before + amount;
        if (before <= zero && excess[head] > zero) active[(front + size++) % nodeCount] = head;
      }
      excess[node] = left;
      if (left > zero && (labels[node] = lowest + 1) < nodeCount) {
        active[(front + size++) % nodeCount] = node;
      }
      size--;
      scans += 1 + edge - starts[node];
    }
    this.#scans += scans;
    return true;
  }
}
