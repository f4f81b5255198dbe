// Reads the election that an operand names, or that several make up under --merge.

import type { Election } from "../election/election.ts";
import { OptionError } from "../election/errors.ts";
import { readStream } from "../formats/files.ts";
import { type ReadOptions, SIDE_FILES, type SideFile } from "../formats/options.ts";
import { parseNamed } from "../formats/read.ts";
import { type ReadFlags, readOptions } from "./reading_flags.ts";
import { expandOperands, nameOf, readOperand, STANDARD_STREAM } from "./operands.ts";
import { tell } from "./terminal/streams.ts";

export interface InputFile {
  readonly file: string;
  readonly content: Uint8Array;
  /** The option that names it. Absent for a file of ballots. */
  readonly option?: SideFile;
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

/** Under --merge, the files become one election under one name, and `parts` keeps their paths. */
export function asElections<Flags extends ReadFlags>(
  files: readonly string[],
  flags: Flags,
): [names: readonly string[], flags: Flags] {
  if (!flags.merge || files.length === 1) return [files, flags];
  const twice = files.find((file, i) => files.indexOf(file) < i);
  if (twice !== undefined) throw new OptionError(`--merge would count ${twice} twice`);
  return [[files.map(nameOf).join(" + ")], { ...flags, parts: files }];
}

/** For a command that takes one election: its name, and the flags with which to read it. */
export async function asOneElection<Flags extends ReadFlags>(
  operands: readonly string[],
  flags: Flags,
): Promise<[name: string, flags: Flags]> {
  const [names, own] = asElections(flags.merge ? await expandOperands(operands) : operands, flags);
  if (names.length === 1) return [names[0], own];
  throw new OptionError(
    `expected one file of ballots, but found ${names.length}; --merge counts several as one election`,
  );
}

/** The files of ballots, and then those that options name. */
function filesOf(name: string, flags: ReadFlags): Omit<InputFile, "content">[] {
  return [
    ...(flags.parts ?? [name]).map((file) => ({ file })),
    ...SIDE_FILES.flatMap((option) =>
      flags[option] === undefined ? [] : { file: flags[option], option }
    ),
  ];
}

/** The bytes of every file that the election is read from, for those who need to keep them. */
export async function readInputs(
  name: string,
  flags: ReadFlags,
  standardInput: Uint8Array | undefined,
): Promise<InputFile[]> {
  const inputs: InputFile[] = [];
  for (const input of filesOf(name, flags)) {
    const isPiped = input.file === STANDARD_STREAM && !input.option;
    inputs.push({ ...input, content: isPiped ? standardInput! : await readOperand(input.file) });
  }
  return inputs;
}

/** The options, with the content of each file that they name in the place of its path. */
export function withContents(options: ReadOptions, inputs: readonly InputFile[]): ReadOptions {
  const contents = inputs.flatMap(({ option, content }) => option ? [[option, content]] : []);
  return { ...options, ...Object.fromEntries(contents) };
}

/**
 * With `mayFreeBytes`, the ballots' bytes may be freed once decoded, and must not be used again.
 */
export async function parseInputs(
  inputs: InputFile[],
  given: ReadOptions,
  mayFreeBytes: boolean = false,
): Promise<Election> {
  const names = Object.fromEntries(
    inputs.flatMap(({ option, file }) => option ? [[option, file]] : []),
  );
  const options = withContents(given, inputs), parts = [];
  for (const { content, file: path } of inputs.filter(({ option }) => !option)) {
    const file = nameOf(path);
    parts.push({
      file,
      election: await parseNamed(content, { ...options, file }, names, mayFreeBytes),
    });
  }
  if (parts.length === 1) return parts[0].election;
  return (await import("../formats/merge.ts")).mergeElections(parts);
}

export async function loadElection(
  name: string,
  flags: ReadFlags,
  standardInput: Uint8Array | undefined,
): Promise<Election> {
  return await parseInputs(await readInputs(name, flags, standardInput), readOptions(flags), true);
}

/** The files that a command reads, and so must not write. */
export function pathsOf(name: string, flags: ReadFlags): string[] {
  return filesOf(name, flags).map(({ file }) => file).filter((file) => file !== STANDARD_STREAM);
}

export function warningsOf(file: string, { source }: Election): string[] {
  return source?.warnings.map((warning) => `warning: ${nameOf(file)}: ${warning}`) ?? [];
}
