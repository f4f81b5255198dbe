import assert from "node:assert/strict";
import { Rational } from "../../src/election/rational.ts";
import { layOut, PLAIN } from "../../src/report/text/layout.ts";
import { brief, fractionAndDecimal } from "../../src/report/numbers.ts";
import { grouped } from "../../src/election/words.ts";

Deno.test("a decimal is marked as rounded unless it is exact", () => {
  for (
    const [value, text] of [
      ["100", "100"],
      ["21/2", "21/2 = 10.5"],
      ["-2/3", "-2/3 ≈ -0.6667"],
      ["1000000001/10000000", "1000000001/10000000 ≈ 100"],
      ["1/100", "1/100 = 0.01"],
      ["1/1000", "1/1000 = 1e-3"],
      ["1/3000000", "1/3000000 ≈ 3.3333e-7"],
    ]
  ) assert.equal(fractionAndDecimal(Rational.from(value)), text);
  assert.equal(brief(Rational.from("2e-400")), "2e-400");
  assert.equal(brief(Rational.from("100000000000000000/3")), "≈ 33333333333333333.3333");
  assert.equal(grouped("1234567.8912"), "1,234,567.8912");
});

Deno.test("a terminal's sentences wrap under their label, and a pipe's do not", () => {
  const block = [{ label: "Ties", lines: ["one two three four five six seven eight"] }];
  assert.equal(
    layOut([block], { width: 32, bold: false }),
    "Ties     one two three four five\n         six seven eight\n",
  );
  assert.equal(layOut([[], block], PLAIN), "Ties     one two three four five six seven eight\n");
});

Deno.test("figures line up on the right, and names on the left", () => {
  const columns = [{ title: "N", cells: ["5", "1,200"] }, { title: "Name", cells: ["寿司", "b"] }];
  assert.equal(layOut([[{ columns }]], PLAIN), "      N  Name\n      5  寿司\n  1,200  b\n");
});
