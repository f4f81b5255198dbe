// Judges a committee that came from elsewhere: by the rule's score, and by two axioms.

import { findShortChanged } from "../axioms/short_changed.ts";
import { expectNames, findCandidates, idsOf } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import { InputError, OptionError, quote } from "../election/errors.ts";
import type { Rational } from "../election/rational.ts";
import type { Contest } from "../rules/contest.ts";
import type { Outcome } from "../rules/decision.ts";
import { elect, maximisesScore } from "../rules/methods.ts";
import { prepareRule, readScore, readScores, seatsOf } from "../rules/scoring.ts";
import { scoreOf } from "../structure/problem.ts";
import type { CheckResult } from "./check_result.ts";
import { contestOf } from "./contest.ts";
import { validateSearchOptions } from "./options.ts";
import type { SearchOptions } from "./types.ts";

type Scores = Pick<Outcome, "score" | "scores">;

/**
 * Scores a committee, given by ids or unambiguous names, finds its gap to the optimum, and tests it
 * for JR and EJR+. A sequential rule stands for its sequence here: `seqpav` checks as `pav` does.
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
  options: SearchOptions = {},
): Promise<CheckResult> {
  validateSearchOptions(options);
  const members = membersOf(election, committee, options.k);
  const contest = searchFor(election, members.length, options), given = scoresOf(contest, members);
  const witness = findShortChanged(election, members), jr = witness?.seats !== 1;

  const found = await elect(contest), beaten = compareScores(found, given) > 0;
  const best = beaten ? found : given, ids = idsOf(election, members);
  // An inexact solver may have missed the given committee, and a stopped one may be proved by it.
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
    jr,
    ejrPlus: !witness,
    ...!jr && { jrWitness: witness },
    ...witness && { ejrPlusWitness: witness },
  };
}

/** The search for the best score. Options that only `solve` takes are left behind. */
function searchFor(election: Election, k: number, options: SearchOptions): Contest {
  const { rule: name, sequence, algorithm, timeLimit, signal, onProgress, random, jobs } = options;
  const search = { rule: name, sequence, algorithm, timeLimit, signal, onProgress, random, jobs };
  const contest = contestOf(election, { ...search, k }), { rule } = contest;
  return maximisesScore(rule) ? contest : { ...contest, rule: { ...rule, method: "optimal" } };
}

function scoresOf({ election, rule, k }: Contest, members: readonly number[]): Scores {
  const prepared = prepareRule(election, rule, k), scaled = scoreOf(prepared.problem, members);
  const { tiers } = prepared;
  return { score: readScore(prepared, scaled), ...tiers && { scores: readScores(tiers, scaled) } };
}

function compareScores(a: Scores, b: Scores): number {
  const criteria = ({ score, scores }: Scores): Rational[] => scores ?? [score];
  return criteria(a).reduce((order, score, i) => order || score.compare(criteria(b)[i]), 0);
}

function membersOf(election: Election, committee: readonly string[], k?: number): number[] {
  expectNames("committee", committee);
  if (committee.length === 0) throw new OptionError("the committee has no members");
  seatsOf(election, k ?? 1);
  const members = findCandidates(election, committee, "committee").sort((a, b) => a - b);
  const repeated = members.find((c, i) => c === members[i - 1]);
  if (repeated !== undefined) {
    throw new InputError(`committee: ${quote(election.candidates[repeated].id)} is named twice`);
  }
  if (k !== undefined && k !== members.length) {
    throw new InputError(`k is ${k}, but the committee's size is ${members.length}`);
  }
  return members;
}
