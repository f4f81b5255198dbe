// The unit of shared work: one subproblem, searched from a fixed start for a counted amount of work.
// Its result depends on nothing else, so it does not matter which thread takes it, or when.
//
// Starting on a subproblem costs as much as several nodes. So a task whose time is up hands back
// only its large open subproblems, and finishes the small ones itself.

import type { SearchKernel, Subproblem } from "../../kernel/search_kernel.ts";
import type { Problem } from "../../structure/problem.ts";
import { Incumbent, SLICE_WORK } from "./incumbent.ts";

/** A subproblem counts as large once its sibling has taken this share of a task's work. */
const LARGE_SHARE = 0.25;
/** The kernel chooses its bound as if a subproblem would take this many times a task's work. */
const USUAL_SIZE = 4;
/** After this many times its work, a task hands back all that is open. */
const MOST_OVERRUN = 2;

export interface Batch {
  readonly subproblems: readonly Subproblem[];
  /** Only committees that score this or more are of interest. */
  readonly threshold: bigint;
  /** The work after which a task starts to hand back what is open. */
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
  { subproblems, threshold, work, next }: Batch,
  problem: Problem,
  kernel: SearchKernel,
): Generator<TaskResult | undefined, void> {
  for (let index; (index = Atomics.add(next, 0, 1)) < subproblems.length;) {
    const { fixing, upperBound } = subproblems[index], best = new Incumbent(problem);
    kernel.restart(fixing, threshold, USUAL_SIZE * work);
    let status = "paused";
    const start = kernel.work, spent = (): number => kernel.work - start + best.work;
    const open: Subproblem[] = [];
    while (status === "paused" && spent() < MOST_OVERRUN * work) {
      if (spent() >= work) open.push(...kernel.takeLargeSubproblems(LARGE_SHARE * work));
      status = kernel.run(Math.min(SLICE_WORK, work), false);
      best.consider(kernel.takeSolutions());
      yield;
    }
    if (status !== "finished") open.push(...kernel.openSubproblems());
    const leftOver = open.map((part) =>
      part.upperBound < upperBound ? part : { ...part, upperBound }
    );
    yield { index, solutions: best.score < 0n ? [] : [best.committee], leftOver, work: spent() };
  }
}
