// Heavy sure winners make the kernel's rounding error wider than the steps between committees.

import assert from "node:assert/strict";
import { createElection, solve } from "../../../mod.ts";
import { onBothBuilds } from "../../support/builds.ts";
import { bestOf, OPTIMAL_RULES, scorer, subsets } from "../../support/reference.ts";
import {
  inputOf,
  randomPart,
  ring,
  staircase,
  weightOfPart,
  withClones,
} from "../../support/strained_elections.ts";

/** Weights are doubles up to the second of these totals, and BigInts from the third. */
const TOTALS = [4n * 10n ** 15n, 2n ** 53n - 1n, 2n ** 53n + 1n, 10n ** 30n];

async function assertWinners(part, rule, sureCounts) {
  const input = inputOf(part);
  const winners = bestOf(subsets(input.candidates, part.k), scorer(createElection(input), rule));
  for (const [i, total] of TOTALS.entries()) {
    const sure = sureCounts[i % sureCounts.length], k = part.k + sure;
    const heavy = inputOf(part, sure, total - weightOfPart(part)), election = createElection(heavy);
    const expected = winners.map((each) => [...each, ...heavy.candidates.slice(part.m)]);
    await onBothBuilds(async () => {
      const one = await solve(election, { rule, k, algorithm: "branch-and-bound" });
      assert.equal(one.status, "exact");
      assert.ok(expected.map(String).includes(String(one.committee)), `${rule}, total ${total}`);
      assert.deepEqual((await solve(election, { rule, k, all: true })).committees, expected);
    });
  }
}

const PARTS = {
  "a small contest": (seed) => randomPart(seed, { m: 9, k: 3, voters: 25, sizes: [1, 4] }),
  "a staircase of nearly equal committees": (seed) => staircase(12 - seed),
  "masses of ties": (seed) => withClones(ring({ m: 6 + seed % 2, k: 3, offsets: [0, 1] }), 3),
};

for (const [name, partOf] of Object.entries(PARTS)) {
  Deno.test(`heavy sure winners around ${name} leave its winners as they are`, async () => {
    for (const [seed, rule] of OPTIMAL_RULES.entries()) {
      await assertWinners(partOf(seed), rule, [3, 20]);
    }
  });
}

Deno.test("a staircase of any length is climbed to its top", async () => {
  for (const [steps, total] of [[50, 4n * 10n ** 15n], [120, 8n * 10n ** 15n]]) {
    const election = createElection(inputOf(staircase(steps), 400, total));
    for (const algorithm of ["auto", "branch-and-bound"]) {
      await onBothBuilds(async () => {
        const { status, score } = await solve(election, { rule: "cc", k: 402, algorithm });
        // The top two cover every voter but those of the last two candidates.
        assert.deepEqual([status, score.numerator], ["exact", total + BigInt(9 * steps + 4)]);
      });
    }
  }
});
