import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { answer } from "../../../src/cli/pipe/answer.ts";
import { linesOf } from "../../../src/cli/pipe/lines.ts";
import { BOOK_CLUB, file, FOUR_TIES, jsonLines, start, thiele } from "../support.ts";

const answerTo = (text) => answer(Buffer.from(text));
const ask = async (request) => JSON.parse(await answerTo(JSON.stringify({ id: 7, ...request })));

Deno.test("an answer is the line of solve --json, with the id", async () => {
  const flags = [
    "-k",
    3,
    "-r",
    "cc",
    "--all",
    "--why-not",
    "--group-max",
    "1:Dune,Emma",
    "--tie-lot",
    "x",
  ];
  const line = JSON.parse((await thiele("solve", BOOK_CLUB, ...flags, "--json")).stdout);
  const shared = { file: BOOK_CLUB, rule: "cc", all: true, tieLot: "x", timeLimit: null };
  const groups = [{ members: ["Dune", "Emma"], max: 1 }];
  assert.deepEqual(await ask({ ...shared, k: 3, swaps: true, groups }), { id: 7, ...line });
  assert.deepEqual(await ask({ ...shared, seats: "3", whyNot: true, groupMax: "1:Dune,Emma" }), {
    id: 7,
    ...line,
  });
  const read = await ask({ file: BOOK_CLUB, k: 1, ignoreColumns: ["Dune"] });
  assert.deepEqual(read.committee, ["The Hobbit"]);
  assert.equal((await ask({ election: FOUR_TIES, maxCommittees: "all" })).committees.length, 4);
});

Deno.test("check and compare can be asked for too", async () => {
  const checked = await ask({
    command: "check",
    election: FOUR_TIES,
    committee: ["a", "b"],
    axioms: "all",
  });
  assert.deepEqual([checked.gap, checked.axioms.core.holds], ["1/2", false]);
  const rules = ["cc", { sequence: [1, 1] }];
  const { results } = await ask({ command: "compare", election: FOUR_TIES, rules, k: [1, 2] });
  assert.deepEqual(results.map(({ rule, k }) => rule + k), ["cc1", "custom1", "cc2", "custom2"]);
});

Deno.test("a budget is read and counted as the command does", async () => {
  const box = (name) =>
    file(name, `Name,Hall (£90),Trees (£40),Bench (£20)\n${name},x,x,x\nZ${name},,x,x`);
  const boxes = [box("north.csv"), box("south.csv")];
  const { stdout } = await thiele(
    "solve",
    ...boxes,
    "--merge",
    "--budget",
    "£100",
    "-r",
    "pav",
    "--json",
  );
  const result = await ask({ file: boxes, merge: true, budget: "£100", rule: "pav" });
  assert.deepEqual(result, { ...JSON.parse(stdout), id: 7, file: boxes });
  assert.deepEqual(result.funding, { budget: "100", spent: "60" });
});

Deno.test("no digit of an id or a weight is lost", async () => {
  const ballots =
    '[{"approves":["a"],"weight":9007199254740992},{"approves":["b"],"weight":9007199254740993}]';
  const line = await answerTo(
    `\ufeff{"k":1,"election":{"candidates":["a","b"],"ballots":${ballots}},"id": [12345678901234567890,\t"é"]}\r`,
  );
  assert.match(line, /^\{"id":\[12345678901234567890, "é"\],.*"score":"9007199254740993"/);
});

Deno.test("a bad request gets its id and the reason", async () => {
  const election = FOUR_TIES;
  for (
    const [request, reason] of [
      [{}, /needs "election" or "file"/],
      [{ election, file: BOOK_CLUB }, /but not both/],
      [{ file: 3 }, /file must be a path/],
      [{ file: "missing.json" }, /^missing\.json: /],
      [{ file: BOOK_CLUB, k: 9 }, /book_club\.csv: k is 9/],
      [{ file: BOOK_CLUB, weights: 1 }, /weights must be a path/],
      [{ election, rules: "cc" }, /it needs "command": "compare"/],
      [{ election, time_limit: 1 }, /write timeLimit/],
      [{ election, report: "a.html" }, /solve has no option "report"/],
      [{ election, all: "false" }, /all must be true or false/],
      [{ election, k: 1, seats: 2 }, /k is given twice/],
      [{ election, top: 2 }, /top says how to read a file/],
      [{ election, groupMax: [2] }, /take text such as "2:a,b,c"/],
      [{ election, command: "toString" }, /unknown command/],
      [{ election, command: "check" }, /committee must be a list/],
      [{ election: { candidates: ["a"], ballots: [["z"]] } }, /ballot 1: unknown candidate "z"/],
    ]
  ) {
    const { id, error, ...rest } = await ask(request);
    assert.deepEqual([id, rest], [7, {}]);
    assert.match(error, reason);
  }
  assert.deepEqual(JSON.parse(await answerTo('{"id":"x","k":')), {
    id: "x",
    error: "expected a value, but found the end of the line",
  });
  assert.match(
    await answer(Uint8Array.of(0xff)),
    /^\{"id":null,"error":"the request is not UTF-8"/,
  );
  assert.match(await answer(undefined), /256 MB at most/);
});

Deno.test("lines are whole however the bytes arrive, and a long one spoils no other", async () => {
  const bytes = Buffer.from("é1\n\n123456789\nlast");
  for (const size of [1, 3, 99]) {
    const chunks = Array.from(bytes, (_, i) => bytes.subarray(i * size, i * size + size)),
      lines = [];
    for await (const line of linesOf(chunks, 8)) lines.push(line && Buffer.from(line).toString());
    assert.deepEqual(lines, ["é1", "", undefined, "last"]);
  }
});

Deno.test("the process reads on after a bad line, and ends with its input", async () => {
  const input = `nonsense\n\n${JSON.stringify({ id: 2, election: FOUR_TIES })}`;
  const { status, stdout, stderr } = await start(["pipe"], { input }).ended;
  assert.deepEqual([status, stderr], [0, ""]);
  assert.deepEqual(jsonLines(stdout).map(({ id, score }) => [id, score]), [[null, undefined], [
    2,
    "2",
  ]]);
});
