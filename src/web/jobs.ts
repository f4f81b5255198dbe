// Gives jobs to the Worker, one at a time, and shows their progress beside a Stop button.

import { BUILT_IN, part } from "./dom.ts";
import type { JobName, Jobs, News, Reply, Request, Result } from "./protocol.ts";

/** A job that is done sooner than this shows no progress, which would only flicker. */
const QUIET_MILLISECONDS = 250;
/** After this long without an answer to Stop, the button offers to end the Worker itself. */
const PATIENCE_MILLISECONDS = 2000;

/** The jobs that answer Stop with what they have. Any other is just ended. */
const STOPPABLE: readonly JobName[] = ["count", "compare"];

/** Nothing if a later job took its place. */
type Ending<Output> = { readonly output: Output } | { readonly error: string } | undefined;

interface Running {
  hear(news: News): void;
  end(ending: Ending<unknown>): void;
  stop(): void;
}

const SCRIPT = URL.createObjectURL(new Blob([BUILT_IN.worker], { type: "text/javascript" }));
const stopButton = part("stop", "button");
let worker: Worker | undefined = startWorker(), running: Running | undefined;

stopButton.onclick = () => running?.stop();

function startWorker(): Worker {
  const started = new Worker(SCRIPT, { name: BUILT_IN.version });
  started.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
    if ("news" in reply) running?.hear(reply.news);
    else running?.end(reply);
  };
  started.onerror = ({ message }) =>
    endWorker({ error: `This browser could not do the work: ${message ?? "it gave no reason"}` });
  return started;
}

function endWorker(ending: Ending<never>): void {
  if (worker) worker.onmessage = null;
  worker?.terminate();
  worker = undefined;
  running?.end(ending);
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
): Promise<Ending<Jobs[Name][1]>> {
  cancelJob();
  return new Promise((resolve) => {
    const timers = [setTimeout(() => part("activity").hidden = false, QUIET_MILLISECONDS)];
    const abandon = (): void => endWorker({ error: "You stopped this before it was done." });
    const stopGently = (): void => {
      worker!.postMessage("stop" satisfies Request);
      offerStop("Stopping…");
      timers.push(setTimeout(offerStop, PATIENCE_MILLISECONDS, "Stop without a result", abandon));
    };
    running = {
      hear(news): void {
        showNews(news);
        if (news.result) showEarly?.(news.result);
      },
      end(ending): void {
        timers.forEach(clearTimeout);
        if (document.activeElement === stopButton) part("count").focus({ preventScroll: true });
        part("activity").hidden = true;
        running = undefined;
        resolve(ending as Ending<Jobs[Name][1]>);
      },
      stop(): void {},
    };
    offerStop("Stop", STOPPABLE.includes(job) ? stopGently : abandon);
    showNews({ stage });
    (worker ??= startWorker()).postMessage({ job, input });
  });
}

function offerStop(label: string, stop?: () => void): void {
  stopButton.textContent = label;
  stopButton.ariaDisabled = `${!stop}`;
  running!.stop = stop ?? (() => {});
}

function showNews({ stage, detail = "", share }: News): void {
  const bar = part("progress", "progress");
  if (stage) part("stage").textContent = stage;
  part("detail").textContent = detail;
  if (share === undefined) bar.removeAttribute("value");
  else bar.value = share;
}
