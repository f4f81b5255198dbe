import assert from "node:assert/strict";
import { verify } from "../../../src/api/verify.ts";
import { certified } from "../../certificate/support.ts";
import { moneyRounds, ownRounds } from "../../rules/naive.ts";
import { seededElection } from "../../support/seeded_elections.ts";

const input = seededElection({ seed: 4, candidates: 8, voters: 25, sizes: [0, 3] });
const { election, certificate } = await certified(input, {
  rule: "equal-shares-with-increment-completion",
  k: 8,
});
const reasonFor = async (fields) => (await verify(election, { ...certificate, ...fields })).reason;

Deno.test("no budget may be skipped across a change of course", async () => {
  const { budgets } = certificate;
  assert.ok(budgets.length > 4);
  for (let i = 0; i < budgets.length - 1; i++) {
    assert.match(
      await reasonFor({ budgets: budgets.toSpliced(i, 1) }),
      /do not show that \d+ falls/,
    );
  }
});

Deno.test("a course is the same only if the same voters cannot pay the price", async () => {
  // From 18 to 99 the winners are a and b, but until 22 those who paid for a are short for b.
  const ballots = Object.entries({ "a": 9, "ab": 3, "b": 4, "c": 1, "": 83 })
    .map(([approves, count]) => ({ approves: [...approves], count }));
  const own = await certified({ candidates: ["a", "b", "c"], ballots }, {
    rule: certificate.rule,
    k: 3,
  });
  assert.equal(own.certificate.budgets.join(), "3,8,9,17,18,22,23,99,100");
  const forged = { ...own.certificate, budgets: own.certificate.budgets.toSpliced(5, 2) };
  assert.match((await verify(own.election, forged)).reason, /do not show that 19 falls short/);
});

Deno.test("true rounds that leave seats empty prove no committee", async () => {
  const rounds = ownRounds(moneyRounds(election, {}, ["price"], 8), 8)
    .map(({ candidate, value }) => ({ candidate, value: String(value) }));
  assert.match(await reasonFor({ budgets: ["8"], rounds }), /do not fill the committee/);
});
