// The election of a request: plain data, a file, several files to merge, or the text of one.

import { createElection, type ElectionInput } from "../../election/create.ts";
import type { Election } from "../../election/election.ts";
import { OptionError, quote } from "../../election/errors.ts";
import { readBytes } from "../../formats/files.ts";
import { type ReadOptions, SIDE_FILES } from "../../formats/options.ts";
import { parseElection, readElection } from "../../formats/read.ts";
import { withPackedBallots } from "./packed_ballots.ts";

/** The fields of a request that say which election it is about. */
export interface Source {
  readonly election?: unknown;
  readonly file?: unknown;
  readonly text?: unknown;
  readonly packedBallots?: unknown;
}

export type RequestReading = ReadOptions & { readonly merge?: boolean };

/** The options for reading that a count implies. Ballots that need no reading ignore them. */
const IMPLIED = ["forBudget", "byPoints"];

export async function electionOf(
  source: Source,
  { merge, ...reading }: RequestReading,
): Promise<Election> {
  const { files, text } = checked(source, merge), { packedBallots } = source;
  if (hasBallotsAsData(source)) {
    // Text that only lists the projects may still take their costs. Approvals need no `top`.
    const applies = source.election === undefined ? [...IMPLIED, "costs", "top"] : IMPLIED;
    const unused = Object.keys(reading).find((name) => !applies.includes(name));
    if (unused) {
      throw new OptionError(`${unused} says how to read a file, but the ballots are not in one`);
    }
  }
  const election = files.length > 0
    ? await readAsOne(files, reading)
    : text !== undefined
    ? await parseElection(text, await withFilesRead(reading))
    : createElection(source.election as ElectionInput);
  return packedBallots === undefined ? election : withPackedBallots(election, packedBallots);
}

export function hasBallotsAsData({ election, packedBallots }: Source): boolean {
  return (election ?? packedBallots) !== undefined;
}

async function readAsOne(files: readonly string[], reading: ReadOptions): Promise<Election> {
  const parts = [];
  for (const file of files) parts.push({ file, election: await readElection(file, reading) });
  if (parts.length === 1) return parts[0].election;
  return (await import("../../formats/merge.ts")).mergeElections(parts);
}

/** Replaces the path in each option that names a file, such as `costs`, by that file's content. */
export async function withFilesRead(reading: ReadOptions): Promise<ReadOptions> {
  const options = { ...reading };
  for (const name of SIDE_FILES) {
    const path = options[name];
    if (typeof path === "string") options[name] = await readBytes(path);
  }
  return options;
}

export function checked(
  { election, file, text }: Source,
  merge?: boolean,
): { files: string[]; text?: string } {
  if (text !== undefined && (election ?? file) !== undefined) {
    throw new OptionError('"text" takes the place of "election" or "file"');
  }
  if (text === undefined && (election === undefined) === (file === undefined)) {
    throw new OptionError('a request needs "election" or "file", but not both');
  }
  if (text !== undefined && typeof text !== "string") {
    throw new OptionError(`text must be the content of a file, but found ${quote(text)}`);
  }
  if (file === undefined) {
    if (merge) throw new OptionError("merge needs a list of files");
    return { files: [], text };
  }
  const files: unknown[] = merge && Array.isArray(file) && file.length > 0 ? file : [file];
  if (!files.every((each) => typeof each === "string")) {
    throw new OptionError(`file must be a path, or with merge a list, but found ${quote(file)}`);
  }
  const twice = files.find((each, i) => files.indexOf(each) < i);
  if (twice !== undefined) throw new OptionError(`merge would count ${twice} twice`);
  return { files };
}
