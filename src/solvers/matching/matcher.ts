// Edmonds' primal-dual method for weighted matching, as Galil presents it ("Efficient algorithms
// for finding maximum matching in graphs", 1986), in BigInts.
//
// It starts with every pair matched and every slot free. Alternating trees grow from all free slots
// at once, whose duals fall together, so after j augmentations the matching is the heaviest that
// uses 2j slots. A matched vertex stays matched, and the duals of paired vertices may go negative.
//
// Duals move with a common `time` and are stored as at time 0, so a dual step costs nothing. An
// augmentation takes down only its own two trees. Duals are doubled to keep them whole.

import { Blossoms, NONE } from "./blossoms.ts";
import type { DualSolution } from "./dual_solution.ts";
import { EventQueue, type Integers, integersUpTo } from "./event_queue.ts";
import type { Gadget } from "./gadget.ts";

// A label is also the rate at which a vertex's dual moves. A blossom's moves the other way.
const OUTER = -1, UNREACHED = 0, INNER = 1;
const CHANGES = [-2n, -1n, 0n, 1n, 2n];

export class Matcher {
  /** How many times the matching has grown, and its weight. */
  augmentations = 0;
  weight = 0n;
  readonly #vertexCount: number;
  readonly #ends: Int32Array;
  readonly #doubledWeights: Integers;
  readonly #heaviest: bigint;
  /** The arcs that leave a vertex, as a linked list. */
  readonly #firstArcs: Int32Array;
  readonly #nextArcs: Int32Array;
  readonly #blossoms: Blossoms;
  /** A vertex has the label of its outermost blossom. Other nested blossoms are unreached. */
  readonly #labels: Int8Array;
  /** A blossom's is half its dual. */
  readonly #duals: Integers;
  /** The arc by which its tree reached an outermost blossom. */
  readonly #entries: Int32Array;
  /** The root of each vertex's tree, and for each root the vertices that its tree has ever held. */
  readonly #roots: Int32Array;
  readonly #trees: number[][];
  readonly #visited: Uint8Array;
  /** Edges by when they get tight, then inner blossoms by when their duals reach 0. */
  readonly #events: EventQueue;
  /** Vertices whose edges must be scheduled anew. */
  readonly #changed: number[] = [];
  #time = 0n;

