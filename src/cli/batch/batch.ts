// Runs a job over files. With --jobs, Workers join in; this thread works too, so a short batch
// never waits for them to start.

import { OptionError, quote } from "../../election/errors.ts";
import { expectCount } from "../../rules/scoring.ts";
import { counted } from "../../election/words.ts";
import { EXIT } from "../exit.ts";
import type { Invocation } from "../command.ts";
import { asElections, readStandardInput } from "../input.ts";
import { expandOperands } from "../operands.ts";
import type { ReadFlags } from "../reading_flags.ts";
import { onInterrupt } from "../terminal/interrupt.ts";
import { Printer } from "./printer.ts";
import { ProgressLine } from "../terminal/progress.ts";
import { Queue } from "./queue.ts";
import type { Batch, BatchFlags, Controls, FileJob, Printout } from "./file_job.ts";
import { startWorkers } from "./workers.ts";
import { clearStatus, outputStyle, print, tell } from "../terminal/streams.ts";

export async function runBatch<Flags extends BatchFlags & ReadFlags>(
  job: FileJob<Flags>,
  operands: readonly string[],
  given: Flags,
  { args, workerModule }: Invocation,
): Promise<number> {
  const paths = await expandOperands(operands), [files, flags] = asElections(paths, given);
  validate(files, flags);
  for (const kind of ["certificate", "report"] as const) {
    if (flags[kind] === undefined) continue;
    const { checkOutput, inputsOf } = await import("../outputs.ts");
    await checkOutput(flags[kind], kind, inputsOf(files[0], flags));
  }
  if (flags.title !== undefined && flags.report === undefined) {
    tell("warning: --title is the heading of a report, and has no effect without --report");
  }
  const standardInput = await readStandardInput(paths), threads = await threadsFor(flags.jobs);
  const batch: Batch = { files, flags, args, style: outputStyle(), standardInput };
  const queue = new Queue(batch), printer = new Printer(batch, queue);
  const progress = new ProgressLine(files.length), stop = new AbortController();
  const controls: Controls = {
    signal: stop.signal,
    onProgress: (state) => progress.update(queue.printed, state),
    onStatus: (text) => progress.update(queue.printed, text),
    // One thread and several can pick different tied committees. So `--jobs` above 1 always uses at
    // least two, and the result does not depend on the number of cores.
    jobs: files.length === 1 && (flags.jobs ?? 1) > 1 ? Math.max(threads, 2) : 1,
  };
  const deliver = async (index: number, printout: Printout): Promise<void> => {
    await printer.accept(index, printout);
    if (queue.printed < files.length) progress.update(queue.printed);
  };

  stop.signal.addEventListener("abort", () => printer.endAt(queue.close()));
  const stopListening = job.stoppable ? onInterrupt(() => stop.abort()) : undefined;
  const workers = Math.min(threads, files.length) - 1;
  let endWorkers: (() => void) | undefined;
  try {
    const heading = job.heading?.(flags);
    if (heading) await print(heading);
    if (workers > 0) {
      const assignment = { command: args.name, batch, memory: queue.memory };
      endWorkers = await startWorkers(
        workerModule,
        workers,
        assignment,
        stop.signal,
        deliver,
        printer.fail,
      );
    }
    const [exit] = await Promise.all([printer.finished, queue.work(job, controls, deliver)]);
    const left = files.length - queue.printed;
    if (left === 0) return exit;
    tell(`Stopped with ${counted(left, "file")} not begun, from ${files[queue.printed]}.`);
    return exit || EXIT.stopped;
  } finally {
    stop.abort();
    stopListening?.();
    endWorkers?.();
    clearStatus();
  }
}

function validate(files: readonly string[], { report, certificate, jobs }: BatchFlags): void {
  expectCount("the number of jobs", jobs);
  for (const [flag, path] of Object.entries({ report, certificate })) {
    if (path === undefined || files.length === 1) continue;
    throw new OptionError(`--${flag} is about one election, but ${files.length} files are given`);
  }
  if (certificate !== undefined && !/\.json$/i.test(certificate)) {
    throw new OptionError(
      `--certificate needs a file name that ends in .json, but found ${quote(certificate)}`,
    );
  }
  if (report === undefined) return;
  if (!/\.html?$/i.test(report)) {
    throw new OptionError(
      `--report needs a file name that ends in .html, but found ${quote(report)}`,
    );
  }
}

/** More threads than cores would only take memory. */
async function threadsFor(jobs: number = 1): Promise<number> {
  if (jobs === 1) return 1;
  const cores = globalThis.navigator?.hardwareConcurrency ??
    (await import("node:os")).availableParallelism();
  return Math.min(jobs, cores);
}
