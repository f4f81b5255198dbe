import assert from "node:assert/strict";
import fc from "fast-check";
import { createElection, generateElection, Rational, solve } from "../../../mod.ts";
import { contestOf } from "../../../src/api/contest.ts";
import { electWith } from "../../../src/rules/optimal/elect.ts";
import { searchModelOf } from "../../../src/rules/optimal/model.ts";
import { stagedSolver } from "../../../src/rules/tiers/staged_solver.ts";
import { auto } from "../../../src/solvers/algorithms.ts";
import { Clock } from "../../../src/solvers/clock.ts";
import { upperBoundFrom } from "../../../src/solvers/greedy.ts";
import { bracketedSolution, NO_SCORE } from "../../../src/solvers/solver.ts";
import { scoreOf } from "../../../src/structure/problem.ts";
import { isFeasible } from "../../../src/structure/rows.ts";
import { onBothBuilds } from "../../support/builds.ts";
import { forAll } from "../../support/random_elections.ts";
import { bestOf, caseOf, requests, subsets } from "../../support/reference.ts";

/** Gives up at once, with the first candidates for a committee. */
function giveUp(problem, search) {
  const committee = [...Array(problem.seats).keys()], bound = upperBoundFrom(problem, committee);
  const score = isFeasible(problem, committee) ? scoreOf(problem, committee) : NO_SCORE;
  return bracketedSolution(committee, score, bound + 1n, search);
}

/** Small elections would never reach the stages, or never leave them early. */
function electInStages(election, options, { finishesEarly = false, clock } = {}) {
  const contest = contestOf(election, options);
  const model = searchModelOf({ ...contest, clock: clock ?? contest.clock });
  const solvePacked = (problem, search) =>
    (finishesEarly && problem !== model.reduction.problem ? auto.solve : giveUp)(problem, search);
  return electWith(stagedSolver(model, solvePacked), model);
}

const group = fc.record({
  members: fc.subarray([...Array(8).keys()], { minLength: 1 }),
  side: fc.constantFrom("min", "max"),
  seats: fc.integer({ min: 1, max: 2 }),
});

/** A request with limits on groups, and its winners by the definition. */
const cases = fc.tuple(
  requests(["lexcc", "adams"]),
  fc.array(group, { maxLength: 2 }),
  fc.boolean(),
)
  .map(([request, drawn, finishesEarly]) => {
    const { election, ids, options, scoresOf } = caseOf(request), { k, include, exclude } = options;
    const groups = drawn.map(({ members, side, seats }) => ({
      members: [...new Set(members.map((c) => ids[c % ids.length]))],
      [side]: seats,
    }));
    const allowed = subsets(ids, k).filter((committee) => {
      const seatsOf = (members) => members.filter((c) => committee.includes(c)).length;
      return seatsOf(include) === include.length && seatsOf(exclude) === 0 &&
        groups.every(({ members, min = 0, max = k }) =>
          seatsOf(members) >= min && seatsOf(members) <= max
        );
    });
    const winners = allowed.length ? bestOf(allowed, scoresOf) : [];
    return {
      election,
      ids,
      options: { ...options, groups },
      scoresOf,
      allowed,
      winners,
      finishesEarly,
    };
  }).filter(({ winners }) => winners.length > 0);

const isAmong = (committees, committee) => committees.map(String).includes(String(committee));

Deno.test("stages find the winners of the definition, with their ties", () =>
  forAll(
    cases,
    250,
    ({ election, ids, options, winners, finishesEarly }) =>
      onBothBuilds(async () => {
        const ask = (more) => electInStages(election, { ...options, ...more }, { finishesEarly });
        const plain = await ask({});
        assert.equal(plain.status, "exact");
        assert.equal(plain.openCriterion, undefined);
        assert.ok(isAmong(winners, plain.committee));
        const all = await ask({ all: true });
        assert.deepEqual([all.committees, all.complete], [winners, true]);
        const { necessary, possible } = await ask({ winners: true });
        assert.deepEqual(necessary, ids.filter((c) => winners.every((each) => each.includes(c))));
        assert.deepEqual(possible, ids.filter((c) => winners.some((each) => each.includes(c))));
      }),
  ));