  constructor({ vertexCount, ends, weights, pairs }: Gadget) {
    const blossoms = this.#blossoms = new Blossoms(vertexCount, ends);
    const count = blossoms.parents.length;
    this.#vertexCount = vertexCount;
    this.#ends = ends;
    this.#heaviest = 2n * weights.reduce((a, b) => a > b ? a : b);
    // Time stops at `heaviest`, so a stored dual is within 3 times that, and a key within 15 times.
    const greatest = 16n * this.#heaviest;
    this.#doubledWeights = integersUpTo(greatest, weights.length);
    weights.forEach((weight, edge) => this.#doubledWeights[edge] = 2n * weight);
    this.#firstArcs = new Int32Array(vertexCount).fill(NONE);
    this.#nextArcs = new Int32Array(ends.length);
    for (let arc = ends.length - 1; arc >= 0; arc--) {
      this.#nextArcs[arc] = this.#firstArcs[ends[arc]];
      this.#firstArcs[ends[arc]] = arc;
    }
    this.#labels = new Int8Array(count);
    this.#duals = integersUpTo(greatest, count);
    this.#entries = new Int32Array(count);
    this.#roots = new Int32Array(vertexCount).fill(NONE);
    this.#trees = new Array(vertexCount);
    this.#visited = new Uint8Array(count);
    this.#events = new EventQueue(weights.length + count, greatest);
    for (const edge of pairs) blossoms.match(2 * edge);
    for (let v = 0; v < vertexCount; v++) {
      if (blossoms.mates[v] !== NONE) continue;
      this.#duals[v] = this.#heaviest;
      this.#trees[v] = [];
      this.#label(v, OUTER, NONE, v);
    }
  }

  /** The doubled dual of the free slots. No further augmentation gains more than this. */
  get price(): bigint {
    return this.#heaviest - this.#time;
  }

  isMatched(edge: number): boolean {
    return this.#blossoms.mates[this.#ends[2 * edge]] === 2 * edge;
  }

  /** Does a small piece of work. The price must be above 0. */
  step(): void {
    if (this.#changed.length) return this.#schedule(this.#changed.pop()!);
    const event = this.#events.pop(), edgeCount = this.#doubledWeights.length;
    if (event >= edgeCount) {
      if (this.#labels[event - edgeCount] === INNER && this.#advanceTo(event)) {
        this.#expand(event - edgeCount);
      }
    } else if (event === NONE) this.#time = this.#heaviest;
    else {
      const arc = this.#labels[this.#ends[2 * event]] === OUTER ? 2 * event : 2 * event + 1;
      if (!this.#isClosing(arc) || !this.#advanceTo(event)) return;
      const from = this.#ends[arc], to = this.#ends[arc ^ 1];
      if (this.#labels[to] === UNREACHED) this.#grow(arc);
      else if (this.#roots[from] === this.#roots[to]) this.#shrink(arc);
      else this.#augment(arc);
    }
  }

  /** The dual solution as it stands. */
  dualSolution(): DualSolution {
    const { children } = this.#blossoms, count = this.#vertexCount;
    const dualOf = (b: number, sign: number): bigint =>
      this.#duals[b] + BigInt(sign * this.#labels[b]) * this.#time;
    const setOfVertex = new Int32Array(count), sets: { parent: number; dual: bigint }[] = [];
    const pending: [number, number][] = [];
    for (let v = 0; v < count; v++) {
      const top = this.#blossoms.topOf(v);
      if (this.#blossoms.bases[top] === v) pending.push([top, NONE]);
    }
    for (const [b, parent] of pending) {
      if (b < count) setOfVertex[b] = parent;
      else {
        const dual = 2n * dualOf(b, -1), set = dual ? sets.push({ parent, dual }) - 1 : parent;
        for (const child of children[b]) pending.push([child, set]);
      }
    }
    const duals = Array.from({ length: count }, (_, v) => dualOf(v, 1));
    return { price: this.price, duals, sets, setOfVertex };
  }

  /** Moves time on to the event, unless the price reaches 0 first. */
  #advanceTo(event: number): boolean {
    const time = this.#events.keyOf(event) >> 1n;
    this.#time = time < this.#heaviest ? time : this.#heaviest;
    return time < this.#heaviest;
  }

  /** Whether the arc leaves an outer vertex and its slack is falling. */
  #isClosing(arc: number): boolean {
    const from = this.#ends[arc], to = this.#ends[arc ^ 1];
    return this.#labels[from] === OUTER && this.#labels[to] !== INNER &&
      this.#blossoms.topOf(from) !== this.#blossoms.topOf(to);
  }

  // A key is twice the time. It is 1 more for growing a tree, so that augmenting goes first.
  #schedule(vertex: number): void {
    const ends = this.#ends, labels = this.#labels, duals = this.#duals;
    const turn = labels[vertex] === OUTER ? 0 : 1;
    for (let leaving = this.#firstArcs[vertex]; leaving >= 0; leaving = this.#nextArcs[leaving]) {
      const arc = leaving ^ turn, to = ends[arc ^ 1];
      if (!this.#isClosing(arc)) continue;
      const slack = duals[ends[arc]] + duals[to] - this.#doubledWeights[arc >> 1];
      this.#events.set(arc >> 1, labels[to] === OUTER ? slack : 2n * slack + 1n);
    }
  }

  /** Changes the rate of a stored dual, keeping its present value. */
  #setRate(b: number, label: number, sign: number): void {
    const change = sign * (this.#labels[b] - label);
    if (change !== 0) this.#duals[b] += CHANGES[change + 2] * this.#time;
    this.#labels[b] = label;
  }

  /** Labels an outermost blossom, whose vertices all have one label so far. */
  #label(blossom: number, label: number, entry: number, root: number): void {
    const { firsts, sizes, next } = this.#blossoms;
    this.#entries[blossom] = entry;
    if (this.#labels[firsts[blossom]] !== label) {
      for (let v = firsts[blossom], left = sizes[blossom]; left-- > 0; v = next[v]) {
        this.#setRate(v, label, 1);
        if (root !== NONE && this.#roots[v] !== root) this.#trees[root].push(v);
        this.#roots[v] = root;
        if (label !== INNER) this.#changed.push(v);
      }
    }
    if (blossom < this.#vertexCount) return;
    this.#setRate(blossom, label, -1);
    if (label === INNER) {
      this.#events.set(this.#doubledWeights.length + blossom, 2n * this.#duals[blossom] + 1n);
    }
  }

  #grow(arc: number): void {
    const blossoms = this.#blossoms, ends = this.#ends, root = this.#roots[ends[arc]];
    const inner = blossoms.topOf(ends[arc ^ 1]), matched = blossoms.mates[blossoms.bases[inner]];
    this.#label(inner, INNER, arc, root);
    this.#label(blossoms.topOf(ends[matched ^ 1]), OUTER, matched, root);
  }

  #above(blossom: number): number {
    const entry = this.#entries[blossom];
    return entry === NONE ? NONE : this.#blossoms.topOf(this.#ends[entry]);
  }

  #shrink(arc: number): void {
    const entries = this.#entries, visited = this.#visited, root = this.#roots[this.#ends[arc]];
    // Climbing from both ends in turn costs no more than twice the cycle's length.
    const tips = [arc, arc ^ 1].map((end) => this.#blossoms.topOf(this.#ends[end]));
    const paths: number[][] = [[], []];
    let side = 0;
    for (; tips[side] === NONE || !visited[tips[side]]; side ^= 1) {
      if (tips[side] === NONE) continue;
      visited[tips[side]] = 1;
      paths[side].push(tips[side]);
      tips[side] = this.#above(tips[side]);
    }
    for (const path of paths) for (const b of path) visited[b] = 0;
    const meeting = tips[side];
    paths[side ^ 1].length = paths[side ^ 1].indexOf(meeting);
    const down = paths[0].reverse(), up = paths[1], children = [meeting].concat(down, up);
    const links = down.map((b) => entries[b]).concat(arc, up.map((b) => entries[b] ^ 1));
    for (const child of children) {
      this.#label(child, OUTER, entries[child], root);
      if (child >= this.#vertexCount) this.#setRate(child, UNREACHED, -1);
    }
    this.#label(this.#blossoms.shrink(children, links), OUTER, entries[meeting], root);
  }

  /** Opens an inner blossom whose dual is 0. The even way from entry to base stays in the tree. */
  #expand(blossom: number): void {
    const blossoms = this.#blossoms, children = blossoms.children[blossom];
    const links = blossoms.links[blossom], { length } = children;
    const entry = this.#entries[blossom], root = this.#roots[this.#ends[entry]];
    this.#setRate(blossom, UNREACHED, -1);
    blossoms.dissolve(blossom);
    const at = children.indexOf(blossoms.topOf(this.#ends[entry ^ 1]));
    const forwards = at % 2 === 1, steps = forwards ? length - at : at;
    for (let step = 0; step < length; step++) {
      const i = (at + (forwards ? step : length - step)) % length;
      const arc = step === 0 ? entry : forwards ? links[(i + length - 1) % length] : links[i] ^ 1;
      if (step > steps) this.#label(children[i], UNREACHED, NONE, NONE);
      else this.#label(children[i], step % 2 ? OUTER : INNER, arc, root);
    }
  }

  #augment(bridge: number): void {
    const blossoms = this.#blossoms, ends = this.#ends;
    for (const start of [ends[bridge], ends[bridge ^ 1]]) {
      blossoms.rebase(start);
      for (let inner = this.#above(blossoms.topOf(start)); inner !== NONE;) {
        const arc = this.#entries[inner];
        blossoms.rebase(ends[arc ^ 1]);
        blossoms.rebase(ends[arc]);
        blossoms.match(arc);
        inner = this.#above(this.#above(inner));
      }
      this.#takeDown(this.#roots[start]);
    }
    blossoms.match(bridge);
    this.augmentations++;
    this.weight += this.price;
  }

  #takeDown(root: number): void {
    const blossoms = this.#blossoms;
    for (const v of this.#trees[root]) {
      if (this.#roots[v] !== root) continue;
      const tops = [blossoms.topOf(v)];
      this.#label(tops[0], UNREACHED, NONE, NONE);
      // A blossom without a dual would only be in the way of the next tree.
      for (const b of tops) {
        if (b < this.#vertexCount || this.#duals[b] !== 0n) continue;
        blossoms.dissolve(b);
        for (const child of blossoms.children[b]) tops.push(child);
      }
    }
    this.#trees[root] = [];
  }
}
