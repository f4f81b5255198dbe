// What a proof of a best score shows about ties.

import assert from "node:assert/strict";
import { certify } from "../../src/api/certify.ts";
import { verify } from "../../src/api/verify.ts";
import { proveBestScore } from "../../src/certificate/best_score.ts";
import { createElection } from "../../src/election/create.ts";
import { claimOf } from "../../src/verify/claim.ts";
import { CERTIFICATE_LIMITS } from "../../src/verify/format.ts";
import { forAll } from "../support/random_elections.ts";
import { bestOf, OPTIMAL_RULES, scorer } from "../support/reference.ts";
import { allowed, certified, cloned, counts } from "./support.ts";

Deno.test("a tie-break or a sole winner is proved if it is true, and otherwise refused", async () => {
  const seen = new Set();
  await forAll(counts(OPTIMAL_RULES), 80, async ({ input, options }) => {
    const { election, result, text } = await certified(input, { tieBreak: "first", ...options });
    const order = result.tieBreaking.order ?? input.candidates;
    const best = bestOf(allowed(order, options), scorer(election, options.rule));
    const { tie } = await verify(election, text);
    assert.equal(tie, result.uniqueness?.unique ? "unique" : "broken");
    seen.add(tie);
    if (best.length === 1) return;
    const later = await certify(election, { ...result, committee: best.at(-1) });
    assert.match(later.reason, /not the first in the tie order/);
    const alone = await certify(election, { ...result, uniqueness: { unique: true } });
    assert.match(alone.reason, /not the only winner/);
  });
  assert.equal(seen.size, 2);
});

Deno.test("the first of countless tied committees has a short proof", async () => {
  const candidates = Array.from({ length: 40 }, (_, c) => `c${c}`);
  const singles = { candidates, ballots: candidates.map((id) => ({ approves: [id] })) };
  const parties = cloned({ candidates: ["p", "q"], ballots: [{ approves: ["p"] }] }, 20);
  for (const input of [singles, parties]) {
    for (const rule of ["pav", "cc", "lexcc"]) {
      const { election, certificate } = await certified(input, { rule, k: 12, tieLot: "x" });
      assert.equal((await verify(election, certificate)).tie, "broken");
      assert.ok(certificate.steps.length < 200, `${rule}: ${certificate.steps.length} steps`);
    }
  }
});

Deno.test("where the tie would cost too much, the score is proved and the verdict says so", async () => {
  // One step proves the score, but the tie takes two for each winner.
  const candidates = Array.from({ length: 60 }, (_, c) => `c${c}`);
  const election = createElection({ candidates, ballots: candidates.map((id) => [id]) });
  const { result } = await certified(election, { rule: "cc", k: 30, tieBreak: "first" });
  const { entries } = CERTIFICATE_LIMITS;
  CERTIFICATE_LIMITS.entries = 100;
  const proof = await certify(election, result).finally(() => CERTIFICATE_LIMITS.entries = entries);
  const { tie, statements } = await verify(election, proof.text);
  assert.deepEqual([tie, /the tie is not proved/.test(statements[0])], ["unproved", true]);
});

Deno.test("while a long proof of the tie goes on, that of the score is at hand", async () => {
  const candidates = Array.from({ length: 300 }, (_, c) => `c${c}`);
  const election = createElection({ candidates, ballots: candidates.map((id) => [id]) });
  const claim = {
    version: 2,
    rule: "cc",
    k: 150,
    committee: candidates.slice(0, 150),
    score: "150",
  };
  const { work, fallback } = proveBestScore(claimOf(election, { ...claim, tie: "first" }));
  while (!fallback()) assert.equal(work.next().done, false);
  assert.equal((await verify(election, { ...claim, ...fallback() })).tie, "unproved");
  let step;
  do step = work.next(); while (!step.done);
  assert.equal((await verify(election, { ...claim, ...step.value })).tie, "broken");
});
