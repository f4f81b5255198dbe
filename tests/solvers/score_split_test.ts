import assert from "node:assert/strict";
import { Rational } from "../../src/election/rational.ts";
import { decideByScore } from "../../src/api/decide_by_score.ts";
import { solve } from "../../src/api/solve.ts";
import { solver } from "../../src/solvers/score_split.ts";
import { assessFewVoters, solveFewVoters } from "../../src/solvers/score_split_few_voters.ts";
import {
  anyProfile,
  assertMatchesBruteForce,
  elections,
  forAll,
  problemOf,
} from "../support/random_elections.ts";
import { electionOf, randomSupporters, sparseProfiles } from "./elections.ts";

const HAIR = Rational.from("1e-30");

Deno.test("the case split agrees with brute force", () =>
  forAll(
    elections(sparseProfiles(2, 8, 9), 3),
    300,
    (each) => assertMatchesBruteForce(solver, problemOf(each)),
  ));

Deno.test("the table for few voters agrees with brute force", () =>
  forAll(
    elections(anyProfile(9, 6)),
    400,
    (each) =>
      assertMatchesBruteForce({ assess: assessFewVoters, solve: solveFewVoters }, problemOf(each)),
  ));

Deno.test("every case occurs, and its parameters are below the score", async () => {
  const seen = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const supporters = randomSupporters(seed, 4 + seed % 5, 8, 2),
      election = electionOf(supporters);
    const { score } = await solve(election, { k: 3, algorithm: "brute-force" });
    for (const [wanted, reachable] of [[score, true], [score.add(HAIR), false]]) {
      const decision = await decideByScore(election, wanted, { k: 3 }), d = wanted.toNumber();
      assert.equal(decision.reachable, reachable);
      if (decision.case === "few-voters") assert.ok(election.voters <= d);
      if (decision.case === "color-coding") {
        assert.ok(3 <= d && supporters.every((each) => each.length <= d));
      }
      seen.add(`${decision.case} ${reachable}`);
    }
  }
  assert.equal(seen.size, 6, [...seen].join());
});

Deno.test("every algorithm here says yes at the optimum and no at 10^-30 above it", async () => {
  const election = electionOf([[1, 2], [0, 1], [2, 3]], (v) => ({ weight: [2, 3, 3, 2][v] }));
  for (const algorithm of ["matching", "color-coding", "ilp"]) {
    const reaches = async (atLeast) =>
      (await solve(election, { k: 2, algorithm, atLeast })).reachable;
    assert.deepEqual([await reaches(10), await reaches(HAIR.add(Rational.from(10)))], [
      true,
      false,
    ]);
  }
});

Deno.test("a large election is decided for a small score, and refused near its optimum", async () => {
  const election = electionOf(randomSupporters(1, 300, 200, 20));
  const { case: settledBy, reachable, score } = await decideByScore(election, 30, { k: 20 });
  assert.deepEqual([settledBy, reachable], ["greedy", true]);
  await assert.rejects(decideByScore(election, score.add(HAIR), { k: 20 }), {
    name: "NotApplicableError",
  });
  await assert.rejects(decideByScore(election, undefined, { k: 20 }), { name: "OptionError" });
  await assert.rejects(decideByScore(election, 3, { k: 20, rule: "seqpav" }), {
    name: "OptionError",
  });
});
