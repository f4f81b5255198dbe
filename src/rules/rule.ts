// A rule is a way of counting, and the settings that it needs. Each way has a folder of its own,
// and a line in methods.ts.

import type { Rational } from "../election/rational.ts";
import type { Sequence } from "../election/sequence.ts";
import type { Scoring } from "../structure/scale.ts";

/** What a funded project is worth to a supporter: its `cost`, or 1 under `count`. */
export type Utility = "cost" | "count";

/**
 * How Equal Shares spends the money that is left once nobody's supporters can afford them.
 *
 * - `none` leaves it unspent.
 * - `add1` counts again with larger shares, until the next step would overspend.
 * - `add1u` does that, and then spends the rest as `greedy` does.
 * - `greedy` takes the remaining projects by falling points.
 * - `phragmen` goes on by Phragmén's rule, with each voter's leftover money as a negative load.
 */
export type Completion = "none" | "add1" | "add1u" | "greedy" | "phragmen";

/** What `official` made of the rule that a file names. */
export interface OfficialRule {
  /** The rule as the file names it, such as `equalshares/add1-comparison`. */
  readonly stated: string;
  /** The rule that was counted. */
  readonly rule: "greedy" | "greedy-no-skip" | "equal-shares";
  /** Under `equal-shares`, its completion. */
  readonly completion?: Completion;
  /** The file's threshold, if it was applied. */
  readonly threshold?: Rational;
  /** Whether the result of `greedy` is taken instead if more voters gain by it than lose. */
  readonly comparesWithGreedy?: boolean;
  /**
   * True if some projects exclude each other. Only the file's comment says which, so the count
   * did not apply that.
   */
  readonly ignoresExclusions?: boolean;
}

/** The settings that a rule was counted with. A committee count gives only those that were chosen. */
export interface RuleSettings {
  /** Under `greedy`, `equal-shares` and `av`, what a project is worth to a supporter. */
  readonly utility?: Utility;
  /** Under `equal-shares`, how the leftover money was spent. */
  readonly completion?: Completion;
  /** Under `add1` and `add1u`, by how much each share was raised at a time. */
  readonly step?: Rational;
  /** Under `add1` and `add1u`, whether the raising ended as soon as no further project fitted. */
  readonly untilExhaustive?: boolean;
  /** Under the rule `official`, the rule that it stood for. */
  readonly officialRule?: OfficialRule;
}

/** What every rule has. Its `Scoring` gives the score that a result reports. */
interface RuleBase extends Scoring {
  readonly name: string;
  /** The rule's full name. */
  readonly title: string;
  /** The rule in plain words. */
  readonly summary: string;
  /** The caller's own sequence, where that is the rule. */
  readonly custom?: Sequence;
  /** Where the score that results report is not a sum of gains under this rule, what it is. */
  readonly scoreNote?: string;
  /** Present if the rule takes a utility. It makes a difference only under a budget. */
  readonly utility?: Utility;
  /** What a result records beside the rule's name. */
  readonly settings?: RuleSettings;
}

/** The committee with the highest score wins. */
export interface OptimalRule extends RuleBase {
  readonly method: "optimal";
}

/** Several scores rank the committees, each only breaking the ties of those before it. */
export interface TieredRule extends RuleBase {
  readonly method: "tiers";
  /** Whether term i, from 0, begins a new score. */
  opensTier(i: number): boolean;
}

/** Round by round, the best candidate is added, or the least useful dropped. */
export interface SequentialRule extends RuleBase {
  readonly method: "sequential";
  readonly action: "add" | "drop";
}

/** The candidates are taken by falling points. */
export interface GreedyRule extends RuleBase {
  readonly method: "greedy";
  /** Whether the count passes over a project that does not fit. Otherwise it stops there. */
  readonly skips: boolean;
}

/** Round by round, the candidate is seated whose supporters would then carry the least load. */
export interface PhragmenRule extends RuleBase {
  readonly method: "phragmen";
}

/** Round by round, the voters buy the candidate whom they can afford at the least price each. */
export interface EqualSharesRule extends RuleBase {
  readonly method: "equal-shares";
  /** `increment` is for committees: it raises the money by whole seats until they are filled. */
  readonly completion: Completion | "increment";
}

/** A rule of reference/rules.ts, which has a way of counting to itself. */
export interface ReferenceRule extends RuleBase {
  readonly method: "reference";
  /** Whether it searches for the best score of its own. Otherwise it is counted in rounds. */
  readonly maximises: boolean;
  /** Which of these options it honours. It refuses the others. */
  readonly takes?: readonly ("include" | "groups" | "algorithm")[];
  /** Whether it does not say which committees win besides the one that it elects. */
  readonly hasUndefinedTies?: boolean;
  /** If it takes the completion `none`, the clause that then ends its summary. */
  readonly withoutCompletion?: string;
}

export type Rule =
  | OptimalRule
  | TieredRule
  | SequentialRule
  | GreedyRule
  | PhragmenRule
  | EqualSharesRule
  | ReferenceRule;
