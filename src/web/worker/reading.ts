// Reads the ballots, and keeps the latest election for the counts that follow.

import {
  type Election,
  inspect,
  parseElection,
  type ReadOptions,
  type ReportInput,
} from "../../../mod.ts";
import type { Ballots, Reading } from "../protocol.ts";

let latest: { readonly id: number; readonly election: Election } | undefined;

async function bytesOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await file.arrayBuffer());
}

async function optionsOf({ file, weights, options }: Ballots): Promise<ReadOptions> {
  return { ...options, file: file.name, weights: weights && await bytesOf(weights) };
}

export async function inspectBallots(ballots: Ballots): Promise<Reading> {
  const [bytes, options] = await Promise.all([bytesOf(ballots.file), optionsOf(ballots)]);
  const { election, ...inspection } = await inspect(bytes, options);
  latest = election && { id: ballots.id, election };
  return JSON.parse(JSON.stringify(inspection));
}

/** A Worker that was started after a Stop has to read it again. */
export async function electionOf(ballots: Ballots): Promise<Election> {
  if (latest?.id !== ballots.id) {
    const election = await parseElection(await bytesOf(ballots.file), await optionsOf(ballots));
    latest = { id: ballots.id, election };
  }
  return latest.election;
}

/** Nothing on a plain `http:` host, where a browser withholds its hash functions. */
export async function fingerprintsOf({ file, weights }: Ballots): Promise<ReportInput[]> {
  if (!crypto.subtle) return [];
  return await Promise.all((weights ? [file, weights] : [file]).map(async (each) => {
    const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", await bytesOf(each)));
    const sha256 = Array.from(hash, (byte) => byte.toString(16).padStart(2, "0")).join("");
    return { file: each.name, sha256 };
  }));
}
