// The Workers of a batch. This module is both ends: loaded in a Worker, it waits for its order.
// Deno gets web Workers, since only those can start from a registry's https address.

import process from "node:process";
import { parentPort, Worker as NodeWorker, workerData } from "node:worker_threads";
import { Queue } from "./queue.ts";
import type { Batch, Printout, Task } from "./task.ts";

export interface Order {
  readonly task: Task["name"];
  readonly batch: Batch;
  /** The queue's. */
  readonly memory: SharedArrayBuffer;
}

type Delivery = readonly [index: number, printout: Printout];

interface Thread {
  postMessage(message: Order | "stop"): void;
  terminate(): unknown;
}

const ROLE = "thiele batch";

const TASKS: Record<Task["name"], () => Promise<Task>> = {
  solve: async () => (await import("./solve.ts")).solveTask,
  check: async () => (await import("./check.ts")).checkTask,
  analyze: async () => (await import("./analyze.ts")).analyzeTask,
};

/** Returns the function that ends them. */
export function startWorkers(
  count: number,
  order: Order,
  signal: AbortSignal,
  deliver: (...delivery: Delivery) => unknown,
  fail: (error: unknown) => void,
): () => void {
  const threads = Array.from({ length: count }, () => start((data) => deliver(...data), fail));
  for (const thread of threads) thread.postMessage(order);
  signal.addEventListener("abort", () => threads.forEach((thread) => thread.postMessage("stop")));
  return () => threads.forEach((thread) => thread.terminate());
}

function start(receive: (delivery: Delivery) => void, fail: (error: unknown) => void): Thread {
  const url = new URL(import.meta.url);
  if (!process.versions.deno) {
    return new NodeWorker(url, { workerData: ROLE }).on("message", receive).on("error", fail);
  }
  const worker = new Worker(url, { type: "module", name: ROLE });
  worker.onmessage = ({ data }) => receive(data);
  worker.onerror = (event) => {
    event.preventDefault();
    fail(new Error(event.message));
  };
  return worker;
}

function serve(port: MessagePort): void {
  const stop = new AbortController();
  port.addEventListener("message", async ({ data }: MessageEvent<Order | "stop">) => {
    if (data === "stop") return stop.abort();
    await new Queue(data.batch, data.memory).work(
      await TASKS[data.task](),
      { signal: stop.signal },
      (...delivery: Delivery) => port.postMessage(delivery),
    );
  });
}

if (workerData === ROLE) serve(parentPort as unknown as MessagePort);
else if ((globalThis as { name?: string }).name === ROLE) {
  serve(globalThis as unknown as MessagePort);
}
