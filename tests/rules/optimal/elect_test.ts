import assert from "node:assert/strict";
import { createElection } from "../../../mod.ts";
import { contestOf } from "../../../src/api/contest.ts";
import { electWith } from "../../../src/rules/optimal/elect.ts";
import { searchModelOf } from "../../../src/rules/optimal/model.ts";
import { exactSolution } from "../../../src/solvers/solver.ts";

Deno.test("a solver's answer is rescored, and a false one is no result", async () => {
  const election = createElection({
    candidates: [..."abc"],
    ballots: [["a"], ["a"], ["b"], ["c"]],
  });
  const answering = (committee, score) =>
    electWith({
      name: "given",
      assess: () => ({ applies: true }),
      solve: () => Promise.resolve(exactSolution(committee, score)),
    }, searchModelOf(contestOf(election, { k: 2 })));
  assert.deepEqual((await answering([0, 1], 3n)).committee, ["a", "b"]);
  for (const [committee, score] of [[[1, 2], 3n], [[0, 3], 2n], [[0, 0], 2n], [[0], 2n]]) {
    await assert.rejects(answering(committee, score), /does not have the score/);
  }
});
