// The committees found so far, and the score that a committee must reach to be of interest.
//
// The kernel never decides a close call. It keeps every committee that rounding leaves in doubt,
// and the host scores those exactly.

import { allocateRecord } from "../arena";
import { Bytes, Ints, Span } from "../arrays";
import { CHECKED, ensure } from "../checks";
import { assertScoreInInput } from "./invariants";
import { Node, SEATED } from "./node";
import { Precision } from "./precision";

/** The search takes no further step while the pool holds this many, until the host empties it. */
export const SOLUTIONS_BEFORE_PAUSE = 8;
/** A step rounds the shares once or twice, or rounds them once and starts a simplex tree. */
export const MOST_OFFERS_A_STEP = 2;
const CAPACITY = SOLUTIONS_BEFORE_PAUSE - 1 + MOST_OFFERS_A_STEP;

@unmanaged
@final
export class SolutionPool {
  /** A committee that scores less is of no interest. Rounding is allowed for. */
  cutoff: f64;
  bestScore: f64;
  precision: Precision;
  seats: i32;
  count: i32;
  /** Each solution as its members' indices in the input, in any order. */
  members: Ints;

  static create(seats: i32, precision: Precision): SolutionPool {
    const self = allocateRecord<SolutionPool>();
    self.precision = precision;
    self.seats = seats;
    self.members = Span.allocate<i32>(CAPACITY * seats);
    self.reset(-Infinity);
    return self;
  }

  /** Forgets all solutions, and looks for committees that score `score` or more. */
  reset(score: f64): void {
    this.count = 0;
    this.bestScore = -Infinity;
    this.cutoff = score - this.precision.scoreError;
  }

  requireScore(score: f64): void {
    this.cutoff = max(this.cutoff, score - this.precision.scoreError);
  }

  /** Keeps the chosen of a node, with those seated above it, unless they are surely of no interest. */
  offer(node: Node, chosen: Bytes, score: f64): void {
    const error = this.precision.scoreError;
    if (score + error < this.cutoff) return;
    if (score - 2 * error > this.bestScore) this.count = 0;
    this.bestScore = max(this.bestScore, score);
    this.requireScore(score + this.precision.granularity);

    ensure(this.count < CAPACITY, "the solution pool has room");
    const members = this.members.from(this.seats * this.count++);
    let size = 0;
    for (let c = 0; c < node.candidateCount; c++) {
      if (chosen[c]) members[size++] = node.inputIndices[c];
    }
    for (let above = node.parent; above; above = above!.parent) {
      for (let c = 0; c < above.candidateCount; c++) {
        if (above.fixing[c] == SEATED) members[size++] = above.inputIndices[c];
      }
    }
    ensure(size == this.seats, "a solution fills the seats");
    if (CHECKED) assertScoreInInput(node, members, score, error);
  }
}
