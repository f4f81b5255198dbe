import { type Problem, scoreOf } from "../../structure/problem.ts";

/** The kernel hands back control after about this much work, which is a few milliseconds. */
export const SLICE_WORK = 2e6;

/** The best committee so far, by exact score. Among equals the first stays. */
export class Incumbent {
  committee: readonly number[] = [];
  score = -1n;
  readonly #problem: Problem;

  constructor(problem: Problem) {
    this.#problem = problem;
  }

  consider(committees: readonly (readonly number[])[]): void {
    for (const committee of committees) {
      // The proof often ends on the committee that it began with.
      if (this.score >= 0n && committee.every((c, i) => c === this.committee[i])) continue;
      const score = scoreOf(this.#problem, committee);
      if (score <= this.score) continue;
      this.committee = committee;
      this.score = score;
    }
  }
}
