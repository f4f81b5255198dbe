// The page's Worker, which does one job at a time. It is the only part that holds the library.

import { InputError } from "../../../mod.ts";
import type { JobName, Jobs, Reply, Request } from "../protocol.ts";
import { sentence } from "../words.ts";
import { compareRules, count, type Progress } from "./counting.ts";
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

const port = globalThis as unknown as MessagePort;
const send = (reply: Reply): void => port.postMessage(reply);
let stop = new AbortController();

port.onmessage = async ({ data: request }: MessageEvent<Request>) => {
  if (request === "stop") return stop.abort();
  stop = new AbortController();
  const progress: Progress = { signal: stop.signal, tell: (news) => send({ news }) };
  try {
    send({ output: await JOBS[request.job](request.input as never, progress) });
  } catch (error) {
    send({ error: describe(error) });
  }
};

function describe(error: unknown): string {
  if (!(error instanceof InputError)) return `The page has run into a fault of its own: ${error}`;
  return error.file === undefined ? sentence(error.message) : error.message;
}
