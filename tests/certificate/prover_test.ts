import assert from "node:assert/strict";
import { certify } from "../../src/api/certify.ts";
import { solve } from "../../src/api/solve.ts";
import { verify } from "../../src/api/verify.ts";
import { createElection } from "../../src/election/create.ts";
import { readElection } from "../../src/formats/read.ts";
import { CERTIFICATE_LIMITS } from "../../src/verify/format.ts";
import { forAll } from "../support/random_elections.ts";
import { bestOf, OPTIMAL_RULES, scorer } from "../support/reference.ts";
import { seededElection } from "../support/seeded_elections.ts";
import { expectedRows, hasData } from "../support/shared_data.ts";
import { allowed, certified, cloned, counts } from "./support.ts";

async function assertProved(input, options) {
  const proof = await certified(input, options), verdict = await verify(proof.election, proof.text);
  assert.equal(verdict.valid, true, verdict.reason);
  return proof;
}

const branchesOf = ({ certificate }) => certificate.steps.filter((step) => step.branch).length;

Deno.test("every optimum is proved, and every other committee refused", async () => {
  await forAll(counts(OPTIMAL_RULES), 180, async ({ input, options }) => {
    const { election, result, certificate } = await assertProved(input, options);
    assert.deepEqual(certificate.scores, result.scores?.map(String));
    const scoresOf = scorer(election, options.rule), all = allowed(input.candidates, options);
    const best = bestOf(all, scoresOf);
    for (const committee of [best.at(-1), all[0], all.at(-1)]) {
      const proof = await certify(election, {
        ...result,
        tieBreaking: undefined,
        uniqueness: undefined,
        committee,
        score: scoresOf(committee)[0],
      });
      if (best.includes(committee)) assert.ok((await verify(election, proof.text)).valid);
      else assert.match(proof.reason, /^the committee is not the best, since c\d.* beats it$/);
    }
  });
});

Deno.test("elections that need branches are proved, with crossing groups too", async () => {
  let branches = 0;
  for (const [seed, rule] of ["cc", "geom10", "lexcc", "adams", "coverage2", "cc"].entries()) {
    const input = seededElection({ seed, candidates: 18, voters: 60, sizes: [2, 6] });
    const ids = input.candidates;
    const groups = [{ members: ids.slice(0, 9), max: 2 }, { members: ids.slice(6, 13), min: 3 }];
    for (const terms of [{}, { groups }]) {
      branches += branchesOf(await assertProved(input, { rule, k: 5, ...terms }));
    }
  }
  assert.ok(branches > 20, `only ${branches} branches`);
});

Deno.test("a custom sequence, and the result of any algorithm, are proved", async () => {
  const input = seededElection({ seed: 3, candidates: 8, voters: 20, sizes: [1, 4] });
  for (const sequence of [[1, "1/2", 0.25], [0], [5, 5, 1]]) {
    await assertProved(input, { k: 4, sequence });
  }
  await assertProved(input, { k: 3, algorithm: "brute-force" });
});

Deno.test("weights beyond the range of a double are proved, with groups too", async () => {
  const weight = (voter) => ["1e400", 1, "1e-30", 3, 1][voter % 5];
  for (let seed = 1; seed <= 6; seed++) {
    const input = seededElection({ seed, candidates: 12, voters: 20, sizes: [1, 4], weight });
    const groups = [{ members: input.candidates.slice(0, 7), max: 2 }];
    for (const rule of ["cc", "pav", "lexcc"]) await assertProved(input, { rule, k: 6, groups });
  }
});

Deno.test("party lists, with their countless tied committees, have short proofs", async () => {
  const ballots = [[0], [0], [0], [1], [1], [2], [3], [0, 1]]
    .map((parties) => ({ approves: parties.map((party) => `p${party}`) }));
  const input = cloned({ candidates: ["p0", "p1", "p2", "p3"], ballots }, 50);
  for (const rule of ["pav", "geom10", "adams", "lexcc"]) {
    const { certificate } = await assertProved(input, { rule, k: 70 });
    assert.ok(certificate.steps.length < 400, `${rule}: ${certificate.steps.length} steps`);
  }
});

