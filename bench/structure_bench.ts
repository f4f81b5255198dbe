// The algorithms for structured elections. Every solve starts from the election, so finding the axis
// is included. structure_memory.ts measures their memory.

import type { Election } from "../src/election/election.ts";
import { readElection } from "../src/formats/read.ts";
import { generateElection } from "../src/generate/generate.ts";
import { prepare } from "../src/rules/scoring.ts";
import { solve } from "../src/api/solve.ts";
import type { Algorithm } from "../src/solvers/algorithms.ts";
import { setAsideDominated } from "../src/structure/dominance.ts";
import { candidateIntervalsOf, voterIntervalsOf } from "../src/structure/intervals.ts";
import { countsOf, type Problem } from "../src/structure/problem.ts";
import { benchGroup, dataPath, fixturePath, lazy } from "./support.ts";

type Source = () => Election | Promise<Election>;

const file = (path: string): Source => lazy(() => readElection(path));
const narrow = (voters: number, candidates: number): Source =>
  lazy(() => generateElection("voter-interval", { voters, candidates, degree: 5 }));
const solving = (source: Source, k: number, algorithm: Algorithm, rule = "pav") => async () =>
  solve(await source(), { k, algorithm, rule });

for (
  const [name, k, algorithms] of [
    ["vi-narrow", 200, ["ilp", "triangle-dp", "interval-flow"]],
    ["vi-wide", 60, ["ilp", "interval-flow", "triangle-dp"]],
    ["ci", 40, ["ilp", "interval-flow"]],
  ] as const
) {
  const source = file(fixturePath(`generated/${name}.json`));
  benchGroup(
    `PAV on ${name}`,
    { quick: name === "vi-narrow" },
    Object.fromEntries(algorithms.map((algorithm) => [algorithm, solving(source, k, algorithm)])),
  );
}

const base = narrow(2_000, 1_500), tenfold = narrow(20_000, 15_000);
benchGroup("triangle-dp at ten times the size", {}, {
  "2,000 voters": solving(base, 200, "triangle-dp"),
  "20,000 voters": solving(tenfold, 200, "triangle-dp"),
});

const huge = narrow(100_000, 50_000);
benchGroup("Voter Interval with 100,000 voters", { n: 3, warmup: 1 }, {
  "auto": solving(huge, 1_000, "auto"),
  "triangle-dp": solving(huge, 1_000, "triangle-dp"),
  "interval-flow": solving(huge, 1_000, "interval-flow"),
});

// A geometric rule's base sets the width of a cell, and leaves the states as they are.
benchGroup("triangle kernel by cell width", {}, {
  "32 bits": solving(base, 600, "triangle-dp", "geom2"),
  "one limb": solving(base, 600, "triangle-dp", "geom10"),
  "two limbs": solving(base, 600, "triangle-dp", "geom200"),
});

const city = file(dataPath("pabulib/Hungary_Budapest_2024.pb"));
const cityProblem = lazy(async () => prepare(await city(), { k: 44 }).problem);
// Each call gets a copy, since what is found about a problem is remembered.
const onCity = (work: (problem: Problem) => unknown) => async () =>
  work({ ...await cityProblem() });
benchGroup("Looking for structure in Budapest", { data: true }, {
  "one pass over the ballots": onCity((problem) => countsOf(problem, [])),
  "both axes": onCity((problem) => voterIntervalsOf(problem) ?? candidateIntervalsOf(problem)),
  "dominance": onCity(setAsideDominated),
});
