// The committees found so far, and the score that a committee must reach to be of interest.
//
// The kernel never decides a close call. It keeps every committee that rounding leaves in doubt,
// and the host scores those exactly.

import { Ints, Span } from "../arrays";
import { Node, SEATED } from "./node";

/** The relative error of any gain, and of any sum of gains or prices. */
export let relativeError: f64 = 0;
/** The absolute error of any score or bound that is a sum of gains and of prices up to a gain. */
export let scoreError: f64 = 0;
/** Every weight is a whole multiple of this. */
export let weightUnit: f64 = 0;
/** Two scores that differ, differ by at least this. */
export let granule: f64 = 0;
/** A committee that scores less is of no interest. */
export let threshold: f64 = 0;

/** The host raises tiny gains to keep them from underflowing; this covers what it adds. */
export const UNDERFLOW_ERROR: f64 = 1e-100;
/** The search pauses at this many finds. One step adds fewer than as many again. */
export const MANY_FINDS = 8;

export let findCount = 0;
/** Each find as its members' indices at the root, in any order. */
export let finds: Ints = changetype<Ints>(0);
let seats = 0;
let bestScore: f64 = 0;

export function prepareFinds(root: Node, unit: f64, denominator: f64): void {
  let magnitude: f64 = 0;
  for (let v = 0; v < root.voterCount; v++) {
    magnitude += root.gain(v, 0) * (root.starts[v + 1] - root.starts[v]);
  }
  // A sum of t doubles errs by at most t roundings of its terms' total size. No value passes
  // through more additions than there are voters, plus a few for each candidate fixed on the way.
  relativeError = (<f64>root.voterCount + 4 * <f64>root.candidateCount + 64) * 2 * f64.EPSILON;
  scoreError = 4 * relativeError * magnitude + UNDERFLOW_ERROR;
  weightUnit = unit * (1 - relativeError);
  granule = weightUnit / denominator;
  seats = root.seats;
  finds = Span.allocate<i32>(2 * MANY_FINDS * seats);
  resetFinds(-Infinity);
}

/** Forgets all finds, and looks for committees that score `score` or more. */
export function resetFinds(score: f64): void {
  findCount = 0;
  bestScore = -Infinity;
  threshold = score - scoreError;
}

export function requireScore(score: f64): void {
  threshold = max(threshold, score - scoreError);
}

export function takeFinds(): i32 {
  const count = findCount;
  findCount = 0;
  return count;
}

/** Keeps the chosen of a node, with those seated above it, unless they are surely of no interest. */
export function offer(node: Node, chosen: Span<u8>, score: f64): void {
  if (score + scoreError < threshold) return;
  if (score - 2 * scoreError > bestScore) findCount = 0;
  bestScore = max(bestScore, score);
  requireScore(score + granule);

  if (findCount == 2 * MANY_FINDS) unreachable();
  const members = finds.from(seats * findCount++);
  let count = 0;
  for (let c = 0; c < node.candidateCount; c++) if (chosen[c]) members[count++] = node.names[c];
  for (let above = node; above.depth > 0;) {
    above = above.parent!;
    for (let c = 0; c < above.candidateCount; c++) {
      if (above.fixing[c] == SEATED) members[count++] = above.names[c];
    }
  }
}
