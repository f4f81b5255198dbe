import assert from "node:assert/strict";
import fc from "fast-check";
import { prepare } from "../../src/rules/scoring.ts";
import { solver as ilp } from "../../src/solvers/ilp/solver.ts";
import { bestOnCandidateAxis } from "../../src/solvers/interval_flow/candidate_interval.ts";
import { solver } from "../../src/solvers/interval_flow/solver.ts";
import { solveStepwise } from "../../src/solvers/stepwise.ts";
import { solver as triangleDp } from "../../src/solvers/triangle_dp/solver.ts";
import { candidateIntervalsOf } from "../../src/structure/intervals.ts";
import {
  assertEndsEarly,
  candidateIntervalProfile,
  electionFrom,
  generatedProblem,
  run,
  testExpectedRows,
  voterIntervalProfile,
} from "../support/interval_elections.ts";
import {
  assertMatchesBruteForce,
  elections,
  forAll,
  problemOf,
} from "../support/random_elections.ts";

/** The solver takes the voter axis where there are both. This always takes the other. */
const onCandidateAxis = {
  ...solver,
  solve: (problem, search) =>
    solveStepwise(problem, search, bestOnCandidateAxis(problem, candidateIntervalsOf(problem))),
};

const RULES = ["pav", "cc", "slav", "coverage2", "sav", "geom2", "lexcc", "adams"];

const middleSizes = fc.noBias(fc.record({
  voters: fc.integer({ min: 20, max: 150 }),
  candidates: fc.integer({ min: 45, max: 90 }),
  k: fc.integer({ min: 2, max: 40 }),
  rule: fc.constantFrom(...RULES),
  seed: fc.nat(),
  bits: fc.constantFrom(0, 0, 0, 38, 41, 44, 47, 64),
})).map(({ bits, ...options }) => ({
  ...options,
  weightOf: bits && ((b) => 2n ** BigInt(bits) + BigInt(b % 3)),
}));

Deno.test("interval-flow agrees with brute force on Voter Interval elections", () =>
  forAll(elections(voterIntervalProfile()), 600, (election) => {
    return assertMatchesBruteForce(solver, problemOf(election));
  }));

Deno.test("interval-flow agrees with brute force on Candidate Interval elections", () =>
  forAll(elections(candidateIntervalProfile()), 600, (election) => {
    return assertMatchesBruteForce(onCandidateAxis, problemOf(election));
  }));

Deno.test("interval-flow agrees with ilp at middle sizes", async () => {
  for (const model of ["voter-interval", "candidate-interval"]) {
    for (const [seed, rule] of RULES.slice(0, 5).entries()) {
      const options = { voters: 160, candidates: 70, degree: 6 + 3 * seed, k: 14, rule, seed };
      const problem = generatedProblem(model, options);
      assert.equal((await run(solver, problem)).score, (await run(ilp, problem)).score, rule);
    }
  }
});

Deno.test("the priced flow agrees with triangle-dp, on either side of 2^53", () =>
  forAll(middleSizes, 200, async (options) => {
    const problem = generatedProblem("voter-interval", { ...options, degree: 6 });
    assert.equal((await run(solver, problem)).score, (await run(triangleDp, problem)).score);
  }));

Deno.test("the two flows agree where both apply, on either side of 2^53", () =>
  forAll(middleSizes, 200, async (options) => {
    const problem = generatedProblem("euclidean-1d", { ...options, radius: 0.06 });
    assert.equal((await run(solver, problem)).score, (await run(onCandidateAxis, problem)).score);
  }));

Deno.test("interval-flow solves the paper's example that is not totally unimodular", async () => {
  const star = electionFrom(4, [[0, 1], [0, 2], [0, 3]]);
  for (const rule of ["pav", "cc"]) {
    for (const k of [1, 2, 3]) {
      await assertMatchesBruteForce(solver, prepare(star, { k, rule }).problem);
    }
  }
});

Deno.test("interval-flow says why it does not apply", async () => {
  const cycle = prepare(electionFrom(3, [[0, 1], [1, 2], [0, 2]]), { k: 1 }).problem;
  await assert.rejects(run(solver, cycle), /not Voter Interval, and not Candidate Interval/);
});

Deno.test("interval-flow ends early when asked", async () => {
  for (const model of ["voter-interval", "candidate-interval"]) {
    const options = { voters: 8000, candidates: 4000, degree: 12, k: 1000 };
    await assertEndsEarly(solver, generatedProblem(model, options));
  }
});

testExpectedRows(solver, /^generated\/(vi-|ci)/);
