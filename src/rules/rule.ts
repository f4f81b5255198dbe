// A rule is a way of counting, and what that way needs to know. Each way has a folder of its own,
// and a line in methods.ts.

import type { Sequence } from "../election/sequence.ts";
import type { Scoring } from "../structure/scale.ts";

/** What every rule has. Its `Scoring` gives the score that a result reports. */
interface RuleBase extends Scoring {
  readonly name: string;
  /** The rule's full name. */
  readonly title: string;
  /** The rule in one plain sentence. */
  readonly summary: string;
  /** The caller's own sequence, where that is the rule. */
  readonly custom?: Sequence;
  /** Where the rule has no score of its own, a sentence on the one that results report. */
  readonly scoreNote?: string;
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

/** Round by round, the candidate is seated whose supporters would then carry the least load. */
export interface PhragmenRule extends RuleBase {
  readonly method: "phragmen";
}

/** Round by round, the voters buy the candidate whom they can afford at the least price each. */
export interface EqualSharesRule extends RuleBase {
  readonly method: "equal-shares";
  /** How the seats are filled that the budgets do not reach. */
  readonly completion: "phragmen" | "av" | "increment";
}

export type Rule = OptimalRule | TieredRule | SequentialRule | PhragmenRule | EqualSharesRule;
