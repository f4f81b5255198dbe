// The election of a request: plain data, a file, or the text of one.

import { createElection, type ElectionInput } from "../../election/create.ts";
import type { Election } from "../../election/election.ts";
import { OptionError, quote } from "../../election/errors.ts";
import { readBytes } from "../../formats/files.ts";
import type { ReadOptions } from "../../formats/options.ts";
import { parseElection, readElection } from "../../formats/read.ts";
import { withPackedBallots } from "./packed_ballots.ts";
import { FILE_OPTIONS } from "./request_options.ts";

/** The fields of a request that say which election it is about. */
export interface Source {
  readonly election?: unknown;
  readonly file?: unknown;
  readonly text?: unknown;
  readonly packedBallots?: unknown;
}

export async function electionOf(source: Source, reading: ReadOptions): Promise<Election> {
  const { file, text } = checked(source), { packedBallots } = source;
  let election: Election;
  if (file !== undefined) election = await readElection(file, reading);
  else if (text !== undefined) election = await parseElection(text, await withFilesRead(reading));
  else {
    const [unused] = Object.keys(reading);
    if (unused) {
      throw new OptionError(`${unused} says how to read a file, but the request has none`);
    }
    election = createElection(source.election as ElectionInput);
  }
  return packedBallots === undefined ? election : withPackedBallots(election, packedBallots);
}

/** Puts the content of each second file in the place of its path. */
export async function withFilesRead(reading: ReadOptions): Promise<ReadOptions> {
  const options: Record<string, unknown> = { ...reading };
  for (const name of FILE_OPTIONS) {
    if (typeof options[name] === "string") options[name] = await readBytes(options[name]);
  }
  return options;
}

export function checked({ election, file, text }: Source): { file?: string; text?: string } {
  if (text !== undefined && (election ?? file) !== undefined) {
    throw new OptionError('"text" takes the place of "election" or "file"');
  }
  if (text === undefined && (election === undefined) === (file === undefined)) {
    throw new OptionError('a request needs "election" or "file", but not both');
  }
  if (file !== undefined && typeof file !== "string") {
    throw new OptionError(`file must be a path, but found ${quote(file)}`);
  }
  if (text !== undefined && typeof text !== "string") {
    throw new OptionError(`text must be the content of a file, but found ${quote(text)}`);
  }
  return { file, text };
}
