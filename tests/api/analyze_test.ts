import assert from "node:assert/strict";
import { createElection } from "../../src/election/create.ts";
import { generateElection } from "../../src/generate/generate.ts";
import { analyze } from "../../src/api/analyze.ts";
import { ALGORITHMS } from "../../src/solvers/algorithms.ts";
import { electionFrom, voterIntervalProfile } from "../support/interval_elections.ts";
import { forAll } from "../support/random_elections.ts";

const verdictOn = ({ algorithms }, name) => algorithms.find(({ algorithm }) => algorithm === name);

Deno.test("analyze describes the election as it was given", async () => {
  const analysis = await analyze(createElection({
    candidates: ["a", "__proto__", "c", "d", "e"],
    ballots: [
      { approves: ["a", "__proto__", "c"], count: 3, weight: 10 },
      ["a"],
      { approves: [], count: 2 },
      ["a"],
      { approves: ["d"], weight: 0 },
    ],
  }));
  assert.deepEqual(JSON.parse(JSON.stringify(analysis)), analysis);
  const expected = {
    voters: 8,
    candidates: 5,
    distinctBallots: 3,
    emptyBallots: 2,
    maxSupporters: 5,
    maxBallotSize: 3,
    meanBallotSize: 1.5,
    unapproved: ["e"],
    clones: [["__proto__", "c"]],
    dominanceLevels: [["a", "d"], ["__proto__", "c"], ["e"]],
    voterInterval: true,
    candidateInterval: true,
  };
  assert.deepEqual(analysis, { ...analysis, ...expected });
});

Deno.test("the triangles partition the approved candidates along the voter axis", () =>
  forAll(voterIntervalProfile(12, 15), 100, async ({ m, ballots }) => {
    const { voterAxis, triangles, unapproved } = await analyze(electionFrom(m, ballots), { k: 1 });
    assert.deepEqual(voterAxis.toSorted((a, b) => a - b), [...ballots.keys()]);
    const ids = triangles.flatMap(({ candidates }) => candidates).concat(unapproved);
    assert.deepEqual(ids.map(Number).sort((a, b) => a - b), [...Array(m).keys()]);
    triangles.forEach(({ candidates, first, last }, t) => {
      assert.ok(t === 0 || triangles[t - 1].last < last);
      const firsts = candidates.map((id) => {
        const at = [...voterAxis.keys()].filter((i) => ballots[voterAxis[i]].includes(Number(id)));
        assert.deepEqual([at[0] + at.length - 1, at.at(-1)], [last, last]);
        return at[0];
      });
      assert.deepEqual([firsts[0], firsts], [first, firsts.toSorted((a, b) => a - b)]);
    });
  }));

Deno.test("with a committee size, every algorithm has a verdict and a cost or a reason", async () => {
  const analysis = await analyze(generateElection("candidate-interval", { k: 4 }));
  assert.equal(analysis.k, 4);
  assert.deepEqual(analysis.algorithms.map(({ algorithm }) => algorithm), ALGORITHMS);
  for (const { applies, seconds } of analysis.algorithms) assert.equal(seconds > 0, applies);
  assert.equal(verdictOn(analysis, "interval-flow").reason, "Candidate Interval");
  assert.equal(verdictOn(analysis, "triangle-dp").reason, "not Voter Interval");
  assert.equal(analysis.voterAxis, undefined);
});

Deno.test("without a committee size, analyze says what depends on it", async () => {
  const analysis = await analyze(generateElection("candidate-interval", { candidates: 60 }));
  assert.equal(analysis.k, undefined);
  assert.ok(analysis.algorithms.every(({ seconds }) => seconds === undefined));
  assert.equal(verdictOn(analysis, "interval-flow").applies, true);
  assert.equal(verdictOn(analysis, "triangle-dp").applies, false);
  assert.equal(verdictOn(analysis, "brute-force").applies, null);
  assert.match(verdictOn(analysis, "brute-force").reason, /depends on k; at k = \d+, /);
});

Deno.test("analyze copes with no voters, no choice and a sequential rule", async () => {
  const empty = await analyze(electionFrom(2, []));
  assert.deepEqual([empty.maxSupporters, empty.meanBallotSize, empty.voterAxis], [0, 0, []]);
  const election = generateElection("impartial");
  for (const { algorithms } of [empty, await analyze(election, { k: 20 })]) {
    assert.ok(algorithms.every(({ reason }) => reason === "there is nothing to choose"));
  }
  const { algorithms } = await analyze(election, { k: 3, rule: "seqpav" });
  assert.deepEqual(algorithms.filter(({ applies }) => applies).map((a) => a.algorithm), ["auto"]);
});

Deno.test("analyze refuses bad options", async () => {
  const election = generateElection("impartial");
  await assert.rejects(analyze(election, { k: 21 }), /k is 21, but there are only 20 candidates/);
  await assert.rejects(analyze(election, { k: 0 }), /k must be a whole number from 1/);
  await assert.rejects(analyze(election, { rule: "borda" }), /unknown rule "borda"/);
  await assert.rejects(analyze(undefined), /expected an election/);
});
