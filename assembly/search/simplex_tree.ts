// Depth-first branch and bound within one small node, on the simplex tableau. It branches on a
// fractional candidate; where there is none and only rounding keeps the node alive, it branches on
// the voter's count with the finest denominator, which coarsens the scores that remain.

import { allocate, arenaTop, releaseTo } from "../arena";
import { Span } from "../arrays";
import { finestVariable, mostFractional } from "./branching";
import { findDominance, fixCandidate, forgetDominance } from "./dominance";
import { granule, scoreError, threshold } from "./finds";
import { indexSupporters, Node, OPEN, SEATED } from "./node";
import { candidateCount, levels, loadProgram, node, variableCount } from "./program";
import { allocateProof, error, furthestWithin, isCoarserThan, lead } from "./proof";
import { beginReference, reference, referenceScore, tryRounding } from "./reference";
import {
  aimFor,
  allocateSimplex,
  optimise,
  Outcome,
  stepCount,
  VALUE_TOLERANCE,
  worstRow,
} from "./simplex";
import {
  allocateTableau,
  highs,
  lows,
  narrow,
  prices,
  rebuildTableau,
  restoreState,
  saveState,
  stateBytes,
  valueOf,
} from "./tableau";
import { beginTabu, stepTabu } from "./tabu";

/** Past this, a branch saves only its ranges and prices, and rebuilds the tableau from them. */
const MOST_SAVED_BYTES: usize = 1 << 27;

/** The other side of a branch, waiting its turn. The saved state follows it in memory. */
@unmanaged
@final
export class Pending {
  bound: f64;
  gap: f64;
  below: Pending;
  bytes: usize;
  variable: i32;
  low: i32;
  high: i32;

  @inline get state(): usize {
    return changetype<usize>(this) + offsetof<Pending>();
  }
}

export const NO_PENDING = changetype<Pending>(0);
export let pending = NO_PENDING;
/** Whether the tableau holds a subproblem that is still to be searched, and its bound. */
export let active = false;
export let activeBound: f64 = 0;

/** Whether to look for committees that tie with the reference, which is then known to be optimal. */
let seekingTies = false;
/** The state that questions about ties start from, and the candidates that the question fixes. */
let tieRoot = NO_PENDING;
let exempt: Span<u8> = changetype<Span<u8>>(0);
let branchCount = 0,
  lastLead: f64 = 0,
  rebuilt = false,
  stackStart: usize = 0;

/** Starts on a node whose shares and prices are a guess at the solution. */
export function beginSimplexTree(source: Node, seatPrice: f64, ties: bool): void {
  indexSupporters(source);
  loadProgram(source);
  allocateSimplex();
  allocateProof();
  exempt = Span.zeroed<u8>(candidateCount);
  allocateTableau();
  rebuildTableau(seatPrice);
  forgetDominance();
  pending = tieRoot = NO_PENDING;
  seekingTies = ties;
  branchCount = 0;
  active = true;
  rebuilt = false;
  activeBound = source.bound;

  beginReference(ties);
  beginTabu();
  aim(currentGap());
}

/** Works on one subproblem. Returns false when none is left. */
export function stepSimplexTree(workLimit: f64): bool {
  if (!active) {
    const next = pending;
    if (next == NO_PENDING) return false;
    if (!seekingTies && stepTabu()) return true;
    restoreState(next.state, next.bytes);
    pending = next.below;
    activeBound = next.bound;
    active = activeBound >= threshold && restrictTo(next.variable, next.low, next.high);
    aim(next.gap);
    releaseTo(changetype<usize>(next));
  }
  if (active) active = advance(workLimit);
  return true;
}

/** With ties, the tree stops before its first branch; its ranges then hold for every optimum. */
@inline export function isReadyForQuestions(): bool {
  return tieRoot != NO_PENDING;
}

/** Starts again from that point, with more candidates fixed. `fixing` is by index at the root. */
export function askSimplexTree(fixing: Span<i8>): void {
  const root = tieRoot;
  releaseTo(stackStart);
  restoreState(root.state, root.bytes);
  pending = NO_PENDING;
  active = true;
  activeBound = root.bound;
  for (let c = 0; c < candidateCount; c++) {
    const wanted = fixing[node.names[c]];
    exempt[c] = <u8>(wanted != OPEN);
    if (wanted != OPEN) narrow(c, <i32>(wanted == SEATED), <i32>(wanted == SEATED));
  }
  aim(root.gap);
}

