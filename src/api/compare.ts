// One election under several rules and sizes, with the same measures taken of each committee.

import type { Election } from "../election/election.ts";
import { InputError, OptionError } from "../election/errors.ts";
import { type RuleChoice, ruleOf, withoutIdleSettings } from "../rules/catalogue.ts";
import type { SettingChoices } from "../rules/settings.ts";
import { spendsBudget } from "./budget.ts";
import { expectQuotaForBudget, validateAxiomOptions } from "./check_axioms.ts";
import { Measurer, notCounted, type SizedOptions } from "./compare_figures.ts";
import type { ComparedResult, CompareOptions, RefusedCount } from "./compare_result.ts";
import { validateSolveOptions } from "./options.ts";
import { solve } from "./solve.ts";
import type { SolveResult } from "./types.ts";

export type { ComparedResult, CompareOptions };

export const DEFAULT_RULES = {
  committee: ["av", "pav", "cc", "seqpav", "seqphragmen", "equal-shares"],
  committeeWithConditions: ["av", "pav", "cc", "seqpav"],
  budget: ["greedy", "equal-shares", "seqphragmen"],
  /** Under a budget, a rule in rounds cannot guarantee a group's minimum number of projects. */
  budgetWithMinimum: ["av", "pav"],
} as const;

const SETTINGS = ["utility", "completion", "step", "untilExhaustive"] as const;

/**
 * Counts an election under each rule and size. The results come size by size, and within a size
 * in the order of the rules. It rejects as `solve` does if any of the counts cannot be made.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { compare, createElection } from "@thiele/core";
 *
 * const election = createElection({
 *   candidates: ["a", "b", "c"],
 *   ballots: [{ approves: ["a", "b"], count: 3 }, { approves: ["c"], count: 2 }],
 * });
 * const [av, pav] = await compare(election, { k: 2, rules: ["av", "pav"] });
 * assert.deepEqual([av.coverage, av.pavShare].map(String), ["3/5", "9/10"]);
 * assert.deepEqual([pav.coverage, pav.pavShare].map(String), ["1", "1"]);
 * ```
 */
export async function compare(
  election: Election,
  options: CompareOptions = {},
): Promise<ComparedResult[]> {
  const results: ComparedResult[] = [];
  for await (const count of eachCount(election, options)) {
    if ("error" in count) throw count.error;
    results.push(count);
  }
  return results;
}

/** The sizes to count, each once. Undefined stands for the election's own size or budget. */
export function sizesOf({ k }: CompareOptions): (number | undefined)[] {
  return [...new Set([k].flat())];
}

/** The rules to count, each once, and each with those of the shared settings that it takes. */
export function rulesOf(options: CompareOptions, hasBudget: boolean): RuleChoice[] {
  const { rules = defaultRules(options, hasBudget) } = options, shared = settingsIn(options);
  const choices = [rules].flat().map((each): RuleChoice => {
    const given = typeof each === "object" && each ? each : { rule: each };
    const own = { rule: given.rule, sequence: given.sequence, ...settingsIn(given) };
    return { ...withoutIdleSettings({ ...shared, ...own }, hasBudget), ...own };
  });
  // A setting that no rule takes is left for each of them to refuse.
  const idle = SETTINGS.filter((name) => choices.every((each) => each[name] === undefined));
  const keyOf = (choice: RuleChoice): string =>
    String([choice.sequence ?? nameOf(choice), SETTINGS.map((name) => choice[name])]);
  return [...new Map(choices.map((choice) => [keyOf(choice), choice])).values()]
    .map((choice) => ({ ...choice, ...settingsIn(options, idle) }));
}

function settingsIn(
  choice: SettingChoices,
  names: readonly (keyof SettingChoices)[] = SETTINGS,
): SettingChoices {
  return Object.fromEntries(
    names.flatMap((name) => choice[name] === undefined ? [] : [[name, choice[name]]]),
  );
}

function nameOf({ rule, sequence }: RuleChoice): string {
  return ruleOf({ rule, sequence }).name;
}

function defaultRules({ include, groups }: CompareOptions, hasBudget: boolean): readonly string[] {
  const limits = Array.isArray(groups) ? groups : [];
  if (hasBudget) {
    return DEFAULT_RULES[limits.some((group) => group?.min) ? "budgetWithMinimum" : "budget"];
  }
  return DEFAULT_RULES[include?.length || limits.length ? "committeeWithConditions" : "committee"];
}

/**
 * Throws an `OptionError` if no election could be compared as asked. An option that only some of
 * the rules refuse is no such fault, since the others can still be counted.
 */
export function validateCompareOptions(options: CompareOptions): void {
  const { rule, sequence } = options as RuleChoice;
  if ((rule ?? sequence) !== undefined) {
    throw new OptionError("compare takes a list, `rules`, in place of one rule or sequence");
  }
  const sizes = sizesOf(options), hasBudget = options.budget !== undefined;
  if (rulesOf(options, hasBudget).length === 0) {
    throw new OptionError("there is no rule to compare");
  }
  if (sizes.length === 0) throw new OptionError("the list of committee sizes is empty");
  validateAxiomOptions(options);
  if (hasBudget) expectQuotaForBudget(options.quota);
  for (const k of sizes) {
    const faultsIn = (rules: RuleChoice[]): (OptionError | undefined)[] =>
      rules.map((choice) => faultIn({ ...options, ...choice, k }));
    const faults = faultsIn(rulesOf(options, hasBudget));
    // With no size given, an election may turn out to be a budget, which has other default rules.
    if (faults.every(Boolean) && (k || faultsIn(rulesOf(options, true)).every(Boolean))) {
      throw faults[0];
    }
  }
}

function faultIn(options: SizedOptions & RuleChoice): OptionError | undefined {
  try {
    validateSolveOptions(options);
  } catch (error) {
    if (error instanceof OptionError) return error;
    throw error;
  }
}

/**
 * As `compare`, but a count that cannot be made is returned as an error, and the others still run.
 * `onStep` is called for each count.
 */
export async function* eachCount(
  election: Election,
  options: CompareOptions,
  onStep?: (step: "counting" | "measuring", rule: string) => void,
): AsyncGenerator<ComparedResult | RefusedCount> {
  validateCompareOptions(options);
  for (const k of sizesOf(options)) {
    const sized = { ...options, k, uniqueness: options.uniqueness ?? true };
    const hasBudget = spendsBudget(election, sized), counts: (SolveResult | RefusedCount)[] = [];
    if (hasBudget) expectQuotaForBudget(options.quota);
    for (const choice of rulesOf(options, hasBudget)) {
      onStep?.("counting", nameOf(choice));
      counts.push(await countOrRefuse(election, { ...sized, ...choice }));
    }
    const results = counts.filter((count): count is SolveResult => !("error" in count));
    const measurer = new Measurer(election, sized, results);
    for (const count of counts) {
      onStep?.("measuring", count.rule);
      yield "error" in count ? count : await measurer.measure(count);
    }
  }
}

async function countOrRefuse(
  election: Election,
  options: SizedOptions & RuleChoice,
): Promise<SolveResult | RefusedCount> {
  try {
    const wasAborted = options.signal?.aborted, result = await solve(election, options);
    const neverBegan = result.status === "stopped" && (wasAborted || result.rounds?.length === 0);
    return neverBegan ? notCounted(result) : result;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { name: rule, custom: sequence } = ruleOf({
      rule: options.rule,
      sequence: options.sequence,
    });
    const k = options.k ?? (options.budget === undefined ? election?.k : undefined);
    return { rule, sequence, k, error };
  }
}
