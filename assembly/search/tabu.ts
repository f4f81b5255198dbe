// Tabu search (after Glover) beside a long simplex tree. Depth-first search can dwell for most of
// its time among second-best committees, and every bound is measured against the best one known.
// The walk always makes the best swap, even a losing one, but may not undo a recent swap.

import { arenaTop, releaseTo } from "../arena";
import { Ints, Span } from "../arrays";
import { spend, work } from "./budget";
import { findAdditions, previewUnseating, shiftCounts } from "./local_search";
import { candidateCount, node, variableCount } from "./program";
import { reference, tryImprovement } from "./reference";

/** The walk starts after this much of the tree's work, and then gets this share of all work. */
const DELAY: f64 = 3e6;
const SHARE: f64 = 0.04;
/** One swap settles for the best seen in this much work, so that a time limit is heard. */
const MOST_WORK: f64 = 3e6;
/** A moved candidate stays put for a few swaps: up to this share of their side's number. */
const TENURE: f64 = 0.1;

/** The walk's committee, as a value for each variable. */
let values: Ints = changetype<Ints>(0);
/** The swap from which each candidate may move again. */
let freeAt: Ints = changetype<Ints>(0);
let swapCount = 0;
/** The work at which the next swap is due. */
let nextAt: f64 = 0;
/** A fixed pseudo-random sequence. Varying the tenure keeps the walk from cycling. */
let dice: u32 = 0;

export function beginTabu(): void {
  values = Span.allocate<i32>(variableCount);
  freeAt = Span.zeroed<i32>(candidateCount);
  swapCount = 0;
  dice = 1;
  nextAt = work + DELAY;
}

/** Makes one swap and returns true, if one is due. */
export function stepTabu(): bool {
  if (work < nextAt) return false;
  const start = work;
  if (swapCount == 0) values.copy(reference, variableCount);
  swap();
  tryImprovement(values);
  nextAt += (work - start) / SHARE;
  return true;
}

function swap(): void {
  const mark = arenaTop(),
    m = candidateCount,
    deadline = work + MOST_WORK,
    counts = values.from(m);
  const additions = Span.allocate<f64>(m),
    trial = Span.allocate<f64>(m);
  findAdditions(node, counts, additions);
  let best = -Infinity,
    leaving = -1,
    entering = -1;
  swapCount++;
  for (let c = 0; c < m && work < deadline; c++) {
    if (!values[c] || freeAt[c] > swapCount) continue;
    trial.copy(additions, m);
    previewUnseating(node, c, counts, trial);
    for (let d = 0; d < m; d++) {
      if (!(trial[d] - trial[c] > best) || values[d] || freeAt[d] > swapCount) continue;
      best = trial[d] - trial[c];
      leaving = c;
      entering = d;
    }
    spend(m);
  }
  releaseTo(mark);
  if (leaving < 0) return;
  move(leaving, 0, m - node.seats);
  move(entering, 1, node.seats);
}

function move(candidate: i32, value: i32, sideSize: i32): void {
  values[candidate] = value;
  shiftCounts(node, candidate, 2 * value - 1, values.from(candidateCount));
  dice = dice * 1664525 + 1013904223;
  freeAt[candidate] = swapCount + 2 + <i32>((TENURE * sideSize * <f64>(dice >> 16)) / 65536);
}
