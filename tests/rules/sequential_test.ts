import assert from "node:assert/strict";
import fc from "fast-check";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import { forAll } from "../support/random_elections.ts";
import { thieleRequests, tiedOrders } from "./elections.ts";
import { assertCountsAs, thieleRounds } from "./naive.ts";

const PLAIN = ["pav", "cc", "av", "slav", "sav", "geom2", "geom1000000", "coverage2"];
const RULES = PLAIN.flatMap((rule) => [`seq${rule}`, `revseq${rule}`]);

Deno.test("the sequential forms of every Thiele rule follow their definition", () =>
  forAll(thieleRequests(RULES), 250, ({ input, options }) => {
    const election = createElection(input);
    return assertCountsAs(thieleRounds(election, options), election, options);
  }));

const limits = fc.array(
  fc.record({
    members: fc.subarray([0, 1, 2, 3, 4, 5, 6], { minLength: 1 }),
    side: fc.constantFrom("min", "max"),
    seats: fc.integer({ min: 0, max: 2 }),
  }),
  { minLength: 1, maxLength: 3 },
);

Deno.test("a round skips whoever would make the limits on groups impossible to meet", async () => {
  let skips = 0;
  await forAll(fc.tuple(thieleRequests(RULES), limits), 500, async ([request, chosen]) => {
    const election = createElection(request.input), ids = request.input.candidates;
    const groups = chosen.map(({ members, side, seats }) => {
      return { members: [...new Set(members.map((c) => ids[c % ids.length]))], [side]: seats };
    });
    const options = { ...request.options, groups }, way = thieleRounds(election, options);
    if (!way.isPossible) return;
    const { rounds } = await assertCountsAs(way, election, options);
    skips += rounds.filter(({ skipped }) => skipped).length;
  });
  assert.ok(skips > 50, `only ${skips} rounds skipped anyone`);
});

Deno.test("a stopped count still meets the limits", async () => {
  const groups = [{ members: ["c0", "c1", "c2"], max: 1 }, { members: ["rival"], min: 1 }];
  for (const rule of ["seqpav", "revseqpav"]) {
    const result = await solve(tiedOrders(4, 2, 1), { rule, k: 3, groups, timeLimit: 0 });
    assert.deepEqual([result.status, result.committee], ["stopped", ["c0", "c3", "rival"]]);
  }
});

Deno.test("ties that only decide the order of the rounds are not followed", async () => {
  for (const plain of PLAIN) {
    const forward = { rule: `seq${plain}`, k: 60, all: true, winners: true };
    const seated = await solve(tiedOrders(60, 2, 1), forward);
    assert.deepEqual([seated.committees.length, seated.possible.length], [1, 60], forward.rule);
    const reverse = { ...forward, rule: `revseq${plain}`, k: 1 };
    const dropped = await solve(tiedOrders(60, 2, 4), reverse);
    assert.deepEqual([dropped.committees, dropped.possible], [[["rival"]], ["rival"]]);
  }
});

Deno.test("worthless seats under limits are classified without trying each choice", async () => {
  const candidates = Array.from({ length: 61 }, (_, c) => `c${c}`);
  const election = createElection({
    candidates,
    ballots: candidates.slice(1).map((c) => ["c0", c]),
  });
  const groups = [{ members: ["c1", "c2"], min: 2 }, { members: ["c2", "c3"], max: 1 }];
  const result = await solve(election, { rule: "seqcc", k: 30, groups, winners: true, all: true });
  assert.deepEqual(result.necessary, ["c0", "c1", "c2"]);
  assert.deepEqual(result.possible, candidates.toSpliced(3, 1));
  assert.equal(result.committees.length, 100);
});
