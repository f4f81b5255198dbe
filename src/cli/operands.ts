// The files that a command line names.

export const STANDARD_STREAM = "-";

/** How an operand is called in messages. */
export function nameOf(file: string): string {
  return file === STANDARD_STREAM ? "standard input" : file;
}
