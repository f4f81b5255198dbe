// The exports of the branch-and-bound kernel. The host calls `reserve`, fills the arrays that it names,
// calls `configure` and `start`, and then calls `run` until it reports the end.
//
// All state is in one `KernelState`, apart from the arena's top and the count of work. tree/ decides
// what to search next, bounds/ proves what a node cannot reach, and heuristics/ finds committees.

import { allocate, allocateRecord, arenaTop, releaseAll, releaseTo } from "../arena";
import { Bytes, Ints, Span } from "../arrays";
import { ensure } from "../checks";
import { ExactRows } from "./exact_rows";
import { allocateNode, allocateVoters, Node, NodeStage } from "./node";
import { Precision } from "./precision";
import { Rows } from "./rows";
import { KernelSettings } from "./settings";
import { MOST_OFFERS_A_STEP, SolutionPool, SOLUTIONS_BEFORE_PAUSE } from "./solution_pool";
import { TermList } from "./terms";
import {
  dropOldBranches,
  listOpen,
  openBound as boundOfOpen,
  writeRootFixing,
} from "./tree/open_subproblems";
import { OuterTree } from "./tree/outer_tree";
import { resetWork, work } from "./work";

const enum RunStatus {
  FINISHED,
  PAUSED,
  /** The stack is too deep for memory: take the open subproblems, and restart with each. */
  FULL,
}

@unmanaged
@final
class KernelState {
  settings: KernelSettings;
  input: Node;
  terms: TermList;
  sequenceStarts: Ints;
  /** How fixings pass between the host and the kernel, either way. */
  fixing: Span<i8>;
  /** Candidates of one kind have the same coefficient in every row. */
  kinds: Ints;
  pool: SolutionPool;
  tree: OuterTree;
}

let search!: KernelState;

/** Makes room for a problem. Returns the address of the addresses of the arrays to fill. */
export function reserve(m: i32, n: i32, size: i32, sequenceCount: i32, termCount: i32): usize {
  releaseAll();
  search = allocateRecord<KernelState>();
  search.terms = TermList.allocate(termCount);
  search.sequenceStarts = Span.allocate<i32>(sequenceCount + 1);
  search.fixing = Span.zeroed<i8>(m);
  search.kinds = Span.zeroed<i32>(m);
  const addresses = Span.allocate<usize>(7),
    input = (search.input = allocateNode(m));
  allocateVoters(input, n, size);
  addresses[0] = input.starts.at(0, n + 1);
  addresses[1] = input.approvals.at(0, size);
  addresses[2] = input.weights.at(0, n);
  addresses[3] = input.levels.at(0, n); // each voter's sequence, until `start`
  addresses[4] = search.sequenceStarts.at(0, sequenceCount + 1);
  addresses[5] = changetype<usize>(search.terms);
  addresses[6] = search.fixing.at(0, m);
  return addresses.at(0, 7);
}

/**
 * Follows `reserve` for a problem with rows, and returns addresses in the same way. `digitCount` is
 * 0 unless the rows are rounded.
 */
export function reserveRows(count: i32, hasBudget: bool, digitCount: i32): usize {
  const input = search.input,
    m = input.candidateCount,
    rows = Rows.allocate(count, m),
    addresses = Span.zeroed<usize>(6);
  input.rows = rows;
  input.hasBudget = hasBudget;
  addresses[0] = rows.coefficients.at(0, count * m);
  addresses[1] = rows.least.at(0, count);
  addresses[2] = rows.most.at(0, count);
  addresses[3] = rows.totals.at(0, count);
  addresses[4] = search.kinds.at(0, m);
  if (digitCount > 0) {
    input.exactRows = ExactRows.allocate(count, m, digitCount);
    addresses[5] = input.exactRows!.digits.at(0, 0);
  }
  return addresses.at(0, 6);
}

/** Comes between `reserve` and `start`. */
export function configure(
  semidefinitePatience: f64,
  roundsShares: bool,
  stackBytes: usize,
  stackDepth: i32,
): void {
  const settings = (search.settings = allocateRecord<KernelSettings>());
  settings.semidefinitePatience = semidefinitePatience;
  settings.roundsShares = roundsShares;
  settings.stackBytes = stackBytes;
  settings.stackDepth = stackDepth;
}

