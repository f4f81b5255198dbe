import assert from "node:assert/strict";
import fc from "fast-check";
import { createElection } from "../../src/election/create.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { Rational } from "../../src/election/rational.ts";
import { check } from "../../src/api/check.ts";
import { solve } from "../../src/api/solve.ts";
import { generateElection } from "../../src/generate/generate.ts";
import { budgetCase } from "../support/budget_cases.ts";
import { forAll } from "../support/random_elections.ts";
import {
  bestOf,
  caseOf,
  compareScores,
  OPTIMAL_RULES,
  requests,
  subsets,
  sum,
  weightOf,
} from "../support/reference.ts";

const winnersOf = ({ approves }, committee) => approves.filter((c) => committee.includes(c)).length;
const quotaOf = (ballots, seats, k) =>
  sum(ballots.map(weightOf)).multiply(Rational.from(`${seats}/${k}`));

/** The numbers of seats that some group is denied, found by trying every group. */
function seatsDenied(ballots, ids, committee) {
  const denied = new Set(), losers = ids.filter((c) => !committee.includes(c));
  for (let size = 1; size <= ballots.length; size++) {
    for (const group of subsets(ballots, size)) {
      if (!losers.some((c) => group.every(({ approves }) => approves.includes(c)))) continue;
      const seats = 1 + Math.max(...group.map((ballot) => winnersOf(ballot, committee)));
      const weight = sum(group.map(weightOf)), quota = quotaOf(ballots, seats, committee.length);
      if (weight.numerator > 0n && weight.compare(quota) >= 0) denied.add(seats);
    }
  }
  return denied;
}

Deno.test("the gap, JR and EJR+ are those of the definitions, and witnesses are true", async () => {
  const verdicts = new Set();
  await forAll(
    fc.tuple(requests([...OPTIMAL_RULES, "seqpav"]), fc.nat()),
    700,
    async ([request, pick]) => {
      const { election, ids, options: { rule, k }, scoresOf } = caseOf(request);
      const committees = subsets(ids, k), committee = committees[pick % committees.length];
      const result = await check(election, committee.toReversed(), { rule });
      const best = bestOf(committees, scoresOf),
        [score] = scoresOf(committee),
        [optimum] = scoresOf(best[0]);
      assert.deepEqual([result.committee, result.score, result.status], [
        committee,
        score,
        "exact",
      ]);
      assert.deepEqual([result.optimum, result.gap], [optimum, optimum.subtract(score)]);
      assert.equal(result.optimal, best.includes(committee));
      assert.ok(best.map(String).includes(String(result.best)));

      const ballots = ballotsOf(election), denied = seatsDenied(ballots, ids, committee);
      assert.deepEqual([result.jr, result.ejrPlus], [!denied.has(1), denied.size === 0]);
      verdicts.add(`${result.jr} ${result.ejrPlus}`);
      const witness = result.ejrPlusWitness;
      assert.deepEqual(result.jrWitness, result.jr ? undefined : witness);
      if (result.ejrPlus) return assert.equal(witness, undefined);
      const group = witness.ballots.map((b) => ballots[b]);
      assert.equal(witness.seats, Math.min(...denied));
      assert.ok(!committee.includes(witness.candidate));
      for (const ballot of group) {
        assert.ok(ballot.approves.includes(witness.candidate));
        assert.ok(winnersOf(ballot, committee) < witness.seats);
      }
      assert.equal(witness.voters, group.reduce((voters, { count }) => voters + count, 0));
      assert.deepEqual(witness.weight, sum(group.map(weightOf)));
      assert.deepEqual(witness.quota, quotaOf(ballots, witness.seats, k));
      assert.ok(witness.weight.compare(witness.quota) >= 0);
    },
  );
  assert.equal(verdicts.size, 3);
});

Deno.test("a ballot of weight 3 counts as three copies", async () => {
  const candidates = [..."abcde"], others = [["c", "d", "e"]];
  const heavy = createElection({
    candidates,
    ballots: [{ approves: ["a", "b"], weight: 3 }, ...others],
  });
  const copies = createElection({
    candidates,
    ballots: [...new Array(3).fill(["a", "b"]), ...others],
  });
  const expected = { cde: "11/6 false false", acd: "9/2 true false", abc: "11/2 true true" };
  for (const election of [heavy, copies]) {
    for (const [committee, verdict] of Object.entries(expected)) {
      const { score, jr, ejrPlus } = await check(election, [...committee]);
      assert.equal(`${score} ${jr} ${ejrPlus}`, verdict);
    }
  }
});

Deno.test("a stopped check still decides the axioms, and brackets the gap", async () => {
  const election = createElection({
    candidates: [..."abcd"],
    ballots: [["a", "b"], ["c"], ["d"], ["c", "d"]],
  });
  const result = await check(election, ["a", "b"], { algorithm: "brute-force", timeLimit: 0 });
  assert.deepEqual([result.status, result.optimal, result.jr], ["stopped", null, false]);
  assert.ok(result.upperBound.compare(Rational.from("7/2")) >= 0);
});

Deno.test("a committee that makes no sense is refused", async () => {
  const election = createElection({
    candidates: [{ id: "a", name: "Ann" }, "b"],
    ballots: [],
    k: 2,
  });
  await assert.rejects(check(election, ["a", "Ann"]), /"a" is named twice/);
  await assert.rejects(check(election, ["z"]), /unknown candidate "z"/);
  await assert.rejects(check(election, []), /no members/);
  await assert.rejects(
    check(election, ["a", "b"], { k: 1 }),
    /k is 1, but the committee's size is 2/,
  );
  assert.equal((await check(election, ["a"])).k, 1);
});

