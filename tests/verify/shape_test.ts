import assert from "node:assert/strict";
import { parseCertificate, verify } from "../../src/api/verify.ts";
import { certified } from "../certificate/support.ts";

const { election, certificate, text } = await certified({
  candidates: ["a", "b", "c"],
  ballots: [["a", "b"], ["a"], ["c"]],
}, { k: 2 });

async function reasonFor(given) {
  const verdict = await verify(election, given);
  assert.equal(verdict.valid, false);
  return verdict.reason;
}

Deno.test("what is no certificate is refused with the cause", async () => {
  for (const given of ["", text.slice(0, -9), "a,b\n1,2"]) {
    assert.match(await reasonFor(given), /not JSON/);
  }
  for (const given of ["null", "[]", "{}", '{"version":"1"}', undefined, 7]) {
    assert.match(await reasonFor(given), /not a certificate/);
  }
  for (
    const [fields, reason] of [
      [{ version: 3, novel: true }, /has version 3, and only versions 1 and 2/],
      [{ version: 1, tie: "unique" }, /unknown field "tie"/],
      [{ version: 1, steps: [{}] }, /^steps\[0\].unit is missing/],
      [{ tie: "any" }, /^tie must be unique or first/],
      [{ unique: true }, /unknown field "unique"/],
      [{ k: 2.5 }, /^k must be a whole number, but found 2.5/],
      [{ score: undefined }, /^score is missing/],
      [{ committee: ["a", 3] }, /^committee\[1\] must be text/],
      [{ steps: [{ branch: "a", prices: "" }] }, /^steps\[0\] has the unknown field "prices"/],
      [{ steps: [null] }, /^steps\[0\] must be an object/],
      [{ steps: undefined }, /is its steps/],
      [{ rule: "constructor" }, /knows no rule/],
      [{ rule: "seqlexcc" }, /knows no rule/],
      [{ rule: "geom0.5" }, /knows no rule/],
      [{ rule: `geom${"9".repeat(999)}` }, /knows no rule/],
      [{ rule: "custom", sequence: ["1", "2"] }, /cannot increase/],
      [{ rule: "custom", sequence: new Array(60_000).fill("1") }, /passes 100000 characters/],
      [{ sequence: ["1"] }, /no other rule may have one/],
      [{ version: 1, tieOrder: ["a", "b", "c"] }, /cannot state a tie order/],
      [{ reading: { weights: "stakes.dat" } }, /"weights" is not a reading option/],
      [{ reading: { file: "other.csv" } }, /"file" is not a reading option/],
    ]
  ) assert.match(await reasonFor(JSON.stringify({ ...certificate, ...fields })), reason);
  assert.throws(() => parseCertificate("{"), { name: "InputError" });
});

Deno.test("a deep, crowded or huge text is refused before it is parsed", async () => {
  assert.match(await reasonFor("[".repeat(1e6)), /8 levels of nesting/);
  assert.match(await reasonFor(`[${"0,".repeat(4e6)}0]`), /4000000 entries/);
  assert.match(await reasonFor(" ".repeat(64 * 2 ** 20 + 1)), /64 MiB/);
});

Deno.test("spacing, a byte order mark and brackets within ids do no harm", async () => {
  const spaced = `\uFEFF${JSON.stringify(certificate, null, 2).replaceAll("\n", "\r\n")}`;
  assert.ok((await verify(election, spaced)).valid);
  const id = `\\"${"[{".repeat(9)}`,
    odd = await certified({ candidates: [id], ballots: [[id]] }, { k: 1 });
  assert.ok((await verify(odd.election, odd.text)).valid);
});
