// The reference rules, against their definitions written out plainly.

import assert from "node:assert/strict";
import fc from "fast-check";
import { certify, check, checkAxioms, createElection, generateElection, solve } from "../../mod.ts";
import { REFERENCE_RULES } from "../../src/rules/reference/rules.ts";
import { requests } from "../support/reference.ts";
import { winnersOf } from "./reference_definitions.ts";

const RULES = Object.keys(REFERENCE_RULES);

/** A request as the rule can take it. Monroe's districts need a few whole voters. */
function fitted({ input, options }) {
  const { rule, include } = options, { takes = [] } = REFERENCE_RULES[rule];
  const ballots = input.ballots.map(({ approves, count, weight }) => ({
    approves,
    count,
    weight: rule.endsWith("monroe") && typeof weight === "string" ? 1 : weight,
  }));
  return {
    election: createElection({ ...input, ballots }),
    options: { ...options, include: takes.includes("include") ? include : [] },
  };
}

async function assertAsDefined(election, options) {
  const expected = winnersOf(election, options), ids = election.candidates.map(({ id }) => id);
  const plain = await solve(election, options);
  assert.equal(plain.status, "exact");
  assert.ok(expected.map(String).includes(String(plain.committee)));
  if (options.rule === "greedy-monroe") return;
  const all = await solve(election, { ...options, maxCommittees: Infinity });
  assert.deepEqual(all.committees.map(String).sort(), expected.map(String).sort());
  const { necessary, possible } = await solve(election, { ...options, winners: true });
  assert.deepEqual(necessary, ids.filter((id) => expected.every((each) => each.includes(id))));
  assert.deepEqual(possible, ids.filter((id) => expected.some((each) => each.includes(id))));
}

for (const rule of RULES) {
  Deno.test(`${rule} has the winners of its definition`, () =>
    fc.assert(
      fc.asyncProperty(requests([rule]).map(fitted), ({ election, options }) =>
        assertAsDefined(election, options)),
      { seed: 2026, numRuns: 100 },
    ));
}

Deno.test("without its completion, gjcr leaves seats empty and still satisfies EJR+", () =>
  fc.assert(
    fc.asyncProperty(requests(["gjcr"]).map(fitted), async ({ election, options }) => {
      await assertAsDefined(election, { ...options, completion: "none" });
      const { k } = options;
      const { committee, emptySeats = 0 } = await solve(election, {
        rule: "gjcr",
        k,
        completion: "none",
      });
      assert.equal(committee.length + emptySeats, k);
      assert.ok((await checkAxioms(election, committee, { k, axioms: ["ejr+"] }))["ejr+"].holds);
    }),
    { seed: 2026, numRuns: 200 },
  ));

Deno.test("the minimax rules keep within limits on groups", async () => {
  const groups = [{ members: ["c1", "c2", "c3"], max: 1 }, { members: ["c3", "c7", "c8"], min: 2 }];
  for (let seed = 0; seed < 8; seed++) {
    const election = generateElection("impartial", {
      voters: 9,
      candidates: 8,
      probability: 0.4,
      seed,
    });
    for (const rule of ["minimaxav", "lexminimaxav"]) {
      await assertAsDefined(election, { rule, k: 4, groups });
    }
  }
});

Deno.test("a result that rests on HiGHS is numerical", async () => {
  const election = generateElection("impartial", { voters: 12, candidates: 8, probability: 0.4 });
  const exact = await solve(election, { rule: "lexminimaxav", k: 3 });
  const { status, scores } = await solve(election, {
    rule: "lexminimaxav",
    k: 3,
    algorithm: "ilp",
  });
  assert.deepEqual([status, scores], ["numerical", exact.scores]);
});

