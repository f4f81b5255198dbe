import assert from "node:assert/strict";
import fc from "fast-check";
import { solver as bruteForce } from "../../src/solvers/brute_force.ts";
import { Clock } from "../../src/solvers/clock.ts";
import { componentsOf, solveByComponents } from "../../src/solvers/components.ts";
import { shareSeats } from "../../src/solvers/components/knapsack.ts";
import { solver as matching } from "../../src/solvers/matching/solver.ts";
import { runSolver } from "../../src/solvers/run_solver.ts";
import {
  assertMatchesBruteForce,
  elections,
  forAll,
  problemOf,
} from "../support/random_elections.ts";
import {
  assertBrackets,
  clockOfPauses,
  cycles,
  disjoint,
  problemFor,
  profileOf,
  randomSupporters,
  randomWeights,
} from "./elections.ts";

const clock = new Clock();

/** Solves by components, and counts the solves of parts. */
async function solveApart(problem, solver, search = { clock }) {
  let solves = 0;
  const solution = await solveByComponents(problem, search, (part, terms) => {
    solves++;
    assert.equal(componentsOf(part).length, 1);
    return runSolver(solver, part, terms);
  });
  return { ...solution, solves };
}

Deno.test("components are found in order, without the unapproved", () => {
  const problem = problemFor([[0], [1], [], [0, 2], [1], [2]], { k: 3 });
  const parts = componentsOf(problem);
  assert.deepEqual(parts.map(({ candidates }) => candidates), [[0, 3, 5], [1, 4]]);
  assert.deepEqual(parts.map(({ problem }) => [problem.voterCount, problem.seats]), [[2, 3], [
    1,
    2,
  ]]);
  const connected = problemFor(cycles([5]), { k: 2 });
  assert.equal(componentsOf(connected)[0].problem, connected);
});

Deno.test("solving by components agrees with brute force", () => {
  const part = fc.array(fc.subarray([0, 1, 2, 3]), { minLength: 1, maxLength: 4 });
  const profiles = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) =>
    profileOf(disjoint(...parts))
  );
  const solver = {
    assess: () => ({ applies: true }),
    solve: (problem, search) => solveApart(problem, bruteForce, search),
  };
  return forAll(
    elections(profiles),
    500,
    (each) => assertMatchesBruteForce(solver, problemOf(each)),
  );
});

Deno.test("the knapsack agrees with the plain table on curves of any shape", () => {
  const curve = fc.array(fc.constantFrom(0n, 0n, 1n, 2n, 3n, 7n, 8n), {
    minLength: 1,
    maxLength: 5,
  })
    .map((gains) => gains.reduce((sums, gain) => [...sums, sums.at(-1) + gain], [0n]));
  return forAll(
    fc.tuple(fc.array(curve, { minLength: 1, maxLength: 25, size: "max" }), fc.nat()),
    1000,
    async ([curves, draw]) => {
      let best = [0n];
      for (const each of curves) {
        const next = Array(best.length + each.length - 1).fill(0n);
        best.forEach((a, i) =>
          each.forEach((b, j) => a + b > next[i + j] && (next[i + j] = a + b))
        );
        best = next;
      }
      const seats = draw % (best.length - 1),
        { shares, total } = await shareSeats(curves, seats, clock);
      assert.deepEqual([shares.reduce((a, b) => a + b), total], [seats, best[seats]]);
    },
  );
});

Deno.test("many odd cycles take a few solves each", async () => {
  const lengths = Array.from({ length: 300 }, (_, i) => 3 + 2 * (i % 3));
  for (
    const [rule, k, most] of [["cc", 700, 1], ["pav", 751, 1], ["pav", 640, 5], ["cc", 500, 9]]
  ) {
    const problem = problemFor(cycles(lengths), { k, rule }, randomWeights(1, most));
    const { status, score, solves } = await solveApart(problem, bruteForce);
    assert.deepEqual([status, score], [
      "exact",
      (await runSolver(matching, problem, { clock })).score,
    ]);
    assert.ok(solves <= 3 * lengths.length, `${solves}`);
  }
});

Deno.test("unlike parts are solved for few of their possible shares", async () => {
  let total = 0;
  for (let seed = 0; seed < 12; seed++) {
    const supporters = disjoint(
      randomSupporters(seed, 30, 90, 2),
      cycles([15, 3, 3]),
      randomSupporters(seed, 12, 50, 2),
      [[0], [0], [0]],
    );
    const weights = randomWeights(seed, 20, [0n, 5n, 2n ** 80n][seed % 3]);
    const problem = problemFor(
      supporters,
      { k: 30 + seed, rule: seed % 4 ? "pav" : "cc" },
      weights,
    );
    const { status, score, solves } = await solveApart(problem, matching);
    assert.deepEqual([status, score], [
      "exact",
      (await runSolver(matching, problem, { clock })).score,
    ]);
    total += solves;
  }
  // Each election has about a hundred shares.
  assert.ok(total <= 12 * 12, `${total}`);
});

Deno.test("a stopped solve by components brackets the optimum", async () => {
  const problem = problemFor(disjoint(cycles([3, 5, 7, 15]), randomSupporters(1, 20, 40, 2)), {
    k: 25,
  }, randomWeights(1, 9));
  const { score } = await runSolver(matching, problem, { clock });
  for (const pauses of [1, 7, 20, 70]) {
    assertBrackets(
      await solveApart(problem, matching, { clock: clockOfPauses(pauses) }),
      25,
      score,
    );
  }
});
