// The page's Worker, which does one job at a time. It is the only part that holds the library.

import { listenAs } from "../../solvers/threads.ts";
import { type JobName, type Jobs, type Reply, type Request, WORKER_ROLE } from "../protocol.ts";
import { compareRules, count, type Progress } from "./counting.ts";
import { faultOf } from "./faults.ts";
import { inspectBallots } from "./reading.ts";
import { readCertificate, verifyCertificate } from "./verifying.ts";

const JOBS: {
  [Name in JobName]: (input: Jobs[Name][0], progress: Progress) => Promise<Jobs[Name][1]>;
} = {
  inspect: inspectBallots,
  count,
  compare: compareRules,
  readCertificate,
  verify: verifyCertificate,
};

let stop = new AbortController();

void listenAs<Request, Reply>(WORKER_ROLE, async (request, send) => {
  if (request === "stop") return stop.abort();
  stop = new AbortController();
  const progress: Progress = { signal: stop.signal, tell: (update) => send({ update }) };
  try {
    send({ output: await JOBS[request.job](request.input as never, progress) });
  } catch (error) {
    send({ error: faultOf(error) });
  }
});
