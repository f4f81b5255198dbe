// Runs abcvoting and this library on abcvoting's own benchmark, or on one election, one after the
// other and on one thread. Each side is timed from an election in memory to a committee. Then the
// exact scores are compared, or under a rule that goes in rounds the committees themselves.

import { parseArgs } from "node:util";
import type { Election } from "../src/election/election.ts";
import { readElection } from "../src/formats/read.ts";
import { generateElection } from "../src/generate/generate.ts";
import { solve } from "../src/api/solve.ts";
import type { SolveOptions } from "../src/api/types.ts";
import { type Abcvoting, type Attempt, startAbcvoting } from "./peers/abcvoting.ts";
import { racePabutools } from "./peers/pabutools.ts";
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

const DEFAULT_RULES = "pav,cc,slav,geom2,seqphragmen,equal-shares";

const USAGE = `Usage: deno task bench:peers [RUN.json] [options]

  --rules LIST          ${DEFAULT_RULES} by default;
                        also seqpav and the like, and the other completions of Equal Shares
  --every N             only every N-th election
  --election FILE       this election in place of abcvoting's benchmark
  --seats N             its committee size, unless it states one
  --time-limit SECONDS  for each election, 90 by default; a time-out counts as that long
  --all-backends        also abcvoting's other back ends, each until it cannot be the fastest
  --budgets             race pabutools instead, on two cities or on --election, under the rules
                        greedy, equal-shares, add1 and seqphragmen; it saves no RUN.json
  --venv FOLDER         keep the Python environment there, and use it again

Exits with 1 if a solver beats a score of ours, an exact count in rounds elects another committee,
or one of ours is not finished in time.`;

interface Backends {
  readonly main: readonly string[];
  readonly others: readonly string[];
  readonly inRounds?: true;
}

function backendsOf(rule: string): Backends {
  if (/^(pav|cc|slav|geom\d+)$/.test(rule)) {
    const others = [...rule === "cc" ? ["ortools-cp"] : [], "branch-and-bound", "brute-force"];
    return { main: ["pulp-cbc", "pulp-highs"], others };
  }
  if (/^(rev)?seq(pav|cc|slav|geom\d+)$/.test(rule)) {
    return { main: ["standard"], others: [], inRounds: true };
  }
  if (/^(seqphragmen|equal-shares(-with-(av|increment)-completion)?)$/.test(rule)) {
    const others = ["gmpy2-fractions", "standard-fractions"];
    return { main: ["float-fractions"], others, inRounds: true };
  }
  throw new ToolError(`cannot compare under the rule "${rule}"`);
}

interface Race {
  readonly abcvoting: Abcvoting;
  readonly paths: readonly string[];
  readonly seats?: number;
  readonly timeLimit: number;
  readonly allBackends: boolean;
}

/** Each time that we are timed, passes are repeated until one of these is reached. */
const SAMPLE = { seconds: 0.25, passes: 10 };

/** Stands for a small election, on which a solver loads its code before it is timed. */
const WARM_UP = "";

/** Reads afresh each time, so that nothing worked out in one pass can serve the next. */
async function electionAt(path: string, { seats }: Race): Promise<Election> {
  if (path === WARM_UP) return generateElection("impartial", { voters: 20, candidates: 10, k: 5 });
  const election = await readElection(path), k = seats ?? election.k;
  if (k === undefined) throw new ToolError(`${path} states no committee size: give --seats`);
  return { ...election, k };
}

async function attemptOurs(election: Election, options: SolveOptions): Promise<Attempt> {
  const start = performance.now();
  const { status, score, committee, rounds } = await solve(election, options);
  const seconds = (performance.now() - start) / 1000;
  const finished = status === "exact" || (options.algorithm === "ilp" && status === "numerical");
  const ids = election.candidates.map(({ id }) => id);
  return {
    seconds,
    score: finished ? String(score) : undefined,
    committee: rounds && committee.map((id) => ids.indexOf(id)),
  };
}

