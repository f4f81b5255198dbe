// The options and results of `solve`. A result is plain data that `JSON.stringify`
// writes without loss, and a field that was not asked for is absent.

import type { Numeric, Rational } from "../election/rational.ts";
import type { BarredProject } from "../rules/budget.ts";
import type { RuleChoice } from "../rules/catalogue.ts";
import type { Decision, Outcome, Progress, RandomOptions } from "../rules/decision.ts";
import type { Algorithm } from "../solvers/algorithms.ts";
import type { TieBreaking, TieOrderOptions } from "../ties/order.ts";
import type { TieQuestions } from "../ties/report.ts";
import type { Group } from "./groups.ts";

/** The rule, the committee size and the terms of the search: what `solve` and `check` share. */
export interface SearchOptions extends RuleChoice {
  /**
   * The committee size. The default is the election's own, or for `check` the committee's. Beside
   * `budget`, it is the most winners.
   */
  readonly k?: number;
  /**
   * The money to spend on the candidates' costs, or `"file"` for the election's own. That is also
   * the default, unless `k` is given or the election states one.
   */
  readonly budget?: Numeric;
  /** Bars every candidate who has fewer points than this. */
  readonly threshold?: Numeric;
  /**
   * Limits on the seats or money of groups, which may overlap. Only committees within them can win.
   */
  readonly groups?: readonly Group[];
  /**
   * The algorithm. The default, `auto`, chooses an exact one. A named one runs itself, or is
   * refused if it does not apply.
   */
  readonly algorithm?: Algorithm;
  /** Seconds after which to return what is known, with status `stopped`. */
  readonly timeLimit?: number;
  /** Aborting it acts like the time limit: the call returns, and does not throw. */
  readonly signal?: AbortSignal;
  /** Called up to about twenty times a second during long work. */
  readonly onProgress?: (progress: Progress) => void;
  /** Makes `color-coding` randomised, with status `probable`. */
  readonly random?: RandomOptions;
  /**
   * How many threads a hard search may use. The default is 1. Among tied committees, several
   * threads may find another than one does, unless a way to break ties is given.
   */
  readonly jobs?: number;
}

/** What to ask of `solve`. */
export interface SolveOptions extends SearchOptions, TieQuestions, TieOrderOptions {
  /** Candidates seated in advance, by id or by unambiguous name. They count towards `k`. */
  readonly include?: readonly string[];
  /** Candidates barred in advance, by id or by unambiguous name. */
  readonly exclude?: readonly string[];
  /**
   * Asks whether some committee scores at least this, and adds `reachable`. The search ends once
   * that is known, so the committee need not be a winner, unless ties are asked for too.
   */
  readonly atLeast?: Numeric;
  /** Another name for `whyNot`. */
  readonly swaps?: boolean;
  /** Says why each loser lost: in `swaps` for a committee under a Thiele rule, else in `whyNot`. */
  readonly whyNot?: boolean;
}

/** What `solve` returns. Every list of ids is in the election's order. */
export interface SolveResult extends Decision {
  /** The projects that were ruled out before the count, other than those that were excluded. */
  readonly barred?: BarredProject[];
  /** Under a budget, how the result compares with the winners that the file records. */
  readonly official?: OfficialAgreement;
  /** Under a budget, the most winners that there could be, if the option `k` limited that. */
  readonly maxWinners?: number;
  /** The fewest points with which a candidate could win, if the option `threshold` was given. */
  readonly threshold?: Rational;
  /** The ids seated in advance, if any were. */
  readonly included?: string[];
  /** The ids barred in advance, if any were. */
  readonly excluded?: string[];
  /** The limits on groups, if there were any. */
  readonly groups?: Group[];
  /** With `groups`, what the same count gives without them. */
  readonly withoutGroups?: Outcome;
  /** How ties are broken. It is there if a method was chosen, or if a tie was found. */
  readonly tieBreaking?: TieBreaking;
  /** For each loser who was not excluded, the best swap that seats them, if the terms allow one. */
  readonly swaps?: Swap[];
}

/** How a result differs from the announced one. */
export interface OfficialAgreement {
  /** Whether both fund the same projects. */
  readonly agrees: boolean;
  /** The ids of those that were funded officially, and are not here. */
  readonly missing: string[];
  /** The ids of those that are funded here, and were not officially. */
  readonly extra: string[];
}

/** The least costly way to seat a loser in place of one member. */
export interface Swap {
  /** The loser's id. */
  readonly candidate: string;
  /** The id of the member who would make way: the latest, among equally good ones. */
  readonly replaces: string;
  /** The score lost. It is negative if the swap gains, as it can when the committee is no optimum. */
  readonly loss: Rational;
  /** Under `lexcc` and `adams`, the loss by each criterion. The first that is not 0 decides. */
  readonly losses?: Rational[];
}

/** How many voters approve a candidate, as `supportOf` gives it. */
export interface Support {
  /** The candidate's id. */
  readonly id: string;
  /** The candidate's display name. */
  readonly name: string;
  /** The number of voters who approve them. */
  readonly voters: number;
  /** Those voters' total weight. */
  readonly weight: Rational;
}
