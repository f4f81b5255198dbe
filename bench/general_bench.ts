// Matching, color coding, the set-cover kernel and components.

import { readElection } from "../src/formats/read.ts";
import { SubsetTable } from "../src/kernel/set_cover.ts";
import { prepare } from "../src/rules/scoring.ts";
import { Clock } from "../src/solvers/clock.ts";
import { claimsOf, colourCountOf, elementStartsOf } from "../src/solvers/color_coding/claims.ts";
import { randomColourings } from "../src/solvers/color_coding/random_colourings.ts";
import { improve } from "../src/solvers/color_coding/solver.ts";
import { createSplitter } from "../src/solvers/color_coding/splitter.ts";
import { solveByComponents } from "../src/solvers/components.ts";
import { greedySolution } from "../src/solvers/greedy.ts";
import { runSolver } from "../src/solvers/run_solver.ts";
import { type Algorithm, loadSolver } from "../src/solvers/algorithms.ts";
import type { Problem } from "../src/structure/problem.ts";
import {
  cycles,
  disjoint,
  electionOf,
  problemFor,
  randomSupporters,
  randomWeights,
} from "../tests/solvers/elections.ts";
import { plainClaims, plainCover } from "./set_cover_plain.ts";
import { benchGroup, fixturePath, lazy } from "./support.ts";

const clock = new Clock();

/** A copy, so that nothing that a solver remembers about the problem carries over. */
const run = async (algorithm: Algorithm, problem: Problem, seconds?: number): Promise<unknown> =>
  runSolver(await loadSolver(algorithm), { ...problem }, { clock: new Clock(seconds) });

/** Twelfths that never rise, as in the known election with a sequence for each voter. */
function ownSequences(): () => { sequence: string[] } {
  const [twelfths, lengths] = [randomWeights(1, 12), randomWeights(2, 6)];
  return () => ({
    sequence: Array.from({ length: Number(lengths().weight) }, () => Number(twelfths().weight))
      .sort((a, b) => b - a).map((term) => `${term}/12`),
  });
}

/** Elections like the known ones: odd cycles with a few chords, and a random graph. */
const LIKE = {
  "degree-two": (times: number): Problem => {
    const rings = cycles(Array.from({ length: 60 * times }, (_, i) => 3 + 2 * (i % 3)));
    const chords = randomSupporters(1, 300 * times, 40 * times, 2);
    return problemFor(rings.concat(chords), { k: 140 * times });
  },
  "degree-two-own": (times: number): Problem =>
    problemFor(
      randomSupporters(1, 300 * times, 900 * times, 2),
      { k: 200 * times },
      ownSequences(),
    ),
};

for (const [name, like] of Object.entries(LIKE)) {
  const known = lazy(async () =>
    prepare(await readElection(fixturePath(`generated/${name}.json`)), {}).problem
  );
  benchGroup(`matching on ${name}.json`, { quick: true, n: 5, warmup: 8 }, {
    "matching": async () => run("matching", await known()),
    "ilp": async () => run("ilp", await known()),
  });
  const small = lazy(() => like(1)), large = lazy(() => like(10));
  benchGroup(`matching at ten times ${name}`, { n: 1, warmup: 0 }, {
    "matching, 1×": () => run("matching", small()),
    "matching, 10×": () => run("matching", large()),
    "ilp, 10×, 10 s at most": () => run("ilp", large(), 10),
  });
}

const kernelInput = lazy(() => {
  const problem = problemFor(randomSupporters(1, 100, 200, 2), { k: 4 }, randomWeights(1, 100));
  const claims = claimsOf(problem), { colourCount: p, roughWorths: worths } = claims;
  const [colours] = randomColourings(worths.length, p, 1, 1);
  const sets = {
    elementCount: problem.voterCount,
    starts: claims.supporterStarts,
    elements: claims.supporters,
  };
  const costs = worths.slice(0, problem.candidateCount),
    voterColours = colours.slice(0, problem.voterCount);
  const fill = (table: SubsetTable, colouring: Uint8Array) => (): number => {
    table.reset(colouring);
    table.offer(0, problem.candidateCount);
    return table.value;
  };
  const loops = {
    claims: [
      fill(SubsetTable.ofClaims(claims, worths, p), colours),
      () => plainClaims(claims, worths, colours, p),
    ],
    cover: [
      fill(SubsetTable.ofCovers(sets, costs, p), voterColours),
      () => plainCover(sets, costs, voterColours, p),
    ],
  };
  for (const [kernel, plain] of Object.values(loops)) {
    if (kernel() !== plain()) throw new Error("The kernel and the plain loop disagree");
  }
  return loops;
});

for (const table of ["claims", "cover"] as const) {
  benchGroup(`set-cover kernel: ${table}, 8 colours`, { quick: true }, {
    "kernel": () => kernelInput()[table][0](),
    "plain TypeScript": () => kernelInput()[table][1](),
  });
}

// The early stop is off, so the time is the splitter's size times the election's.
benchGroup(
  "color-coding at ten times the voters and candidates, k = 2, Δ_C = 2",
  { n: 3, warmup: 1 },
  Object.fromEntries([1, 10].map((times) => {
    const problem = problemFor(randomSupporters(1, 100 * times, 200 * times, 2), { k: 2 });
    const { size } = createSplitter(elementStartsOf(problem).at(-1)!, colourCountOf(problem));
    const start = { ...greedySolution(problem, {}), upperBound: 1n << 64n };
    return [`${times}×, ${size} colourings`, () => improve(problem, start, { clock })];
  })),
);

const unlikeParts = lazy(() => {
  const rings = cycles(Array.from({ length: 200 }, (_, i) => 3 + 2 * (i % 3)));
  const election = electionOf(disjoint(rings, randomSupporters(1, 200, 25, 30)));
  return prepare(election, { k: 510 }).problem;
});
benchGroup("components: 200 odd cycles beside a dense election", { n: 1, warmup: 0 }, {
  "by components": async () => {
    const auto = await loadSolver("auto");
    return solveByComponents(
      { ...unlikeParts() },
      { clock },
      (part, search) => runSolver(auto, part, search),
    );
  },
  "ilp, 10 s at most": () => run("ilp", unlikeParts(), 10),
});
