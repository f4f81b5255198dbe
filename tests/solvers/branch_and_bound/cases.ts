// Problems that between them reach every part of the search, each with all its committees scored.

import { Random } from "../../../src/generate/random.ts";
import { SearchKernel } from "../../../src/kernel/search_kernel.ts";
import { solveTrivial } from "../../../src/solvers/reduced.ts";
import { seatsRow, totalOf } from "../../../src/structure/rows.ts";
import { problemOf, TEST_FACTOR } from "../../support/random_elections.ts";
import { scoreList } from "../../support/score_list.ts";
import {
  inputOf,
  randomPart,
  ring,
  staircase,
  withClones,
} from "../../support/strained_elections.ts";

const RULES = ["cc", "pav", "geom2", "cc", "slav", "geom1000000", "coverage2"];
const WEIGHTS = [
  () => 1,
  (v) => 1 + v % 3,
  (v) => 10n ** 17n + BigInt(v % 3),
  (v) => v % 5 ? 1 : 10n ** 15n,
  (v) => 100 + v % 7,
];

/** Too large for brute force, and hard enough for the semidefinite bound to join in. */
export const SHORT_BALLOTS = randomPart(1, { m: 50, k: 14, voters: 1500, sizes: [2, 3] });

export async function withSettings(changes, run) {
  const { settings } = SearchKernel;
  SearchKernel.settings = { ...settings, ...changes };
  try {
    return await run();
  } finally {
    SearchKernel.settings = settings;
  }
}

function* parts() {
  for (let seed = 0; seed < 140; seed++) {
    const weight = WEIGHTS[seed % 5], k = 3 + seed % 4, rule = RULES[seed % 7];
    const sizes = [[2, 2], [1, 3], [3, 6]][seed % 3], voters = 8 + seed % 43;
    yield [withClones(randomPart(seed, { m: 11, k, voters, sizes, weight }), seed % 2 * 2), rule];
    if (seed < 35) {
      yield [ring({ m: 11 + seed % 3, k, offsets: [0, 1, 3 + seed % 4], weight }), rule];
    }
  }
  // Too many voters for the simplex method, so the outer tree branches.
  for (let seed = 0; seed < 14; seed++) {
    const shape = { m: 14, k: 4 + seed % 3, voters: 450, sizes: [2 + seed % 2, 4], skew: 1.3 };
    const part = randomPart(seed, { ...shape, weight: WEIGHTS[seed % 5] });
    yield [withClones(part, seed % 2 * 2), RULES[seed % 7]];
  }
  for (let seed = 0; seed < 10; seed++) {
    const weight = WEIGHTS[[4, 1, 2, 4, 3][seed % 5]], sizes = [2 + seed % 2, 3 + seed % 4];
    const part = randomPart(seed, {
      m: 15,
      k: [5, 10, 6, 11][seed % 4],
      voters: 500,
      sizes,
      weight,
      skew: 1 + seed % 3 / 4,
    });
    // Heavy voters with sequences of ones, and a light one with several gains.
    const extras = [
      { approves: [0, 1, 2, 3], weight: 10 ** 6, sequence: [1, 1] },
      { approves: [3, 13, 14], weight: 10 ** 6, sequence: [1] },
      { approves: [4, 5, 6, 7, 8], weight: 300, sequence: [3, 2, 1] },
    ];
    yield [{ ...part, ballots: [...part.ballots, ...seed % 3 ? [] : extras] }, "cc"];
  }
  // Clones who both win, in either tree.
  for (let seed = 0; seed < 12; seed++) {
    const shape = {
      m: 9,
      k: 5 + seed % 3,
      voters: seed < 4 ? 500 : 14,
      sizes: [2, seed < 4 ? 5 : 2],
    };
    yield [withClones(randomPart(seed, shape), 6), ["coverage2", "geom2"][seed % 2]];
  }
  // Twins whom only the last few ballots tell apart.
  for (let seed = 0; seed < 6; seed++) {
    const shape = { m: 8, k: 3 + seed % 3, voters: 900, sizes: [2, 5] };
    const part = withClones(randomPart(seed, shape), 8);
    const last = randomPart(seed, { ...part, voters: 12, sizes: [7, 8] }).ballots;
    yield [{ ...part, ballots: [...part.ballots, ...last] }, "cc"];
  }
  yield [staircase(24), "cc"];
}

