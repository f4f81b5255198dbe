// The Workers of a parallel search. The same module starts them and runs inside them.
// Workers take their own tasks, so one that is slow to start, or cannot, only means less help.

import { SearchKernel } from "../../kernel/search_kernel.ts";
import type { Problem } from "../../structure/problem.ts";
import { canShareWork, listenAs, startThread, type Thread } from "../threads.ts";
import { type Batch, type TaskResult, workOn } from "./parallel_task.ts";

const ROLE = "thiele search";
const POLL_MILLISECONDS = 20;

type Order = { readonly problem: Problem } | { readonly state: Uint8Array } | {
  readonly batch: Batch;
};

export class WorkerPool {
  readonly #threads: Thread<Order>[] = [];
  #batch: Batch | undefined;
  #receive: ((result: TaskResult) => void) | undefined;
  #wake: (() => void) | undefined;
  #fault: unknown;

  static async start(problem: Problem, size: number): Promise<WorkerPool> {
    const workers = new WorkerPool();
    for (let i = 0; i < size && await canShareWork(); i++) {
      const thread = await startThread<Order, TaskResult>(import.meta.url, ROLE, (result) => {
        workers.#receive?.(result);
        workers.#wake?.();
      }, (fault) => workers.#fault = fault);
      if (!thread) break;
      thread.postMessage({ problem });
      workers.#threads.push(thread);
    }
    return workers;
  }

  /** Gives every Worker the kernel's state, so that a task ends alike on any thread. */
  share(kernel: SearchKernel): void {
    if (this.#threads.length === 0) return;
    const state = kernel.save();
    for (const thread of this.#threads) thread.postMessage({ state });
  }

  /** A counter at 0, shared by all the threads, from which each takes its next task. */
  counter(): Int32Array {
    return new Int32Array(this.#threads.length ? new SharedArrayBuffer(4) : new ArrayBuffer(4));
  }

  assign(batch: Batch, receive: (result: TaskResult) => void): void {
    this.#batch = batch;
    this.#receive = receive;
    for (const thread of this.#threads) thread.postMessage({ batch });
  }

  /** Waits for a result, or a moment. Throws if a Worker has died, as its task would never end. */
  async nextResult(): Promise<void> {
    if (this.#fault) throw this.#fault;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((wake) => timer = setTimeout(this.#wake = wake, POLL_MILLISECONDS));
    clearTimeout(timer);
  }

  terminate(): void {
    if (this.#batch) Atomics.store(this.#batch.next, 0, TERMINATED);
    for (const thread of this.#threads.splice(0)) thread.terminate();
  }
}

/** Deno cannot terminate a busy Worker, so each one stops when it sees this value in the counter. */
const TERMINATED = 2 ** 30;

let loaded: { problem: Problem; kernel: SearchKernel } | undefined;

void listenAs<Order, TaskResult>(ROLE, (order, send) => {
  if ("problem" in order) loaded = { ...order, kernel: new SearchKernel(order.problem) };
  else if ("state" in order) loaded!.kernel.restore(order.state);
  else {
    for (const result of workOn(order.batch, loaded!.problem, loaded!.kernel)) {
      if (Atomics.load(order.batch.next, 0) >= TERMINATED) return;
      if (result) send(result);
    }
  }
});
