// A wrong prune hides behind a first committee that is already optimal. So these tests take that
// help away: they restart the kernel on a part of the problem, with nothing found, and large nodes
// do not round their shares.

import assert from "node:assert/strict";
import { SearchKernel } from "../../../src/kernel/search_kernel.ts";
import { Incumbent } from "../../../src/solvers/branch_and_bound/incumbent.ts";
import { solver } from "../../../src/solvers/branch_and_bound/solver.ts";
import { openTieOracle } from "../../../src/solvers/branch_and_bound/tie_oracle.ts";
import { TreeSearch } from "../../../src/solvers/branch_and_bound/tree_search.ts";
import { workOn } from "../../../src/solvers/branch_and_bound/parallel_task.ts";
import { WorkerPool } from "../../../src/solvers/branch_and_bound/worker_pool.ts";
import { ParallelSearch } from "../../../src/solvers/branch_and_bound/parallel_search.ts";
import { Clock } from "../../../src/solvers/clock.ts";
import { bracketedSolution, exactSolution } from "../../../src/solvers/solver.ts";
import { onBothBuilds } from "../../support/builds.ts";
import { assertFindsOptimum, problemOf } from "../../support/random_elections.ts";
import { maskOf, membersOf, obeying } from "../../support/score_list.ts";
import { inputOf } from "../../support/strained_elections.ts";
import { searchCases, SHORT_BALLOTS, withSettings } from "./cases.ts";

/** A large case with short ballots runs a second time, with the semidefinite bound wherever it applies. */
const testEachCase = (name, check, isWanted = (_case, _index) => true) =>
  Deno.test(name, () =>
    onBothBuilds(async () => {
      for (const each of searchCases().filter(isWanted)) {
        for (const semidefinitePatience of each.isShort ? [Infinity, 0] : [Infinity]) {
          await withSettings({ semidefinitePatience, roundsShares: false }, () => check(each));
        }
      }
    }));

/** Every stack of nodes is full, as in the search of a vast election. */
const FULL_STACKS = { stackBytes: 0, stackDepth: 1 };

testEachCase(
  "a restart finds the best committee of its part, even if nothing less will do",
  (each) => {
    const { problem, list, fixings } = each, kernel = new SearchKernel(problem);
    for (const fixing of fixings) {
      const { score } = list.find(obeying(fixing));
      for (const least of [0n, score]) {
        const best = new Incumbent(problem);
        kernel.restart(fixing, least);
        while (kernel.run(Infinity, false) !== "finished") best.consider(kernel.takeSolutions());
        best.consider(kernel.takeSolutions());
        assert.equal(best.score, score);
        assert.ok(obeying(fixing)({ mask: maskOf(best.committee) }));
      }
    }
    kernel.release();
  },
);

testEachCase("wherever a search pauses, the optimum is found or is in what it hands on", (each) => {
  const { problem, list, fixings } = each, kernel = new SearchKernel(problem);
  for (const fixing of fixings) {
    const { score } = list.find(obeying(fixing)), best = new Incumbent(problem);
    const optima = list.filter((entry) => entry.score === score);
    kernel.restart(fixing, score);
    while (best.score < score) {
      assert.ok(kernel.openBound() >= score);
      const open = kernel.openSubproblems().filter(({ upperBound }) => upperBound >= score);
      assert.ok(open.some((part) => optima.some(obeying(part.fixing))));
      const status = kernel.run(1, false);
      best.consider(kernel.takeSolutions());
      assert.ok(status !== "finished" || best.score === score);
    }
  }
  kernel.release();
});

// Many committees lie just above a low cutoff, so a fixing that is only a little rash loses one.
testEachCase("a large node fixes nobody whom a committee of interest needs otherwise", (each) => {
  const { problem, list, fixings } = each, kernel = new SearchKernel(problem);
  for (const fixing of fixings) {
    for (const count of [1, 3, 10, 40]) {
      const wanted = list.filter(obeying(fixing)).slice(0, count);
      kernel.restart(fixing, wanted.at(-1).score);
      // Past the first branch, symmetry may rightly drop some of them.
      for (let open; (open = kernel.openSubproblems()).length === 1; kernel.run(1, true)) {
        if (kernel.takeSolutions().length > 0) break;
        assert.ok(wanted.every(obeying(open[0].fixing)));
      }
    }
  }
  kernel.release();
}, ({ isShort, problem }) => isShort || problem.rows && problem.voterCount > 200);

async function assertOracleIsRight({ problem, list, fixings }) {
  const optima = list.filter(({ score }) => score === list[0].score);
  const optimum = exactSolution(membersOf(optima.at(-1).mask), list[0].score);
  const oracle = await openTieOracle(problem, optimum, { clock: new Clock() });
  assert.ok(optima.every(obeying(oracle.settled)));
  const singles = [...oracle.settled.keys()].map((c) => {
    return new Int8Array(problem.candidateCount).with(c, optimum.committee.includes(c) ? -1 : 1);
  });
  // These agree with an optimum about every third candidate, and may part a pair of clones.
  const thirds = optima.slice(-9).map(({ mask }, i) => {
    return oracle.settled.map((_, c) => (c + i) % 3 ? 0 : mask >> c & 1 ? 1 : -1);
  });
  for (const wishes of [...fixings, ...singles, ...thirds]) {
    const fixing = oracle.settled.map((settled, c) => settled || wishes[c]);
    if (!list.some(obeying(fixing))) continue;
    const answer = await oracle.find(fixing), right = optima.filter(obeying(fixing));
    if (answer === "none") assert.equal(right.length, 0);
    else assert.ok(right.some(({ mask }) => mask === maskOf(answer)));
  }
  oracle.close();
}