const COSTS = [
  (random) => BigInt(random.below(5)),
  (random) => BigInt(1 + random.below(30) ** 3),
  (random) => BigInt(100 + random.below(20)),
  (random) => 2n ** 70n * BigInt(1 + random.below(3)) + BigInt(random.below(8)),
];

/** A budget or the seats, and groups that cross. One set meets them all, and some of them exactly. */
function withRows(problem, seed) {
  const random = new Random(seed), { candidateCount: m } = problem, underBudget = seed % 3 > 0;
  const draw = (value) => Array.from({ length: m }, () => value(random));
  const keys = draw(() => random.below(1000));
  const witness = [...keys.keys()].sort((a, b) => keys[a] - keys[b]).slice(0, 5 + seed % 2);
  const rowOf = (name, coefficients, below, above) => {
    const total = totalOf({ coefficients }, witness);
    return { name, coefficients, least: below < total ? total - below : 0n, most: total + above };
  };
  const costs = draw(COSTS[seed % 4]);
  const rows = [
    underBudget
      ? rowOf("budget", costs, seed % 11 ? Infinity : costs[0] + costs[1], 0n)
      : seatsRow(m, witness.length, witness.length),
  ];
  for (let i = underBudget ? seed % 5 - 1 : 1 + seed % 4; i > 0; i--) {
    const members = draw(() => BigInt(random.below(2)));
    rows.push(
      underBudget && i === 2
        ? rowOf("group", members.map((flag, c) => flag * costs[c]), Infinity, 0n)
        : rowOf("group", members, [0n, 1n, Infinity][random.below(3)], BigInt(random.below(2))),
    );
  }
  return { ...problem, seats: underBudget ? m : witness.length, rows };
}

function* problems() {
  for (const [part, rule] of parts()) {
    yield [problemOf({ input: inputOf(part), rule, k: part.k }), rule];
  }
  for (let seed = 0; seed < 100 * TEST_FACTOR; seed++) {
    const isLarge = seed % 100 < 9, rule = [...RULES, "av"][(seed >> 1) % 8];
    const shape = isLarge
      ? { m: 11 - seed % 2, voters: 700, sizes: [2, 5], skew: 1.2 }
      : { m: 9 - seed % 2 * 2, voters: 6 + seed % 31, sizes: [1 + seed % 2, 2 + seed % 3] };
    const weight = WEIGHTS[seed % 7 % 5];
    const part = withClones(randomPart(seed, { ...shape, weight }), seed % 2 * (isLarge ? 1 : 3));
    const problem = withRows(problemOf({ input: inputOf(part), rule, k: part.m }), seed);
    if (!solveTrivial(problem)) yield [problem, rule];
  }
}

let known;

/** `{ problem, list, fixings, isShort }`. The first fixing leaves everyone open, and all leave a committee. */
export const searchCases = () =>
  known ??= Array.from(problems(), ([problem, rule], seed) => {
    const list = scoreList(problem), m = problem.candidateCount, random = new Random(seed);
    // Each agrees with some committee, about ever more of the candidates.
    const fixings = Array.from({ length: problem.voterCount > 200 ? 3 : 6 }, (_, i) => {
      const { mask } = list[random.below(i % 2 ? list.length : Math.min(10, list.length))];
      return Int8Array.from({ length: m }, (_, c) => {
        return random.below(m) < i ? (mask >> c & 1 ? 1 : -1) : 0;
      });
    });
    return { problem, list, fixings, isShort: rule === "cc" && problem.voterCount > 200 };
  });
