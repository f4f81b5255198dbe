import assert from "node:assert/strict";
import fc from "fast-check";
import { analyze, ballotsOf, createElection, generateElection } from "../../mod.ts";
import {
  areConsistentOrders,
  consistentProfile,
  isConsistent,
} from "../support/consistent_elections.ts";
import { anyProfile } from "../support/random_elections.ts";

const FACTOR = Number(Deno.env.get("THIELE_TEST_FACTOR") ?? 1);
const electionOf = ({ m, ballots }) =>
  createElection({
    candidates: Array.from({ length: m }, (_, c) => `c${c}`),
    ballots: ballots.map((ballot) => ballot.map((c) => `c${c}`)),
  });

/** Checks the orders or the obstruction against the definitions, and returns which there is. */
async function assertAnalysed(election) {
  const ballots = [...ballotsOf(election)].map(({ approves }) => approves);
  const { linearlyConsistent: orders, obstruction } = await analyze(election, { rule: "seqpav" });
  if (orders) {
    assert.deepEqual(orders.voters.toSorted((a, b) => a - b), [...ballots.keys()]);
    assert.deepEqual(orders.candidates.toSorted(), election.candidates.map(({ id }) => id).sort());
    assert.ok(areConsistentOrders(ballots, orders.voters, orders.candidates));
    return true;
  }
  const { voters, candidates } = obstruction, without = (all, one) => all.filter((x) => x !== one);
  assert.ok(!isConsistent(ballots, voters, candidates));
  assert.ok(voters.every((v) => isConsistent(ballots, without(voters, v), candidates)));
  assert.ok(candidates.every((c) => isConsistent(ballots, voters, without(candidates, c))));
  return orders;
}

Deno.test("analyze gives consistent orders or a minimal obstruction, by the definitions", async () => {
  const answers = [];
  const profiles = fc.oneof(anyProfile(8, 9), consistentProfile(14, 20));
  for (const profile of fc.sample(profiles, { seed: 1, numRuns: 500 * FACTOR })) {
    answers.push(await assertAnalysed(electionOf(profile)));
  }
  assert.ok(answers.filter((answer) => answer === false).length > 20);
});

Deno.test("a Voter-Candidate Interval election of 1,000 voters is linearly consistent", async () => {
  for (const radius of [0.005, 0.1]) {
    const options = { voters: 1000, candidates: 200, radius };
    assert.equal(await assertAnalysed(generateElection("voter-candidate-interval", options)), true);
  }
});

Deno.test("a long ring is its own obstruction", async () => {
  const ballots = Array.from({ length: 30 }, (_, c) => [c, (c + 1) % 30]);
  const { obstruction } = await analyze(electionOf({ m: 30, ballots }));
  assert.deepEqual([obstruction.voters.length, obstruction.candidates.length], [30, 30]);
});

Deno.test("past its limit the test says that it does not know", async () => {
  const ballots = Array.from({ length: 3001 }, (_, c) => [c]);
  const analysis = await analyze(electionOf({ m: 3001, ballots }), { rule: "seqpav" });
  assert.equal(analysis.linearlyConsistent, null);
});
