// The interface that every algorithm implements.

import type { Problem } from "../structure/problem.ts";
import type { Fixing } from "../structure/restrict.ts";
import type { Clock } from "./clock.ts";

/** Whether an algorithm can solve a problem, and how long it would take. */
export type Assessment =
  | {
    readonly applies: true;
    /** A rough estimate from the problem's shape, never from a clock, so that choices repeat. */
    readonly seconds: number;
    /** The grounds, as a clause: "Voter Interval with a table of 1,200 cells". */
    readonly reason: string;
    readonly trial?: Trial;
  }
  | { readonly applies: false; readonly reason: string };

/** A closer estimate, which itself takes some `seconds`. It gives nothing if the clock stops. */
export interface Trial {
  readonly seconds: number;
  run(clock: Clock): Promise<Assessment | undefined>;
}

/** The terms of one search. Scores are in the problem's whole units. */
export interface Search {
  readonly clock: Clock;
  /** The search may end, `decided`, once a committee reaches this or a bound falls below it. */
  readonly atLeast?: bigint;
  /** Receives the best score so far and a true upper bound. Call it before a pause. */
  readonly report?: (score: bigint, upperBound: bigint) => void;
  /** Asks `color-coding` for random colourings in place of the splitter. */
  readonly random?: { readonly seed: number; readonly failureProbability: number };
  /** How many threads the search may use. Among ties, the result on one thread may differ. */
  readonly jobs?: number;
}

/** The score of a search that has no feasible set, and its upper bound once none can exist. */
export const NO_SCORE = -1n;

export interface Solution {
  /** A feasible set, as rising candidate indices. It is empty with `NO_SCORE`. */
  readonly committee: readonly number[];
  /** Its exact score. */
  readonly score: bigint;
  /** No committee scores more; `status` says how certain that is. Equal to `score` once solved. */
  readonly upperBound: bigint;
  /** `decided`: the committee may not be optimal, but the bracket settles `atLeast` exactly. */
  readonly status: "exact" | "decided" | "numerical" | "probable" | "stopped";
  readonly failureProbability?: number;
  /** From a solver that hands over: the algorithm that ran, and why that one. */
  readonly route?: { readonly algorithm: string; readonly reason: string };
}

/** Answers questions about the optimal committees of one problem, exactly. */
export interface TieOracle {
  /** Candidates known to be in every optimum or in none. The rest are `OPEN`, contested or not. */
  readonly settled: Fixing;
  /**
   * An optimal committee that obeys `fixing`, or "none". The fixing agrees with `settled`. Unless the
   * problem has rows, it leaves room for a committee.
   */
  find(fixing: Fixing): TieAnswer | Promise<TieAnswer>;
  /** Frees what the oracle holds. */
  close(): void;
}

export type TieAnswer = readonly number[] | "none" | "stopped";

/**
 * A solver is called through `runSolver`, and so may assume that there is at least one seat and
 * that more candidates have supporters than there are seats, or with rows, just that there is a
 * choice to make. `solve` may assume that it applies.
 * The same problem must give the same committee on every run and machine.
 */
export interface Solver {
  readonly name: string;
  /** Whether it honours `Problem.rows`. If not, it never sees any: see `limits_as_voters.ts`. */
  readonly takesRows?: boolean;
  assess(problem: Problem, search?: Pick<Search, "atLeast" | "random">): Assessment;
  solve(problem: Problem, search: Search): Promise<Solution>;
  /** A quicker way to explore ties than solving afresh. `optimum` is an exact solution. */
  tieOracle?(problem: Problem, optimum: Solution, search: Search): Promise<TieOracle | undefined>;
}

/** The solution for a committee that is proved optimal. */
export function exactSolution(committee: readonly number[], score: bigint): Solution {
  return { committee, score, upperBound: score, status: "exact" };
}

/** The solution of a search that ends with the optimum between `score` and `upperBound`. */
export function bracketedSolution(
  committee: readonly number[],
  score: bigint,
  upperBound: bigint,
  { atLeast }: Pick<Search, "atLeast">,
): Solution {
  if (upperBound <= score) return exactSolution(committee, score);
  const decided = atLeast !== undefined && (score >= atLeast || upperBound < atLeast);
  return { committee, score, upperBound, status: decided ? "decided" : "stopped" };
}
