import assert from "node:assert/strict";
import fc from "fast-check";
import { checkAxioms } from "../../src/api/check_axioms.ts";
import { compare, eachCount } from "../../src/api/compare.ts";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { Rational } from "../../src/election/rational.ts";
import { common, sum, weightOf } from "../axioms/definitions.ts";
import { elections, forAll } from "../support/random_elections.ts";
import { subsets } from "../support/reference.ts";

const BLOCS = createElection({
  candidates: [..."abc"],
  ballots: [{ approves: ["a", "b"], count: 3 }, { approves: ["c"], count: 2 }],
});

Deno.test("each result is that of solve, with measures that follow their definitions", async () => {
  const lists = fc.shuffledSubarray(["av", "pav", "cc", "seqcc"], { minLength: 1 });
  await forAll(fc.tuple(elections(), lists), 80, async ([{ input, k }, rules]) => {
    const election = createElection(input), ballots = ballotsOf(election);
    const totalOf = (committee, worth) =>
      sum(ballots.map((b) => weightOf(b).multiply(worth(common(b.approves, committee).length, b))));
    const everyone = totalOf([], () => Rational.ONE);
    const meanOf = (committee, worth) =>
      totalOf(committee, (u) => Rational.from(worth(u))).divide(
        everyone.numerator ? everyone : Rational.ONE,
      );
    const harmonic = input.candidates.map((_, i) => Rational.from(`1/${i + 1}`));
    const pavOf = (committee) =>
      totalOf(committee, (u, b) => sum((b.sequence ?? harmonic).slice(0, u)));
    const [best] = subsets(input.candidates, k).map(pavOf).sort((a, b) => b.compare(a));

    const asked = { axioms: ["core", "jr"], quota: "droop" };
    const results = await compare(election, { rules, k, ...asked });
    assert.deepEqual(results.map(({ rule }) => rule), rules);
    for (const result of results) {
      const { committee, rule } = result;
      assert.deepEqual(result, {
        ...await solve(election, { rule, k, uniqueness: true }),
        coverage: meanOf(committee, Math.sign),
        meanSatisfaction: meanOf(committee, (u) => u),
        pavScore: pavOf(committee),
        pavShare: best.numerator ? pavOf(committee).divide(best) : Rational.ONE,
        axioms: await checkAxioms(election, committee, asked),
        quota: "droop",
      });
    }
  });
});

Deno.test("results come size by size, and a repeated rule or size counts once", async () => {
  const rules = ["cc", { sequence: [1, "1/3"] }, "CC"];
  const results = await compare(BLOCS, { rules, k: [2, 1, 2] });
  assert.deepEqual(results.map(({ rule, k }) => `${rule} ${k}`), [
    "cc 2",
    "custom 2",
    "cc 1",
    "custom 1",
  ]);
});

Deno.test("the best PAV score keeps to the same conditions, and is not guessed", async () => {
  const share = async (options) =>
    (await compare(BLOCS, { rules: ["av"], k: 2, ...options }))[0].pavShare;
  assert.equal(String(await share({})), "9/10");
  assert.equal(String(await share({ exclude: ["c"] })), "1");
  assert.equal(String(await share({ groups: [{ members: ["a", "b"], min: 2 }] })), "1");
  const [stopped] = await compare(BLOCS, {
    rules: ["pav"],
    k: 2,
    algorithm: "brute-force",
    timeLimit: 0,
  });
  assert.deepEqual([stopped.status, stopped.pavShare], ["stopped", null]);
});

Deno.test("a count that cannot be made is refused", async () => {
  await assert.rejects(compare(BLOCS, { k: [2, 4] }), /k is 4, but there are only 3/);
  await assert.rejects(compare(BLOCS, { k: 2, rules: [] }), /no rule to compare/);
  await assert.rejects(compare(BLOCS, { k: [] }), /sizes is empty/);
  await assert.rejects(compare(BLOCS, { k: 2, rules: ["pav", "stv"] }), /unknown rule "stv"/);
  await assert.rejects(compare(BLOCS, { k: 2, rule: "pav" }), /compare takes a list, `rules`/);
  await assert.rejects(compare({}, { k: 2 }), /expected an election/);
});

Deno.test("a result says when it rests on a tie, unless that is turned off", async () => {
  const unique = async (options) =>
    (await compare(BLOCS, { k: 2, rules: ["av", "cc"], ...options }))
      .map(({ uniqueness }) => uniqueness?.unique);
  assert.deepEqual(await unique({}), [true, false]);
  assert.deepEqual(await unique({ uniqueness: false }), [undefined, undefined]);
});

Deno.test("a rule that never began shows no committee", async () => {
  const controller = new AbortController(), seen = [];
  const onStep = (_, rule) => rule === "seqpav" && controller.abort();
  const options = { k: 2, rules: ["av", "seqpav", "seqphragmen"], signal: controller.signal };
  for await (const { counted, committee } of eachCount(BLOCS, options, onStep)) {
    seen.push([counted, committee]);
  }
  assert.deepEqual(seen, [[undefined, ["a", "b"]], [false, []], [false, []]]);
});

Deno.test("a setting goes to the rules that take it, and is refused if none does", async () => {
  const completions = async (options) =>
    (await compare({ ...BLOCS, k: 2 }, options)).map(({ completion }) => completion);
  const own = { rule: "equal-shares", completion: "greedy" };
  assert.deepEqual(
    await completions({ rules: ["pav", "gjcr", own, "equal-shares"], completion: "none" }),
    [undefined, "none", "greedy", "none"],
  );
  assert.deepEqual(await completions({ rules: ["gjcr"], completion: "none" }), ["none"]);
  await assert.rejects(completions({ rules: ["pav", "cc"], completion: "none" }), /--completion/);
});
