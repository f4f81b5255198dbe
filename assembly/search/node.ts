// A node of the search: a whole Generalized Thiele problem over the candidates still open.
//
// A voter's level i is their gain from the winner that follows i others on their ballot. A price is
// a Lagrangian multiplier, and a share is a candidate's value from 0 to 1 in the relaxation.

import { allocateRecord, arenaTop, releaseTo } from "../arena";
import { Bytes, Doubles, Floats, Ints, Span } from "../arrays";
import { ExactRows } from "./exact_rows";
import { Rows } from "./rows";
import { TermList } from "./terms";
import { spend } from "./work";

/** The length of a vector in the semidefinite relaxation. Its loops are unrolled for this. */
export const RANK = 16;

export const SEATED: i8 = 1;
export const OPEN: i8 = 0;
export const BARRED: i8 = -1;

/** Where the tree search stands at a node. */
export const enum NodeStage {
  NEW,
  RELAXING,
  SEMIDEFINITE,
  SIMPLEX,
  COVERAGE,
  /** The one child under `fixing` is next. */
  FIXED,
  /** The child that seats `branch` is next, and then the one that bars them. */
  SEAT_NEXT,
  BAR_NEXT,
  DONE,
}

@unmanaged
@final
export class Node {
  /** The score that the seated candidates have earned already. */
  base: f64;
  /** No committee below this node scores more. */
  bound: f64;
  /** The length of the primal-dual steps; a child starts from its parent's. */
  step: f64;
  /** The work when the node branched. */
  branchedAt: f64;
  /** The work that a like subproblem took, such as the other side of its branch; 0 if none has. */
  expectedWork: f64;

  parent: Node | null;
  /** Releasing the arena to here frees the node. */
  mark: usize;
  depth: i32;
  candidateCount: i32;
  voterCount: i32;
  /** The number of winners to choose. Under a budget, no more than this fit. */
  seats: i32;
  /** How many candidates were open when like ballots were last merged. */
  mergedAt: i32;
  /** Whether every voter gains from one winner only. */
  isCoverage: bool;
  /** Whether the first row is a budget, so that a set may have any size up to `seats`. */
  hasBudget: bool;
  /** The budget, and those limits on groups that some set of the open candidates would break. */
  rows: Rows | null;
  /** Present if `rows` are rounded. */
  exactRows: ExactRows | null;

  /** For each candidate: the index in the input, ... */
  inputIndices: Ints;
  /** ... the gain from voters who were folded in because their gain is linear, ... */
  own: Doubles;
  ownDenominators: Doubles;
  /** ... the share of a seat in the fractional committee, ... */
  shares: Doubles;
  /** ... and the decision that leads to the child being searched. */
  fixing: Span<i8>;
  /** Once the semidefinite relaxation has run, here or above: a vector each, and one for the seats. */
  vectors: Floats | null;

  /** Voter v approves `approvals[starts[v]]` up to `starts[v + 1]`, ... */
  starts: Ints;
  approvals: Ints;
  /** ... gains `weights[v] * terms[v].value(i)` at level i < `levels[v]`, and nothing beyond, ... */
  weights: Doubles;
  terms: Span<TermList>;
  levels: Ints;
  /** ... and has this Lagrangian multiplier. */
  prices: Doubles;

  /** The transpose of the ballots, once `indexSupporters` has run. */
  supporterStarts: Ints;
  supporters: Ints;

  stage: NodeStage;
  branch: i32;

  @inline get size(): i32 {
    return this.starts[this.voterCount];
  }

  @inline ballotLength(voter: i32): i32 {
    return this.starts[voter + 1] - this.starts[voter];
  }

  @inline gain(voter: i32, level: i32): f64 {
    return level < this.levels[voter] ? this.weights[voter] * this.terms[voter].value(level) : 0;
  }
}

/** A node whose candidates are all open, and whose voters are still to come. */
export function allocateNode(candidateCount: i32): Node {
  const mark = arenaTop();
  const node = allocateRecord<Node>();
  node.mark = mark;
  node.bound = Infinity;
  node.step = 0.5;
  node.candidateCount = node.mergedAt = candidateCount;
  node.inputIndices = Span.allocate<i32>(candidateCount);
  node.own = Span.zeroed<f64>(candidateCount);
  node.ownDenominators = Span.zeroed<f64>(candidateCount);
  node.shares = Span.allocate<f64>(candidateCount);
  node.fixing = Span.zeroed<i8>(candidateCount);
  return node;
}

