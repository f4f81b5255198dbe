// The targets for certificates, in CPU time.
//
//     deno task bench:certificates [budgets] [add1] [cities] [coverage] [hard] [SECONDS]
//
// With no part named it runs them all. SECONDS is the time limit for proving each of the hard
// elections. The default is 60. Every proof but the hard ones also covers uniqueness.

import { statSync } from "node:fs";
import process from "node:process";
import { type Certification, certify } from "../src/api/certify.ts";
import { solve } from "../src/api/solve.ts";
import type { SolveOptions } from "../src/api/types.ts";
import { verify } from "../src/api/verify.ts";
import { readElection } from "../src/formats/read.ts";
import { dataPath, expectedRows, hasData, withProcessorTime } from "./support.ts";

const CITIES = /Budapest_2024|Lodz_2022|Amsterdam_631|Warszawa_2026/;
const BUDGETS = [
  "Hungary_Budapest_2024",
  "Poland_Warszawa_2026",
  "Poland_Lodz_2022",
  "Netherlands_Amsterdam_631",
  "Poland_Wieliczka_2023_Green_Budget",
];
const REPEATS = 9;

type Row = ReturnType<typeof expectedRows>[number];

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const kilobytes = (bytes: number): number => Math.round(bytes / 1000);
const labelOf = ({ file, rule, k }: Row): string => `${file.replace(/.*\//, "")} ${rule} ${k}`;

/** Reads, solves, certifies and verifies. A verdict or a score that is wrong ends the run. */
async function measure(
  row: Row,
  timeLimit?: number,
): Promise<{ proof: Certification; milliseconds: number[] }> {
  const [election, reading] = await withProcessorTime(() => readElection(row.path, row.options));
  const options = { rule: row.rule, k: row.k, uniqueness: row.group !== "hard" };
  const [result, solving] = await withProcessorTime(() => solve(election, options));
  const [proof, proving] = await withProcessorTime(() => certify(election, result, { timeLimit }));
  if (proof.status !== "certified") return { proof, milliseconds: [reading, solving, proving] };
  const [verdict, checking] = await withProcessorTime(() => verify(election, proof.text));
  if (!verdict.valid || verdict.claim.score !== row.score) {
    throw new Error(`${labelOf(row)}: ${verdict.valid ? "the score differs" : verdict.reason}`);
  }
  return { proof, milliseconds: [reading, solving, proving, checking] };
}

async function coverage(group: string, rule: string): Promise<object> {
  const rows = expectedRows().filter((row) => row.group === group && row.rule === rule);
  const steps: number[] = [];
  let proving = 0, checking = 0;
  for (const row of rows) {
    const { proof, milliseconds } = await measure(row, 60);
    if (proof.status !== "certified") continue;
    steps.push(proof.certificate.steps!.length);
    proving += milliseconds[2];
    checking += milliseconds[3];
  }
  return {
    "elections": `${group} ${rule}`,
    "verified (target: all)": `${steps.length} of ${rows.length}`,
    "median steps": median(steps),
    "most steps": Math.max(...steps),
    "certify ms": Math.round(proving),
    "verify ms": Math.round(checking),
  };
}

async function city(row: Row): Promise<object> {
  const runs: Awaited<ReturnType<typeof measure>>[] = [];
  for (let i = 0; i < REPEATS; i++) runs.push(await measure(row));
  const [reading, solving, proving, checking] = [0, 1, 2, 3]
    .map((stage) => median(runs.map(({ milliseconds }) => milliseconds[stage])));
  const { proof } = runs[0];
  return {
    "election": labelOf(row),
    "certify ms": Math.round(proving),
    "× solve (≤ 10)": Number((proving / solving).toFixed(1)),
    "verify ms": Math.round(checking),
    "× read (≤ 3)": Number((checking / reading).toFixed(1)),
    "kB": proof.status === "certified" ? kilobytes(proof.text.length) : proof.reason,
    "ballots kB": kilobytes(statSync(row.path).size),
  };
}

