// The whole command, as a process: what starting costs, and what a second core gains.

import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateElection, readElection, writeElection } from "../mod.ts";
import { ROOT } from "./runs.ts";
import { benchGroup, dataPath, lazy } from "./support.ts";

const POLL = join(ROOT, "examples", "book_club.csv");

const scratch = lazy(() => {
  const folder = mkdtempSync(join(tmpdir(), "thiele-bench-"));
  addEventListener("unload", () => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "empty.ts"), "");
  return folder;
});

async function denoRun(args: string[], cwd: string = ROOT): Promise<void> {
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-q", "--allow-read", "--ignore-env", ...args],
    cwd,
    stdout: "null",
    stderr: "inherit",
  }).output();
  if (!success) throw new Error(`deno run ${args.slice(0, 3).join(" ")} failed`);
}

function solve(args: string[], cwd?: string): Promise<void> {
  return denoRun([join(ROOT, "cli.ts"), "solve", ...args], cwd);
}

function solvePollAs(extension: string): () => Promise<void> {
  const path = lazy(async () => {
    const target = join(scratch(), `poll.${extension}`);
    await writeElection(await readElection(POLL), target);
    return target;
  });
  return async () => solve([await path(), "-k", "3"]);
}

benchGroup("Start-up: solve a small file", { quick: true, n: 20, warmup: 2 }, {
  "empty deno run": () => denoRun([join(scratch(), "empty.ts")]),
  ".csv": solvePollAs("csv"),
  ".json": solvePollAs("json"),
  ".abc.yaml": solvePollAs("abc.yaml"),
  ".pb": solvePollAs("pb"),
});

function benchJobs(group: string, data: boolean, run: (flags: string[]) => Promise<void>): void {
  benchGroup(`--jobs: ${group}`, { data, n: 1, warmup: 0 }, {
    "1 thread": () => run(["--json"]),
    "2 threads": () => run(["--json", "--jobs", "2"]),
  });
}

const drawn = lazy(async () => {
  const names = Array.from({ length: 200 }, (_, seed) => `${seed}.json`);
  for (const [seed, name] of names.entries()) {
    const election = generateElection("impartial", { voters: 200, candidates: 50, k: 10, seed });
    await writeElection(election, join(scratch(), name));
  }
  return names;
});

benchJobs(
  "200 impartial elections",
  false,
  async (flags) => solve([...await drawn(), ...flags], scratch()),
);

benchJobs("abcvoting's benchmark 20 times over", true, (flags) => {
  const folder = dataPath("abcvoting/benchmark");
  return solve([...Array(20).fill(readdirSync(folder).sort()).flat(), ...flags], folder);
});
