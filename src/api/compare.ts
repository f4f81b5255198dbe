// One election under several rules and sizes, with the same measures taken of each committee.

import { Audit } from "../axioms/audit.ts";
import type { Quota } from "../axioms/quota.ts";
import { type AxiomVerdicts, decideAxioms } from "../axioms/verdicts.ts";
import type { Election } from "../election/election.ts";
import { InputError, OptionError } from "../election/errors.ts";
import { Rational } from "../election/rational.ts";
import { type RuleChoice, ruleOf } from "../rules/catalogue.ts";
import { goesByScore } from "../rules/methods.ts";
import { prepare, readScore } from "../rules/scoring.ts";
import { Clock } from "../solvers/clock.ts";
import { scoreOf } from "../structure/problem.ts";
import { type AxiomOptions, membersOf, validateAxiomOptions } from "./check_axioms.ts";
import { validateSolveOptions } from "./options.ts";
import { solve } from "./solve.ts";
import type { SolveOptions, SolveResult } from "./types.ts";

/**
 * What to ask of `compare`. The options of `solve` apply to every count. The time limit is for each
 * count, and again for each committee's axioms.
 */
export interface CompareOptions
  extends Omit<SolveOptions, "rule" | "sequence" | "k" | "atLeast">, AxiomOptions {
  /**
   * The rules, by name or as `{ sequence }`. The default is `av`, `pav`, `cc`, `seqpav`,
   * `seqphragmen` and `equal-shares`; with `include` or `groups`, the first four.
   */
  readonly rules?: readonly (string | RuleChoice)[];
  /** The committee size, or several. The default is the election's own. */
  readonly k?: number | readonly number[];
}

/** What `solve` returns for one rule and size, and how that committee serves the voters. */
export interface ComparedResult extends SolveResult {
  /** The share of all the weight that approves at least one member, from 0 to 1. */
  readonly coverage: Rational;
  /** How many members a voter approves, on average by weight. */
  readonly meanSatisfaction: Rational;
  /** The committee's score under `pav`. */
  readonly pavScore: Rational;
  /** `pavScore` over the best under the same constraints, or null if that was not found in time. */
  readonly pavShare: Rational | null;
  /** A verdict on each of the axioms asked for. */
  readonly axioms?: AxiomVerdicts;
  /** The quota, if one was named. */
  readonly quota?: Quota;
}

/** A count that this election does not allow, such as one with more seats than candidates. */
export interface RefusedCount extends Pick<SolveResult, "rule" | "sequence"> {
  readonly k: number | undefined;
  readonly error: InputError;
}

export const DEFAULT_RULES: readonly string[] = [
  "av",
  "pav",
  "cc",
  "seqpav",
  "seqphragmen",
  "equal-shares",
];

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

/** Throws an `OptionError` for the first fault, and otherwise returns what to count, each once. */
export function validateCompareOptions(
  options: CompareOptions,
): { rules: RuleChoice[]; sizes: (number | undefined)[] } {
  const { rules: given = defaultRules(options), k } = options, sizes = [...new Set([k].flat())];
  const choices = [given].flat().map((each): RuleChoice =>
    typeof each === "object" && each ? each : { rule: each }
  ).map(({ rule, sequence }) => ({ rule, sequence }));
  const { rule, sequence } = options as RuleChoice;
  if ((rule ?? sequence) !== undefined) {
    throw new OptionError("compare takes a list, `rules`, in place of one rule or sequence");
  }
  if (choices.length === 0) throw new OptionError("there is no rule to compare");
  if (sizes.length === 0) throw new OptionError("the list of committee sizes is empty");
  validateAxiomOptions(options);
  for (const k of sizes) {
    for (const choice of choices) validateSolveOptions({ ...options, ...choice, k });
  }
  const keyOf = (choice: RuleChoice): string => String(choice.sequence ?? ruleOf(choice).name);
  return { rules: [...new Map(choices.map((choice) => [keyOf(choice), choice])).values()], sizes };
}

/** Nobody should be refused for a rule that they did not name. */
function defaultRules({ include, groups }: CompareOptions): readonly string[] {
  if (!include?.length && !groups?.length) return DEFAULT_RULES;
  return DEFAULT_RULES.filter((rule) => goesByScore(ruleOf({ rule })));
}

