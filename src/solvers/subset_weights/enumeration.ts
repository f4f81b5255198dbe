// Drives the kernel: chooses the degree of its tables, and scores exactly each set that it offers.

import { approximate, type Approximation } from "../../kernel/search_gains.ts";
import { SubsetsKernel } from "../../kernel/subsets.ts";
import { type Problem, scoreOf } from "../../structure/problem.ts";
import { isFeasible } from "../../structure/rows.ts";
import { NO_SCORE } from "../solver.ts";
import type { Steps } from "../stepwise.ts";
import { firstDegreeOf, highestDegreeOf, tableWork } from "./cost.ts";
import { upperPolynomials } from "./polynomials.ts";

/** Scoring a tie reads every approval, so ties are kept until that has taken this many in all. */
const APPROVALS_FOR_TIES = 3e7;
const FEWEST_TIES = 16, MOST_TIES = 1000;
/** The search for a good set, against which the rest of the work is then estimated. */
const OPENING_WORK = 1e7;

export class Enumeration {
  /** The best score so far. */
  score: bigint = NO_SCORE;
  /** The sets that reach it, in the order in which they were found. */
  readonly optima: Map<string, readonly number[]> = new Map();
  readonly #problem: Problem;
  readonly #gains: Approximation;
  readonly #mostTies: number;
  #kernel: SubsetsKernel | undefined;

  constructor(problem: Problem) {
    const affordable = APPROVALS_FOR_TIES / problem.starts[problem.voterCount];
    this.#problem = problem;
    this.#gains = approximate(problem);
    this.#mostTies = Math.max(FEWEST_TIES, Math.min(affordable, MOST_TIES));
    this.#consider([]);
  }

  /** Whether `optima` holds every set of the best score that the search has passed. */
  get keepsEveryTie(): boolean {
    return this.optima.size < this.#mostTies;
  }

  /** Goes through all sets. It raises the degree first, for as long as that seems to pay. */
  *finish(): Steps {
    for (let degree = firstDegreeOf(this.#problem);; degree++) {
      const { work, raisesDegree } = yield* this.estimate(degree);
      if (work === 0) return;
      if (!raisesDegree) return void (yield* this.#search(false, Infinity));
    }
  }

  /** Makes the tables of this degree, and estimates the work that is left with them. */
  *estimate(degree: number): Steps<{ work: number; raisesDegree: boolean }> {
    const problem = this.#problem, polynomials = upperPolynomials(problem, this.#gains, degree);
    this.close();
    const kernel = this.#kernel = new SubsetsKernel(problem, this.#gains, polynomials);
    yield* kernel.build();
    if (yield* this.#search(false, OPENING_WORK)) return { work: 0, raisesDegree: false };
    yield* this.#search(true, Infinity);
    const { work, rescoringWork } = kernel;
    const raisesDegree = degree < highestDegreeOf(problem)! &&
      rescoringWork > Math.max(0.9 * work, tableWork(problem, degree + 1));
    // The sample may have missed every node that has work in it.
    return { work: Math.max(work, OPENING_WORK), raisesDegree };
  }

  close(): void {
    this.#kernel?.close();
    this.#kernel = undefined;
  }

  /** Returns whether the search ended within `mostWork`. */
  *#search(isSampling: boolean, mostWork: number): Steps<boolean> {
    const kernel = this.#kernel!;
    for (kernel.start(isSampling); kernel.work <= mostWork; yield) {
      const found = kernel.next(this.keepsEveryTie ? this.score : this.score + 1n);
      if (found === "finished") return true;
      if (found !== "paused") this.#consider(found);
    }
    return false;
  }

  #consider(members: readonly number[]): void {
    if (!isFeasible(this.#problem, members) || this.optima.has(members.join())) return;
    const score = scoreOf(this.#problem, members);
    if (score > this.score) {
      this.score = score;
      this.optima.clear();
    }
    if (score === this.score && this.keepsEveryTie) this.optima.set(members.join(), members);
  }
}
