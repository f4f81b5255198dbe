// The paper's case split on the score, on its own. `solve` with `atLeast` decides any election.

import type { Election } from "../election/election.ts";
import { asOption, NotApplicableError } from "../election/errors.ts";
import { type Numeric, Rational } from "../election/rational.ts";
import type { RuleChoice } from "../rules/catalogue.ts";
import { Clock } from "../solvers/clock.ts";
import { solveTrivial } from "../solvers/run_solver.ts";
import { idsOf } from "../election/candidates.ts";
import { validateSolveOptions } from "./options.ts";
import { prepareRule, readScore, scaledThreshold, seatsOf } from "../rules/scoring.ts";

/** The rule, the committee size and the limits of {@linkcode decideByScore}. */
export interface ScoreDecisionOptions extends RuleChoice {
  /** The committee size. The default is the election's own. */
  readonly k?: number;
  /** Seconds after which to return what is known. */
  readonly timeLimit?: number;
  /** Aborting it acts like the time limit: the call returns, and does not throw. */
  readonly signal?: AbortSignal;
}

/** Whether a score can be reached, and how that was settled. */
export interface ScoreDecision {
  /** The exact answer, or null if stopped before it was known. */
  readonly reachable: boolean | null;
  /**
   * The case that applied. `greedy`: a greedy committee reaches the score, or a bound from it falls
   * short. `few-voters`: greedy represents everyone, so there are fewer voters than the score.
   * `color-coding`: it does not, so k and Δ_C are both below the score.
   */
  readonly case: "greedy" | "few-voters" | "color-coding";
  /** The ids of the best committee found, in the election's order. It need not be a winner. */
  readonly committee: string[];
  /** That committee's exact score. */
  readonly score: Rational;
  /** No committee scores more. */
  readonly upperBound: Rational;
}

/**
 * Decides whether some committee scores at least `score`, by the case split that makes this
 * fixed-parameter tractable in the score. It suits small scores, and rejects with a
 * `NotApplicableError` where the case that is left would be impractical.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createElection, decideByScore } from "@thiele/core";
 *
 * const ballots = [["a", "b"], ["a", "c"]];
 * const election = createElection({ candidates: ["a", "b", "c"], ballots });
 * assert.equal((await decideByScore(election, "5/2", { k: 2 })).reachable, true);
 * assert.equal((await decideByScore(election, "2.51", { k: 2 })).reachable, false);
 * ```
 */
export async function decideByScore(
  election: Election,
  score: Numeric,
  options: ScoreDecisionOptions = {},
): Promise<ScoreDecision> {
  const wanted = asOption("the score to reach", () => Rational.from(score));
  const rule = validateSolveOptions({ ...options, atLeast: wanted });
  const clock = new Clock(options.timeLimit, options.signal);
  const prepared = prepareRule(election, rule, seatsOf(election, options.k)),
    { problem } = prepared;
  const atLeast = scaledThreshold(prepared, wanted);
  const { assess, caseOf, solver } = await import("../solvers/score_split.ts");
  const trivial = solveTrivial(problem),
    assessment = trivial ? undefined : assess(problem, { atLeast });
  if (assessment?.applies === false) {
    throw new NotApplicableError("the case split on the score", assessment.reason);
  }
  const solution = trivial ?? await solver.solve(problem, { clock, atLeast });
  return {
    reachable: solution.score >= atLeast ? true : solution.upperBound < atLeast ? false : null,
    case: trivial ? "greedy" : caseOf(problem, atLeast),
    committee: idsOf(election, solution.committee),
    score: readScore(prepared, solution.score),
    upperBound: readScore(prepared, solution.upperBound),
  };
}
