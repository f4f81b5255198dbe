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

Deno.test("true rounds that leave seats empty prove no committee", async () => {
  const rounds = ownRounds(moneyRounds(election, {}, ["price"], 8), 8)
    .map(({ candidate, value }) => ({ candidate, value: String(value) }));
  assert.match(await reasonFor({ budgets: ["8"], rounds }), /do not fill the committee/);
});
