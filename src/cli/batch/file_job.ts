// One file of a batch, from its bytes to what is printed. It prints nothing itself, so it can run
// on any thread.

import type { Election } from "../../election/election.ts";
import { InputError, OptionError } from "../../election/errors.ts";
import { writeWholeFile } from "../../formats/files.ts";
import type { SearchOptions, Status } from "../../api/types.ts";
import type { ReportOptions } from "../../report/html/page.ts";
import { type Block, layOut, printable, type Style } from "../../report/text/layout.ts";
import { EXIT } from "../command.ts";
import type { BatchFlags } from "../flags.ts";
import { loadElection, nameOf, parseInputs, pathsOf, readInputs, warningsOf } from "../input.ts";

/** A whole batch as plain data, which a Worker can be sent. */
export interface Batch<Flags extends BatchFlags = BatchFlags> {
  readonly files: readonly string[];
  readonly flags: Flags;
  readonly args: readonly string[];
  readonly style: Style;
  readonly standardInput?: Uint8Array;
}

export type Controls = Pick<SearchOptions, "signal" | "onProgress" | "jobs">;

/** What a command finds out about one election, in each of its forms. */
export interface Finding {
  readonly result: object;
  readonly status?: Status;
  text(file: string): Block[];
  page(provenance: ReportOptions): Promise<string>;
}

export interface Task<Flags extends BatchFlags = BatchFlags> {
  readonly name: "solve" | "check" | "analyze";
  /** Whether `examine` heeds the signal. If not, Ctrl-C ends the process as usual. */
  readonly stoppable: boolean;
  examine(election: Election, flags: Flags, controls: Controls): Promise<Finding>;
}

export interface Printout {
  output: string;
  /** Lines for standard error. */
  warnings: string[];
  error?: string;
  exit: number;
}

export async function runTask(
  task: Task,
  { files, flags, args, style, standardInput }: Batch,
  index: number,
  controls: Controls,
): Promise<Printout> {
  const file = files[index], { report } = flags;
  const printout: Printout = { output: "", warnings: [], exit: EXIT.done };
  try {
    // A report names the hash of the very bytes that were counted.
    const inputs = report === undefined ? [] : await readInputs(file, flags, standardInput);
    const election = await (inputs.length > 0
      ? parseInputs(inputs, flags)
      : loadElection(file, flags, standardInput));
    printout.warnings = warningsOf(file, election);
    const { result, status, text, page } = await task.examine(election, flags, controls);
    printout.output = flags.json
      ? jsonLine({ file, ...result, source: election.source })
      : layOut(text(nameOf(file)), style);
    if (status === "stopped") {
      printout.exit = EXIT.stopped;
    }
    if (report !== undefined) {
      const { provenanceOf } = await import("../provenance.ts");
      await writeWholeFile(report, await page(provenanceOf(inputs, args)), pathsOf(file, flags));
    }
  } catch (error) {
    printout.error = describeFailure(error, nameOf(file));
    printout.exit = error instanceof OptionError ? EXIT.badUsage : EXIT.badInput;
    if (flags.json) printout.output ||= jsonLine({ file, error: printout.error });
  }
  return printout;
}

function jsonLine(value: object): string {
  return `${printable(JSON.stringify(value))}\n`;
}

function describeFailure(error: unknown, file: string): string {
  if (!(error instanceof InputError)) return `${file}: unexpected ${error}`;
  return error.file !== undefined || error instanceof OptionError
    ? error.message
    : `${file}: ${error.message}`;
}
