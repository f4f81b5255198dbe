import assert from "node:assert/strict";
import { InputError, Rational, solve } from "../../../mod.ts";
import { budgetCase } from "../../support/budget_cases.ts";
import { onBothBuilds } from "../../support/builds.ts";
import { TEST_FACTOR } from "../../support/random_elections.ts";
import { bestOf } from "../../support/reference.ts";

async function forCases(count, check) {
  for (let seed = 0; seed < count * TEST_FACTOR; seed++) {
    const each = budgetCase(seed), { election, options, winners } = each;
    const ask = (more) => solve(election, { ...options, ...more });
    await onBothBuilds(async () => {
      if (winners.length > 0) await check({ ...each, ask, seed });
      else await assert.rejects(ask({}), InputError);
    }).catch((cause) => {
      throw new Error(`case ${seed} fails`, { cause });
    });
  }
}

const isAmong = (sets, set) => sets.map(String).includes(String(set));

async function assertWinnersAndTies({ ask, ids, winners, scoresOf }, algorithm) {
  const plain = await ask({ algorithm });
  assert.equal(plain.status, "exact");
  assert.ok(isAmong(winners, plain.committee));
  assert.equal(String(plain.score), String(scoresOf(winners[0])[0]));
  const all = await ask({ algorithm, all: true });
  assert.deepEqual([all.committees, all.complete], [winners, true]);
  const { necessary, possible } = await ask({ algorithm, winners: true });
  assert.deepEqual(necessary, ids.filter((c) => winners.every((each) => each.includes(c))));
  assert.deepEqual(possible, ids.filter((c) => winners.some((each) => each.includes(c))));
}

for (const [algorithm, count] of [["auto", 250], ["subset-weights", 60], ["brute-force", 60]]) {
  Deno.test(`${algorithm} finds the winners within the rows, with their ties`, () =>
    forCases(count, (each) => assertWinnersAndTies(each, algorithm)));
}

Deno.test("a tie order and a score to reach are honoured within the rows", () =>
  forCases(80, async ({ ask, ids, winners, scoresOf }) => {
    const tieOrder = ids.toReversed(), [best] = scoresOf(winners[0]);
    const rank = (set) => tieOrder.map((id) => set.includes(id) ? "a" : "b").join("");
    const [first] = winners.toSorted((a, b) => rank(a) < rank(b) ? -1 : 1);
    const { committee, uniqueness } = await ask({ tieOrder });
    assert.deepEqual([committee, uniqueness.unique], [first, winners.length === 1]);
    assert.equal((await ask({ atLeast: best })).reachable, true);
    assert.equal((await ask({ atLeast: best.add(Rational.from("1e-60")) })).reachable, false);
  }));

Deno.test("a project that lost is told the best score with it funded", () =>
  forCases(80, async ({ ask, ids, options, allowed, scoresOf }) => {
    if (!options.budget) return;
    const { whyNot, committee } = await ask({ whyNot: true });
    const losers = ids.filter((id) => !committee.includes(id) && !options.exclude.includes(id));
    assert.deepEqual(whyNot.map(({ candidate }) => candidate), losers);
    for (const defeat of whyNot.filter(({ reason }) => reason !== "unapproved")) {
      const sets = allowed.filter((set) => set.includes(defeat.candidate));
      assert.equal(defeat.kind === "outscored", sets.length > 0);
      if (sets.length === 0) continue;
      assert.ok(isAmong(bestOf(sets, scoresOf), defeat.committee));
      assert.equal(String(defeat.score), String(scoresOf(defeat.committee)[0]));
    }
  }));

Deno.test("ilp reaches the optimum within the rows", () =>
  forCases(12, async ({ ask, election, options, winners, scoresOf }) => {
    const isHuge = (amount) => amount.numerator > 10n ** 9n;
    const amounts = [...election.candidates.map(({ cost }) => cost), ...scoresOf(winners[0])];
    if (amounts.some(isHuge) || options.rule.startsWith("geom")) return;
    const { score } = await ask({ algorithm: "ilp" });
    assert.equal(String(score), String(scoresOf(winners[0])[0]));
  }));
