// The best committee of any size on a Voter Interval election, when each seat has a price.
//
// This is a min-cost circulation. Node v lies just before voter v on the axis. A winner carries one
// unit forwards over their supporters, at the price, and it returns through those voters, each of
// whom pays for it with their next gain. Potentials give each voter a rate between their last gain
// and their next, and a candidate is worth the sum of their supporters' rates. The committee is
// optimal when its members are worth the price or more, and all others the price or less.
//
// A new price breaks that condition for some candidates. They change sides, and successive shortest paths
// restore the balance: at most m runs of Dijkstra's algorithm, and as a rule far fewer.

import { countsOf, type Problem, scoreOfCounts } from "../../structure/problem.ts";
import type { Triangles } from "../../structure/triangles.ts";
import type { Steps } from "../stepwise.ts";
import type { Arithmetic, Whole, Wholes } from "./arithmetic.ts";
import { NodeQueue } from "./node_queue.ts";

const VISITS_PER_STEP = 20_000;

// How a shortest path reaches a node, where not through a member.
const FROM_LEFT = -1, FROM_RIGHT = -2;

export class PricedFlow {
  /** 1 for each member of the triangles who has a seat. */
  readonly seated: Uint8Array;
  readonly #problem: Problem;
  readonly #triangles: Triangles;
  readonly #arithmetic: Arithmetic;
  /** By position: the voter's winners, and the gains from their last and their next. */
  readonly #counts: Int32Array;
  readonly #lastGain: Wholes;
  readonly #nextGain: Wholes;
  readonly #potential: Wholes;
  readonly #excess: Int32Array;
  /** The members that begin or end at node u are `members[starts[u]]` up to `starts[u + 1]`. */
  readonly #touching: { starts: Int32Array; members: Int32Array };
  readonly #queue: NodeQueue;
  readonly #via: Int32Array;
  readonly #rootOf: Int32Array;
  #visits = 0;

  /** Starts from `committee`. */
  constructor(
    problem: Problem,
    triangles: Triangles,
    arithmetic: Arithmetic,
    committee: readonly number[],
  ) {
    const { axis, candidates } = triangles, nodeCount = axis.length + 1;
    this.#problem = problem;
    this.#triangles = triangles;
    this.#arithmetic = arithmetic;
    this.#counts = new Int32Array(nodeCount);
    this.#lastGain = arithmetic.zeros(nodeCount);
    this.#nextGain = arithmetic.zeros(nodeCount);
    this.#potential = arithmetic.zeros(nodeCount);
    this.#excess = new Int32Array(nodeCount);
    this.#touching = membersByNode(triangles);
    this.#queue = new NodeQueue(nodeCount, arithmetic);
    this.#via = new Int32Array(nodeCount);
    this.#rootOf = new Int32Array(nodeCount);

    const inCommittee = new Uint8Array(problem.candidateCount);
    for (const c of committee) inCommittee[c] = 1;
    this.seated = new Uint8Array(candidates.length).map((_, i) => inCommittee[candidates[i]]);
    const counts = countsOf(problem, [...candidates].filter((c) => inCommittee[c]));
    for (let v = 0; v < axis.length; v++) {
      this.#setCount(v, counts[axis[v]]);
      this.#potential[v + 1] = this.#potential[v] + this.#nextGain[v];
    }
  }

