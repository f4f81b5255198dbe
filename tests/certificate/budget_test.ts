// Certificates of counts under a budget. The checker's rules and the library's are written apart, so
// each tests the other.

import assert from "node:assert/strict";
import { certify } from "../../src/api/certify.ts";
import { solve } from "../../src/api/solve.ts";
import { verify } from "../../src/api/verify.ts";
import { createElection } from "../../src/election/create.ts";
import { Rational } from "../../src/election/rational.ts";
import { readElection } from "../../src/formats/read.ts";
import { dataPath, hasData } from "../support/shared_data.ts";
import { stepsHold } from "../verify/plain_checker.ts";
import { certified, costlyElection, optimalBudgetCase, roundBudgetCase } from "./support.ts";

async function assertProved(election, options) {
  const { result, certificate, text } = await certified(election, options);
  const verdict = await verify(election, text);
  assert.equal(verdict.valid, true, verdict.reason);
  const rounds = result.rounds?.map(({ candidate, value }) => ({ candidate, value: `${value}` }));
  assert.deepEqual(certificate.rounds, rounds);
  if (result.funding?.share) assert.equal(certificate.shares.at(-1), `${result.funding.share}`);
  return { result, certificate, ...verdict };
}

Deno.test("every winning set is proved, and every other that fits is refused", async () => {
  for (let seed = 0; seed < 120; seed++) {
    const { election, options, scoresOf, allowed, winners } = optimalBudgetCase(seed);
    if (winners.length === 0) continue;
    const { result, tie } = await assertProved(election, options);
    if (options.tieLot ?? options.tieBreak) assert.notEqual(tie, "unproved");
    if (options.uniqueness) assert.equal(tie === "unique", winners.length === 1);
    for (const committee of [winners.at(-1), allowed[0], allowed.at(-1)]) {
      const other = { committee, score: scoresOf(committee)[0] };
      const unclaimed = { tieBreaking: undefined, uniqueness: undefined };
      const { status } = await certify(election, { ...result, ...other, ...unclaimed });
      assert.equal(status, winners.includes(committee) ? "certified" : "refused", `seed ${seed}`);
    }
  }
});

Deno.test("a knapsack is shown by branches under the same prices", async () => {
  for (const [seed, rule] of ["pav", "av", "cc"].entries()) {
    const election = costlyElection(seed);
    const { certificate } = await assertProved(election, { rule, budget: 400, tieLot: "a" });
    assert.ok(certificate.steps.some((step) => !step.branch && !step.unit), rule);
    assert.ok(stepsHold(election, certificate), rule);
  }
});

Deno.test("equal costs that do not divide the budget leave the proof short", async () => {
  const candidates = Array.from({ length: 40 }, (_, c) => ({ id: `c${c}`, cost: 10 }));
  const election = createElection({ candidates, ballots: candidates.map(({ id }) => [id]) });
  const { certificate } = await assertProved(election, { rule: "pav", budget: 205 });
  assert.ok(certificate.steps.length < 5);
});

Deno.test("every rule with rounds is replayed, with its settings and limits", async () => {
  let proved = 0;
  for (let seed = 0; seed < 300; seed++) {
    const { election, options } = roundBudgetCase(seed);
    const isPossible = await solve(election, options).then(() => true, ({ message }) => {
      assert.match(message, /included|cannot be met/);
    });
    if (isPossible) proved += Number((await assertProved(election, options)).valid);
  }
  assert.ok(proved > 250);
});

Deno.test("add1 is replayed over many steps, with weights too large for a double", async () => {
  const plain = costlyElection(1, 12, 400), { table } = plain;
  const weights = Array.from(table.counts, (_, b) => Rational.from(`${1 + b % 7}e20`));
  await assertProved(plain, { budget: 300, step: "1/1000" });
  await assertProved({ ...plain, table: { ...table, weights } }, { budget: 300 });
});

Deno.test("a tie that lasts for a billion steps of add1 takes few shares", async () => {
  const costs = { a: 1e9, b: 4e9, c: 4e9, d: 7e9 };
  const election = createElection({
    candidates: Object.entries(costs).map(([id, cost]) => ({ id, cost })),
    ballots: ["a", "a", "a", "abc", "abc", "bc", "d"].map((ballot) => [...ballot]),
  });
  const { certificate, tie } = await assertProved(election, { budget: 1e10 });
  assert.deepEqual([tie, certificate.shares.length < 1000], ["broken", true]);
});

Deno.test("the official rule is the one that the election names", async () => {
  const plain = costlyElection(4), threshold = Rational.from(20), outcomes = new Set();
  const rules = "greedy greedy-threshold greedy-no-skip equalshares equalshares/add1 " +
    "equalshares-comparison equalshares/add1-comparison";
  for (const rule of rules.split(" ")) {
    const official = { rule, withdrawn: ["c3"], ...rule.endsWith("threshold") && { threshold } };
    const election = { ...plain, official };
    const { result, certificate } = await assertProved(election, { rule: "official", budget: 400 });
    outcomes.add(result.comparison?.taken);
    const other = {
      ...plain,
      official: { rule: rule === "equalshares" ? "greedy" : "equalshares" },
    };
    assert.equal((await verify(other, certificate)).valid, false);
  }
  assert.ok(outcomes.has("greedy"));
});

Deno.test("the verdict names the amounts that only the certificate states", async () => {
  const ballots = [["a"], ["a", "b"]], candidates = [{ id: "a", cost: 3 }, { id: "b", cost: 4 }];
  const election = createElection({ candidates, ballots, budget: 9 });
  const { certificate, statements } = await assertProved(election, { budget: 5 });
  assert.ok(statements.includes("The file states another budget, 9."));
  const costless = await verify(createElection({ candidates: ["a", "b"], ballots }), certificate);
  assert.match(costless.statements.join(" "), /come from the certificate.*: a: 3; b: 4\./);
});

Deno.test("the budgets of real cities are proved", { ignore: !hasData }, async () => {
  const read = (name) => readElection(dataPath(`pabulib/${name}.pb`));
  const { certificate } = await assertProved(await read("Poland_Swiecie_2023"), {
    rule: "official",
  });
  assert.equal(certificate.shares.at(-1), "662");
  const options = { rule: "pav", uniqueness: true };
  assert.equal((await assertProved(await read("Hungary_Budapest_2024"), options)).tie, "unique");
});