/** The count is timed without its look into ties, though the proof covers them. */
async function budget(city: string, options: SolveOptions, repeats: number): Promise<object> {
  const election = await readElection(dataPath(`pabulib/${city}.pb`), { top: "all" });
  const result = await solve(election, { ...options, uniqueness: repeats > 1 });
  const runs: number[][] = [];
  let details = {};
  for (let i = 0; i < repeats; i++) {
    const [, solving] = await withProcessorTime(() => solve(election, options));
    const [proof, proving] = await withProcessorTime(() => certify(election, result));
    if (proof.status !== "certified") throw new Error(`${city}: ${proof.reason}`);
    const [verdict, checking] = await withProcessorTime(() => verify(election, proof.text));
    if (!verdict.valid) throw new Error(`${city}: ${verdict.reason}`);
    const { steps, shares } = proof.certificate, length = (steps ?? shares)!.length;
    details = {
      tie: verdict.tie,
      [steps ? "steps" : "shares"]: length,
      kB: kilobytes(proof.text.length),
    };
    runs.push([solving, proving, checking]);
  }
  const [solving, proving, checking] = [0, 1, 2].map((stage) =>
    median(runs.map((run) => run[stage]))
  );
  const target = options.rule === "pav" ? " (Budapest ≤ 20)" : "";
  return {
    "budget": `${city} ${options.completion ?? options.rule}`,
    "solve ms": Math.round(solving),
    "certify ms": Math.round(proving),
    "verify ms": Math.round(checking),
    [`both × solve${target}`]: Number(((proving + checking) / solving).toFixed(1)),
    ...details,
  };
}

async function hard(row: Row, timeLimit: number): Promise<object> {
  const { proof, milliseconds } = await measure(row, timeLimit);
  const [, solving, proving, checking] = milliseconds.map(Math.round);
  return {
    "election": labelOf(row),
    "solve ms": solving,
    "certify ms": proving,
    ...proof.status !== "certified" ? { refusal: proof.reason } : {
      "verify ms": checking,
      "steps": proof.certificate.steps!.length,
      "kB": kilobytes(proof.text.length),
    },
  };
}

async function table<T>(cases: readonly T[], line: (each: T) => Promise<object>): Promise<void> {
  const lines = [];
  for (const each of cases) lines.push(await line(each));
  console.table(lines);
}

const all = expectedRows(), words = process.argv.slice(2);
const seconds = Number(words.find((word) => Number(word) > 0) ?? 60);
const COVERED = ["benchmark pav", "benchmark cc", "benchmark slav", "real pav", "real cc"];

const PARTS: Record<string, () => Promise<void>> = {
  budgets: () => table(BUDGETS, (city) => budget(city, { rule: "pav" }, REPEATS)),
  add1: () => table(BUDGETS, (city) => budget(city, { completion: "add1u" }, 1)),
  cities: () => table(all.filter(({ group, file }) => group === "real" && CITIES.test(file)), city),
  coverage: () =>
    table(COVERED.map((kind) => kind.split(" ")), ([group, rule]) => coverage(group, rule)),
  hard: () => table(all.filter(({ group }) => group === "hard"), (row) => hard(row, seconds)),
};

const named = words.filter((word) => !(Number(word) > 0));
const unknown = named.find((word) => !Object.hasOwn(PARTS, word));
if (unknown) throw new Error(`there is no part ${unknown}; the parts are ${Object.keys(PARTS)}`);
if (!hasData) throw new Error("this benchmark needs the public elections in ../shared/data");
for (const part of named.length > 0 ? named : Object.keys(PARTS)) {
  const hasRows = part === "budgets" || part === "add1" ||
    all.some(({ group }) => group === "real");
  if (!hasRows) throw new Error(`the part ${part} needs ../shared/data/expected.tsv`);
  await PARTS[part]();
}