  /** The lowest price at which no loser is worth a seat. */
  get worthOfBestLoser(): Whole {
    let best = this.#arithmetic.zero;
    for (let member = 0; member < this.seated.length; member++) {
      if (!this.seated[member] && this.#worth(member) > best) best = this.#worth(member);
    }
    return best;
  }

  /** The committee's score in the problem's units, the price aside. */
  get score(): bigint {
    const { axis } = this.#triangles, counts = new Int32Array(axis.length);
    for (let v = 0; v < axis.length; v++) counts[axis[v]] = this.#counts[v];
    return scoreOfCounts(this.#problem, counts);
  }

  /** Makes the committee optimal at this price. */
  *settle(price: Whole): Steps {
    const { seated } = this, { first, last } = this.#triangles, excess = this.#excess;
    for (let member = 0; member < seated.length; member++) {
      if (seated[member] ? this.#worth(member) < price : this.#worth(member) > price) {
        const change = seated[member] ? -1 : 1;
        seated[member] += change;
        excess[last[member] + 1] += change;
        excess[first[member]] -= change;
      }
    }
    for (let deficits; (deficits = this.#growForest(price)).length > 0;) {
      // The trees share no node, so one path in each can be used.
      const used = new Set<number>();
      for (const sink of deficits) {
        const source = this.#rootOf[sink];
        if (!used.has(source)) this.#augment(source, sink);
        used.add(source);
      }
      if ((this.#visits += excess.length + seated.length) < VISITS_PER_STEP) continue;
      this.#visits = 0;
      yield;
    }
  }

  #worth(member: number): Whole {
    const { first, last } = this.#triangles;
    return this.#potential[last[member] + 1] - this.#potential[first[member]];
  }

  #setCount(position: number, count: number): void {
    const voter = this.#triangles.axis[position];
    this.#counts[position] = count;
    this.#lastGain[position] = this.#arithmetic.gain(voter, count - 1);
    this.#nextGain[position] = this.#arithmetic.gain(voter, count);
  }

  /**
   * Dijkstra's algorithm on reduced costs, from all the nodes with excess at once. It moves the
   * potentials so that the shortest paths cost 0, and returns the deficits, nearest first.
   */
  #growForest(price: Whole): number[] {
    const { seated } = this, { first, last, axis } = this.#triangles;
    const { starts, members } = this.#touching, queue = this.#queue, { distance } = queue;
    const potential = this.#potential, excess = this.#excess, deficits: number[] = [];
    const via = this.#via, rootOf = this.#rootOf;
    const offer = (node: number, length: Whole, from: number, arc: number): void => {
      if (!queue.offer(node, length - potential[node])) return;
      via[node] = arc;
      rootOf[node] = rootOf[from];
    };
    let deficitCount = 0;
    queue.clear();
    for (let node = 0; node < excess.length; node++) {
      if (excess[node] < 0) deficitCount++;
      else if (excess[node] > 0) queue.offer(rootOf[node] = node, this.#arithmetic.zero);
    }
    if (deficitCount === 0) return deficits;

    while (deficits.length < deficitCount) {
      const node = queue.pop(), base = distance[node] + potential[node];
      if (excess[node] < 0) deficits.push(node);
      if (node > 0) offer(node - 1, base - this.#nextGain[node - 1], node, FROM_RIGHT);
      if (node < axis.length) offer(node + 1, base + this.#lastGain[node], node, FROM_LEFT);
      for (let i = starts[node]; i < starts[node + 1]; i++) {
        const member = members[i], head = seated[member] ? first[member] : last[member] + 1;
        if (head !== node) offer(head, seated[member] ? base - price : base + price, node, member);
      }
    }
    const furthest = distance[deficits[deficitCount - 1]];
    const origin = potential[0] + queue.distanceUpTo(0, furthest);
    for (let node = 0; node < excess.length; node++) {
      potential[node] += queue.distanceUpTo(node, furthest) - origin;
    }
    return deficits;
  }

  #augment(source: number, sink: number): void {
    const { first, last } = this.#triangles;
    this.#excess[source]--;
    this.#excess[sink]++;
    for (let node = sink; node !== source;) {
      const via = this.#via[node];
      if (via === FROM_RIGHT) {
        this.#setCount(node, this.#counts[node] + 1);
        node++;
      } else if (via === FROM_LEFT) {
        node--;
        this.#setCount(node, this.#counts[node] - 1);
      } else {
        this.seated[via] ^= 1;
        node = this.seated[via] ? first[via] : last[via] + 1;
      }
    }
  }
}

function membersByNode(
  { axis, first, last }: Triangles,
): { starts: Int32Array; members: Int32Array } {
  // Each count is kept two places up: summing, and then filling, each bring it down by one.
  const starts = new Int32Array(axis.length + 3), members = new Int32Array(2 * first.length);
  for (let member = 0; member < first.length; member++) {
    starts[first[member] + 2]++;
    starts[last[member] + 3]++;
  }
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  for (let member = 0; member < first.length; member++) {
    members[starts[first[member] + 1]++] = member;
    members[starts[last[member] + 2]++] = member;
  }
  return { starts, members };
}
