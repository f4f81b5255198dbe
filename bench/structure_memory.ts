// The peak memory of solving large Voter Interval elections, each in a process of its own.
//
//     deno run -A bench/structure_memory.ts

import { generateElection } from "../src/generate/generate.ts";
import { solve } from "../src/api/solve.ts";
import type { Algorithm } from "../src/solvers/algorithms.ts";
import { peakMemory } from "./support.ts";

type Job = [algorithm: Algorithm, voters: number, candidates: number, k: number];

export async function solveGenerated(...[algorithm, voters, candidates, k]: Job): Promise<string> {
  const election = generateElection("voter-interval", { voters, candidates, degree: 5 });
  const result = await solve(election, { k, algorithm });
  return `${result.status} by ${result.algorithm}`;
}

async function megabytesFor(...job: Job): Promise<number> {
  const { bytes, result } = await peakMemory(import.meta.url, "solveGenerated", ...job);
  const [algorithm, voters, candidates, k] = job;
  console.log(
    `${algorithm}, ${voters} voters, ${candidates} candidates, k = ${k}: ` +
      `${(bytes / 1e6).toFixed(1)} MB, ${result}`,
  );
  return bytes / 1e6;
}

if (import.meta.main) {
  const floor = await megabytesFor("triangle-dp", 20, 15, 2);
  const base = await megabytesFor("triangle-dp", 10_000, 5_000, 1_000);
  const tenfold = await megabytesFor("triangle-dp", 100_000, 50_000, 1_000);
  const growth = (tenfold - floor) / (base - floor);
  console.log(
    `Ten times the size takes ${growth.toFixed(1)}× the memory above the smallest run's.`,
  );
  await megabytesFor("auto", 100_000, 50_000, 1_000);
}
