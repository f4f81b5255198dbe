// Shuffled Voter Interval and Candidate Interval elections, and the checks that their solvers share.

import assert from "node:assert/strict";
import fc from "fast-check";
import { createElection } from "../../src/election/create.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { readElection } from "../../src/formats/read.ts";
import { generateElection } from "../../src/generate/generate.ts";
import { prepare, readScore } from "../../src/rules/scoring.ts";
import { Clock } from "../../src/solvers/clock.ts";
import { runSolver } from "../../src/solvers/run_solver.ts";
import { rawBallotsOf } from "../../src/structure/election_dominance.ts";
import { expectedRows } from "./shared_data.ts";

/** `{ size, sets }`: sets that are intervals, a few of them empty, of some hidden order. */
export const intervalSets = (maxSize, maxSets) =>
  fc.noBias(
    fc.integer({ min: 1, max: maxSize }).chain((size) =>
      fc.record({
        axis: fc.shuffledSubarray([...Array(size).keys()], { minLength: size }),
        longest: fc.integer({ min: Math.min(2, size), max: size }),
        draws: fc.array(fc.tuple(fc.nat(), fc.nat()), {
          minLength: 1,
          maxLength: maxSets,
          size: "max",
        }),
      }).map(({ axis, longest, draws }) => ({
        size,
        sets: draws.map(([place, reach]) => {
          const length = reach % 17 ? 1 + reach % longest : 0, first = place % (size - length + 1);
          return axis.slice(first, first + length).sort((a, b) => a - b);
        }),
      }))
    ),
  );

/** For each element below `size`, the sets that hold it. */
export const transpose = (size, sets) =>
  Array.from({ length: size }, (_, element) => {
    return [...sets.keys()].filter((s) => sets[s].includes(element));
  });

export const voterIntervalProfile = (maxCandidates = 10, maxVoters = 12) =>
  intervalSets(maxVoters, maxCandidates)
    .map(({ size, sets }) => ({ m: sets.length, ballots: transpose(size, sets) }));

export const candidateIntervalProfile = (maxCandidates = 10, maxVoters = 14) =>
  intervalSets(maxCandidates, maxVoters).map(({ size, sets }) => ({ m: size, ballots: sets }));

/** Ballots of indices as an election, whose ids are those indices. */
export const electionFrom = (m, ballots) =>
  createElection({
    candidates: Array.from({ length: m }, (_, c) => `${c}`),
    ballots: ballots.map((ballot) => ballot.map(String)),
  });

/** The same as unmerged rows. There may be no candidates. */
export const rowsFrom = (m, ballots) => ({
  ...rawBallotsOf(electionFrom(m || 1, ballots)),
  candidateCount: m,
});

/** A generated election as a problem. `weightOf` gives ballot b a weight. */
export function generatedProblem(model, { rule = "pav", k, weightOf, ...options }) {
  let election = generateElection(model, options);
  if (weightOf) {
    const ballots = ballotsOf(election).map(({ approves }, b) => ({
      approves,
      weight: weightOf(b),
    }));
    election = createElection({ candidates: election.candidates, ballots });
  }
  return prepare(election, { rule, k }).problem;
}

export const run = (solver, problem, search = {}) =>
  runSolver(solver, problem, { clock: new Clock(), ...search });

/** Registers a test of the known answers whose files match. */
export function testExpectedRows(solver, pattern) {
  Deno.test(`${solver.name} gives the known scores`, async () => {
    const rows = expectedRows().filter(({ file }) => pattern.test(file));
    assert.ok(rows.length >= 3);
    for (const row of rows) {
      const prepared = prepare(await readElection(row.path), row);
      const { status, score } = await run(solver, prepared.problem);
      assert.deepEqual([status, `${readScore(prepared, score)}`], ["exact", row.score], row.file);
    }
  });
}

/** On a problem that takes some time, the solver heeds an abort and an easy `atLeast`. */
export async function assertEndsEarly(solver, problem) {
  const { score: optimum } = await run(solver, problem), reports = [];
  const stopped = await run(solver, problem, {
    clock: new Clock(Infinity, AbortSignal.abort()),
    report: (...bracket) => reports.push(bracket),
  });
  assert.equal(stopped.status, "stopped");
  assert.equal(stopped.committee.length, problem.seats);
  assert.ok(stopped.score <= optimum && optimum <= stopped.upperBound);
  assert.deepEqual(reports, [[stopped.score, stopped.upperBound]]);
  for (const atLeast of [optimum / 2n, optimum * 2n]) {
    assert.equal((await run(solver, problem, { atLeast })).status, "decided");
  }
  assert.equal((await run(solver, problem, { atLeast: optimum })).score, optimum);
}
