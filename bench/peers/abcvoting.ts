// abcvoting, installed in a virtual environment and driven through worker.py.

import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { ballotsOf, type Election } from "../../src/election/election.ts";
import { ToolError } from "../runs.ts";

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

function beside(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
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

async function run(command: string, ...args: string[]): Promise<void> {
  const { success } = await new Deno.Command(command, { args }).spawn().status;
  if (!success) throw new ToolError(`failed: ${command} ${args.join(" ")}`);
}

/** Makes the environment in `folder` unless it is there, and starts abcvoting in it. */
export async function startAbcvoting(folder: string, timeLimit: number): Promise<Abcvoting> {
  const python = join(folder, "bin", "python");
  if (!existsSync(python)) await run("python3", "-m", "venv", folder);
  const quiet = ["--quiet", "--disable-pip-version-check"];
  await run(python, "-m", "pip", "install", ...quiet, "-r", beside("requirements.txt"));

  const worker = spawn(python, [beside("worker.py"), String(timeLimit)], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...Deno.env.toObject(), OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
  });
  const lines = createInterface({ input: worker.stdout })[Symbol.asyncIterator]();
  async function receive<T>(): Promise<T> {
    const { done, value } = await lines.next();
    if (done) throw new ToolError("abcvoting ended before it answered");
    return JSON.parse(value);
  }
  return {
    versions: await receive(),
    solve(election, rule, backend, seconds): Promise<Attempt> {
      const request = { ...profileOf(election), rule, backend, limit: seconds };
      worker.stdin.write(`${JSON.stringify(request)}\n`);
      return receive();
    },
    close: () => void worker.stdin.end(),
  };
}
