// The options and results of `solve` and `check`. A result is plain data that `JSON.stringify`
// writes without loss, and a field that was not asked for is absent.

import type { Numeric, Rational } from "../election/rational.ts";
import type { RuleChoice } from "../rules/catalogue.ts";
import type { Algorithm } from "../solvers/algorithms.ts";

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
}

/** Random colourings for `color-coding`, in place of its deterministic splitter. */
export interface RandomOptions {
  /** A whole number from 0. The same seed gives the same result. */
  readonly seed: number;
  /** The accepted chance of missing the optimum. The default is one in a million. */
  readonly failureProbability?: number;
}

/** The rule, the committee size and the terms of the search: what `solve` and `check` share. */
export interface SearchOptions extends RuleChoice {
  /** The committee size. The default is the election's own, or for `check` the committee's. */
  readonly k?: number;
  /** The algorithm. The default, `auto`, chooses an exact one. A named one never hands over. */
  readonly algorithm?: Algorithm;
  /** Seconds after which to return what is known, with status `stopped`. */
  readonly timeLimit?: number;
  /** Aborting it acts like the time limit: the call returns, and does not throw. */
  readonly signal?: AbortSignal;
  /** Called up to about twenty times a second during long work. */
  readonly onProgress?: (progress: Progress) => void;
  /** Makes `color-coding` randomised, with status `probable`. */
  readonly random?: RandomOptions;
  /** How many threads a hard search may use. The default is 1. The result does not depend on it. */
  readonly jobs?: number;
}

/** What to ask of `solve`. */
export interface SolveOptions extends SearchOptions {
  /** Candidates seated in advance, by id or by unambiguous name. They count towards `k`. */
  readonly include?: readonly string[];
  /** Candidates barred in advance, by id or by unambiguous name. */
  readonly exclude?: readonly string[];
  /**
   * Asks whether some committee scores at least this, and adds `reachable`. The search ends once
   * that is known, so the committee need not be a winner, unless ties are asked for too.
   */
  readonly atLeast?: Numeric;
  /** Adds `committees` and `complete`. */
  readonly all?: boolean;
  /** The most committees to list: 100 by default, or `Infinity`. Giving it implies `all`. */
  readonly maxCommittees?: number;
  /**
   * `first` elects the lexicographically first winner, whatever the algorithm. Sequential rules
   * always break ties round by round.
   */
  readonly tieBreak?: "first";
  /** Adds `necessary` and `possible`. */
  readonly winners?: boolean;
  /** Adds `uniqueness`, giving up where that would take much longer than the solve. */
  readonly uniqueness?: boolean;
  /** Adds `swaps`. */
  readonly swaps?: boolean;
}

/** A committee and its score, and how the search went: what `solve` and `check` both return. */
export interface Outcome {
  /** The rule's name, or `custom` for a sequence of the caller's own. */
  readonly rule: string;
  /** The committee size. */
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
  /** Why `auto` chose the algorithm, as a clause. */
  readonly reason?: string;
  /** Under the rule `custom`, its sequence. */
  readonly sequence?: readonly Rational[];
  /** Under `lexcc` and `adams`, the score by each criterion, the most important first. */
  readonly scores?: Rational[];
  /** With status `probable`, a bound on the chance that the answer is wrong. */
  readonly failureProbability?: number;
}

/** What `solve` returns. Every list of ids is in the election's order. */
export interface SolveResult extends Outcome {
  /** The ids seated in advance, if any were. */
  readonly included?: string[];
  /** The ids barred in advance, if any were. */
  readonly excluded?: string[];
  /**
   * The answer to `atLeast`, or null if stopped before it was known. Status `exact` then speaks of
   * this answer, and the optimum lies between `score` and `upperBound`.
   */
  readonly reachable?: boolean | null;
  /**
   * Winning committees in lexicographic order. When cut short, they are the first ones, except
   * under a sequential rule. The list is empty if the search stopped before it knew of one.
   */
  readonly committees?: string[][];
  /** Whether `committees` holds every winning committee. */
  readonly complete?: boolean;
  /** The ids that are in every winning committee. */
  readonly necessary?: string[];
  /** The ids that are in some winning committee, the necessary ones included. */
  readonly possible?: string[];
  /** Only when stopped: the ids that may yet belong in `necessary` or `possible`. */
  readonly undecided?: string[];
  /** Whether the winner is unique, and if not, who is contested. */
  readonly uniqueness?: Uniqueness;
  /** Under a sequential rule, the count, round by round. */
  readonly rounds?: Round[];
  /** For each loser who was not excluded, the best swap that seats them, if a seat can be had. */
  readonly swaps?: Swap[];
}

/** Whether another committee ties with the one elected. */
export interface Uniqueness {
  /** Null if it was not checked: that would have taken too long, or no optimum is known. */
  readonly unique: boolean | null;
  /** Ids that are in some winning committees but not in all. */
  readonly contested: string[];
  /** Whether `contested` is known to name them all. */
  readonly complete: boolean;
}

/** One step of a sequential rule. */
export interface Round {
  /** `add` seats the candidate. `drop`, under `revseqpav`, removes them. */
  readonly action: "add" | "drop";
  /** The candidate's id. */
  readonly candidate: string;
  /** The score gained by adding them, or lost by dropping them. Never negative. */
  readonly value: Rational;
  /** How many other candidates had the same value. */
  readonly ties: number;
  /** The ids of those, ten at most. */
  readonly tiedWith: string[];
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

/** What `check` returns. `committee` and `score` are those of the committee that was given. */
export interface CheckResult extends Outcome {
  /** The best score of any committee of this size. When stopped, the best that was found. */
  readonly optimum: Rational;
  /** Under `lexcc` and `adams`, the best committee's score by each criterion. */
  readonly optimumScores?: Rational[];
  /** A committee that scores `optimum`: the given one, if none does better. */
  readonly best: string[];
  /** `optimum` less `score`. When stopped, the true gap is at most `upperBound` less `score`. */
  readonly gap: Rational;
  /** Whether no committee does better, by any criterion; null if stopped before it was known. */
  readonly optimal: boolean | null;
  /** Whether the committee gives justified representation. Always exact. */
  readonly jr: boolean;
  /** Whether it gives EJR+, which implies EJR, PJR and JR. Always exact. */
  readonly ejrPlus: boolean;
  /** Where JR fails, the evidence. */
  readonly jrWitness?: Witness;
  /** Where EJR+ fails, the evidence. */
  readonly ejrPlusWitness?: Witness;
}

/** A short-changed group: all approve one loser, and each has fewer winners than they deserve. */
export interface Witness {
  /** The id of the loser whom they all approve. */
  readonly candidate: string;
  /** The seats that the group is large enough for. Each member approves fewer winners than this. */
  readonly seats: number;
  /** The number of voters in the group. */
  readonly voters: number;
  /** Their total weight, which is at least `quota`. */
  readonly weight: Rational;
  /** The weight that deserves so many seats: `seats` times the weight of all voters, over k. */
  readonly quota: Rational;
  /** Their ballots, as positions from 0 in `ballotsOf(election)`. */
  readonly ballots: number[];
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
