// The ties of a rule that maximises a score, through the algorithm's own oracle if it has one.

import type { Clock } from "../solvers/clock.ts";
import { solveTrivial } from "../solvers/run_solver.ts";
import type { Search, Solution, Solver, TieOracle } from "../solvers/solver.ts";
import type { Problem } from "../structure/problem.ts";
import { OPEN } from "../structure/restrict.ts";
import type { WinnerSets } from "./winner_sets.ts";
import type { Listing, Ties } from "./questions.ts";
import { classify } from "./classify.ts";
import { Explorer } from "./explorer.ts";
import { listInOrder } from "./list.ts";
import { resolvingOracle } from "./resolving_oracle.ts";

export class OptimalTies implements Ties {
  /** The optimum, with the weakest status of any solve that the answers rest on. */
  optimum: Solution;
  /** Whether an inexact algorithm has since found a better one. The answers are then void. */
  improved = false;
  readonly #solver: Solver;
  readonly #problem: Problem;
  readonly #search: Search;
  #open: { oracle: TieOracle; clock: Clock; explorer: Explorer } | undefined;

  constructor(solver: Solver, problem: Problem, optimum: Solution, search: Search) {
    this.#solver = solver;
    this.#problem = problem;
    this.optimum = optimum;
    this.#search = search;
  }

  async classify(sets: WinnerSets, clock: Clock): Promise<void> {
    await classify(await this.#explore(sets, clock), this.optimum.committee, sets);
  }

  async list(limit: number, sets: WinnerSets, clock: Clock): Promise<Listing> {
    const explorer = await this.#explore(sets, clock);
    const listing = await listInOrder(explorer, this.optimum.committee, sets.proved, limit);
    for (const committee of listing.committees) sets.witness(committee);
    return listing;
  }

  close(): void {
    this.#open?.oracle.close();
    this.#open = undefined;
  }

  async #explore(sets: WinnerSets, clock: Clock): Promise<Explorer> {
    if (this.#open?.clock === clock) return this.#open.explorer;
    this.close();
    const problem = this.#problem, { optimum } = this, { score } = optimum;
    const search = { ...this.#search, clock }, { report } = search;
    const own = optimum.status === "exact" && !solveTrivial(problem)
      ? await this.#solver.tieOracle?.(problem, optimum, { ...search, report: undefined })
      : undefined;
    const oracle = own ??
      resolvingOracle(this.#solver, problem, score, search, (each) => this.#restOn(each));
    const explorer = new Explorer(problem, oracle, clock, report && (() => report(score, score)));
    this.#open = { oracle, clock, explorer };
    sets.witness(optimum.committee);
    oracle.settled.forEach((settled, c) => {
      if (settled !== OPEN) sets.proved[c] = settled;
    });
    return explorer;
  }

  #restOn({ committee, score, status, failureProbability = 0 }: Solution): void {
    const { optimum } = this;
    if (score > optimum.score) {
      this.optimum = { ...optimum, committee, score, upperBound: score };
      this.improved = true;
    } else if (score < optimum.score && (status === "numerical" || status === "probable")) {
      const chance = Math.min(1, (optimum.failureProbability ?? 0) + failureProbability);
      this.optimum = { ...optimum, status, failureProbability: chance };
    }
  }
}
