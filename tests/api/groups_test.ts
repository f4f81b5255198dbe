import assert from "node:assert/strict";
import fc from "fast-check";
import loadHighs from "highs";
import {
  createElection,
  formatIntegerProgram,
  generateElection,
  InputError,
  OptionError,
  solve,
} from "../../mod.ts";
import { forAll } from "../support/random_elections.ts";
import { bestOf, caseOf, OPTIMAL_RULES, requests, subsets } from "../support/reference.ts";

const seatsOf = ({ members }, committee) => members.filter((c) => committee.includes(c)).length;
const meets = (groups, committee) =>
  groups.every((group) =>
    seatsOf(group, committee) >= (group.min ?? 0) && seatsOf(group, committee) <= (group.max ?? 99)
  );

const limited = requests(OPTIMAL_RULES).chain(({ input, options }) => {
  const group = fc.tuple(
    fc.subarray(input.candidates, { minLength: 1 }),
    fc.constantFrom({ min: 1 }, { min: 2 }, { max: 0 }, { max: 1 }, { max: 2 }, { min: 1, max: 1 }),
  ).map(([members, seats]) => ({ members, ...seats }));
  return fc.array(group, { minLength: 1, maxLength: 4 })
    .map((groups) => ({ input, options: { ...options, groups } }));
});

function allowedIn({ ids, options: { k, include, exclude, groups } }) {
  const free = subsets(ids, k).filter((committee) =>
    include.every((c) => committee.includes(c)) && !exclude.some((c) => committee.includes(c))
  );
  return { free, allowed: free.filter((committee) => meets(groups, committee)) };
}

for (const algorithm of ["auto", "branch-and-bound", "subset-weights", "brute-force"]) {
  Deno.test(`limits on groups under ${algorithm} give what brute force gives`, async () => {
    let binding = 0, impossible = 0;
    await forAll(limited, 250, async (request) => {
      const example = caseOf(request), { election, ids, options, scoresOf } = example;
      const { free, allowed } = allowedIn(example);
      const asked = { ...options, algorithm, maxCommittees: Infinity, winners: true, swaps: true };
      if (allowed.length === 0) {
        impossible++;
        return assert.rejects(solve(election, asked), /limits on groups cannot be met/);
      }
      const winners = bestOf(allowed, scoresOf), result = await solve(election, asked);
      assert.equal(result.status, "exact");
      assert.deepEqual(result.committees, winners);
      assert.deepEqual(result.score, scoresOf(winners[0])[0]);
      assert.deepEqual(result.possible, ids.filter((c) => winners.some((w) => w.includes(c))));
      assert.deepEqual(result.withoutGroups.score, scoresOf(bestOf(free, scoresOf)[0])[0]);
      if (result.score.compare(result.withoutGroups.score) < 0) binding++;

      for (const loser of ids.filter((c) => !result.committee.includes(c))) {
        const swapped = allowed.filter((committee) =>
          committee.includes(loser) &&
          committee.every((c) => c === loser || result.committee.includes(c))
        );
        assert.deepEqual(
          result.swaps.find(({ candidate }) => candidate === loser)?.loss,
          swapped[0] && result.score.subtract(scoresOf(bestOf(swapped, scoresOf)[0])[0]),
        );
      }
      for (
        const [atLeast, reachable] of [[0, true], [result.score, true], [
          `${result.score.numerator + 1n}/${result.score.denominator}`,
          false,
        ]]
      ) {
        const decided = await solve(election, { ...options, algorithm, atLeast });
        assert.equal(decided.reachable, reachable);
        assert.ok(meets(options.groups, decided.committee));
      }
    });
    assert.ok(binding > 10 && impossible > 10, `${binding} binding, ${impossible} impossible`);
  });
}

Deno.test("the exported program has the limits, and keeps clones in different groups apart", async () => {
  const highs = await loadHighs();
  await forAll(
    limited.filter(({ options }) => ["pav", "cc"].includes(options.rule)),
    40,
    ({ input, options }) => {
      const ballots = input.ballots.map(({ approves }) => approves);
      const example = caseOf({
        input: { ...input, ballots },
        options: { ...options, include: [], exclude: [] },
      });
      const { election, scoresOf } = example, { allowed } = allowedIn(example);
      const write = () => formatIntegerProgram(election, options);
      if (allowed.length === 0) return assert.throws(write, /cannot be met/);
      const [best] = scoresOf(bestOf(allowed, scoresOf)[0]);
      assert.ok(Math.abs(highs.solve(write()).ObjectiveValue - best.toNumber()) < 1e-6);
    },
  );
});

Deno.test("a stopped count still keeps within the limits", async () => {
  const election = generateElection("impartial", { voters: 300, candidates: 60, seed: 3 });
  const ids = election.candidates.map(({ id }) => id);
  const groups = Array.from({ length: 12 }, (_, g) => ({
    members: ids.filter((_, c) => g < 6 ? c % 6 === g : Math.floor(c / 10) === g - 6),
    min: 2,
    max: 2,
  }));
  const { score } = await solve(election, { k: 12, groups });
  for (const rule of ["pav", "lexcc"]) {
    for (const algorithm of ["auto", "ilp"].slice(0, rule === "pav" ? 2 : 1)) {
      const result = await solve(election, { k: 12, rule, groups, algorithm, timeLimit: 0 });
      assert.ok(meets(groups, result.committee));
      assert.ok(result.score.numerator > 0n);
      if (rule === "pav") assert.ok(result.upperBound.compare(score) >= 0);
    }
  }
});

const FIVE = createElection({ candidates: [..."abcde"], ballots: [["a", "b"], ["a", "c"]] });

Deno.test("limits that cannot be met name the groups at fault, and no others", async () => {
  const groups = [
    { members: ["a", "b"], min: 2 },
    { members: ["e"], max: 0 },
    { members: ["b", "c", "a"], max: 1 },
  ];
  await assert.rejects(solve(FIVE, { k: 2, groups }), {
    name: "InputError",
    message: "the limits on groups cannot be met: no committee of 2 has " +
      'at least 2 of "a", "b"; and at most 1 of "a", "b", "c"',
  });
  await assert.rejects(
    solve(FIVE, { k: 2, groups: groups.slice(0, 2), exclude: ["a"] }),
    /given who is included and excluded: no committee of 2 has at least 2 of "a", "b"$/,
  );
});

Deno.test("malformed groups are refused", async () => {
  const members = ["a"];
  for (
    const groups of [
      "a",
      [null],
      [{ members }],
      [{ members: [], max: 1 }],
      [{ members, max: -1 }],
      [
        { members, min: 0.5 },
      ],
    ]
  ) await assert.rejects(solve(FIVE, { k: 2, groups }), OptionError);
  await assert.rejects(solve(FIVE, { k: 2, groupMax: ["0:a"] }), /takes limits as groups/);
  await assert.rejects(solve(FIVE, { k: 2, groups: [{ members: ["z"], max: 1 }] }), InputError);
});
