// Reads the election that an operand names.

import type { Election } from "../election/election.ts";
import { InputError, OptionError } from "../election/errors.ts";
import { readBytes, readStream } from "../formats/files.ts";
import { parseElection } from "../formats/read.ts";
import { type ReadFlags, readOptions } from "./flags.ts";
import { runtime } from "./runtime.ts";
import { tell } from "./terminal.ts";

export const STANDARD_STREAM = "-";

export interface InputFile {
  readonly file: string;
  readonly content: Uint8Array;
}

/** How an operand is called in messages. */
export function nameOf(file: string): string {
  return file === STANDARD_STREAM ? "standard input" : file;
}

/** All of standard input, if one of the operands asks for it. */
export async function readStandardInput(files: readonly string[]): Promise<Uint8Array | undefined> {
  const first = files.indexOf(STANDARD_STREAM);
  if (first < 0) return undefined;
  if (files.includes(STANDARD_STREAM, first + 1)) {
    throw new OptionError("standard input can be read only once, but - is given twice");
  }
  const { stdin } = await import("node:process");
  if (stdin.isTTY) tell("Type a ballot a line, such as: a, b. Ctrl-D ends the input.");
  return await readStream(stdin, nameOf(STANDARD_STREAM));
}

/** The election, with the very bytes that it came from: its file's, and then any weights'. */
export async function loadElection(
  file: string,
  flags: ReadFlags,
  standardInput: Uint8Array | undefined,
): Promise<{ election: Election; inputs: InputFile[] }> {
  const read = async (file: string): Promise<InputFile> => ({
    file,
    content: runtime?.tryRead?.(file) ?? await readBytes(file),
  });
  const inputs = [file === STANDARD_STREAM ? { file, content: standardInput! } : await read(file)];
  if (flags.weights !== undefined) inputs.push(await read(flags.weights));
  const options = { ...readOptions(flags), file: nameOf(file), weights: inputs[1]?.content };
  try {
    return { election: await parseElection(inputs[0].content, options), inputs };
  } catch (error) {
    // The library had only the weights' bytes, and so could not name their file.
    if (!(error instanceof InputError) || !error.file || error.file === options.file) throw error;
    throw new InputError(error.reason, { file: flags.weights, line: error.line });
  }
}

/** The files that a command must not write. */
export function pathsOf(inputs: readonly InputFile[]): string[] {
  return inputs.map(({ file }) => file).filter((file) => file !== STANDARD_STREAM);
}

export function warningsOf(file: string, { source }: Election): string[] {
  return source?.warnings.map((warning) => `warning: ${nameOf(file)}: ${warning}`) ?? [];
}
