// Gives jobs to the Worker, one at a time, and shows their progress beside a Stop button.

import { openThread, type Thread } from "../solvers/threads.ts";
import { BUILT_IN, byId } from "./dom.ts";
import type { Fault, JobName, Jobs, Reply, Request, Result, Update } from "./protocol.ts";
import { WORKER_ROLE } from "./protocol.ts";

/** A job that is done sooner than this shows no progress, which would only flicker. */
const QUIET_MILLISECONDS = 250;
/** After this long without an answer to Stop, the button offers to end the Worker itself. */
const PATIENCE_MILLISECONDS = 2000;

/** These jobs return a partial result when stopped. For any other, Stop ends the Worker. */
const STOPPABLE: readonly JobName[] = ["count", "compare"];

/** Undefined if a later job took its place. */
type Outcome<Output> = { readonly output: Output } | { readonly error: Fault } | undefined;

interface Running {
  update(update: Update): void;
  end(outcome: Outcome<unknown>): void;
  stop(): void;
}

const workerAddress = unpackWorker();
const stopButton = byId("stop", "button");
let worker: Promise<Thread<Request> | void> | undefined = startWorker();
let running: Running | undefined;

stopButton.onclick = () => running?.stop();

async function unpackWorker(): Promise<string> {
  const packed = Uint8Array.from(atob(BUILT_IN.worker), (byte) => byte.charCodeAt(0));
  const script = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = await new Response(script).arrayBuffer();
  return URL.createObjectURL(new Blob([bytes], { type: "text/javascript" }));
}

function startWorker(): Promise<Thread<Request> | void> {
  // A Worker that has been ended may still have messages on their way.
  const receive = (reply: Reply): void => {
    if (worker !== started) return;
    if ("update" in reply) running?.update(reply.update);
    else running?.end(reply);
  };
  const fail = (fault: unknown): void => {
    if (worker === started) endWorker({ error: [`This browser could not do the work. ${fault}`] });
  };
  const started: Promise<Thread<Request> | void> = workerAddress
    .then((address) => openThread<Request, Reply>(address, WORKER_ROLE, receive, fail))
    .catch(fail);
  return started;
}

function send(request: Request): void {
  void (worker ??= startWorker()).then((thread) => thread?.postMessage(request));
}

function endWorker(outcome: Outcome<never>): void {
  void worker?.then((thread) => thread?.terminate());
  worker = undefined;
  running?.end(outcome);
}

/** Drops the job that is running, if one is. */
export function cancelJob(): void {
  if (running) endWorker(undefined);
}

export function runJob<Name extends JobName>(
  job: Name,
  input: Jobs[Name][0],
  stage: string,
  showEarly?: (result: Result) => void,
): Promise<Outcome<Jobs[Name][1]>> {
  cancelJob();
  return new Promise((resolve) => {
    const timers = [setTimeout(() => byId("activity").hidden = false, QUIET_MILLISECONDS)];
    const abandon = (): void => endWorker({ error: ["You stopped this before it was done."] });
    const stopGently = (): void => {
      send("stop");
      offerStop("Stopping…");
      timers.push(setTimeout(offerStop, PATIENCE_MILLISECONDS, "Stop without a result", abandon));
    };
    running = {
      update(update): void {
        showUpdate(update);
        if (update.result) showEarly?.(update.result);
      },
      end(outcome): void {
        timers.forEach(clearTimeout);
        if (document.activeElement === stopButton) byId("count").focus({ preventScroll: true });
        byId("activity").hidden = true;
        running = undefined;
        resolve(outcome as Outcome<Jobs[Name][1]>);
      },
      stop(): void {},
    };
    offerStop("Stop", STOPPABLE.includes(job) ? stopGently : abandon);
    showUpdate({ stage });
    send({ job, input } as Request);
  });
}

function offerStop(label: string, stop?: () => void): void {
  stopButton.textContent = label;
  stopButton.ariaDisabled = `${!stop}`;
  running!.stop = stop ?? (() => {});
}

function showUpdate({ stage, detail = "", share }: Update): void {
  const bar = byId("progress", "progress");
  if (stage) byId("stage").textContent = stage;
  byId("detail").textContent = detail;
  if (share === undefined) bar.removeAttribute("value");
  else bar.value = share;
}