Deno.test("under limits, the gap is to the best within them, and broken ones are named", async () => {
  const group = fc.record({ members: fc.nat(255), seats: fc.nat(2), isCap: fc.boolean() });
  const seen = new Set();
  await forAll(
    fc.tuple(
      requests([...OPTIMAL_RULES, "seqpav"]),
      fc.nat(),
      fc.array(group, { minLength: 1, maxLength: 2 }),
    ),
    150,
    async ([request, pick, drawn]) => {
      const { election, ids, options: { rule, k }, scoresOf } = caseOf(request);
      const groups = drawn.map(({ members, seats, isCap }) => ({
        members: ids.filter((_, c) => (members | 1) >> c & 1),
        [isCap ? "max" : "min"]: seats,
      }));
      const brokenBy = (committee) =>
        groups.map((each) => ({ ...each, seats: winnersOf({ approves: each.members }, committee) }))
          .filter(({ min = 0, max = k, seats }) => seats < min || seats > max);
      const committees = subsets(ids, k), committee = committees[pick % committees.length];
      const allowed = committees.filter((each) => brokenBy(each).length === 0);
      const checking = check(election, committee, { rule, groups });
      if (allowed.length === 0) return await assert.rejects(checking, /cannot be met/);
      const result = await checking, best = bestOf(allowed, scoresOf);
      assert.deepEqual([result.groups, result.brokenGroups], [groups, brokenBy(committee)]);
      assert.deepEqual([result.optimum, result.status], [scoresOf(best[0])[0], "exact"]);
      assert.deepEqual(result.gap, result.optimum.subtract(scoresOf(committee)[0]));
      assert.equal(result.optimal, best.includes(committee));
      assert.ok(best.map(String).includes(String(result.best)));
      seen.add(result.gap.compare(Rational.ZERO));
    },
  );
  assert.equal(seen.size, 3);
});

Deno.test("the axioms asked for are added, and JR and EJR+ follow the quota", async () => {
  const election = createElection({
    candidates: [..."abc"],
    ballots: [{ approves: ["a", "b"], count: 3 }, { approves: ["c"], count: 2 }],
  });
  const plain = await check(election, ["a", "b"]);
  assert.deepEqual([plain.jr, "axioms" in plain, "quota" in plain], [true, false, false]);
  const droop = await check(election, ["a", "b"], { axioms: ["core", "jr"], quota: "droop" });
  assert.deepEqual([droop.jr, droop.ejrPlus, Object.keys(droop.axioms)], [false, false, [
    "jr",
    "core",
  ]]);
  assert.deepEqual(droop.axioms.jr.witness, droop.jrWitness);
  assert.equal(String(droop.jrWitness.quota), "5/3");
});

Deno.test({
  name: "an endless search for a witness ends with a signal, or when the algorithm is refused",
  // A search that ran on would leave its timer behind.
  sanitizeOps: true,
  async fn() {
    const shape = { voters: 2000, candidates: 200, k: 50, probability: 0.4, phi: 0.2 };
    const election = generateElection("resampling", shape), stop = new AbortController();
    const { committee } = await solve(election, { rule: "seqcc" });
    const options = { rule: "av", axioms: ["ejr"] };
    setTimeout(() => stop.abort(), 50);
    const { axioms } = await check(election, committee, { ...options, signal: stop.signal });
    assert.deepEqual(axioms, { ejr: { holds: null, status: "stopped" } });
    const refused = check(election, committee, { ...options, algorithm: "matching" });
    await assert.rejects(refused, /matching does not apply/);
    await new Promise((resume) => setTimeout(resume, 20));
  },
});

Deno.test("under a budget, the gap is to the best set that fits", async () => {
  let checked = 0;
  for (let seed = 1; seed < 150; seed++) {
    const { election, ids, options, scoresOf, allowed, winners } = budgetCase(seed);
    const { budget, k, include, exclude } = options;
    if (!budget || include.length + exclude.length > 0 || winners.length === 0) continue;
    const given = ids.filter((_, c) => seed >> c & 1).slice(0, k);
    const result = await check(election, given, options), best = scoresOf(winners[0]);
    const isAllowed = allowed.some((set) => String(set) === String(given));
    assert.deepEqual(
      [String(result.score), String(result.optimum), result.optimal],
      [
        String(scoresOf(given)[0]),
        String(best[0]),
        isAllowed && compareScores(scoresOf(given), best) === 0,
      ],
      `seed ${seed}`,
    );
    checked++;
  }
  assert.ok(checked > 30);
});

Deno.test("under a budget, the default score is approvals times cost", async () => {
  const election = createElection({
    candidates: [{ id: "a", cost: 7 }, { id: "b", cost: 2 }, { id: "c", cost: 3 }],
    ballots: [["a", "b"], ["a", "c"], ["b", "c"]],
  });
  const figures = async (options) => {
    const { rule, score, optimum } = await check(election, ["b", "c"], { budget: 7, ...options });
    return [rule, String(score), String(optimum)];
  };
  assert.deepEqual(await figures({}), ["av", "10", "14"]);
  assert.deepEqual(await figures({ utility: "count" }), ["av", "4", "4"]);
  assert.deepEqual(await figures({ rule: "equal-shares" }), ["equal-shares", "7/2", "7/2"]);
});
