// The form in which measurements are saved, and what the tools that read and write it share.

import { cpus, totalmem } from "node:os";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import project from "../deno.json" with { type: "json" };

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Where the published figures are kept, from the root. */
export const SAVED_RUN = "bench/results/run.json";
export const SAVED_PEERS = "bench/results/peers.json";

/** What must be equal for two times to be comparable. It names no host, user or path. */
export interface Setup {
  readonly cpu: string;
  readonly cores: number;
  readonly memoryGiB: number;
  readonly platform: string;
  readonly deno: string;
  readonly v8: string;
}

/** What was measured, and when. */
export interface Stamp {
  readonly date: string;
  readonly version: string;
  readonly commit?: string;
}

/** Times are in seconds. */
export interface Timing {
  readonly name: string;
  readonly mean: number;
  readonly min: number;
  readonly samples: number;
}

/** Benchmarks that ran together. The first is the baseline. */
export interface Group extends Stamp {
  readonly file: string;
  readonly group: string;
  readonly timings: readonly Timing[];
}

export interface Run {
  readonly setup: Setup;
  readonly groups: readonly Group[];
}

/** One solver's pass over the elections under one rule. */
export interface Pass {
  readonly solver: string;
  /** For each election attempted, in order. A time-out counts as the limit. */
  readonly seconds: readonly number[];
  readonly timeOuts: number;
  /** Elections on which it finished with less than the best score, or failed. */
  readonly worse: readonly string[];
}

export interface PeerRun extends Stamp {
  readonly setup: Setup;
  readonly peers: Readonly<Record<string, string>>;
  readonly elections: number;
  readonly timeLimit: number;
  readonly rules: Readonly<Record<string, readonly Pass[]>>;
}

/** A fault that the person running a tool can mend. */
export class ToolError extends Error {}

/** Runs a tool to its exit status, with a plain message where the fault is not a bug. */
export async function runTool(main: (args: string[]) => number | Promise<number>): Promise<void> {
  try {
    Deno.exitCode = await main(Deno.args);
  } catch (error) {
    const badFlag = String((error as { code?: unknown }).code).startsWith("ERR_PARSE_ARGS");
    if (!badFlag && !(error instanceof ToolError)) throw error;
    console.error((error as Error).message);
    Deno.exitCode = 2;
  }
}

export function positiveNumber(flag: string, text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new ToolError(`--${flag} takes a number above 0, but found "${text}"`);
}

export function pattern(flag: string, text: string): RegExp {
  try {
    return new RegExp(text, "i");
  } catch {
    throw new ToolError(`--${flag} takes a regular expression, but found "${text}"`);
  }
}

export function currentSetup(): Setup {
  return {
    cpu: cpus()[0].model.trim(),
    cores: navigator.hardwareConcurrency,
    memoryGiB: Math.round(totalmem() / 2 ** 30),
    platform: Deno.build.target,
    deno: Deno.version.deno,
    v8: Deno.version.v8,
  };
}

export function describeSetup({ cpu, cores, memoryGiB, platform, deno }: Setup): string {
  return `${cpu}, ${cores} cores, ${memoryGiB} GiB, Deno ${deno} on ${platform}`;
}

export function currentStamp(): Stamp {
  const stamp = { date: new Date().toISOString().slice(0, 10), version: project.version };
  try {
    const args = ["rev-parse", "--short", "HEAD"];
    const { stdout } = new Deno.Command("git", { args, cwd: ROOT }).outputSync();
    return { ...stamp, commit: new TextDecoder().decode(stdout).trim() || undefined };
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return stamp;
    throw error;
  }
}

export function readRun(path: string): Run {
  return readSaved<Run>(path, "groups", "bench:save");
}

export function readPeerRun(path: string): PeerRun {
  return readSaved<PeerRun>(path, "rules", "bench:peers");
}

function readSaved<T>(path: string, field: keyof T, task: string): T {
  let saved;
  try {
    saved = JSON.parse(Deno.readTextFileSync(path));
  } catch (error) {
    throw new ToolError(`cannot read ${path}: ${(error as Error).message}`);
  }
  if (!saved?.setup || !saved[field]) throw new ToolError(`${path} was not saved by ${task}`);
  return saved;
}

/** Writes the file as `deno fmt` would leave it, so that it can be committed as it is. */
export async function writeSaved(path: string, saved: Run | PeerRun): Promise<void> {
  const formatter = new Deno.Command(Deno.execPath(), {
    args: ["fmt", "--ext", "json", "-"],
    cwd: ROOT,
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const [{ success, stdout }] = await Promise.all([
    formatter.output(),
    new Blob([JSON.stringify(saved)]).stream().pipeTo(formatter.stdin),
  ]);
  if (!success) throw new Error("deno fmt refused the run");
  writeWhole(path, stdout);
}

export function writeWhole(path: string, bytes: Uint8Array): void {
  Deno.mkdirSync(dirname(path), { recursive: true });
  Deno.writeFileSync(`${path}.part`, bytes);
  Deno.renameSync(`${path}.part`, path);
}

/** More digits than these are noise. */
export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

export function formatSeconds(seconds: number): string {
  const power = Math.min(3, Math.max(0, -Math.floor(Math.log10(rounded(seconds)) / 3)));
  return `${rounded(seconds * 1000 ** power)} ${["s", "ms", "µs", "ns"][power]}`;
}

export function formatRatio(ratio: number): string {
  return `${rounded(ratio).toLocaleString("en-US", { maximumSignificantDigits: 3 })}×`;
}

/** A Markdown table, padded so that it also reads well in a terminal. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, i) => Math.max(3, ...rows.map((row) => row[i].length)));
  return [rows[0], widths.map((width) => "-".repeat(width)), ...rows.slice(1)]
    .map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`)
    .join("\n");
}

export function totalSeconds({ seconds }: Pass): number {
  return seconds.reduce((sum, each) => sum + each, 0);
}
