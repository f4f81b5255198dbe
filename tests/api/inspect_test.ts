import assert from "node:assert/strict";
import { inspect } from "../../src/api/inspect.ts";
import { OptionError } from "../../src/election/errors.ts";
import { parseElection } from "../../src/formats/read.ts";

Deno.test(
  "inspect shows a poll's columns, marks, ballots and approvals",
  { permissions: "none" },
  async () => {
    const seen = await inspect("Name,Weight,A,B\np,2,x,maybe\nq,3,x,\n");
    assert.deepEqual([seen.settled, seen.voters, seen.candidates], [true, 2, 2]);
    assert.deepEqual(seen.columns.map(({ role }) => role), [
      "voter",
      "weight",
      "candidate",
      "candidate",
    ]);
    assert.deepEqual(seen.marks.map(Object.values), [["x", "yes", 2], ["maybe", "maybe", 1], [
      "",
      "no",
      1,
    ]]);
    assert.deepEqual(seen.ballots.map(({ approves }) => approves), [["A"], ["A"]]);
    assert.deepEqual(seen.support.map(({ weight }) => `${weight}`), ["5", "0"]);
    assert.equal(
      seen.flags,
      '--format matrix --header-rows 1 --column 3-4 --weight-column "Weight" --approve x',
    );
    const [{ blocks, option, choices }] = seen.questions;
    assert.deepEqual([blocks, option, choices[0].options], [false, "top", { top: 2 }]);
  },
);

Deno.test("questions are answered one after the other", async () => {
  const poll = "ID,Q [A],Q [B],R [C],R [D]\n1,Keen,Meh,1,0\n2,Keen,Keen,0,1\n3,no,no,1,1\n";
  const [which] = (await inspect(poll)).questions;
  assert.deepEqual(which.choices.map(({ flags, voters }) => [flags, voters]), [[
    '--column "Q"',
    null,
  ], ['--column "R"', 3]]);
  const { options } = which.choices[0], [marks] = (await inspect(poll, options)).questions;
  assert.deepEqual([marks.option, marks.values], ["approve", ["Keen", "Meh", "no"]]);
  assert.equal(
    (await parseElection(poll, { ...options, approve: ["Keen"] })).table.approvals.length,
    3,
  );
});

Deno.test("inspect takes every format, and any fault but a bad option", async () => {
  const rankings = "# DATA TYPE: soi\n# NUMBER ALTERNATIVES: 2\n3: 2,1\n";
  const [{ option, choices }] = (await inspect(rankings)).questions;
  assert.deepEqual([option, choices.length], ["top", 3]);
  assert.equal((await inspect(rankings, choices[1].options)).voters, 3);
  for (const content of ["", Uint8Array.of(0x50, 0x4b, 3, 4), '{"ballots": 1}']) {
    const { settled, questions: [{ blocks, choices }] } = await inspect(content);
    assert.deepEqual([settled, blocks, choices], [false, true, []]);
  }
  await assert.rejects(inspect("a\n", { repeats: "some" }), OptionError);
});

Deno.test("inspect says what it needs when it is given no file", async () => {
  for (const content of [undefined, null, 5, {}]) {
    await assert.rejects(inspect(content), /OptionError: expected a file's bytes or text/);
  }
});

Deno.test("questions and remarks keep the options that they mention as data", async () => {
  const { questions: [marks] } = await inspect("Name,A,B\np,Keen,Keen\nq,Meh,Keen\n");
  assert.deepEqual(marks.adviceParts.slice(0, 2), ["say with ", { option: "approve" }]);
  const { remarks } = await inspect("Voter,A,B\np,1,0\np,0,1\n", { separator: ";" });
  const [unused, repeats] = remarks.filter(({ isWarning }) => isWarning);
  assert.deepEqual(unused.parts[0], { option: "separator" });
  assert.equal(repeats.choices[0].options.repeats, "last");
});
