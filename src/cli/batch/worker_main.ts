// What a Worker of a batch runs: it waits for its order, and then takes files from the queue.

import { listenAs } from "../../solvers/threads.ts";
import { COMMANDS } from "../commands.ts";
import type { FileJob } from "./file_job.ts";
import { Queue } from "./queue.ts";
import { type Delivery, type Order, ROLE } from "./workers.ts";

export const WORKER_MODULE: string = import.meta.url;

const stop = new AbortController();

void listenAs<Order | "stop", Delivery>(ROLE, async (order, send) => {
  if (order === "stop") return stop.abort();
  const job = (await COMMANDS.get(order.command)!()).job as FileJob;
  await new Queue(order.batch, order.memory)
    .work(job, { signal: stop.signal }, (...delivery) => send(delivery));
});
