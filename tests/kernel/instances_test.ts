import assert from "node:assert/strict";
import { SearchKernel } from "../../src/kernel/search_kernel.ts";
import { setCoverPool, SubsetTable } from "../../src/kernel/set_cover.ts";
import { solver } from "../../src/solvers/branch_and_bound/solver.ts";
import { Clock } from "../../src/solvers/clock.ts";
import { estimateTable } from "../../src/solvers/triangle_dp/estimate.ts";
import { bestCommittee } from "../../src/solvers/triangle_dp/score_table.ts";
import { trianglesOf } from "../../src/structure/triangles.ts";
import { onBothBuilds, onCheckedBuild } from "../support/builds.ts";
import { problemOf } from "../support/random_elections.ts";
import { inputOf, ring } from "../support/strained_elections.ts";

const problemFor = (part) => problemOf({ input: inputOf(part), rule: "pav", k: part.k });
const small = problemFor(ring({ m: 7, k: 3, offsets: [0, 1, 3] }));

Deno.test("a trap is an internal fault, and spoils no later count", () =>
  onBothBuilds(async () => {
    const before = await solver.solve(small, { clock: new Clock() });
    const fault = /Internal fault: the search kernel trapped/;
    assert.throws(() => new SearchKernel({ ...small, seats: 9 }), fault);
    assert.deepEqual(await solver.solve(small, { clock: new Clock() }), before);
  }));

Deno.test("a kernel that is out of memory says so, and then answers nothing", () =>
  onBothBuilds(() => {
    const kernel = setCoverPool.acquire();
    assert.throws(() => kernel.allocate(2 ** 32 + 16), /needs more memory/);
    assert.throws(() => kernel.allocate(16), /needs more memory/);
    kernel.release();
    assert.notEqual(setCoverPool.acquire(), kernel);
  }));

Deno.test("each false bound on the triangle kernel's arrays is a fault in either build", () => {
  const ballots = [[0, 1], [0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 5], [4, 5]];
  const problem = problemFor({ m: 6, k: 3, ballots: ballots.map((approves) => ({ approves })) });
  const triangles = trianglesOf(problem), estimate = estimateTable(problem, triangles);
  const layers = estimate.layers.map(() => 1);
  const lies = [{ states: 2 }, { moves: 2 }, { widestLayer: 1 }, { entries: 0 }, { layers }];
  return onBothBuilds(() => {
    for (const lie of [...lies, { planeBytes: 16 }]) {
      const run = () => [...bestCommittee(problem, triangles, { ...estimate, ...lie })];
      assert.throws(run, /Internal fault: the triangle kernel trapped/);
    }
  });
});

Deno.test("the checked build refuses an access one place past an array", () =>
  onCheckedBuild(() => {
    const offer = (element) => {
      const input = {
        elementCount: 3,
        starts: Int32Array.of(0, 1),
        elements: Int32Array.of(element),
      };
      const table = SubsetTable.ofCovers(input, Int32Array.of(1), 2);
      table.reset(Uint8Array.of(0, 1, 0));
      table.offer(0, 1);
    };
    offer(2);
    for (const element of [3, -1, 1000]) {
      assert.throws(() => offer(element), /denies that an access lies within its array/);
    }
  }));

Deno.test("the checked build refuses a problem that the proofs do not cover", () =>
  onCheckedBuild(() => {
    const rising = { ...small, sequences: [[1n, 2n, 3n]] };
    assert.throws(() => new SearchKernel(rising), /denies that gains never rise/);
  }));
