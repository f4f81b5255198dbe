// Reads the election that an operand names.

import type { Election } from "../election/election.ts";
import { OptionError } from "../election/errors.ts";
import { readBytes, readStream } from "../formats/files.ts";
import { parseElection, readElection } from "../formats/read.ts";
import { type ReadFlags, readOptions } from "./reading_flags.ts";
import { nameOf, STANDARD_STREAM } from "./operands.ts";
import { tell } from "./terminal/streams.ts";

export interface InputFile {
  readonly file: string;
  readonly content: Uint8Array;
}

/** All of standard input, if one of the operands asks for it. */
export async function readStandardInput(files: readonly string[]): Promise<Uint8Array | undefined> {
  const first = files.indexOf(STANDARD_STREAM);
  if (first < 0) return undefined;
  if (files.includes(STANDARD_STREAM, first + 1)) {
    throw new OptionError("standard input can be read only once, but - is given twice");
  }
  const { stdin, platform } = await import("node:process");
  if (stdin.isTTY) tell(typingPrompt(platform));
  return await readStream(stdin, nameOf(STANDARD_STREAM));
}

export function typingPrompt(platform: string): string {
  const end = platform === "win32" ? "Ctrl-Z and then Enter end" : "Ctrl-D ends";
  return `Type a ballot a line, such as: a, b. ${end} the input.`;
}

/** The bytes of an election's file, and then of any weights, for those who need to keep them. */
export async function readInputs(
  file: string,
  { weights }: ReadFlags,
  standardInput: Uint8Array | undefined,
): Promise<InputFile[]> {
  const content = file === STANDARD_STREAM ? standardInput! : await readBytes(file);
  if (weights === undefined) return [{ file, content }];
  return [{ file, content }, { file: weights, content: await readBytes(weights) }];
}

export function parseInputs([main, weights]: InputFile[], flags: ReadFlags): Promise<Election> {
  const options = { ...readOptions(flags), file: nameOf(main.file), weights: weights?.content };
  return parseElection(main.content, options);
}

export async function loadElection(
  file: string,
  flags: ReadFlags,
  standardInput: Uint8Array | undefined,
): Promise<Election> {
  if (file === STANDARD_STREAM) {
    return parseInputs(await readInputs(file, flags, standardInput), flags);
  }
  return readElection(file, readOptions(flags));
}

/** The files that a command reads, and so must not write. */
export function pathsOf(file: string, { weights }: ReadFlags): string[] {
  return [...file === STANDARD_STREAM ? [] : [file], ...weights === undefined ? [] : [weights]];
}

export function warningsOf(file: string, { source }: Election): string[] {
  return source?.warnings.map((warning) => `warning: ${nameOf(file)}: ${warning}`) ?? [];
}