Deno.test("check scores a committee by the rule's own score", async () => {
  const election = createElection({
    candidates: ["a", "b", "c", "d"],
    ballots: [{ approves: ["a"], count: 3 }, { approves: ["a", "b"], count: 2 }, ["c"]],
  });
  const figures = async (rule, committee) => {
    const { score, optimum, optimal } = await check(election, committee, { rule });
    return [String(score), String(optimum), optimal];
  };
  assert.deepEqual(await figures("monroe", ["a", "c"]), ["4", "5", false]);
  assert.deepEqual(await figures("minimaxav", ["a", "c"]), ["2", "2", true]);
  assert.deepEqual(await figures("lexminimaxav", ["b", "d"]), ["1", "2", false]);
  await assert.rejects(check(election, ["a"], { rule: "monroe", k: 2 }), /only a full committee/);
});

Deno.test("what a rule cannot honour is refused by name", async () => {
  const input = { candidates: ["a", "b", "c"], ballots: [["a"], ["b", "c"]] };
  const election = createElection(input);
  const own = createElection({ ...input, ballots: [{ approves: ["a"], sequence: [2] }] });
  for (const rule of RULES) {
    const { takes = [] } = REFERENCE_RULES[rule];
    const refusals = {
      include: [{ include: ["a"] }, "--include"],
      groups: [{ groups: [{ members: ["a"], max: 0 }] }, "--group-max"],
      algorithm: [{ algorithm: "brute-force" }, "--algorithm"],
      swaps: [{ swaps: true }, "--why-not"],
      atLeast: [{ atLeast: 1 }, "--at-least"],
      budget: [{ budget: 10 }, "--budget"],
      completion: [{ completion: "add1" }, "--completion"],
    };
    for (const [name, [options, flag]] of Object.entries(refusals)) {
      if (takes.includes(name)) continue;
      await assert.rejects(
        solve(election, { rule, k: 2, ...options }),
        (error) =>
          error.name === "OptionError" &&
          [rule, flag].every((word) => error.message.includes(word)),
      );
    }
    await assert.rejects(solve(own, { rule, k: 1 }), /sequence of their own/);
    const { status, reason } = await certify(election, await solve(election, { rule, k: 2 }));
    assert.ok(status === "refused" && reason.includes(rule));
  }
  await assert.rejects(solve(election, { rule: "greedy-monroe", k: 2, all: true }), /--all/);
  const halves = createElection({ ...input, ballots: [{ approves: ["a"], weight: "1/2" }] });
  for (const rule of ["monroe", "greedy-monroe"]) {
    await assert.rejects(solve(halves, { rule, k: 2 }), /must be a whole number, but one is 1\/2/);
  }
});

Deno.test("a stopped count fills the seats, and claims no more than it knows", async () => {
  const election = generateElection("impartial", {
    voters: 300,
    candidates: 60,
    probability: 0.08,
  });
  for (const rule of RULES) {
    const result = await solve(election, { rule, k: 12, timeLimit: 0, uniqueness: true });
    const { status, committee, uniqueness, score, upperBound } = result;
    assert.deepEqual([status, committee.length, uniqueness.unique], ["stopped", 12, null], rule);
    assert.ok(score.compare(upperBound) <= 0);
  }
});

Deno.test("a stopped lexminimaxav says which criterion is still open", async () => {
  const election = createElection({
    candidates: ["a", "b", "c", "d", "e"],
    ballots: [[], ["a", "b"], ["b", "c"], ["c", "d"], ["d", "e"], ["a", "c", "e"]],
  });
  const options = { rule: "lexminimaxav", k: 2 }, { scores } = await solve(election, options);
  const { status, openCriterion } = await solve(election, { ...options, timeLimit: 0 });
  const { criterion, score, upperBound } = openCriterion, best = scores[criterion - 1];
  assert.equal(status, "stopped");
  assert.ok(score.compare(best) <= 0 && best.compare(upperBound) <= 0);
});

Deno.test("a tie among many candidates who share no voter is settled without trying each", async () => {
  const candidates = Array.from({ length: 40 }, (_, c) => `c${c}`);
  const election = createElection({ candidates, ballots: candidates.map((id) => [id]) });
  for (const rule of RULES.filter((rule) => rule !== "greedy-monroe")) {
    const { necessary, possible } = await solve(election, { rule, k: 20, winners: true });
    assert.deepEqual([necessary, possible], [[], candidates], rule);
  }
});
