import { type Problem, scoreOf } from "../../structure/problem.ts";
import { NO_SCORE } from "../solver.ts";

/** The kernel hands back control after about this much work, which is a few milliseconds. */
export const SLICE_WORK = 2e6;

/** What scoring a committee exactly costs, in the kernel's steps. */
const WORK_A_SCORE = 2000, WORK_AN_APPROVAL = 10;

/** The best committee so far, by exact score. Among equals the first stays. */
export class Incumbent {
  committee: readonly number[] = [];
  score: bigint = NO_SCORE;
  /** The work of scoring every committee but the first. Among near-ties it is most of a search. */
  work = 0;
  readonly #problem: Problem;

  constructor(problem: Problem) {
    this.#problem = problem;
  }

  consider(committees: readonly (readonly number[])[]): void {
    const problem = this.#problem;
    for (const committee of committees) {
      if (this.score >= 0n) {
        // The proof often ends on the committee that it began with.
        const known = this.committee;
        if (committee.length === known.length && committee.every((c, i) => c === known[i])) {
          continue;
        }
        this.work += WORK_A_SCORE + WORK_AN_APPROVAL * problem.starts[problem.voterCount];
      }
      const score = scoreOf(problem, committee);
      if (score <= this.score) continue;
      this.committee = committee;
      this.score = score;
    }
  }
}
