// A matching, and Edmonds' blossoms within it: odd cycles of vertices or smaller blossoms, matched
// all round but for one vertex, the base. Vertices count as blossoms, and come first in numbering.
//
// An arc is an edge with a direction: arc a leaves `ends[a]`, and `a ^ 1` is its reverse.

export const NONE = -1;

export class Blossoms {
  /** The matched arc that leaves each vertex. */
  readonly mates: Int32Array;
  readonly parents: Int32Array;
  readonly bases: Int32Array;
  /** The cycle, from the child that holds the base. */
  readonly children: number[][];
  /** Link i is the arc from child i to the next. The odd ones are matched. */
  readonly links: number[][];
  /** A blossom's vertices are `firsts[b]` and those that follow it by `next`, `sizes[b]` in all. */
  readonly sizes: Int32Array;
  readonly firsts: Int32Array;
  readonly next: Int32Array;
  readonly #lasts: Int32Array;
  // A blossom takes the leader of its largest child, so only the smaller children's vertices
  // are relabelled: O(log n) times each, however deep the nesting.
  readonly #leaders: Int32Array;
  readonly #leaderOfVertex: Int32Array;
  readonly #topOfLeader: Int32Array;
  readonly #ends: Int32Array;
  readonly #unused: number[] = [];

  constructor(vertexCount: number, ends: Int32Array) {
    const count = vertexCount + (vertexCount >> 1), own = new Int32Array(count).map((_, b) => b);
    this.mates = new Int32Array(vertexCount).fill(NONE);
    this.parents = new Int32Array(count).fill(NONE);
    this.sizes = new Int32Array(count).fill(1);
    this.next = new Int32Array(vertexCount);
    this.bases = own;
    this.firsts = own.slice();
    this.#lasts = own.slice();
    this.#leaders = own.slice();
    this.#leaderOfVertex = own.slice(0, vertexCount);
    this.#topOfLeader = own.slice(0, vertexCount);
    this.#ends = ends;
    this.children = new Array(count);
    this.links = new Array(count);
    for (let b = count - 1; b >= vertexCount; b--) this.#unused.push(b);
  }

  /** The outermost blossom that holds the vertex. */
  topOf(vertex: number): number {
    return this.#topOfLeader[this.#leaderOfVertex[vertex]];
  }

  match(arc: number): void {
    this.mates[this.#ends[arc]] = arc;
    this.mates[this.#ends[arc ^ 1]] = arc ^ 1;
  }

  /** Makes a blossom of a cycle of outermost ones. */
  shrink(children: number[], links: number[]): number {
    const { sizes } = this, blossom = this.#unused.pop()!;
    const largest = children.reduce((a, b) => sizes[b] > sizes[a] ? b : a);
    const leader = this.#leaders[blossom] = this.#leaders[largest];
    sizes[blossom] = 0;
    children.forEach((child, i) => {
      this.parents[child] = blossom;
      sizes[blossom] += sizes[child];
      if (i > 0) this.next[this.#lasts[children[i - 1]]] = this.firsts[child];
      if (child !== largest) this.#setLeader(child, leader);
    });
    this.#topOfLeader[leader] = blossom;
    this.firsts[blossom] = this.firsts[children[0]];
    this.#lasts[blossom] = this.#lasts[children[children.length - 1]];
    this.bases[blossom] = this.bases[children[0]];
    this.children[blossom] = children;
    this.links[blossom] = links;
    return blossom;
  }

  /** Undoes `shrink`. The blossom's `children` and `links` can be read until the next one. */
  dissolve(blossom: number): void {
    for (const child of this.children[blossom]) {
      const leader = this.#leaders[child];
      this.parents[child] = NONE;
      this.#topOfLeader[leader] = child;
      if (leader !== this.#leaders[blossom]) this.#setLeader(child, leader);
    }
    this.#unused.push(blossom);
  }

  /** Rematches the inside of the vertex's outermost blossom so that the vertex is its base. */
  rebase(vertex: number): void {
    const ends = this.#ends, tasks = [this.topOf(vertex), vertex];
    while (tasks.length) {
      const base = tasks.pop()!, outermost = tasks.pop()!;
      for (let child = base; child !== outermost; child = this.parents[child]) {
        const blossom = this.parents[child];
        const children = this.children[blossom], links = this.links[blossom];
        const at = children.indexOf(child), { length } = children;
        // The way round to the old base that has an even length changes sides.
        for (let i = at & 1 ? at + 1 : 0; i < (at & 1 ? length : at); i += 2) {
          this.match(links[i]);
          tasks.push(children[i], ends[links[i]], children[(i + 1) % length], ends[links[i] ^ 1]);
        }
        if (at > 0) {
          this.children[blossom] = children.slice(at).concat(children.slice(0, at));
          this.links[blossom] = links.slice(at).concat(links.slice(0, at));
        }
        this.bases[blossom] = base;
      }
    }
  }

  #setLeader(blossom: number, leader: number): void {
    for (let v = this.firsts[blossom], left = this.sizes[blossom]; left-- > 0; v = this.next[v]) {
      this.#leaderOfVertex[v] = leader;
    }
  }
}
