// Checks each path that a command will write before it does any work. A slip, such as a pattern
// that the shell expands to two files, must not cost anyone their ballots.

import { InputError } from "../election/errors.ts";
import { checkWritable, type Input, readBytes, STANDARD_INPUT } from "../formats/files.ts";
import { FORMATS } from "../formats/formats.ts";
import { pathsOf } from "./input.ts";
import { STANDARD_STREAM } from "./operands.ts";
import type { ReadFlags } from "./reading_flags.ts";

/** A few words, such as a script leaves in a file to reserve its name. */
const HOLDS_NO_BALLOTS = /^[\p{L} .]{0,80}\n?$/u;
/** Every report opens with this policy. */
const REPORT = /^<!doctype html>\n.{0,300}content="default-src 'none'; style-src 'unsafe-inline'/s;
const PROGRAM = /^\\ .*\n(\\.*\n)*\\ Each x is a gain /;

/** How an earlier output of each kind is recognised. */
const KINDS = {
  "certificate": (text: string) => /^\s*\{\s*"version": *\d+,\s*"rule":/.test(text),
  "report": (text: string) => REPORT.test(text),
  "VeriPB file": (text: string) =>
    /^(\* #variable=.*\n\* The rule |pseudo-Boolean proof )/.test(text),
  "election": (text: string) =>
    FORMATS.some(({ ownOutput }) => ownOutput?.test(text)) || PROGRAM.test(text) ||
    HOLDS_NO_BALLOTS.test(text),
};

/** Refuses a path that cannot be written, is an input, or holds anything but an earlier output. */
export async function checkOutput(
  path: string,
  kind: keyof typeof KINDS,
  inputs: readonly Input[],
): Promise<void> {
  if (!await checkWritable(path, inputs)) return;
  const text = new TextDecoder().decode(await readBytes(path)).replaceAll("\r\n", "\n");
  if (!/\S/.test(text) || KINDS[kind](text)) return;
  throw new InputError(
    `this file exists, and is not ${kind === "election" ? "an" : "a"} ${kind} that thiele wrote, ` +
      "so it is not overwritten: choose another name, or delete it first",
    { file: path },
  );
}

/** The files that a command reads, with standard input among them if it reads that. */
export function inputsOf(name: string, flags: ReadFlags): Input[] {
  const isPiped = (flags.parts ?? [name]).includes(STANDARD_STREAM);
  return isPiped ? [...pathsOf(name, flags), STANDARD_INPUT] : pathsOf(name, flags);
}
