import assert from "node:assert/strict";
import { generateElection, solve } from "../../mod.ts";
import { solver as bruteForce } from "../../src/solvers/brute_force.ts";
import { Clock } from "../../src/solvers/clock.ts";
import { runSolver, solveTrivial } from "../../src/solvers/run_solver.ts";
import { runSteps } from "../../src/solvers/stepwise.ts";
import { fullDegreeOf } from "../../src/solvers/subset_weights/cost.ts";
import { Enumeration } from "../../src/solvers/subset_weights/enumeration.ts";
import { solver } from "../../src/solvers/subset_weights/solver.ts";
import { scoreOf } from "../../src/structure/problem.ts";
import {
  anyProfile,
  assertMatchesBruteForce,
  elections,
  forAll,
  problemOf,
} from "../support/random_elections.ts";
import { committeesOf } from "../support/seeded_elections.ts";

const impartial = (voters, candidates, probability, seed = 1) =>
  generateElection("impartial", { voters, candidates, probability, seed });

Deno.test("subset-weights finds what brute force finds", () =>
  forAll(elections(), 200, (election) => assertMatchesBruteForce(solver, problemOf(election))));

Deno.test("tables of any degree, and the bound on them, lose no optimal committee", async () => {
  let approximate = 0;
  await forAll(elections(anyProfile(11, 16)), 200, async (election) => {
    const problem = problemOf(election), clock = new Clock();
    if (solveTrivial(problem)) return;
    const { score } = await runSolver(bruteForce, problem, { clock });
    const optima = [...committeesOf(problem)].filter((each) => scoreOf(problem, each) === score);
    for (let degree = 1; degree <= fullDegreeOf(problem); degree++) {
      const enumeration = new Enumeration(problem);
      const { work } = await runSteps(enumeration.estimate(degree), clock);
      enumeration.close();
      assert.deepEqual([work, enumeration.score], [0, score]);
      assert.deepEqual([...enumeration.optima.keys()].sort(), optima.map(String).sort());
      if (degree > 2 && degree < fullDegreeOf(problem)) approximate++;
    }
  });
  assert.ok(approximate > 50);
});

Deno.test("tables that are filled part by part give the search's optimum", async () => {
  const election = impartial(40, 100, 0.25);
  const ask = (algorithm) => solve(election, { k: 4, algorithm, all: true });
  const [own, searched] = [await ask("subset-weights"), await ask("branch-and-bound")];
  assert.deepEqual([own.status, own.committees], ["exact", searched.committees]);
});

Deno.test("a degree that leaves too much to rescore is raised", async () => {
  const election = impartial(1500, 22, 0.45), options = { k: 6, rule: "cc" };
  const own = await solve(election, { ...options, algorithm: "subset-weights" });
  const { score } = await solve(election, { ...options, algorithm: "branch-and-bound" });
  assert.deepEqual([own.status, own.score], ["exact", score]);
});

Deno.test("more ties than the enumeration keeps are still all listed", async () => {
  const election = impartial(3, 24, 0.6), options = { k: 3, rule: "cc", maxCommittees: Infinity };
  const own = await solve(election, { ...options, algorithm: "subset-weights" });
  assert.ok(own.committees.length > 1000);
  assert.deepEqual(own.committees, (await solve(election, options)).committees);
});

Deno.test("a stopped enumeration has a committee and a true bound", async () => {
  const election = impartial(300, 40, 0.2), options = { k: 5, algorithm: "subset-weights" };
  const stopped = await solve(election, { ...options, timeLimit: 0 });
  const { score } = await solve(election, options);
  assert.deepEqual([stopped.status, stopped.committee.length], ["stopped", 5]);
  assert.ok(stopped.score.compare(score) <= 0 && score.compare(stopped.upperBound) <= 0);
});

Deno.test("auto counts a large poll of few candidates by subset weights", async () => {
  const election = impartial(20_000, 24, 0.3);
  for (const rule of ["pav", "cc", "lexcc"]) {
    const result = await solve(election, { k: 5, rule, uniqueness: true });
    assert.deepEqual([result.status, result.algorithm], ["exact", "subset-weights"]);
    assert.equal(result.uniqueness.complete, true);
  }
});

Deno.test("subset-weights says when there are too many sets or candidates", async () => {
  const ask = (candidates, k) =>
    solve(impartial(50, candidates, 0.2), { k, algorithm: "subset-weights" });
  await assert.rejects(ask(100, 40), /40 of 100 candidates make more than 10\^20 sets/);
  await assert.rejects(ask(600, 4), /600 candidates make its tables too large/);
});
