// Judges a committee that came from elsewhere: by the rule's score, and by axioms.

import type { Audit } from "../axioms/audit.ts";
import type { AxiomName } from "../axioms/axioms.ts";
import { fairnessOf, measuresOf } from "../axioms/measures.ts";
import { type AxiomVerdicts, decideAxioms } from "../axioms/verdicts.ts";
import { idsOf } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import type { Rational } from "../election/rational.ts";
import { costOf } from "../rules/budget.ts";
import type { Contest } from "../rules/contest.ts";
import type { Outcome } from "../rules/decision.ts";
import { elect, expectHonoured, maximisesScore } from "../rules/methods.ts";
import { prepareKnapsack } from "../rules/optimal/knapsack.ts";
import { loadCount } from "../rules/reference/elect.ts";
import { prepareRule, readScore, readScores } from "../rules/scoring.ts";
import { Clock } from "../solvers/clock.ts";
import { scoreOf } from "../structure/problem.ts";
import { isWithin } from "../structure/seat_limits.ts";
import { auditOf, validateAxiomOptions } from "./check_axioms.ts";
import type { CheckOptions, CheckResult } from "./check_result.ts";
import { contestOf } from "./contest.ts";
import { type Group, groupsByIds, limitsOf } from "./groups.ts";
import { validateSearchOptions } from "./options.ts";
import type { SearchOptions } from "./types.ts";

type Scores = Pick<Outcome, "score" | "scores">;

/**
 * Scores a committee, given by ids or unambiguous names, finds its gap to the optimum, and tests it
 * for JR, EJR+ and any other `axioms`. A sequential rule stands for its sequence here: `seqpav`
 * checks as `pav` does. With `budget`, it also measures how fairly the money is spent, and the
 * default rule is `av` with the utility `cost`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { check, createElection } from "@thiele/core";
 *
 * const election = createElection({ candidates: ["a", "b", "c"], ballots: [["a", "b"], ["c"]] });
 * const result = await check(election, ["a", "b"]);
 * assert.equal(String(result.gap), "1/2");
 * assert.equal(result.jr, false);
 * assert.equal(result.jrWitness?.candidate, "c");
 * ```
 */
export async function check(
  election: Election,
  committee: readonly string[],
  options: CheckOptions = {},
): Promise<CheckResult> {
  validateSearchOptions(options);
  const names = validateAxiomOptions(options), { quota } = options;
  const audit = auditOf(election, committee, options), { committee: members, money } = audit;
  const contest = searchFor(audit, options), { clock } = contest;
  const given = await scoresOf(contest, members);
  const { jr, "ejr+": ejrPlus } = await decideAxioms(audit, ["jr", "ejr+"], clock);
  const measures = options.measures && await measuresOf(audit, clock);
  const [found, axioms] = await searchAndDecide(contest, audit, names);
  const limits = limitsMet(contest, members, options.groups);
  const funding = money && { budget: money.budget.amount, spent: costOf(money.budget, members) };
  const overspent = funding !== undefined && funding.spent.compare(funding.budget) > 0;
  const beaten = overspent || Boolean(limits.brokenGroups?.length) ||
    compareScores(found, given) > 0;
  const best = beaten ? found : given, ids = idsOf(election, members);
  // The given committee may beat what an inexact solver found, or meet the bound of a stopped one.
  const isBounded = found.upperBound.compare(best.score) <= 0;
  const status = found.status === "stopped" && isBounded && !best.scores ? "exact" : found.status;
  return {
    ...found,
    ...given,
    status,
    upperBound: isBounded ? best.score : found.upperBound,
    committee: ids,
    names: members.map((c) => election.candidates[c].name),
    optimum: best.score,
    ...best.scores && { optimumScores: best.scores },
    best: beaten ? found.committee : [...ids],
    gap: best.score.subtract(given.score),
    optimal: beaten ? false : status === "stopped" ? null : true,
    ...limits,
    ...money && { k: members.length, funding, overspent, fairness: fairnessOf(audit, money) },
    ...measures && { measures },
    jr: jr!.holds!,
    ejrPlus: ejrPlus!.holds!,
    ...jr!.witness && { jrWitness: jr!.witness },
    ...ejrPlus!.witness && { ejrPlusWitness: ejrPlus!.witness },
    ...options.axioms && { axioms },
    ...quota && { quota },
  };
}

