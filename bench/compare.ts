// Sets two saved runs side by side, and fails if the second is slower.

import { parseArgs } from "node:util";
import {
  describeSetup,
  formatRatio,
  formatSeconds,
  formatTable,
  positiveNumber,
  readRun,
  type Run,
  runTool,
  type Timing,
  ToolError,
} from "./runs.ts";

const USAGE = `Usage: deno task bench:compare BEFORE.json AFTER.json [--threshold PERCENT]

Exits with 1 if a benchmark is slower by more than the threshold, 20 by default.`;

export interface Change {
  readonly label: string;
  readonly before?: Timing;
  readonly after?: Timing;
  readonly verdict: "slower" | "faster" | "same" | "noisy" | "new" | "not run";
}

function timingsByLabel({ groups }: Run): Map<string, Timing> {
  return new Map(groups.flatMap(({ file, group, timings }) => {
    const area = file.replace(/_bench\.ts$/, "");
    return timings.map((timing) => [`${area}: ${group}: ${timing.name}`, timing] as const);
  }));
}

export function compareRuns(first: Run, second: Run, percent: number): Change[] {
  const befores = timingsByLabel(first), afters = timingsByLabel(second);
  const factor = 1 + percent / 100;
  // A busy machine raises the mean but seldom the minimum, so a change must show in both.
  const slower = (a: Timing, b: Timing): boolean =>
    a.mean > b.mean * factor && a.min > b.min * factor;
  return Array.from(new Set([...befores.keys(), ...afters.keys()]), (label): Change => {
    const before = befores.get(label), after = afters.get(label);
    if (!before || !after) return { label, before, after, verdict: after ? "new" : "not run" };
    if (slower(after, before)) return { label, before, after, verdict: "slower" };
    if (slower(before, after)) return { label, before, after, verdict: "faster" };
    return { label, before, after, verdict: after.mean > before.mean * factor ? "noisy" : "same" };
  });
}

function main(args: string[]): number {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { threshold: { type: "string", default: "20" }, help: { type: "boolean" } },
  });
  if (values.help || positionals.length !== 2) throw new ToolError(USAGE);
  const [first, second] = positionals.map(readRun);
  const changes = compareRuns(first, second, positiveNumber("threshold", values.threshold));
  if (!changes.some(({ before, after }) => before && after)) {
    throw new ToolError("the two runs have no benchmark in common");
  }
  const rows = changes.filter(({ after }) => after).map(({ label, before, after, verdict }) => [
    label,
    before ? formatSeconds(before.mean) : "",
    formatSeconds(after!.mean),
    before ? formatRatio(after!.mean / before.mean) : "",
    verdict === "slower" ? "SLOWER" : verdict === "same" ? "" : verdict,
  ]);
  console.log(formatTable([["Benchmark", "Before", "After", "Time", "Change"], ...rows]));
  const counts = Map.groupBy(changes, ({ verdict }) => verdict);
  console.log(`\n${[...counts].map(([verdict, all]) => `${all.length} ${verdict}`).join(", ")}`);
  const [from, to] = [first, second].map(({ setup }) => describeSetup(setup));
  if (from !== to) console.error(`The runs are hardly comparable:\n  ${from}\n  ${to}`);
  return counts.has("slower") ? 1 : 0;
}

if (import.meta.main) await runTool(main);
