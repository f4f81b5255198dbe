// Elections of the shapes that the algorithms for general elections need. The benchmarks use them too.

import assert from "node:assert/strict";
import fc from "fast-check";
import { createElection } from "../../src/election/create.ts";
import { readElection } from "../../src/formats/read.ts";
import { Random } from "../../src/generate/random.ts";
import { prepare } from "../../src/rules/scoring.ts";
import { solve } from "../../src/api/solve.ts";
import { expectedRows } from "../support/shared_data.ts";

/** `supporters[c]` lists the voters who approve candidate c. */
export function profileOf(supporters) {
  const ballots = [];
  supporters.forEach((voters, c) => voters.forEach((v) => (ballots[v] ??= []).push(c)));
  return { m: supporters.length, ballots: ballots.filter(Boolean) };
}

/** Profiles in which no candidate has more than `degree` supporters. */
export const sparseProfiles = (degree, voters, candidates) =>
  fc.array(fc.subarray([...Array(voters).keys()], { maxLength: degree }), {
    minLength: 2,
    maxLength: candidates,
    size: "max",
  }).map(profileOf);

/** `extras(v)` gives voter v's weight or sequence. */
export function electionOf(supporters, extras = () => ({})) {
  const { m, ballots } = profileOf(supporters);
  return createElection({
    candidates: Array.from({ length: m }, (_, c) => `c${c}`),
    ballots: ballots.map((ballot, v) => ({ approves: ballot.map((c) => `c${c}`), ...extras(v) })),
  });
}

export const problemFor = (supporters, options, extras) =>
  prepare(electionOf(supporters, extras), options).problem;

/** Each candidate draws `degree` voters, who may repeat. */
export function randomSupporters(seed, voters, candidates, degree) {
  const random = new Random(seed);
  const draw = () => [...new Set(Array.from({ length: degree }, () => random.below(voters)))];
  return Array.from({ length: candidates }, draw);
}

/** Weights from 1 to `most`, and `base` more. */
export function randomWeights(seed, most, base = 0n) {
  const random = new Random(seed);
  return () => ({ weight: base + BigInt(1 + random.below(most)) });
}

/** Disjoint cycles of voters, with a candidate between neighbours. */
export function cycles(lengths) {
  let voters = 0;
  return lengths.flatMap((length) => {
    const first = (voters += length) - length;
    return Array.from({ length }, (_, i) => [first + i, first + (i + 1) % length]);
  });
}

/** The profiles side by side, with no voter in common. */
export function disjoint(...profiles) {
  let voters = 0;
  return profiles.flatMap((supporters) => {
    const first = voters;
    voters += Math.max(-1, ...supporters.flat()) + 1;
    return supporters.map((each) => each.map((v) => first + v));
  });
}

/** Solves the known elections whose names match, and checks their scores. */
export async function assertKnownScores(pattern, algorithm, statuses = ["exact"]) {
  const rows = expectedRows().filter(({ file }) => pattern.test(file));
  assert.ok(rows.length > 0);
  for (const { path, options, rule, k, score } of rows) {
    const result = await solve(await readElection(path, options), { rule, k, algorithm });
    assert.equal(String(result.score), score, path);
    assert.ok(statuses.includes(result.status), result.status);
  }
}

/** A stopped solution brackets the optimum. */
export function assertBrackets({ status, committee, score, upperBound }, seats, optimum) {
  assert.equal(status, "stopped");
  assert.equal(new Set(committee).size, seats);
  assert.ok(score <= optimum && optimum <= upperBound);
}

/** A clock that is always due, and stops at its `count`-th pause. */
export function clockOfPauses(count) {
  return {
    get stopped() {
      return count <= 0;
    },
    due: () => true,
    pause: () => Promise.resolve(--count <= 0),
  };
}
