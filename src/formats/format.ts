// What the table of formats knows of each. The reader and the writer are loaded on first use.

import type { Election } from "../election/election.ts";
import type { Reading } from "./reading.ts";
import type { Writing, Written } from "./writing.ts";

export interface Format {
  /** The words that `--format` takes for it. They count as extensions too. */
  readonly names: readonly string[];
  /** Whether a file that opens and ends so is in this format. Its extension may agree. */
  readonly recognises?: (opening: string, hasExtension?: boolean, ending?: string) => boolean;
  /** The options that only some formats have a use for. */
  readonly takes?: readonly string[];
  /** Its reader works on `Reading.utf8`, which spares a large file the time and memory of decoding. */
  readonly readsBytes?: boolean;
  readonly reader: () => Promise<{ read(reading: Reading): Election | Promise<Election> }>;
  /** The names under which it is written. */
  readonly writes?: readonly string[];
  /** Of a file that is written, where that is not the name under which it is. */
  readonly extension?: string;
  /** Matches a file that its writer made, which may be written over again. */
  readonly ownOutput?: RegExp;
  readonly writer?: () => Promise<{ write(writing: Writing): Written }>;
}

/** A format is recognised by this many characters. */
export const OPENING_LENGTH = 1 << 16;

/** The comments and blank lines with which a text opens, and the rest. */
export function splitComments(text: string): [string, string] {
  const end = /^(?:\s|#[^\n]*)*/.exec(text)![0].length;
  return [text.slice(0, end), text.slice(end)];
}

/** The lines that are neither blank nor comments, trimmed, and without one that may be cut short. */
export function linesOfOpening(opening: string): string[] {
  return opening.split("\n").slice(0, opening.length < OPENING_LENGTH ? undefined : -1)
    .map((line) => line.trim()).filter((line) => line !== "" && !line.startsWith("#"));
}
