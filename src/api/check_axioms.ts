// Tests a committee for axioms alone, with no search for a better one.

import { Audit } from "../axioms/audit.ts";
import { type AxiomName, axiomNamesOf } from "../axioms/axioms.ts";
import { type Quota, QUOTAS } from "../axioms/quota.ts";
import { type AxiomVerdicts, decideAxioms } from "../axioms/verdicts.ts";
import { expectNames, findCandidates } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import { InputError, OptionError, quote } from "../election/errors.ts";
import { seatsOf } from "../rules/scoring.ts";
import { Clock } from "../solvers/clock.ts";
import { validateSearchOptions } from "./options.ts";
import type { SearchOptions } from "./types.ts";

/** Which axioms to test a committee for. */
export interface AxiomOptions {
  /** Their names, or `all`. */
  readonly axioms?: readonly AxiomName[] | "all";
  /** When a group deserves its seats. The default is `hare`. */
  readonly quota?: Quota;
}

/**
 * Tests a committee, given by ids or unambiguous names, for the axioms named, or else for all.
 * Unlike `check` it counts no election, so it suits a loop over many committees.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { checkAxioms, createElection } from "@thiele/core";
 *
 * const election = createElection({ candidates: ["a", "b", "c"], ballots: [["a", "b"], ["c"]] });
 * const verdicts = await checkAxioms(election, ["a", "b"]);
 * assert.equal(verdicts.jr?.holds, false);
 * assert.equal(verdicts.jr?.witness?.candidate, "c");
 * ```
 */
export async function checkAxioms(
  election: Election,
  committee: readonly string[],
  options: AxiomOptions & Pick<SearchOptions, "timeLimit" | "signal"> = {},
): Promise<AxiomVerdicts> {
  const { axioms = "all", quota, timeLimit, signal } = options;
  validateSearchOptions({ timeLimit });
  const names = validateAxiomOptions({ axioms, quota }), clock = new Clock(timeLimit, signal);
  const audit = new Audit(election, membersOf(election, committee), quota);
  return await decideAxioms(audit, names, clock);
}

/** Throws an `OptionError` for the first fault, and otherwise returns the axioms asked for. */
export function validateAxiomOptions({ axioms = [], quota }: AxiomOptions): AxiomName[] {
  if (quota !== undefined && !QUOTAS.includes(quota)) {
    throw new OptionError(`unknown quota ${quote(quota)}; expected ${QUOTAS.join(" or ")}`);
  }
  return axiomNamesOf(axioms);
}

/** A given committee as rising indices. */
export function membersOf(election: Election, committee: readonly string[], k?: number): number[] {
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
