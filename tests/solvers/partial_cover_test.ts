import assert from "node:assert/strict";
import fc from "fast-check";
import { Rational } from "../../src/election/rational.ts";
import { partialSetCover } from "../../src/solvers/color_coding/partial_cover.ts";
import { forAll } from "../support/random_elections.ts";

const WEIGHTS = [[1], [0, 1, 2, 5], ["0.1", "0.2", "0.3", "1/3"], [
  "1e20",
  "100000000000000000001",
  1,
  "1e-9",
]];

const instances = fc.constantFrom(...WEIGHTS).chain((weights) =>
  fc.tuple(
    fc.array(fc.tuple(fc.array(fc.nat(10), { maxLength: 4 }), fc.constantFrom(...weights)), {
      maxLength: 8,
      size: "max",
    }),
    fc.nat(7),
  )
);

Deno.test("partial set cover agrees with trying every choice of sets", () =>
  forAll(instances, 400, async ([entries, p]) => {
    const sets = entries.map(([set]) => set), weights = entries.map(([, weight]) => weight);
    const weigh = (chosen) =>
      chosen.reduce((sum, i) => sum.add(Rational.from(weights[i])), Rational.ZERO);
    const covers = (chosen) => new Set(chosen.flatMap((i) => sets[i])).size >= p;
    const choices = Array.from(
      { length: 2 ** sets.length },
      (_, mask) => [...sets.keys()].filter((i) => mask >> i & 1),
    ).filter(covers);
    const lightest = await partialSetCover(sets, p, { weights }),
      fewest = await partialSetCover(sets, p);
    if (choices.length === 0) return assert.deepEqual([lightest, fewest], [null, null]);
    assert.ok(covers(lightest.sets) && covers(fewest.sets));
    assert.deepEqual(lightest.weight, weigh(lightest.sets));
    assert.deepEqual(lightest.weight, choices.map(weigh).sort((a, b) => a.compare(b))[0]);
    assert.equal(fewest.sets.length, Math.min(...choices.map((chosen) => chosen.length)));
  }));

Deno.test("partial set cover says what is wrong with its input", async () => {
  await assert.rejects(partialSetCover([[1]], 1, { weights: [1, 2] }), /one for each set/);
  await assert.rejects(partialSetCover([[1]], 1, { weights: [-1] }), /negative/);
  await assert.rejects(partialSetCover([[1]], 1.5), /whole number/);
  await assert.rejects(partialSetCover(["ab"], 1), /a set must be/);
  await assert.rejects(partialSetCover(null, 1), /list of sets/);
});

Deno.test("partial set cover refuses an impractical p, and can be aborted", async () => {
  const sets = Array.from({ length: 300 }, (_, i) => new Set([i, i + 1]));
  await assert.rejects(partialSetCover(sets, 14), {
    name: "NotApplicableError",
    message: /would take/,
  });
  await assert.rejects(partialSetCover(sets, 6, { signal: AbortSignal.abort() }), {
    name: "AbortError",
  });
});
