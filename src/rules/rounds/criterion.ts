// What decides the rounds of a count: a cost for each candidate, of which the least wins.
//
// A step by one candidate never lowers another's cost. So an old bound on a cost stays a bound, and
// doubles can rule out most candidates, leaving fractions to decide between the rest.

import type { Rational } from "../../election/rational.ts";
import type { Round } from "../round.ts";

/** Not in lowest terms, since a greatest common divisor costs more than the rest of a round. */
export interface Fraction {
  readonly numerator: bigint;
  /** Positive. */
  readonly denominator: bigint;
}

export interface Cost extends Fraction {
  /** No less than the cost, on the scale of the criterion's bounds. */
  readonly ceiling: number;
}

/** Candidates are given by index, and one that steps again stands for a clone. */
export interface Criterion {
  readonly measure?: Round["measure"];
  /** Whether `bound` is the cost itself. */
  readonly boundsAreExact: boolean;
  /** Whether costs depend on the order of the steps so far, and not only on who took them. */
  readonly dependsOnOrder: boolean;

  /** No more than the candidate's cost, and infinite only if they have none. So is `known`. */
  bound(c: number, known: number): number;
  /** The exact cost, given a fresh bound, or nothing if they can never step under this criterion. */
  cost(c: number, bound: number): Cost | undefined;
  /** A cost as a round reports it. */
  roundValue(cost: Cost): Rational;

  step(c: number, cost: Cost): void;
  /** Takes back the latest step, or any step if their order plays no part. */
  undo(c: number): void;

  /**
   * False only if a voter's part in a candidate's `cost` would stay as it is, were so many others
   * on their ballot to step first at that same cost. Without this, a step may change the cost of
   * candidates with whom it shares no voter.
   */
  changesWithin?(voter: number, steps: number, cost: Cost): boolean;
  /**
   * True only if, with no help but from these supporters, so many clones would all be seated before
   * the cost of a round reaches `bound`.
   */
  seatsBefore?(voters: readonly number[], clones: number, bound: number): boolean;

  /** What the order of its steps has left behind. Two such texts of one criterion can be compared. */
  state?(): string;

  /** What decides the rounds once nobody has a cost. Without one, the count ends there. */
  completion?(): Criterion;
}

/** Negative, zero or positive as `a` is less than, equal to or greater than `b`. */
export function compareFractions(a: Fraction, b: Fraction): number {
  const alike = a.denominator === b.denominator;
  const left = alike ? a.numerator : a.numerator * b.denominator;
  const right = alike ? b.numerator : b.numerator * a.denominator;
  return left < right ? -1 : left > right ? 1 : 0;
}
