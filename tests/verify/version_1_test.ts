// Certificates as version 1 wrote them. They are stored files, so they must verify for good: add to
// them, but never make them afresh.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { verify } from "../../src/api/verify.ts";
import { readElection } from "../../src/formats/read.ts";
import { stepsHold } from "./plain_checker.ts";

const folder = fileURLToPath(new URL("version_1/", import.meta.url));

Deno.test("certificates of version 1 still verify", async () => {
  const names = readdirSync(folder).filter((name) => name.endsWith(".proof.json"));
  assert.equal(names.length, 12);
  for (const name of names) {
    const ballots = name === "custom.proof.json" ? "own_sequences.json" : "ballots.json";
    const election = await readElection(folder + ballots),
      text = readFileSync(folder + name, "utf8");
    const verdict = await verify(election, text), certificate = JSON.parse(text);
    assert.equal(verdict.valid, true, `${name}: ${verdict.reason}`);
    assert.equal(verdict.tie === "unproved", !certificate.rounds, name);
    assert.equal(/tie is not proved/.test(verdict.statements[0]), !certificate.rounds, name);
    assert.ok(certificate.rounds || stepsHold(election, certificate), name);
  }
});
