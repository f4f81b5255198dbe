import assert from "node:assert/strict";
import fc from "fast-check";
import { conflictIn, meetLimits } from "../../src/structure/seat_limits.ts";
import { forAll } from "../support/random_elections.ts";
import { subsets } from "../support/reference.ts";

const EVERYONE = [...Array(9).keys()];
const limit = fc.tuple(fc.subarray(EVERYONE, { minLength: 1, maxLength: 5 }), fc.nat(1), fc.nat(2))
  .map(([members, min, room]) => ({ members, min, max: min + room }));
const states = fc.array(fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 1, -1), {
  minLength: 9,
  maxLength: 9,
});

Deno.test("limits are met just when some committee meets them, however they overlap", async () => {
  const seen = { met: 0, unmet: 0 };
  const cases = fc.tuple(
    fc.array(limit, { minLength: 2, maxLength: 8 }),
    fc.integer({ min: 2, max: 6 }),
    states,
  );
  await forAll(cases, 1500, ([limits, k, fixing]) => {
    const allowed = (some) =>
      subsets(EVERYONE, k).filter((committee) =>
        fixing.every((state, c) => state === 0 || committee.includes(c) === state > 0) &&
        some.every(({ members, min, max }) => {
          const { length } = members.filter((c) => committee.includes(c));
          return min <= length && length <= max;
        })
      ).map(String);
    const found = meetLimits(limits, k, Int8Array.from(fixing));
    seen[found ? "met" : "unmet"]++;
    if (found) return assert.ok(allowed(limits).includes(String(found)));
    const conflict = conflictIn(limits, k, Int8Array.from(fixing));
    assert.deepEqual(allowed(conflict), []);
    for (const gone of conflict) {
      assert.ok(allowed(conflict.filter((each) => each !== gone)).length);
    }
  });
  assert.ok(seen.met > 200 && seen.unmet > 200, JSON.stringify(seen));
});

Deno.test("two crossing partitions are settled without a search", () => {
  const cells = [...Array(900).keys()], fixing = new Int8Array(900);
  const lines = (lineOf) =>
    cells.slice(0, 30).map((line) => ({
      members: cells.filter((c) => lineOf(c) === line),
      min: 1,
      max: 1,
    }));
  const limits = [...lines((c) => c % 30), ...lines((c) => Math.floor(c / 30))];
  assert.equal(meetLimits(limits, 30, fixing).length, 30);
  // Sixteen rows are left with fifteen columns between them.
  for (const c of cells) if (c < 16 * 30 && c % 30 >= 15) fixing[c] = -1;
  assert.equal(meetLimits(limits, 30, fixing), undefined);
});
