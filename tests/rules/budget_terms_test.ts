// The official rule, vast ranges of shares, large ties, and counts that are stopped.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import { gcd } from "../../src/election/integers.ts";
import { inLowestTerms, Rational } from "../../src/election/rational.ts";

/** Ballots are strings of one-letter ids, each with its number of voters. */
const electionOf = (budget, costs, ballots) =>
  createElection({
    budget,
    candidates: Object.entries(costs).map(([id, cost]) => ({ id, cost })),
    ballots: Object.entries(ballots).map(([ids, count]) => ({ approves: [...ids], count })),
  });
const names = (length) => Array.from({ length }, (_, c) => `c${c}`);

Deno.test("official counts by the rule and threshold that the election names", async () => {
  const election = electionOf(10, { a: 6, b: 5, c: 3, d: 1 }, { abcd: 1, abc: 1, ab: 1, a: 1 });
  const count = (official) => solve({ ...election, official }, { rule: "official" });
  const threshold = new Rational(2n);
  assert.deepEqual((await count({ rule: "greedy" })).committee, ["a", "c", "d"]);
  assert.deepEqual((await count({ rule: "greedy-threshold", threshold })).committee, ["a", "c"]);
  const { committee, endedAt } = await count({ rule: "greedy-no-skip" });
  assert.deepEqual([committee, endedAt.candidate, String(endedAt.left)], [["a"], "b", "4"]);
  const withdrawn = await count({ rule: "greedy-no-skip", withdrawn: ["b"] });
  assert.deepEqual(withdrawn.committee, ["a", "c", "d"]);
  await assert.rejects(count({ rule: "unknown", comment: "By a jury" }), /"By a jury"/);
});

Deno.test("the comparison takes greedy only if more voters gain than lose", async () => {
  const count = async (costs, ballots) => {
    const official = { rule: "equalshares-comparison" };
    const election = { ...electionOf(10, costs, ballots), official };
    const { committee, comparison } = await solve(election, { rule: "official" });
    return `${committee} ${Object.values(comparison)}`;
  };
  assert.equal(await count({ a: 10, b: 4 }, { a: 6, b: 4 }), "a 6,4,greedy");
  assert.equal(await count({ a: 10, b: 2, c: 2 }, { a: 4, b: 2, c: 2 }), "b,c 4,4,equal-shares");
});

Deno.test("a rule in rounds refuses a group's minimum under a budget", async () => {
  const election = electionOf(2, { a: 1, b: 1 }, { ab: 1 }), groups = [{ members: ["a"], min: 1 }];
  for (const rule of ["greedy", "equal-shares", "seqphragmen", "seqpav"]) {
    await assert.rejects(solve(election, { rule, groups }), /--group-min.*pav/);
  }
});

Deno.test("add1 crosses a vast range of shares, through ties that doubles cannot decide", async () => {
  // The projects a and b are alike, and some of their supporters run short after paying for z.
  const costs = { z: "4e30", a: "1e30", b: "1e30", y: "9e30" };
  const election = electionOf("15e30", costs, { z: 1, za: 1, zb: 1, a: 1, b: 1, y: 1, "": 94 });
  const { committee, funding } = await solve(election, { completion: "add1" });
  assert.deepEqual([committee.length, funding.share], [4, Rational.from("9e30")]);
});

Deno.test("uniqueness is not claimed where a tie might have ended add1 elsewhere", async () => {
  // At a share of 7, a and b tie. After a the count overspends, but after b it would not.
  const election = electionOf(13, { a: 13, b: 12, c: 1 }, { ab: 2, c: 1 });
  const { committee, uniqueness, tieElsewhere } = await solve(election, {
    step: 1,
    uniqueness: true,
  });
  assert.deepEqual([committee, uniqueness.unique, tieElsewhere], [["b", "c"], null, true]);
});

Deno.test("the winners of a large tie are found without trying each choice", async () => {
  const ids = names(60), ballots = ids.map((id) => [id]);
  const withCosts = (cost) => ({
    candidates: ids.map((id, c) => ({ id, cost: cost(c) })),
    ballots,
  });
  for (const rule of ["greedy", "seqpav", "equal-shares"]) {
    const half = await solve(createElection(withCosts(() => 2)), {
      rule,
      budget: 61,
      winners: true,
    });
    assert.deepEqual([half.k, half.necessary, half.possible], [30, [], ids], rule);
    const all = createElection(withCosts((c) => 1 + c % 3));
    assert.deepEqual((await solve(all, { rule, budget: 120, winners: true })).necessary, ids, rule);
  }
});

Deno.test("a stopped count keeps within its budget, and claims nothing of ties", async () => {
  const election = electionOf(9, { a: 2, b: 1, c: 7 }, { a: 1, ac: 1, abc: 1 });
  for (const rule of ["greedy", "equal-shares", "seqphragmen", "seqpav"]) {
    const options = { rule, signal: AbortSignal.abort(), uniqueness: true, whyNot: true };
    const { status, funding, uniqueness, whyNot } = await solve(election, options);
    assert.deepEqual([status, uniqueness.unique, whyNot], ["stopped", null, undefined], rule);
    assert.ok(funding.spent.compare(funding.budget) <= 0);
  }
});

Deno.test("a large lot is drawn as a small one is, and can be stopped", async () => {
  const candidates = names(1200), election = createElection({ candidates, ballots: [candidates] });
  const options = { rule: "seqpav", k: 1, tieLot: "é" };
  const { committee, tieBreaking: { order, hashes } } = await solve(election, options);
  const hashOf = (id) => createHash("sha256").update(`é:${id}`).digest("hex");
  assert.deepEqual(hashes, candidates.map(hashOf).sort());
  assert.deepEqual([order.map(hashOf), committee], [hashes, [order[0]]]);
  const stopped = await solve(election, { ...options, signal: AbortSignal.abort() });
  assert.deepEqual([stopped.status, stopped.tieBreaking], ["stopped", undefined]);
});

Deno.test("reducing a long fraction yields on the way", () => {
  const common = 5n ** 900n, [a, b] = [3n ** 20_000n + 1n, 7n ** 11_000n + 1n];
  const steps = inLowestTerms({ numerator: -a * common, denominator: b * common });
  let step, pauses = 0;
  while (!(step = steps.next()).done) pauses++;
  assert.deepEqual(step.value, new Rational(-a / gcd(a, b), b / gcd(a, b)));
  assert.ok(pauses > 3);
});

Deno.test("a project that was affordable until a limit ruled it out lost to that limit", async () => {
  const election = electionOf(16, { a: 1, b: 4, c: 8 }, { abc: 3, ab: 1, ac: 1, a: 1, b: 1, c: 1 });
  const groups = [{ members: ["a", "b"], max: 1 }];
  const { committee, whyNot } = await solve(election, { completion: "none", groups, whyNot: true });
  assert.deepEqual(committee, ["a", "c"]);
  assert.deepEqual(whyNot, [{ kind: "limit", limit: "max", group: 0, candidate: "b" }]);
});