/** Tells the simplex method when to stop: a little past the fall that would prune. */
function aim(gap: f64): void {
  aimFor(max<f64>(gap, 0) * (1 + 1e-6) + 2 * error);
  rebuilt = false;
}

/** How much the bound could lose and still allow a committee of interest; negative if none is. */
function currentGap(): f64 {
  lastLead = lead(reference);
  const bound = referenceScore + lastLead + scoreError;
  activeBound = min(activeBound, bound);
  return seekingTies ? lastLead : min(lastLead - granule, bound - threshold);
}

/** Returns whether the subproblem, or one side of it, is still to be searched. */
function advance(workLimit: f64): bool {
  const stepLimit = 100 + 10 * variableCount;
  const outcome = optimise(workLimit, stepLimit);
  if (outcome == Outcome.UNFINISHED && stepCount < stepLimit) return true;
  let gap = currentGap();
  if (gap < 0) return false;
  if (outcome == Outcome.CUT_OFF) {
    // Rounding has misled the tableau. If a fresh one fares no better, branching must do the work.
    if (!(gap < Infinity)) prices.clear(variableCount);
    rebuildTableau(-prices[variableCount - 1]);
    gap = currentGap();
    if (!rebuilt) {
      aim(2 * gap);
      rebuilt = true;
      return true;
    }
  }

  const fractional = outcome == Outcome.SOLVED ? mostFractional() : -1;
  // Swaps cost as much as a node, so they are tried ever more rarely.
  const polish = fractional >= 0 && !seekingTies && (branchCount & (branchCount - 1)) == 0;
  if ((fractional < 0 || polish) && !(seekingTies && tieRoot == NO_PENDING)) {
    if (tryRounding(polish, seekingTies)) return false;
    gap = currentGap();
    if (gap < 0) return false;
  }
  if (!tighten(gap)) return false;
  if (!seekingTies && isCoarserThan(lastLead, reference, lows, highs)) return false;
  if (outcome == Outcome.SOLVED && worstRow() >= 0) {
    aim(gap);
    return true;
  }
  return branch(fractional, gap);
}

/** Narrows every range to what the gap allows. Returns false on a contradiction. */
function tighten(gap: f64): bool {
  for (let j = variableCount - 2; j >= 0; j--) {
    if (lows[j] == highs[j]) continue;
    const low = furthestWithin(j, lows[j], gap),
      high = furthestWithin(j, highs[j], gap);
    if ((low != lows[j] || high != highs[j]) && !restrictTo(j, low, high)) return false;
  }
  return true;
}

function restrictTo(j: i32, low: i32, high: i32): bool {
  if (j < candidateCount) return fixCandidate(j, low, exempt);
  narrow(j, low, high);
  return true;
}

function branch(fractional: i32, gap: f64): bool {
  if (branchCount++ == 0) {
    findDominance();
    stackStart = arenaTop();
    if (seekingTies) {
      tieRoot = save(gap);
      stackStart = arenaTop();
      return false;
    }
  }
  const isOpen = fractional >= 0 && lows[fractional] != highs[fractional];
  const j = isOpen ? fractional : finestVariable();
  let openCandidates = 0;
  for (let c = 0; c < candidateCount; c++) openCandidates += highs[c] - lows[c];
  if (openCandidates == 0) {
    tryRounding(false, seekingTies);
    return false;
  }

  const low = lows[j],
    high = highs[j],
    value = valueOf(j);
  const last = min(high, max(levels[j], low + 1)) - 1;
  const split = value > last ? last : value > low ? <i32>(value + VALUE_TOLERANCE) : low;
  const upFirst = isOpen || value > split + 0.5;
  const other = save(gap);
  other.variable = j;
  other.low = upFirst ? low : split + 1;
  other.high = upFirst ? split : high;
  other.below = pending;
  pending = other;
  aim(gap);
  return upFirst ? restrictTo(j, split + 1, high) : restrictTo(j, low, split);
}

function save(gap: f64): Pending {
  const bytes = stateBytes(arenaTop() - stackStart < MOST_SAVED_BYTES);
  const saved = changetype<Pending>(allocate(offsetof<Pending>() + bytes));
  saved.bound = activeBound;
  saved.gap = gap;
  saved.bytes = bytes;
  saveState(saved.state, bytes);
  return saved;
}
