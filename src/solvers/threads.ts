// Workers on Deno, on Node and in browsers. Web Workers come first where they exist, since only
// those can start from a registry's https address.

export interface Thread<Order> {
  postMessage(order: Order): void;
  terminate(): unknown;
}

/**
 * Runs the module at `url` in a Worker, where it should call `listenAs(role, ...)`. Gives nothing
 * where Workers are not to be had.
 */
export async function startThread<Order, Reply>(
  url: string,
  role: string,
  receive: (reply: Reply) => void,
  fail: (fault: unknown) => void,
): Promise<Thread<Order> | undefined> {
  try {
    if (typeof Worker === "undefined") {
      const threads = await import("node:worker_threads");
      return new threads.Worker(new URL(url), { workerData: role, execArgv: [] })
        .on("message", receive).on("error", fail);
    }
    const worker = new Worker(url, { type: "module", name: role });
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      fail(new Error(event.message));
    };
    return worker;
  } catch {
    return undefined;
  }
}

/** Serves orders if this thread was started in that role, and otherwise does nothing. */
export async function listenAs<Order, Reply>(
  role: string,
  serve: (order: Order, send: (reply: Reply) => void) => unknown,
): Promise<void> {
  let port: unknown = (globalThis as { name?: string }).name === role ? globalThis : undefined;
  if (typeof Worker === "undefined") {
    const { parentPort, workerData } = await import("node:worker_threads");
    if (workerData === role) port = parentPort;
  }
  const channel = port as MessagePort | undefined;
  channel?.addEventListener("message", ({ data }) => serve(data, (r) => channel.postMessage(r)));
}
