// Changes every part of valid certificates, and the ballots too. Whatever the checker then accepts
// must be true by brute force.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { verify } from "../../src/api/verify.ts";
import { createElection } from "../../src/election/create.ts";
import { Rational } from "../../src/election/rational.ts";
import {
  allowed,
  certified,
  cloned,
  counts,
  cross,
  SPENDING_RULES,
  THIELE_ROUND_RULES,
} from "../certificate/support.ts";
import { moneyRounds, ownRounds, thieleRounds } from "../rules/naive.ts";
import { forAll } from "../support/random_elections.ts";
import { bestOf, OPTIMAL_RULES, scorer, subsets } from "../support/reference.ts";
import { seededElection } from "../support/seeded_elections.ts";
import { changesOf } from "./changes.ts";
import { stepsHold } from "./plain_checker.ts";

const OTHER_RULES = ["pav", "cc", "av", "lexcc", "adams", "seqpav", "revseqpav", ...SPENDING_RULES];

function* otherBallots({ candidates, ballots }) {
  for (const [v, ballot] of ballots.slice(0, 4).entries()) {
    const { approves } = ballot, id = candidates[v % candidates.length];
    const toggled = approves.includes(id) ? approves.filter((c) => c !== id) : [...approves, id];
    yield ballots.toSpliced(v, 1);
    yield ballots.with(v, { ...ballot, approves: toggled });
    yield ballots.with(v, { ...ballot, count: 3 });
  }
  for (const id of candidates) yield [...ballots, { approves: [id], weight: 2 }];
}

const scoringRule = (rule) =>
  SPENDING_RULES.includes(rule) ? "pav" : rule.replace(/^(rev)?seq/, "");

/** With the stated scores put right, so that only the proof stands in the way. */
function rescored(election, certificate) {
  const { rule, committee, k } = certificate, { starts } = election.table;
  const all = scorer(election, scoringRule(rule))(committee).map(String);
  const longest = Math.max(1, ...starts.map((start, b) => b && start - starts[b - 1]));
  const scores = /lexcc|adams/.test(rule) ? all.slice(0, Math.min(k, longest)) : undefined;
  return { ...certificate, score: all[0], scores };
}

function assertTrue(input, certificate) {
  const { rule, k, committee, score, scores, included, excluded, groups, rounds } = certificate;
  const { tieOrder = input.candidates, tieLot, tie, budgets } = certificate;
  const election = createElection({ ...input, candidates: tieOrder });
  const options = { rule, k, include: included, exclude: excluded, groups };
  const scoresOf = scorer(election, scoringRule(rule)), key = committee.toSorted().join();
  assert.equal(String(scoresOf(committee)[0]), score);
  if (scores) assert.deepEqual(scoresOf(committee).slice(0, scores.length).map(String), scores);
  if (!rounds) {
    const best = bestOf(allowed(tieOrder, options), scoresOf);
    const keys = best.map((each) => each.toSorted().join());
    assert.ok(tie ? keys[0] === key : keys.includes(key));
    if (tie === "unique") assert.equal(keys.length, 1);
  }
  if (tieLot !== undefined) {
    const hashes = tieOrder.map((id) =>
      createHash("sha256").update(`${tieLot}:${id}`).digest("hex")
    );
    assert.deepEqual(hashes, hashes.toSorted());
  }
  if (!rounds) return;
  const spend = (measures, budget) =>
    ownRounds(moneyRounds(election, options, measures, budget), k);
  const own = SPENDING_RULES.includes(rule)
    ? spend(measuresOf(certificate), rule === "seqphragmen" ? 0 : budgets?.at(-1) ?? k)
    : ownRounds(thieleRounds(election, options), k);
  assert.deepEqual(rounds, own.map(({ candidate, value }) => ({ candidate, value: `${value}` })));
  const stepped = rounds.map(({ candidate }) => candidate);
  const elected = rule.startsWith("rev")
    ? tieOrder.filter((id) => !stepped.includes(id) && !excluded?.includes(id))
    : [...included ?? [], ...stepped];
  assert.equal(elected.toSorted().join(), key);
  const budget = BigInt(budgets?.at(-1) ?? k);
  for (const lower of [0n, 1n, 2n, 3n].flatMap((i) => [BigInt(k) + i, budget - 1n - i])) {
    if (lower >= k && lower < budget) assert.ok(spend(["price"], lower).length < k);
  }
}

