import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { check } from "../../src/api/check.ts";
import { checkAxioms } from "../../src/api/check_axioms.ts";
import { solve } from "../../src/api/solve.ts";
import { AXIOM_NAMES } from "../../src/axioms/axioms.ts";
import { createElection } from "../../src/election/create.ts";
import { generateElection } from "../../src/generate/generate.ts";
import { anyProfile, elections, forAll } from "../support/random_elections.ts";
import { fixturePath } from "../support/shared_data.ts";
import { byDefinition, bySets, measuresByDefinition } from "./definitions.ts";
import { assertWitness } from "./witnesses.ts";

/** Asked together, and asked alone, when no other axiom's verdict can settle it. */
async function assertVerdicts(election, committee, quota, expected, k) {
  const together = await checkAxioms(election, committee, { quota, k });
  assert.deepEqual(Object.keys(together), AXIOM_NAMES);
  for (const name of Object.keys(expected)) {
    const alone = await checkAxioms(election, committee, { quota, k, axioms: [name] });
    for (const { holds, status, witness } of [together[name], alone[name]]) {
      assert.deepEqual([name, holds, status], [name, expected[name], "exact"]);
      if (holds) assert.equal(witness, undefined);
      else assertWitness(name, witness, election, committee, quota, k);
    }
  }
}

Deno.test("each axiom is decided as its definition says, and its witness is true", async () => {
  const seen = new Set();
  const picks = fc.array(fc.nat(), { minLength: 8, maxLength: 8 });
  await forAll(
    fc.tuple(elections(anyProfile(8, 6)), picks, fc.constantFrom("hare", "droop")),
    400,
    async ([{ input, k }, keys, quota]) => {
      const election = createElection(input);
      const committee = input.candidates.map((id, c) => [keys[c], id]).sort(([a], [b]) => a - b)
        .slice(0, k).map(([, id]) => id);
      const expected = byDefinition(election, committee, quota);
      await assertVerdicts(election, committee, quota, expected);
      for (const name of AXIOM_NAMES) seen.add(`${name} ${expected[name]}`);
    },
  );
  assert.equal(seen.size, 2 * AXIOM_NAMES.length);
});

Deno.test("a committee may leave seats empty, and the measures follow their definitions", async () => {
  const quotas = fc.constantFrom("hare", "droop");
  await forAll(
    fc.tuple(elections(anyProfile(7, 6)), fc.nat(255), quotas),
    150,
    async ([{ input, k }, mask, quota]) => {
      const election = createElection(input);
      const committee = input.candidates.filter((_, c) => mask >> c & 1).slice(0, k);
      const expected = byDefinition(election, committee, quota, k);
      await assertVerdicts(election, committee, quota, expected, k);
      const result = await check(election, committee, { k, quota, measures: true });
      assert.deepEqual(result.measures, measuresByDefinition(election, committee, quota, k));
      assert.deepEqual(result.optimum, (await solve(election, { k })).score);
    },
  );
});

Deno.test("the known answers", async () => {
  for (const line of readFileSync(fixturePath("axioms.jsonl"), "utf8").trim().split("\n")) {
    const { election, committee, holds } = JSON.parse(line);
    await assertVerdicts(createElection(election), committee, "hare", holds);
  }
});

const MODELS = [
  ["impartial", { probability: 0.3 }],
  ["resampling", { probability: 0.5, phi: 0.2 }],
  ["resampling", { probability: 0.4, phi: 0.4 }],
  ["euclidean-2d", { radius: 0.5 }],
  ["euclidean-1d", { radius: 0.3 }],
];

Deno.test("the searches agree with trying every set, where they have to branch", async () => {
  const patterns = new Set();
  for (let seed = 1; seed <= 300; seed++) {
    const [model, options] = MODELS[seed % MODELS.length], k = 4 + seed % 4;
    const election = generateElection(model, {
      voters: 20 + seed % 23,
      candidates: 12,
      seed,
      ...options,
    });
    // Committees that are a little worse than a good one lie near the axioms' edges.
    const best = await solve(election, { k, rule: "seqpav" });
    const exclude = best.committee.slice(0, 1 + seed % 3);
    const { committee } = await solve(election, {
      k,
      rule: seed % 7 < 4 ? "seqcc" : "av",
      exclude,
    });
    const quota = seed % 11 < 5 ? "hare" : "droop", expected = bySets(election, committee, quota);
    await assertVerdicts(election, committee, quota, expected);
    patterns.add(["pjr", "ejr", "fjr", "core"].filter((name) => expected[name]).length);
  }
  assert.equal(patterns.size, 5);
});

Deno.test("a group of exactly one quota counts, whatever its weights would round to", async () => {
  const holds = async (extra, quota) => {
    const election = createElection({
      candidates: [..."abcdef"],
      ballots: [
        { approves: ["a", "d", "e"], weight: `${2n * 10n ** 30n + extra}` },
        { approves: ["b", "c"], weight: `${quota === "hare" ? 10n ** 30n : 2n * 10n ** 30n}` },
      ],
    });
    const axioms = ["pjr", "ejr", "fjr", "core"];
    const verdicts = await checkAxioms(election, [..."abc"], { axioms, quota });
    return [...new Set(Object.values(verdicts).map(({ holds }) => holds))];
  };
  assert.deepEqual([await holds(0n, "hare"), await holds(-1n, "hare")], [[false], [true]]);
  assert.deepEqual([await holds(1n, "droop"), await holds(0n, "droop")], [[false], [true]]);
});

Deno.test("out of time, only what follows from JR and EJR+ is decided", async () => {
  const election = createElection({ candidates: [..."abc"], ballots: [["a", "b"], ["c"]] });
  const decided = async (committee, limit) =>
    Object.entries(await checkAxioms(election, committee, limit)).map(([name, verdict]) => {
      if (verdict.holds === null) assert.deepEqual(verdict, { holds: null, status: "stopped" });
      return verdict.holds === null ? "" : name;
    }).filter(Boolean).join(" ");
  assert.equal(await decided(["a", "c"], { timeLimit: 0 }), "jr pjr pjr+ ejr ejr+");
  assert.equal(
    await decided(["a", "b"], { signal: AbortSignal.abort() }),
    "jr pjr pjr+ ejr ejr+ fjr core",
  );
});

Deno.test("an unknown axiom or quota is refused", async () => {
  const election = createElection({ candidates: ["a"], ballots: [] });
  const refused = (options, message) =>
    assert.rejects(checkAxioms(election, ["a"], options), { name: "OptionError", message });
  await refused(
    { axioms: ["jr", "toString"] },
    /unknown axiom "toString"; expected all, or some of/,
  );
  await refused({ axioms: true }, /axioms must be a list of names/);
  await refused({ quota: "imperiali" }, /unknown quota "imperiali"; expected hare or droop/);
  await refused({ timeLimit: -1 }, /time limit/);
});

Deno.test("a group against PJR need not approve the most popular winner", async () => {
  const ballot = (winners, weight) => ({ approves: [..."xyz", ...winners], weight });
  const election = createElection({
    candidates: [..."abcdefgxyz"],
    ballots: [ballot("ab", 10), ballot("cd", 4), ballot("ce", 4), ballot("cf", 4)],
  });
  const { pjr } = await checkAxioms(election, [..."abcdefg"], { axioms: ["pjr"] });
  assert.deepEqual([pjr.witness.winners, pjr.witness.seats], [["a", "b"], 3]);
});
