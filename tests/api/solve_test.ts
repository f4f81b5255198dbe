import assert from "node:assert/strict";
import { createElection } from "../../src/election/create.ts";
import { Rational } from "../../src/election/rational.ts";
import { describeRule, RULE_NAMES } from "../../src/rules/catalogue.ts";
import { solve } from "../../src/api/solve.ts";
import { supportOf } from "../../src/api/support.ts";
import { forAll } from "../support/random_elections.ts";
import {
  bestOf,
  caseOf,
  nextCommittees,
  OPTIMAL_RULES,
  requests,
  SEQUENTIAL_RULES,
  startOf,
  winningCommittees,
} from "../support/reference.ts";

const town = createElection({
  candidates: [
    { id: "1", name: "Park" },
    { id: "2", name: "Pool" },
    { id: "3", name: "Pool" },
    { id: "__proto__", name: "1" },
    { id: "5", name: "Café  Rouge" },
  ],
  ballots: [["1", "2"], { approves: ["1", "3"], count: 2, weight: "1/4" }, ["5"], []],
});

Deno.test("a plain result holds the outcome and nothing else", async () => {
  assert.deepEqual(
    JSON.parse(JSON.stringify(await solve(town, { k: 2, algorithm: "brute-force" }))),
    {
      rule: "pav",
      k: 2,
      status: "exact",
      algorithm: "brute-force",
      score: "5/2",
      upperBound: "5/2",
      committee: ["1", "5"],
      names: ["Park", "Café  Rouge"],
    },
  );
});

Deno.test("k defaults to the election's, and an election without approvals is valid", async () => {
  const election = createElection({ candidates: [..."abc"], ballots: [[]], k: 2 });
  for (const rule of [...OPTIMAL_RULES, ...SEQUENTIAL_RULES]) {
    const { committee, score, committees } = await solve(election, { rule, all: true });
    assert.deepEqual([committee, String(score), committees.length], [["a", "b"], "0", 3]);
  }
});

Deno.test("a sequence of one's own is followed by zeros", async () => {
  const result = await solve(town, { k: 4, sequence: [2, "1/3", 0] });
  assert.deepEqual([result.rule, String(result.score)], ["custom", "11/2"]);
  assert.match(describeRule(result).summary, /worth 2, 1\/3 and then 0\.$/);
});

Deno.test("every rule has a title and one sentence", () => {
  for (const name of RULE_NAMES) {
    const { title, summary } = describeRule({ rule: name.replace(/[A-Z]$/, "3") });
    assert.match(`${title}: ${summary}`, /^[^:]+: [A-Z][^.]+\.$/);
  }
  assert.match(describeRule({ rule: "GEOM1.5" }).summary, /1, 2\/3, 4\/9/);
});

Deno.test("support counts voters and their weight", () => {
  const support = supportOf(town).map(({ id, voters, weight }) => `${id} ${voters} ${weight}`);
  assert.deepEqual(support, ["1 3 3/2", "2 1 1", "3 2 1/2", "__proto__ 0 0", "5 1 1"]);
});

Deno.test("candidates are found by id first, then by name, then loosely", async () => {
  const include = ["1", "__proto__", " CAFE\u0301 rouge", "Park"];
  const { included, excluded, committee } = await solve(town, { k: 4, include, exclude: ["2"] });
  assert.deepEqual([included, excluded], [["1", "__proto__", "5"], ["2"]]);
  assert.deepEqual(committee, ["1", "3", "__proto__", "5"]);
});

Deno.test("a request that cannot be met says why", async () => {
  const faults = {
    OptionError: [
      [{ k: 0 }, /k must be a whole number from 1, but found 0/],
      [{ k: 1.5 }, /found 1.5/],
      [{ rule: "stv" }, /unknown rule "stv"; expected one of pav, /],
      [{ rule: "constructor" }, /unknown rule/],
      [{ rule: "geom0.5" }, /B of 1 or more/],
      [{ rule: "geom1/0" }, /divides by zero/],
      [{ rule: "coverage1.5" }, /whole number/],
      [{ rule: "pav", sequence: [1] }, /not both/],
      [{ sequence: [1, 2] }, /cannot increase/],
      [{ sequence: [1, -1] }, /cannot go negative/],
      [{ sequence: [] }, /at least one term/],
      [{ algorithm: "magic" }, /unknown algorithm "magic"/],
      [{ timeLimit: NaN }, /time limit/],
      [{ maxCommittees: 0 }, /most committees/],
      [{ tieBreak: "last" }, /unknown tie-break/],
      [{ atLeast: "lots" }, /expected a number/],
      [{ atLeast: 1, rule: "seqpav" }, /does not look for the best score/],
      [{ include: "1" }, /must be a list/],
      [{ exclude: [1] }, /must be text/],
      [{ random: { seed: 1 } }, /only for the algorithm color-coding/],
      [
        { algorithm: "color-coding", random: { seed: 1, failureProbability: 1 } },
        /between 0 and 1/,
      ],
    ],
    InputError: [
      [{ k: undefined }, /give k/],
      [{ k: 6 }, /k is 6, but there are only 5 candidates/],
      [{ include: ["1", "2", "3"] }, /3 candidates are included, but k is only 2/],
      [{ exclude: ["1", "2", "3", "5"] }, /leaves only 1/],
      [{ include: ["Park"], exclude: ["1"] }, /"1" is both included and excluded/],
      [{ include: ["Pool"] }, /"Pool" is ambiguous; give one of the ids "2", "3"/],
      [{ exclude: ["Zoo"] }, /exclude: unknown candidate "Zoo"/],
    ],
    NotApplicableError: [[{ rule: "seqcc", algorithm: "ilp" }, /round by round/]],
  };
  for (const [name, cases] of Object.entries(faults)) {
    for (const [options, message] of cases) {
      await assert.rejects(solve(town, { k: 2, ...options }), { name, message });
    }
  }
  const own = { candidates: ["a"], ballots: [{ approves: ["a"], sequence: [1] }], k: 1 };
  await assert.rejects(solve(createElection(own), { rule: "lexcc" }), /sequence of their own/);
  await assert.rejects(solve(own), /expected an election from createElection/);
});

