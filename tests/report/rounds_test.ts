import assert from "node:assert/strict";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import { solveReport } from "../../src/report/pages.ts";
import { Roster } from "../../src/report/roster.ts";
import { roundsSection } from "../../src/report/rounds.ts";
import { layOut, PLAIN } from "../../src/report/text/layout.ts";

const election = createElection({
  candidates: ["a", "b", "c", "d"],
  ballots: [{ approves: ["a", "b"], count: 3 }, ["c"], []],
});

/** The words of the rounds, on the terminal and on the page. */
async function shown(options) {
  const result = await solve(election, options);
  const [html] = /<section id="rounds">.*?<\/section>/s.exec(solveReport(election, result));
  return [layOut(roundsSection(new Roster(election), result).blocks, PLAIN), html]
    .map((text) => text.replace(/<.*?>/g, " ").replaceAll("&#39;", "'").replace(/\s+/g, " "));
}

Deno.test("each phase of a count has its own heading, and says why it began", async () => {
  for (const text of await shown({ rule: "equal-shares", k: 4 })) {
    assert.match(text, /Price.* 1\/3 .* so Phragmén's rule fills the rest\. .*Load.* 1\/5 /);
    assert.match(text, /No other candidate has any support\. .*Approvals.*voters shared 4\./);
  }
  for (const text of await shown({ rule: "equal-shares-with-av-completion", k: 1 })) {
    assert.match(text, /No candidate's supporters can afford a seat, so approvals fill the seats/);
  }
});

Deno.test("the increment completion says what budget it needed, or that none would do", async () => {
  const rule = "equal-shares-with-increment-completion";
  for (const text of await shown({ rule, k: 3 })) assert.match(text, /shared 5, the least whole/);
  for (const text of await shown({ rule, k: 4 })) assert.match(text, /Too few candidates/);
});

Deno.test("a round names whom the limits made it skip", async () => {
  const groups = [{ members: ["a", "b"], max: 1 }];
  for (const text of await shown({ rule: "seqpav", k: 2, groups })) {
    assert.match(text, / c \(?skipped:? b\b.*limits on groups impossible to meet/i);
  }
});