/**
 * Every weight is a whole multiple of `weightUnit`, and `denominator` serves for every term. With
 * `optimumGiven`, the fixing array flags an optimal committee that scores `score`, and the run that
 * follows only finds what all optima share. Returns the address of the solutions.
 */
export function start(
  seats: i32,
  weightUnit: f64,
  denominator: f64,
  optimumGiven: bool,
  score: f64,
): usize {
  const input = search.input,
    sequenceStarts = search.sequenceStarts;
  const losers = input.candidateCount - seats;
  ensure(seats > 0 && (input.hasBudget ? losers >= 0 : losers > 0), "there is a choice to make");
  resetWork();
  input.seats = seats;
  for (let c = 0; c < input.candidateCount; c++) input.inputIndices[c] = c;
  input.isCoverage = true;
  for (let v = 0; v < input.voterCount; v++) {
    const first = sequenceStarts[input.levels[v]],
      length = sequenceStarts[input.levels[v] + 1] - first;
    input.terms[v] = search.terms.from(first);
    input.levels[v] = min(min(length, seats), input.ballotLength(v));
    if (input.levels[v] > 1) input.isCoverage = false;
  }
  const pool = SolutionPool.create(seats, Precision.of(input, weightUnit, denominator));
  if (optimumGiven) pool.reset(score);
  search.pool = pool;
  const optimum = optimumGiven ? changetype<Bytes>(search.fixing) : null;
  search.tree = OuterTree.create(input, search.kinds, pool, optimum, search.settings);
  return changetype<usize>(pool.members);
}

/** Searches afresh for committees that obey the fixing array and score `score` or more. */
export function restart(score: f64, expectedWork: f64): void {
  search.pool.reset(score);
  search.tree.restart(search.fixing, expectedWork);
}

/** Abandons the search. Later restarts begin at the nearest node of its present stack. */
export function keepStack(bytes: usize): void {
  search.tree.keepStack(bytes);
}

/** The state is all that lies below `stateEnd`. Another instance can go on from a copy of it. */
export function stateEnd(): usize {
  return arenaTop();
}

/** Makes room for such a copy, over the state that `reserve` began. */
export function reserveState(end: usize): void {
  releaseAll();
  allocate(end - arenaTop());
}

export function requireScore(score: f64): void {
  search.pool.requireScore(score);
}

/** Searches for about `steps` of work, or with `untilSolution`, up to the next solution. */
export function run(steps: f64, untilSolution: bool): RunStatus {
  const tree = search.tree,
    pool = search.pool,
    limit = work + steps;
  const mostSolutions = untilSolution ? 1 : SOLUTIONS_BEFORE_PAUSE;
  while (work < limit && pool.count < mostSolutions) {
    const before = pool.count;
    if (!tree.step(limit)) return RunStatus.FINISHED;
    assert(pool.count <= before + MOST_OFFERS_A_STEP, "a step offers few committees");
    const node = tree.current,
      isDeep =
        node.depth > tree.root.depth + search.settings.stackDepth && node.stage == NodeStage.NEW;
    if (isDeep && arenaTop() - tree.root.mark > search.settings.stackBytes) return RunStatus.FULL;
  }
  return RunStatus.PAUSED;
}

/** Empties the pool, and returns how many solutions the host may read before the next `run`. */
export function takeSolutions(): i32 {
  const count = search.pool.count;
  search.pool.count = 0;
  return count;
}

export function workDone(): f64 {
  return work;
}

export function openBound(): f64 {
  return boundOfOpen(search.tree);
}

/** The address of a `SubproblemList`, which the host may read until its next call. */
export function openSubproblems(): usize {
  const mark = arenaTop(),
    list = listOpen(search.tree, search.input.candidateCount);
  releaseTo(mark);
  return changetype<usize>(list);
}

export function dropBranches(age: f64): i32 {
  return dropOldBranches(search.tree, age);
}

/** After a run with a given optimum: writes what all optima share to the fixing array. */
export function writeSettled(): void {
  search.fixing.clear(search.input.candidateCount);
  writeRootFixing(search.tree, search.fixing);
}
