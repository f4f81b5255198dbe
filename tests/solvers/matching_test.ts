import assert from "node:assert/strict";
import { solve } from "../../src/api/solve.ts";
import { Clock } from "../../src/solvers/clock.ts";
import { greedySolution } from "../../src/solvers/greedy.ts";
import { provenBound } from "../../src/solvers/matching/dual_solution.ts";
import { gadgetOf } from "../../src/solvers/matching/gadget.ts";
import { Matcher } from "../../src/solvers/matching/matcher.ts";
import { match, solver } from "../../src/solvers/matching/solver.ts";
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
  cycles,
  electionOf,
  problemFor,
  randomSupporters,
  randomWeights,
  sparseProfiles,
} from "./elections.ts";

const clock = new Clock();

Deno.test("matching agrees with brute force", () =>
  forAll(
    elections(sparseProfiles(2, 7, 11)),
    1000,
    (each) => assertMatchesBruteForce(solver, problemOf(each)),
  ));

Deno.test("matching proves the same optimum with few slots, and with all slots behind relays", async () => {
  for (let seed = 0; seed < 150; seed++) {
    const voters = 2 + seed % 37, candidates = voters + 3 + seed % 41;
    const problem = problemFor(
      randomSupporters(seed, voters, candidates, 2),
      { k: 1 + seed * 7 % (candidates - 1), rule: ["pav", "cc", "coverage3", "geom2"][seed % 4] },
      randomWeights(seed, [1, 3, 100][seed % 3], seed % 5 < 3 ? 0n : 2n ** BigInt(45 + seed % 23)),
    );
    const direct = await solver.solve(problem, { clock });
    const relayed = await match(problem, gadgetOf(problem, () => Infinity, 2), direct, { clock });
    assert.deepEqual([direct.status, relayed.status, relayed.score], [
      "exact",
      "exact",
      direct.score,
    ]);
  }
});

Deno.test("a gadget with too few slots overrates its committee, and does not call it exact", async () => {
  const problem = problemFor([[0], [0], [0], [1]], { k: 3 }, (v) => ({ weight: [5, 4][v] }));
  const start = greedySolution(problem, {});
  const { status, score, upperBound } = await match(problem, gadgetOf(problem, () => 0), start, {
    clock,
  });
  assert.equal(status, "stopped");
  assert.ok(score < start.score && start.score < upperBound);
});

Deno.test("matching closes the gap that odd cycles leave in the relaxation", async () => {
  // Half of every candidate would cover all 300 voters.
  const election = electionOf(cycles(Array(100).fill(3)));
  const { status, score } = await solve(election, { k: 150, rule: "cc", algorithm: "matching" });
  assert.deepEqual([status, String(score)], ["exact", "250"]);
});

Deno.test("the gadget of a long ballot is far from quadratic", () => {
  const problem = problemFor(Array.from({ length: 4000 }, () => [0]), { k: 2000 });
  assert.ok(gadgetOf(problem, () => Infinity).weights.length < 40 * 4000);
});

Deno.test("a damaged dual solution is rejected", () => {
  const problem = problemFor(cycles([3, 3]), { k: 3, rule: "cc" });
  const gadget = gadgetOf(problem, () => Infinity), matcher = new Matcher(gadget);
  while (matcher.augmentations < 3) matcher.step();
  const proof = matcher.dualSolution(),
    check = (damage) => provenBound(gadget, { ...proof, ...damage }, 3);
  assert.equal(check({}), 5n);
  assert.throws(
    () => check({ sets: proof.sets.map((set) => ({ ...set, dual: 0n })) }),
    /outweighs/,
  );
  assert.throws(
    () => check({ sets: proof.sets.map((set) => ({ ...set, dual: -2n })) }),
    /negative/,
  );
  assert.throws(() => check({ price: proof.price + 1n }), /below the price/);
});

Deno.test("a stopped matching brackets the optimum", async () => {
  const problem = problemFor(randomSupporters(1, 200, 500, 2), { k: 150 }, randomWeights(1, 9));
  const { score } = await solver.solve(problem, { clock });
  for (const pauses of [0, 5]) {
    assertBrackets(await solver.solve(problem, { clock: clockOfPauses(pauses) }), 150, score);
  }
});

Deno.test("matching refuses a candidate with three supporters", () =>
  assert.rejects(
    solve(electionOf([[0, 1, 2], [0], [1]]), { k: 1, algorithm: "matching" }),
    /matching does not apply: .*Δ_C ≤ 2/,
  ));

Deno.test(
  "matching gives the known scores",
  () => assertKnownScores(/degree-two/, "matching"),
);
