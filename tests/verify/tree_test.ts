// Proofs written by hand, each at the very edge of a rule of the checker.

import assert from "node:assert/strict";
import { verify } from "../../src/api/verify.ts";
import { createElection } from "../../src/election/create.ts";

/** Ballots and committees are strings of one-letter ids. */
async function verdictOn(ballots, committee, fields, steps, ids = "abcd") {
  const election = createElection({ candidates: [...ids], ballots: ballots.map((b) => [...b]) });
  const claim = { version: 1, rule: "cc", k: committee.length, committee: [...committee] };
  const verdict = await verify(election, { ...claim, ...fields, steps });
  return verdict.valid || verdict.reason;
}

const bound = (prices = "", unit = "1", multipliers?) => ({ multipliers, unit, prices });
const OPEN = /ends before every better committee is ruled out/;

Deno.test("a bound closes below the score plus the granularity, and not at it", async () => {
  const ballots = ["ab", "cd"];
  assert.equal(await verdictOn(ballots, "ac", { score: "2" }, [bound("99 0", "1/100")]), true);
  assert.match(await verdictOn(ballots, "ac", { score: "2" }, [bound("100 0", "1/100")]), OPEN);
  assert.match(await verdictOn(ballots, "ab", { score: "1" }, [bound("0 0")]), OPEN);
});

Deno.test("the granularity is the gains' common divisor, and not the least gain", async () => {
  // abc scores 11/3 with ballots 1 to 3, and abd 1/6 more.
  const ballots = ["abc", "ad", "b"], claim = { rule: "pav", score: "23/6" };
  assert.match(await verdictOn(ballots, "abc", claim, [bound("2 3", "1/6")]), OPEN);
  assert.equal(
    await verdictOn(ballots, "abd", { ...claim, score: "4" }, [bound("2 3", "1/6")]),
    true,
  );
});

Deno.test("a candidate is fixed only if the other choice falls short", async () => {
  // Under these prices a and b are worth 1, and c and d 0: the bound is 3, and one swap leaves 2.
  const steps = [bound("1 0"), bound()];
  assert.match(
    await verdictOn(["ab", "cd"], "ab", { score: "1" }, steps),
    /^step 2 .* should be 2/,
  );
});

Deno.test("a branch takes along only clones that are in the same groups", async () => {
  const steps = [{ branch: "a" }, bound("0")],
    claim = { score: "1", groups: [{ members: ["a"], max: 1 }] };
  assert.equal(
    await verdictOn(["ab"], "a", { score: "1" }, [{ branch: "a" }, bound()], "ab"),
    true,
  );
  assert.match(await verdictOn(["ab"], "a", claim, steps, "ab"), OPEN);
  assert.match(
    await verdictOn(["ab", "b"], "a", { score: "1" }, [{ branch: "a" }, bound()], "ab"),
    OPEN,
  );
});

Deno.test("a branch on a candidate who is not free, or a step too many, fails", async () => {
  const claim = { score: "1", included: ["a"] };
  assert.match(await verdictOn(["a"], "ab", claim, [{ branch: "a" }]), /already seated or barred/);
  assert.match(await verdictOn(["a"], "ab", claim, [bound(), bound()]), /complete before it/);
});

Deno.test("a group's price counts its least seats when positive, and its most when negative", async () => {
  const ballots = ["a", "a", "b"],
    cap = { members: ["a"], max: 0 },
    floor = { members: ["b"], min: 1 };
  assert.equal(await verdictOn(ballots, "b", { score: "1", groups: [cap] }, [bound("-1")]), true);
  assert.equal(await verdictOn(ballots, "b", { score: "1", groups: [floor] }, [bound("1")]), true);
  const loose = { score: "1", groups: [{ members: ["a"], min: 0, max: 1 }] };
  for (const price of ["-1", "-9", "9"]) {
    assert.notEqual(await verdictOn(ballots, "b", loose, [bound(price)]), true);
  }
});

Deno.test("a tie by one criterion leaves the next to be proved", async () => {
  // ac and ad both give everyone a winner, but only ac gives anyone two.
  const ballots = ["ac", "a"], claim = { rule: "lexcc", score: "2", scores: ["2", "2"] };
  assert.match(await verdictOn(ballots, "ad", claim, [bound("0")]), OPEN);
  for (const multipliers of ["0 0", "1 0", "0 1", "2 -1", "-1 1"]) {
    for (const prices of ["", "0"]) {
      const steps = [bound("0"), bound(prices, "1", multipliers)];
      assert.notEqual(await verdictOn(ballots, "ad", claim, steps), true);
    }
  }
  const steps = [bound("0"), bound("", "1", "0 1")];
  assert.equal(await verdictOn(ballots, "ac", { ...claim, scores: ["2", "3"] }, steps), true);
});

Deno.test("numbers are plain, whole and of bounded length", async () => {
  const check = (step) => verdictOn(["ab", "cd"], "ac", { score: "2" }, [step]);
  for (const prices of ["0 0x0", "0 0.0", "0 1e0", "0 ", `0 ${"0".repeat(10_001)}`]) {
    assert.match(await check(bound(prices)), /prices must be whole numbers/);
  }
  for (const unit of ["0", "-1", "1/0", "1/-1"]) {
    assert.match(await check(bound("0 0", unit)), /not positive/);
  }
});
