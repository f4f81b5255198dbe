// A contest as the whole-number problem that solvers see, and their solutions as decisions.

import { idsOf } from "../election/candidates.ts";
import type { Search, Solution } from "../solvers/solver.ts";
import { type Reduction, restore, restrict } from "../structure/restrict.ts";
import { type Findings, reportTies } from "../ties/questions.ts";
import { costOf } from "./budget.ts";
import type { Contest } from "./contest.ts";
import type { Decision, Draft, Outcome, Progress } from "./decision.ts";
import { type Prepared, prepareRule, readScore, readScores, scaledThreshold } from "./scoring.ts";
import { openCriterionOf } from "./tiers/open_criterion.ts";

export interface Model {
  readonly contest: Contest;
  readonly prepared: Prepared;
  /** What remains once the included are seated and the excluded are gone. */
  readonly reduction: Reduction;
  /** The score of the reduced problem that the contest's `atLeast` asks for. */
  readonly atLeast?: bigint;
}

/** `seats` is the most that the count will hold at once. The budget and the limits play no part. */
export function modelOf(contest: Contest, seats: number = contest.k): Model {
  return modelFrom(contest, prepareRule(contest.election, contest.rule, seats));
}

export function modelFrom(contest: Contest, prepared: Prepared): Model {
  const { election, fixing } = contest;
  const reduction = fixing ? restrict(prepared.problem, fixing) : {
    problem: prepared.problem,
    candidates: election.candidates.map((_, c) => c),
    seated: [],
    offset: 0n,
  };
  const missing = contest.atLeast && scaledThreshold(prepared, contest.atLeast) - reduction.offset;
  const atLeast = missing !== undefined && missing < 0n ? 0n : missing;
  return { contest, prepared, reduction, atLeast };
}

/** Passes on the scores of the reduced problem to the caller, if they listen. */
export function progressOf(
  stage: Progress["stage"],
  { contest: { options: { onProgress } }, prepared, reduction: { offset } }: Model,
): Search["report"] {
  return onProgress && ((score, upperBound) =>
    onProgress({
      stage,
      // Below 0, no feasible set has been found yet.
      score: readScore(prepared, score < 0n ? 0n : score + offset),
      upperBound: readScore(prepared, upperBound + offset),
    }));
}

/** `solution` and `findings` are of the reduced problem. */
export function decisionOf(
  { contest: { election, rule, budget, fixing, options }, prepared, reduction, atLeast }: Model,
  solution: Solution,
  algorithm: Outcome["algorithm"],
  findings?: Findings,
): Draft<Decision> {
  const { status, route } = solution, { offset } = reduction;
  const committee = fixing ? restore(reduction, solution.committee) : solution.committee;
  const score = readScore(prepared, solution.score + offset);
  const decision: Draft<Decision> = {
    rule: rule.name,
    k: committee.length,
    status: status === "decided" ? "exact" : status,
    algorithm: route?.algorithm as Outcome["algorithm"] ?? algorithm,
    score,
    upperBound: solution.upperBound === solution.score
      ? score
      : readScore(prepared, solution.upperBound + offset),
    committee: idsOf(election, committee),
    names: committee.map((c) => election.candidates[c].name),
  };
  if (budget) decision.funding = { budget: budget.amount, spent: costOf(budget, committee) };
  if (route) decision.reason = route.reason;
  if (rule.settings) Object.assign(decision, rule.settings);
  if (rule.custom) decision.sequence = rule.custom;
  if (prepared.tiers) {
    const [reached, bound] = [solution.score + offset, solution.upperBound + offset];
    const open = bound > reached && openCriterionOf(prepared.tiers, reached, bound);
    decision.scores = readScores(prepared.tiers, reached);
    if (open) decision.openCriterion = open;
  }
  if (status === "probable") decision.failureProbability = solution.failureProbability;
  if (atLeast !== undefined) {
    const open = solution.upperBound < atLeast ? false : null;
    decision.reachable = solution.score >= atLeast || open;
  }
  return findings
    ? Object.assign(decision, reportTies(findings, election, reduction, options))
    : decision;
}
