// Checks the options as far as that is possible without an election. A batch does so once, up
// front.

import { asOption, OptionError, quote } from "../election/errors.ts";
import { parseAmount } from "../election/money.ts";
import { Rational } from "../election/rational.ts";
import { hasSettings } from "../rules/settings.ts";
import { ruleOf } from "../rules/catalogue.ts";
import { expectHonoured, maximisesScore } from "../rules/methods.ts";
import type { Rule } from "../rules/rule.ts";
import { ALGORITHMS } from "../solvers/algorithms.ts";
import { validateTieOrder } from "../ties/order.ts";
import { expectNames } from "../election/candidates.ts";
import { expectAmount, validateGroups } from "./groups.ts";
import { expectCount } from "../rules/scoring.ts";
import type { RandomOptions } from "../rules/decision.ts";
import type { SearchOptions, SolveOptions } from "./types.ts";

/** Whether the options alone suggest a budget, which makes Equal Shares the default rule. */
function suggestBudget(options: SearchOptions): boolean {
  const { budget, k, rule, sequence } = options;
  if (budget !== undefined) return true;
  return k === undefined && hasSettings(options) &&
    ruleOf({ rule, sequence }).method !== "reference";
}

/** Throws an `OptionError` for the first fault, and otherwise returns the rule. */
export function validateSearchOptions(
  options: SearchOptions,
  underBudget: boolean = suggestBudget(options),
): Rule {
  const { k, algorithm, timeLimit, random, jobs } = options, rule = ruleOf(options, underBudget);
  expectCount("k", k);
  expectCount("the number of jobs", jobs);
  const { budget, threshold } = options;
  if (budget !== undefined && budget !== "file") asOption("the budget", () => parseAmount(budget));
  if (threshold !== undefined) expectAmount("the threshold", threshold);
  const { groupMax, groupMin, groupBudget } = options as Record<string, unknown>;
  if ((groupMax ?? groupMin ?? groupBudget) !== undefined) {
    throw new OptionError("the library takes limits as groups: [{ members, min, max, budget }]");
  }
  if (options.groups !== undefined) validateGroups(options.groups);
  if (algorithm !== undefined && !ALGORITHMS.includes(algorithm)) {
    throw new OptionError(
      `unknown algorithm ${quote(algorithm)}; expected one of ${ALGORITHMS.join(", ")}`,
    );
  }
  if (timeLimit !== undefined && !(typeof timeLimit === "number" && timeLimit >= 0)) {
    throw new OptionError(
      `the time limit must be a number of seconds from 0, but found ${quote(timeLimit)}`,
    );
  }
  if (random !== undefined) {
    if (algorithm !== "color-coding") {
      throw new OptionError("random colourings are only for the algorithm color-coding");
    }
    validateRandom(random);
  }
  return rule;
}

/** Throws an `OptionError` for the first fault, and otherwise returns the rule. */
export function validateSolveOptions(
  options: SolveOptions,
  underBudget: boolean = suggestBudget(options),
): Rule {
  const { include, exclude, atLeast, maxCommittees, tieBreak } = options;
  const rule = validateSearchOptions(options, underBudget);
  if (include !== undefined) expectNames("include", include);
  if (exclude !== undefined) expectNames("exclude", exclude);
  if (maxCommittees !== Infinity) expectCount("the most committees to list", maxCommittees);
  if (tieBreak !== undefined && tieBreak !== "first") {
    throw new OptionError(`unknown tie-break ${quote(tieBreak)}; expected first`);
  }
  validateTieOrder(options);
  expectHonoured(rule, options);
  if (atLeast !== undefined) {
    asOption("the score to reach", () => Rational.from(atLeast));
    if (!maximisesScore(rule)) {
      throw new OptionError(
        `${rule.name} does not look for the best score, so it cannot say whether a score can be ` +
          "reached; ask that of a rule that is not sequential",
      );
    }
  }
  return rule;
}

function validateRandom({ seed, failureProbability: chance }: RandomOptions): void {
  if (!Number.isSafeInteger(seed) || seed < 0) {
    throw new OptionError(`the seed must be a whole number from 0, but found ${quote(seed)}`);
  }
  if (chance !== undefined && !(typeof chance === "number" && chance > 0 && chance < 1)) {
    throw new OptionError(
      `the failure probability must lie between 0 and 1, but found ${quote(chance)}`,
    );
  }
}