/** As `compare`, but a count that cannot be made spoils no other. `onStep` hears of each. */
export async function* eachCount(
  election: Election,
  options: CompareOptions,
  onStep?: (step: "counting" | "measuring", rule: string) => void,
): AsyncGenerator<ComparedResult | RefusedCount> {
  const { rules, sizes } = validateCompareOptions(options);
  for (const k of sizes) {
    const yardstick = new Yardstick(election, k, options);
    const counts: (SolveResult | RefusedCount)[] = [];
    for (const choice of rules) {
      const { name: rule, custom: sequence } = ruleOf(choice);
      onStep?.("counting", rule);
      try {
        counts.push(await solve(election, { ...options, ...choice, k }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        counts.push({ rule, sequence, k: k ?? election?.k, error });
      }
    }
    for (const count of counts) if (!("error" in count)) yardstick.learnFrom(count);
    for (const count of counts) {
      onStep?.("measuring", count.rule);
      yield "error" in count ? count : await yardstick.measure(count);
    }
  }
}

type Measures = Omit<ComparedResult, keyof SolveResult>;

/** Measures the committees of one size. Rules often agree, so each committee is measured once. */
class Yardstick {
  readonly #election: Election;
  readonly #k: number | undefined;
  readonly #options: CompareOptions;
  readonly #measured = new Map<string, Measures>();
  #pavCount: SolveResult | undefined;
  #pav: ReturnType<typeof prepare> | undefined;

  constructor(election: Election, k: number | undefined, options: CompareOptions) {
    this.#election = election;
    this.#k = k;
    this.#options = options;
  }

  /** Spares a search for the best PAV score, if this count was one. */
  learnFrom(result: SolveResult): void {
    if (result.rule === "pav" && ["exact", "stopped"].includes(result.status)) {
      this.#pavCount = result;
    }
  }

  async measure(result: SolveResult): Promise<ComparedResult> {
    const members = membersOf(this.#election, result.committee), key = String(members);
    if (!this.#measured.has(key)) this.#measured.set(key, await this.#measuresOf(members));
    return { ...result, ...this.#measured.get(key)! };
  }

  async #measuresOf(members: readonly number[]): Promise<Measures> {
    const { axioms, quota, timeLimit, signal } = this.#options;
    const audit = new Audit(this.#election, members, quota);
    const pav = this.#pav ??= prepare(this.#election, { rule: "pav", k: this.#k });
    const pavScore = readScore(pav, scoreOf(pav.problem, members));
    const best = await this.#bestPavScore(), names = validateAxiomOptions(this.#options);
    return {
      coverage: meanOver(audit, (utility) => Math.min(utility, 1)),
      meanSatisfaction: meanOver(audit, (utility) => utility),
      pavScore,
      pavShare: best && (best.numerator === 0n ? Rational.ONE : pavScore.divide(best)),
      ...axioms && { axioms: await decideAxioms(audit, names, new Clock(timeLimit, signal)) },
      ...quota && { quota },
    };
  }

  async #bestPavScore(): Promise<Rational | null> {
    const { include, exclude, groups, timeLimit, signal, onProgress, jobs } = this.#options;
    const terms = { include, exclude, groups, timeLimit, signal, onProgress, jobs, k: this.#k };
    const { score, upperBound } = this.#pavCount ??= await solve(this.#election, terms);
    return upperBound.compare(score) <= 0 ? score : null;
  }
}

/** The weighted mean over all voters of something that depends on their number of winners. */
function meanOver(
  { rowUtilities, rowWeights, totalWeight }: Audit,
  valueOf: (utility: number) => number,
): Rational {
  const zero = rowWeights instanceof Float64Array ? 0 : 0n;
  const most = rowUtilities.reduce((most, utility) => Math.max(most, utility), 0);
  const totals = new Array(most + 1).fill(zero);
  rowUtilities.forEach((utility, b) => totals[utility] += rowWeights[b]);
  const sum = totals.reduce((sum, total, u) => sum + BigInt(total) * BigInt(valueOf(u)), 0n);
  return new Rational(sum, totalWeight || 1n);
}
