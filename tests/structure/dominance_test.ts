import assert from "node:assert/strict";
import fc from "fast-check";
import { generateElection } from "../../src/generate/generate.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { solver as bruteForce } from "../../src/solvers/brute_force.ts";
import { Clock } from "../../src/solvers/clock.ts";
import { runSolver } from "../../src/solvers/run_solver.ts";
import { dominanceGraphOf, setAsideDominated } from "../../src/structure/dominance.ts";
import { dominanceOf } from "../../src/structure/election_dominance.ts";
import { scoreOf } from "../../src/structure/problem.ts";
import { restore } from "../../src/structure/restrict.ts";
import { electionFrom, rowsFrom, voterIntervalProfile } from "../support/interval_elections.ts";
import { anyProfile, elections, forAll, problemOf } from "../support/random_elections.ts";

const optimumOf = (problem) => runSolver(bruteForce, problem, { clock: new Clock() });
const smallProfile = fc.oneof(anyProfile(8, 4), voterIntervalProfile(8, 8));

/** The graph and its levels, straight from the definitions. */
function assertDominance(election) {
  const ballots = ballotsOf(election), classes = dominanceOf(election);
  const supporters = new Map(election.candidates.map(({ id }) => {
    return [id, new Set([...ballots.keys()].filter((b) => ballots[b].approves.includes(id)))];
  }));
  const within = (d, c) => supporters.get(d).isSubsetOf(supporters.get(c));
  const ids = [...supporters.keys()];
  assert.equal(classes.flatMap(({ members }) => members).length, ids.length);
  classes.forEach(({ members, level, dominatedBy }, position) => {
    assert.deepEqual(members, ids.filter((c) => within(c, members[0]) && within(members[0], c)));
    const expected = [...classes.keys()]
      .filter((other) => other !== position && within(members[0], classes[other].members[0]));
    assert.deepEqual(dominatedBy, expected);
    assert.equal(level, 1 + Math.max(0, ...expected.map((other) => classes[other].level)));
  });
}

Deno.test("classes, edges and levels follow the definitions", async () => {
  await forAll(fc.oneof(smallProfile, voterIntervalProfile(25, 120)), 300, ({ m, ballots }) => {
    assertDominance(electionFrom(m, ballots));
  });
  assertDominance(generateElection("euclidean-2d", { voters: 150, candidates: 120 }));
  assertDominance(generateElection("impartial", { voters: 40, candidates: 60, probability: 0.9 }));
});

Deno.test("levels follow the longest chain, where the shortest would give two", () => {
  const chain = electionFrom(3, [[0], [0, 1], [0, 1, 2]]);
  assert.deepEqual(dominanceOf(chain).map(({ level }) => level), [1, 2, 3]);
});

Deno.test("some optimal committee is non-dominated", () =>
  forAll(elections(smallProfile), 300, async (election) => {
    const problem = problemOf(election), graph = dominanceGraphOf(problem);
    const dominators = Array.from(graph.classOf, (clones, c) => [
      ...graph.dominatorsOf(clones).flatMap((other) => graph.classes[other]),
      ...graph.classes[clones].filter((clone) => clone < c),
    ]);
    let best = -1n;
    for (let set = 0; set < 1 << dominators.length; set++) {
      const committee = [...dominators.keys()].filter((c) => set >> c & 1);
      if (committee.length !== problem.seats) continue;
      if (!committee.every((c) => dominators[c].every((d) => set >> d & 1))) continue;
      if (scoreOf(problem, committee) > best) best = scoreOf(problem, committee);
    }
    assert.equal(best, (await optimumOf(problem)).score);
  }));

Deno.test("the reduction keeps the optimum", async () => {
  let reduced = 0;
  await forAll(elections(smallProfile), 800, async (election) => {
    const problem = problemOf(election), reduction = setAsideDominated(problem);
    if (reduction.problem !== problem) reduced++;
    const committee = restore(reduction, (await optimumOf(reduction.problem)).committee);
    assert.equal(committee.length, problem.seats);
    assert.equal(scoreOf(problem, committee), (await optimumOf(problem)).score);
  });
  assert.ok(reduced > 200);
});

Deno.test("the reduction keeps k levels, or as many as the sequence has terms", () => {
  const chain = rowsFrom(6, [[0], [0, 1], [0, 1, 2], [0, 1, 2, 3], [4], [5]]);
  const kept = (seats, terms) =>
    setAsideDominated({ ...chain, seats, sequences: [terms] }).candidates;
  assert.deepEqual(kept(3, [6n, 3n, 2n]), [0, 1, 2, 4, 5]);
  assert.deepEqual(kept(3, [1n]), [0, 4, 5]);
  assert.deepEqual(kept(4, [1n]), [0, 1, 4, 5]);
});

Deno.test("a crowd of clones is cut down to k without comparing pairs", () => {
  const everyone = [...Array(50_000).keys()];
  const problem = { ...rowsFrom(everyone.length, [everyone]), seats: 2, sequences: [[2n, 1n]] };
  assert.deepEqual(setAsideDominated(problem).candidates, [0, 1]);
  assert.ok(dominanceGraphOf(problem).steps < 3 * everyone.length);
});
