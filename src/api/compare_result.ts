// The options and the results of `compare`.

import type { Fairness, Measures } from "../axioms/measures.ts";
import type { Quota } from "../axioms/quota.ts";
import { type AxiomVerdicts, someAxiomStopped } from "../axioms/verdicts.ts";
import type { InputError } from "../election/errors.ts";
import type { Rational } from "../election/rational.ts";
import type { RuleChoice } from "../rules/catalogue.ts";
import type { AxiomOptions } from "./check_axioms.ts";
import type { SolveOptions, SolveResult } from "./types.ts";

/**
 * What to ask of `compare`. The options of `solve` apply to every count, and a setting such as
 * `completion` to the rules that take it. The time limit is for each count, and again for each
 * committee's axioms.
 */
export interface CompareOptions
  extends Omit<SolveOptions, "rule" | "sequence" | "k" | "atLeast">, AxiomOptions {
  /**
   * The rules, by name, as `{ sequence }`, or with settings of their own, as in
   * `{ rule: "equal-shares", completion: "none" }`. The default is `av`, `pav`, `cc`, `seqpav`,
   * `seqphragmen` and `equal-shares`; with `include` or `groups`, the first four. Under a budget it
   * is `greedy`, `equal-shares` and `seqphragmen`; where a group has a `min`, `av` and `pav`.
   */
  readonly rules?: readonly (string | RuleChoice)[];
  /** The committee size, or several. The default is the election's own. */
  readonly k?: number | readonly number[];
  /** Whether to find out if each result rests on a tie. Here the default is true. */
  readonly uniqueness?: boolean;
  /** Adds `measures`. */
  readonly measures?: boolean;
}

/**
 * What `solve` returns for one rule and size, and how that committee serves the voters. Where
 * `uniqueness.unique` is false, another committee wins too, and its figures may differ.
 */
export interface ComparedResult extends SolveResult {
  /** The size that was asked for, where the rule may elect fewer and `k` is how many it did. */
  readonly seats?: number;
  /**
   * False if the count was stopped before it began. The committee is then empty, and the figures
   * say nothing about the rule.
   */
  readonly counted?: false;
  /** The share of all the weight that approves at least one member, from 0 to 1. */
  readonly coverage: Rational;
  /** How many members a voter approves, on average by weight. */
  readonly meanSatisfaction: Rational;
  /** The committee's score under `pav`. */
  readonly pavScore: Rational;
  /**
   * `pavScore` over the best under the same constraints, or null if that was not found in time.
   * Under a budget it is also null unless `pav` is among the rules.
   */
  readonly pavShare: Rational | null;
  /** Under a budget, how evenly the funded projects serve the voters. */
  readonly fairness?: Fairness;
  /** The measures of proportionality, if they were asked for. */
  readonly measures?: Measures;
  /** A verdict on each of the axioms asked for. */
  readonly axioms?: AxiomVerdicts;
  /** The quota, if one was named. */
  readonly quota?: Quota;
}

/** A count that cannot be made, such as one with more seats than candidates. */
export interface RefusedCount extends Pick<SolveResult, "rule" | "sequence"> {
  readonly k: number | undefined;
  readonly error: InputError;
}

/**
 * The size by which results are grouped in a comparison. A budget without a limit on its winners
 * has none.
 */
export function sizeAskedFor({ seats, funding, k }: ComparedResult): number | undefined {
  return seats ?? (funding ? undefined : k);
}

/** Whether the time ran out for the count, or for any measure of its committee. */
export function isUnfinished(result: ComparedResult): boolean {
  const { status, pavShare, funding, measures, axioms } = result;
  return status === "stopped" || pavShare === null && !funding ||
    measures?.maximinSupport === null || someAxiomStopped(axioms);
}
