// Races pabutools on whole cities, each under its own budget. Both sides are timed from an election
// in memory to the funded projects, by the processor time that they use.

import { basename } from "node:path";
import { solve } from "../../src/api/solve.ts";
import type { SolveOptions } from "../../src/api/types.ts";
import { readElection } from "../../src/formats/read.ts";
import { formatRatio, formatSeconds, formatTable, ToolError } from "../runs.ts";
import { dataPath, processorSeconds } from "../support.ts";
import { startPython } from "./python.ts";

const CITIES = ["Poland_Lodz_2022.pb", "Poland_Warszawa_2026.pb"];

/** Our options for each rule of pabutools_worker.py. */
const RULES: Readonly<Record<string, SolveOptions>> = {
  greedy: { rule: "greedy" },
  "equal-shares": { completion: "none" },
  add1: { completion: "add1", untilExhaustive: true },
  seqphragmen: { rule: "seqphragmen" },
};

export interface BudgetRace {
  /** Of the Python environment. */
  readonly folder: string;
  readonly election?: string;
  readonly rules?: readonly string[];
  readonly timeLimit: number;
  /** Whether to try pabutools' merged ballots too, and take the faster. */
  readonly allBackends: boolean;
}

interface Answer {
  readonly seconds: number;
  readonly funded?: string[];
}

/** Prints a row for each city and rule, and returns whether the winners all agree. */
export async function racePabutools(race: BudgetRace): Promise<boolean> {
  const { folder, timeLimit, rules = Object.keys(RULES) } = race;
  const unknown = rules.find((rule) => !Object.hasOwn(RULES, rule));
  if (unknown) throw new ToolError(`cannot compare a budget under the rule "${unknown}"`);
  const paths = race.election ? [race.election] : CITIES.map((file) => dataPath(`pabulib/${file}`));
  const peer = await startPython(
    folder,
    "pabutools_requirements.txt",
    "pabutools_worker.py",
    timeLimit,
  );
  const rows = [["Election", "Rule", "thiele", "pabutools", "Ratio", "Winners"]];
  try {
    for (const path of paths) {
      const election = await readElection(path);
      for (const rule of rules) {
        const { committee } = await solve(election, RULES[rule]);
        const ours = await processorSeconds(() => solve(election, RULES[rule]));
        let theirs = await peer.ask<Answer>({ path, rule, merges: false });
        if (race.allBackends) {
          const merged = await peer.ask<Answer>({ path, rule, merges: true });
          if (merged.seconds < theirs.seconds) theirs = merged;
        }
        const { seconds, funded } = theirs, atLeast = funded ? "" : "> ";
        const agree = String(funded?.sort()) === String(committee.sort());
        rows.push([
          basename(path),
          rule,
          formatSeconds(ours),
          atLeast + formatSeconds(seconds),
          atLeast + formatRatio(seconds / ours),
          !funded ? "unfinished" : agree ? "same" : "DIFFERENT",
        ]);
      }
    }
  } finally {
    peer.close();
  }
  console.log(`pabutools ${peer.versions.pabutools}\n${formatTable(rows)}`);
  return rows.every((row) => !row.includes("DIFFERENT"));
}
