import assert from "node:assert/strict";
import { createElection } from "../../src/election/create.ts";
import { Rational } from "../../src/election/rational.ts";
import { formatIntegerProgram } from "../../src/api/integer_program.ts";
import { solve } from "../../src/api/solve.ts";
import { Clock } from "../../src/solvers/clock.ts";
import { loadHighs } from "../../src/solvers/ilp/highs.ts";
import { programOf } from "../../src/solvers/ilp/program.ts";
import { solver } from "../../src/solvers/ilp/solver.ts";
import { elections, forAll } from "../support/random_elections.ts";
import { assertKnownScores, electionOf, problemFor, randomSupporters } from "./elections.ts";

const assertClose = (actual, expected) =>
  assert.ok(Math.abs(actual - expected) <= 1e-9 * expected, `${actual} against ${expected}`);

async function optimumOfText(text) {
  const { Status, ObjectiveValue } = (await loadHighs()).solve(text, {
    mip_rel_gap: 0,
    mip_abs_gap: 0,
  });
  assert.equal(Status, "Optimal");
  return ObjectiveValue;
}

Deno.test("ilp agrees with brute force to nine digits, and gives no wrong answer to atLeast", () =>
  forAll(elections(), 300, async ({ input, rule, k }) => {
    const election = createElection(input),
      ask = (options) => solve(election, { k, rule, ...options });
    const { score } = await ask({ algorithm: "brute-force" }),
      found = await ask({ algorithm: "ilp" });
    assert.equal(found.committee.length, k);
    if (score.numerator > 0n) assertClose(found.score.divide(score).toNumber(), 1);
    const decision = await ask({ algorithm: "ilp", atLeast: score }).catch((error) => error);
    assert.ok(decision.reachable === true || /floating point cannot settle/.test(decision.message));
  }));

Deno.test("ilp does not say no where floating point cannot tell", async () => {
  const big = 10n ** 17n, path = [[1, 2], [0, 1], [2, 3], [0, 3], [4, 5], [5, 6], [4, 6]];
  const election = electionOf(path, (v) => ({ weight: big + BigInt(v) }));
  const { score } = await solve(election, { k: 3, algorithm: "brute-force" });
  const ask = (atLeast) => solve(election, { k: 3, algorithm: "ilp", atLeast });
  await assert.rejects(
    ask(score.numerator / score.denominator + 1n),
    /floating point cannot settle/,
  );
  assert.equal((await ask(5n * big)).status, "exact");
});

Deno.test("the program merges clones and equal gains, and has no x that gains nothing", () => {
  const supporters = [[0], [0], [0], [0, 1], [1], [1]];
  const sizes = (rule) => programOf(problemFor(supporters, { k: 3, rule })).limits;
  assert.deepEqual(sizes("av"), [3, 1, 2]);
  assert.deepEqual(sizes("coverage2"), [3, 1, 2, 2, 2]);
  assert.deepEqual(sizes("pav"), [3, 1, 2, 1, 1, 1, 1]);
});

Deno.test("the worker gives the same solution as the caller's thread, and can be aborted", async () => {
  const problem = problemFor(randomSupporters(1, 60, 30, 10), { k: 6 });
  const direct = await solver.solve(problem, { clock: new Clock() });
  assert.equal(direct.status, "numerical");
  assert.deepEqual(await solver.solve(problem, { clock: new Clock(1000) }), direct);

  // This would take HiGHS hours, and a timer can only fire while the caller's thread is free.
  const hard = problemFor(randomSupporters(1, 1500, 300, 60), { k: 30, rule: "cc" });
  const stop = new AbortController();
  setTimeout(() => stop.abort(), 200);
  const { status, score, upperBound } = await solver.solve(hard, {
    clock: new Clock(Infinity, stop.signal),
  });
  assert.ok(status === "stopped" && score < upperBound);
  assert.deepEqual(await solver.solve(problem, { clock: new Clock(1000) }), direct);
});

Deno.test(
  "ilp gives the known scores",
  () => assertKnownScores(/^generated\/(?!stake)/, "ilp", ["numerical", "exact"]),
);

Deno.test("HiGHS reads an exported program back to the election's score", () =>
  forAll(elections(), 150, async ({ input, rule, k }) => {
    const election = createElection(input), text = formatIntegerProgram(election, { k, rule });
    const { score } = await solve(election, { k, rule, algorithm: "brute-force" });
    const power = /The score is the objective times (\S+)\./.exec(text)?.[1] ?? 1;
    const expected = score.divide(Rational.from(power)).toNumber();
    // HiGHS drops gains below its tolerance, as the later ones of geom1000000 are.
    assert.ok(Math.abs(await optimumOfText(text) - expected) <= 1e-9 * expected + 1e-5, text);
  }));

Deno.test("no name can break an exported program", async () => {
  const names = [
    "a\nEnd\n",
    "x1 >= 5\r",
    "\\",
    "Café\u2028\u0085\0",
    "__proto__",
    "e5",
    "😀".repeat(400),
    "*\\ Bounds",
  ];
  const election = createElection({
    candidates: names.map((id) => ({ id, name: `${id}\nMinimize` })),
    ballots: names.map((name, i) => [name, names[(i + 1) % names.length]]),
  });
  const text = formatIntegerProgram(election, { k: 5 });
  assert.ok(text.split("\n").every((line) => /^[ -~]{1,255}$|^$/.test(line)));
  assertClose(await optimumOfText(text), 9);
});

Deno.test("a rule without one objective is not exported", () => {
  for (const rule of ["seqpav", "lexcc"]) {
    assert.throws(
      () => formatIntegerProgram(electionOf([[0], [1]]), { k: 1, rule }),
      /no one integer program/,
    );
  }
});
