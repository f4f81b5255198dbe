// The options and the result of `check`.

import type { Fairness, Measures } from "../axioms/measures.ts";
import type { Quota } from "../axioms/quota.ts";
import type { Witness } from "../axioms/short_changed.ts";
import type { AxiomVerdicts } from "../axioms/verdicts.ts";
import type { Rational } from "../election/rational.ts";
import type { Outcome } from "../rules/decision.ts";
import type { AxiomOptions } from "./check_axioms.ts";
import type { Group } from "./groups.ts";
import type { SearchOptions } from "./types.ts";

/**
 * What to ask of `check`. The search for the best score and the axioms share the time limit. The
 * committee may have fewer than `k` members. A budget is tested only if `budget` is given.
 */
export interface CheckOptions extends SearchOptions, AxiomOptions {
  /** Adds `measures`. */
  readonly measures?: boolean;
}

/** A limit that a committee breaks. */
export interface BrokenGroup extends Group {
  /** The seats that the committee gives to the group's members. */
  readonly seats: number;
  /** If the group has a budget, the money that goes to its members. */
  readonly spent?: Rational;
}

/** What `check` returns. `committee`, `score` and `funding` are those of the committee that was given. */
export interface CheckResult extends Outcome {
  /** The best score of any committee within the seats, budget and limits, or the best found in time. */
  readonly optimum: Rational;
  /** Under `lexcc` and `adams`, the best committee's score by each criterion. */
  readonly optimumScores?: Rational[];
  /** A committee that scores `optimum`: the given one, if it is allowed and none does better. */
  readonly best: string[];
  /**
   * `optimum` less `score`, which can be negative only if a limit or the budget is broken. When
   * stopped, the true gap is at most `upperBound` less `score`.
   */
  readonly gap: Rational;
  /** Whether it is a winner: allowed, and beaten by none. Null if stopped before that was known. */
  readonly optimal: boolean | null;
  /** The limits on groups, if there were any. The axioms take no account of them. */
  readonly groups?: Group[];
  /** With `groups`, those whose limits the committee breaks. */
  readonly brokenGroups?: BrokenGroup[];
  /** Under a budget, whether the projects cost more than it. Then they are never `optimal`. */
  readonly overspent?: boolean;
  /** Under a budget, how evenly the projects serve the voters. */
  readonly fairness?: Fairness;
  /** The measures of proportionality, if they were asked for. */
  readonly measures?: Measures;
  /** Whether the committee gives justified representation. Always exact. */
  readonly jr: boolean;
  /** Whether it gives EJR+, or under a budget EJR+ up to any project. Always exact. */
  readonly ejrPlus: boolean;
  /** Where JR fails, the evidence. */
  readonly jrWitness?: Witness;
  /** Where EJR+ fails, the evidence. */
  readonly ejrPlusWitness?: Witness;
  /** A verdict on each of the axioms asked for. Each has a status of its own. */
  readonly axioms?: AxiomVerdicts;
  /** The quota, if one was named. `jr` and `ejrPlus` follow it too. */
  readonly quota?: Quota;
}
