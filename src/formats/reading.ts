// What every reader is given, and the phrases that they share.

import type { ElectionBuilder } from "../election/builder.ts";
import type { Election } from "../election/election.ts";
import { InputError, quote } from "../election/errors.ts";
import { LIMITS } from "../election/limits.ts";

/** One file on its way to becoming an election. Readers add to `notes` and `warnings`. */
export interface Reading {
  /** The decoded content, with every line ending in LF. Empty for a workbook. */
  readonly text: string;
  /** The content of a workbook. */
  readonly bytes?: Uint8Array;
  /** The format as the caller named it, or else the file's extension; in lower case. */
  readonly kind: string;
  /** How many ranks to approve: Infinity for all, and undefined when the caller did not say. */
  readonly top?: number;
  readonly weights?: { readonly text: string; readonly file: string };
  readonly columns: readonly string[];
  readonly ignoreColumns: readonly string[];
  readonly sheet?: string;
  readonly notes: string[];
  readonly warnings: string[];
}

export function finish(
  builder: ElectionBuilder,
  { notes, warnings }: Reading,
  { format, title, k }: { format: string; title?: string; k?: number },
): Election {
  if (builder.ballotsWithRepeats > 0) {
    const ballots = counted(builder.ballotsWithRepeats, "ballot");
    warnings.push(`A candidate is named twice in ${ballots}, and counts once.`);
  }
  return builder.build({ k, source: { format, ...(title && { title }), notes, warnings } });
}

/** Warns when a file's header and its body disagree, as they do in a file cut short. */
export function compareCount(
  { warnings }: Reading,
  noun: string,
  stated: string | undefined,
  found: number,
): void {
  if (stated && /^\d{1,16}$/.test(stated) && Number(stated) !== found) {
    warnings.push(`The file states ${counted(Number(stated), noun)}, but holds ${found}.`);
  }
}

export function tooManyCandidates(line?: number): InputError {
  return new InputError(`there are more than the limit of ${LIMITS.candidates} candidates`, {
    line,
  });
}

export function needsTop(what: string): InputError {
  return new InputError(
    `the ballots are ${what}, not approvals: pass --top N to approve each voter's first N ranks, ` +
      "or --top all to approve whatever they list",
  );
}

export function describeTop(top: number): string {
  if (top === Infinity) return "Voters approve whatever they list.";
  return `Voters approve their first ${top === 1 ? "rank" : `${top} ranks`}.`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Users' names for a message: quoted, and cut short when there are many. */
export function listed(names: readonly string[], most: number = 12): string {
  const shown = names.slice(0, most).map(quote).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}
