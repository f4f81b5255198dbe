import assert from "node:assert/strict";
import { createElection, solve } from "../../../mod.ts";
import { reduceForRestart } from "../../../src/solvers/branch_and_bound/restart.ts";
import { scoreOf } from "../../../src/structure/problem.ts";
import { restore } from "../../../src/structure/restrict.ts";
import { elections, forAll, problemOf } from "../../support/random_elections.ts";
import { committeesOf, seededElection } from "../../support/seeded_elections.ts";

Deno.test("the problem of a restart keeps the score of every better committee", async () => {
  let capped = 0;
  await forAll(elections(), 1000, (election) => {
    const problem = problemOf(election);
    const scores = [...new Set(committeesOf(problem).map((each) => scoreOf(problem, each)))];
    const runnerUp = scores.sort((a, b) => (a < b ? 1 : -1))[1] ?? scores[0];
    const fixing = new Int8Array(problem.candidateCount);
    const reduction = reduceForRestart(problem, [{ fixing }], runnerUp);
    if (reduction === "closed") return assert.equal(scores.length, 1);
    if (!reduction) return;
    capped++;
    for (const committee of committeesOf(reduction.problem)) {
      const claimed = scoreOf(reduction.problem, committee) + reduction.offset;
      const score = scoreOf(problem, restore(reduction, committee));
      assert.ok(score > runnerUp ? claimed === score : score <= claimed && claimed <= runnerUp);
    }
  });
  assert.ok(capped > 50);
});

Deno.test("a restart fixes only what all open subproblems agree on", () => {
  const input = seededElection({ seed: 1, candidates: 6, voters: 20, sizes: [1, 3] });
  const open = [[1, -1, 1, 0, 0, 0], [1, -1, -1, 1, 0, 0]]
    .map((fixing) => ({ fixing: Int8Array.from(fixing) }));
  const { seated, candidates } = reduceForRestart(
    problemOf({ input, rule: "pav", k: 3 }),
    open,
    0n,
  );
  assert.deepEqual([seated, candidates], [[0], [2, 3, 4, 5]]);
});

Deno.test("a search ends once every voter has all they can, however unlike their weights", async () => {
  const weight = (v) => BigInt(v % 3) * 10n ** 25n + 1n;
  const input = seededElection({ seed: 1, candidates: 36, voters: 60, sizes: [12, 16], weight });
  const options = { k: 12, rule: "coverage3", algorithm: "branch-and-bound", timeLimit: 60 };
  const { status, score } = await solve(createElection(input), options);
  assert.deepEqual([status, score.numerator], ["exact", 3n * (60n * 10n ** 25n + 60n)]);
});

Deno.test("a voter who outweighs the rest by 10^40 does not hide them from the search", async () => {
  const input = seededElection({ seed: 1, candidates: 60, voters: 700, sizes: [1, 3] });
  const withWhale = (weight) =>
    createElection({ ...input, ballots: [...input.ballots, { approves: ["c0", "c1"], weight }] });
  const modest = await solve(withWhale(1000), { k: 20, rule: "cc" });
  const vast = await solve(withWhale(10n ** 40n), { k: 20, rule: "cc", timeLimit: 60 });
  assert.equal(vast.status, "exact");
  assert.equal(vast.score.numerator - 10n ** 40n, modest.score.numerator - 1000n);
});
