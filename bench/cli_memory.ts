// The peak memory of the whole command, on a city and on ever longer batches.
// A shorter batch takes less only because the collector has not yet grown its nursery.
//
//     deno run -A bench/cli_memory.ts

import { readdirSync } from "node:fs";
import { main } from "../cli.ts";
import { dataPath, hasData, peakMemory } from "./support.ts";

/** Runs in the process that is measured. */
export function solveCity(): Promise<number> {
  return main(["solve", dataPath("pabulib/Poland_Warszawa_2026.pb"), "-k", "21"]);
}

/** Runs in the process that is measured. */
export function solveBatch(times: number, jobs: number): Promise<number> {
  Deno.chdir(dataPath("abcvoting/benchmark"));
  const files = Array(times).fill(readdirSync(".")).flat();
  return main(["solve", ...files, "--json", "--jobs", String(jobs)]);
}

async function report(label: string, name: string, ...args: number[]): Promise<void> {
  const { bytes, result } = await peakMemory(import.meta.url, name, ...args);
  if (result !== 0) throw new Error(`${label} ended with status ${result}`);
  console.log(`${(bytes / 1e6).toFixed(0).padStart(5)} MB  ${label}`);
}

if (import.meta.main && !hasData) console.log("Skipped: the public elections are absent.");
else if (import.meta.main) {
  await report("PAV on Warszawa 2026", "solveCity");
  for (const jobs of [1, 2]) {
    for (const times of [20, 60]) {
      await report(
        `abcvoting's benchmark ${times} times, --jobs ${jobs}`,
        "solveBatch",
        times,
        jobs,
      );
    }
  }
}
