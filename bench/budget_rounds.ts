// Prints the figures of the rules in rounds under a budget, in processor time. `deno task
// bench:peers --budgets` races them against pabutools.
//
//     deno run -A bench/budget_rounds.ts [command] [budapest] [growth] [memory] [limit]

import { fileURLToPath } from "node:url";
import { createElection, generateElection, readElection, solve } from "../mod.ts";
import type { SolveOptions } from "../mod.ts";
import { type Parts, runParts } from "./figures.ts";
import { formatRatio, formatSeconds } from "./runs.ts";
import { dataPath, peakMemory, processorSeconds } from "./support.ts";

const CLI = fileURLToPath(new URL("../cli.ts", import.meta.url));
const city = (name: string): string => dataPath(`pabulib/${name}.pb`);

const RULES: Readonly<Record<string, SolveOptions>> = {
  greedy: { rule: "greedy" },
  "equal-shares": { completion: "none" },
  add1: { completion: "add1" },
  seqphragmen: { rule: "seqphragmen" },
  seqpav: { rule: "seqpav" },
};

function printRatio(label: string, slower: number, faster: number): void {
  const times = `${formatSeconds(slower)} against ${formatSeconds(faster)}`;
  console.log(`  ${label.padEnd(24)}${times}: ${formatRatio(slower / faster)}`);
}

/** Runs in the process that is measured. */
export async function solveWarszawa(): Promise<number> {
  const { main } = await import("../cli.ts");
  return await main(["solve", city("Poland_Warszawa_2026")]);
}

const PARTS: Parts = {
  command: ["The whole command by the clock, add1 against greedy (at most 4x)", async () => {
    for (const name of ["Poland_Lodz_2022", "Poland_Warszawa_2026"]) {
      const least = [Infinity, Infinity];
      for (let run = 0; run < 14; run++) {
        const flags = run % 2 ? ["-r", "greedy"] : ["--completion", "add1"];
        const args = ["run", "-qA", CLI, "solve", city(name), ...flags], start = performance.now();
        const { success } = await new Deno.Command(Deno.execPath(), { args }).output();
        if (!success) throw new Error(`solve ${flags.join(" ")} failed`);
        least[run % 2] = Math.min(least[run % 2], (performance.now() - start) / 1000);
      }
      printRatio(name, least[0], least[1]);
    }
  }],

  budapest: ["add1 against one pass of Equal Shares (at most 1,000x)", async () => {
    const election = await readElection(city("Hungary_Budapest_2024"));
    await solve(election, RULES["equal-shares"]);
    const pass = await processorSeconds(() => solve(election, RULES["equal-shares"]));
    const raised = await processorSeconds(async () => {
      const { k, funding } = await solve(election, RULES.add1);
      console.log(`  ${k} projects at a share of ${funding!.share}`);
    });
    printRatio("Hungary_Budapest_2024", raised, pass);
  }],

  growth: ["Ten times the ballots (at most 12x)", async () => {
    for (const size of [10_000, 50_000]) {
      // The costs grow with the voters, so that both elections take about as many steps of add1.
      const pair = [size, 10 * size].map((voters) =>
        generateElection("resampling", {
          ...{ voters, candidates: 100, probability: 0.06, phi: 0.75, seed: 1 },
          ...{ minCost: voters, maxCost: 10 * voters, budget: 100 * voters },
        })
      );
      for (const [name, options] of Object.entries(RULES)) {
        const least = [Infinity, Infinity];
        for (const i of [0, 1, 0, 1]) {
          least[i] = Math.min(least[i], await processorSeconds(() => solve(pair[i], options)));
        }
        printRatio(`${name}, ${size}`, least[1], least[0]);
      }
    }
  }],

  memory: ["Peak memory of the whole command, with add1u (under 200 MB)", async () => {
    const { bytes, result } = await peakMemory(import.meta.url, "solveWarszawa");
    if (result !== 0) throw new Error(`solve ended with status ${result}`);
    console.log(`  Poland_Warszawa_2026    ${Math.round(bytes / 1e6)} MB`);
  }],

  limit: ["Time by the clock under a limit of 1 s", async () => {
    const names = (length: number): string[] => Array.from({ length }, (_, c) => `c${c}`);
    const harmonic = (length: number) => {
      const candidates = names(100);
      const ballots = Array.from({ length }, (_, v) => ({
        approves: [...new Set([97, 89, 83, 79, 73].map((prime) => candidates[v * v % prime]))],
        weight: `1/${v + 1}`,
      }));
      return createElection({ candidates, ballots });
    };
    const tied = createElection({ candidates: names(100_000), ballots: [names(100_000)] });
    const cases = [
      ["10,000 weights 1/i", harmonic(10_000), { rule: "equal-shares", k: 10 }],
      ["20,000 weights 1/i", harmonic(20_000), { rule: "equal-shares", k: 10 }],
      ["a lot among 100,000", tied, { k: 1, tieLot: "x" }],
    ] as const;
    for (const [label, election, options] of cases) {
      const start = performance.now();
      const { status } = await solve(election, { ...options, timeLimit: 1 });
      const seconds = formatSeconds((performance.now() - start) / 1000);
      console.log(`  ${label.padEnd(24)}${seconds}, ${status}`);
    }
  }],
};

if (import.meta.main) await runParts(PARTS);
