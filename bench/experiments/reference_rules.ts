// The reference rules against abcvoting, on a sample of its benchmark.
//
//     deno run -q -A bench/experiments/reference_rules.ts VENV [--rules PATTERN] [--every N]
//
// VENV is a folder for abcvoting's Python environment, which is made if it is not there. Both sides
// find one winning committee on one thread, and are stopped after --time-limit seconds. A count
// that was stopped is charged just that, so a ratio is a lower bound where only abcvoting was.
// abcvoting has no gjcr.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { check, type Election, readElection, solve, type SolveResult } from "../../mod.ts";
import { startAbcvoting } from "../peers/abcvoting.ts";
import {
  formatRatio,
  formatSeconds,
  pattern,
  positiveNumber,
  runTool,
  ToolError,
} from "../runs.ts";
import { dataPath } from "../support.ts";

const SOLVERS = ["pulp-highs", "pulp-cbc", "ortools-cp"];

/** The free back ends. Brute force is left out, as it ends on only the smallest elections. */
const BACK_ENDS: Record<string, readonly string[]> = {
  "monroe": SOLVERS,
  "greedy-monroe": ["standard"],
  "minimaxav": SOLVERS,
  "lexminimaxav": ["pulp-highs"],
  "maximin-support": ["nx-max-flow"],
  "eph": ["float-fractions", "gmpy2-fractions"],
  "gjcr": [],
};

/** Our counts are repeated for this long, and the median pass is taken. */
const REPEAT_SECONDS = 2;

const printRow = (...cells: unknown[]): void =>
  console.log(cells.map((cell) => String(cell).padEnd(17)).join("").trimEnd());

async function timeOurs(
  elections: readonly Election[],
  rule: string,
  timeLimit: number,
): Promise<{ results: SolveResult[]; seconds: number }> {
  const passes: number[] = [];
  for (let total = 0;;) {
    const start = performance.now(), results = [];
    for (const election of elections) results.push(await solve(election, { rule, timeLimit }));
    const seconds = (performance.now() - start) / 1000;
    passes.push(seconds);
    if ((total += seconds) < REPEAT_SECONDS) continue;
    return { results, seconds: passes.sort((a, b) => a - b)[passes.length >> 1] };
  }
}

/** Whether abcvoting's committee is a winner too. It throws if that one is the better. */
async function agrees(
  election: Election,
  ours: SolveResult,
  theirs: readonly number[],
): Promise<boolean> {
  const committee = theirs.map((c) => election.candidates[c].id);
  if (ours.rounds) {
    if (String(committee) === String(ours.committee)) return true;
    if (ours.rule === "greedy-monroe") return false;
    const { committees } = await solve(election, { rule: ours.rule, all: true });
    return committees!.map(String).includes(String(committee));
  }
  const { score, scores = [score] } = await check(election, committee, {
    rule: ours.rule,
    timeLimit: 0,
  });
  const order = (ours.scores ?? [ours.score]).reduce(
    (order, each, i) => order || each.compare(scores[i]),
    0,
  );
  assert.ok(order >= 0, `abcvoting found a better committee under ${ours.rule}`);
  return order === 0;
}

await runTool(async (args) => {
  const { values, positionals: [folder] } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      "rules": { type: "string", default: "." },
      "every": { type: "string", default: "25" },
      "time-limit": { type: "string", default: "5" },
    },
  });
  if (!folder) throw new ToolError("name a folder for abcvoting's Python environment");
  const every = positiveNumber("--every", values.every), chosen = pattern("--rules", values.rules);
  const timeLimit = positiveNumber("--time-limit", values["time-limit"]);
  const elections = await Promise.all(
    readdirSync(dataPath("abcvoting/benchmark")).sort().filter((_, i) => i % every === 0)
      .map((name) => readElection(dataPath(`abcvoting/benchmark/${name}`))),
  );
  const abcvoting = await startAbcvoting(folder, timeLimit);
  printRow(
    `${elections.length} elections`,
    "counted by",
    "in all",
    "stopped",
    "not a winner",
    "ratio",
  );
  for (const rule of Object.keys(BACK_ENDS).filter((name) => chosen.test(name))) {
    const { results, seconds } = await timeOurs(elections, rule, timeLimit);
    const unfinished = results.filter(({ status }) => status !== "exact").length;
    printRow(rule, "thiele", formatSeconds(seconds), unfinished);
    for (const backEnd of BACK_ENDS[rule]) {
      await abcvoting.solve(elections[0], rule, backEnd, timeLimit);
      let total = 0, stopped = 0, others = 0;
      for (const [i, election] of elections.entries()) {
        const { seconds, committee } = await abcvoting.solve(election, rule, backEnd, timeLimit);
        total += Math.min(seconds, timeLimit);
        if (!committee || seconds >= timeLimit) stopped++;
        else if (results[i].status === "exact" && !await agrees(election, results[i], committee)) {
          others++;
        }
      }
      printRow("", backEnd, formatSeconds(total), stopped, others, formatRatio(total / seconds));
    }
  }
  abcvoting.close();
  return 0;
});
