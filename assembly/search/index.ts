// The branch-and-bound kernel's surface. The host calls `reserve`, fills the arrays that `input`
// points to, calls `start`, and then calls `run` until it reports the end.

import { arenaTop, releaseAll } from "../arena";
import { Ints, Span } from "../arrays";
import { resetWork, work } from "./budget";
import { findCount, finds, MANY_FINDS, prepareFinds, resetFinds } from "./finds";
import { describeOpen, describeSettled } from "./frontier";
import { allocateNode, allocateVoters, Node, Terms } from "./node";
import { bottom, plant, restartWith, Stage, step, top } from "./tree";

export { requireScore, takeFinds } from "./finds";
export { openBound } from "./frontier";

const enum Status {
  FINISHED,
  PAUSED,
  /** The stack is too deep for memory: take the open subproblems, and restart with each. */
  FULL,
}

const MOST_STACK_BYTES: usize = 1 << 29;

let root: Node = changetype<Node>(0);
let terms: Terms = changetype<Terms>(0);
let sequenceStarts: Ints = changetype<Ints>(0);
let fixing: Span<i8> = changetype<Span<i8>>(0);

/** Makes room for a problem. Returns the address of the addresses of the arrays to fill. */
export function reserve(m: i32, n: i32, size: i32, sequenceCount: i32, termCount: i32): usize {
  releaseAll();
  terms = Terms.allocate(termCount);
  sequenceStarts = Span.allocate<i32>(sequenceCount + 1);
  fixing = Span.zeroed<i8>(m);
  const addresses = Span.allocate<usize>(7);
  root = allocateNode(m);
  allocateVoters(root, n, size);
  addresses[0] = root.starts.at(0);
  addresses[1] = root.approvals.at(0);
  addresses[2] = root.weights.at(0);
  addresses[3] = root.levels.at(0); // each voter's sequence, until `start`
  addresses[4] = sequenceStarts.at(0);
  addresses[5] = changetype<usize>(terms);
  addresses[6] = fixing.at(0);
  return addresses.at(0);
}

/**
 * Every weight is a whole multiple of `weightUnit`, and `denominator` serves for every term. With
 * `optimumGiven`, the fixing array flags an optimal committee that scores `score`, and the run that
 * follows only finds what all optima share. Returns the address of the finds.
 */
export function start(
  seats: i32,
  weightUnit: f64,
  denominator: f64,
  optimumGiven: bool,
  score: f64,
): usize {
  resetWork();
  root.seats = seats;
  for (let c = 0; c < root.candidateCount; c++) root.names[c] = c;
  root.isCoverage = true;
  for (let v = 0; v < root.voterCount; v++) {
    const first = sequenceStarts[root.levels[v]],
      length = sequenceStarts[root.levels[v] + 1] - first;
    root.terms[v] = terms.from(first);
    root.levels[v] = min(min(length, seats), root.starts[v + 1] - root.starts[v]);
    if (root.levels[v] > 1) root.isCoverage = false;
  }
  prepareFinds(root, weightUnit, denominator);
  if (optimumGiven) resetFinds(score);
  plant(root, optimumGiven ? changetype<Span<u8>>(fixing) : null);
  return finds.at(0);
}

/** Searches afresh for committees that obey the fixing array and score `score` or more. */
export function restart(score: f64): void {
  resetFinds(score);
  restartWith(fixing);
}

/** Searches for about `steps` of work, or with `untilFind`, up to the next find. */
export function run(steps: f64, untilFind: bool): Status {
  const limit = work + steps,
    mostFinds = untilFind ? 1 : MANY_FINDS;
  while (work < limit && findCount < mostFinds) {
    if (!step(limit)) return Status.FINISHED;
    const isDeep = top.depth > bottom.depth + 16 && top.stage == Stage.NEW;
    if (isDeep && arenaTop() - bottom.mark > MOST_STACK_BYTES) return Status.FULL;
  }
  return Status.PAUSED;
}

export function workDone(): f64 {
  return work;
}

/** Writes an open subproblem to the fixing array. Returns its bound, or NaN past the last one. */
export function writeOpen(index: i32): f64 {
  fixing.clear(root.candidateCount);
  return describeOpen(index, fixing);
}

/** After a run with a given optimum: writes what all optima share to the fixing array. */
export function writeSettled(): void {
  fixing.clear(root.candidateCount);
  describeSettled(fixing);
}
