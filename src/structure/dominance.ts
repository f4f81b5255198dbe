// The paper's "Structure of Winning Committees". A candidate dominates another if they have all the
// other's supporters and more; clones have the same supporters. Swapping a winner for a loser who
// dominates them costs no voter anything, so with clones ordered by index, some optimal committee
// holds all the dominators of its members.

import { perProblem, type Problem, supportersOf } from "./problem.ts";
import { BARRED, OPEN, type Reduction, restrict } from "./restrict.ts";

/** The reduction gives up on further candidates after this many steps for each approval. */
const STEPS_PER_APPROVAL = 8;
const FREE_STEPS = 100_000;

/** The dominance graph, whose vertices are classes of clones. Edges are found on demand. */
export class DominanceGraph {
  /** The members of each class, rising. Classes are in the order of their first members. */
  readonly classes: readonly (readonly number[])[];
  /** The class of each candidate. */
  readonly classOf: Int32Array;
  /** How many ballot entries the queries so far have read. */
  steps = 0;
  readonly #problem: Problem;
  /** The ballots, with a class in the place of its members. */
  readonly #ballots: Pick<Problem, "starts" | "approvals">;

  /** Ballots may be empty or alike. Only who approves whom is read. */
  constructor(problem: Problem) {
    this.#problem = problem;
    this.classOf = new Int32Array(problem.candidateCount);
    this.classes = groupClones(problem, this.classOf);
    const hasClones = this.classes.length < problem.candidateCount;
    this.#ballots = hasClones ? this.#ballotsOfClasses() : problem;
  }

  /** The number of ballots that approve the class. */
  degreeOf(clones: number): number {
    const { starts } = supportersOf(this.#problem), c = this.classes[clones][0];
    return starts[c + 1] - starts[c];
  }

  /** The classes that dominate this one, rising: those on all of its supporters' ballots. */
  dominatorsOf(clones: number): number[] {
    const { starts, approvals } = this.#ballots, supporters = supportersOf(this.#problem);
    const degree = this.degreeOf(clones), from = supporters.starts[this.classes[clones][0]];
    if (degree === 0) return Array.from(this.classes.keys()).filter((other) => other !== clones);
    const sizeOf = (v: number): number => starts[v + 1] - starts[v];
    // Any ballot would do to start from, and the shortest of a few leaves the least to strike out.
    let shortest = supporters.voters[from];
    for (let i = from + 1; i < from + Math.min(degree, 16); i++) {
      if (sizeOf(supporters.voters[i]) < sizeOf(shortest)) shortest = supporters.voters[i];
    }
    const common: number[] = [];
    for (let i = starts[shortest]; i < starts[shortest + 1]; i++) {
      if (this.degreeOf(approvals[i]) > degree) common.push(approvals[i]);
    }
    this.steps += sizeOf(shortest);
    let size = common.length;
    for (let i = from; i < from + degree && size > 0; i++) {
      const v = supporters.voters[i];
      this.steps += size;
      size = keepCommon(common, size, approvals, starts[v], starts[v + 1]);
    }
    common.length = size;
    return common;
  }

  /** The level of each class, from 1: the number of classes in the longest chain down to it. */
  levels(): Int32Array {
    const levels = new Int32Array(this.classes.length);
    const degrees = levels.map((_, clones) => this.degreeOf(clones));
    for (const clones of Array.from(levels.keys()).sort((a, b) => degrees[b] - degrees[a])) {
      let above = 0;
      for (const other of this.dominatorsOf(clones)) above = Math.max(above, levels[other]);
      levels[clones] = above + 1;
    }
    return levels;
  }

  #ballotsOfClasses(): Pick<Problem, "starts" | "approvals"> {
    const { voterCount, starts: oldStarts, approvals: oldApprovals } = this.#problem;
    const starts = new Int32Array(voterCount + 1),
      approvals = new Int32Array(oldStarts[voterCount]);
    for (let v = 0, end = 0; v < voterCount; v++) {
      for (let i = oldStarts[v]; i < oldStarts[v + 1]; i++) {
        const clones = this.classOf[oldApprovals[i]];
        if (this.classes[clones][0] === oldApprovals[i]) approvals[end++] = clones;
      }
      starts[v + 1] = end;
    }
    return { starts, approvals };
  }
}

export const dominanceGraphOf: (problem: Problem) => DominanceGraph = perProblem((problem) =>
  new DominanceGraph(problem)
);

