import assert from "node:assert/strict";
import fc from "fast-check";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import { anyProfile, forAll } from "../support/random_elections.ts";
import { moneyRequests } from "./elections.ts";
import { assertCountsAs, moneyRounds, ownRounds } from "./naive.ts";

const INCREMENT = "equal-shares-with-increment-completion";
const MEASURES = {
  "equal-shares": ["price", "load", "approvals"],
  "equal-shares-with-av-completion": ["price", "approvals"],
};

Deno.test("Equal Shares follows its definition, completed by Phragmén's rule or approvals", () =>
  forAll(moneyRequests(Object.keys(MEASURES)), 300, ({ input, options }) => {
    const election = createElection(input);
    const way = moneyRounds(election, options, MEASURES[options.rule], options.k);
    return assertCountsAs(way, election, options);
  }));

/** Weights skewed enough for long runs of budgets that fail alike. */
const skewed = fc.tuple(
  anyProfile(5, 6),
  fc.array(fc.constantFrom(1, 1, 2, 3, "1/2", 10, 25), { minLength: 6, maxLength: 6 }),
  fc.nat(),
).map(([{ m, ballots }, weights, seats]) => ({
  k: m - seats % Math.min(m, 3),
  candidates: Array.from({ length: m }, (_, c) => `c${c}`),
  ballots: ballots.map((ballot, v) => {
    return { approves: ballot.slice(0, 3).map((c) => `c${c}`), weight: weights[v] };
  }),
}));

Deno.test("the increment completion stops at the first budget that fills the seats", () =>
  forAll(skewed, 200, async (input) => {
    const election = createElection(input), { k, ballots } = input;
    const result = await solve(election, { rule: INCREMENT, uniqueness: true });
    const roundsWith = (measure, budget) =>
      ownRounds(moneyRounds(election, {}, [measure], budget), k);
    if (new Set(ballots.flatMap(({ approves }) => approves)).size < k) {
      return assert.deepEqual([result.rounds, result.budget], [
        roundsWith("approvals", k),
        undefined,
      ]);
    }
    let budget = k, rounds;
    while ((rounds = roundsWith("price", budget)).length < k) budget++;
    assert.deepEqual([result.rounds, String(result.budget)], [rounds, String(budget)]);
    if (rounds.some(({ ties }) => ties > 0)) assert.equal(result.uniqueness.unique, null);
  }));

Deno.test("the increment completion crosses a vast range of budgets", async () => {
  const election = createElection({
    candidates: ["a", "b", "c"],
    ballots: [{ approves: ["a"], weight: "1e30" }, ["b", "c"], { approves: ["b"], weight: "1/2" }],
  });
  // The light voter pays 2/3 for b and 1 for c, so needs 5/3 out of a share of 1 / (1e30 + 3/2).
  const { budget, uniqueness } = await solve(election, { rule: INCREMENT, k: 3, uniqueness: true });
  assert.equal(budget.numerator, (10n ** 31n + 15n) / 6n + 1n);
  assert.equal(uniqueness.unique, true);
});

Deno.test("a budget that fills the seats is found although a larger one fails", async () => {
  const counts = { acdf: 5, d: 2, acef: 4, be: 5, bcf: 5, "": 55 };
  const ballots = Object.entries(counts).map(([ids, count]) => ({ approves: [...ids], count }));
  const election = createElection({ candidates: [..."abcdef"], ballots });
  const fills = (budget) => ownRounds(moneyRounds(election, {}, ["price"], budget), 5).length === 5;
  const first = Array.from({ length: 15 }, (_, i) => 5 + i).find(fills);
  assert.equal(fills(20), false);
  assert.equal(String((await solve(election, { rule: INCREMENT, k: 5 })).budget), String(first));
});
