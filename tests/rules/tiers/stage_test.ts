import assert from "node:assert/strict";
import { createElection } from "../../../mod.ts";
import { prepare } from "../../../src/rules/scoring.ts";
import { Stage } from "../../../src/rules/tiers/stage.ts";
import { scoreOf } from "../../../src/structure/problem.ts";

/** Seating a and c serves everyone. Seating a and b leaves one out, and gives `pairs` voters two. */
function secondStage(pairs) {
  const election = createElection({
    candidates: ["a", "b", "c"],
    ballots: [{ approves: ["a", "b"], count: pairs }, ["c"]],
  });
  const { problem, tiers } = prepare(election, { k: 2, rule: "lexcc" });
  const lead = (sequence) => {
    const stage = { ...problem, sequences: [sequence] };
    return scoreOf(stage, [0, 2]) - scoreOf(stage, [0, 1]);
  };
  return { stage: new Stage(problem, [1n], tiers[1], [0, 2]), lead };
}

Deno.test("a multiplier that is too small is raised until the earlier criterion prevails", () => {
  const { stage, lead } = secondStage(1000);
  assert.ok(lead(stage.sequence) < 0n);
  assert.equal(stage.accepts([0, 1], [0, 2]), false);
  assert.ok(lead(stage.sequence) > 0n);
});

Deno.test("a tie across criteria is not handed on to the next stage", () => {
  const { stage, lead } = secondStage(2);
  assert.equal(lead(stage.sequence), 0n);
  assert.equal(stage.accepts([0, 2], [0, 2]), true);
  assert.ok(lead(stage.strictSequence) > 0n);
});
