// pruning_test.ts compares the semidefinite bound with brute force. Here it meets larger elections,
// on which the linear bound alone is the second opinion.

import assert from "node:assert/strict";
import { createElection, solve } from "../../../mod.ts";
import { SearchKernel } from "../../../src/kernel/search_kernel.ts";
import { onBothBuilds } from "../../support/builds.ts";
import { problemOf } from "../../support/random_elections.ts";
import { inputOf, randomPart, withClones } from "../../support/strained_elections.ts";
import { SHORT_BALLOTS, withSettings } from "./cases.ts";

const LINEAR = { semidefinitePatience: Infinity },
  EAGER = { semidefinitePatience: 0, roundsShares: false };

Deno.test("the semidefinite bound changes no winner and no tie", async () => {
  for (let seed = 0; seed < 6; seed++) {
    const shape = {
      m: 28,
      k: 8 + seed,
      voters: 420,
      sizes: [2 + seed % 2, 3 + seed % 3],
      skew: 1.2,
    };
    const election = createElection(inputOf(withClones(randomPart(seed, shape), seed % 2 * 3)));
    const count = async () => {
      const options = { rule: "cc", k: shape.k, all: true, winners: true };
      const { status, score, committees, necessary, possible } = await solve(election, options);
      return { status, score, committees, necessary, possible };
    };
    const expected = await withSettings(LINEAR, count);
    assert.ok(expected.committees.length > 0 && expected.possible.length >= shape.k);
    await onBothBuilds(async () => assert.deepEqual(await withSettings(EAGER, count), expected));
  }
});

Deno.test("the semidefinite bound joins in by itself, and ends a search that would be long", async () => {
  const problem = problemOf({ input: inputOf(SHORT_BALLOTS), rule: "cc", k: SHORT_BALLOTS.k });
  const endsWithin = (work) => {
    const kernel = new SearchKernel(problem);
    let status;
    while (status !== "finished" && kernel.work < work) {
      status = kernel.run(1e6, false);
      kernel.takeSolutions();
    }
    kernel.release();
    return status === "finished";
  };
  await onBothBuilds(() => assert.ok(endsWithin(4e7)));
  assert.ok(!await withSettings(LINEAR, () => endsWithin(1e8)));
});
