// The queue of Dijkstra's algorithm: a binary heap of nodes by distance.

import type { Arithmetic, Whole, Wholes } from "./arithmetic.ts";

const UNSEEN = -1;

export class NodeQueue {
  /** The least distance offered for each node since the queue was cleared. */
  readonly distance: Wholes;
  readonly #heap: Int32Array;
  readonly #place: Int32Array;
  #size = 0;

  constructor(nodeCount: number, arithmetic: Arithmetic) {
    this.distance = arithmetic.zeros(nodeCount);
    this.#heap = new Int32Array(nodeCount);
    this.#place = new Int32Array(nodeCount);
  }

  clear(): void {
    this.#size = 0;
    this.#place.fill(UNSEEN);
  }

  /** The node's distance, or `most` if that is less or none was offered. */
  distanceUpTo(node: number, most: Whole): Whole {
    return this.#place[node] !== UNSEEN && this.distance[node] < most ? this.distance[node] : most;
  }

  /** Returns whether this is the least distance so far. None may be below the last one popped. */
  offer(node: number, length: Whole): boolean {
    const { distance } = this, heap = this.#heap, place = this.#place;
    if (place[node] === UNSEEN) place[node] = this.#size++;
    else if (length >= distance[node]) return false;
    distance[node] = length;
    let at = place[node];
    for (let parent; at > 0 && length < distance[heap[parent = at - 1 >> 1]]; at = parent) {
      place[heap[at] = heap[parent]] = at;
    }
    place[heap[at] = node] = at;
    return true;
  }

  pop(): number {
    const { distance } = this, heap = this.#heap, place = this.#place;
    const nearest = heap[0], size = --this.#size, moved = heap[size];
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && distance[heap[child + 1]] < distance[heap[child]]) child++;
      if (distance[moved] < distance[heap[child]]) break;
      place[heap[at] = heap[child]] = at;
    }
    place[heap[at] = moved] = at;
    return nearest;
  }
}
