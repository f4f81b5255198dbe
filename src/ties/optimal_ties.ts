// The ties of a rule that maximises a score, through the algorithm's own oracle if it has one.

import type { Clock } from "../solvers/clock.ts";
import { solveTrivial } from "../solvers/run_solver.ts";
import type { Search, Solution, Solver, TieOracle } from "../solvers/solver.ts";
import { type Approved, makeExhaustive } from "../structure/exhaustive.ts";
import { type Problem, scoreOf } from "../structure/problem.ts";
import { OPEN } from "../structure/restrict.ts";
import type { WinnerSets } from "./winner_sets.ts";
import type { Listing, Ties } from "./questions.ts";
import { classify } from "./classify.ts";
import { exhaustiveOracle } from "./exhaustive_oracle.ts";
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
  readonly #approved: Approved | undefined;
  #open: { oracle: TieOracle; clock: Clock; explorer: Explorer } | undefined;

  /** Given who is `approved`, only the exhaustive optima count as winners. */
  constructor(
    solver: Solver,
    problem: Problem,
    optimum: Solution,
    search: Search,
    approved?: Approved,
  ) {
    this.#approved = approved;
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
    const resolving = (rows = problem.rows): TieOracle => {
      const narrowed = rows === problem.rows ? problem : { ...problem, rows };
      return resolvingOracle(this.#solver, narrowed, score, search, (each) => this.#restOn(each));
    };
    const approved = this.#approved, ofOptima = own ?? resolving();
    const oracle = approved
      ? exhaustiveOracle(
        ofOptima,
        problem,
        approved,
        (fixing, rows) => resolving(rows).find(fixing),
      )
      : ofOptima;
    const onPause = report && (() => report(score, score));
    const explorer = new Explorer(problem, oracle, clock, { approved, onPause });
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
      const problem = this.#problem, approved = this.#approved;
      const winners = approved ? makeExhaustive(problem, approved, committee) : committee;
      const reached = scoreOf(problem, winners);
      this.optimum = { ...optimum, committee: winners, score: reached, upperBound: reached };
      this.improved = true;
    } else if (score < optimum.score && (status === "numerical" || status === "probable")) {
      const chance = Math.min(1, (optimum.failureProbability ?? 0) + failureProbability);
      this.optimum = { ...optimum, status, failureProbability: chance };
    }
  }
}
