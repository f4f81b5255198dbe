// abcvoting, installed in a virtual environment and driven through worker.py.

import { ballotsOf, type Election } from "../../src/election/election.ts";
import { ToolError } from "../runs.ts";
import { startPython } from "./python.ts";

/** How long one election took, and its committee's exact score unless the solver gave up. */
export interface Attempt {
  readonly seconds: number;
  readonly score?: string;
  /** The members' positions, rising. Where ours has it, it is compared in place of the score. */
  readonly committee?: readonly number[];
  /** Whether it was counted in rounds without rounding. */
  readonly exact?: boolean;
}

export interface Abcvoting {
  readonly versions: Record<string, string>;
  /** The back ends in pure Python give up after `seconds`, and the others at the time limit. */
  solve(election: Election, rule: string, backend: string, seconds: number): Promise<Attempt>;
  close(): void;
}

/** A voter for each ballot cast, as abcvoting's own readers give them. */
function profileOf(election: Election): { size: number; seats?: number; voters: number[][] } {
  if (election.table.weights) throw new ToolError("only unweighted elections are compared");
  const indexOf = new Map(election.candidates.map(({ id }, c) => [id, c]));
  const voters = ballotsOf(election).flatMap(({ approves, count }) =>
    new Array<number[]>(count).fill(approves.map((id) => indexOf.get(id)!))
  );
  return { size: indexOf.size, seats: election.k, voters };
}

export async function startAbcvoting(folder: string, timeLimit: number): Promise<Abcvoting> {
  const { versions, ask, close } = await startPython(
    folder,
    "requirements.txt",
    "worker.py",
    timeLimit,
  );
  return {
    versions,
    solve: (election, rule, backend, limit) =>
      ask({ ...profileOf(election), rule, backend, limit }),
    close,
  };
}
