import assert from "node:assert/strict";
import { Rational } from "../../../mod.ts";
import { openCriterionOf } from "../../../src/rules/tiers/open_criterion.ts";

// Three fields of an octal digit each, none of which can hold more than 5.
const tiers = [6n, 3n, 0n].map((shift) => ({ shift, unit: Rational.ONE, terms: [1n], most: 5n }));

function open(score, upperBound) {
  const found = openCriterionOf(tiers, score, upperBound);
  return found && [found.criterion, String(found.score), String(found.upperBound)];
}

Deno.test("the open criterion is the first in which the bound exceeds the score", () => {
  assert.deepEqual(open(0o321n, 0o400n), [1, "3", "4"]);
  assert.deepEqual(open(0o321n, 0o340n), [2, "5", "7"]);
  assert.deepEqual(open(0o321n, 0o322n), [3, "6", "7"]);
  assert.equal(open(0o321n, 0o321n), undefined);
});

Deno.test("a bound that is out of reach in one criterion says nothing of the next", () => {
  assert.deepEqual(open(0o521n, 0o600n), [2, "7", "10"]);
  assert.deepEqual(open(0o351n, 0o370n), [3, "9", "13"]);
  assert.equal(open(0o555n, 0o777n), undefined);
});
