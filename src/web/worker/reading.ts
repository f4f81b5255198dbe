// Reads the ballots, and keeps the latest election for the counts that follow.

import {
  type Election,
  InputError,
  inspect,
  parseElection,
  type ProjectCost,
  type ReadOptions,
  type ReportInput,
} from "../../../mod.ts";
import type { Ballots, Reading } from "../protocol.ts";

let latest: { readonly id: number; readonly election: Election } | undefined;

async function bytesOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await file.arrayBuffer());
}

async function optionsOf(ballots: Ballots): Promise<ReadOptions> {
  const { file, weights, costs, options, purpose } = ballots;
  return {
    ...options,
    ...purpose,
    file: file.name,
    weights: weights && await bytesOf(weights),
    costs: costs ? await bytesOf(costs) : options.costs,
  };
}

export async function inspectBallots(ballots: Ballots): Promise<Reading> {
  const [bytes, options] = await Promise.all([bytesOf(ballots.file), optionsOf(ballots)]);
  const { election, ...inspection } = await inspect(bytes, options);
  latest = election && { id: ballots.id, election };
  return JSON.parse(JSON.stringify({
    ...inspection,
    costs: election?.candidates.map(({ cost }) => cost) ?? [],
    budget: election?.budget,
    currency: election?.currency,
    hasOfficialRule: election?.official?.rule !== undefined,
  }));
}

/** `costs` replace those that the files give. */
export async function electionOf(
  ballots: Ballots,
  costs?: readonly ProjectCost[],
): Promise<Election> {
  const read = async (more: ReadOptions): Promise<Election> =>
    parseElection(await bytesOf(ballots.file), { ...await optionsOf(ballots), ...more });
  // A Worker that was started after a Stop has not read them yet.
  if (latest?.id !== ballots.id) latest = { id: ballots.id, election: await read({}) };
  const shown = latest.election;
  if (!costs) return shown;
  // The user has checked the reading without these costs, so they must not change it.
  const priced = await read({ costs });
  const sizes = ({ voters, table }: Election): string => `${voters} ${table.approvals.length}`;
  if (sizes(priced) === sizes(shown)) return priced;
  throw new InputError("these costs change how the ballots are read: add them as a sheet of costs");
}

/** The list is empty on a plain `http:` host, where a browser withholds its hash functions. */
export async function fingerprintsOf(
  { file, weights, costs }: Pick<Ballots, "file" | "weights" | "costs">,
): Promise<ReportInput[]> {
  if (!crypto.subtle) return [];
  const inputs: ReportInput[] = [];
  for (
    const [option, each] of [[undefined, file], ["weights", weights], ["costs", costs]] as const
  ) {
    if (!each) continue;
    const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", await bytesOf(each)));
    const sha256 = Array.from(hash, (byte) => byte.toString(16).padStart(2, "0")).join("");
    inputs.push({ file: each.name, sha256, option });
  }
  return inputs;
}
