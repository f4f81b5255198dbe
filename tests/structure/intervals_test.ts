import assert from "node:assert/strict";
import fc from "fast-check";
import { generateElection } from "../../src/generate/generate.ts";
import { Random } from "../../src/generate/random.ts";
import { rawBallotsOf } from "../../src/structure/election_dominance.ts";
import {
  candidateIntervalsOf,
  findCandidateAxis,
  findVoterAxis,
  intervalsAlong,
  voterIntervalsOf,
} from "../../src/structure/intervals.ts";
import { mergeBallots } from "../../src/structure/merge_ballots.ts";
import { intervalSets, rowsFrom, transpose } from "../support/interval_elections.ts";
import { anyProfile, forAll } from "../support/random_elections.ts";

/** Tries every order, abandoning one as soon as it leaves a set that it has begun. */
function someOrderFits(size, sets, order = []) {
  if (order.length === size) return true;
  const begun = sets.filter((set) => {
    const placed = set.filter((element) => order.includes(element)).length;
    return placed > 0 && placed < set.length;
  });
  return [...Array(size).keys()].some((next) =>
    !order.includes(next) && begun.every((set) => set.includes(next)) &&
    someOrderFits(size, sets, [...order, next])
  );
}

function assertAxis({ axis, first, last }, size, sets) {
  assert.deepEqual([...axis.toSorted()], [...Array(size).keys()]);
  sets.forEach((set, s) => {
    assert.deepEqual([...axis.slice(first[s], last[s] + 1).sort()], set);
  });
}

/** Intervals with a few entries flipped: the cases on the edge between yes and no. */
const nearIntervals = fc.tuple(
  intervalSets(8, 9).filter(({ size, sets }) => size > 3 && sets.length > 3),
  fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 3 }),
).map(([{ size, sets }, flips]) => {
  const flipped = sets.map((set) => new Set(set));
  for (const [s, element] of flips) {
    const set = flipped[s % sets.length];
    if (!set.delete(element % size)) set.add(element % size);
  }
  return { m: size, ballots: flipped.map((set) => [...set].sort((a, b) => a - b)) };
});

Deno.test("recognition agrees with trying every order", async () => {
  const seen = { true: 0, false: 0 };
  await forAll(fc.noBias(fc.oneof(nearIntervals, anyProfile(8, 8))), 3000, ({ m, ballots }) => {
    const expected = someOrderFits(m, ballots);
    seen[expected]++;
    const rows = rowsFrom(m, ballots), turned = rowsFrom(ballots.length, transpose(m, ballots));
    for (const found of [findCandidateAxis(rows), findVoterAxis(turned)]) {
      assert.equal(found !== undefined, expected);
      if (found) assertAxis(found, m, ballots);
    }
    assert.equal(candidateIntervalsOf(mergeBallots(rows)) !== undefined, expected);
    assert.equal(voterIntervalsOf(mergeBallots(turned)) !== undefined, expected);
  });
  assert.ok(seen.true > 500 && seen.false > 500, JSON.stringify(seen));
});

Deno.test("shuffled intervals are always recognised", () =>
  forAll(intervalSets(60, 80), 500, ({ size, sets }) => {
    assertAxis(findCandidateAxis(rowsFrom(size, sets)), size, sets);
  }));

Deno.test("the counting arguments let the most varied interval elections through", () => {
  const everyInterval = [[0], [1], [2], [0, 1], [1, 2], [0, 1, 2]];
  assert.ok(candidateIntervalsOf(rowsFrom(3, everyInterval)));
  assert.ok(voterIntervalsOf(rowsFrom(3, [[0], [0, 1], [0, 1, 2], [1, 2], [2]])));
});

Deno.test("a long path is an interval election, and one more ballot makes it a cycle", () => {
  const size = 20_000, at = new Random(1).permutation(size);
  const pairs = Array.from(new Random(2).permutation(size), (i) => {
    return [at[i], at[(i + 1) % size]].sort((a, b) => a - b);
  });
  for (const find of [findVoterAxis, findCandidateAxis]) {
    assert.ok(find(rowsFrom(size, pairs.slice(1))));
    assert.equal(find(rowsFrom(size, pairs)), undefined);
  }
});

Deno.test("an unstructured election is refused without reading most of its ballots", () => {
  const rows = rawBallotsOf(generateElection("impartial", { voters: 300, candidates: 200 }));
  let furthest = 0;
  const approvals = new Proxy(rows.approvals, {
    get: (target, index) => (furthest = Math.max(furthest, Number(index)), target[index]),
  });
  assert.equal(voterIntervalsOf({ ...rows, approvals }), undefined);
  assert.equal(candidateIntervalsOf({ ...rows, approvals }), undefined);
  assert.ok(furthest > 0 && furthest < rows.approvals.length / 10);
});

Deno.test("verification catches a false axis", () => {
  const family = {
    elementCount: 3,
    setCount: 1,
    starts: Int32Array.of(0, 2),
    members: Int32Array.of(0, 2),
  };
  assert.throws(() => intervalsAlong(Int32Array.of(0, 1, 2), family), /splits an interval/);
  assert.throws(() => intervalsAlong(Int32Array.of(0, 2, 2), family), /leaves out/);
});
