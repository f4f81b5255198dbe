// A peer that is written in Python: installed in a virtual environment, and asked in lines of JSON.

import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { ToolError } from "../runs.ts";

export interface PythonPeer {
  /** The first line that the script prints. */
  readonly versions: Record<string, string>;
  ask<Answer>(request: unknown): Promise<Answer>;
  close(): void;
}

function beside(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

async function run(command: string, ...args: string[]): Promise<void> {
  const { success } = await new Deno.Command(command, { args }).spawn().status;
  if (!success) throw new ToolError(`failed: ${command} ${args.join(" ")}`);
}

/** Makes the environment in `folder` unless it is there, and starts the script in it. */
export async function startPython(
  folder: string,
  requirements: string,
  script: string,
  timeLimit: number,
): Promise<PythonPeer> {
  const python = join(folder, "bin", "python");
  if (!existsSync(python)) await run("python3", "-m", "venv", folder);
  const quiet = ["--quiet", "--disable-pip-version-check"];
  await run(python, "-m", "pip", "install", ...quiet, "-r", beside(requirements));

  const worker = spawn(python, [beside(script), String(timeLimit)], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...Deno.env.toObject(), OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
  });
  const lines = createInterface({ input: worker.stdout })[Symbol.asyncIterator]();
  async function receive<T>(): Promise<T> {
    const { done, value } = await lines.next();
    if (done) throw new ToolError(`${script} ended before it answered`);
    return JSON.parse(value);
  }
  return {
    versions: await receive(),
    ask<Answer>(request: unknown): Promise<Answer> {
      worker.stdin.write(`${JSON.stringify(request)}\n`);
      return receive();
    },
    close: () => void worker.stdin.end(),
  };
}
