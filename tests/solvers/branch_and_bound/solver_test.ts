import assert from "node:assert/strict";
import { SearchKernel } from "../../../src/kernel/search_kernel.ts";
import { solver } from "../../../src/solvers/branch_and_bound/solver.ts";
import { Clock } from "../../../src/solvers/clock.ts";
import { solver as ilp } from "../../../src/solvers/ilp/solver.ts";
import { runSolver } from "../../../src/solvers/run_solver.ts";
import { scoreOf } from "../../../src/structure/problem.ts";
import {
  anyProfile,
  assertFindsOptimum,
  assertMatchesBruteForce,
  elections,
  forAll,
  problemOf,
} from "../../support/random_elections.ts";
import { scoreList } from "../../support/score_list.ts";
import { seededElection } from "../../support/seeded_elections.ts";

const solve = (problem, terms = {}) => runSolver(solver, problem, { clock: new Clock(), ...terms });
const RULES = ["pav", "cc", "slav", "geom2", "geom1000000", "coverage2"];
const WEIGHTS = [() => 1, (v) => 1 + v % 7, (v) => `${10n ** 17n + BigInt(v % 3)}`];

Deno.test("branch-and-bound agrees with brute force on small elections", async () => {
  await forAll(elections(anyProfile(9, 12)), 3000, (election) => {
    return assertMatchesBruteForce(solver, problemOf(election));
  });
});

Deno.test("branch-and-bound agrees with brute force where it must branch", async () => {
  for (let seed = 0; seed < 180; seed++) {
    const input = seededElection({
      seed,
      candidates: 12,
      voters: 30 + seed % 40,
      sizes: seed % 4 ? [2, 2 + seed % 3] : [4, 8],
      weight: WEIGHTS[Math.floor(seed / 6) % 3],
      ownSequences: seed % 5 === 0,
    });
    const problem = problemOf({ input, rule: RULES[seed % 6], k: 3 + seed % 5 });
    await assertFindsOptimum(solver, problem, scoreList(problem)[0].score);
  }
});

Deno.test("branch-and-bound agrees with brute force where it passes over small gains", async () => {
  for (let seed = 0; seed < 12; seed++) {
    const input = seededElection({ seed, candidates: 16, voters: 50, sizes: [7, 9] });
    const rule = seed % 3 ? "geom2" : "geom1000000";
    const problem = problemOf({ input, rule, k: 6 + seed % 2 });
    await assertFindsOptimum(solver, problem, scoreList(problem)[0].score);
  }
});

Deno.test("branch-and-bound agrees with brute force on elections too large for a tableau", async () => {
  for (let seed = 0; seed < 18; seed++) {
    const input = seededElection({
      seed,
      candidates: 15,
      clones: seed % 2 * 2,
      voters: 3000,
      sizes: [3, 7],
      weight: WEIGHTS[Math.floor(seed / 6)],
      ownSequences: seed % 5 === 0,
    });
    const problem = problemOf({ input, rule: RULES[seed % 6], k: seed % 4 ? 3 : 13 });
    assert.ok(problem.voterCount * problem.candidateCount > 20_000);
    await assertFindsOptimum(solver, problem, scoreList(problem)[0].score);
  }
});

Deno.test("branch-and-bound agrees with brute force where the tabu search joins in", async () => {
  for (const [seed, rule] of [[2, "geom1000000"], [3, "cc"], [4, "geom1000000"], [5, "cc"]]) {
    const weight = (v) => 100 + v % 7;
    const input = seededElection({ seed, candidates: 32, voters: 160, sizes: [10, 12], weight });
    const problem = problemOf({ input, rule, k: seed === 2 ? 5 : 4 }),
      kernel = new SearchKernel(problem);
    while (kernel.run(Infinity, false) !== "finished") kernel.takeSolutions();
    assert.ok(kernel.work > 6e6, "the search is too short for the tabu search to start");
    kernel.release();
    await assertFindsOptimum(solver, problem, scoreList(problem)[0].score);
  }
});

Deno.test("branch-and-bound agrees with ilp at middle sizes", async () => {
  for (let seed = 0; seed < 12; seed++) {
    const input = seededElection({ seed, candidates: 150, clones: 10, voters: 160, sizes: [1, 4] });
    const problem = problemOf({ input, rule: ["pav", "cc", "slav"][seed % 3], k: 10 + 5 * seed });
    const { score } = await runSolver(ilp, problem, { clock: new Clock() });
    await assertFindsOptimum(solver, problem, score);
  }
});

Deno.test("a near-tie of one part in 10^17 is told apart among countless clones", async () => {
  const party = (name) => Array.from({ length: 40 }, (_, i) => name + i);
  const ballots = [
    { approves: party("a"), weight: 10n ** 17n },
    { approves: party("b"), weight: 10n ** 17n + 1n },
  ];
  const input = { candidates: [...party("a"), ...party("b")], ballots };
  const { committee, status } = await solve(problemOf({ input, rule: "pav", k: 31 }));
  assert.equal(status, "exact");
  assert.equal(committee.filter((c) => c >= 40).length, 16);
});

// The weights are too large for bit sets, which would make short work of so few seats.
const hard = (seed, voters, candidates = 21) =>
  problemOf({
    input: seededElection({ seed, candidates, voters, sizes: [3, 6], weight: (v) => 100 + v % 7 }),
    rule: "cc",
    k: 5,
  });

Deno.test("a stopped search brackets the optimum", async () => {
  let stops = 0;
  for (const problem of [hard(1, 140, 70), hard(2, 1500, 24)]) {
    const optimum = (await solve(problem)).score;
    for (const slices of [0, 1, 2, 7]) {
      let left = slices;
      const brackets = [];
      const { committee, score, upperBound, status } = await solve(problem, {
        clock: { due: () => true, pause: () => Promise.resolve(left-- <= 0) },
        report: (...bracket) => brackets.push(bracket),
      });
      assert.equal(status, score === upperBound ? "exact" : "stopped");
      assert.equal(scoreOf(problem, committee), score);
      for (const [low, high] of [...brackets, [score, upperBound]]) {
        assert.ok(low <= optimum && optimum <= high);
      }
      if (status === "stopped") stops++;
    }
  }
  assert.ok(stops >= 4);
});

Deno.test("what was solved before does not change the committee", async () => {
  const problem = hard(5, 100), first = await solve(problem);
  await solve(hard(6, 800));
  assert.deepEqual(await solve(problem), first);
});
