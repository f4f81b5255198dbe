// Prints the figures of the search on committees, each beside its target.
//
//     deno run -A bench/hard_counts.ts [committees] [jobs] [stopped] [stopped-60]
//
// With no argument it runs all but `stopped-60`, which takes five minutes.

import { readFileSync } from "node:fs";
import * as thiele from "../mod.ts";
import { ms, print, runParts, timed } from "./figures.ts";
import { type Library, loadRelease } from "./release.ts";
import { benchmarkElections, dataPath } from "./support.ts";

type Count = readonly [file: string, rule: string, k: number];

const COMMITTEES: readonly Count[] = [
  ["Hungary_Budapest_2024.pb", "pav", 44],
  ["Poland_Lodz_2022.pb", "pav", 40],
  ["Poland_Warszawa_2026.pb", "pav", 21],
  ["Netherlands_Amsterdam_631.pb", "pav", 31],
  ["Netherlands_Amsterdam_631.pb", "cc", 16],
  ["Hungary_Budapest_2024.pb", "cc", 10],
  ["France_Toulouse_2022.pb", "lexcc", 60],
];

const LONG_SEARCHES: readonly Count[] = [
  ["Poland_Warszawa_2026.pb", "cc", 21],
  ["Poland_Krakow_2019.pb", "cc", 59],
  ["Netherlands_Amsterdam_285.pb", "cc", 25],
];

const read = (file: string, library: Library = thiele): Promise<thiele.Election> =>
  library.readElection(dataPath(`pabulib/${file}`), { top: "all" });

/** Times the two libraries in turn, twice, so that a busy moment does not fall on one alone. */
async function compare(
  label: string,
  libraries: readonly Library[],
  run: (library: Library, index: number) => Promise<unknown>,
): Promise<void> {
  const times = [Infinity, Infinity];
  for (const i of [0, 1, 0, 1]) {
    times[i] = Math.min(times[i], (await timed(() => run(libraries[i], i)))[0]);
  }
  const ratio = times[0] / times[1];
  print(ratio <= 1.1, label, `${ms(times[0])} against ${ms(times[1])}: ${ratio.toFixed(2)}x`);
}

async function stopped(timeLimit: number): Promise<void> {
  const lines = readFileSync(dataPath("stopped.tsv"), "utf8").trim().split("\n").slice(1);
  for (const [file, rule, k] of lines.map((line) => line.split("\t"))) {
    const election = await read(file), start = performance.now();
    const { status } = await thiele.solve(election, { rule, k: Number(k), timeLimit });
    print(status === "exact", `${file} ${rule} ${k}`, status, ms(performance.now() - start));
  }
}

await runParts({
  committees: ["At most 10% slower than commit 651c163", async () => {
    const libraries = [thiele, await loadRelease("651c163")];
    for (const [file, rule, k] of COMMITTEES) {
      const elections = await Promise.all(libraries.map((library) => read(file, library)));
      const label = `${file} ${rule} ${k}`;
      await compare(label, libraries, (library, i) => library.solve(elections[i], { rule, k }));
    }
    const small = await benchmarkElections();
    await compare("abcvoting's benchmark, pav", libraries, async (library) => {
      for (const election of small) await library.solve(election, { rule: "pav" });
    });
  }],

  jobs: ["Two jobs 1.7 times as fast as one, with the same committee", async () => {
    for (const [file, rule, k] of LONG_SEARCHES) {
      const election = await read(file);
      const [one, alone] = await timed(() => thiele.solve(election, { rule, k }));
      const [two, shared] = await timed(() => thiele.solve(election, { rule, k, jobs: 2 }));
      const isSame = String(alone.committee) === String(shared.committee);
      const times = `${ms(two)} against ${ms(one)}: ${(one / two).toFixed(2)}x`;
      print(isSame && one >= 1.7 * two, `${file} ${rule} ${k}`, times, isSame ? "same" : "another");
    }
  }],

  stopped: ["Half of stopped.tsv exact in 2 s", () => stopped(2)],
  "stopped-60": ["All of stopped.tsv exact in 60 s", () => stopped(60)],
}, ["stopped-60"]);
