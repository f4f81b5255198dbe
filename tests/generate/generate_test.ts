import assert from "node:assert/strict";
import { ballotsOf } from "../../src/election/election.ts";
import { OptionError } from "../../src/election/errors.ts";
import { ELECTION_MODELS, generateElection } from "../../src/generate/generate.ts";
import { analyze } from "../../src/api/analyze.ts";

const ballots = (model, options) =>
  ballotsOf(generateElection(model, options)).map(({ approves }) => approves);
const shapeOf = (model, options) => analyze(generateElection(model, options));
const near = (value, expected) => assert.ok(Math.abs(value / expected - 1) < 0.05, `${value}`);

Deno.test("a seed gives one election, of the size asked for", () => {
  for (const model of ELECTION_MODELS) {
    const options = { voters: 30, candidates: 12, k: 3, seed: 2 ** 32 - 1 };
    const { voters, candidates, k } = generateElection(model, options);
    assert.deepEqual([voters, candidates.length, k], [30, 12, 3]);
    assert.deepEqual(ballots(model, options), ballots(model, options));
    assert.notDeepEqual(ballots(model, options), ballots(model, { ...options, seed: 0 }));
    assert.equal(ballots(model, { voters: 1, candidates: 1 }).length, 1);
  }
});

Deno.test("a seed keeps its election from one release to the next", () => {
  assert.deepEqual(ballots("impartial", { voters: 3, candidates: 6, probability: 0.5 }), [
    ["c2", "c5"],
    ["c2", "c4"],
    ["c1", "c2", "c3", "c6"],
  ]);
});

Deno.test("interval models keep their bound, and hide their axis", async () => {
  const vi = await shapeOf("voter-interval", { voters: 80, candidates: 120, degree: 4 });
  assert.deepEqual([vi.voterInterval, vi.candidateInterval, vi.maxSupporters], [true, false, 4]);
  const ci = await shapeOf("candidate-interval", { voters: 120, candidates: 40, degree: 6 });
  assert.deepEqual([ci.voterInterval, ci.candidateInterval, ci.maxBallotSize], [false, true, 6]);
  const inOrder = (axis) => axis.filter((at, i) => Math.abs(at - axis[i - 1]) === 1).length;
  assert.ok(inOrder(vi.voterAxis) < 20);
  assert.ok(inOrder(ci.candidateAxis.map((id) => Number(id.slice(1)))) < 10);
});

Deno.test("each other model has its structure", async () => {
  assert.equal((await shapeOf("degree-two", { candidates: 200 })).maxSupporters, 2);
  const parties = await shapeOf("party-list", { parties: 5 });
  assert.deepEqual(parties.clones.map((list) => list.length), [4, 4, 4, 4, 4]);
  const line = await shapeOf("euclidean-1d"), plane = await shapeOf("euclidean-2d");
  assert.ok(line.voterInterval && line.candidateInterval);
  assert.ok(!plane.voterInterval && !plane.candidateInterval);
  assert.equal((await shapeOf("resampling", { phi: 0 })).distinctBallots, 1);
});

Deno.test("ballots are as long as the parameters say", async () => {
  const mean = async (model, options) =>
    (await shapeOf(model, { voters: 1000, candidates: 200, ...options })).meanBallotSize;
  near(await mean("impartial", { probability: 0.03 }), 6);
  near(await mean("resampling", { probability: 0.1, phi: 0.3 }), 20);
  near(await mean("euclidean-1d", { radius: 0.05 }), 200 * (0.1 - 0.05 ** 2));
  assert.equal(await mean("impartial", { probability: 0 }), 0);
  assert.equal(await mean("impartial", { probability: 1 }), 200);
  assert.equal(await mean("euclidean-2d", { radius: 2 }), 200);
});

Deno.test("bad options are refused, with the reason", () => {
  for (
    const [model, options, message] of [
      ["vase", {}, /unknown model "vase"; expected impartial, /],
      ["__proto__", {}, /unknown model/],
      [
        "impartial",
        { degree: 3 },
        /impartial model has no option "degree"; it takes .*probability/,
      ],
      [
        "impartial",
        { probability: 1.5 },
        /probability must be a number from 0 to 1, but found 1.5/,
      ],
      ["impartial", { probability: NaN }, /probability must be/],
      ["impartial", { voters: 0 }, /voters must be a whole number from 1/],
      ["impartial", { voters: 1e12 }, /voters must be/],
      ["impartial", { seed: "7" }, /seed must be a whole number/],
      ["impartial", { k: 21 }, /k is 21, but there are only 20 candidates/],
      ["party-list", { parties: 21 }, /parties is 21/],
      ["urn", { setsize: 21 }, /setsize is 21/],
      ["urn", { setsize: 2, probability: 0.1 }, /give only one/],
      ["resampling", { setsize: 2 }, /no option "setsize"/],
      ["noise", { distance: "far" }, /distance must be one of hamming/],
      ["noise", { distance: "jaccard", candidates: 1001 }, /at most 1000 candidates/],
      ["disjoint-resampling", { groups: 6 }, /at most 1/],
    ]
  ) {
    assert.throws(
      () => generateElection(model, options),
      (error) => error instanceof OptionError && message.test(error.message),
    );
  }
});
