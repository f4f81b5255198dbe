// Each model's ballots against the distribution that its definition gives, on so few candidates
// that every ballot's chance can be worked out. A ballot is a bit mask.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { analyze } from "../../src/api/analyze.ts";
import { generateElection } from "../../src/generate/generate.ts";
import { MODELS } from "../../src/generate/models.ts";
import { Random } from "../../src/generate/random.ts";

const M = 5, MASKS = Array.from({ length: 2 ** M }, (_, mask) => mask);
const size = (mask) => mask.toString(2).replaceAll("0", "").length;
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Before the shuffle, so that the central ballot is the first candidates. */
function draw(name, options, random = new Random(7)) {
  const { defaults, draw } = MODELS[name], { voters = 6000 } = options;
  const ballots = Array(voters).fill(0);
  const approve = (v, c) => {
    assert.equal(ballots[v] >> c & 1, 0, "a candidate is approved twice");
    ballots[v] |= 1 << c;
  };
  draw({ ...defaults, candidates: M, voters, ...options, random, approve });
  return ballots;
}

/** Pearson's test. With 31 degrees of freedom, a right model passes 70 once in 10,000 times. */
function assertFollows(ballots, weightOf) {
  const total = sum(MASKS.map(weightOf)), seen = MASKS.map(() => 0);
  for (const ballot of ballots) seen[ballot]++;
  const statistic = sum(MASKS.map((mask) => {
    const expected = ballots.length * weightOf(mask) / total;
    return seen[mask] === expected ? 0 : (seen[mask] - expected) ** 2 / expected;
  }));
  assert.ok(statistic < 70, `${statistic}`);
}

const independent = (chanceOf) => (mask) =>
  [0, 1, 2, 3, 4].reduce(
    (product, c) => product * (mask >> c & 1 ? chanceOf(c) : 1 - chanceOf(c)),
    1,
  );
const resampled = (central, p, phi) => independent((c) => (1 - phi) * (central >> c & 1) + phi * p);

Deno.test("impartial ballots, of any size or of one", () => {
  assertFollows(draw("impartial", { probability: 0.4 }), independent(() => 0.4));
  assertFollows(draw("impartial", { setsize: 2 }), (mask) => Number(size(mask) === 2));
});

Deno.test("resampling, from one central ballot or from disjoint ones", () => {
  const options = { probability: 0.4, phi: 0.6 };
  const [first, second] = [0b0011, 0b1100].map((central) => resampled(central, 0.4, 0.6));
  assertFollows(draw("resampling", options), first);
  assertFollows(draw("disjoint-resampling", options), (mask) => first(mask) + second(mask));
});

Deno.test("noise weighs a ballot by phi to the power of its distance", () => {
  const central = 0b11, larger = (mask) => Math.max(size(mask), 2);
  const distances = {
    "hamming": (mask) => size(mask ^ central),
    "jaccard": (mask) => size(mask ^ central) / size(mask | central),
    "zelinka": (mask) => larger(mask) - size(mask & central),
    "bunke-shearer": (mask) => 1 - size(mask & central) / larger(mask),
  };
  for (const [distance, measure] of Object.entries(distances)) {
    for (const phi of [0, 0.3, 1]) {
      const ballots = draw("noise", { probability: 0.55, phi, distance });
      assertFollows(ballots, (mask) => phi ** measure(mask));
    }
  }
});

Deno.test("Mallows ballots are the tops of rankings weighed by their swaps", () => {
  const rankings = (items) =>
    items.length === 0
      ? [[]]
      : items.flatMap((c) => rankings(items.filter((d) => d !== c)).map((rest) => [c, ...rest]));
  const swaps = (order) => sum(order.map((c, i) => order.slice(i).filter((d) => d < c).length));
  for (const [setsize, phi] of [[2, 0.6], [3, 0.8], [1, 1], [2, 0]]) {
    const weights = MASKS.map(() => 0);
    for (const order of rankings([0, 1, 2, 3, 4])) {
      weights[sum(order.slice(0, setsize).map((c) => 1 << c))] += phi ** swaps(order);
    }
    assertFollows(draw("mallows", { setsize, phi }), (mask) => weights[mask]);
  }
});

Deno.test("in an urn, any voter is impartial, and any two are copies with the odds alpha", () => {
  const random = new Random(3), alpha = 0.5;
  const urns = Array.from(
    { length: 4000 },
    () => draw("urn", { voters: 6, setsize: 2, alpha }, random),
  );
  assertFollows(urns.map((ballots) => ballots[5]), (mask) => Number(size(mask) === 2));
  for (const [v, w] of [[0, 1], [0, 5], [3, 4]]) {
    const alike = urns.filter((ballots) => ballots[v] === ballots[w]).length / urns.length;
    assert.ok(Math.abs(alike - (alpha + 1 / 10) / (1 + alpha)) < 0.025, `${alike}`);
  }
  assertFollows(draw("urn", { probability: 0.4, alpha: 0 }), independent(() => 0.4));
});

Deno.test("Euclidean ballots of one size are the nearest candidates", () => {
  for (const name of ["euclidean-1d", "euclidean-2d"]) {
    // A seed puts everybody in the same place whatever the ballots, so these must be nested.
    const options = { voters: 300, candidates: 12 },
      nearest = draw(name, { ...options, setsize: 4 });
    assert.ok(nearest.every((ballot) => size(ballot) === 4));
    for (const radius of [0.1, 0.2, 0.35]) {
      draw(name, { ...options, radius }).forEach((within, v) =>
        assert.equal(within & nearest[v], size(within) < 4 ? within : nearest[v])
      );
    }
  }
});

Deno.test("voters approve the candidates whose intervals they meet", async () => {
  const random = new Random(7), radius = 0.15, point = () => random.fraction();
  const centres = Array.from({ length: 25 }, point).sort((a, b) => a - b);
  const radii = centres.map(() => point() * radius);
  for (const ballot of draw("voter-candidate-interval", { voters: 300, candidates: 25, radius })) {
    const centre = point(), own = point() * radius;
    const meets = (c) =>
      centres[c] - radii[c] <= centre + own && centre - own <= centres[c] + radii[c];
    assert.equal(ballot, sum(centres.map((_, c) => Number(meets(c)) << c)));
  }
  const shape = await analyze(generateElection("voter-candidate-interval", { candidates: 60 }));
  assert.deepEqual([shape.voterInterval, shape.candidateInterval], [false, false]);
});

Deno.test("the newer models' seeds keep their elections too", () => {
  const hash = createHash("sha256");
  for (
    const [name, options] of [
      ["impartial", { setsize: 3 }],
      ["euclidean-2d", { setsize: 3 }],
      ["noise", { distance: "jaccard" }],
      ...["disjoint-resampling", "noise", "urn", "mallows", "voter-candidate-interval"].map((
        n,
      ) => [n]),
    ]
  ) {
    const { starts, approvals } = generateElection(name, options).table;
    hash.update(`${starts};${approvals};`);
  }
  assert.equal(hash.digest("hex").slice(0, 16), "cdffa0f81b6e539a");
});
