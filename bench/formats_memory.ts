// How the readers' peak memory grows with the file, each reading in a process of its own.
//
//     deno run -A bench/formats_memory.ts

import { readElection } from "../src/formats/read.ts";
import { cityFile, type Input, INPUTS } from "./formats_inputs.ts";
import { hasData, peakMemory } from "./support.ts";

/** Runs in the process that is measured. */
export async function countVoters(path: string): Promise<number> {
  return (await readElection(path)).voters;
}

async function peakFor(input: Input, times: number): Promise<number> {
  const path = await Deno.makeTempFile();
  try {
    await Deno.writeFile(path, await cityFile(input, times));
    return (await peakMemory(import.meta.url, "countVoters", path)).bytes / 1e6;
  } finally {
    await Deno.remove(path);
  }
}

if (import.meta.main && !hasData) console.log("Skipped: the public elections are absent.");
else if (import.meta.main) {
  for (const input of INPUTS) {
    const floor = await peakFor(input, 0.01);
    const once = await peakFor(input, 1), tenfold = await peakFor(input, 10);
    console.log(
      `${input}: ${once.toFixed(0)} MB, and ${tenfold.toFixed(0)} MB at ten times the size: ` +
        `${(tenfold / once).toFixed(1)}×, or ${((tenfold - floor) / (once - floor)).toFixed(1)}× ` +
        `above the ${floor.toFixed(0)} MB of a small file.`,
    );
  }
}
