// Deals out the files of a batch to threads, through shared memory: a thread takes the next file
// when it is free, with no message to wait for.

import { Clock } from "../../solvers/clock.ts";
import { type Batch, type Controls, type FileJob, type Printout, runJob } from "./file_job.ts";

/** Results wait for their turn to be printed. Behind a slow file, no more than this many pile up. */
const MOST_WAITING = 1024;
const WAIT_MILLISECONDS = 10;

const NEXT = 0, PRINTED = 1;

export class Queue {
  readonly memory: SharedArrayBuffer;
  readonly #counters: Int32Array;
  readonly #batch: Batch;

  constructor(batch: Batch, memory: SharedArrayBuffer = new SharedArrayBuffer(8)) {
    this.#batch = batch;
    this.memory = memory;
    this.#counters = new Int32Array(memory);
  }

  get printed(): number {
    return Atomics.load(this.#counters, PRINTED);
  }

  countPrinted(): void {
    Atomics.add(this.#counters, PRINTED, 1);
  }

  /** Deals out nothing more. Returns how many files were begun; call it once. */
  close(): number {
    const { length } = this.#batch.files;
    return Math.min(Atomics.exchange(this.#counters, NEXT, length), length);
  }

  /** Works on file after file on this thread, until none is left. */
  async work(
    job: FileJob,
    controls: Controls,
    deliver: (index: number, printout: Printout) => void | Promise<void>,
  ): Promise<void> {
    const counters = this.#counters, { length } = this.#batch.files, clock = new Clock();
    for (let next; (next = Atomics.load(counters, NEXT)) < length;) {
      if (next - this.printed > MOST_WAITING) {
        await new Promise((resume) => setTimeout(resume, WAIT_MILLISECONDS));
      } else if (clock.due()) {
        // Without a pause, a run of quick files would never let a signal or a message be handled.
        await clock.pause();
      } else if (Atomics.compareExchange(counters, NEXT, next, next + 1) === next) {
        await deliver(next, await runJob(job, this.#batch, next, controls));
      }
    }
  }
}