Deno.test("lexcc and adams report their score by each criterion", () =>
  forAll(requests(["lexcc", "adams"]), 300, async (request) => {
    const given = caseOf(request), expected = given.scoresOf(winningCommittees(given)[0]);
    const { score, upperBound, scores } = await solve(given.election, given.options);
    assert.deepEqual(expected.map((_, i) => scores[i] ?? scores.at(-1)), expected);
    assert.deepEqual([score, upperBound], [expected[0], expected[0]]);
  }));

Deno.test("atLeast says yes at the optimum and no at 10^-30 above it", () =>
  forAll(requests(OPTIMAL_RULES), 400, async (request) => {
    const given = caseOf(request), [optimum] = given.scoresOf(winningCommittees(given)[0]);
    const above = optimum.add(Rational.from("1e-30"));
    for (const [atLeast, expected] of [[optimum, true], [above, false], [-1, true]]) {
      for (const more of [{}, { algorithm: "brute-force" }, { winners: true }]) {
        const result = await solve(given.election, { ...given.options, ...more, atLeast });
        assert.deepEqual([result.reachable, result.status], [expected, "exact"]);
        assert.ok(result.score.compare(optimum) <= 0 && optimum.compare(result.upperBound) <= 0);
        assert.equal(result.score.compare(Rational.from(atLeast)) >= 0, expected);
      }
    }
  }));

Deno.test("atLeast stopped undecided is neither yes nor no", async () => {
  const election = createElection({ candidates: [..."abcd"], ballots: [["c"], ["d"], ["a", "b"]] });
  const options = { k: 2, algorithm: "brute-force", atLeast: 2, timeLimit: 0 };
  const { reachable, status } = await solve(election, options);
  assert.deepEqual([reachable, status], [null, "stopped"]);
});

Deno.test("the rounds of a sequential rule can be followed by hand", () =>
  forAll(requests(SEQUENTIAL_RULES), 500, async (request) => {
    const { election, ids, options, scoresOf } = caseOf(request);
    const result = await solve(election, options);
    let committee = startOf(ids, options);
    for (const round of result.rounds) {
      const tied = nextCommittees(ids, committee, options, scoresOf);
      const [candidate, ...others] = tied.map((next) =>
        ids.find((c) => next.includes(c) !== committee.includes(c))
      );
      const drops = options.rule === "revseqpav";
      const [smaller, larger] = drops ? [tied[0], committee] : [committee, tied[0]];
      assert.deepEqual(round, {
        action: drops ? "drop" : "add",
        candidate,
        value: scoresOf(larger)[0].subtract(scoresOf(smaller)[0]),
        ties: others.length,
        tiedWith: others.sort(),
      });
      committee = tied[0];
    }
    assert.deepEqual([result.committee, result.algorithm], [committee, "sequential"]);
  }));

Deno.test("each loser gets the best swap that seats them", () =>
  forAll(requests([...OPTIMAL_RULES, ...SEQUENTIAL_RULES]), 700, async (request) => {
    const { election, ids, options, scoresOf } = caseOf(request);
    const { committee, swaps } = await solve(election, { ...options, swaps: true });
    const movable = committee.filter((c) => !options.include.includes(c));
    const losers = ids.filter((c) => !committee.includes(c) && !options.exclude.includes(c));
    assert.deepEqual(swaps.map(({ candidate }) => candidate), movable.length ? losers : []);
    for (const { candidate, replaces, loss, losses = [loss] } of swaps) {
      const after = (member) => scoresOf(committee.map((c) => c === member ? candidate : c));
      assert.equal(replaces, bestOf(movable, after).at(-1));
      const expected = scoresOf(committee).map((score, i) => score.subtract(after(replaces)[i]));
      assert.deepEqual([loss, losses], [expected[0], expected.slice(0, losses.length)]);
    }
  }));

Deno.test("a sequence too long to hold exactly is refused before it is built", async () => {
  const candidates = Array.from({ length: 100_000 }, (_, c) => `c${c}`);
  const election = createElection({ candidates, ballots: [candidates], k: 99_999 });
  for (const rule of ["pav", "geom2", "lexcc", "revseqpav"]) {
    await assert.rejects(solve(election, { rule }), /limit of 128 MiB/);
  }
});

Deno.test("under sav, voters who share a sequence keep all of it, whatever their ballots", async () => {
  const ballots = [[], ["a"], ["b", "c"]].map((approves) => ({ approves, sequence: [2, 1] }));
  const election = createElection({ candidates: [..."abc"], ballots });
  assert.equal(String((await solve(election, { k: 3, rule: "sav" })).score), "5");
});

Deno.test("auto says so where there is nothing to choose", async () => {
  const { algorithm, reason } = await solve(town, { k: 4 });
  assert.deepEqual([algorithm, reason], ["auto", "no two candidates with support vie for a seat"]);
  assert.notEqual((await solve(town, { k: 2 })).algorithm, "auto");
});
