// The memory that solving takes at ten times the distinct ballots of a city.
//
//     deno run -A bench/search_memory.ts

import { readElection, solve, writeElection } from "../mod.ts";
import { withMoreBallots } from "./larger_city.ts";
import { dataPath, peakMemory } from "./support.ts";

export async function readAndSolve(path: string, k: number): Promise<string> {
  return (await solve(await readElection(path), { k })).status;
}

if (import.meta.main) {
  const real = dataPath("pabulib/Poland_Warszawa_2026.pb"), folder = await Deno.makeTempDir();
  const megabytes = async (path: string, k: number): Promise<number> =>
    (await peakMemory(import.meta.url, "readAndSolve", path, k)).bytes / 1e6;
  try {
    const larger = `${folder}/larger.pb`;
    await writeElection(withMoreBallots(await readElection(real), 10), larger);
    const tiny = await megabytes(dataPath("pabulib/poland_lodz_2020_andrzejow.pb"), 2);
    const once = await megabytes(real, 21) - tiny, tenfold = await megabytes(larger, 21) - tiny;
    console.log(
      `Above the ${tiny.toFixed(0)} MB of a tiny election: ${once.toFixed(0)} MB, and ` +
        `${tenfold.toFixed(0)} MB at ten times the ballots (${(tenfold / once).toFixed(1)}×)`,
    );
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
