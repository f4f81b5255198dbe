// The axioms on Budapest, and against abcvoting on 100 voters, 30 candidates and 10 seats.
//
//     deno run -q -A bench/experiments/axioms.ts [PYTHON]
//
// PYTHON must have bench/peers/requirements.txt installed. Without it, only Budapest is timed.
// Times are CPU time for one check, which is repeated where it is short.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import {
  type AxiomName,
  ballotsOf,
  checkAxioms,
  type Election,
  generateElection,
  readElection,
  solve,
} from "../../mod.ts";
import { AXIOM_NAMES } from "../../src/axioms/axioms.ts";
import { dataPath, hasData } from "../support.ts";

const BUDAPEST_SECONDS = 60;
/** abcvoting is stopped after this long, so a ratio with a stopped case is a lower bound. */
const PEER_SECONDS = 1;
const REPEAT_SECONDS = 0.1;

const MODELS = [
  ["impartial", { probability: 0.2 }],
  ["impartial", { probability: 0.4 }],
  ["resampling", { probability: 0.3, phi: 0.5 }],
  ["euclidean-2d", { radius: 0.3 }],
] as const;

interface Attempt {
  readonly holds: boolean | null;
  readonly seconds: number;
}

async function attempt(
  election: Election,
  committee: string[],
  axiom: AxiomName,
): Promise<Attempt> {
  const options = { axioms: [axiom], timeLimit: BUDAPEST_SECONDS }, start = process.cpuUsage();
  for (let calls = 1;; calls++) {
    const { holds } = (await checkAxioms(election, committee, options))[axiom]!;
    const { user, system } = process.cpuUsage(start), seconds = (user + system) / 1e6;
    if (seconds > REPEAT_SECONDS) return { holds, seconds: seconds / calls };
  }
}

const milliseconds = (seconds: number): string => `${Number((seconds * 1000).toPrecision(3))} ms`;
const printRow = (...cells: unknown[]): void =>
  console.log(cells.map((cell) => String(cell).padEnd(18)).join("").trimEnd());

async function budapest(): Promise<void> {
  const election = await readElection(dataPath("pabulib/Hungary_Budapest_2024.pb"));
  const committees = [];
  for (const rule of ["pav", "av"]) {
    committees.push((await solve(election, { rule, k: 44 })).committee);
  }
  printRow("Budapest, k = 44", "PAV", "AV");
  for (const axiom of AXIOM_NAMES) {
    const cells = [];
    for (const committee of committees) {
      const { holds, seconds } = await attempt(election, committee, axiom);
      cells.push(
        holds === null ? "stopped" : `${holds ? "holds" : "fails"}, ${milliseconds(seconds)}`,
      );
    }
    printRow(axiom, ...cells);
  }
}

async function race(python: string): Promise<void> {
  const cases = [];
  for (const [model, settings] of MODELS) {
    const election = generateElection(model, { voters: 100, candidates: 30, k: 10, ...settings });
    for (const rule of ["pav", "av"]) cases.push({ election, ...await solve(election, { rule }) });
  }
  console.log();
  printRow(
    "100 x 30, k = 10",
    "thiele, mean",
    "abcvoting, mean",
    "it was stopped",
    "ratio",
    "least ratio",
  );
  for (const axiom of AXIOM_NAMES) {
    const ours: Attempt[] = [];
    for (const { election, committee } of cases) {
      ours.push(await attempt(election, committee, axiom));
    }
    const mean = (attempts: Attempt[]): number =>
      attempts.reduce((sum, { seconds }) => sum + seconds, 0) / attempts.length;
    if (axiom === "priceability") {
      printRow(axiom, milliseconds(mean(ours)), "needs Gurobi");
      continue;
    }
    const theirs = askPeer(python, axiom, cases);
    theirs.forEach(({ holds }, i) => assert.equal(ours[i].holds, holds ?? ours[i].holds));
    const stopped = theirs.filter(({ holds }) => holds === null).length;
    printRow(
      axiom,
      milliseconds(mean(ours)),
      milliseconds(mean(theirs)),
      `${stopped} of ${cases.length}`,
      `${stopped ? "over " : ""}${Math.floor(mean(theirs) / mean(ours))}x`,
      `${Math.floor(Math.min(...theirs.map(({ seconds }, i) => seconds / ours[i].seconds)))}x`,
    );
  }
}

function askPeer(
  python: string,
  axiom: AxiomName,
  cases: readonly { election: Election; committee: string[] }[],
): Attempt[] {
  const input = JSON.stringify(cases.map(({ election, committee }) => {
    const ids = election.candidates.map(({ id }) => id);
    const numbered = (set: string[]): number[] => set.map((id) => ids.indexOf(id));
    const ballots = ballotsOf(election).map(({ approves }) => numbered(approves));
    return { axiom, candidates: ids.length, ballots, committee: numbered(committee) };
  }));
  const script = fileURLToPath(new URL("abcvoting_axioms.py", import.meta.url));
  return JSON.parse(execFileSync(python, [script, `${PEER_SECONDS}`], { input, encoding: "utf8" }));
}

if (hasData) await budapest();
if (process.argv[2]) await race(process.argv[2]);
