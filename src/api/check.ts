// Judges a committee that came from elsewhere: by the rule's score, and by two axioms.

import type { Election } from "../election/election.ts";
import { InputError, OptionError, quote } from "../election/errors.ts";
import { Clock } from "../solvers/clock.ts";
import { loadSolver } from "../solvers/algorithms.ts";
import { scoreOf } from "../structure/problem.ts";
import { findShortChanged } from "../axioms/short_changed.ts";
import { expectNames, findCandidates, idsOf } from "../election/candidates.ts";
import { validateSearchOptions } from "./options.ts";
import { prepareRule, readScore, readScores, seatsOf } from "../rules/scoring.ts";
import { findOptimum, outcomeOf, progressOf, searchOf } from "./outcome.ts";
import type { CheckResult, SearchOptions } from "./types.ts";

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
  const rule = validateSearchOptions(options), clock = new Clock(options.timeLimit, options.signal);
  const members = membersOf(election, committee, options.k), { algorithm = "auto" } = options;
  const prepared = prepareRule(election, rule, members.length), { problem, tiers } = prepared;
  const given = { committee: members, score: scoreOf(problem, members) };
  const witness = findShortChanged(election, members), jr = witness?.seats !== 1;

  const solver = await loadSolver(algorithm);
  const search = searchOf(options, clock, progressOf("search", prepared, options));
  const found = await findOptimum(solver, problem, search);
  const best = found.score > given.score ? found : given;
  // An inexact solver may have missed the given committee, and a stopped one may be proved by it.
  const upperBound = found.upperBound > best.score ? found.upperBound : best.score;
  const status = found.status === "stopped" && upperBound === best.score ? "exact" : found.status;
  const solution = { ...found, ...given, upperBound, status };
  const outcome = outcomeOf(election, prepared, solution, algorithm);
  const optimum = readScore(prepared, best.score);
  return {
    ...outcome,
    optimum,
    ...tiers && { optimumScores: readScores(tiers, best.score) },
    best: idsOf(election, best.committee),
    gap: optimum.subtract(outcome.score),
    optimal: best !== given ? false : status === "stopped" ? null : true,
    jr,
    ejrPlus: !witness,
    ...!jr && { jrWitness: witness },
    ...witness && { ejrPlusWitness: witness },
  };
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
