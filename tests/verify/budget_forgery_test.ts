// Changes every field of valid certificates of budgets. Whatever the checker then accepts must be
// true by the rule's plain definition.

import assert from "node:assert/strict";
import { solve } from "../../src/api/solve.ts";
import { verify } from "../../src/api/verify.ts";
import { createElection } from "../../src/election/create.ts";
import { certified, optimalBudgetCase, roundBudgetCase } from "../certificate/support.ts";
import { plainCount } from "../rules/plain_budget.ts";
import { changesOf } from "./changes.ts";
import { stepsHold } from "./plain_checker.ts";

const SEEDS = 30;
const OTHER_FIELDS = [
  { tie: "unique" },
  { tie: "first" },
  { utility: "cost" },
  { utility: "count" },
  { untilExhaustive: true },
  { maxWinners: 1 },
  { threshold: "3" },
  { emptySeats: 1 },
  { budget: "0" },
  ...["none", "add1", "add1u", "greedy", "phragmen"].map((completion) => ({ completion })),
  ...["pav", "cc", "greedy", "greedy-no-skip", "seqphragmen", "official"].map((rule) => ({ rule })),
];

/** The election as the certificate has it, with the candidates in its order for ties. */
function electionOf({ candidates, table }, { costs, tieOrder = candidates.map(({ id }) => id) }) {
  const ballots = Array.from(table.counts, (count, b) => ({
    approves: [...table.approvals.subarray(table.starts[b], table.starts[b + 1])]
      .map((c) => candidates[c].id),
    count,
    weight: table.weights?.[b],
    sequence: table.sequences?.[b],
  }));
  const priced = candidates.map((each, c) => ({ ...each, cost: costs?.[c] }));
  return createElection({
    candidates: tieOrder.map((id) => priced.find((c) => c.id === id)),
    ballots,
  });
}

async function assertTrue(given, certificate, { tie }) {
  const { rule, utility, completion, step, untilExhaustive, budget, threshold } = certificate;
  const { k, emptySeats = 0, maxWinners, included, excluded, rounds } = certificate;
  const groups = certificate.groups?.map((group) => ({ min: 0, ...group }));
  const election = electionOf(given, certificate), key = certificate.committee.toSorted().join();
  const options = {
    ...{ rule, utility, completion, step, untilExhaustive, budget, threshold, groups },
    ...{
      k: budget === undefined ? k + emptySeats : maxWinners,
      include: included,
      exclude: excluded,
    },
  };
  if (!rounds) {
    const all = { ...options, algorithm: "brute-force", maxCommittees: Infinity };
    const keys = (await solve(election, all)).committees.map((each) => each.toSorted().join());
    assert.ok(tie === "unproved" ? keys.includes(key) : keys[0] === key);
    return assert.ok((tie !== "unique" || keys.length === 1) && stepsHold(given, certificate));
  }
  if (completion?.startsWith("add1")) options.step ??= (await solve(election, options)).step;
  const plain = plainCount(election, { ...options, completion: completion ?? "phragmen" });
  assert.equal(plain.funded.toSorted().join(), key);
  assert.deepEqual(
    rounds,
    plain.rounds.map(({ candidate, value }) => ({ candidate, value: `${value}` })),
  );
  if (certificate.shares) assert.equal(certificate.shares.at(-1), String(plain.share));
  assert.ok(tie !== "unique" || plain.winners.length === 1);
}

/** Returns how many forgeries were rejected. */
async function forge(given, options, more = []) {
  const { certificate } = await certified(given, options);
  // Without costs of its own, the election accepts those of the certificate.
  const election = {
    ...given,
    candidates: given.candidates.map((each) => ({ ...each, cost: undefined })),
  };
  const changes = [...changesOf(certificate, ["c0", "c1"])],
    stride = Math.ceil(changes.length / 60);
  const forgeries = [
    ...changes.filter((_, i) => i % stride === changes.length % stride),
    ...[...OTHER_FIELDS, ...more].map((fields) => ({ ...certificate, ...fields })),
  ];
  let rejected = 0;
  for (const forged of forgeries) {
    const verdict = await verify(election, JSON.stringify(forged));
    if (verdict.valid) await assertTrue(election, forged, verdict);
    else rejected++;
  }
  return rejected;
}

