// HiGHS on a thread of its own, so that the caller's thread can still handle a signal. The same
// module starts the worker and runs inside it.

import type { MessagePort as NodePort, Worker as NodeWorker } from "node:worker_threads";
import { builtin } from "../../election/builtins.ts";
import type { Clock } from "../clock.ts";
import { canStartThreads } from "../threads.ts";
import { type Ending, type Job, type Listener, loadHighs, runHighs } from "./highs.ts";

const POLL_MILLISECONDS = 20;

interface Thread {
  readonly worker: NodeWorker;
  /** Shared with the worker. Once it holds 1, the thread's work is to end for good. */
  readonly halt: Int32Array;
}

type Message = { readonly better: Float64Array } | { readonly ending: Ending };

/** Kept between runs, as HiGHS is slow to start. It does not keep the process alive. */
let spare: Thread | undefined;

/** Returns as soon as the clock stops. Rejects if the worker cannot start, or dies. */
export async function runInWorker(job: Job, listen: Listener, clock: Clock): Promise<Ending> {
  const thread = takeSpare() ?? await startThread(), { worker, halt } = thread;
  let poll: ReturnType<typeof setInterval> | undefined, idle = false;
  try {
    return await new Promise<Ending>((resolve, reject) => {
      poll = setInterval(() => clock.stopped && resolve({}), POLL_MILLISECONDS);
      worker.on("error", reject).on("message", (message: Message) => {
        if ("ending" in message) {
          idle = true;
          resolve(message.ending);
        } else if (listen(message.better)) resolve({});
      });
      worker.postMessage(job);
    });
  } finally {
    clearInterval(poll);
    worker.removeAllListeners("message").removeAllListeners("error").on("error", () => {}).unref();
    if (idle && !spare) spare = thread;
    else {
      Atomics.store(halt, 0, 1);
      void worker.terminate();
    }
  }
}

function takeSpare(): Thread | undefined {
  const thread = spare;
  spare = undefined;
  return thread;
}

/** Not a Web Worker, since an idle one of those would keep Deno from exiting. */
async function startThread(): Promise<Thread> {
  const threads = await builtin("worker_threads");
  if (!threads || !await canStartThreads()) throw new Error("there is no thread for HiGHS");
  const halt = new Int32Array(new SharedArrayBuffer(4));
  const options = { workerData: { haltHighs: halt.buffer }, execArgv: [] };
  return { worker: new threads.Worker(entryPoint(import.meta.url), options), halt };
}

/** These Workers start only from a file or from data, but may then import from a registry. */
function entryPoint(module: string): URL {
  if (module.startsWith("file:")) return new URL(module);
  return new URL(`data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(module)}`)}`);
}

function serve(port: NodePort, halt: Int32Array): void {
  const send = (message: Message): void => port.postMessage(message);
  const listen: Listener = (better) => {
    send({ better });
    return false;
  };
  const halted = (): boolean => Atomics.load(halt, 0) === 1;
  let running = false;
  // Deno cannot terminate a busy worker, and HiGHS calls nobody back while it solves a relaxation.
  // It does keep asking this thread's clocks for the time, so that is where a halt unwinds it.
  for (const clock of [Date, performance]) {
    const now = clock.now.bind(clock);
    clock.now = () => {
      if (running && halted()) throw new Error("HiGHS was halted");
      return now();
    };
  }
  port.on("message", async (job: Job) => {
    await loadHighs();
    try {
      running = true;
      send({ ending: await runHighs(job, listen, Infinity) });
    } catch (error) {
      if (!halted()) throw error;
    } finally {
      running = false;
    }
  });
}

void builtin("worker_threads").then((threads) => {
  const halt = threads?.workerData?.haltHighs;
  if (halt) serve(threads.parentPort!, new Int32Array(halt));
});
