import assert from "node:assert/strict";
import { prepare, readScore } from "../../src/rules/scoring.ts";
import { solver as ilp } from "../../src/solvers/ilp/solver.ts";
import { solver as flow } from "../../src/solvers/interval_flow/solver.ts";
import { estimateTable } from "../../src/solvers/triangle_dp/estimate.ts";
import { solver } from "../../src/solvers/triangle_dp/solver.ts";
import { depthOf } from "../../src/structure/dominance.ts";
import { trianglesOf } from "../../src/structure/triangles.ts";
import {
  assertEndsEarly,
  electionFrom,
  generatedProblem,
  run,
  testExpectedRows,
  transpose,
  voterIntervalProfile,
} from "../support/interval_elections.ts";
import {
  assertMatchesBruteForce,
  elections,
  forAll,
  problemOf,
} from "../support/random_elections.ts";

const estimateOf = (problem) => estimateTable(problem, trianglesOf(problem));

Deno.test("triangle-dp agrees with brute force", () =>
  forAll(elections(voterIntervalProfile()), 700, (election) => {
    return assertMatchesBruteForce(solver, problemOf(election));
  }));

Deno.test("triangle-dp agrees with ilp at middle sizes", async () => {
  for (const [seed, rule] of ["pav", "cc", "slav", "coverage2", "sav", "geom2"].entries()) {
    const options = { voters: 150, candidates: 100, degree: 4 + 2 * seed, k: 30, rule, seed };
    const problem = generatedProblem("voter-interval", options);
    assert.equal((await run(solver, problem)).score, (await run(ilp, problem)).score, rule);
  }
});

Deno.test("the table remembers a voter whom only a later triangle reaches", async () => {
  // A state of the current triangle's supporters alone forgets A at D's triangle, and scores 15/2.
  const [A, B, D, C] = [[0, 1], [2, 3, 4], [5], [2, 3, 4, 5, 6, 7]];
  for (const mirror of [(v) => v, (v) => 7 - v]) {
    const ballots = transpose(8, [A, B, D, C].map((supporters) => supporters.map(mirror)));
    const prepared = prepare(electionFrom(4, ballots), { k: 2 });
    const { committee, score } = await run(solver, prepared.problem);
    assert.deepEqual([committee, `${readScore(prepared, score)}`], [[0, 3], "8"]);
  }
});

Deno.test("cells of every width tell apart scores that differ by 1", async () => {
  const widths = new Set();
  for (const bits of [20, 23, 24, 25, 26, 43, 44, 45, 46, 47, 48, 52, 63, 64, 98, 99, 104, 300]) {
    const problem = generatedProblem("voter-interval", {
      voters: 60,
      candidates: 50,
      k: 15,
      rule: "coverage2",
      seed: bits,
      weightOf: (b) => 2n ** BigInt(bits) - BigInt(b % 5),
    });
    const { narrow, limbs } = estimateOf(problem);
    widths.add(narrow ? "narrow" : limbs);
    assert.equal((await run(solver, problem)).score, (await run(flow, problem)).score, `${bits}`);
  }
  assert.ok(new Set(["narrow", 1, 2, 3]).isSubsetOf(widths));
});

Deno.test("no layer is larger than the paper's bounds allow", () =>
  forAll(elections(voterIntervalProfile(40, 6)), 200, (election) => {
    const problem = problemOf(election), { first, last } = trianglesOf(problem);
    const supporters = Math.max(0, ...last.map((end, member) => end - first[member] + 1));
    const longest = Math.max(0, ...election.input.ballots.map(({ approves }) => approves.length));
    assert.ok(depthOf(problem) <= Math.min(problem.seats, longest));
    assert.ok(estimateOf(problem).widestLayer <= (depthOf(problem) + 1) ** supporters);
  }));

Deno.test("few seats or few supporters keep the table small, however long the ballots", async () => {
  for (const shape of [{ degree: 12, k: 2 }, { degree: 2, k: 150 }]) {
    const problem = generatedProblem("voter-interval", { voters: 30, candidates: 2000, ...shape });
    assert.ok(estimateOf(problem).widestLayer < 200);
    assert.equal((await run(solver, problem)).score, (await run(flow, problem)).score);
  }
});

Deno.test("triangle-dp says why it does not apply", async () => {
  const cycle = prepare(electionFrom(3, [[0, 1], [1, 2], [0, 2]]), { k: 1 }).problem;
  await assert.rejects(run(solver, cycle), /triangle-dp does not apply: not Voter Interval$/);
  const wide = generatedProblem("euclidean-1d", { voters: 600, candidates: 300, k: 100 });
  await assert.rejects(run(solver, wide), /Δ_C = \d+ .* Δ_V = \d+ .* cells .* MiB, past the limit/);
});

const long = { voters: 6000, candidates: 4000, degree: 8, k: 1200 };

Deno.test("triangle-dp ends early when asked", () =>
  assertEndsEarly(solver, generatedProblem("voter-interval", long)));

Deno.test("two solves that pause in turn keep their tables apart", async () => {
  const problems = [1, 2].map((seed) => generatedProblem("voter-interval", { ...long, seed }));
  const clock = { due: () => true, pause: () => Promise.resolve(false) };
  const together = await Promise.all(problems.map((problem) => run(solver, problem, { clock })));
  for (const [i, problem] of problems.entries()) {
    assert.deepEqual(together[i], await run(solver, problem));
  }
});

testExpectedRows(solver, /^generated\/vi-/);