Deno.test("no forgery of the best set of projects is accepted, unless it is true", async () => {
  let rejected = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { election, options, winners, allowed, scoresOf } = optimalBudgetCase(seed);
    if (winners.length === 0 || options.budget === undefined) continue;
    const others = allowed.slice(0, 16).map((committee) => {
      const scores = scoresOf(committee).map(String);
      return { committee, k: committee.length, score: scores[0] };
    });
    rejected += await forge(election, options, others);
  }
  assert.ok(rejected > 500, `only ${rejected} were rejected`);
});

Deno.test("no forgery of a budget's rounds is accepted, unless it is true", async () => {
  let rejected = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { election, options } = roundBudgetCase(seed);
    // The plain count tries every share in turn, so the amounts must be small.
    const isSmall = election.candidates.every(({ cost }) => cost.toNumber() < 100) &&
      (election.table.weights ?? []).every((weight) => weight.toNumber() < 100);
    const isPossible = isSmall && await solve(election, options).catch(() => false);
    if (isPossible) {
      rejected += await forge(election, {
        ...options,
        ...options.completion?.startsWith("add1") && { step: "1/3" },
      });
    }
  }
  assert.ok(rejected > 500, `only ${rejected} were rejected`);
});

Deno.test("add1 may neither end early, nor pass over a share that overspends", async () => {
  // A share of 3 funds a and b, and 4 and 5 fund a and c. From 6, all three overspend.
  const { election, certificate } = await certified({
    candidates: [{ id: "a", cost: 2 }, { id: "b", cost: 1 }, { id: "c", cost: 7 }],
    ballots: [["a"], ["a", "c"], ["a", "b", "c"]],
  }, { budget: 9, completion: "add1", step: 1 });
  const last = Number(certificate.shares.at(-1));
  for (
    const [shares, reason] of [
      [["3"], /the raising goes on past 3/],
      [[last], /not shown to have one count/],
      [[...certificate.shares, last + 1], /overspends/],
      [["2", ...certificate.shares], /do not rise/],
      [["7/2"], /not a whole number of steps/],
      [[], /lists no shares/],
    ]
  ) {
    const verdict = await verify(election, { ...certificate, shares: shares.map(String) });
    assert.match(verdict.reason, reason);
  }
});

Deno.test("a set that leaves room for a project, or funds one without need, is refused", async () => {
  const { election, certificate } = await certified({
    candidates: ["a", "b", "c"].map((id) => ({ id, cost: 1 })),
    ballots: [["a", "b"]],
  }, { rule: "cc", budget: 3, groups: [{ members: ["a", "c"], min: 1 }] });
  const reasonFor = async (committee, fields?) =>
    (await verify(election, { ...certificate, committee, k: committee.length, ...fields })).reason;
  assert.match(await reasonFor(["a"]), /"b" is approved, and could still be funded/);
  assert.match(await reasonFor(["a", "b", "c"]), /"c" has no approval, and no limit needs it/);
  assert.match(await reasonFor(["a", "b"], { budget: "1" }), /breaks the budget/);
  assert.match(await reasonFor(["a", "b"], { costs: ["1", "0", "1"] }), /here "b" costs 1/);
});

Deno.test("projects with the same supporters are clones only at the same cost", async () => {
  // If b went along with a, the branch that bars a would not hold b with c, which scores 2.
  const election = createElection({
    candidates: [{ id: "a", cost: 2 }, { id: "b", cost: 1 }, { id: "c", cost: 1 }],
    ballots: [["a", "b"], ["c"]],
  });
  const claim = { version: 2, rule: "av", budget: "2", costs: ["2", "1", "1"], k: 1, score: "1" };
  const bound = { unit: "1", prices: "" }, steps = [{ branch: "a" }, bound, bound];
  const { reason } = await verify(election, { ...claim, committee: ["a"], steps });
  assert.match(reason, /the proof ends before/);
});
