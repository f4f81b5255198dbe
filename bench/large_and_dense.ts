// Prints the figures of large polls, dense elections and lp-rounding, beside their targets.
//
//     deno run -A bench/large_and_dense.ts [polls] [million] [wide] [dense] [geom2] [lexcc]
//       [intervals] [ilp]
//
// With no argument it runs all but `lexcc` and `ilp`, which take some minutes each.

import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type Election,
  generateElection,
  type GenerateOptions,
  readElection,
  solve,
  type SolveOptions,
  type SolveResult,
  writeElection,
} from "../mod.ts";
import { assertSameScores, describeRatio, describeTime, timeCounts } from "./frontier_timing.ts";
import { loadRelease } from "./release.ts";
import { type Parts, print, runParts } from "./figures.ts";
import { ROOT } from "./runs.ts";
import { dataPath } from "./support.ts";

const folder = mkdtempSync(join(tmpdir(), "thiele-bench-"));
addEventListener("unload", () => rmSync(folder, { recursive: true }));

/** The whole command, which also looks for ties. A quick one has the least time of three runs. */
async function command(file: string, flags: string): Promise<[seconds: number, isExact: boolean]> {
  const args = ["run", "-qA", join(ROOT, "cli.ts"), "solve", file, "--time-limit", "60"];
  let least = Infinity, isExact = true;
  for (let run = 0; run < 3 && (run === 0 || least < 3); run++) {
    const start = performance.now();
    const { success } = await new Deno.Command(Deno.execPath(), {
      args: [...args, ...flags.split(" ")],
      stdout: "null",
    }).output();
    least = Math.min(least, (performance.now() - start) / 1000);
    isExact &&= success;
  }
  return [least, isExact];
}

async function againstApprovalVoting(
  options: GenerateOptions,
  factor: number,
  counts: string[],
): Promise<void> {
  const file = join(folder, "poll.json");
  await writeElection(generateElection("impartial", { probability: 0.3, ...options }), file);
  const [base] = await command(file, "-r av");
  for (const flags of counts) {
    const [time, isExact] = await command(file, flags);
    const times = `${time.toFixed(2)} s against ${base.toFixed(2)} s: ${(time / base).toFixed(1)}x`;
    print(isExact && time <= factor * base, flags, isExact ? "exact" : "not exact", times);
  }
}

/** One run, in seconds: these are too long to repeat. */
async function timeSolve(
  election: Election,
  options: SolveOptions,
): Promise<[number, SolveResult]> {
  const start = performance.now(), result = await solve(election, options);
  return [(performance.now() - start) / 1000, result];
}

/** The radius shrinks as the election grows, so that ballots keep their length. */
function intervals(scale: number, radius: number): Election {
  const sizes = { voters: 10_000 * scale, candidates: 2000 * scale, k: 100 * scale };
  return generateElection("voter-candidate-interval", { ...sizes, radius: radius / scale });
}

async function againstRelease(rule: string): Promise<void> {
  const benchmark = dataPath("abcvoting/benchmark");
  const paths = readdirSync(benchmark).sort().map((name) => join(benchmark, name));
  const counts = { paths, options: { rule } };
  const ours = await timeCounts({ readElection, solve }, counts, 300);
  const old = await timeCounts(await loadRelease("651c163"), counts, 300);
  assertSameScores(rule, ours, old);
  const times = `${describeTime(ours)} against ${describeTime(old)}: ${describeRatio(old, ours)}`;
  print(!ours.stopped && old.seconds >= 10 * ours.seconds, `${paths.length} elections`, times);
}

const RULES = ["pav", "cc", "slav", "geom2", "lexcc", "adams"].map((rule) => `-r ${rule}`);
const PARTS: Parts = {
  polls: ["100,000 voters, 5 of 30: within 3 times av", async () => {
    const poll = { voters: 100_000, candidates: 30, k: 5 };
    await againstApprovalVoting(poll, 3, [...RULES, "--all", "--group-max 1:c1,c2,c3,c4,c5,c6,c7"]);
    await againstApprovalVoting(
      { ...poll, k: undefined, minCost: 80, maxCost: 120, budget: 500 },
      3,
      ["-r pav", "-r cc"],
    );
  }],
  million: [
    "A million voters, 5 of 30: within 3 times av",
    () => againstApprovalVoting({ voters: 1e6, candidates: 30, k: 5 }, 3, RULES.slice(0, 2)),
  ],
  wide: [
    "100,000 voters, 7 of 50: within 30 times av",
    () => againstApprovalVoting({ voters: 100_000, candidates: 50, k: 7 }, 30, RULES),
  ],
  dense: ["PAV, 1,000 voters who approve a fifth, 10 of 100: exact within 60 s", async () => {
    for (let seed = 1; seed <= 5; seed++) {
      const options = { voters: 1000, candidates: 100, probability: 0.2, k: 10, seed };
      const [time, { status, algorithm }] = await timeSolve(
        generateElection("impartial", options),
        {
          timeLimit: 60,
        },
      );
      print(status === "exact", `seed ${seed}`, status, algorithm, `${time.toFixed(1)} s`);
    }
  }],
  geom2: ["abcvoting's benchmark: 10 times as fast as 651c163", () => againstRelease("geom2")],
  lexcc: ["abcvoting's benchmark: 10 times as fast as 651c163", () => againstRelease("lexcc")],
  intervals: ["lp-rounding at ten times the size: within 15 times the time", async () => {
    for (const radius of [0.04, 0.01]) {
      const [small] = await timeSolve(intervals(1, radius), { algorithm: "lp-rounding" });
      const [large, { status }] = await timeSolve(intervals(10, radius), {
        algorithm: "lp-rounding",
      });
      const times = `${large.toFixed(1)} s against ${small.toFixed(2)} s`;
      const ratio = `${(large / small).toFixed(1)}x`;
      print(large <= 15 * small, `radius ${radius}`, status, `${times}: ${ratio}`);
    }
  }],
  ilp: ["lp-rounding, 10,000 voters and 2,000 candidates: 20 times ilp", async () => {
    for (const radius of [0.04, 0.01]) {
      const [own] = await timeSolve(intervals(1, radius), { algorithm: "lp-rounding" });
      const [ilp, { status }] = await timeSolve(intervals(1, radius), {
        algorithm: "ilp",
        timeLimit: 90,
      });
      const times = `${own.toFixed(2)} s against ${ilp.toFixed(1)} s (${status})`;
      print(ilp >= 20 * own, `radius ${radius}`, `${times}: ${Math.round(ilp / own)}x`);
    }
  }],
};

await runParts(PARTS, ["ilp"]);
