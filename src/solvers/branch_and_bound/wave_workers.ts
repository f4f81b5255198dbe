// The Workers that help with waves. This module is both ends: loaded in a Worker, it serves.
// Workers take their own tasks, so one that is slow to start, or cannot, only means less help.

import { SearchKernel } from "../../kernel/search_kernel.ts";
import type { Problem } from "../../structure/problem.ts";
import { canShareWork, listenAs, startThread, type Thread } from "../threads.ts";
import { type TaskResult, type Wave, workOn } from "./wave_task.ts";

const ROLE = "thiele search";
const POLL_MILLISECONDS = 20;

type Order = { readonly problem: Problem } | { readonly state: Uint8Array } | {
  readonly wave: Wave;
};

export class Crew {
  readonly #threads: Thread<Order>[] = [];
  #wave: Wave | undefined;
  #receive: ((result: TaskResult) => void) | undefined;
  #wake: (() => void) | undefined;
  #fault: unknown;

  static async start(problem: Problem, size: number): Promise<Crew> {
    const crew = new Crew();
    for (let i = 0; i < size && await canShareWork(); i++) {
      const thread = await startThread<Order, TaskResult>(import.meta.url, ROLE, (result) => {
        crew.#receive?.(result);
        crew.#wake?.();
      }, (fault) => crew.#fault = fault);
      if (!thread) break;
      thread.postMessage({ problem });
      crew.#threads.push(thread);
    }
    return crew;
  }

  /** Gives every Worker the kernel's state, so that a task ends alike on any thread. */
  share(kernel: SearchKernel): void {
    if (this.#threads.length === 0) return;
    const state = kernel.save();
    for (const thread of this.#threads) thread.postMessage({ state });
  }

  /** A zero that every thread can count on from. */
  counter(): Int32Array {
    return new Int32Array(this.#threads.length ? new SharedArrayBuffer(4) : new ArrayBuffer(4));
  }

  assign(wave: Wave, receive: (result: TaskResult) => void): void {
    this.#wave = wave;
    this.#receive = receive;
    for (const thread of this.#threads) thread.postMessage({ wave });
  }

  /** Waits for a result, or a moment. Throws if a Worker has died, as its task would never end. */
  async news(): Promise<void> {
    if (this.#fault) throw this.#fault;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((wake) => timer = setTimeout(this.#wake = wake, POLL_MILLISECONDS));
    clearTimeout(timer);
  }

  dismiss(): void {
    if (this.#wave) Atomics.store(this.#wave.next, 0, DISMISSED);
    for (const thread of this.#threads.splice(0)) thread.terminate();
  }
}

/** Past every index. Deno cannot terminate a busy Worker, so each looks for this between slices. */
const DISMISSED = 2 ** 30;

let loaded: { problem: Problem; kernel: SearchKernel } | undefined;

void listenAs<Order, TaskResult>(ROLE, (order, send) => {
  if ("problem" in order) loaded = { ...order, kernel: new SearchKernel(order.problem) };
  else if ("state" in order) loaded!.kernel.restore(order.state);
  else {
    for (const result of workOn(order.wave, loaded!.problem, loaded!.kernel)) {
      if (Atomics.load(order.wave.next, 0) >= DISMISSED) return;
      if (result) send(result);
    }
  }
});
