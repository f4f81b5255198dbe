// The standard streams: results on one, and messages and a passing status line on the other.

import { InputError } from "../../election/errors.ts";
import { PLAIN, printable, type Style } from "../../report/text/layout.ts";
import { runtime } from "./runtime.ts";

/** Lines any longer are hard to read. */
const WIDEST = 100;
const ERASE_LINE = "\r\x1b[K";

/** Whatever was reading standard output has gone. */
export class OutputClosed extends Error {}

let statusShown = false;

export function outputStyle(): Style {
  const { stdout } = runtime;
  if (!stdout.isTerminal) return PLAIN;
  return { width: Math.min(stdout.columns() || WIDEST, WIDEST), bold: true };
}

/** Resolves once the text is taken, so that a slow reader slows the work and nothing piles up. */
export async function print(text: string): Promise<void> {
  clearStatus();
  try {
    await runtime.stdout.write(text);
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    if (code === "EPIPE" || code === "ECONNRESET") throw new OutputClosed();
    const cause = code === "ENOSPC" ? "the disk is full" : message;
    throw new InputError(`cannot write the output: ${cause}`);
  }
}

/** Writes one line to standard error. */
export function tell(message: string): void {
  clearStatus();
  writeToStderr(`${printable(message)}\n`);
}

/** Shows a line on a terminal, until anything else is written. */
export function showStatus(text: string): void {
  const { stderr } = runtime;
  if (!stderr.isTerminal) return;
  // A line that wrapped could not be erased.
  writeToStderr(ERASE_LINE + printable(text).slice(0, (stderr.columns() || WIDEST) - 1));
  statusShown = true;
}

export function clearStatus(): void {
  if (statusShown) writeToStderr(ERASE_LINE);
  statusShown = false;
}

/** If standard error fails, there is nowhere to say so, and the results still matter. */
function writeToStderr(text: string): void {
  runtime.stderr.write(text).catch(() => {});
}
