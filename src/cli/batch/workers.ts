// Starts the Workers of a batch. worker_main.ts is the other end.

import { startThread } from "../../solvers/threads.ts";
import type { Batch, Printout } from "./file_job.ts";

export interface Assignment {
  readonly command: string;
  readonly batch: Batch;
  /** The shared memory of the `Queue`. */
  readonly memory: SharedArrayBuffer;
}

export type Delivery = readonly [index: number, printout: Printout];

export const ROLE = "thiele batch";

/** Starts `count` Workers, and returns a function that ends them. */
export async function startWorkers(
  module: string,
  count: number,
  assignment: Assignment,
  signal: AbortSignal,
  deliver: (...delivery: Delivery) => unknown,
  fail: (error: unknown) => void,
): Promise<() => void> {
  const started = await Promise.all(
    Array.from(
      { length: count },
      () =>
        startThread<Assignment | "stop", Delivery>(
          module,
          ROLE,
          (data) => deliver(...data),
          fail,
        ),
    ),
  );
  const threads = started.filter((thread) => thread !== undefined);
  for (const thread of threads) thread.postMessage(assignment);
  signal.addEventListener("abort", () => threads.forEach((thread) => thread.postMessage("stop")));
  return () => threads.forEach((thread) => thread.terminate());
}
