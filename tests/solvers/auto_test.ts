import assert from "node:assert/strict";
import { createElection, generateElection, solve } from "../../mod.ts";
import { solver } from "../../src/solvers/auto/solver.ts";
import {
  assertMatchesBruteForce,
  elections,
  forAll,
  problemOf,
} from "../support/random_elections.ts";

/** Disjoint groups of candidates, in each of which a voter approves any `size` in a circular row. */
function circles(count, length, size) {
  const id = (circle, i) => `${circle}-${i % length}`;
  const places = Array.from({ length: count * length }, (_, n) => [n / length | 0, n % length]);
  return createElection({
    candidates: places.map(([circle, i]) => id(circle, i)),
    ballots: places.map(([circle, i]) => Array.from({ length: size }, (_, j) => id(circle, i + j))),
  });
}

Deno.test("auto agrees with brute force", async () => {
  await forAll(
    elections(),
    500,
    (election) => assertMatchesBruteForce(solver, problemOf(election)),
  );
});

Deno.test("auto searches an election without structure, and says so", async () => {
  const election = generateElection("impartial", { voters: 60, candidates: 20, seed: 1 });
  const { algorithm, reason, status } = await solve(election, { k: 5 });
  assert.deepEqual([algorithm, status], ["branch-and-bound", "exact"]);
  assert.ok(reason);
});

Deno.test("auto turns to matching on odd cycles, ties included", async () => {
  // A pentagon covers 4 voters with 2 seats, and its fifth with a third.
  const result = await solve(circles(40, 5, 2), { k: 100, rule: "cc", maxCommittees: 3 });
  assert.deepEqual([result.algorithm, result.status], ["matching", "exact"]);
  assert.equal(String(result.score), String(40 * 4 + 20));
  assert.equal(result.committees.length, 3);
});

Deno.test("auto splits an election whose parts each leave a gap", async () => {
  // A circle of 7 covers 6 voters with 2 seats, and its seventh with a third.
  const result = await solve(circles(40, 7, 3), { k: 100, rule: "cc" });
  assert.deepEqual([result.algorithm, result.status], ["components", "exact"]);
  assert.equal(String(result.score), String(40 * 6 + 20));
});
