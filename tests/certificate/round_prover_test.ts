import assert from "node:assert/strict";
import { certify } from "../../src/api/certify.ts";
import { solve } from "../../src/api/solve.ts";
import { verify } from "../../src/api/verify.ts";
import { createElection } from "../../src/election/create.ts";
import { forAll } from "../support/random_elections.ts";
import { seededElection } from "../support/seeded_elections.ts";
import { certified, counts, cross, SPENDING_RULES, THIELE_ROUND_RULES } from "./support.ts";

/** The checker's count and the library's are written apart, so each tests the other. */
async function assertReplayed(input, options) {
  const { election, result, certificate, text } = await certified(input, options);
  assert.deepEqual(
    certificate.rounds,
    result.rounds.map(({ candidate, value }) => ({ candidate, value: String(value) })),
  );
  assert.equal(certificate.budgets?.at(-1), result.budget?.toString());
  const verdict = await verify(election, text);
  assert.equal(verdict.valid, true, verdict.reason);
  const tied = result.rounds.filter(({ ties }) => ties > 0).length;
  assert.equal(Number(/in (\d+) rounds?, went/.exec(verdict.statements.join(" "))?.[1] ?? 0), tied);
  return certificate;
}

Deno.test("sequential Thiele counts are replayed, unless their groups cross", async () => {
  await forAll(counts(THIELE_ROUND_RULES), 300, async ({ input, options }) => {
    if (!cross(options.groups)) return await assertReplayed(input, options);
    const election = createElection(input);
    const { status, reason } = await certify(election, await solve(election, options));
    assert.deepEqual([status, /groups overlap/.test(reason)], ["refused", true]);
  });
});

Deno.test("Phragmén and Equal Shares are replayed", async () => {
  await forAll(counts(SPENDING_RULES), 200, ({ input, options }) => assertReplayed(input, options));
  const input = seededElection({ seed: 1, candidates: 20, voters: 150, sizes: [0, 5] });
  for (const rule of SPENDING_RULES) await assertReplayed(input, { rule, k: 9 });
});

Deno.test("an astronomical budget is proved least with a few trials", async () => {
  const ballots = [{ approves: ["a"], weight: "1e30" }, { approves: ["b"], weight: 1 }];
  const { budgets } = await assertReplayed({ candidates: ["a", "b"], ballots }, {
    rule: "equal-shares-with-increment-completion",
    k: 2,
  });
  assert.equal(budgets.at(-1), String(10n ** 30n + 1n));
  assert.ok(budgets.length < 8);
});
