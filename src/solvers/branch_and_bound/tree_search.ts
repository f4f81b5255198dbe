// One run of the search kernel, from the first committee to the proof, in slices of work.

import { SearchKernel } from "../../kernel/search_kernel.ts";
import type { Problem } from "../../structure/problem.ts";
import type { Reduction } from "../../structure/restrict.ts";
import { solveReduced } from "../run_solver.ts";
import { bracketedSolution, NO_SCORE, type Search, type Solution, type Solver } from "../solver.ts";
import { Incumbent, SLICE_WORK } from "./incumbent.ts";
import type { WorkerPool } from "./worker_pool.ts";
import type { ParallelSearch } from "./parallel_search.ts";

/** After each of these amounts of work, the search looks whether a fresh start would pay. */
const WORK_BEFORE_RESTARTS = [1e7, 8e7];
/** The same with Workers. They are started after the first, and get their tasks after the second. */
const WORK_BEFORE_SHARING = [1e7, 4e7];
/** Added to each, since a large election needs that much even when it is easy. */
const WORK_AN_APPROVAL = 150;

export class TreeSearch {
  readonly problem: Problem;
  readonly search: Search;
  readonly #kernel: SearchKernel;
  readonly #best: Incumbent;
  #full = false;
  #workers: WorkerPool | undefined;
  /** Once set, it has taken over the search. */
  #parallel: ParallelSearch | undefined;
  #workBeforeParallel = 0;

  constructor(problem: Problem, search: Search) {
    this.problem = problem;
    this.search = search;
    this.#kernel = new SearchKernel(problem);
    this.#best = new Incumbent(problem);
    if (search.atLeast !== undefined) this.#kernel.requireScore(search.atLeast);
  }

  /** The work so far, in steps of roughly a nanosecond. */
  get work(): number {
    if (this.#parallel) return this.#workBeforeParallel + this.#parallel.work;
    return this.#kernel.work + this.#best.work;
  }

  /** The solution, or nothing if the search is still going once its work has reached `work`. */
  async runUpTo(work: number): Promise<Solution | undefined> {
    const kernel = this.#kernel, best = this.#best, { atLeast, clock, report } = this.search;
    if (this.#parallel) return this.#runInParallelUpTo(work);
    for (let left; !this.#full && (left = work - this.work) > 0;) {
      const status = kernel.run(Math.min(SLICE_WORK, left), atLeast !== undefined);
      best.consider(kernel.takeSolutions());
      if (status === "finished") return this.#within(NO_SCORE);
      if (atLeast !== undefined && best.score >= atLeast) return this.soFar();
      this.#full = status === "full";
      if (!clock.due()) continue;
      const soFar = this.soFar();
      report?.(soFar.score, soFar.upperBound);
      if (await clock.pause()) return soFar;
    }
    return undefined;
  }

  /**
   * Searches to the end. If that takes long, it hands what is still open to `solveAfresh` where
   * that is a much easier problem, and otherwise shares it among the Workers that it may use.
   */
  async finish(solveAfresh: Solver["solve"]): Promise<Solution> {
    return (await this.finishUpTo(Infinity, solveAfresh))!;
  }

  /** As `finish`, but gives up for good once the work has reached `work`. `solveAfresh` is not held to it. */
  async finishUpTo(work: number, solveAfresh: Solver["solve"]): Promise<Solution | undefined> {
    const { problem, search } = this, kernel = this.#kernel, best = this.#best;
    const allowance = WORK_AN_APPROVAL * problem.starts[problem.voterCount];
    const { jobs = 1 } = search;
    for (const milestone of jobs > 1 ? WORK_BEFORE_SHARING : WORK_BEFORE_RESTARTS) {
      if (this.#parallel) break;
      const solution = await this.runUpTo(Math.min(milestone + allowance, work));
      if (solution || this.work >= work) return solution;
      const { reduceForRestart } = await import("./restart.ts");
      best.consider(kernel.takeSolutions());
      const reduction = reduceForRestart(problem, kernel.openSubproblems(), best.score);
      if (reduction === "closed") return this.#within(NO_SCORE);
      if (search.clock.due() && await search.clock.pause()) return this.soFar();
      if (reduction) return this.#continueWith(reduction, solveAfresh);
      if (jobs > 1) await this.#startWorkers();
    }
    const solution = jobs > 1 ? undefined : await this.runUpTo(work);
    return solution || this.work >= work ? solution : await this.#runInParallelUpTo(work);
  }

  async #startWorkers(): Promise<WorkerPool> {
    const { WorkerPool } = await import("./worker_pool.ts");
    return this.#workers ??= await WorkerPool.start(this.problem, (this.search.jobs ?? 1) - 1);
  }

  async #runInParallelUpTo(work: number): Promise<Solution | undefined> {
    const { ParallelSearch } = await import("./parallel_search.ts"),
      workers = await this.#startWorkers();
    if (!this.#parallel) {
      this.#workBeforeParallel = this.work;
      this.#parallel = new ParallelSearch(this.problem, this.#kernel, workers, this.#best);
    }
    const hasEnded = await this.#parallel.run(this.search, work - this.#workBeforeParallel, () => {
      const { score, upperBound } = this.soFar();
      this.search.report?.(score, upperBound);
    });
    return hasEnded ? this.soFar() : undefined;
  }

  async #continueWith(reduction: Reduction, solveAfresh: Solver["solve"]): Promise<Solution> {
    this.#workers?.terminate();
    const { report } = this.search, best = this.#best, known = this.#kernel.openBound();
    const within = (bound: bigint): Solution => this.#within(bound < known ? bound : known);
    const { committee, score, upperBound, route } = await solveReduced(reduction, {
      ...this.search,
      report: report && ((score, bound) => {
        report(score > best.score ? score : best.score, within(bound).upperBound);
      }),
    }, solveAfresh);
    if (score !== NO_SCORE) best.consider([committee]);
    const reason = `for the candidates whom branch and bound left undecided: ${route?.reason}`;
    const isOther = route && route.algorithm !== "branch-and-bound";
    return { ...within(upperBound), route: isOther ? { ...route, reason } : undefined };
  }

  /** The best committee so far, and a bound. */
  soFar(): Solution {
    return this.#within(this.#parallel?.openBound ?? this.#kernel.openBound());
  }

  close(): void {
    this.#workers?.terminate();
    this.#kernel.release();
  }

  /** The solution so far, given a bound on all that is still to be searched. */
  #within(openBound: bigint): Solution {
    const { committee, score } = this.#best, { atLeast = 0n } = this.search;
    const bound = openBound < atLeast ? atLeast - 1n : openBound;
    return bracketedSolution(committee, score, bound, this.search);
  }
}