async function raceRule(rule: string, race: Race): Promise<{ passes: Pass[]; sound: boolean }> {
  const { abcvoting, paths, timeLimit, allBackends } = race;
  const { main, others, inRounds } = backendsOf(rule);
  async function passOf(
    attempt: (election: Election) => Promise<Attempt>,
    budget?: number,
  ): Promise<Attempt[]> {
    // All are read first, or a short count would be charged for the garbage that reading leaves.
    const elections = new Map<string, Election>();
    for (const path of [WARM_UP, ...paths]) elections.set(path, await electionAt(path, race));
    return attemptAll(paths, (path) => attempt(elections.get(path)!), budget, WARM_UP);
  }
  const ourPass = (algorithm: SolveOptions["algorithm"]): Promise<Attempt[]> =>
    passOf((election) => attemptOurs(election, { rule, algorithm, timeLimit, jobs: 1 }));
  // The first pass pays for the compiler's warming up, and is reported apart. A later one is over
  // in a moment, and a machine's speed drifts, so some go before and after each rival's.
  const rivals = [{ solver: "thiele, first pass", attempts: await ourPass("auto"), timeLimit }];
  const later: Attempt[][] = [];
  async function timeOurs(): Promise<void> {
    for (let seconds = 0, passes = 0; seconds < SAMPLE.seconds && passes++ < SAMPLE.passes;) {
      later.push(await ourPass("auto"));
      seconds += sum(later.at(-1)!);
    }
  }
  async function run(solver: string, pass: Promise<Attempt[]>, timeLimit: number): Promise<number> {
    const attempts = await pass, seconds = sum(attempts);
    rivals.push({ solver, attempts, timeLimit });
    console.error(`${rule}, ${solver}: ${formatSeconds(seconds)}`);
    await timeOurs();
    return seconds;
  }
  await timeOurs();
  if (!inRounds) await run("thiele ilp", ourPass("ilp"), timeLimit);
  let fastest = Infinity;
  for (const backend of [...main, ...allBackends ? others : []]) {
    const budget = main.includes(backend) ? Infinity : fastest;
    const seconds = inRounds ? Math.min(budget, timeLimit) : timeLimit;
    const pass = passOf((election) => abcvoting.solve(election, rule, backend, seconds), budget);
    fastest = Math.min(fastest, await run(`abcvoting ${backend}`, pass, seconds));
  }

  const ours = later[0].map((attempt, i) => {
    return { ...attempt, seconds: sum(later.map((pass) => pass[i])) / later.length };
  });
  let sound = later.flat().every(({ score }) => score !== undefined);
  const passes = [{ solver: "thiele", attempts: ours, timeLimit }, ...rivals].map((each) => {
    const { solver, attempts, timeLimit } = each;
    const { pass, better } = judge(solver, paths, attempts, ours, timeLimit);
    for (const name of better) console.error(`WRONG: ${solver} proves us wrong on ${name}`);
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
  const counts = ["Time-outs", "Wrong", "As fast as thiele"];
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
      "rules": { type: "string" },
      "budgets": { type: "boolean", default: false },
      "election": { type: "string" },
      "seats": { type: "string" },
      "time-limit": { type: "string", default: "90" },
      "all-backends": { type: "boolean", default: false },
      "venv": { type: "string" },
      "help": { type: "boolean" },
    },
  });
  if (values.help || extra || (output && !output.endsWith(".json"))) throw new ToolError(USAGE);
  const paths = values.election
    ? [values.election]
    : benchmarkPaths(Math.ceil(positiveNumber("every", values.every)));
  const seats = values.seats === undefined ? undefined : positiveNumber("seats", values.seats);
  const timeLimit = positiveNumber("time-limit", values["time-limit"]);
  const ruleNames = (values.rules ?? DEFAULT_RULES).split(",");
  if (!values.budgets) ruleNames.forEach(backendsOf);

  const folder = values.venv ?? Deno.makeTempDirSync({ prefix: "thiele-peers-" });
  let abcvoting: Abcvoting | undefined;
  try {
    if (values.budgets) {
      const { election, "all-backends": allBackends } = values, rules = values.rules?.split(",");
      return await racePabutools({ folder, election, rules, timeLimit, allBackends }) ? 0 : 1;
    }
    abcvoting = await startAbcvoting(folder, timeLimit);
    const race = { abcvoting, paths, seats, timeLimit, allBackends: values["all-backends"] };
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
