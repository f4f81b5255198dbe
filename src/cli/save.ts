// Writes an election to a file or to standard output, for `generate` and `convert`.

import type { Election } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import { writeWholeFile } from "../formats/files.ts";
import { formatElection, writeElection, type WriteOptions } from "../formats/write.ts";
import { formatIntegerProgram, type IntegerProgramOptions } from "../api/integer_program.ts";
import { printable } from "../report/text/layout.ts";
import { STANDARD_STREAM } from "./operands.ts";
import { runtime } from "./terminal/runtime.ts";
import { print, tell } from "./terminal/streams.ts";

/** Returns the paths written. Standard output gets JSON, unless a format is named. */
export async function saveElection(
  election: Election,
  target: string,
  options: WriteOptions,
): Promise<readonly string[]> {
  if (target !== STANDARD_STREAM) {
    const { files, warnings } = await writeElection(election, target, options);
    for (const warning of warnings) tell(`warning: ${target}: ${warning}`);
    return files;
  }
  const format = options.format ?? "json";
  const { text, weights, warnings } = await formatElection(election, { format });
  if (weights !== undefined) {
    throw new InputError("the weights need a .dat file beside the .cat, so name a file to write");
  }
  for (const warning of warnings) tell(`warning: ${warning}`);
  await printFile(text);
  return [];
}

/** Returns the paths written. */
export async function saveProgram(
  election: Election,
  target: string,
  options: IntegerProgramOptions,
  inputs: readonly string[],
): Promise<readonly string[]> {
  const text = formatIntegerProgram(election, options);
  await (target === STANDARD_STREAM ? printFile(text) : writeWholeFile(target, text, inputs));
  return target === STANDARD_STREAM ? [] : [target];
}

/** Prints the text unchanged to a pipe. On a terminal, control characters are escaped. */
function printFile(text: string): Promise<void> {
  return print(runtime.stdout.isTerminal ? text.replace(/[^\t\n]+/g, printable) : text);
}
