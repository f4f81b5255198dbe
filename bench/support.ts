// What the benchmark files share. A file declares groups, each a baseline and its rivals:
//
//     const city = lazy(() => readElection(dataPath("pabulib/Hungary_Budapest_2024.pb")));
//     benchGroup("PAV on Budapest", { data: true, n: 2, warmup: 0 }, {
//       "auto": async () => solve(await city(), { k: 44 }),
//       "ilp": async () => solve(await city(), { k: 44, algorithm: "ilp" }),
//     });
//
// Deno calls each function `warmup + 1` times unmeasured, so lazy loading is never timed, and then
// at least `n + 1` times.

import { existsSync, readdirSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import type { Election } from "../src/election/election.ts";
import { readElection } from "../src/formats/read.ts";
import { dataPath } from "../tests/support/shared_data.ts";

export { dataPath, expectedRows, fixturePath } from "../tests/support/shared_data.ts";

/** Unlike the tests, the benchmarks can do with the public files alone. */
export const hasData: boolean = existsSync(dataPath("pabulib"));

/** Set to `quick`, it leaves only the benchmarks that are marked so. */
export const SUBSET_VARIABLE = "THIELE_BENCH";

/** Set to a regular expression, it leaves only the groups whose names match. */
export const GROUP_VARIABLE = "THIELE_BENCH_GROUP";

export interface BenchNeeds {
  /** It reads the public elections, and is skipped where they are absent. */
  readonly data?: boolean;
  /** It belongs to the subset that runs in under a minute. Each function costs 0.5 s or more. */
  readonly quick?: boolean;
}

interface GroupOptions extends BenchNeeds {
  readonly n?: number;
  readonly warmup?: number;
  /** The entries join a group that has its baseline already. */
  readonly rivals?: boolean;
}

/** The value of `ignore` for a benchmark with these needs. */
export function skip({ data = false, quick = false }: BenchNeeds = {}): boolean {
  return (data && !hasData) || (!quick && Deno.env.get(SUBSET_VARIABLE) === "quick");
}

/** Registers a benchmark for each entry. The first is the group's baseline. */
export function benchGroup(
  group: string,
  { data, quick, rivals, ...repeats }: GroupOptions,
  entries: Record<string, (timer: Deno.BenchContext) => unknown>,
): void {
  // Deno's own `--filter` goes by name, and would part a benchmark from its baseline.
  if (!new RegExp(Deno.env.get(GROUP_VARIABLE) ?? "", "i").test(group)) return;
  Object.entries(entries).forEach(([name, run], position) => {
    Deno.bench({
      name,
      group,
      baseline: position === 0 && !rivals,
      ignore: skip({ data, quick }),
      ...repeats,
      // Deno awaits only a function declared `async`, and would time any other's bare call.
      fn: async (timer) => void await run(timer),
    });
  });
}

/** Loads on first use, and once, so that a skipped or filtered benchmark costs nothing. */
export function lazy<T>(load: () => T): () => T {
  let loaded: { value: T } | undefined;
  return () => (loaded ??= { value: load() }).value;
}

/** For a run of minutes, with `warmup` 0: spares it the unmeasured first call. */
export function slow(run: () => unknown): () => unknown {
  let calls = 0;
  return () => calls++ > 0 ? run() : undefined;
}

export const benchmarkElections: () => Promise<Election[]> = lazy(async () => {
  const folder = dataPath("abcvoting/benchmark"), elections = [];
  for (const name of readdirSync(folder).sort()) {
    elections.push(await readElection(`${folder}/${name}`));
  }
  return elections;
});

/**
 * Calls `module`'s export `name` in a process of its own, and returns that process's peak resident
 * size with what the call returned. Arguments and result travel as JSON. The runtime alone takes
 * some 40 MB, so subtract the peak of a call that does nothing.
 */
export async function peakMemory<T = unknown>(
  module: string | URL,
  name: string,
  ...args: unknown[]
): Promise<{ bytes: number; result: T }> {
  const code = `
    import { ownPeakBytes } from ${JSON.stringify(import.meta.url)};
    const [module, name, args] = JSON.parse(Deno.args[0]);
    const result = await (await import(module))[name](...args);
    console.log("\\n" + JSON.stringify({ bytes: ownPeakBytes(), result }));`;
  const config = fileURLToPath(new URL("../deno.json", import.meta.url));
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "-q", "--config", config, code, JSON.stringify([String(module), name, args])],
    stderr: "inherit",
  }).output();
  if (!success) throw new Error(`${name} failed while its memory was being measured`);
  return JSON.parse(new TextDecoder().decode(stdout).trimEnd().split("\n").at(-1)!);
}

/** What one call returns, and its processor time. */
export async function withProcessorTime<T>(
  run: () => Promise<T>,
): Promise<[value: T, milliseconds: number]> {
  const start = process.cpuUsage(), value = await run(), { user, system } = process.cpuUsage(start);
  return [value, (user + system) / 1000];
}

/** The mean processor time of a call, over as many calls as take half a second. */
export async function processorSeconds(run: () => Promise<unknown>): Promise<number> {
  const start = process.cpuUsage();
  for (let calls = 1;; calls++) {
    await run();
    const { user, system } = process.cpuUsage(start), seconds = (user + system) / 1e6;
    if (seconds >= 0.5) return seconds / calls;
  }
}

/** This process's peak resident size so far. */
export function ownPeakBytes(): number {
  // On Linux `maxRSS` starts from the parent's size, which would hide a small child's.
  if (Deno.build.os !== "linux") return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1]) * 1024;
}
