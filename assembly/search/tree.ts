// Depth-first branch and bound over large nodes. Each is bounded by primal-dual steps, loses the
// candidates that its gap decides, and is compacted; once small, it goes to the simplex tree.

import { arenaTop, releaseTo } from "../arena";
import { Span } from "../arrays";
import { barClones, prepareClones } from "./clones";
import { compact, prepareCompaction } from "./compact";
import { searchByCoverage } from "./coverage";
import { offer, scoreError, threshold } from "./finds";
import { searchLocally, seatMostApproved } from "./local_search";
import { BARRED, countWinners, indexSupporters, Node, OPEN, scoreOf, SEATED } from "./node";
import {
  beginRelaxation,
  bestValues,
  boundAtPrices,
  fixByReducedCost,
  loads,
  primalDualStep,
  relaxedBound,
} from "./primal_dual";
import { chooseGreatest, firstOut, lastIn, splitAt } from "./select";
import {
  askSimplexTree,
  beginSimplexTree,
  isReadyForQuestions,
  stepSimplexTree,
} from "./simplex_tree";

export const enum Stage {
  NEW,
  RELAXING,
  SIMPLEX,
  /** The one child under `fixing` is next. */
  FIXED,
  /** The child that seats `branch` is next, and then the one that bars them. */
  SEAT_NEXT,
  BAR_NEXT,
  DONE,
}

// A node's size is its tableau's: voters times candidates. A tiny one goes straight to the simplex
// method. A small one goes after a few steps, which spare it most of its pivots. A larger one goes
// only if its gap is nearly shut, as the steps approach a tie without ever reaching it.
const TINY_CELLS: f64 = 300;
const SMALL_CELLS: f64 = 20_000;
const MOST_CELLS: f64 = 8e6;
/** Pivots grow with the voters and branches with the candidates, so a taller node branches. */
const MOST_VOTERS_A_CANDIDATE = 8;
const WARM_UP_STEPS = 8;
/** Enough steps to prune the nodes that are easily pruned, before the bit sets are tried. */
const COVERAGE_STEP = 4;
/** As a share of what a seat is worth. */
const NEARLY_SHUT: f64 = 1e-3;
const MOST_STEPS = 600;
const SHARE_WORTH_COMPACTING: f64 = 0.2;
/** With this many voters compacting costs several steps, so it waits while each step cuts the gap ... */
const MANY_VOTERS = 10_000;
/** ... to this share or less, until this share of the candidates is fixed. */
const FAST_CLOSING: f64 = 0.7;
const SHARE_WORTH_A_HALT: f64 = 0.75;
/** With more voters than this, the root is compacted just to order them by ballot length. */
const MOST_UNORDERED_VOTERS = 500;
/** Order matters less to ballots this long, so it waits for the candidates that the first bound fixes. */
const LONG_BALLOT = 10;

/** The deepest node. Its ancestors, down to `bottom`, are the rest of the stack. */
export let top: Node = changetype<Node>(0);
export let bottom: Node = changetype<Node>(0);
let bottomEnd: usize = 0;
/** While set, the search fixes only what holds for every optimum, and stops at its first branch. */
let optimum: Span<u8> | null = null;
let branches = 0;
/** The steps taken on the top node, and its bound after their last round. */
let steps = 0,
  lastBound: f64 = 0;

/** Finds a first committee for the root, or takes a known optimum, and prices the voters by it. */
export function plant(input: Node, known: Span<u8> | null): void {
  const m = input.candidateCount;
  prepareCompaction(input);
  prepareClones(input);
  input.stage = Stage.DONE;
  const hasShortBallots = input.size < LONG_BALLOT * input.voterCount;
  const root = isUnordered(input) && hasShortBallots ? compact(input) : input;
  root.stage = Stage.NEW;
  indexSupporters(root);
  const chosen = Span.zeroed<u8>(m),
    counts = Span.zeroed<i32>(root.voterCount);
  if (known) {
    chosen.copy(known, m);
    countWinners(root, chosen, counts);
  } else {
    seatMostApproved(root, chosen, counts);
    searchLocally(root, chosen, counts);
    offer(root, chosen, scoreOf(root, chosen, counts));
  }
  root.bound = root.base + scoreError + splitAt(root.own, m, root.seats);
  for (let c = 0; c < m; c++) root.shares[c] = chosen[c];
  for (let v = 0; v < root.voterCount; v++) {
    root.prices[v] = (root.gain(v, counts[v]) + root.gain(v, max(counts[v] - 1, 0))) / 2;
    root.bound += root.weights[v] * root.terms[v].sum(root.levels[v]);
  }
  optimum = known;
  top = bottom = root;
  bottomEnd = arenaTop();
  branches = 0;
}

/** Abandons the search, and starts one below the bottom node with `fixing`, by index at the root. */
export function restartWith(fixing: Span<i8>): void {
  if (bottom.stage == Stage.SIMPLEX && isReadyForQuestions()) {
    askSimplexTree(fixing);
    return;
  }
  releaseTo(bottomEnd);
  top = bottom;
  for (let c = 0; c < bottom.candidateCount; c++) bottom.fixing[c] = fixing[bottom.names[c]];
  bottom.stage = Stage.FIXED;
  branches = 1;
}

/** Does a little work. Returns false when the search is over. */
export function step(workLimit: f64): bool {
  const node = top;
  if (node.bound < threshold) return pop(node);
  switch (node.stage) {
    case Stage.NEW:
      open(node);
      return true;
    case Stage.RELAXING:
      return relax(node);
    case Stage.SIMPLEX:
      if (stepSimplexTree(workLimit)) return true;
      return optimum ? settle(node) : pop(node);
    case Stage.SEAT_NEXT:
    case Stage.BAR_NEXT:
      node.fixing[node.branch] = node.stage == Stage.SEAT_NEXT ? SEATED : BARRED;
      if (node.stage == Stage.BAR_NEXT) barClones(node, node.branch);
    // falls through
    case Stage.FIXED:
      node.stage = node.stage == Stage.SEAT_NEXT ? Stage.BAR_NEXT : Stage.DONE;
      top = compact(node);
      return true;
    default:
      return pop(node);
  }
}

