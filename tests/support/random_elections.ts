// Seeded small elections, and the check that every solver must pass on them.

import assert from "node:assert/strict";
import fc from "fast-check";
import { createElection } from "../../src/election/create.ts";
import { Rational } from "../../src/election/rational.ts";
import { solver as bruteForce } from "../../src/solvers/brute_force.ts";
import { Clock } from "../../src/solvers/clock.ts";
import { runSolver } from "../../src/solvers/run_solver.ts";
import { scoreOf } from "../../src/structure/problem.ts";
import { NO_SCORE } from "../../src/solvers/solver.ts";
import { isFeasible } from "../../src/structure/rows.ts";
import { scaleElection } from "../../src/structure/scale.ts";
import { onBothBuilds } from "./builds.ts";

const TERMS = {
  pav: (i) => `1/${i + 1}`,
  cc: (i) => (i < 1 ? 1 : 0),
  av: () => 1,
  slav: (i) => `1/${2 * i + 1}`,
  geom2: (i) => `1/${2n ** BigInt(i)}`,
  geom1000000: (i) => `1/${1000000n ** BigInt(i)}`,
  coverage2: (i) => (i < 2 ? 1 : 0),
};

/** Set THIELE_TEST_FACTOR to try that many times the cases with rows. */
export const TEST_FACTOR = Number(Deno.env.get("THIELE_TEST_FACTOR") ?? 1);

/** The first terms of a rule's sequence, written apart from the library's own table. */
export const termsOf = (rule, length) =>
  Array.from({ length }, (_, i) => Rational.from(TERMS[rule](i))).filter((t) => t.numerator > 0n);

export const problemOf = ({ input, rule, k }) =>
  scaleElection(createElection(input), { sequence: (length) => termsOf(rule, length) }, k).problem;

const nearTie = fc.integer({ min: 0, max: 3 }).map((extra) => `${10n ** 17n + BigInt(extra)}`);
const WEIGHTS = [
  fc.constant(1),
  fc.integer({ min: 0, max: 5 }),
  fc.constantFrom("0.1", "0.2", "0.3", "1/3", "7/2"),
  nearTie,
  fc.oneof(nearTie, fc.constantFrom(1, 2, "1e-30", "1e40", "1e400")),
];

const ownSequence = fc.array(fc.integer({ min: 0, max: 12 }), { maxLength: 5 })
  .map((terms) => terms.sort((a, b) => b - a).map((term) => `${term}/12`));

/** Any approval profile, as `{ m, ballots }` with ballots of candidate indices. */
export const anyProfile = (maxCandidates = 8, maxVoters = 10) =>
  fc.integer({ min: 1, max: maxCandidates }).chain((m) =>
    fc.record({
      m: fc.constant(m),
      ballots: fc.array(fc.subarray([...Array(m).keys()]), { maxLength: maxVoters, size: "max" }),
    })
  );

/** Gives profiles a rule, a size, weights, counts and sequences: `{ input, rule, k }`. */
export const elections = (profiles = anyProfile(), maxSeats = Infinity) =>
  fc.tuple(profiles, fc.constantFrom(...WEIGHTS), fc.boolean())
    .chain(([{ m, ballots }, weight, general]) =>
      fc.record({
        rule: fc.constantFrom(...Object.keys(TERMS)),
        k: fc.integer({ min: 1, max: Math.min(m, maxSeats) }),
        input: fc.record({
          candidates: fc.constant(Array.from({ length: m }, (_, c) => `c${c}`)),
          ballots: fc.tuple(...ballots.map((ballot) =>
            fc.record({
              approves: fc.constant(ballot.map((c) => `c${c}`)),
              weight,
              count: fc.constantFrom(1, 1, 1, 2),
              sequence: general
                ? fc.option(ownSequence, { nil: undefined })
                : fc.constant(undefined),
            })
          )),
        }),
      })
    );

/** Runs a property from a fixed seed, on both builds of the kernels. A failure prints the shrunk case. */
export const forAll = (arbitrary, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitrary, (value) => onBothBuilds(() => check(value))), {
    seed: 2026,
    numRuns,
  });

export async function assertMatchesBruteForce(solver, problem) {
  const { score } = await runSolver(bruteForce, problem, { clock: new Clock() });
  await assertFindsOptimum(solver, problem, score);
}

/** On both builds, the solver finds the optimum, and decides `atLeast` rightly on both sides of it. */
export async function assertFindsOptimum(solver, problem, optimum) {
  await onBothBuilds(() => assertFindsOptimumOnce(solver, problem, optimum));
}

async function assertFindsOptimumOnce(solver, problem, optimum) {
  const clock = new Clock();
  for (const atLeast of [undefined, optimum, optimum + 1n]) {
    const { committee, score, upperBound, status } = await runSolver(solver, problem, {
      clock,
      atLeast,
    });
    assert.deepEqual([...committee], [...new Set(committee)].sort((a, b) => a - b));
    // With rows, a score may be proved out of reach before any feasible set is found.
    if (!(problem.rows && atLeast > optimum && score === NO_SCORE)) {
      assert.ok(isFeasible(problem, committee));
      assert.equal(scoreOf(problem, committee), score);
    }
    assert.ok(upperBound >= optimum);
    if (atLeast === undefined) assert.equal(status, "exact");
    else assert.ok(status === "exact" || status === "decided", status);
    if (status === "exact" || atLeast === optimum) assert.equal(score, optimum);
    if (status === "exact" || atLeast === optimum + 1n) assert.equal(upperBound, optimum);
  }
}