/** The most winners that any voter can gain from: k, or fewer where the sequences end sooner. */
export function depthOf({ sequences, seats }: Problem): number {
  return Math.min(seats, sequences.reduce((most, terms) => Math.max(most, terms.length), 0));
}

/**
 * Drops the candidates with `depthOf(problem)` or more dominators, earlier clones included. In a
 * non-dominated committee they have no seat, or add nothing. The optimal score is kept, but not
 * every optimal committee: never use this to explore ties. It takes near-linear time.
 */
export function setAsideDominated(problem: Problem): Reduction {
  const depth = depthOf(problem), fixing = suspectsOf(problem, depth);
  if (fixing.includes(BARRED)) {
    const graph = dominanceGraphOf(problem);
    const lastStep = graph.steps + FREE_STEPS +
      STEPS_PER_APPROVAL * problem.starts[problem.voterCount];
    graph.classes.forEach((members, clones) => {
      if (fixing[members[0]] === OPEN) return;
      let above = graph.degreeOf(clones) === 0 ? depth : 0;
      if (above === 0 && graph.steps < lastStep) {
        for (const other of graph.dominatorsOf(clones)) above += graph.classes[other].length;
      }
      for (const c of members) if (above++ < depth) fixing[c] = OPEN;
    });
    let emptySeats = fixing.reduce((left, each) => each === OPEN ? left - 1 : left, problem.seats);
    for (let c = 0; emptySeats > 0; c++) {
      if (fixing[c] === BARRED) [fixing[c], emptySeats] = [OPEN, emptySeats - 1];
    }
  }
  return restrict(problem, fixing);
}

/** Bars everyone but those on a ballot too short to hold `depth` dominators: as a rule, nobody. */
function suspectsOf(problem: Problem, depth: number): Int8Array {
  const { candidateCount, voterCount, starts, approvals } = problem;
  const fixing = new Int8Array(candidateCount).fill(BARRED);
  for (let v = 0, suspects = candidateCount; v < voterCount && suspects > 0; v++) {
    if (starts[v + 1] - starts[v] > depth) continue;
    for (let i = starts[v]; i < starts[v + 1]; i++) {
      if (fixing[approvals[i]] === BARRED) suspects--;
      fixing[approvals[i]] = OPEN;
    }
  }
  return fixing;
}

function groupClones(problem: Problem, classOf: Int32Array): number[][] {
  const { starts, voters } = supportersOf(problem), classes: number[][] = [];
  const mask = 2 ** (33 - Math.clz32(classOf.length)) - 1;
  const slots = new Int32Array(mask + 1), hashes = new Int32Array(classOf.length);
  const alike = (c: number, d: number): boolean => {
    if (hashes[c] !== hashes[d] || starts[c + 1] - starts[c] !== starts[d + 1] - starts[d]) {
      return false;
    }
    let i = starts[c];
    for (let j = starts[d]; i < starts[c + 1] && voters[i] === voters[j]; j++) i++;
    return i === starts[c + 1];
  };
  for (let c = 0; c < classOf.length; c++) {
    let hash = 1;
    for (let i = starts[c]; i < starts[c + 1]; i++) {
      hash = Math.imul(hash, 0x01000193) + voters[i] | 0;
    }
    hashes[c] = hash;
    // A slot holds a class + 1, or 0 if it is free.
    let slot = Math.imul(hash ^ hash >>> 15, 0x9e3779b1) >>> 4 & mask;
    while (slots[slot] && !alike(c, classes[slots[slot] - 1][0])) slot = slot + 1 & mask;
    slots[slot] ||= classes.push([]);
    classes[classOf[c] = slots[slot] - 1].push(c);
  }
  return classes;
}

/** Keeps those of the first `size` in `list` that are in `sorted[from..to)`. Returns how many. */
function keepCommon(
  list: number[],
  size: number,
  sorted: Int32Array,
  from: number,
  to: number,
): number {
  let kept = 0;
  for (let i = 0; i < size; i++) {
    // Galloping makes a short list cheap against a long ballot.
    for (let step = 1; from < to && sorted[from] < list[i];) {
      if (from + step < to && sorted[from + step] < list[i]) [from, step] = [from + step, step * 2];
      else if (step > 1) step >>= 1;
      else from++;
    }
    if (from < to && sorted[from] === list[i]) list[kept++] = list[i];
  }
  return kept;
}
