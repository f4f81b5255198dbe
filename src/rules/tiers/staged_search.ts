// Settles the criteria of a lexicographic rule one after another. A stage leaves out the terms of
// all later criteria, so voters drop out of its search once they are served, and its bounds can be
// rounded to whole points. Between stages, whoever is in all the optima so far, or in none, is fixed.

import { auto } from "../../solvers/algorithms.ts";
import { solveReduced, solveTrivial } from "../../solvers/run_solver.ts";
import {
  bracketedSolution,
  exactSolution,
  NO_SCORE,
  type Search,
  type Solution,
  type Solver,
} from "../../solvers/solver.ts";
import { type Problem, scoreOf } from "../../structure/problem.ts";
import {
  type Fixing,
  project,
  type Reduction,
  restore,
  restrict,
} from "../../structure/restrict.ts";
import { OptimalTies } from "../../ties/optimal_ties.ts";
import { WinnerSets } from "../../ties/winner_sets.ts";
import type { Model } from "../model.ts";
import { type Tier, unpack } from "./packing.ts";
import { Stage } from "./stage.ts";

/** Enough to find the best committee, as a rule, though not to prove it on a hard election. */
const FIRST_STAGE_SECONDS = 0.12;

/** A solver that may give up, though not before about `seconds` of search. */
export type BriefSolve = (problem: Problem, search: Search, seconds?: number) => Promise<Solution>;

/** A problem whose optima are just the committees that are best so far, and one of them. */
export interface Solved {
  readonly reduction: Reduction;
  readonly optimum: Solution;
}

/** Committees are in the election's indices here, and scores are packed, with no offset taken off. */
export class StagedSearch {
  readonly #model: Model;
  readonly #search: Search;
  readonly #tiers: readonly Tier[];
  readonly #packed: Problem;
  /** Every winner obeys it. */
  readonly #fixing: Fixing;
  /** Its optima, among the committees that obey the fixing, are the best by the settled tiers. */
  #sequence: readonly bigint[] = [];
  #best: readonly number[];
  #score: bigint;
  #upperBound: bigint;
  /** The algorithm that solved each stage so far. */
  readonly #algorithms: string[] = [];

  /** `start` is what a brief search of the model's problem has found, within the limits. */
  constructor(model: Model, search: Search, start: Solution) {
    const { prepared: { problem, tiers }, reduction, contest } = model;
    this.#model = model;
    this.#search = search;
    this.#tiers = tiers!;
    this.#packed = problem;
    this.#fixing = contest.fixing?.slice() ?? new Int8Array(problem.candidateCount);
    this.#best = restore(reduction, start.committee);
    this.#score = start.score + reduction.offset;
    this.#upperBound = tiers!.reduce((sum, { most, shift }) => sum + (most << shift), 0n);
    this.#tighten(start.upperBound + reduction.offset);
  }

