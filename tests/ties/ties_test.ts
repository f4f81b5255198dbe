import assert from "node:assert/strict";
import { createElection } from "../../src/election/create.ts";
import { solve } from "../../src/api/solve.ts";
import { forAll } from "../support/random_elections.ts";
import {
  caseOf,
  OPTIMAL_RULES,
  requests,
  SEQUENTIAL_RULES,
  winningCommittees,
} from "../support/reference.ts";

const numbered = (m) => Array.from({ length: m }, (_, c) => `c${c}`);

async function assertTies(request, algorithm, status = /exact/) {
  const given = caseOf(request), { election, ids } = given, expected = winningCommittees(given);
  const ask = async (options) => {
    const result = await solve(election, { ...given.options, algorithm, ...options });
    assert.match(result.status, status);
    assert.ok(expected.map(String).includes(String(result.committee)));
    assert.deepEqual(result.score, given.scoresOf(result.committee)[0]);
    return result;
  };
  const necessary = ids.filter((c) => expected.every((committee) => committee.includes(c)));
  const possible = ids.filter((c) => expected.some((committee) => committee.includes(c)));
  const contested = possible.filter((c) => !necessary.includes(c));
  const uniqueness = { unique: expected.length === 1, contested, complete: true };

  const all = await ask({ all: true, uniqueness: true });
  assert.deepEqual([all.committees, all.complete, all.uniqueness], [expected, true, uniqueness]);
  const winners = await ask({ winners: true });
  assert.deepEqual([winners.necessary, winners.possible], [necessary, possible]);
  assert.equal(winners.undecided, undefined);
  assert.deepEqual((await ask({ uniqueness: true })).uniqueness, uniqueness);

  const first = await ask({ tieBreak: "first" });
  const few = await ask({ maxCommittees: 2, winners: ids.length % 2 === 0, uniqueness: true });
  assert.deepEqual([few.complete, few.uniqueness], [expected.length <= 2, uniqueness]);
  if (SEQUENTIAL_RULES.includes(given.options.rule)) {
    const listed = few.committees.map(String);
    assert.deepEqual(first.committee, (await ask({})).committee);
    assert.ok(listed.includes(String(first.committee)));
    assert.equal(listed.length, Math.min(2, expected.length));
    assert.deepEqual(listed, expected.map(String).filter((each) => listed.includes(each)));
  } else {
    assert.deepEqual([first.committee, few.committee], [expected[0], expected[0]]);
    assert.deepEqual(few.committees, expected.slice(0, 2));
  }
}

for (const algorithm of ["auto", "branch-and-bound", "subset-weights", "brute-force"]) {
  Deno.test(`ties and winners under ${algorithm} are those of the definition`, () =>
    forAll(requests(OPTIMAL_RULES), 500, (request) => assertTies(request, algorithm)));
}

Deno.test("ties and winners of sequential rules are those of the definition", () =>
  forAll(requests(SEQUENTIAL_RULES), 1000, (request) => assertTies(request, "auto")));

Deno.test("every other algorithm lists the same ties, and honours include and exclude", async () => {
  const input = {
    candidates: [..."abcdef"],
    ballots: [["a", "b"], ["b", "c"], ["c", "d"], ["d", "e"], ["e", "f"], ["f"], ["a"]],
  };
  for (const algorithm of ["triangle-dp", "interval-flow", "matching", "color-coding", "ilp"]) {
    for (const [include, exclude] of [[[], []], [["c"], ["a"]]]) {
      const request = { input, options: { rule: "pav", k: 3, include, exclude } };
      await assertTies(request, algorithm, algorithm === "ilp" ? /numerical/ : /exact/);
    }
  }
});

Deno.test("ties under ilp give way to a better committee that it had missed", async () => {
  for (const [a, b, winner] of [[0n, 1n, "b"], [1n, 0n, "a"]]) {
    const election = createElection({
      candidates: ["a", "b"],
      ballots: [{ approves: ["a"], weight: 10n ** 17n + a }, {
        approves: ["b"],
        weight: 10n ** 17n + b,
      }],
    });
    const result = await solve(election, { k: 1, algorithm: "ilp", all: true });
    assert.deepEqual(result.committees, [[winner]]);
    assert.equal(String(result.score), "100000000000000001");
  }
});

