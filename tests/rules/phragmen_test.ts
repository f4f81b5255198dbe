import assert from "node:assert/strict";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import { generateElection } from "../../src/generate/generate.ts";
import { forAll } from "../support/random_elections.ts";
import { scorer } from "../support/reference.ts";
import { moneyRequests, tiedOrders } from "./elections.ts";
import { assertCountsAs, moneyRounds, ownRounds } from "./naive.ts";

const MEASURES = ["load", "approvals"];

Deno.test("Phragmén's rule follows its definition, and reports the PAV score", () =>
  forAll(moneyRequests(["seqphragmen"]), 200, async ({ input, options }) => {
    const election = createElection(input), way = moneyRounds(election, options, MEASURES, 0);
    const { committee, score } = await assertCountsAs(way, election, options);
    assert.deepEqual([score], scorer(election, "pav")(committee));
  }));

Deno.test("loads stay exact over many rounds", async () => {
  const election = generateElection("impartial", { voters: 40, candidates: 18, seed: 3 });
  const { rounds } = await solve(election, { rule: "seqphragmen", k: 15 });
  const values = (list) => list.map(({ candidate, value }) => `${candidate} ${value}`);
  assert.deepEqual(values(rounds), values(ownRounds(moneyRounds(election, {}, MEASURES, 0), 15)));
});

Deno.test("a candidate with the slightest support comes before one with none", async () => {
  const ballots = [{ approves: ["b"], weight: "1e-9" }];
  const election = createElection({ candidates: ["a", "b"], ballots });
  const { rounds } = await solve(election, { rule: "seqphragmen", k: 2 });
  assert.deepEqual(
    rounds.map(({ candidate, measure, value }) => `${candidate} ${measure} ${value}`),
    ["b load 1000000000", "a approvals 0"],
  );
});

Deno.test("the orders of winners who are certain are not followed", async () => {
  for (const k of [40, 41]) {
    const { committees } = await solve(tiedOrders(40, 2, 1), { rule: "seqphragmen", k, all: true });
    assert.equal(committees.length, 1);
  }
});
