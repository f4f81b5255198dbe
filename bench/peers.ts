// Runs abcvoting and this library on abcvoting's own benchmark, one after the other and on one
// thread. Each side is timed from an election in memory to a committee, and the committees' exact
// scores are compared.

import { parseArgs } from "node:util";
import { readElection } from "../src/formats/read.ts";
import { generateElection } from "../src/generate/generate.ts";
import { solve } from "../src/api/solve.ts";
import type { SolveOptions } from "../src/api/types.ts";
import { type Abcvoting, type Attempt, startAbcvoting } from "./peers/abcvoting.ts";
import { attemptAll, judge } from "./peers/race.ts";
import {
  currentSetup,
  currentStamp,
  formatRatio,
  formatSeconds,
  formatTable,
  type Pass,
  positiveNumber,
  runTool,
  ToolError,
  totalSeconds,
  writeSaved,
} from "./runs.ts";
import { dataPath, hasData } from "./support.ts";

const USAGE = `Usage: deno task bench:peers [RUN.json] [options]

  --every N             only every N-th election
  --rules LIST          pav,cc,slav,geom2 by default
  --time-limit SECONDS  for each election, 90 by default; a time-out counts as that long
  --all-backends        also abcvoting's other back ends, each until it cannot be the fastest
  --venv FOLDER         keep the Python environment there, and use it again

Exits with 1 if a solver beats a score of ours, or one of ours is not proved in time.`;

const MAIN_BACKENDS = ["pulp-cbc", "pulp-highs"];

function otherBackends(rule: string): string[] {
  return [...rule === "cc" ? ["ortools-cp"] : [], "branch-and-bound", "brute-force"];
}

async function attemptOurs(path: string, options: SolveOptions): Promise<Attempt> {
  // Read afresh each time, so that nothing worked out in one pass can serve the next.
  const election = await readElection(path);
  const start = performance.now();
  const { status, score } = await solve(election, options);
  const seconds = (performance.now() - start) / 1000;
  const finished = status === "exact" || (options.algorithm === "ilp" && status === "numerical");
  return { seconds, score: finished ? String(score) : undefined };
}

interface Race {
  readonly abcvoting: Abcvoting;
  readonly paths: readonly string[];
  readonly timeLimit: number;
  readonly allBackends: boolean;
}

async function raceRule(rule: string, race: Race): Promise<{ passes: Pass[]; sound: boolean }> {
  const { abcvoting, paths, timeLimit, allBackends } = race;
  const ourPass = (algorithm: SolveOptions["algorithm"]): Promise<Attempt[]> =>
    attemptAll(paths, (path) => attemptOurs(path, { rule, algorithm, timeLimit, jobs: 1 }));
  // The first pass pays for the compiler's warming up, and is reported apart. A later one is over
  // in a moment, and a machine's speed drifts, so one goes before and after each rival's.
  const rivals = new Map([["thiele, first pass", await ourPass("auto")]]);
  const later = [await ourPass("auto")];
  async function run(solver: string, pass: Promise<Attempt[]>): Promise<number> {
    const attempts = await pass, seconds = sum(attempts);
    rivals.set(solver, attempts);
    console.error(`${rule}, ${solver}: ${formatSeconds(seconds)}`);
    later.push(await ourPass("auto"));
    return seconds;
  }
  await run("thiele ilp", ourPass("ilp"));
  let fastest = Infinity;
  for (const backend of [...MAIN_BACKENDS, ...allBackends ? otherBackends(rule) : []]) {
    const budget = MAIN_BACKENDS.includes(backend) ? Infinity : fastest;
    const pass = attemptAll(paths, (path) => abcvoting.solve(path, rule, backend), budget);
    fastest = Math.min(fastest, await run(`abcvoting ${backend}`, pass));
  }

  const ours = later[0].map(({ score }, i) => {
    return { score, seconds: sum(later.map((pass) => pass[i])) / later.length };
  });
  let sound = later.flat().every(({ score }) => score !== undefined);
  const passes = [["thiele", ours] as const, ...rivals].map(([solver, attempts]) => {
    const { pass, better } = judge(solver, paths, attempts, ours, timeLimit);
    for (const name of better) console.error(`WRONG: ${solver} beats our score on ${name}`);
    if (better.length) sound = false;
    return pass;
  });
  return { passes, sound };
}

