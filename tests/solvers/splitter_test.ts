import assert from "node:assert/strict";
import { Random } from "../../src/generate/random.ts";
import { trialsFor } from "../../src/solvers/color_coding/random_colourings.ts";
import { colouringsOf, createSplitter } from "../../src/solvers/color_coding/splitter.ts";
import { planSplitter } from "../../src/solvers/color_coding/splitter_plan.ts";

function splits(colours, subset) {
  let used = 0;
  for (const element of subset) used |= 1 << colours[element];
  return used === 2 ** subset.length - 1;
}

function assertSplitsEverySubset(colourings, n, p) {
  const family = Array.from(colourings, (colours) => colours.slice()), subset = [];
  const extend = (from) => {
    if (subset.length < p) {
      for (let element = from; element < n; element++) {
        subset.push(element);
        extend(element + 1);
        subset.pop();
      }
    } else if (!family.some((colours) => splits(colours, subset))) assert.fail(`${subset} of ${n}`);
  };
  extend(0);
}

Deno.test("the splitter splits every subset at small sizes", () => {
  const sizes = [[300, 2], [90, 3], [36, 4], [19, 7]];
  for (let n = 1; n <= 13; n++) for (let p = 1; p <= n; p++) sizes.push([n, p]);
  for (const [n, p] of sizes) {
    const splitter = createSplitter(n, p);
    assert.equal([...splitter].length, splitter.size);
    assertSplitsEverySubset(splitter, n, p);
  }
});

Deno.test("halving splits every subset, for odd and even sizes", () => {
  for (let n = 3; n <= 13; n++) {
    for (let p = 2; p < n; p++) {
      const half = Math.ceil(n / 2),
        halves = [p >> 1, p + 1 >> 1].map((q) => planSplitter(half, q));
      assertSplitsEverySubset(
        colouringsOf({ step: "halve", n, p, cuts: half + p % 2, halves }),
        n,
        p,
      );
    }
  }
});

Deno.test("hashing splits every subset, with two digits and with three", () => {
  for (
    const [n, p, prime, points] of [[25, 3, 5, 4], [27, 2, 3, 3], [70, 3, 7, 7], [30, 4, 7, 7]]
  ) {
    assertSplitsEverySubset(
      colouringsOf({ step: "hash", n, p, points, inner: planSplitter(prime, p) }),
      n,
      p,
    );
  }
});

Deno.test("a large splitter splits sampled subsets, and grows slowly with n", () => {
  const random = new Random(1), family = [...createSplitter(20_000, 4)];
  for (let sample = 0; sample < 5000; sample++) {
    const subset = [...new Set([0, 0, 0, 0].map(() => random.below(20_000)))];
    assert.ok(subset.length < 4 || family.some((colours) => splits(colours, subset)));
  }
  assert.ok(createSplitter(2_000_000, 4).size < 4 * family.length);
});

Deno.test("the splitter is lazy", () => {
  const splitter = createSplitter(1000, 16), [first] = splitter;
  assert.ok(splitter.size > 1e9);
  assert.equal(first.length, 1000);
});

Deno.test("the splitter refuses sizes that make no sense", () => {
  for (const [n, p] of [[-1, 2], [2.5, 2], [5, 0], [50, 31], [NaN, 2], ["5", 2]]) {
    assert.throws(() => createSplitter(n, p), { name: "InputError" });
  }
});

Deno.test("the chance of failure is a true bound, with no trial to spare", () => {
  for (const [p, factorial] of [[2n, 2n], [3n, 6n], [6n, 720n]]) {
    for (const accepted of [0.6, 0.01, 1e-6]) {
      const { trials, chance } = trialsFor(Number(p), accepted);
      const exceeds = (count, bound) =>
        (p ** p - factorial) ** BigInt(count) << 100n >
          BigInt(bound * 2 ** 100) * (p ** p) ** BigInt(count);
      assert.ok(chance <= accepted && !exceeds(trials, chance) && exceeds(trials - 1, accepted));
    }
  }
});
