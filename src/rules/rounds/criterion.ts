// What decides the rounds of a count: a key for each candidate, of which the least wins.
//
// A step by one candidate never lowers another's key. So an old lower bound on a key stays valid,
// and doubles can rule out most candidates, leaving fractions to decide between the rest.

import type { Steps } from "../../solvers/stepwise.ts";
import type { Round } from "../round.ts";

/** Not in lowest terms, since a greatest common divisor costs more than the rest of a round. */
export interface Fraction {
  readonly numerator: bigint;
  /** Positive. */
  readonly denominator: bigint;
}

/** What a round ranks a candidate by: a price, a load, or minus a gain. */
export interface Key extends Fraction {
  /** Less than infinity and no less than the key, on the scale of the criterion's bounds. */
  readonly ceiling: number;
}

/** Candidates are given by index, and one that steps again stands for a clone. */
export interface Criterion {
  readonly measure?: Round["measure"];
  /** Whether `bound` is the key itself. */
  readonly boundsAreExact: boolean;
  /** Whether keys depend on the order of the steps so far, and not only on who took them. */
  readonly dependsOnOrder: boolean;
  /**
   * Whether a leader who costs more than is left ends the count. Otherwise they are passed over.
   */
  readonly stops?: boolean;

  /**
   * No more than the candidate's key, and infinite only if they have none. So is `known`. Any bound
   * above `enough` will do, and is not taken as fresh.
   */
  bound(c: number, known: number, enough?: number): number;
  /** The exact key, given a fresh bound, or nothing if they can never step under this criterion. */
  key(c: number, bound: number): Key | undefined | Steps<Key | undefined>;
  /** A key as a round reports it. */
  roundValue(key: Key): Fraction;
  /**
   * Present if the keys are values divided by costs. It gives the key with which a candidate would
   * tie with this one, or nothing if that is impossible.
   */
  keyToTie?(c: number, key: Key): Key | undefined;

  step(c: number, key: Key): void;
  /** Takes back the latest step, or any step if their order plays no part. */
  undo(c: number): void;

  /**
   * False only if a voter's part in a candidate's `key` would stay as it is, were so many others on
   * their ballot to step first with that same key. Without this, any step may change any key.
   */
  changesWithin?(voter: number, steps: number, key: Key): boolean;
  /** Whether such steps may change this candidate's key even if they share no voter with them. */
  changesIndirectly?(c: number): boolean;
  /**
   * True only if, with no help but from these supporters, so many clones would all be seated before
   * the key of a round reaches `bound`. It is asked only where every candidate costs 1.
   */
  seatsBefore?(voters: readonly number[], clones: number, bound: number): boolean;

  /**
   * What the order of its steps has left behind. Two such texts of one criterion can be compared.
   */
  state?(): Steps<string>;
  /** Present if the voters pay for the winners, as under Equal Shares. */
  readonly payments?: Payments;

  /** What decides the rounds once nobody has a key. Without one, the count ends there. */
  completion?(): Criterion;
}

/** Where the voters' money goes, in the election's currency. */
export interface Payments {
  /** What a candidate's supporters have left. */
  heldFor(c: number): Fraction;
  /** What a candidate's supporters would pay if `winner` stepped now, at this price. */
  paidBy(c: number, winner: number, price: Key): Steps<Fraction>;
}

/** The exact key of a candidate who has this fresh bound. */
export function* keyOf(criterion: Criterion, c: number, bound: number): Steps<Key | undefined> {
  if (bound === Infinity) return undefined;
  const key = criterion.key(c, bound);
  return key && "next" in key ? yield* key : key;
}

/** Negative, zero or positive as `a` is less than, equal to or greater than `b`. */
export function compareFractions(a: Fraction, b: Fraction): number {
  const alike = a.denominator === b.denominator;
  const left = alike ? a.numerator : a.numerator * b.denominator;
  const right = alike ? b.numerator : b.numerator * a.denominator;
  return left < right ? -1 : left > right ? 1 : 0;
}
