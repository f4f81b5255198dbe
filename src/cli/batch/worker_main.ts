// What a Worker of a batch runs: it waits for its assignment, and then takes files from the queue.

import { listenAs } from "../../solvers/threads.ts";
import { COMMANDS } from "../commands.ts";
import type { FileJob } from "./file_job.ts";
import { Queue } from "./queue.ts";
import { type Assignment, type Delivery, ROLE } from "./workers.ts";

export const WORKER_MODULE: string = import.meta.url;

const stop = new AbortController();

void listenAs<Assignment | "stop", Delivery>(ROLE, async (assignment, send) => {
  if (assignment === "stop") return stop.abort();
  const job = (await COMMANDS.get(assignment.command)!()).job as FileJob;
  await new Queue(assignment.batch, assignment.memory)
    .work(job, { signal: stop.signal }, (...delivery) => send(delivery));
});
