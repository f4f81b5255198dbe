// The unit of shared work: one subproblem, searched for a fixed amount of work from a fixed start.
// Its result depends on nothing else, so it does not matter which thread takes it, or when.

import type { SearchKernel, Subproblem } from "../../kernel/search_kernel.ts";
import type { Problem } from "../../structure/problem.ts";
import { Incumbent, SLICE_WORK } from "./incumbent.ts";

export interface Wave {
  readonly subproblems: readonly Subproblem[];
  /** Only committees that score this or more are of interest. */
  readonly threshold: bigint;
  /** The work that each subproblem may take. */
  readonly work: number;
  /** The index of the next subproblem to take, in memory that the threads share. */
  readonly next: Int32Array;
}

export interface TaskResult {
  readonly index: number;
  /** The best committee found, if any was. */
  readonly solutions: readonly (readonly number[])[];
  readonly leftOver: readonly Subproblem[];
  /** The work that it took. */
  readonly work: number;
}

/** Takes subproblems until none is left. Yields each result, and nothing between slices of work. */
export function* workOn(
  { subproblems, threshold, work, next }: Wave,
  problem: Problem,
  kernel: SearchKernel,
): Generator<TaskResult | undefined, void> {
  for (let index; (index = Atomics.add(next, 0, 1)) < subproblems.length;) {
    const { fixing, upperBound } = subproblems[index], best = new Incumbent(problem);
    kernel.restart(fixing, threshold, work);
    let status = "paused";
    const start = kernel.work, spent = (): number => kernel.work - start + best.work;
    while (status === "paused" && spent() < work) {
      status = kernel.run(SLICE_WORK, false);
      best.consider(kernel.takeSolutions());
      yield;
    }
    const leftOver = status === "finished" ? [] : kernel.openSubproblems().map((part) => {
      return part.upperBound < upperBound ? part : { ...part, upperBound };
    });
    yield { index, solutions: best.score < 0n ? [] : [best.committee], leftOver, work: spent() };
  }
}
