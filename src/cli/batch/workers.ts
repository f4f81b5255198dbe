// The Workers of a batch. This module is both ends: loaded in a Worker, it waits for its order.

import { listenAs, startThread } from "../../solvers/threads.ts";
import { Queue } from "./queue.ts";
import type { Batch, Printout, Task } from "./file_job.ts";

interface Order {
  readonly task: Task["name"];
  readonly batch: Batch;
  /** The queue's. */
  readonly memory: SharedArrayBuffer;
}

type Delivery = readonly [index: number, printout: Printout];

const ROLE = "thiele batch";

const TASKS: Record<Task["name"], () => Promise<Task>> = {
  solve: async () => (await import("../commands/solve.ts")).solveTask,
  check: async () => (await import("../commands/check.ts")).checkTask,
  analyze: async () => (await import("../commands/analyze.ts")).analyzeTask,
};

/** Resolves to the function that ends them. */
export async function startWorkers(
  count: number,
  order: Order,
  signal: AbortSignal,
  deliver: (...delivery: Delivery) => unknown,
  fail: (error: unknown) => void,
): Promise<() => void> {
  const started = await Promise.all(
    Array.from(
      { length: count },
      () =>
        startThread<Order | "stop", Delivery>(
          import.meta.url,
          ROLE,
          (data) => deliver(...data),
          fail,
        ),
    ),
  );
  const threads = started.filter((thread) => thread !== undefined);
  for (const thread of threads) thread.postMessage(order);
  signal.addEventListener("abort", () => threads.forEach((thread) => thread.postMessage("stop")));
  return () => threads.forEach((thread) => thread.terminate());
}

const stop = new AbortController();

await listenAs<Order | "stop", Delivery>(ROLE, async (order, send) => {
  if (order === "stop") return stop.abort();
  await new Queue(order.batch, order.memory).work(
    await TASKS[order.task](),
    { signal: stop.signal },
    (...delivery) => send(delivery),
  );
});
