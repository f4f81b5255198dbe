// The figures that `compare` adds to each result.

import { Audit } from "../axioms/audit.ts";
import { fairnessOf, measuresOf, satisfactionOf } from "../axioms/measures.ts";
import { decideAxioms } from "../axioms/verdicts.ts";
import { findCandidates } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import { Rational } from "../election/rational.ts";
import { prepare, type Prepared, readScore } from "../rules/scoring.ts";
import { Clock } from "../solvers/clock.ts";
import { scoreOf } from "../structure/problem.ts";
import { budgetOf, spendsBudget } from "./budget.ts";
import { validateAxiomOptions } from "./check_axioms.ts";
import type { ComparedResult, CompareOptions } from "./compare_result.ts";
import { solve } from "./solve.ts";
import type { SolveResult } from "./types.ts";

type Figures = Omit<ComparedResult, keyof SolveResult>;

/** The options of a comparison, at one of its sizes. */
export type SizedOptions = Omit<CompareOptions, "k"> & { readonly k: number | undefined };

/** Measures the committees of one size. Rules often agree, so each committee is measured once. */
export class Measurer {
  readonly #election: Election;
  readonly #options: SizedOptions;
  readonly #hasBudget: boolean;
  readonly #measured = new Map<string, Figures>();
  #pavCount: SolveResult | undefined;
  #pav: Prepared | undefined;

  /** `results` are all the counts of this size. If one is under `pav`, it gives the PAV optimum. */
  constructor(election: Election, options: SizedOptions, results: readonly SolveResult[]) {
    this.#election = election;
    this.#options = options;
    this.#hasBudget = spendsBudget(election, options);
    this.#pavCount = results.find(({ rule, status }) =>
      rule === "pav" && (status === "exact" || status === "stopped")
    );
  }

  /** The committee size, or under a budget the most winners. */
  get #seats(): number | undefined {
    return this.#options.k ?? (this.#hasBudget ? undefined : this.#election.k);
  }

  async measure(result: SolveResult | ComparedResult): Promise<ComparedResult> {
    const seats = this.#seats, mayBeShort = this.#hasBudget || result.k !== seats;
    const asked = mayBeShort && seats !== undefined && { seats };
    if ("counted" in result) return { ...result, ...asked };
    const members = findCandidates(this.#election, result.committee, "committee");
    const key = String(members);
    if (!this.#measured.has(key)) this.#measured.set(key, await this.#figuresOf(members));
    return { ...result, ...asked, ...this.#measured.get(key)! };
  }

  async #figuresOf(members: readonly number[]): Promise<Figures> {
    const election = this.#election, { axioms, measures, quota, timeLimit, signal } = this.#options;
    const seats = this.#seats, budget = budgetOf(election, this.#options);
    const audit = new Audit(election, members, { seats, quota, budget });
    const k = Math.min(seats ?? Infinity, election.candidates.length);
    const pav = this.#pav ??= prepare(election, { rule: "pav", k });
    const pavScore = readScore(pav, scoreOf(pav.problem, members));
    const best = await this.#bestPavScore(), names = validateAxiomOptions(this.#options);
    const clock = new Clock(timeLimit, signal);
    return {
      ...satisfactionOf(audit),
      pavScore,
      pavShare: best && (best.numerator === 0n ? Rational.ONE : pavScore.divide(best)),
      ...audit.money && { fairness: fairnessOf(audit, audit.money) },
      ...measures && { measures: await measuresOf(audit, clock) },
      ...axioms && { axioms: await decideAxioms(audit, names, clock) },
      ...quota && { quota },
    };
  }

  /**
   * Under a budget the PAV optimum is not sought: it is no usual yardstick there, and can be slow.
   */
  async #bestPavScore(): Promise<Rational | null> {
    if (this.#hasBudget && !this.#pavCount) return null;
    const { k, include, exclude, groups, threshold, timeLimit, signal, onProgress, jobs } =
      this.#options;
    const terms = { k, include, exclude, groups, threshold, timeLimit, signal, onProgress, jobs };
    const { score, upperBound } = this.#pavCount ??= await solve(this.#election, terms);
    return upperBound.compare(score) <= 0 ? score : null;
  }
}

/**
 * The result of a count that was stopped before it began. What `solve` gives then is a guess, which
 * in a table of rules would pass for this rule's committee.
 */
export function notCounted(stopped: SolveResult): ComparedResult {
  const { rule, k, algorithm, upperBound, sequence, funding } = stopped, { ZERO } = Rational;
  return {
    rule,
    k: funding ? 0 : k,
    status: "stopped",
    counted: false,
    algorithm,
    score: ZERO,
    upperBound,
    committee: [],
    names: [],
    ...sequence && { sequence },
    ...funding && { funding: { budget: funding.budget, spent: ZERO } },
    coverage: ZERO,
    meanSatisfaction: ZERO,
    pavScore: ZERO,
    pavShare: null,
  };
}
