// The committees found so far, and the score that a committee must reach to be of interest.
//
// Where rounding leaves in doubt which of two committees is better, the kernel keeps both, and the
// host scores them exactly.

import { allocateRecord } from "../arena";
import { Bytes, Ints, Span } from "../arrays";
import { CHECKED, ensure } from "../checks";
import { assertSolution } from "./invariants";
import { isFeasible, listMembers, Node } from "./node";
import { Precision } from "./precision";

/** The search takes no further step while the pool holds this many, until the host empties it. */
export const SOLUTIONS_BEFORE_PAUSE = 8;
/** A step may offer the knapsack's set, round the shares, and start a simplex tree. */
export const MOST_OFFERS_A_STEP = 3;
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
  /** Each solution takes `seats + 1` places: its size, then its members' indices in the input. */
  members: Ints;

  static create(seats: i32, precision: Precision): SolutionPool {
    const self = allocateRecord<SolutionPool>();
    self.precision = precision;
    self.seats = seats;
    self.members = Span.allocate<i32>(CAPACITY * (seats + 1));
    self.reset(0);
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

  /** Keeps a node's feasible set, with those seated above it, unless it is surely of no interest. */
  offer(node: Node, chosen: Bytes, score: f64): void {
    const error = this.precision.scoreError;
    if (score + error < this.cutoff) return;
    if (score - 2 * error > this.bestScore) this.count = 0;
    this.bestScore = max(this.bestScore, score);
    this.requireScore(score + this.precision.granularity);

    ensure(this.count < CAPACITY, "the solution pool has room");
    assert(isFeasible(node, chosen), "only a feasible set raises the cutoff");
    const solution = this.members.from((this.seats + 1) * this.count++),
      size = listMembers(node, chosen, solution.from(1));
    solution[0] = size;
    ensure(node.hasBudget ? size <= this.seats : size == this.seats, "a solution fits the seats");
    if (CHECKED) assertSolution(node, solution.from(1), size, score, error);
  }
}
