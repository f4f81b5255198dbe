// Budgets too large for brute force.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  createElection,
  formatIntegerProgram,
  generateElection,
  NotApplicableError,
  readElection,
  solve,
} from "../../../mod.ts";
import { Random } from "../../../src/generate/random.ts";
import { onBothBuilds } from "../../support/builds.ts";
import { dataPath, hasData } from "../../support/shared_data.ts";

/** The best total value within the budget, by a table with a cell for each amount. */
function bestByTable(items, budget) {
  const table = new Float64Array(budget + 1);
  for (const { cost, value } of items) {
    for (let money = budget; money >= cost; money--) {
      table[money] = Math.max(table[money], table[money - cost] + value);
    }
  }
  return table[budget];
}

// In the last shapes every project has about the same value for its cost, which fills the list of states.
Deno.test("av finds the optimum of a knapsack, also of one that must be split", async () => {
  const random = new Random(1);
  for (
    const [count, mostCost, valueOf] of [
      [80, 1000, () => 1 + random.below(1000)],
      [80, 300, (cost) => cost + 30],
      [18, 100_000, (cost) => cost],
      [24, 100_000, (cost) => cost + random.below(3)],
    ]
  ) {
    const items = Array.from({ length: count }, (_, c) => {
      const cost = 1 + random.below(mostCost);
      return { id: `p${c}`, cost, value: valueOf(cost) };
    });
    const budget = Math.floor(count * mostCost / 5), best = bestByTable(items, budget);
    const election = createElection({
      candidates: items.map(({ id, cost }) => ({ id, cost })),
      ballots: items.map(({ id, value }) => ({ approves: [id], weight: value })),
      budget,
    });
    await onBothBuilds(async () => {
      const { status, score } = await solve(election, {
        rule: "av",
        algorithm: "branch-and-bound",
      });
      assert.deepEqual([status, String(score)], ["exact", String(best)]);
    });
  }
});

const dense = () =>
  generateElection("impartial", {
    voters: 300,
    candidates: 44,
    probability: 0.2,
    minCost: 80,
    maxCost: 100,
    budget: 720,
    seed: 1,
  });

Deno.test("a long search under a budget ends alike on threads, and brackets its optimum", async () => {
  const election = dense(), options = { rule: "cc", algorithm: "branch-and-bound" };
  const { status, score } = await solve(election, options);
  const shared = await solve(election, { ...options, jobs: 2 });
  assert.deepEqual([status, shared.status, shared.score], ["exact", "exact", score]);
  assert.equal(shared.jobsIgnored, undefined);
  const stopped = await solve(election, { ...options, signal: AbortSignal.abort() });
  assert.equal(stopped.status, "stopped");
  assert.ok(stopped.score.compare(score) <= 0 && score.compare(stopped.upperBound) <= 0);
  assert.ok(stopped.funding.spent.compare(stopped.funding.budget) <= 0);
});

Deno.test("a result says so if it was asked for threads that cannot share work", async () => {
  const { SharedArrayBuffer } = globalThis;
  globalThis.SharedArrayBuffer = undefined;
  try {
    assert.equal((await solve(dense(), { rule: "av", jobs: 2 })).jobsIgnored, true);
    assert.equal((await solve(dense(), { rule: "av" })).jobsIgnored, undefined);
  } finally {
    globalThis.SharedArrayBuffer = SharedArrayBuffer;
  }
});

Deno.test("a solver for a fixed number of seats says that it cannot spend a budget", async () => {
  for (const algorithm of ["triangle-dp", "interval-flow", "matching", "color-coding"]) {
    await assert.rejects(
      solve(dense(), { rule: "pav", algorithm }),
      (error) => error instanceof NotApplicableError && /cannot spend a budget/.test(error.message),
    );
  }
});

Deno.test("the exported program has a row for the budget, and one for a group's", () => {
  const election = createElection({
    candidates: [{ id: "a", cost: 20 }, { id: "b", cost: 30 }, { id: "c", cost: 50 }],
    ballots: [["a", "b"], ["a", "b", "c"]],
  });
  const groups = [{ members: ["b", "c"], budget: 65 }];
  const text = formatIntegerProgram(election, { rule: "pav", budget: 85, groups });
  assert.match(text, /budget: \+ 2 y1 \+ 3 y2 \+ 5 y3 <= 8\n/);
  assert.match(text, /group1_budget: \+ 3 y2 \+ 5 y3 <= 6\n/);
});

Deno.test("cities' budgets have their known optima", { ignore: !hasData }, async () => {
  const elections = new Map();
  for (const line of readFileSync(dataPath("budgets.tsv"), "utf8").trim().split("\n").slice(1)) {
    const [file, flags, expected] = line.split("\t"), [, rule, , utility] = flags.split(" ");
    if (!expected) continue;
    if (!elections.has(file)) elections.set(file, await readElection(dataPath(`pabulib/${file}`)));
    const { status, score } = await solve(elections.get(file), { rule, utility });
    assert.deepEqual([status, String(score)], ["exact", expected], `${file} ${flags}`);
  }
});
