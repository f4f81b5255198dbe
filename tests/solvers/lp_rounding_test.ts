import assert from "node:assert/strict";
import { createElection, generateElection, NotApplicableError, solve } from "../../mod.ts";
import { solver } from "../../src/solvers/lp_rounding/solver.ts";
import { consistentProfile } from "../support/consistent_elections.ts";
import {
  assertMatchesBruteForce,
  elections,
  forAll,
  problemOf,
} from "../support/random_elections.ts";

const FACTOR = Number(Deno.env.get("THIELE_TEST_FACTOR") ?? 1);
const intervals = (voters, candidates, radius, seed) =>
  generateElection("voter-candidate-interval", { voters, candidates, radius, seed });

Deno.test("lp-rounding finds what brute force finds on linearly consistent elections", () =>
  forAll(
    elections(consistentProfile(11, 16)),
    150 * FACTOR,
    (election) => assertMatchesBruteForce(solver, problemOf(election)),
  ));

Deno.test("on any other election lp-rounding is right or says that it does not apply", async () => {
  let refused = 0;
  await forAll(
    elections(),
    100 * FACTOR,
    (election) =>
      assertMatchesBruteForce(solver, problemOf(election)).catch((error) => {
        assert.ok(error instanceof NotApplicableError, error);
        assert.match(error.message, /not linearly consistent/);
        refused++;
      }),
  );
  assert.ok(refused > 0);
});

Deno.test("lp-rounding agrees with the search on Voter-Candidate Interval elections", async () => {
  for (let seed = 0; seed < FACTOR; seed++) {
    for (const [rule, k] of [["pav", 25], ["cc", 6], ["geom2", 12], ["lexcc", 10]]) {
      const election = intervals(300, 80, 0.05, seed);
      const own = await solve(election, { k, rule, algorithm: "lp-rounding" });
      const { score, scores } = await solve(election, { k, rule, algorithm: "branch-and-bound" });
      assert.deepEqual([own.status, own.score, own.scores], ["exact", score, scores]);
    }
  }
});

Deno.test("an inconsistency that the first ballots hide never gives a wrong result", async () => {
  // Too many candidates for the sample. Under CC half a seat each covers the edges of a ring of five.
  const ids = Array.from({ length: 600 }, (_, c) => `c${c}`);
  const ring = (first) => [0, 1, 2, 3, 4].map((i) => [ids[first + i], ids[first + (i + 1) % 5]]);
  const election = createElection({
    candidates: ids,
    ballots: [ids.slice(10), ...ring(0), ...ring(5)],
  });
  await assert.rejects(
    solve(election, { k: 6, rule: "cc", algorithm: "lp-rounding" }),
    /lp-rounding does not apply: not linearly consistent/,
  );
});