Deno.test("ties that doubles cannot tell from wins are proved without listing them", async () => {
  // Each candidate has a voter of their own, so none are clones, and C(40, 20) committees tie.
  const candidates = Array.from({ length: 40 }, (_, c) => `c${c}`);
  const ballots = [
    ...candidates.map((id) => ({ approves: [id], weight: "1/3" })),
    { approves: candidates, weight: "1e-40" },
    { approves: candidates.slice(0, 20), weight: 7 },
    { approves: candidates.slice(20), weight: 7 },
  ];
  const election = createElection({ candidates, ballots });
  const committee = candidates.filter((_, c) => c % 2),
    [score] = scorer(election, "pav")(committee);
  const proof = await certify(election, { rule: "pav", k: 20, committee, score }, {
    timeLimit: 20,
  });
  assert.ok(proof.certificate.steps.length < 10);
  assert.ok((await verify(election, proof.text)).valid);
});

Deno.test("a proof keeps to the limits of time and size and the signal, and reports progress", async () => {
  // Each triangle's relaxation gains a half, so the proof doubles with each.
  const candidates = Array.from({ length: 180 }, (_, c) => `c${c}`);
  const ballots = candidates.map((id, c) => [id, candidates[c - c % 3 + (c + 1) % 3]]);
  const election = createElection({ candidates, ballots });
  const result = await solve(election, { rule: "cc", k: 90 });
  const late = await certify(election, result, { timeLimit: 0 });
  assert.deepEqual([late.status, /time limit/.test(late.reason)], ["stopped", true]);

  const controller = new AbortController(), seen = [];
  const onProgress = (progress) => (seen.push(progress), controller.abort());
  const aborted = await certify(election, result, { signal: controller.signal, onProgress });
  assert.deepEqual([aborted.status, /interrupted/.test(aborted.reason)], ["stopped", true]);
  assert.ok(seen.length === 1 && seen[0].share >= 0 && seen[0].share < 1);

  const { bytes } = CERTIFICATE_LIMITS;
  CERTIFICATE_LIMITS.bytes = 2 ** 13;
  const large = await certify(election, result).finally(() => CERTIFICATE_LIMITS.bytes = bytes);
  assert.deepEqual([large.status, /larger than the limit/.test(large.reason)], ["refused", true]);
});

Deno.test("a stopped count, or a result of another election, gets no certificate", async () => {
  const { election, result } = await certified({ candidates: ["a", "b"], ballots: [["a"]] }, {
    k: 1,
  });
  assert.equal((await certify(election, { ...result, status: "stopped" })).status, "stopped");
  const other = createElection({ candidates: ["a", "b"], ballots: [["a"], ["a"]] });
  assert.equal((await certify(other, result)).status, "refused");
  await assert.rejects(certify(election, result, { timeLimit: -1 }), { name: "OptionError" });
});

Deno.test("a certificate does not depend on the order of the ballots", async () => {
  const input = seededElection({ seed: 5, candidates: 12, voters: 50, sizes: [0, 5] });
  const reversed = { ...input, ballots: input.ballots.toReversed() };
  const options = { k: 4, rule: "cc", tieBreak: "first" };
  assert.equal((await certified(reversed, options)).text, (await certified(input, options)).text);
});

Deno.test(
  "public elections are proved to have their known scores",
  { ignore: !hasData },
  async () => {
    const rows = expectedRows().filter(({ group, file }, i) =>
      group === "real"
        ? !/Lodz_2022|Warszawa|Amsterdam_631/.test(file)
        : group === "benchmark" && i % 20 === 0
    );
    for (const { path, options, rule, k, score } of rows) {
      const { certificate } = await assertProved(await readElection(path, options), { rule, k });
      assert.equal(certificate.score, score);
    }
  },
);
