// A time limit is heard between runs, so no step of the kernel may take much work.

import assert from "node:assert/strict";
import { SearchKernel } from "../../src/kernel/search_kernel.ts";
import { problemOf } from "../support/random_elections.ts";
import { inputOf, randomPart } from "../support/strained_elections.ts";

const SLICE = 1e6, MOST_WORK_OF_A_STEP = 3e7;

function assertPausesOften(part, rule, totalWork) {
  const kernel = new SearchKernel(problemOf({ input: inputOf(part), rule, k: part.k }));
  for (const end = kernel.work + totalWork; kernel.work < end; kernel.takeSolutions()) {
    const before = kernel.work;
    assert.equal(kernel.run(SLICE, false), "paused");
    assert.ok(kernel.work - before < SLICE + MOST_WORK_OF_A_STEP);
  }
  kernel.release();
}

Deno.test("a coverage search pauses, however hard its last seats are", () => {
  assertPausesOften(randomPart(1, { m: 250, k: 4, voters: 500, sizes: [90, 110] }), "cc", 5e7);
});
