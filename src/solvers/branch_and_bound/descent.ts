// One run of the search kernel, from the first committee to the proof, in slices of work.

import { SearchKernel } from "../../kernel/search.ts";
import type { Problem } from "../../structure/problem.ts";
import { bracketedSolution, type Search, type Solution } from "../solver.ts";
import { Incumbent, SLICE_WORK } from "./incumbent.ts";

/** A search that has come this far is worth the time that Workers take to start. */
const WORK_BEFORE_SHARING = 1e8;

export class Descent {
  readonly problem: Problem;
  readonly search: Search;
  readonly #kernel: SearchKernel;
  readonly #best: Incumbent;
  #full = false;

  constructor(problem: Problem, search: Search) {
    this.problem = problem;
    this.search = search;
    this.#kernel = new SearchKernel(problem);
    this.#best = new Incumbent(problem);
    if (search.atLeast !== undefined) this.#kernel.requireScore(search.atLeast);
  }

  /** The solution, or nothing if the search is still going after `work` nanosecond-sized steps. */
  async runUpTo(work: number): Promise<Solution | undefined> {
    const kernel = this.#kernel, best = this.#best, { atLeast, clock, report } = this.search;
    while (!this.#full && kernel.work < work) {
      const status = kernel.run(Math.min(SLICE_WORK, work - kernel.work), atLeast !== undefined);
      best.consider(kernel.takeFinds());
      if (status === "finished") return this.#within(-1n);
      if (atLeast !== undefined && best.score >= atLeast) return this.#within(kernel.openBound());
      this.#full = status === "full";
      if (!clock.due()) continue;
      const soFar = this.#within(kernel.openBound());
      report?.(soFar.score, soFar.upperBound);
      if (await clock.pause()) return soFar;
    }
    return undefined;
  }

  /** Searches to the end, with Workers if that is allowed and turns out to take long. */
  async finish(): Promise<Solution> {
    const solution = await this.runUpTo(
      (this.search.jobs ?? 1) > 1 ? WORK_BEFORE_SHARING : Infinity,
    );
    if (solution) return solution;
    const { searchInWaves } = await import("./waves.ts");
    this.#best.consider(this.#kernel.takeFinds());
    const open = this.#kernel.openSubproblems();
    const within = (bound: bigint): Solution => this.#within(bound);
    return await searchInWaves(this.problem, this.search, this.#best, open, within);
  }

  close(): void {
    this.#kernel.release();
  }

  /** The solution so far, given a bound on all that is still to be searched. */
  #within(openBound: bigint): Solution {
    const { committee, score } = this.#best, { atLeast = 0n } = this.search;
    const bound = openBound < atLeast ? atLeast - 1n : openBound;
    return bracketedSolution(committee, score, bound, this.search);
  }
}
