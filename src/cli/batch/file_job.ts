// One file of a batch, from its name to what is printed. A job prints nothing itself, so it can run
// on any thread.

import { InputError, OptionError } from "../../election/errors.ts";
import type { SearchOptions } from "../../api/types.ts";
import { printable, type Style } from "../../report/text/layout.ts";
import { EXIT } from "../exit.ts";
import { nameOf } from "../operands.ts";

/** The flags that shape any batch. */
export interface BatchFlags {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly report?: string;
  readonly title?: string;
  readonly certificate?: string;
  readonly jobs?: number;
}

/** A command, and each flag that it was given, in order: its spelling in the help, and its text. */
export interface CommandLine {
  readonly name: string;
  readonly typed: readonly (readonly [spelling: string, text?: string])[];
}

/** A whole batch as plain data, which a Worker can be sent. */
export interface Batch<Flags = BatchFlags> {
  readonly files: readonly string[];
  readonly flags: Flags;
  readonly args: CommandLine;
  readonly style: Style;
  readonly standardInput?: Uint8Array;
}

export interface Controls extends Pick<SearchOptions, "signal" | "onProgress" | "jobs"> {
  /** Shows the state of work other than a count. */
  readonly onStatus?: (text: string) => void;
}

export interface Printout {
  output: string;
  /** Lines for standard error, before the output. */
  warnings: string[];
  /** Lines for standard error, after the output. */
  notices: string[];
  error?: string;
  exit: number;
}

export interface FileJob<Flags = BatchFlags> {
  /** Whether `run` heeds the signal. If not, Ctrl-C ends the process as usual. */
  readonly stoppable: boolean;
  /** What to print once, before the first file's output. */
  heading?(flags: Flags): string;
  /**
   * Fills in the printout. An error fails this file alone, unless it is bad usage, which ends the
   * batch.
   */
  run(file: string, batch: Batch<Flags>, controls: Controls, printout: Printout): Promise<void>;
}

export async function runJob(
  job: FileJob,
  batch: Batch,
  index: number,
  controls: Controls,
): Promise<Printout> {
  const file = batch.files[index];
  const printout: Printout = { output: "", warnings: [], notices: [], exit: EXIT.done };
  try {
    await job.run(file, batch, controls, printout);
  } catch (error) {
    printout.error = describeFailure(error, nameOf(file));
    printout.exit = error instanceof OptionError ? EXIT.badUsage : EXIT.badInput;
    if (batch.flags.json) printout.output ||= jsonLine({ file, error: printout.error });
  }
  return printout;
}

export function jsonLine(value: object): string {
  return `${printable(JSON.stringify(value))}\n`;
}

export function describeFailure(error: unknown, file: string): string {
  if (!(error instanceof InputError)) return `${file}: internal error: ${error}`;
  return error.file !== undefined || error instanceof OptionError
    ? error.message
    : `${file}: ${error.message}`;
}
