// Goes through the sets depth first, from the strongest candidates down. It decides no close call:
// each set whose score may reach the floor goes to the host, which scores it exactly.

import { boundChildren } from "./bound";
import { Node, State } from "./state";
import { deriveTables, findHeaviestAtRoot } from "./tables";

@inline const FINISHED: i32 = 0;
@inline const PAUSED: i32 = 1;
@inline const FOUND: i32 = 2;

/** When sampling, a depth gets about this many visits each time that its count of nodes grows e-fold. */
@inline const SAMPLES: f64 = 32;

/**
 * Goes back to the root. A sampling run visits only a few nodes at each depth, and counts the work of
 * each for those that it skipped. That estimates the work of a full run (Knuth 1975, Chen 1992).
 */
export function start(state: State, isSampling: bool): void {
  const root = state.nodes[0];
  for (let size = 2; size <= state.degree; size++) findHeaviestAtRoot(state, size);
  for (let depth = 0; depth <= state.seats; depth++) {
    state.nodes[depth].sharesSeen = state.nodes[depth].sharesSkipped = 0;
  }
  state.isSampling = isSampling;
  state.work = state.rescoringWork = 0;
  state.depth = 0;
  root.share = 1;
  root.sum = root.tables[0][0];
  root.room = state.seats;
  root.low = 0;
  root.member = root.high = state.candidateCount;
  boundChildren(state, root, -Infinity);
}

/**
 * Searches until a set may score `floor`, or for `mostSteps`. Sums from the tables are held against
 * `floor` less their rounding error, and scores from the ballots against `floor` less theirs.
 */
export function run(state: State, floor: f64, mostSteps: f64): i32 {
  const sumFloor = floor - errorOfSums(state);
  const scoreFloor = floor * (1 - <f64>(state.voterCount + state.seats + 16) * f64.EPSILON);
  for (let steps: f64 = 0; steps < mostSteps;) {
    const parent = state.nodes[state.depth];
    let c = parent.member - 1;
    while (
      c >= parent.low &&
      !(parent.childBounds[c] > -Infinity && parent.childBounds[c] >= sumFloor)
    )
      c--;
    if (c < parent.low) {
      if (state.depth == 0) return FINISHED;
      state.depth--;
      continue;
    }
    parent.member = c;
    const child = state.nodes[++state.depth],
      work = state.work,
      rescoringWork = state.rescoringWork;
    // Until it is opened, the child has no children of its own.
    child.member = child.low = parent.low;
    steps += 10;
    if (!addToRows(state, parent, child) || !isSampled(state, parent, child)) continue;
    child.sum = parent.sum + parent.tables[1][c];
    open(state, parent, child, sumFloor);
    const isFound =
      child.sum >= sumFloor && isFeasible(state, child) && rescore(state) >= scoreFloor;
    steps += state.work - work;
    state.work = work + (state.work - work + 10) * child.share;
    state.rescoringWork = rescoringWork + (state.rescoringWork - rescoringWork) * child.share;
    if (isFound) return FOUND;
  }
  return PAUSED;
}

/**
 * A sum or a bound adds up at most `entries` of the root's tables, each within `magnitude` of 0. An
 * entry is rounded once for each voter, and at most `degree + 2` times in each pass of `centre` over its
 * own size or the next. The sum is rounded at most twice for each entry.
 */
function errorOfSums(state: State): f64 {
  let entries: f64 = 0;
  for (let size = 0; size <= state.degree; size++) entries += state.choose(state.seats, size);
  const passes = 2 * state.degree;
  const roundings = <f64>(state.voterCount + passes * (state.degree + 2) + 16) + 2 * entries;
  return roundings * entries * state.magnitude * f64.EPSILON;
}

/** Returns whether the child stays within the most of every row. */
@inline function addToRows(state: State, parent: Node, child: Node): bool {
  const coefficients = state.rowCoefficients.from(parent.member * state.rowCount);
  for (let row = 0; row < state.rowCount; row++) {
    const total = parent.totals[row] + coefficients[row];
    if (total > state.rowMost[row]) return false;
    child.totals[row] = total;
  }
  return true;
}

@inline function isFeasible(state: State, node: Node): bool {
  for (let row = 0; row < state.rowCount; row++) {
    if (node.totals[row] < state.rowLeast[row]) return false;
  }
  return true;
}

@inline function isSampled(state: State, parent: Node, child: Node): bool {
  child.sharesSeen += parent.share;
  child.share = child.sharesSkipped += parent.share;
  if (state.isSampling && child.share * SAMPLES < child.sharesSeen) return false;
  child.sharesSkipped = 0;
  return true;
}

@inline function open(state: State, parent: Node, child: Node, sumFloor: f64): void {
  let room = min(parent.room - 1, parent.member - parent.low);
  while (room > 0 && child.totals[0] + state.leastAdded[room] > state.rowMost[0]) room--;
  if (room == 0) return;
  child.room = room;
  child.member = child.high = parent.member;
  deriveTables(state, parent, child);
  boundChildren(state, child, sumFloor);
}

/** The score of the current set, from the ballots. Only the members who differ from last time cost work. */
function rescore(state: State): f64 {
  const starts = state.supporterStarts,
    supporters = state.supporters,
    nextTerm = state.nextTerm;
  const weights = state.weights,
    terms = state.terms;
  let kept = 0,
    work = 0;
  while (
    kept < min(state.rescoredCount, state.depth) &&
    state.rescored[kept] == memberAt(state, kept)
  )
    kept++;
  for (let i = state.rescoredCount - 1; i >= kept; i--) {
    const c = state.rescored[i];
    for (let s = starts[c], end = starts[c + 1]; s < end; s++) nextTerm[supporters[s]] -= 1;
  }
  for (let i = kept; i < state.depth; i++) {
    const c = memberAt(state, i);
    state.rescored[i] = c;
    let gain: f64 = 0;
    for (let s = starts[c], end = starts[c + 1]; s < end; s++) {
      const v = supporters[s],
        at = nextTerm[v];
      gain += weights[v] * terms[at];
      nextTerm[v] = at + 1;
    }
    state.scores[i + 1] = state.scores[i] + gain;
    work += starts[c + 1] - starts[c];
  }
  state.rescoredCount = state.depth;
  state.work += 2 * <f64>work;
  state.rescoringWork += 2 * <f64>work;
  return state.scores[state.depth];
}

export function memberCount(state: State): i32 {
  return state.depth;
}

export function memberAt(state: State, index: i32): i32 {
  return state.nodes[index].member;
}

/** The work since `start`, in steps of roughly a nanosecond. */
export function totalWork(state: State): f64 {
  return state.work;
}

export function rescoringWork(state: State): f64 {
  return state.rescoringWork;
}
