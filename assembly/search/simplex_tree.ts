// Depth-first branch and bound within one small node, on the simplex tableau. It branches on a
// fractional candidate; where there is none and only rounding keeps the node alive, it branches on
// the voter's count with the finest denominator, which coarsens the scores that remain.

import { allocate, arenaTop, releaseTo } from "../arena";
import { Doubles, Ints, Span } from "../arrays";
import { work } from "./budget";
import { findDominance, fixCandidate, forgetDominance } from "./dominance";
import { granule, offer, scoreError, threshold } from "./finds";
import { searchLocally } from "./local_search";
import { countWinners, indexSupporters, Node, OPEN, scoreOf, SEATED } from "./node";
import { candidateCount, denominator, levels, loadProgram, node, variableCount } from "./program";
import {
  allocateProof,
  difference,
  error,
  furthestWithin,
  isCoarserThan,
  lead,
  provenPrices,
} from "./proof";
import { chooseGreatest } from "./select";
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
  places,
  rowWeights,
  prices,
  rebuildTableau,
  restoreState,
  saveState,
  stateBytes,
  valueOf,
} from "./tableau";
import { count, P } from "./tune";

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

/** The best committee here so far, as a value for each variable, and a committee on trial. */
let reference: Ints = changetype<Ints>(0), trial: Ints = changetype<Ints>(0);
let referenceScore: f64 = 0;
let chosen: Span<u8> = changetype<Span<u8>>(0), exempt: Span<u8> = changetype<Span<u8>>(0);
let shares: Doubles = changetype<Doubles>(0);
/** Whether to look for committees that tie with the reference, which is then known to be optimal. */
let seekingTies = false;
let tieRoot = NO_PENDING;
let branchCount = 0, lastLead: f64 = 0, rebuilt = false, stackStart: usize = 0;

/** Starts on a node whose shares and prices are a guess at the solution. */
export function beginSimplexTree(source: Node, seatPrice: f64, ties: bool): void {
  const m = source.candidateCount;
  indexSupporters(source);
  loadProgram(source);
  allocateSimplex();
  allocateProof();
  reference = Span.allocate<i32>(variableCount);
  trial = Span.allocate<i32>(variableCount);
  chosen = Span.allocate<u8>(m);
  exempt = Span.zeroed<u8>(m);
  shares = Span.allocate<f64>(m);
  allocateTableau();
  rebuildTableau(seatPrice);
  forgetDominance();
  pending = tieRoot = NO_PENDING;
  seekingTies = ties;
  branchCount = 0;
  active = true;
  rebuilt = false;
  activeBound = source.bound;

  chooseGreatest(source.shares, m, source.seats, chosen);
  countWinners(source, chosen, trial.from(m));
  for (let c = 0; c < m; c++) trial[c] = chosen[c];
  reference.copy(trial, variableCount);
  referenceScore = scoreOf(source, chosen, trial.from(m));
  if (!ties) offer(source, chosen, referenceScore);
  aim(currentGap());
}

/** Works on one subproblem. Returns false when none is left. */
export function stepSimplexTree(workLimit: f64): bool {
  if (!active) {
    const next = pending;
    if (next == NO_PENDING) return false;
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
  count(2);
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
  const polish = fractional >= 0 && !seekingTies && (branchCount & (branchCount - 1)) == 0;
  if ((fractional < 0 || polish) && !(seekingTies && tieRoot == NO_PENDING)) {
    if (tryRounding(polish)) return false;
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

/** Tries the committee nearest to the shares. Returns whether that settles the subproblem. */
function tryRounding(polish: bool): bool {
  const m = candidateCount, counts = trial.from(m);
  let seated = 0, possible = 0;
  for (let c = 0; c < m; c++) {
    const share = valueOf(c);
    shares[c] = lows[c] == highs[c] ? 3 * lows[c] - 1 : share > 1 ? 1 : share > 0 ? share : 0;
    seated += lows[c];
    possible += highs[c];
  }
  if (seated > node.seats || possible < node.seats) return true;
  chooseGreatest(shares, m, node.seats, chosen);
  countWinners(node, chosen, counts);
  if (polish) searchLocally(node, chosen, counts);
  for (let c = 0; c < m; c++) trial[c] = chosen[c];

  const isOnly = !polish && (seated == node.seats || possible == node.seats);
  const gained = difference(trial, reference), doubt = error;
  if (gained < -doubt) return isOnly;
  const isBetter = gained > doubt;
  if (!isBetter && !seekingTies && isCoarserThan(2 * doubt, reference, trial, trial)) return isOnly;
  const score = scoreOf(node, chosen, counts);
  offer(node, chosen, score);
  if (isBetter) {
    reference.copy(trial, variableCount);
    referenceScore = score;
    return isOnly;
  }
  // The host will settle this close call. It is the last one here if nothing here can beat it.
  return isOnly || isCoarserThan(lead(trial), trial, lows, highs);
}

/** Narrows every range to what the gap allows. Returns false on a contradiction. */
function tighten(gap: f64): bool {
  for (let j = variableCount - 2; j >= 0; j--) {
    if (lows[j] == highs[j]) continue;
    const low = furthestWithin(j, lows[j], gap), high = furthestWithin(j, highs[j], gap);
    if ((low != lows[j] || high != highs[j]) && !restrictTo(j, low, high)) return false;
  }
  return true;
}

function restrictTo(j: i32, low: i32, high: i32): bool {
  if (j < candidateCount) return fixCandidate(j, low, exempt);
  narrow(j, low, high);
  return true;
}

/** The open candidate whose share matters most, or -1 if every share is whole. */
function mostFractional(): i32 {
  let best = -1, bestMerit: f64 = -1;
  for (let c = 0; c < candidateCount; c++) {
    const share = valueOf(c), distance = min(share, 1 - share);
    if (distance <= VALUE_TOLERANCE) continue;
    const support = node.supporterStarts[c + 1] - node.supporterStarts[c];
    // A short row is dear to move along, so both sides lose much.
    const merit = (share * (1 - share) * (1 + support)) / sqrt(rowWeights[places[c]]);
    if (merit > bestMerit) {
      best = c;
      bestMerit = merit;
    }
  }
  return best;
}

/** The open variable with the finest gain in its range; failing that, any open candidate. */
function finestVariable(): i32 {
  let best = -1, finest: f64 = -1;
  for (let j = variableCount - 2; j >= 0; j--) {
    if (lows[j] == highs[j]) continue;
    const top = min(highs[j], levels[j]);
    const fineness = lows[j] < top ? denominator(j, top - 1) : j < candidateCount ? 0 : -1;
    if (fineness > finest) {
      best = j;
      finest = fineness;
    }
  }
  return best;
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
    tryRounding(false);
    return false;
  }

  const low = lows[j], high = highs[j], value = valueOf(j);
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
