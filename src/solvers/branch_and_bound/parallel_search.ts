// Shares a long search among threads, and still finds the same committee on every run. The open
// subproblems are handed out in batches. All the tasks of a batch start from the same
// best score, and what they leave unfinished goes into the next batch. A search whose stack outgrows
// memory also goes on this way.

import type { SearchKernel, Subproblem } from "../../kernel/search_kernel.ts";
import type { Problem } from "../../structure/problem.ts";
import { NO_SCORE, type Search } from "../solver.ts";
import type { Incumbent } from "./incumbent.ts";
import { type Batch, type TaskResult, workOn } from "./parallel_task.ts";
import type { WorkerPool } from "./worker_pool.ts";

/** Less would spend more on restarting, and more would leave threads idle at the end of a batch. */
const FIRST_TASK_WORK = 8e7;
/** Growth ensures an end, even if a subproblem is handed back whole. */
const TASK_WORK_GROWTH = 1.2;
/** A better score is shared only between batches, so further subproblems wait for the next one. */
const MOST_TASKS = 96;

export class ParallelSearch {
  /** The work so far, by all threads together. */
  work = 0;
  readonly #problem: Problem;
  readonly #kernel: SearchKernel;
  readonly #workers: WorkerPool;
  readonly #best: Incumbent;
  #open: readonly Subproblem[];
  #taskWork: number;

  /** Takes over the kernel's search. Better committees go to `best`. */
  constructor(
    problem: Problem,
    kernel: SearchKernel,
    workers: WorkerPool,
    best: Incumbent,
    firstTaskWork: number = FIRST_TASK_WORK,
  ) {
    this.#problem = problem;
    this.#kernel = kernel;
    this.#workers = workers;
    this.#best = best;
    this.#taskWork = firstTaskWork;
    this.#open = kernel.openSubproblems();
    kernel.keepStack();
    workers.share(kernel);
  }

  /** No committee that is still to be searched scores more. */
  get openBound(): bigint {
    return this.#open.reduce(
      (most, { upperBound }) => upperBound > most ? upperBound : most,
      NO_SCORE,
    );
  }

  /**
   * Returns true once the search is over, decided or stopped, and false if `work` has reached
   * `mostWork` between two batches. `onPause` is called whenever the clock is due.
   */
  async run({ atLeast, clock }: Search, mostWork: number, onPause: () => void): Promise<boolean> {
    const best = this.#best, workers = this.#workers;
    for (;; this.#taskWork *= TASK_WORK_GROWTH) {
      const threshold = atLeast !== undefined && atLeast > best.score ? atLeast : best.score + 1n;
      const open = this.#open = this.#open.filter(({ upperBound }) => upperBound >= threshold);
      if (open.length === 0 || atLeast !== undefined && best.score >= atLeast) return true;
      if (this.work >= mostWork) return false;

      const subproblems = open.slice(-MOST_TASKS), deferred = open.slice(0, -MOST_TASKS);
      const batch: Batch = {
        subproblems,
        threshold,
        work: this.#taskWork,
        next: workers.counter(),
      };
      const results: TaskResult[] = [], ownWork = workOn(batch, this.#problem, this.#kernel);
      let waiting = subproblems.length;
      const receive = (result: TaskResult): void => {
        results[result.index] = result;
        this.work += result.work;
        waiting--;
      };
      workers.assign(batch, receive);
      while (waiting > 0) {
        const { done, value } = ownWork.next();
        if (value) receive(value);
        if (done) await workers.nextResult();
        if (!clock.due()) continue;
        onPause();
        if (await clock.pause()) break;
      }
      results.forEach(({ solutions }) => best.consider(solutions));
      this.#open = deferred.concat(
        subproblems.flatMap((part, i) => results[i]?.leftOver ?? [part]),
      );
      if (waiting > 0) return true;
    }
  }
}
