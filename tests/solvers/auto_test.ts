import assert from "node:assert/strict";
import { createElection, generateElection, solve } from "../../mod.ts";
import { auto as solver } from "../../src/solvers/algorithms.ts";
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

Deno.test("auto says how far it had got in assessing the other algorithms", async () => {
  const reasonFor = async (election, options) => {
    const { algorithm, reason } = await solve(election, options);
    return `${algorithm}: ${reason}`;
  };
  const random = (voters, candidates) =>
    generateElection("impartial", { voters, candidates, seed: 1 });
  const poll = createElection({ candidates: ["a", "b", "c"], ballots: [["a", "b"], ["b"], ["c"]] });
  assert.match(
    await reasonFor(poll, { k: 2, rule: "av" }),
    /^branch-and-bound: it needed no search/,
  );
  assert.match(await reasonFor(poll, { k: 2 }), /finished before any other was assessed$/);
  assert.match(
    await reasonFor(random(60, 24), { k: 6, rule: "geom2" }),
    /finished before it was worth turning to subset-weights, estimated at [\d.]+ m?s$/,
  );
  assert.match(
    await reasonFor(random(120, 70), { k: 15, rule: "geom2" }),
    /^branch-and-bound: no other exact algorithm is practical/,
  );
  assert.match(
    await reasonFor(random(100, 100), { k: 25, rule: "geom2", signal: AbortSignal.abort() }),
    /^branch-and-bound: .*was stopped before/,
  );
});

Deno.test("auto turns to brute force where a tiny election is full of near ties", async () => {
  const { candidates, table } = generateElection("impartial", {
    voters: 14,
    candidates: 13,
    probability: 0.7,
    seed: 1,
  });
  const ids = candidates.map(({ id }) => id);
  const ballots = Array.from(table.counts, (_, v) => ({
    approves: Array.from(
      table.approvals.slice(table.starts[v], table.starts[v + 1]),
      (c) => ids[c],
    ),
    weight: String(BigInt(v % 3) * 10n ** 25n + 1n),
  }));
  const election = createElection({ candidates: ids, ballots }), options = { k: 6, rule: "lexcc" };
  const { algorithm, reason, scores } = await solve(election, options);
  assert.equal(algorithm, "brute-force");
  assert.match(reason, /^1716 committees to try; branch and bound was tried first/);
  assert.deepEqual(scores, (await solve(election, { ...options, algorithm })).scores);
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

Deno.test("a route taken after searching solves what is left once the dominated are gone", async () => {
  // Forty pentagons as above, listed after as many candidates who each have one supporter.
  const id = (circle, i) => `${circle}-${i % 5}`;
  const places = Array.from({ length: 200 }, (_, n) => [n / 5 | 0, n % 5]);
  const election = createElection({
    candidates: ["lone ", ""].flatMap((kind) => places.map((place) => kind + id(...place))),
    ballots: places.map((
      [circle, i],
    ) => [id(circle, i), id(circle, i + 1), `lone ${id(circle, i)}`]),
  });
  const { reason, score, committee } = await solve(election, { k: 100, sequence: [9, 1] });
  assert.match(reason, /branch and bound was tried first/);
  assert.equal(String(score), String(40 * 4 * 9 + 20 * (9 + 1)));
  assert.equal(committee.filter((c) => !c.startsWith("lone")).length, 100);
});
