import assert from "node:assert/strict";
import fc from "fast-check";
import { solve } from "../../src/api/solve.ts";
import { solver as bruteForce } from "../../src/solvers/brute_force.ts";
import { Clock } from "../../src/solvers/clock.ts";
import { assess, improve, solver } from "../../src/solvers/color_coding/solver.ts";
import { greedySolution } from "../../src/solvers/greedy.ts";
import { runSolver } from "../../src/solvers/run_solver.ts";
import { scoreOf } from "../../src/structure/problem.ts";
import {
  assertMatchesBruteForce,
  elections,
  forAll,
  problemOf,
} from "../support/random_elections.ts";
import {
  assertBrackets,
  assertKnownScores,
  clockOfPauses,
  electionOf,
  problemFor,
  randomSupporters,
  randomWeights,
  sparseProfiles,
} from "./elections.ts";

const clock = new Clock();
const small = fc.oneof(
  elections(sparseProfiles(2, 6, 8), 3),
  elections(sparseProfiles(3, 6, 8), 2),
);
const optimumOf = async (problem) => (await runSolver(bruteForce, problem, { clock })).score;

/** The first candidates, and a bound that nothing meets: no help from greedy, and no early stop. */
function unaided(problem, search = { clock }) {
  const committee = [...Array(problem.seats).keys()];
  return improve(problem, {
    committee,
    score: scoreOf(problem, committee),
    upperBound: 1n << 9999n,
  }, search);
}

// Greedy takes the middle of the path first.
const PATH = [[1, 2], [0, 1], [2, 3]], pathWeights = (v) => ({ weight: [2, 3, 3, 2][v] });

Deno.test("color coding agrees with brute force", () =>
  forAll(small, 300, (each) => assertMatchesBruteForce(solver, problemOf(each))));

Deno.test("color coding finds the optimum with no greedy start and no early stop", () =>
  forAll(small, 300, async (each) => {
    const problem = problemOf(each);
    if (problem.voterCount === 0) return;
    const { status, score, committee } = await unaided(problem);
    assert.deepEqual([status, score], ["exact", await optimumOf(problem)]);
    assert.equal(scoreOf(problem, committee), score);
  }));

Deno.test("color coding mends elections where greedy is wrong, even by one part in 10^21", async () => {
  let mended = 0;
  for (let seed = 0; seed < 200; seed++) {
    const weights = randomWeights(seed, 5, seed % 2 ? 0n : 10n ** 21n);
    const problem = problemFor(randomSupporters(seed, 7, 9, 2), {
      k: 3,
      rule: seed % 3 ? "cc" : "pav",
    }, weights);
    const optimum = await optimumOf(problem);
    if (greedySolution(problem, {}).score === optimum) continue;
    assert.equal((await solver.solve(problem, { clock })).score, optimum);
    mended++;
  }
  assert.ok(mended >= 20, `${mended}`);
});

Deno.test("k disjoint candidates put k·Δ_C approvals on the first level", async () => {
  const problem = problemFor([[0, 2], [0, 4], [0, 1], [2, 3], [4, 5]], { k: 3 });
  assert.deepEqual((await unaided(problem)).committee, [2, 3, 4]);
});

Deno.test("a voter's gains may add up to more than 2, as PAV's do from k = 4", async () => {
  const election = electionOf([[1], [0], [0], [0], [0]], (v) => ({ weight: [1, "1/5"][v] }));
  const { score } = await solve(election, { k: 4, algorithm: "color-coding" });
  assert.equal(String(score), "25/12");
  const problem = problemFor([[1], [0], [0], [0], [0]], { k: 4 }, (v) => ({ weight: [5, 1][v] }));
  assert.deepEqual((await unaided(problem)).committee, [1, 2, 3, 4]);
});

Deno.test("random colourings repeat by seed, and fail no more often than they say", async () => {
  const problem = problemFor(PATH, { k: 2, rule: "cc" }, pathWeights);
  const run = (seed) => unaided(problem, { clock, random: { seed, failureProbability: 0.3 } });
  assert.deepEqual(await run(2 ** 40), await run(2 ** 40));
  let failures = 0, stated = 0;
  for (let seed = 0; seed < 1000; seed++) {
    const { status, score, failureProbability } = await run(seed);
    assert.equal(status, "probable");
    stated += failureProbability;
    if (score < 10n) failures++;
  }
  assert.ok(
    failures > 0 && failures < 1.15 * stated && stated <= 300,
    `${failures} against ${stated}`,
  );
});

Deno.test("a stopped color coding brackets the optimum", async () => {
  const problem = problemFor(PATH, { k: 2, rule: "cc" }, pathWeights);
  assertBrackets(await solver.solve(problem, { clock: clockOfPauses(1) }), 2, 10n);
});

Deno.test("color coding refuses with the estimated cost, and random colourings reach further", async () => {
  const supporters = randomSupporters(1, 200, 300, 2);
  const refusal = (k) => solve(electionOf(supporters), { k, algorithm: "color-coding" });
  await assert.rejects(
    refusal(6),
    /12 colours need about .* colourings .* would take about \d+ (hours|days|years)/,
  );
  await assert.rejects(refusal(50), /10\^\d+ steps/);
  const problem = problemFor(supporters, { k: 5 });
  assert.equal(assess(problem).applies, false);
  assert.equal(assess(problem, { random: { seed: 1, failureProbability: 1e-6 } }).applies, true);
});

Deno.test(
  "color coding gives the known scores",
  () => assertKnownScores(/tiny-/, "color-coding"),
);