/** Searches for the best score, without the options that only `solve` takes. */
function searchFor({ election, seats, money }: Audit, options: SearchOptions): Contest {
  const { sequence, algorithm, timeLimit, signal, onProgress, random, jobs } = options;
  const search = { algorithm, timeLimit, signal, onProgress, random, jobs };
  const size = money ? { k: options.k, budget: options.budget } : { k: seats };
  const choice = money && (options.rule ?? sequence) === undefined
    ? { rule: "av", utility: options.utility ?? "cost" }
    : { rule: options.rule, sequence, utility: options.utility };
  const contest = contestOf(election, { ...search, ...size, ...choice });
  const { rule, k, fixing, budget } = contest;
  if (rule.method === "reference" && rule.maximises) {
    expectHonoured(rule, { groups: options.groups });
  }
  // Only the score is sought, so limits apply even under a rule that could not honour them.
  const limits = limitsOf(election, options.groups, k, fixing, budget);
  if (maximisesScore(rule)) return { ...contest, limits };
  // The utility of a rule in rounds decides its rounds, and has no part in the score that it reports.
  return { ...contest, limits, rule: { ...rule, method: "optimal", utility: undefined } };
}

/** The search and the axioms take turns, so that neither can use up the other's time. */
async function searchAndDecide(
  contest: Contest,
  audit: Audit,
  names: readonly AxiomName[],
): Promise<[Outcome, AxiomVerdicts]> {
  if (names.length === 0) return [await elect(contest), {}];
  // If the search throws, stop the axioms too, or they would keep running in the background.
  const { secondsLeft, signal } = contest.clock, ended = new AbortController();
  const end = (): void => ended.abort(), clock = new Clock(secondsLeft, ended.signal);
  signal?.addEventListener("abort", end);
  try {
    return await Promise.all([elect(contest), decideAxioms(audit, names, clock)]);
  } finally {
    signal?.removeEventListener("abort", end);
    end();
  }
}

function limitsMet(
  { election, limits, budget }: Contest,
  committee: readonly number[],
  given: readonly Group[] = [],
): Pick<CheckResult, "groups" | "brokenGroups"> {
  if (given.length === 0) return {};
  const seated = new Set(committee);
  const groups = groupsByIds(election, given, limits);
  const brokenGroups = limits.flatMap((limit, i) => {
    const winners = limit.members.filter((c) => seated.has(c));
    const spent = limit.budget && costOf(budget!, winners);
    if (isWithin(limit, seated) && (!spent || spent.compare(limit.budget!) <= 0)) return [];
    return [{ ...groups[i], seats: winners.length, ...spent && { spent } }];
  });
  return { groups, brokenGroups };
}

async function scoresOf(contest: Contest, members: readonly number[]): Promise<Scores> {
  const { election, rule, k } = contest;
  if (rule.method === "reference") {
    if (members.length === k) return (await loadCount(rule)).scoresOf!(contest, members);
    throw new InputError(
      `${rule.name} scores only a full committee, but this has ${members.length} of ${k} members`,
    );
  }
  // The given set may hold projects that the search bars, and they count towards its score.
  const prepared = prepareKnapsack({ ...contest, fixing: undefined }, k) ??
    prepareRule(election, rule, k);
  const scaled = scoreOf(prepared.problem, members), { tiers } = prepared;
  return { score: readScore(prepared, scaled), ...tiers && { scores: readScores(tiers, scaled) } };
}

function compareScores(a: Scores, b: Scores): number {
  const criteria = ({ score, scores }: Scores): Rational[] => scores ?? [score];
  return criteria(a).reduce((order, score, i) => order || score.compare(criteria(b)[i]), 0);
}