Deno.test("one part in 10^17 decides, and 0.1 + 0.2 ties with 0.3", async () => {
  const listed = async (rule, ...votes) => {
    const ballots = votes.map(([c, weight]) => ({ approves: [c], weight }));
    const election = createElection({ candidates: ["a", "b"], ballots });
    return (await solve(election, { k: 1, rule, all: true })).committees;
  };
  for (const rule of [...OPTIMAL_RULES, ...SEQUENTIAL_RULES]) {
    assert.deepEqual(await listed(rule, ["a", 10n ** 17n], ["b", 10n ** 17n + 1n]), [["b"]]);
    assert.deepEqual(await listed(rule, ["a", 0.1], ["a", 0.2], ["b", 0.3]), [["a"], ["b"]]);
  }
});

Deno.test("two pairs of clones make four ties", async () => {
  const election = createElection({ candidates: [..."abcd"], ballots: [["a", "b"], ["c", "d"]] });
  const { committees } = await solve(election, { k: 2, all: true });
  assert.deepEqual(committees.map((each) => each.join("")), ["ac", "ad", "bc", "bd"]);
});

Deno.test("the cost follows the committees asked for, not those that exist", async () => {
  for (const m of [30, 1000]) {
    const candidates = numbered(m), k = m / 2;
    const election = createElection({ candidates, ballots: [candidates] });
    for (const rule of ["pav", "seqpav", "revseqpav"]) {
      const result = await solve(election, { k, rule, all: true, winners: true });
      assert.deepEqual([result.status, result.complete], ["exact", false]);
      assert.equal(new Set(result.committees.map(String)).size, 100);
      assert.deepEqual(result.committees[0], candidates.slice(0, k));
      assert.deepEqual([result.necessary, result.possible], [[], candidates]);
    }
  }
});

Deno.test("a sequential rule does not try every order or subset of independent ties", async () => {
  const candidates = numbered(120);
  const ballots = candidates.map((c, i) => ({ approves: [c], count: i < 60 ? 2 : 1 }));
  const election = createElection({ candidates, ballots });
  for (const rule of SEQUENTIAL_RULES) {
    const { committees } = await solve(election, { k: 60, rule, all: true });
    assert.deepEqual(committees, [candidates.slice(0, 60)]);
    const { necessary, possible } = await solve(election, { k: 90, rule, winners: true });
    assert.deepEqual([necessary, possible], [candidates.slice(0, 60), candidates]);
  }
});

Deno.test("an abort while listing keeps the committees so far, and claims no more", async () => {
  const candidates = numbered(60), ballots = candidates.map((c) => [c]);
  for (const rule of ["pav", "seqpav"]) {
    const controller = new AbortController();
    const result = await solve(createElection({ candidates, ballots }), {
      k: 30,
      rule,
      maxCommittees: Infinity,
      signal: controller.signal,
      onProgress: ({ stage }) => stage === "ties" && controller.abort(),
    });
    assert.deepEqual([result.status, result.complete], ["stopped", false]);
    assert.deepEqual(result.committees[0], candidates.slice(0, 30));
    assert.deepEqual(result.upperBound, result.score);
  }
});

Deno.test("a search stopped at the start claims only what is true", () =>
  forAll(requests([...OPTIMAL_RULES, ...SEQUENTIAL_RULES]), 300, async (request) => {
    const given = caseOf(request), expected = winningCommittees(given);
    const asked = { all: true, winners: true, uniqueness: true, signal: AbortSignal.abort() };
    const result = await solve(given.election, { ...given.options, ...asked });
    const { committees, necessary, possible, undecided = [] } = result;
    assert.equal(result.committee.length, given.options.k);
    assert.deepEqual(result.score, given.scoresOf(result.committee)[0]);
    assert.ok(expected.some((each) => result.upperBound.compare(given.scoresOf(each)[0]) >= 0));
    assert.equal(result.status, result.complete && !undecided.length ? "exact" : "stopped");
    for (const each of committees) assert.ok(expected.map(String).includes(String(each)));
    assert.notEqual(result.uniqueness.unique, expected.length > 1);
    for (const c of given.ids) {
      const wins = expected.filter((committee) => committee.includes(c)).length;
      if (necessary.includes(c) || !undecided.includes(c)) {
        assert.equal(necessary.includes(c), wins === expected.length);
      }
      if (possible.includes(c) || !undecided.includes(c)) {
        assert.equal(possible.includes(c), wins > 0);
      }
    }
  }));
