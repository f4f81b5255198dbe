// The page's Worker, which does one job at a time. It is the only part that holds the library.

import { InputError, listRules } from "../../../mod.ts";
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
  if (error.file !== undefined) return error.message;
  // The page knows rules by their titles only.
  const rule = listRules().find(({ name }) => error.message.startsWith(`${name} `));
  return sentence(rule ? rule.title + error.message.slice(rule.name.length) : error.message);
}
