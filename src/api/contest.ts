// Builds the `Contest` that a rule counts: the election with its seats or budget, limits and clock.

import { findCandidates, indicesWhere } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import { InputError, quote } from "../election/errors.ts";
import { Rational } from "../election/rational.ts";
import { type BarredProject, type Budget, costOf } from "../rules/budget.ts";
import { ruleFor } from "../rules/catalogue.ts";
import type { Contest } from "../rules/contest.ts";
import { seatsOf } from "../rules/scoring.ts";
import { Clock } from "../solvers/clock.ts";
import { BARRED, type Fixing, OPEN, SEATED } from "../structure/restrict.ts";
import { budgetOf, reasonsToBar, spendsBudget } from "./budget.ts";
import { limitsOf } from "./groups.ts";
import { validateSolveOptions } from "./options.ts";
import type { SolveOptions } from "./types.ts";

const WHY_BARRED = { withdrawn: "was withdrawn", cost: "costs more than the budget" } as const;

/** Validates the options, and starts the clock. */
export function contestOf(election: Election, options: SolveOptions): Contest {
  const underBudget = spendsBudget(election, options);
  validateSolveOptions(options, underBudget);
  const clock = new Clock(options.timeLimit, options.signal);
  const budget = budgetOf(election, options);
  const k = budget
    ? Math.min(options.k ?? Infinity, election.candidates.length)
    : seatsOf(election, options.k);
  const rule = ruleFor(election, options, underBudget);
  const threshold = options.threshold ?? rule.settings?.officialRule?.threshold;
  const { fixing, barred } = fixingOf(election, { ...options, threshold }, budget);
  if (fixing) expectRoom(fixing, k, budget);
  const atLeast = options.atLeast === undefined ? undefined : Rational.from(options.atLeast);
  const limits = limitsOf(election, options.groups, k, fixing, budget);
  return { election, rule, k, budget, fixing, barred, limits, options, atLeast, clock };
}

/** Who is seated or barred in advance, by the caller or by the terms of the count. */
function fixingOf(
  election: Election,
  { include = [], exclude = [], threshold }: SolveOptions,
  budget: Budget | undefined,
): Pick<Contest, "fixing" | "barred"> {
  const reasons = reasonsToBar(election, budget, threshold), barred: BarredProject[] = [];
  if (include.length + exclude.length === 0 && !reasons.some(Boolean)) return { barred };
  const { candidates } = election, fixing = new Int8Array(candidates.length);
  for (const c of findCandidates(election, include, "include")) fixing[c] = SEATED;
  for (const c of findCandidates(election, exclude, "exclude")) {
    if (fixing[c] === SEATED) {
      throw new InputError(`${quote(candidates[c].id)} is both included and excluded`);
    }
    fixing[c] = BARRED;
  }
  reasons.forEach((reason, c) => {
    // The threshold is a test of support, which an included candidate does not need.
    if (reason && reason !== "threshold" && fixing[c] === SEATED) {
      throw new InputError(`${quote(candidates[c].id)} is included, but ${WHY_BARRED[reason]}`);
    }
    if (!reason || fixing[c] !== OPEN) return;
    fixing[c] = BARRED;
    barred.push({ candidate: candidates[c].id, reason });
  });
  return { fixing, barred };
}

/** Throws unless the included fit, and enough candidates remain to fill a committee. */
function expectRoom(fixing: Fixing, k: number, budget: Budget | undefined): void {
  const included = indicesWhere(fixing, (state) => state === SEATED);
  if (included.length > k) {
    throw new InputError(`${included.length} candidates are included, but k is only ${k}`);
  }
  if (budget) {
    const cost = costOf(budget, included);
    if (cost.compare(budget.amount) <= 0) return;
    throw new InputError(
      `the included projects cost ${cost}, but the budget is only ${budget.amount}`,
    );
  }
  const out = indicesWhere(fixing, (state) => state === BARRED).length, left = fixing.length - out;
  if (left < k) {
    throw new InputError(`k is ${k}, but excluding ${out} of the candidates leaves only ${left}`);
  }
}
