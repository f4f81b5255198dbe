// Tests a committee for axioms alone, with no search for a better one.

import { Audit, type AuditTerms } from "../axioms/audit.ts";
import { type AxiomName, axiomNamesOf } from "../axioms/axioms.ts";
import { type Quota, QUOTAS } from "../axioms/quota.ts";
import { type AxiomVerdicts, decideAxioms } from "../axioms/verdicts.ts";
import { expectNames, findCandidates } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import { InputError, OptionError } from "../election/errors.ts";
import { message, option } from "../election/message.ts";
import { quote } from "../election/words.ts";
import { seatsOf } from "../rules/scoring.ts";
import { Clock } from "../solvers/clock.ts";
import { budgetOf } from "./budget.ts";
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
 * `k` and `budget` are as for `check`. Unlike `check` it counts no election, so it suits a loop
 * over many committees.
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
  options: AxiomOptions & Pick<SearchOptions, "k" | "budget" | "timeLimit" | "signal"> = {},
): Promise<AxiomVerdicts> {
  const { axioms = "all", quota, k, budget, timeLimit, signal } = options;
  validateSearchOptions({ k, budget, timeLimit });
  const names = validateAxiomOptions({ axioms, quota }), clock = new Clock(timeLimit, signal);
  return await decideAxioms(auditOf(election, committee, { k, budget, quota }), names, clock);
}

/** Throws an `OptionError` for the first fault, and otherwise returns the axioms asked for. */
export function validateAxiomOptions({ axioms = [], quota }: AxiomOptions): AxiomName[] {
  if (quota !== undefined && !QUOTAS.includes(quota)) {
    throw new OptionError(`unknown quota ${quote(quota)}; expected ${QUOTAS.join(" or ")}`);
  }
  return axiomNamesOf(axioms);
}

/** Checks a committee that a caller gave. A budget is tested only if the options name one. */
export function auditOf(
  election: Election,
  committee: readonly string[],
  options: Pick<SearchOptions, "k" | "budget"> & Pick<AuditTerms, "quota">,
): Audit {
  const { k, quota } = options;
  const budget = options.budget === undefined ? undefined : budgetOf(election, options);
  expectNames("committee", committee);
  if (committee.length === 0 && !budget && k === undefined) {
    throw new OptionError("the committee has no members");
  }
  if (budget) expectQuotaForBudget(quota);
  else seatsOf(election, k ?? 1);
  const members = findCandidates(election, committee, "committee").sort((a, b) => a - b);
  const repeated = members.find((c, i) => c === members[i - 1]);
  if (repeated !== undefined) {
    throw new InputError(`committee: ${quote(election.candidates[repeated].id)} is named twice`);
  }
  if (k !== undefined && k < members.length) {
    throw new InputError(`k is ${k}, but the committee's size is ${members.length}`);
  }
  return new Audit(election, members, { seats: k, quota, budget });
}

export function expectQuotaForBudget(quota: Quota | undefined): void {
  if (quota !== "droop") return;
  throw new OptionError(
    message`the Droop quota counts seats, so it has no meaning under a budget, where a group deserves its share of the money; leave out ${
      option("quota")
    }`,
  );
}