function pop(node: Node): bool {
  if (optimum) return settle(node);
  if (node == bottom) return false;
  top = node.parent!;
  releaseTo(node.mark);
  return true;
}

/** Makes the node the bottom, from which questions about ties will start. */
function settle(node: Node): bool {
  optimum = null;
  bottom = node;
  bottomEnd = arenaTop();
  return false;
}

@inline function cells(node: Node): f64 {
  return <f64>node.candidateCount * <f64>(node.voterCount + 1);
}

@inline function isUnordered(node: Node): bool {
  return node.depth == 0 && node.voterCount > MOST_UNORDERED_VOTERS;
}

function open(node: Node): void {
  node.stage = Stage.DONE;
  if (node.seats < 0 || node.seats > node.candidateCount) return;
  if (node.seats == 0 || node.seats == node.candidateCount) {
    if (!optimum) round(node, false);
    return;
  }
  beginRelaxation(node, branches > 0);
  node.stage = Stage.RELAXING;
  steps = 0;
  lastBound = Infinity;
}

/** One step on the node's bound, and then perhaps a decision. Returns false to end the search. */
function relax(node: Node): bool {
  const m = node.candidateCount,
    isTiny = cells(node) <= TINY_CELLS || node.voterCount == 0;
  const isTall = node.voterCount > MOST_VOTERS_A_CANDIDATE * max(m, 20);
  const isSmall = cells(node) <= SMALL_CELLS && !isTall;
  const gapBefore = node.bound - threshold;
  if (isTiny || (steps == 0 && node == bottom)) boundAtPrices(node);
  else primalDualStep(node);
  steps++;
  const gap = relaxedBound - threshold;
  if (gap < 0) return true;
  const fixed = fixByReducedCost(node, gap);
  const isClosingFast =
    branches == 0 && node.voterCount > MANY_VOTERS && gap < FAST_CLOSING * gapBefore;
  if (
    isUnordered(node) ||
    fixed >= (isClosingFast ? SHARE_WORTH_A_HALT : SHARE_WORTH_COMPACTING) * m
  )
    node.stage = Stage.FIXED;
  else if (steps == (isTiny ? 1 : COVERAGE_STEP) && !optimum && searchByCoverage(node))
    node.stage = Stage.DONE;
  else if (isTiny || (isSmall && steps >= WARM_UP_STEPS)) beginSimplex(node);
  else if (!isSmall && !isWorthMoreSteps(node, gap)) {
    const seatValue = (relaxedBound - node.base) / node.seats;
    const needsPrecision = gap < NEARLY_SHUT * seatValue && cells(node) <= MOST_CELLS && !isTall;
    if (fixed > 0 && (needsPrecision || optimum != null || fixed == m)) node.stage = Stage.FIXED;
    else if (needsPrecision) beginSimplex(node);
    else if (optimum) return settle(node);
    else {
      node.branch = chooseBranch(node);
      node.stage = Stage.SEAT_NEXT;
      branches++;
    }
  }
  return true;
}

/**
 * After each round of steps, asks whether a few more rounds at this pace would close the gap.
 * Before the first branch, where all later work is at stake, it is far more patient.
 */
function isWorthMoreSteps(node: Node, gap: f64): bool {
  const roundSteps = branches == 0 ? 12 : 4,
    roundsAhead: f64 = branches == 0 ? 50 : 3;
  if (steps % roundSteps != 0) return true;
  const progress = lastBound - relaxedBound,
    before = threshold;
  lastBound = relaxedBound;
  const isPowerOfTwo = (branches & (branches - 1)) == 0;
  if (!optimum && (branches == 0 || (isPowerOfTwo && steps == roundSteps))) round(node, true);
  return threshold > before || (progress * roundsAhead > gap && steps < MOST_STEPS);
}

function beginSimplex(node: Node): void {
  node.fixing.clear(node.candidateCount);
  const known = optimum;
  if (known) for (let c = 0; c < node.candidateCount; c++) node.shares[c] = known[node.names[c]];
  splitAt(bestValues, node.candidateCount, node.seats);
  node.stage = Stage.SIMPLEX;
  beginSimplexTree(node, (lastIn + firstOut) / 2, known != null);
}

/** Offers the committee nearest to the shares, improved by swaps if asked. */
function round(node: Node, polish: bool): void {
  indexSupporters(node);
  const mark = arenaTop();
  const chosen = Span.allocate<u8>(node.candidateCount);
  const counts = Span.allocate<i32>(node.voterCount);
  chooseGreatest(node.shares, node.candidateCount, node.seats, chosen);
  countWinners(node, chosen, counts);
  if (polish) searchLocally(node, chosen, counts);
  offer(node, chosen, scoreOf(node, chosen, counts));
  releaseTo(mark);
}

/** A likely winner with many supporters: seating them shrinks the node, barring them the bound. */
function chooseBranch(node: Node): i32 {
  let best = -1,
    bestMerit: f64 = 0;
  for (let c = 0; c < node.candidateCount; c++) {
    if (node.fixing[c] != OPEN) continue;
    const share = node.shares[c];
    const merit = loads[c] * (share + 0.1);
    if (best < 0 || merit > bestMerit) {
      best = c;
      bestMerit = merit;
    }
  }
  return best;
}
