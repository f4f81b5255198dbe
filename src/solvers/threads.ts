// Workers on Deno, on Node and in browsers. Web Workers come first where they exist, since only
// those can start from a registry's https address. Whoever starts a thread must be able to do
// without it.

import { builtin } from "../election/builtins.ts";

export interface Thread<Order> {
  postMessage(order: Order): void;
  terminate(): unknown;
}

/** A thread's first message. One that fails before this has taken no work, so nothing is lost. */
const READY = "thiele ready";

/** Whether a Worker could load a module of the library, and nothing else, from its own address. */
export async function canStartThreads(): Promise<boolean> {
  // In a bundle this address is the user's whole program, or there is none. The exception is the
  // Python package's bundle, which holds only our command.
  const url: string | undefined = import.meta.url;
  if (!/\/(solvers\/threads|thiele\/_bundle\/[\w-]+)\.[jt]s(\?|$)/.test(url ?? "")) return false;
  const fs = await builtin("fs");
  // webpack gives a browser the path that the module had when it was built.
  if (!fs) return new URL(url).origin === globalThis.location?.origin && !url.startsWith("file:");
  try {
    // Deno prints the error of a Worker that may not read its module, even if it is handled.
    // Unlike `access`, `stat` asks Deno for no permission besides that one.
    if (url.startsWith("file:")) fs.statSync(new URL("..", url));
    return true;
  } catch {
    return false;
  }
}

/** Whether threads could also share memory, as those of a search must. */
export async function canShareWork(): Promise<boolean> {
  return typeof SharedArrayBuffer !== "undefined" && await canStartThreads();
}

/**
 * Runs the module at `url` in a Worker, where it should call `listenAs(role, ...)`. Gives nothing
 * where Workers are not to be had. `fail` hears only of a Worker that had begun to serve.
 */
export async function startThread<Order, Reply>(
  url: string,
  role: string,
  receive: (reply: Reply) => void,
  fail: (fault: unknown) => void,
): Promise<Thread<Order> | undefined> {
  if (!await canStartThreads()) return undefined;
  try {
    return await openThread(url, role, receive, (fault, wasServing) => wasServing && fail(fault));
  } catch {
    return undefined;
  }
}

/**
 * Starts a Worker without asking whether it can load the library, and reports its every failure. A
 * `blob:` address must hold a whole bundle, since a page on a disk may not start a module.
 */
export async function openThread<Order, Reply>(
  url: string,
  role: string,
  receive: (reply: Reply) => void,
  fail: (fault: unknown, wasServing: boolean) => void,
): Promise<Thread<Order>> {
  let isServing = false;
  const onMessage = (message: Reply | typeof READY): void => {
    if (message === READY) isServing = true;
    else receive(message);
  };
  const onError = (fault: unknown): void => fail(fault, isServing);
  if (typeof Worker === "undefined") {
    const threads = await builtin("worker_threads");
    if (!threads) throw new Error("there are no Workers here");
    return new threads.Worker(new URL(url), { workerData: role, execArgv: [] })
      .on("message", onMessage).on("error", onError);
  }
  const type = url.startsWith("blob:") ? "classic" : "module";
  const worker = new Worker(url, { type, name: role });
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onError(new Error(event.message));
  };
  return worker;
}

/** Serves orders if this thread was started in that role, and otherwise does nothing. */
export async function listenAs<Order, Reply>(
  role: string,
  serve: (order: Order, send: (reply: Reply) => void) => unknown,
): Promise<void> {
  let port: unknown = (globalThis as { name?: string }).name === role ? globalThis : undefined;
  if (typeof Worker === "undefined") {
    const threads = await builtin("worker_threads");
    if (threads?.workerData === role) port = threads.parentPort;
  }
  const channel = port as MessagePort | undefined;
  channel?.addEventListener("message", ({ data }) => serve(data, (r) => channel.postMessage(r)));
  channel?.postMessage(READY);
}