  /**
   * Gives the last stage, or nothing if it is stopped or `atLeast` is decided first.
   * `solveBriefly` may give up, and is for the short cuts.
   */
  async run(solveBriefly: BriefSolve): Promise<Solved | undefined> {
    for (let t = this.#skipSaturated(0); t < this.#tiers.length; t = this.#skipSaturated(t + 1)) {
      if (this.#isDecided()) return undefined;
      if (t > 0) {
        // Saturated tiers often have too many optima for those to share anything.
        if (this.#saturatedTiers() === t && await this.#settle(t, solveBriefly)) continue;
        if (this.#search.clock.stopped || !await this.#fixWhatOptimaShare()) return undefined;
        const solved = await this.#settleAll(solveBriefly);
        if (solved) return solved;
      }
      if (t === 0 && this.#search.atLeast === undefined) {
        const solve: BriefSolve = (part, terms) => solveBriefly(part, terms, FIRST_STAGE_SECONDS);
        if (await this.#settle(t, solve)) continue;
        await this.#fixWhatRivalsShare();
        if (this.#search.clock.stopped) return undefined;
      }
      if (!await this.#settle(t, auto.solve)) return undefined;
    }
    return this.#solved();
  }

  /** What is known so far, in the terms of the model's problem. */
  solution(): Solution {
    const { reduction } = this.#model, { offset } = reduction;
    const committee = project(reduction, this.#best);
    return {
      ...bracketedSolution(
        committee,
        this.#score - offset,
        this.#upperBound - offset,
        this.#search,
      ),
      route: routeOf(this.#algorithms),
    };
  }

  /** Makes `#best` optimal up to tier t. Returns false if the search ends first. */
  async #settle(t: number, solve: Solver["solve"]): Promise<boolean> {
    const tier = this.#tiers[t], { shift } = tier;
    const stage = new Stage(this.#packed, this.#sequence, tier, this.#best);
    const above = this.#tiers[t - 1]?.shift, settled = t > 0 ? this.#score >> above << above : 0n;
    const tighten = (bound: bigint): void =>
      this.#tighten(settled + (stage.boundOnTier(bound) + 1n << shift) - 1n);
    const { atLeast, report } = this.#search, { offset } = this.#model.reduction;
    for (;;) {
      const found = await solveReduced(this.#reduce(stage.sequence), {
        ...this.#search,
        atLeast: atLeast === undefined ? undefined : atLeast + offset >> shift,
        report: report && ((score, bound) => {
          tighten(bound);
          const known = t === 0 && score << shift > this.#score ? score << shift : this.#score;
          report(known - offset, this.#upperBound - offset);
        }),
      }, solve);
      if (found.route) this.#algorithms.push(found.route.algorithm);
      if (found.score !== NO_SCORE) this.#consider(found.committee);
      tighten(found.upperBound);
      if (found.status !== "exact") return false;
      if (stage.accepts(found.committee, this.#best)) break;
    }
    this.#sequence = stage.strictSequence;
    return true;
  }

  /** Takes all the remaining tiers at once, packed. */
  async #settleAll(solve: Solver["solve"]): Promise<Solved | undefined> {
    const reduction = this.#reduce(this.#packed.sequences[0]), { problem, offset } = reduction;
    const found = solveTrivial(problem) ?? await solve(problem, this.#laterSearch());
    if (found.score !== NO_SCORE) this.#consider(restore(reduction, found.committee));
    this.#tighten(found.upperBound + offset);
    if (found.status !== "exact") return undefined;
    if (found.route) this.#algorithms.push(found.route.algorithm);
    return { reduction, optimum: found };
  }

  #isDecided(): boolean {
    return this.#search.atLeast !== undefined && this.solution().status !== "stopped";
  }

  /** The first open tier from t on. A saturated one, where all voters have all they can, is not. */
  #skipSaturated(t: number): number {
    const saturated = this.#saturatedTiers();
    if (saturated < t) return t;
    this.#sequence = this.#tiers.slice(0, saturated).flatMap(({ terms }) => terms.map(() => 1n));
    return saturated;
  }

  #saturatedTiers(): number {
    const fields = unpack(this.#tiers, this.#score);
    const first = this.#tiers.findIndex(({ most }, t) => fields[t] < most);
    return first < 0 ? fields.length : first;
  }

  /**
   * Fixes whoever is in all the sets that match or beat the best so far by the first criterion, or in
   * none. That is as much work as proving the optimum, but leaves little to do for that proof, and
   * little for the questions about ties after it.
   */
  async #fixWhatRivalsShare(): Promise<void> {
    const [{ terms, shift }] = this.#tiers;
    this.#sequence = terms;
    for (let score = -1n; score < this.#score >> shift && !this.#search.clock.stopped;) {
      score = this.#score >> shift;
      const { reduction } = this.#solved();
      if (solveTrivial(reduction.problem)) break;
      await this.#fixWhatOptimaShare(watching((answer) => {
        this.#consider(restore(reduction, answer));
        return this.#score >> shift > score;
      }));
    }
    this.#sequence = [];
  }

  /** Returns whether the clock let it finish. */
  async #fixWhatOptimaShare(solver: Solver = auto): Promise<boolean> {
    const { reduction: { problem, candidates }, optimum } = this.#solved();
    const ties = new OptimalTies(solver, problem, optimum, this.#laterSearch());
    const sets = new WinnerSets(problem.candidateCount);
    try {
      await ties.classify(sets, this.#search.clock);
    } finally {
      ties.close();
    }
    candidates.forEach((c, index) => this.#fixing[c] = sets.proved[index]);
    return sets.complete;
  }

  #solved(): Solved {
    const reduction = this.#reduce(this.#sequence), committee = project(reduction, this.#best);
    const optimum = exactSolution(committee, scoreOf(reduction.problem, committee));
    return { reduction, optimum: { ...optimum, route: routeOf(this.#algorithms.slice(-1)) } };
  }

  #reduce(sequence: readonly bigint[]): Reduction {
    return restrict({ ...this.#packed, sequences: [sequence] }, this.#fixing);
  }

  /** The terms for work whose own scores would mean nothing to the listener. */
  #laterSearch(): Search {
    const { report } = this.#search, { offset } = this.#model.reduction;
    return {
      ...this.#search,
      report: report && (() => report(this.#score - offset, this.#upperBound - offset)),
    };
  }

  #consider(committee: readonly number[]): void {
    const { reduction } = this.#model;
    const score = scoreOf(reduction.problem, project(reduction, committee)) + reduction.offset;
    if (score <= this.#score) return;
    this.#best = committee;
    this.#score = score;
  }

  #tighten(bound: bigint): void {
    if (bound < this.#upperBound) this.#upperBound = bound;
  }
}

/** `auto`, but its questions about ties stop at the first answer for which `stops` holds. */
function watching(stops: (answer: readonly number[]) => boolean): Solver {
  return {
    ...auto,
    async tieOracle(problem, optimum, search) {
      const oracle = await auto.tieOracle!(problem, optimum, search);
      return oracle && {
        ...oracle,
        async find(fixing) {
          const answer = await oracle.find(fixing);
          return typeof answer !== "string" && stops(answer) ? "stopped" : answer;
        },
      };
    },
  };
}

function routeOf(algorithms: readonly string[]): Solution["route"] {
  const [algorithm = "branch-and-bound", ...others] = new Set(algorithms);
  if (algorithms.length === 0) {
    return { algorithm, reason: "a brief search and a simple upper bound settled every criterion" };
  }
  const reason =
    "a brief search did not settle all the criteria at once, so they were taken in turn";
  return {
    algorithm,
    reason: others.length ? `${reason}, some by ${others.join(" and ")}` : reason,
  };
}