function sum(attempts: readonly Attempt[]): number {
  return attempts.reduce((total, { seconds }) => total + seconds, 0);
}

function printPasses(rules: Record<string, readonly Pass[]>): void {
  const rows = Object.entries(rules).flatMap(([rule, passes]) => {
    const [ours] = passes;
    return passes.map((pass) => {
      const { solver, seconds, timeOuts, worse } = pass;
      const atLeast = timeOuts || seconds.length < ours.seconds.length ? "> " : "";
      return [
        rule,
        solver,
        String(seconds.length),
        atLeast + formatSeconds(totalSeconds(pass)),
        atLeast + formatRatio(totalSeconds(pass) / totalSeconds(ours)),
        String(timeOuts),
        String(worse.length),
        pass === ours ? "" : String(seconds.filter((each, i) => each <= ours.seconds[i]).length),
      ];
    });
  });
  const counts = ["Time-outs", "Worse score", "As fast as thiele"];
  console.log(formatTable([["Rule", "Solver", "Elections", "Time", "Ratio", ...counts], ...rows]));
}

function benchmarkPaths(every: number): string[] {
  if (!hasData) throw new ToolError("abcvoting's benchmark elections are not beside the checkout");
  return Array.from(Deno.readDirSync(dataPath("abcvoting/benchmark")), ({ name }) => name).sort()
    .filter((_, i) => i % every === 0).map((name) => dataPath(`abcvoting/benchmark/${name}`));
}

async function main(args: string[]): Promise<number> {
  const { values, positionals: [output, extra] } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      "every": { type: "string", default: "1" },
      "rules": { type: "string", default: "pav,cc,slav,geom2" },
      "time-limit": { type: "string", default: "90" },
      "all-backends": { type: "boolean", default: false },
      "venv": { type: "string" },
      "help": { type: "boolean" },
    },
  });
  if (values.help || extra || (output && !output.endsWith(".json"))) throw new ToolError(USAGE);
  const paths = benchmarkPaths(Math.ceil(positiveNumber("every", values.every)));
  const timeLimit = positiveNumber("time-limit", values["time-limit"]);
  const ruleNames = values.rules.split(",");
  const unknown = ruleNames.find((rule) => !/^(pav|cc|slav|geom\d+)$/.test(rule));
  if (unknown !== undefined) throw new ToolError(`cannot compare under the rule "${unknown}"`);

  const folder = values.venv ?? Deno.makeTempDirSync({ prefix: "thiele-peers-" });
  let abcvoting: Abcvoting | undefined;
  try {
    abcvoting = await startAbcvoting(folder, timeLimit);
    const race = { abcvoting, paths, timeLimit, allBackends: values["all-backends"] };
    const about = { ...currentStamp(), setup: currentSetup(), peers: abcvoting.versions };
    const rules: Record<string, Pass[]> = {};
    // The first election may be too easy to need HiGHS, whose start must not be timed either.
    await solve(generateElection("impartial", { k: 5 }), { algorithm: "ilp", timeLimit });
    let status = 0;
    for (const rule of ruleNames) {
      const { passes, sound } = await raceRule(rule, race);
      rules[rule] = passes;
      if (!sound) status = 1;
      if (output) await writeSaved(output, { ...about, elections: paths.length, timeLimit, rules });
    }
    printPasses(rules);
    return status;
  } finally {
    abcvoting?.close();
    if (!values.venv) Deno.removeSync(folder, { recursive: true });
  }
}

if (import.meta.main) await runTool(main);
