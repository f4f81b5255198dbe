// Files for the readers' benchmarks: the ballots of Warszawa 2026, repeated to a given size.

import { ballotsOf } from "../src/election/election.ts";
import { parseElection } from "../src/formats/read.ts";
import { dataPath } from "./support.ts";

export const CITY = dataPath("pabulib/Poland_Warszawa_2026.pb");

export const INPUTS = ["Pabulib", "CSV of marks", "CSV of ticked options"] as const;
export type Input = typeof INPUTS[number];

/** A file with `times` as many bytes as the city's own, and no two voters' ids alike. */
export async function cityFile(input: Input, times: number): Promise<Uint8Array> {
  const bytes = await Deno.readFile(CITY), [header, rows] = await partsOf(input, bytes);
  const lines = [header];
  for (let size = header.length, voter = 0; size < times * bytes.length; voter++) {
    const line = `${1_000_000 + voter}${rows[voter % rows.length]}`;
    lines.push(line);
    size += line.length + 1;
  }
  return new TextEncoder().encode(lines.join("\n"));
}

/** The header, and each voter's row without the id that opens it. */
async function partsOf(input: Input, bytes: Uint8Array): Promise<[string, string[]]> {
  if (input === "Pabulib") {
    const [head, votes] = new TextDecoder().decode(bytes).split(/(?<=\nVOTES\r?\n.*)\r?\n/);
    return [head, votes.trim().split(/\r?\n/).map((row) => row.slice(row.indexOf(";")))];
  }
  const election = await parseElection(bytes), ids = election.candidates.map(({ id }) => id);
  const ballots = ballotsOf(election).map(({ approves }) => approves);
  if (input === "CSV of marks") {
    const marks = (ballot: string[]): number[] => ids.map((id) => Number(ballot.includes(id)));
    return [`Voter,${ids.map((id) => `P${id}`)}`, ballots.map((ballot) => `,${marks(ballot)}`)];
  }
  return [
    "ID,Which projects?",
    ballots.map((ballot) => `,"${ballot.map((id) => `Project ${id}`).join(", ")}"`),
  ];
}