testEachCase("the tie oracle answers as brute force does", assertOracleIsRight);

const isLarge = ({ problem }) => problem.voterCount > 200;

testEachCase("a search whose stack is full goes on, for the optimum and for ties", (each) => {
  return withSettings(FULL_STACKS, async () => {
    await assertFindsOptimum(solver, each.problem, each.list[0].score);
    await assertOracleIsRight(each);
    assert.equal(
      (await searchInShortTasks(each, { clock: new Clock() }, 1e6)).score,
      each.list[0].score,
    );
  });
}, (each, index) => isLarge(each) && index % 4 === 1);

Deno.test("a full stack is not the end of a search", () =>
  withSettings(FULL_STACKS, async () => {
    const problem = problemOf({ input: inputOf(SHORT_BALLOTS), rule: "cc", k: SHORT_BALLOTS.k });
    const tree = new TreeSearch(problem, { clock: new Clock() });
    assert.equal(await tree.runUpTo(Infinity), undefined);
    assert.equal(tree.soFar().status, "stopped");
    tree.close();
  }));

/** Starts from the runner-up, so that only an optimum is news, and cuts every task short. */
async function searchInShortTasks({ problem, list }, search, firstTaskWork = 3000) {
  const best = new Incumbent(problem);
  best.consider([membersOf((list.find(({ score }) => score < list[0].score) ?? list[0]).mask)]);
  const kernel = new SearchKernel(problem),
    workers = await WorkerPool.start(problem, (search.jobs ?? 1) - 1);
  // The stack that is kept for restarts holds a few nodes, unless the search is over by then.
  for (const steps of [3, 0]) {
    kernel.restart(new Int8Array(problem.candidateCount), list[0].score);
    let isOpen = true;
    for (let i = 0; isOpen && i < steps; i++) {
      isOpen = kernel.run(3e4, true) !== "finished" &&
        kernel.takeSolutions().length === 0;
    }
    if (isOpen) break;
  }
  const parallel = new ParallelSearch(problem, kernel, workers, best, firstTaskWork);
  const soFar = () => bracketedSolution(best.committee, best.score, parallel.openBound, search);
  try {
    await parallel.run(search, Infinity, () => search.report?.(best.score, soFar().upperBound));
    return soFar();
  } finally {
    workers.terminate();
    kernel.release();
  }
}

testEachCase("batches lose nothing that a task leaves over", async (each) => {
  for (const work of [3000, 10_000, 100_000]) {
    const { status, score } = await searchInShortTasks(each, { clock: new Clock() }, work);
    assert.deepEqual([status, score], ["exact", each.list[0].score]);
  }
});

testEachCase("stopped batches bracket the optimum", async (each) => {
  for (let pauses of [0, 1, 4]) {
    const clock = { due: () => true, pause: () => Promise.resolve(pauses-- <= 0) };
    const report = (_score, upperBound) => assert.ok(upperBound >= each.list[0].score);
    const { score, upperBound } = await searchInShortTasks(each, { clock, report });
    report(score, upperBound);
  }
}, (_, index) => index % 4 === 0);

Deno.test("batches give the same committee with any number of Workers", async () => {
  for (const each of searchCases().filter(isLarge).slice(0, 2)) {
    const alone = await searchInShortTasks(each, { clock: new Clock() });
    for (const jobs of [2, 3]) {
      assert.deepEqual(await searchInShortTasks(each, { clock: new Clock(), jobs }), alone);
    }
  }
});

// A short search ends before its Workers have started, so here one is left to do it all.
Deno.test("a Worker hands back just what this thread would", async () => {
  const problem = problemOf({ input: inputOf(SHORT_BALLOTS), rule: "cc", k: SHORT_BALLOTS.k });
  const subproblems = [0, 1, 2].map((seated) => ({
    fixing: Int8Array.from({ length: SHORT_BALLOTS.m }, (_, c) => +(c === seated)),
    upperBound: 10n ** 6n,
  }));
  const workers = await WorkerPool.start(problem, 1),
    kernel = new SearchKernel(problem),
    results = [];
  kernel.run(5e6, false);
  kernel.keepStack();
  workers.share(kernel);
  const batch = () => ({ subproblems, threshold: 0n, work: 1e6, next: workers.counter() });
  workers.assign(batch(), (result) => results.push(result));
  while (results.length < subproblems.length) await workers.nextResult();
  workers.terminate();
  assert.deepEqual(results, [...workOn(batch(), problem, kernel)].filter(Boolean));
  kernel.release();
  assert.ok(results.some(({ leftOver }) => leftOver.length > 0));
  assert.ok(results.some(({ solutions }) => solutions.length > 0));
});
