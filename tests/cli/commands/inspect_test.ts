import assert from "node:assert/strict";
import { FORMATS, POLL_LAYOUTS } from "../../../src/formats/formats.ts";
import { file, jsonLines, thiele } from "../support.ts";

const settled = file("settled.csv", "Voter,Soup,\u001b[2JStew\np,x,\nq,x,x\n");
const open = file("open.csv", "Name,Food,Day\np,Soup;Stew,Mon;Tue\nq,Soup,Mon\n");

Deno.test("inspect shows how a file is read, and keeps its text from the terminal", async () => {
  const { status, stdout } = await thiele("inspect", settled);
  assert.equal(status, 0);
  for (
    const line of [
      /Read 2 voters and 2 candidates/,
      /2 +candidate .*Soup/,
      /3 +approves +x/,
      /2 +#+ +Soup/,
      /--column 2-3/,
    ]
  ) {
    assert.match(stdout, line);
  }
  assert.ok(!stdout.includes("\u001b"));
});

Deno.test("inspect exits with 1 and says what is open", async () => {
  const { status, stdout } = await thiele("inspect", open);
  assert.equal(status, 1);
  assert.match(stdout, /Pass --column "Day" to count it \(2 voters, 2 candidates\)/);
  const both = await thiele("inspect", open, settled, "--json");
  assert.deepEqual(jsonLines(both.stdout).map(({ voters }) => voters), [null, 2]);
  assert.equal((await thiele("inspect", open, "--column", "Day")).status, 0);
});

Deno.test("the help lists every format and layout", async () => {
  const { stdout } = await thiele("inspect", "--help");
  for (const name of [...POLL_LAYOUTS, ...FORMATS.map(({ names }) => names[0])]) {
    assert.match(stdout, new RegExp(`\\s${name}[,\\s]`));
  }
});

Deno.test("inspect shows each cost", async () => {
  const costed = file("costed.csv", "Voter,Pond,Path\nCost,€5000,€80\np,1,0\n");
  assert.match((await thiele("inspect", costed)).stdout, /€5,000 +1 +#+ +Pond/);
});
