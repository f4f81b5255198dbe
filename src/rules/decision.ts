// What a count hands back, whatever the way of counting. It speaks of candidates by their ids, and
// of scores in the rule's own units.

import type { Rational } from "../election/rational.ts";
import type { Algorithm } from "../solvers/algorithms.ts";
import type { TieReport } from "../ties/report.ts";
import type { Funding } from "./budget.ts";
import type { Defeat } from "./defeat.ts";
import type { Round } from "./round.ts";
import type { RuleSettings } from "./rule.ts";

/**
 * What a result claims.
 *
 * - `exact`: the rule's true outcome. No rounding error can have changed it.
 * - `numerical`: optimal according to a floating-point solver. The score itself is still exact.
 * - `probable`: randomised. `failureProbability` bounds the chance of a wrong answer.
 * - `stopped`: a limit was reached. The optimum lies between `score` and `upperBound`.
 */
export type Status = "exact" | "numerical" | "probable" | "stopped";

/** The state of work that is still going on. */
export interface Progress {
  /** `search` while looking for the best score, then `ties` while looking into its ties. */
  readonly stage: "search" | "ties";
  /** The best score so far. */
  readonly score: Rational;
  /** The outcome will score no more. */
  readonly upperBound: Rational;
  /** While `add1` raises the shares, how far it has come. The scores are then 0. */
  readonly raising?: {
    /** The share that has been reached. */
    readonly share: Rational;
    /** The money spent at the last share that was counted in full. */
    readonly spent: Rational;
    /** The raising ends before more than this is spent. */
    readonly budget: Rational;
  };
}

/** Random colourings for `color-coding`, in place of its deterministic splitter. */
export interface RandomOptions {
  /** A whole number from 0. The same seed gives the same result. */
  readonly seed: number;
  /** The accepted chance of missing the optimum. The default is one in a million. */
  readonly failureProbability?: number;
}

/** A committee and its score, and how the search went: what `solve` and `check` both return. */
export interface Outcome extends RuleSettings {
  /** The rule's name, or `custom` for a sequence of the caller's own. */
  readonly rule: string;
  /** The number of winners. */
  readonly k: number;
  /** What the result claims. */
  readonly status: Status;
  /**
   * The algorithm that ran. Besides the named ones, `auto` may split the election into `components`
   * or decide by the `score-split`. It is `auto` only where there was nothing to choose.
   */
  readonly algorithm: Algorithm | "components" | "score-split" | "sequential";
  /** The committee's exact score. Under `lexcc` and `adams` it is the first of `scores`. */
  readonly score: Rational;
  /** No committee scores more. Once a sequential rule has finished, it is that rule's `score`. */
  readonly upperBound: Rational;
  /** The members' ids, in the election's order. */
  readonly committee: string[];
  /** The members' display names, in the same order. */
  readonly names: string[];
  /** Under a budget, the money. `committee` then holds the funded projects. */
  readonly funding?: Funding;
  /** Why `auto` chose the algorithm, as a clause. */
  readonly reason?: string;
  /** Present if `jobs` asked for threads where none can start, as in a bundle. One thread ran. */
  readonly jobsIgnored?: true;
  /** Under the rule `custom`, its sequence. */
  readonly sequence?: readonly Rational[];
  /** Under `lexcc` and `adams`, the score by each criterion, the most important first. */
  readonly scores?: Rational[];
  /**
   * Under `lexcc` and `adams`, until the committee is proved to win: the first criterion, from 1, by
   * which another may beat it, the committee's score by it, and the most that a winner can score.
   */
  readonly openCriterion?: {
    readonly criterion: number;
    readonly score: Rational;
    readonly upperBound: Rational;
  };
  /** With status `probable`, a bound on the chance that the answer is wrong. */
  readonly failureProbability?: number;
}

/** An outcome, with the answers to whatever else was asked of the count. */
export interface Decision extends Outcome, TieReport {
  /**
   * The answer to `atLeast`, or null if stopped before it was known. Status `exact` then speaks of
   * this answer, and the optimum lies between `score` and `upperBound`.
   */
  readonly reachable?: boolean | null;
  /** Under a sequential rule, the count, round by round. */
  readonly rounds?: Round[];
  /**
   * Under `greedy-no-skip` and Phragmén's rule, the round that ended the count, because its project
   * cost more than was left. That project is not funded.
   */
  readonly endedAt?: Round;
  /** Where Equal Shares raised the shares for a committee, the voters' whole budget, in seats. */
  readonly budget?: Rational;
  /** For a committee under the completion `none` or `add1`, the seats that stayed empty, if any. */
  readonly emptySeats?: number;
  /**
   * Where ties were asked about, true if one may have changed which count gives the result: the
   * share at which `add1` ended, or how a comparison came out. What the result says of tied
   * committees then holds for that one count alone.
   */
  readonly tieElsewhere?: boolean;
  /** Under an official rule that ends with a comparison, how that came out. */
  readonly comparison?: GreedyComparison;
  /**
   * With `whyNot`, why each loser lost, other than those who were excluded. For a committee under a
   * Thiele rule, `swaps` says that instead.
   */
  readonly whyNot?: Defeat[];
}

/** The result of Equal Shares against that of `greedy`, by the approved projects that each funds. */
export interface GreedyComparison {
  /** The weight of the voters who have more approved projects under `greedy`. */
  readonly preferGreedy: Rational;
  /** The weight of those who have more under Equal Shares. */
  readonly preferEqualShares: Rational;
  /** The rule whose winners and rounds the result gives: `greedy` if more voters prefer it. */
  readonly taken: "greedy" | "equal-shares";
}

/** A result while it is being filled in. */
export type Draft<T> = { -readonly [Field in keyof T]: T[Field] };

/** The decision with `tieElsewhere`, and so without any claim to be unique. */
export function withTieElsewhere(decision: Decision): Decision {
  const { uniqueness } = decision, unique = uniqueness?.unique === false ? false : null;
  return {
    ...decision,
    tieElsewhere: true,
    ...uniqueness && { uniqueness: { ...uniqueness, unique, complete: false } },
  };
}
