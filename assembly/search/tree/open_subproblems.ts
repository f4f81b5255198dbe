// What is still to be searched, as the host sees it: a bound on all of it, or a list of fixings
// from which any instance of the kernel can restart.

import { allocateRecord } from "../../arena";
import { Doubles, Ints, Span } from "../../arrays";
import { ensure } from "../../checks";
import { BARRED, Node, OPEN, SEATED, NodeStage } from "../node";
import { work } from "../work";
import { SimplexTree } from "./simplex_tree";
import { OuterTree } from "./outer_tree";

/** The deepest comes first. The host reads the first three fields. */
@unmanaged
@final
export class SubproblemList {
  count: i32;
  bounds: Doubles;
  /** A row for each subproblem, with a place for each of the input's candidates. */
  fixings: Span<i8>;
  width: i32;
  capacity: i32;

  /** Adds a subproblem, and returns its fixing: blank, to be filled in. */
  add(bound: f64): Span<i8> {
    ensure(this.count < this.capacity, "the list of subproblems has room");
    this.bounds[this.count] = bound;
    const fixing = this.fixings.from(this.width * this.count++);
    fixing.clear(this.width);
    return fixing;
  }
}

/** No committee that is still to be searched scores more. */
export function openBound(tree: OuterTree): f64 {
  let bound = -Infinity;
  for (let node: Node | null = tree.current; node; node = node.parent) {
    if (node.stage == NodeStage.SIMPLEX) {
      const inner = tree.simplexTree;
      if (inner.isActive) bound = max(bound, inner.activeBound);
      for (let next = inner.pending; next; next = next!.below) bound = max(bound, next.bound);
    } else if (node.stage != NodeStage.DONE) bound = max(bound, node.bound);
  }
  return bound;
}

/**
 * Gives up the second side of each branch that was made at least `age` of work ago, and returns how
 * many those are. They were the last entries of the list of subproblems.
 */
export function dropOldBranches(tree: OuterTree, age: f64): i32 {
  let count = 0;
  for (let node: Node | null = tree.current; node; node = node.parent) {
    if (node.stage != NodeStage.BAR_NEXT || work - node.branchedAt < age) continue;
    node.stage = NodeStage.DONE;
    count++;
  }
  return count;
}

/** Allocates the list. */
export function listOpen(tree: OuterTree, width: i32): SubproblemList {
  const list = allocateRecord<SubproblemList>();
  list.width = width;
  list.capacity = tree.current.depth + 1;
  if (tree.current.stage == NodeStage.SIMPLEX) {
    for (let next = tree.simplexTree.pending; next; next = next!.below) list.capacity++;
  }
  list.bounds = Span.allocate<f64>(list.capacity);
  list.fixings = Span.matrix<i8>(list.capacity, width);

  for (let node: Node | null = tree.current; node; node = node.parent) {
    if (node.stage == NodeStage.SIMPLEX) addSimplexTree(tree.simplexTree, list);
    else if (node.stage != NodeStage.DONE) list.add(node.bound);
    // A node's decisions hold for its own subproblem and for all those below it.
    for (let c = 0; c < node.candidateCount; c++) {
      if (node.fixing[c] == OPEN) continue;
      const column = list.fixings.from(node.inputIndices[c]);
      for (let i = 0; i < list.count; i++) column[i * width] = node.fixing[c];
    }
    if (node.stage == NodeStage.BAR_NEXT) {
      list.fixings[(list.count - 1) * width + node.inputIndices[node.branch]] = BARRED;
    }
  }
  return list;
}

function addSimplexTree(tree: SimplexTree, list: SubproblemList): void {
  const tableau = tree.tableau,
    node = tree.program.node;
  // A fixing cannot express a branch on a count, so such a branch stands for all below it.
  let first = tree.pending,
    isCovered = false;
  for (let next = tree.pending; next; next = next!.below) {
    if (next.variable < node.candidateCount) continue;
    first = next;
    isCovered = true;
  }
  if (tree.isActive && !isCovered) {
    writeRanges(node, tableau.lows, tableau.highs, list.add(tree.activeBound));
  }
  for (let next = first; next; next = next!.below) {
    const fixing = list.add(next.bound),
      lows = tableau.savedIn(next.state, tableau.lows);
    writeRanges(node, lows, tableau.savedIn(next.state, tableau.highs), fixing);
    if (next.variable < node.candidateCount) {
      fixing[node.inputIndices[next.variable]] = next.low ? SEATED : BARRED;
    }
  }
}

/** Fills in a blank fixing with what holds at the root. */
export function writeRootFixing(tree: OuterTree, fixing: Span<i8>): void {
  for (let node: Node | null = tree.root; node; node = node.parent) {
    for (let c = 0; c < node.candidateCount; c++) {
      if (node.fixing[c] != OPEN) fixing[node.inputIndices[c]] = node.fixing[c];
    }
  }
  if (tree.root.stage != NodeStage.SIMPLEX) return;
  const tableau = tree.simplexTree.tableau;
  writeRanges(tree.root, tableau.lows, tableau.highs, fixing);
}

function writeRanges(node: Node, lows: Ints, highs: Ints, fixing: Span<i8>): void {
  for (let c = 0; c < node.candidateCount; c++) {
    if (lows[c] == highs[c]) fixing[node.inputIndices[c]] = lows[c] ? SEATED : BARRED;
  }
}
