// The targets for certificates, in CPU time.
//
//     deno task bench:certificates [SECONDS]
//
// SECONDS is the time limit for proving each of the hard elections. The default is 60.

import { statSync } from "node:fs";
import process from "node:process";
import { type Certification, certify } from "../src/api/certify.ts";
import { solve } from "../src/api/solve.ts";
import { verify } from "../src/api/verify.ts";
import { readElection } from "../src/formats/read.ts";
import { expectedRows } from "./support.ts";

const CITIES = /Budapest_2024|Lodz_2022|Amsterdam_631|Warszawa_2026/;
const REPEATS = 9;

type Row = ReturnType<typeof expectedRows>[number];

async function timed<T>(run: () => Promise<T>): Promise<[value: T, milliseconds: number]> {
  const start = process.cpuUsage(), value = await run(), { user, system } = process.cpuUsage(start);
  return [value, (user + system) / 1000];
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const kilobytes = (bytes: number): number => Math.round(bytes / 1000);
const labelOf = ({ file, rule, k }: Row): string => `${file.replace(/.*\//, "")} ${rule} ${k}`;

/** Reads, solves, certifies and verifies. A verdict or a score that is wrong ends the run. */
async function measure(
  row: Row,
  timeLimit?: number,
): Promise<{ proof: Certification; milliseconds: number[] }> {
  const [election, reading] = await timed(() => readElection(row.path, row.options));
  const [result, solving] = await timed(() => solve(election, { rule: row.rule, k: row.k }));
  const [proof, proving] = await timed(() => certify(election, result, { timeLimit }));
  if (proof.status !== "certified") return { proof, milliseconds: [reading, solving, proving] };
  const [verdict, checking] = await timed(() => verify(election, proof.text));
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

const all = expectedRows(), seconds = Number(process.argv[2] ?? 60);
if (all.length === 0) throw new Error("this benchmark needs ../shared/data/expected.tsv");
await table(all.filter(({ group, file }) => group === "real" && CITIES.test(file)), city);
await table(
  [["benchmark", "pav"], ["benchmark", "cc"], ["benchmark", "slav"], ["real", "pav"], [
    "real",
    "cc",
  ]],
  ([group, rule]) => coverage(group, rule),
);
await table(all.filter(({ group }) => group === "hard"), (row) => hard(row, seconds));