export function allocateVoters(node: Node, voterCount: i32, size: i32): void {
  node.voterCount = voterCount;
  node.starts = Span.allocate<i32>(voterCount + 1);
  node.approvals = Span.allocate<i32>(size);
  node.weights = Span.allocate<f64>(voterCount);
  node.terms = Span.allocate<TermList>(voterCount);
  node.levels = Span.allocate<i32>(voterCount);
  node.prices = Span.allocate<f64>(voterCount);
}

/** Builds the transpose, which must then stay allocated for as long as the node does. */
export function indexSupporters(node: Node): void {
  if (changetype<usize>(node.supporters) != 0) return;
  const size = node.size,
    starts = node.starts,
    approvals = node.approvals;
  // Counts land two places on, so that filling moves each start to where it belongs.
  const next = Span.zeroed<i32>(node.candidateCount + 2);
  const supporters = Span.allocate<i32>(size);
  for (let i = 0; i < size; i++) next[approvals[i] + 2] += 1;
  for (let c = 0; c < node.candidateCount; c++) next[c + 2] += next[c + 1];
  for (let v = 0, i = 0, n = node.voterCount; v < n; v++) {
    for (const end = starts[v + 1]; i < end; i++) {
      const slot = approvals[i] + 1,
        place = next[slot];
      supporters[place] = v;
      next[slot] = place + 1;
    }
  }
  node.supporterStarts = next;
  node.supporters = supporters;
  spend(2 * size);
}

/**
 * Sets each candidate's total to their own value plus their supporters' amounts. These loops are
 * long and only read, so they are far faster than a pass over the ballots. Needs the transpose.
 */
export function totalSupport(node: Node, amounts: Doubles, totals: Doubles): void {
  const starts = node.supporterStarts,
    supporters = node.supporters;
  for (let c = 0, i = 0; c < node.candidateCount; c++) {
    const end = starts[c + 1];
    let even = node.own[c],
      odd: f64 = 0;
    for (; i + 3 < end; i += 4) {
      const four = supporters.from(i);
      even += amounts[four[0]] + amounts[four[2]];
      odd += amounts[four[1]] + amounts[four[3]];
    }
    for (; i < end; i++) even += amounts[supporters[i]];
    totals[c] = even + odd;
  }
  spend(node.size);
}

/** How many of the chosen each voter approves. Needs the transpose. */
export function countWinners(node: Node, chosen: Bytes, counts: Ints): void {
  const starts = node.supporterStarts,
    supporters = node.supporters;
  counts.clear(node.voterCount);
  for (let c = 0; c < node.candidateCount; c++) {
    if (!chosen[c]) continue;
    for (let i = starts[c], end = starts[c + 1]; i < end; i++) counts[supporters[i]] += 1;
  }
}

/** Lists the chosen, with those seated above the node, by index in the input. Returns how many. */
export function listMembers(node: Node, chosen: Bytes, members: Ints): i32 {
  let size = 0;
  for (let c = 0; c < node.candidateCount; c++) {
    if (chosen[c]) members[size++] = node.inputIndices[c];
  }
  for (let above = node.parent; above; above = above!.parent) {
    for (let c = 0; c < above.candidateCount; c++) {
      if (above.fixing[c] == SEATED) members[size++] = above.inputIndices[c];
    }
  }
  return size;
}

/** Whether the chosen meet every row exactly. In a committee, they must fill the seats already. */
export function isFeasible(node: Node, chosen: Bytes): bool {
  if (!node.rows) return true;
  if (!node.rows!.areMetBy(chosen)) return false;
  const exact = node.exactRows;
  if (!exact) return true;
  const mark = arenaTop(),
    members = Span.allocate<i32>(exact.width);
  const isMet = exact.areMetBy(members, listMembers(node, chosen, members));
  releaseTo(mark);
  return isMet;
}

/** The score of the chosen, whose voters have `counts` winners. */
export function scoreOf(node: Node, chosen: Bytes, counts: Ints): f64 {
  let score: f64 = 0;
  for (let v = 0; v < node.voterCount; v++) {
    score += node.weights[v] * node.terms[v].sum(min(counts[v], node.levels[v]));
  }
  for (let c = 0; c < node.candidateCount; c++) if (chosen[c]) score += node.own[c];
  spend(5 * node.voterCount);
  return node.base + score;
}

/** The score if every voter got all they could, and every own value counted. */
export function ceilingOf(node: Node): f64 {
  let total = node.base;
  for (let c = 0; c < node.candidateCount; c++) total += node.own[c];
  for (let v = 0; v < node.voterCount; v++) {
    total += node.weights[v] * node.terms[v].sum(node.levels[v]);
  }
  return total;
}
