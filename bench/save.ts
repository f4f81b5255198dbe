// Runs the benchmarks, a file at a time, and saves their times with the versions and hardware.

import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import {
  currentSetup,
  currentStamp,
  describeSetup,
  formatRatio,
  formatSeconds,
  formatTable,
  type Group,
  pattern,
  readRun,
  ROOT,
  rounded,
  runTool,
  type Stamp,
  ToolError,
  writeSaved,
} from "./runs.ts";
import { GROUP_VARIABLE, SUBSET_VARIABLE } from "./support.ts";

const USAGE = `Usage: deno task bench:save RUN.json [BENCH_FILE...] [options]

  --quick           only the subset that runs in under a minute
  --filter PATTERN  only the groups whose names match
  --merge           keep the groups of RUN.json that are not measured again`;

/** An entry of what `deno bench --json` prints. Times are in nanoseconds. */
export interface DenoBench {
  readonly group: string | null;
  readonly name: string;
  readonly baseline: boolean;
  readonly results: readonly {
    readonly ok?: { readonly n: number; readonly avg: number; readonly min: number };
    readonly failed?: { readonly message: string };
  }[];
}

/** The groups of one file. One with a failure is left out, since its ratios would mislead. */
export function groupsOf(file: string, benches: readonly DenoBench[], stamp: Stamp): Group[] {
  return [...Map.groupBy(benches, ({ group, name }) => group ?? name)]
    .filter(([, members]) => members.every(({ results }) => results[0].ok))
    .map(([group, members]) => ({
      file,
      group,
      ...stamp,
      timings: members.toSorted((a, b) => +b.baseline - +a.baseline).map(({ name, results }) => {
        const { avg, min, n } = results[0].ok!;
        return { name, mean: rounded(avg / 1e9), min: rounded(min / 1e9), samples: n };
      }),
    }));
}

/** A group is replaced whole, so that every ratio still comes from one run. */
export function mergeGroups(old: readonly Group[], fresh: readonly Group[]): Group[] {
  const entries = [...old, ...fresh].map((each) => [`${each.file} ${each.group}`, each] as const);
  return [...new Map(entries).values()];
}

async function runFile(
  path: string,
  env: Record<string, string>,
): Promise<{ success: boolean; benches: DenoBench[] }> {
  const project = ["--config", join(ROOT, "deno.json"), "--lock", join(ROOT, "tests/deno.lock")];
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["bench", "-q", "-A", "--no-check", "--json", ...project, path],
    env,
    stderr: "inherit",
  }).output();
  const text = new TextDecoder().decode(stdout);
  const benches: DenoBench[] = text.trim() ? JSON.parse(text).benches : [];
  for (const { group, name, results: [{ failed }] } of benches) {
    if (failed) console.error(`${group}: ${name} failed: ${failed.message}`);
  }
  return { success, benches };
}

function printGroups(groups: readonly Group[]): void {
  const rows = groups.flatMap(({ group, timings }) =>
    timings.map(({ name, mean }, i) => {
      const ratio = mean / timings[0].mean;
      const against = ratio < 1
        ? `${formatRatio(1 / ratio)} faster`
        : `${formatRatio(ratio)} slower`;
      return [i ? "" : group, name, formatSeconds(mean), i ? against : "baseline"];
    })
  );
  if (rows.length) console.log(`${formatTable([["Group", "Name", "Mean", "Ratio"], ...rows])}\n`);
}

function everyBenchFile(): string[] {
  const names = Array.from(Deno.readDirSync(join(ROOT, "bench")), ({ name }) => name);
  return names.filter((name) => name.endsWith("_bench.ts")).sort()
    .map((name) => join(ROOT, "bench", name));
}

async function main(args: string[]): Promise<number> {
  const { values, positionals: [output, ...files] } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      quick: { type: "boolean" },
      filter: { type: "string", default: "" },
      merge: { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  if (values.help || !output?.endsWith(".json")) throw new ToolError(USAGE);
  const missing = files.find((file) => !existsSync(file));
  if (missing) throw new ToolError(`there is no file ${missing}`);
  const wanted = pattern("filter", values.filter), setup = currentSetup(), stamp = currentStamp();
  const old = values.merge && existsSync(output) ? readRun(output) : { setup, groups: [] };
  if (describeSetup(old.setup) !== describeSetup(setup)) {
    throw new ToolError(`cannot merge: ${output} was measured on ${describeSetup(old.setup)}`);
  }

  const env = { [GROUP_VARIABLE]: values.filter, [SUBSET_VARIABLE]: values.quick ? "quick" : "" };
  const measured: Group[] = [];
  let status = 0;
  for (const path of files.length ? files : everyBenchFile()) {
    console.error(`Running ${basename(path)}`);
    const { success, benches } = await runFile(path, env);
    if (!success) status = 1;
    const groups = groupsOf(basename(path), benches, stamp).filter((g) => wanted.test(g.group));
    printGroups(groups);
    measured.push(...groups);
    // After every file, so that an interrupted run keeps what it has.
    if (groups.length) {
      await writeSaved(output, { setup, groups: mergeGroups(old.groups, measured) });
    }
  }
  if (!measured.length) throw new ToolError("nothing was measured, so nothing was saved");
  console.error(`Saved ${output}`);
  return status;
}

if (import.meta.main) await runTool(main);
