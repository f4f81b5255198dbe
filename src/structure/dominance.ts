// The paper's "Structure of Winning Committees". A candidate dominates another if they have all the
// other's supporters and more; clones have the same supporters. Swapping a winner for a loser who
// dominates them costs no voter anything, so with clones ordered by index, some optimal committee
// holds all the dominators of its members.

import { perProblem, type Problem, type Supporters, supportersOf } from "./problem.ts";
import { BARRED, OPEN, type Reduction, restrict } from "./restrict.ts";
import { type Partition, splitByRows } from "./rows.ts";

/** The reduction gives up on further candidates after this many steps for each approval. */
const STEPS_PER_APPROVAL = 8;
const FREE_STEPS = 100_000;

/** The dominance graph, whose vertices are classes of clones. Edges are found on demand. */
export class DominanceGraph {
  /** The members of each class, rising. Classes are in the order of their first members. */
  readonly classes: readonly (readonly number[])[];
  /** The class of each candidate. */
  readonly classOf: Int32Array;
  /** How many approvals the queries so far have read. */
  steps = 0;
  readonly #problem: Problem;
  readonly #supporters: Supporters;
  /** Bit v mod 32 for each supporter v of a class's first member, and 0 for the other members. */
  readonly #signatures: Int32Array;

  /** Ballots may be empty or alike. Only who approves whom is read. */
  constructor(problem: Problem) {
    const { candidateCount } = problem,
      { starts, voters } = this.#supporters = supportersOf(problem);
    const mask = 2 ** (33 - Math.clz32(candidateCount)) - 1, classes: number[][] = [];
    const block = new Int32Array(3 * candidateCount + mask + 1);
    const hashes = block.subarray(2 * candidateCount);
    const slots = block.subarray(3 * candidateCount); // a class + 1, or 0 if free
    this.#problem = problem;
    this.classes = classes;
    this.classOf = block.subarray(0, candidateCount);
    this.#signatures = block.subarray(candidateCount, 2 * candidateCount);
    for (let c = 0; c < candidateCount; c++) {
      let hash = 1, signature = 0;
      for (let i = starts[c]; i < starts[c + 1]; i++) {
        hash = Math.imul(hash, 0x01000193) + voters[i] | 0;
        signature |= 1 << voters[i];
      }
      hashes[c] = hash;
      let slot = Math.imul(hash ^ hash >>> 15, 0x9e3779b1) >>> 4 & mask;
      for (; slots[slot]; slot = slot + 1 & mask) {
        const other = classes[slots[slot] - 1][0];
        if (hashes[other] !== hash || this.#degree(other) !== this.#degree(c)) continue;
        if (this.#includes(other, c)) break;
      }
      if (slots[slot]) classes[slots[slot] - 1].push(c);
      else {
        slots[slot] = classes.push([c]);
        this.#signatures[c] = signature;
      }
      this.classOf[c] = slots[slot] - 1;
    }
  }

  /** The number of ballots that approve the class. */
  degreeOf(clones: number): number {
    return this.#degree(this.classes[clones][0]);
  }

  /** The classes that dominate this one, rising. It stops once they have `enough` members. */
  dominatorsOf(clones: number, enough: number = Infinity): number[] {
    const dominators: number[] = [];
    for (const other of this.#possibleDominatorsOf(clones)) {
      if (!this.#confirm(other, clones)) continue;
      dominators.push(other);
      if ((enough -= this.classes[other].length) <= 0) break;
    }
    return dominators;
  }

  /** The level of each class, from 1: the number of classes in the longest chain down to it. */
  levels(): Int32Array {
    const levels = new Int32Array(this.classes.length);
    const byDegree = Array.from(levels.keys()).sort((a, b) => this.degreeOf(b) - this.degreeOf(a));
    for (const clones of byDegree) {
      let above = 0;
      for (const other of this.#possibleDominatorsOf(clones)) {
        if (levels[other] > above && this.#confirm(other, clones)) above = levels[other];
      }
      levels[clones] = above + 1;
    }
    return levels;
  }

  #degree(c: number): number {
    return this.#supporters.starts[c + 1] - this.#supporters.starts[c];
  }

  /** A dominator is on every supporter's ballot, so the shortest of a few has them all. */
  #possibleDominatorsOf(clones: number): number[] {
    const { starts, approvals } = this.#problem, { voters } = this.#supporters;
    const c = this.classes[clones][0], degree = this.#degree(c), from = this.#supporters.starts[c];
    if (degree === 0) return Array.from(this.classes.keys()).filter((other) => other !== clones);
    let start = 0, end = starts[this.#problem.voterCount];
    for (let i = from; i < from + Math.min(degree, 16); i++) {
      if (starts[voters[i] + 1] - starts[voters[i]] >= end - start) continue;
      start = starts[voters[i]];
      end = starts[voters[i] + 1];
    }
    const signatures = this.#signatures, possible: number[] = [];
    for (let i = start; i < end; i++) {
      const other = approvals[i];
      if (signatures[c] & ~signatures[other] || this.#degree(other) <= degree) continue;
      possible.push(this.classOf[other]);
    }
    this.steps += end - start;
    return possible;
  }

  #confirm(possibleDominator: number, clones: number): boolean {
    return this.#problem.voterCount <= 32 ||
      this.#includes(this.classes[possibleDominator][0], this.classes[clones][0]);
  }

  /** Whether all of d's supporters approve c. */
  #includes(c: number, d: number): boolean {
    const { starts, voters } = this.#supporters, end = starts[c + 1];
    let i = starts[d];
    for (let at = starts[c]; i < starts[d + 1]; i++, at++) {
      // Galloping keeps a short list cheap against a long one.
      for (let step = 1; at < end && voters[at] < voters[i]; step *= 2) {
        if (at + step >= end || voters[at + step] > voters[i]) step = 1;
        at += step;
      }
      if (at >= end || voters[at] !== voters[i]) break;
    }
    this.steps += i - starts[d];
    return i === starts[d + 1];
  }
}

export const dominanceGraphOf: (problem: Problem) => DominanceGraph = perProblem((problem) =>
  new DominanceGraph(problem)
);

/** The candidates who have the same supporters, and the same coefficient in every row. */
export const clonesOf: (problem: Problem) => Partition = perProblem((problem) => {
  const graph = dominanceGraphOf(problem);
  return problem.rows ? splitByRows(graph.classOf, problem.rows) : graph;
});

/** The most winners that any voter can gain from: k, or fewer where the sequences end sooner. */
export function depthOf({ sequences, seats }: Problem): number {
  return Math.min(seats, sequences.reduce((most, terms) => Math.max(most, terms.length), 0));
}

/**
 * Drops the candidates with `depthOf(problem)` or more dominators, earlier clones included. In a
 * non-dominated committee they have no seat, or add nothing. The optimal score is kept, but not
 * every optimal committee: never use this to explore ties. It takes near-linear time.
 *
 * With rows it drops nobody, since a dominator may cost more or belong to other groups.
 */
export function setAsideDominated(problem: Problem): Reduction {
  if (problem.rows) return restrict(problem, new Int8Array(problem.candidateCount));
  const depth = depthOf(problem), fixing = possiblyDominated(problem, depth);
  if (fixing.includes(BARRED)) {
    const graph = dominanceGraphOf(problem);
    const budget = FREE_STEPS + STEPS_PER_APPROVAL * problem.starts[problem.voterCount];
    const lastStep = graph.steps + budget;
    graph.classes.forEach((members, clones) => {
      if (fixing[members[0]] === OPEN) return;
      let above = graph.degreeOf(clones) === 0 ? depth : 0;
      if (above === 0 && graph.steps < lastStep) {
        for (const other of graph.dominatorsOf(clones, depth)) above += graph.classes[other].length;
      }
      for (const c of members) if (above++ < depth) fixing[c] = OPEN;
    });
    let emptySeats = fixing.reduce((left, each) => each === OPEN ? left - 1 : left, problem.seats);
    for (let c = 0; emptySeats > 0; c++) {
      if (fixing[c] === BARRED) emptySeats--;
      fixing[c] = OPEN;
    }
  }
  return restrict(problem, fixing);
}

/** Bars everyone but those on a ballot too short to hold `depth` dominators: as a rule, nobody. */
function possiblyDominated(problem: Problem, depth: number): Int8Array {
  const { candidateCount, voterCount, starts, approvals } = problem;
  const fixing = new Int8Array(candidateCount).fill(BARRED);
  for (let v = 0, barred = candidateCount; v < voterCount && barred > 0; v++) {
    if (starts[v + 1] - starts[v] > depth) continue;
    for (let i = starts[v]; i < starts[v + 1]; i++) {
      if (fixing[approvals[i]] === BARRED) barred--;
      fixing[approvals[i]] = OPEN;
    }
  }
  return fixing;
}
