import assert from "node:assert/strict";
import { compareRuns } from "../../bench/compare.ts";
import { attemptAll, judge } from "../../bench/peers/race.ts";
import { formatSeconds } from "../../bench/runs.ts";
import { groupsOf, mergeGroups } from "../../bench/save.ts";

const bench = (group, name, avg, more = {}) => ({
  origin: "file:///somewhere/a_bench.ts",
  group,
  name,
  baseline: false,
  results: [{ ok: { n: 3, avg, min: avg / 2 } }],
  ...more,
});
const groups = (...benches) => groupsOf("a_bench.ts", benches, {});

Deno.test("a saved group has its baseline first, no path and no failure", () => {
  const saved = groups(
    bench("g", "rival", 4e9),
    bench("g", "base", 2e6, { baseline: true }),
    bench("h", "fine", 1),
    bench("h", "broken", 1, { results: [{ failed: { message: "no" } }] }),
  );
  assert.deepEqual(saved, [{
    file: "a_bench.ts",
    group: "g",
    timings: [
      { name: "base", mean: 0.002, min: 0.001, samples: 3 },
      { name: "rival", mean: 4, min: 2, samples: 3 },
    ],
  }]);
});

Deno.test("merging replaces a group whole and keeps the others", () => {
  const old = groups(bench("g", "x", 1), bench("g", "y", 1), bench("h", "x", 1));
  const fresh = groups(bench("g", "x", 2));
  assert.deepEqual(mergeGroups(old, fresh), [fresh[0], old[1]]);
});

Deno.test("a comparison shows a regression, but not a noisy mean", () => {
  const before = groups(
    ...["slow", "fast", "noisy", "same", "gone"].map((name) => bench("g", name, 100)),
  );
  const after = groups(
    bench("g", "slow", 130),
    bench("g", "fast", 50),
    bench("g", "noisy", 0, { results: [{ ok: { n: 3, avg: 300, min: 50 } }] }),
    bench("g", "same", 115),
    bench("g", "added", 1),
  );
  assert.deepEqual(
    compareRuns({ groups: before }, { groups: after }, 20).map(({ verdict }) => verdict),
    ["slower", "faster", "noisy", "same", "not run", "new"],
  );
});

Deno.test("a peer's scores are compared exactly, and its time-outs count as the limit", () => {
  const ours = new Array(5).fill({ seconds: 0.1, score: "1/3" });
  const theirs = [
    { seconds: 1, score: "2/6" },
    { seconds: 1, score: "0.33333333333333333333" },
    { seconds: 1, score: "0.33333333333333333334" },
    { seconds: 12 },
    { seconds: 2 },
  ];
  assert.deepEqual(judge("peer", ["d/a", "d/b", "d/c", "d/d", "d/e"], theirs, ours, 10), {
    pass: { solver: "peer", seconds: [1, 1, 1, 10, 2], timeOuts: 1, worse: ["b", "e"] },
    better: ["c"],
  });
});

Deno.test("a pass ends once its budget is spent", async () => {
  assert.equal((await attemptAll([..."abcde"], () => ({ seconds: 2 }), 3)).length, 2);
});

Deno.test("times get the unit that suits them", () => {
  assert.deepEqual([1234, 0.9999, 0.001, 2.5e-5, 3e-10].map(formatSeconds), [
    "1230 s",
    "1 s",
    "1 ms",
    "25 µs",
    "0.3 ns",
  ]);
});
