// Prints each figure of the optimal rules under a budget, beside its target.
//
//     deno run -A bench/budgets.ts [answers] [city] [av] [cc] [growth] [ilp]
//
// With no argument it runs all but `ilp`, which takes a minute or two.

import { readdirSync, readFileSync } from "node:fs";
import { type Election, readElection, solve, type SolveOptions, writeElection } from "../mod.ts";
import { ms, type Parts, print, runParts, timed } from "./figures.ts";
import { withMoreBallots } from "./larger_city.ts";
import { dataPath, peakMemory } from "./support.ts";

const read = (file: string): Promise<Election> =>
  readElection(dataPath(`pabulib/${file}`), { top: "all" });
const allFiles = (): string[] => readdirSync(dataPath("pabulib")).sort();

const count = (election: Election, options: SolveOptions) => timed(() => solve(election, options));

const PARTS: Parts = {
  answers: ["Every known score, exactly", async () => {
    const lines = readFileSync(dataPath("budgets.tsv"), "utf8").trim().split("\n").slice(1);
    let right = 0, total = 0;
    for (const [file, flags, score] of lines.map((line) => line.split("\t"))) {
      if (!score) continue;
      const [, rule, , utility] = flags.split(" ");
      const result = await solve(
        await read(file),
        { rule, utility, timeLimit: 60 } as SolveOptions,
      );
      total++;
      if (result.status === "exact" && String(result.score) === score) right++;
      else print(false, file, flags, result.status, `${result.score} for ${score}`);
    }
    print(right === total, "budgets.tsv", `${right} of ${total}`);
  }],

  city: ["PAV within 20 times a committee of the same size", async () => {
    for (const file of ["Hungary_Budapest_2024.pb", "Poland_Warszawa_2026.pb"]) {
      const election = await read(file);
      const [time, { k, status, score }] = await count(election, { rule: "pav", timeLimit: 60 });
      const [committee] = await count(election, { rule: "pav", k });
      const times = `${ms(time)} against ${ms(committee)}: ${(time / committee).toFixed(1)}x`;
      const isMet = status === "exact" && time <= 20 * committee;
      print(isMet, file, status, score!.toNumber().toFixed(2), times);
    }
  }],

  av: ["av no slower than reading the file", async () => {
    for (const file of allFiles()) {
      const [reading, election] = await timed(() => read(file));
      const [byCount] = await count(election, { rule: "av", timeLimit: 10 });
      const [byCost] = await count(election, { rule: "av", utility: "cost", timeLimit: 10 });
      const times = `count ${ms(byCount)}, cost ${ms(byCost)}, reading ${ms(reading)}`;
      print(Math.max(byCount, byCost) <= reading, file, times);
    }
  }],

  cc: ["CC exact within 2 s wherever its committee of that size is", async () => {
    for (const file of allFiles()) {
      const election = await read(file);
      const [time, { k, status }] = await count(election, { rule: "cc", timeLimit: 2 });
      if (k === 0) continue;
      const [other, committee] = await count(election, { rule: "cc", k, timeLimit: 2 });
      const times = `${status} in ${ms(time)}; ${k} seats ${committee.status} in ${ms(other)}`;
      print(status === "exact" || committee.status !== "exact", file, times);
    }
  }],

  growth: ["Ten times the ballots in 12 times the time and 8 times the memory", async () => {
    const real = await read("Poland_Warszawa_2026.pb"), folder = await Deno.makeTempDir();
    const { candidates, budget } = real;
    const measure = async (election: Election): Promise<number[]> => {
      const path = `${folder}/${election.voters}.pb`;
      await writeElection(election, path);
      const { bytes } = await peakMemory(import.meta.url, "readAndFund", path);
      return [(await count(election, { rule: "pav" }))[0], bytes];
    };
    try {
      const [, base] = await measure(await read("Netherlands_Assen_2024.pb"));
      const [once, tenfold] = [
        await measure({ ...withMoreBallots(real, 1), candidates, budget }),
        await measure({ ...withMoreBallots(real, 10), candidates, budget }),
      ];
      const time = tenfold[0] / once[0], memory = (tenfold[1] - base) / (once[1] - base);
      print(time <= 12, "Warszawa 2026, time", `${ms(tenfold[0])}: ${time.toFixed(1)}x`);
      print(memory <= 8, "Warszawa 2026, memory with reading", `${memory.toFixed(1)}x`);
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  }],

  ilp: ["PAV 500 times as fast as ilp on the first two, and 200 times on the others", async () => {
    for (
      const [file, factor] of [
        ["Poland_Lodz_2022.pb", 500],
        ["Netherlands_Amsterdam_631.pb", 500],
        ["Netherlands_Amsterdam_212.pb", 200],
        ["Poland_Warszawa_2019_Ursynow.pb", 200],
      ] as const
    ) {
      const election = await read(file), [time] = await count(election, { rule: "pav" });
      const [ilp, { status }] = await count(election, {
        rule: "pav",
        algorithm: "ilp",
        timeLimit: 120,
      });
      const times = `${ms(time)} against ${ms(ilp)} (${status}): ${Math.round(ilp / time)}x`;
      print(ilp >= factor * time, file, times);
    }
  }],
};

export async function readAndFund(path: string): Promise<string> {
  return (await solve(await readElection(path), { rule: "pav" })).status;
}

if (import.meta.main) await runParts(PARTS, ["ilp"]);
