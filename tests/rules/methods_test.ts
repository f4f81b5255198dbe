import assert from "node:assert/strict";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import { describeRule, listRules } from "../../src/rules/catalogue.ts";
import { tiedOrders } from "./elections.ts";

const INCREMENT = "equal-shares-with-increment-completion";
const SCORELESS = ["seqphragmen", "equal-shares", "equal-shares-with-av-completion", INCREMENT];
const election = tiedOrders(3, 2, 1);

Deno.test("every listed rule counts under the name that it is listed by", async () => {
  for (const { name } of listRules()) {
    const { rule, committee } = await solve(election, { rule: name, k: 3, uniqueness: true });
    assert.deepEqual([rule, committee], [name, ["c0", "c1", "c2"]]);
  }
  assert.equal(describeRule({ rule: "Rule-X" }).name, "equal-shares");
});

Deno.test("only a plain Thiele rule has sequential forms", () => {
  assert.throws(() => describeRule({ rule: "seqlexcc" }), /lexcc .* has no sequential form/);
  assert.throws(() => describeRule({ rule: "revseqgeom0.5" }), /B of 1 or more/);
  for (const rule of ["seq", "seqseqpav", "revseqphragmen", "seqequal-shares", "seqseqcc"]) {
    assert.throws(() => describeRule({ rule }), /unknown rule/);
  }
});

Deno.test("an option that a rule cannot honour is refused", async () => {
  const refusals = [
    [{ atLeast: 1 }, /does not look for the best score/],
    [{ algorithm: "ilp" }, /round by round/],
  ];
  const own = createElection({ candidates: ["a"], ballots: [{ approves: ["a"], sequence: [2] }] });
  for (const rule of SCORELESS) {
    for (const [options, message] of refusals) {
      await assert.rejects(solve(election, { rule, k: 2, ...options }), message);
    }
    await assert.rejects(solve(own, { rule, k: 1 }), /sequence of their own/);
  }
  for (const options of [{ all: true }, { maxCommittees: 2 }, { winners: true }]) {
    const refusal = { name: "OptionError", message: /no well-defined ties/ };
    await assert.rejects(solve(election, { rule: INCREMENT, k: 2, ...options }), refusal);
  }
});

Deno.test("rules without a score follow the order of the tie-break", async () => {
  for (const rule of SCORELESS) {
    const { committee } = await solve(election, { rule, k: 2, tieOrder: ["c2", "rival", "c1"] });
    assert.deepEqual(committee, ["c1", "c2"], rule);
  }
});

Deno.test("a stopped count fills the seats, and claims no rounds", async () => {
  for (const rule of SCORELESS) {
    const result = await solve(election, { rule, k: 2, timeLimit: 0, uniqueness: true });
    const { status, committee, rounds, budget, uniqueness } = result;
    assert.deepEqual(
      [status, committee.length, rounds, budget, uniqueness.unique],
      ["stopped", 2, [], undefined, null],
    );
  }
});

Deno.test("seats that are left empty are counted, and rule out a group's minimum", async () => {
  const options = { rule: "equal-shares", completion: "none", k: 2 };
  const { committee, emptySeats } = await solve(election, options);
  assert.deepEqual([committee, emptySeats], [[], 2]);
  const groups = [{ members: ["rival"], min: 1 }];
  await assert.rejects(solve(election, { ...options, groups }), /cannot promise a group a minimum/);
});

Deno.test("rules without a score fill a committee within a group's minimum", async () => {
  const candidates = ["a", "b", "unapproved"], groups = [{ members: ["unapproved"], min: 1 }];
  const few = createElection({ candidates, ballots: [["a"], ["a", "b"], ["b"], ["b"]] });
  for (const rule of [...SCORELESS, "greedy"]) {
    const { committee } = await solve(few, { rule, k: 2, groups });
    assert.deepEqual(committee, ["b", "unapproved"], rule);
  }
});
