// The exported proofs, checked by VeriPB itself, which `deno task test:veripb` installs.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { verify } from "../../src/api/verify.ts";
import { readElection } from "../../src/formats/read.ts";
import { forAll } from "../support/random_elections.ts";
import { OPTIMAL_RULES } from "../support/reference.ts";
import { seededElection } from "../support/seeded_elections.ts";
import { dataPath, hasData } from "../support/shared_data.ts";
import { certified, cloned, costlyElection, counts, optimalBudgetCase } from "./support.ts";

const ignore = spawnSync("veripb", ["--version"]).status !== 0;

function runVeripb({ model, proof }) {
  const folder = mkdtempSync(join(tmpdir(), "thiele-veripb-"));
  try {
    writeFileSync(join(folder, "a.opb"), model);
    writeFileSync(join(folder, "a.pbp"), proof);
    const { stdout, stderr } = spawnSync("veripb", ["a.opb", "a.pbp"], { cwd: folder });
    return `${stdout}${stderr}`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function exported(input, options) {
  const { election, certificate, result } = await certified(input, options);
  return { certificate, result, ...(await verify(election, certificate, { veripb: true })).veripb };
}

async function assertAccepted(input, options) {
  const files = await exported(input, options), output = runVeripb(files);
  assert.match(output, /^s VERIFIED BOUNDS (\d+) <= obj <= \1$/m);
  const [, total, unit] = /score is \((\d+) - objective\) \* (\S+)\.$/m.exec(files.model) ?? [];
  if (total) {
    const [p, q] = unit.split("/").map(BigInt), { numerator, denominator } = files.result.score;
    const objective = BigInt(/BOUNDS (\d+)/.exec(output)[1]);
    assert.equal((BigInt(total) - objective) * p * denominator, numerator * q);
  }
  return files;
}

Deno.test("VeriPB accepts the proofs of small counts of every kind", { ignore }, async () => {
  await forAll(counts(OPTIMAL_RULES), 250, ({ input, options }) => assertAccepted(input, options));
});

Deno.test("VeriPB accepts proofs that branch, on clones too", { ignore }, async () => {
  let branches = 0;
  for (const rule of ["cc", "geom10", "lexcc", "adams"]) {
    for (let seed = 1; seed <= 8; seed++) {
      const plain = seededElection({ seed, candidates: 14, voters: 40, sizes: [2, 5] });
      const input = seed % 2 ? plain : cloned(plain, 3), ids = input.candidates;
      const groups = [{ members: ids.slice(0, 7), max: 1 }, { members: ids.slice(4, 11), min: 2 }];
      const options = { rule, k: 4 + seed % 3, ...seed > 4 && { groups } };
      const { certificate } = await assertAccepted(input, options);
      branches += certificate.steps.filter((step) => step.branch).length;
    }
  }
  assert.ok(branches > 50, `only ${branches} branches`);
});

Deno.test("VeriPB accepts proofs under a budget, with every kind of row", { ignore }, async () => {
  for (let seed = 0; seed < 300; seed++) {
    const { election, options, winners } = optimalBudgetCase(seed);
    if (winners.length > 0) await assertAccepted(election, options);
  }
  let reused = 0;
  for (const [seed, rule] of ["pav", "cc", "lexcc", "av", "adams", "pav"].entries()) {
    const election = costlyElection(seed),
      members = election.candidates.slice(0, 9).map((c) => c.id);
    const limits = seed > 2 && { k: 7, groups: [{ members, min: 1, budget: 150 }] };
    const { certificate } = await assertAccepted(election, { rule, budget: 400, ...limits });
    reused += certificate.steps.filter((step) => !step.branch && !step.unit).length;
  }
  assert.ok(reused > 20, `only ${reused} bounds took the prices above them`);
});

Deno.test("VeriPB rejects a proof once its model is changed", { ignore }, async () => {
  const input = seededElection({ seed: 1, candidates: 10, voters: 30, sizes: [2, 4] });
  const { model, proof } = await exported(input, { k: 3 });
  assert.doesNotMatch(runVeripb({ model: model.replace(">= -3 ;", ">= -4 ;"), proof }), /VERIFIED/);
});

Deno.test("VeriPB accepts PAV on Budapest", { ignore: ignore || !hasData }, async () => {
  await assertAccepted(await readElection(dataPath("pabulib/Hungary_Budapest_2024.pb")), { k: 44 });
});
