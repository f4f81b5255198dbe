import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import fc from "fast-check";
import { createElection, InputError, OptionError, solve } from "../../mod.ts";
import { forAll } from "../support/random_elections.ts";
import {
  caseOf,
  nextCommittees,
  OPTIMAL_RULES,
  requests,
  SEQUENTIAL_RULES,
  startOf,
  winningCommittees,
} from "../support/reference.ts";

const sha256 = (text) => createHash("sha256").update(text).digest("hex");

/** The definition, with the candidates listed in the order of the tie-break. */
function winnerBy(order, { options, scoresOf }) {
  if (!options.rule.includes("seq")) return winningCommittees({ ids: order, options, scoresOf })[0];
  let committee = startOf(order, options);
  while (committee.length !== options.k) {
    [committee] = nextCommittees(order, committee, options, scoresOf);
  }
  return committee;
}

Deno.test("a tie order and a lot elect the first winner in their order", async () => {
  let moved = 0;
  const cases = requests([...OPTIMAL_RULES, ...SEQUENTIAL_RULES]).chain((request) =>
    fc.tuple(
      fc.constant(request),
      fc.shuffledSubarray(request.input.candidates, { minLength: 1 }),
      fc.constantFrom("2026", "Żółć 🎲", " a:b "),
    )
  );
  await forAll(cases, 300, async ([request, tieOrder, tieLot]) => {
    const example = caseOf(request), { election, ids, options } = example;
    const drawn = ids.toSorted((a, b) =>
      sha256(`${tieLot}:${a}`) < sha256(`${tieLot}:${b}`) ? -1 : 1
    );
    const plain = await solve(election, {
      ...options,
      winners: true,
      tieBreak: "first",
      swaps: true,
    });
    for (
      const [given, order] of [[{ tieOrder }, [...new Set([...tieOrder, ...ids])]], [
        { tieLot },
        drawn,
      ]]
    ) {
      const result = await solve(election, { ...options, ...given, winners: true });
      const winner = winnerBy(order, example);
      assert.deepEqual(result.committee, ids.filter((c) => winner.includes(c)));
      assert.deepEqual(result.tieBreaking.order, order);
      for (const field of ["necessary", "possible", "included", "excluded"]) {
        assert.deepEqual(result[field], plain[field]);
      }
      if (String(result.committee) !== String(plain.committee)) moved++;
    }
  });
  assert.ok(moved > 30, `the order mattered ${moved} times`);
});

const PAIR = createElection({
  candidates: [{ id: "a", name: "First" }, { id: "b", name: "Second" }, { id: "c", name: "Third" }],
  ballots: [["a", "c"], ["b", "c"]],
});

Deno.test("a result says how its tie was broken", async () => {
  const methodOf = async (options) => (await solve(PAIR, { k: 2, ...options })).tieBreaking;
  assert.deepEqual(await methodOf({ uniqueness: true }), { method: "arbitrary" });
  assert.equal(await methodOf({ k: 1, uniqueness: true }), undefined);
  assert.deepEqual(await methodOf({ tieBreak: "first" }), { method: "file-order" });
  const { order, hashes, seed } = await methodOf({ tieLot: "x" });
  assert.deepEqual(hashes, order.map((id) => sha256(`${seed}:${id}`)));
  const { names } = await solve(PAIR, { k: 2, tieOrder: ["Third", "Second"] });
  assert.deepEqual(names, ["Second", "Third"]);
});

Deno.test("an order that is unclear is refused", async () => {
  for (
    const options of [{ tieLot: " " }, { tieLot: 7 }, { tieOrder: [] }, { tieOrder: "a" }, {
      tieOrder: ["a"],
      tieLot: "x",
    }]
  ) {
    await assert.rejects(solve(PAIR, { k: 2, ...options }), OptionError);
  }
  for (const tieOrder of [["a", "First"], ["z"]]) {
    await assert.rejects(solve(PAIR, { k: 2, tieOrder }), InputError);
  }
});
