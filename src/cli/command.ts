// A command as plain data, so that no command knows the argument parser.

import type { CommandLine, FileJob } from "./batch/file_job.ts";

export interface Flag {
  /** As in the help: `-k, --seats <n>`. */
  readonly spelling: string;
  readonly help: string;
  /** The key of its value, which is the library's option. The default is the name in camel case. */
  readonly option?: string;
  /** Turns the text into the value, or throws an `OptionError`. A Worker may be sent the value. */
  readonly parse?: (text: string, flag: string) => unknown;
  /** It may be given again, and its value is a list. */
  readonly repeats?: true;
  readonly required?: true;
}

export interface Command<Flags = never> {
  readonly name: string;
  readonly summary: string;
  /** The help for each operand, keyed by its spelling, such as `<file...>`. */
  readonly operands: Readonly<Record<string, string>>;
  /** The flags, grouped by their heading in the help. */
  readonly flags: Readonly<Record<string, readonly Flag[]>>;
  /**
   * The purpose of each example, keyed by its arguments. The first also appears in `thiele --help`.
   */
  readonly examples: Readonly<Record<string, string>>;
  /** What it does with each file, if it runs a batch. Workers find it here. */
  readonly job?: FileJob<Flags>;
  /** Returns the exit status. */
  run(operands: string[], flags: Flags, invocation: Invocation): Promise<number>;
}

/** How a command was called. */
export interface Invocation {
  readonly args: CommandLine;
  /** The module that a batch's Workers run. */
  readonly workerModule: string;
}