// At the first multiplier, giving two voters a second winner is worth just as much as serving one more.
Deno.test("a committee that only a stage's multiplier lets tie is no winner", async () => {
  for (const candidates of ["abcd", "acbd", "cabd", "cdab"]) {
    const ballots = [{ approves: ["a", "b"], count: 2 }, ["c", "d"]];
    const election = createElection({ candidates: [...candidates], ballots });
    const { committees } = await electInStages(election, { rule: "lexcc", k: 2, all: true });
    const found = committees.map((committee) => committee.toSorted().join("")).sort();
    assert.deepEqual(found, ["ac", "ad", "bc", "bd"]);
  }
});

Deno.test("stages decide a score by the first criterion", () =>
  forAll(cases, 150, async ({ election, options, scoresOf, allowed, winners }) => {
    const [optimum] = scoresOf(winners[0]), above = optimum.add(Rational.from("1e-40"));
    for (const [atLeast, expected] of [[Rational.ZERO, true], [optimum, true], [above, false]]) {
      const result = await electInStages(election, { ...options, atLeast });
      assert.deepEqual([result.status, result.reachable], ["exact", expected]);
      assert.ok(isAmong(allowed, result.committee));
      assert.ok(result.upperBound.compare(optimum) >= 0);
    }
  }));

/** Stops once it has been looked at so many times. */
class CountdownClock extends Clock {
  constructor(looks) {
    super();
    this.looks = looks;
  }
  due() {
    return --this.looks < 0;
  }
  get secondsLeft() {
    return this.looks < 0 ? 0 : Infinity;
  }
}

function assertTrueBracket({ status, scores, openCriterion }, optimal) {
  const settled = status === "exact" ? scores.length : (openCriterion?.criterion ?? Infinity) - 1;
  assert.deepEqual(scores.slice(0, settled), optimal.slice(0, Math.min(settled, scores.length)));
  if (!openCriterion) return;
  assert.deepEqual(openCriterion.score, scores[settled]);
  assert.ok(openCriterion.upperBound.compare(openCriterion.score) > 0);
  assert.ok(openCriterion.upperBound.compare(optimal[settled]) >= 0);
}

Deno.test("wherever stages are stopped, the open criterion and its bracket are true", async () => {
  const open = new Set();
  for (const rule of ["lexcc", "adams"]) {
    for (let seed = 1; seed <= 4; seed++) {
      const election = generateElection("impartial", {
        voters: 300,
        candidates: 22,
        probability: 0.3,
        seed,
      });
      const options = { rule, k: 6 + 2 * seed };
      const { scores } = await solve(election, { ...options, algorithm: "branch-and-bound" });
      for (let looks = 0;; looks = 2 * looks + 1) {
        const result = await electInStages(election, options, { clock: new CountdownClock(looks) });
        assertTrueBracket(result, scores);
        if (result.status === "exact") break;
        open.add(result.openCriterion.criterion);
      }
    }
  }
  assert.ok(open.has(1) && open.has(2), [...open].join());
});

Deno.test("auto takes a hard election in stages, and a named algorithm does not", async () => {
  const election = generateElection("impartial", { voters: 300, candidates: 31, seed: 1 });
  for (const jobs of [1, 2]) {
    const options = { rule: "lexcc", k: 11, all: true, jobs };
    const staged = await solve(election, options);
    const packed = await solve(election, { ...options, algorithm: "branch-and-bound" });
    assert.match(staged.reason, /taken in turn/);
    assert.equal(packed.reason, undefined);
    assert.deepEqual([staged.status, staged.committees], ["exact", packed.committees]);
  }
});