function measuresOf({ rule, budgets }) {
  if (rule.includes("increment")) return budgets ? ["price"] : ["approvals"];
  if (rule.includes("av")) return ["price", "approvals"];
  return [...rule === "seqphragmen" ? [] : ["price"], "load", "approvals"];
}

/** Returns how many forgeries were rejected. At most about `most` changes of the text are tried. */
async function forge(input, options, most) {
  const { election, certificate } = await certified(input, options), ids = input.candidates;
  const forgeries = [], changes = [...changesOf(certificate, ids.slice(0, 3))];
  const stride = Math.ceil(changes.length / most);
  const add = (forged, ballots = input, on = election) => forgeries.push({ forged, ballots, on });
  changes.filter((_, i) => i % stride === changes.length % stride).forEach((each) => add(each));
  for (const tie of ["unique", "first"]) add({ ...certificate, tie });
  add({ ...certificate, tieOrder: (certificate.tieOrder ?? ids).toReversed(), tieLot: undefined });
  for (const rule of OTHER_RULES) add(rescored(election, { ...certificate, rule }));
  for (const committee of subsets(ids, options.k).slice(0, 20)) {
    add(rescored(election, { ...certificate, committee }));
  }
  for (const ballots of otherBallots(input)) {
    const other = { ...input, ballots }, on = createElection(other);
    add(rescored(on, certificate), other, on);
  }
  let rejected = 0;
  for (const { forged, ballots, on } of forgeries) {
    const verdict = await verify(on, JSON.stringify(forged));
    if (verdict.valid) assertTrue(ballots, forged);
    else rejected++;
    // Where only the steps are at issue, the checker written from the manual must agree.
    if (forged.steps && (verdict.valid || /the proof ends|should be \d+ on/.test(verdict.reason))) {
      assert.equal(stepsHold(on, forged), verdict.valid);
    }
  }
  return rejected;
}

const isPlain = ({ input, options }) =>
  !(options.rule.includes("seq") && cross(options.groups)) &&
  input.ballots.every(({ weight }) => Rational.from(weight).toString().length < 100);

for (
  const [name, rules, runs] of [
    ["a best score", OPTIMAL_RULES, 40],
    ["a sequential Thiele count", THIELE_ROUND_RULES, 15],
    ["Phragmén or Equal Shares", SPENDING_RULES, 15],
  ]
) {
  Deno.test(`no forgery of ${name} is accepted, unless it is true`, async () => {
    let rejected = 0;
    await forAll(counts(rules).filter(isPlain), runs, async ({ input, options }) => {
      rejected += await forge(input, options, 100);
    });
    assert.ok(rejected > 40 * runs, `only ${rejected} were rejected`);
  });
}

Deno.test("no forgery of a proof that branches is accepted, unless it is true", async () => {
  const triangles = [0, 1, 2, 3, 4, 5].map((c) => ({
    approves: [`c${c}`, `c${c - c % 3 + (c + 1) % 3}`],
  }));
  const input = { candidates: triangles.map((_, c) => `c${c}`), ballots: triangles };
  const pairs = seededElection({ seed: 2, candidates: 4, voters: 9, sizes: [2, 2] });
  for (const rule of ["cc", "lexcc", "adams"]) {
    assert.ok((await certified(input, { rule, k: 3 })).certificate.steps.some((s) => s.branch));
    assert.ok(await forge(input, { rule, k: 3 }, 200) > 50);
    assert.ok(await forge(cloned(pairs, 2), { rule, k: 2 }, 60) > 20);
  }
});
