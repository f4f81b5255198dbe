// A large file is planned from an excerpt. Whatever stands in the middle of it must still be seen.

import assert from "node:assert/strict";
import { inspect } from "../../../src/api/inspect.ts";
import { supportOf } from "../../../src/api/support.ts";
import { parseElection } from "../../../src/formats/read.ts";
import { assertRefused } from "../support.ts";

// Long rows make a file of several parts that is still quick to read.
const VOTERS = 6000, MIDDLE = 4000, LINE = MIDDLE + 2, FILLER = "-".repeat(100);
const poll = (header, row, middle = row(MIDDLE), end = []) =>
  [header, ...Array.from({ length: VOTERS }, (_, v) => v === MIDDLE ? middle : row(v)), ...end]
    .join("\n");
const marks = (middle, end) =>
  poll("Voter,Oak,Elm,Ash", (v) => `v${v}${FILLER},1,${v % 2},`, middle, end);
const form = (middle) =>
  poll("Slip,Which?", (v) => `K${v}${FILLER},"${v % 2 ? "Oak, Elm" : "Oak"}"`, middle);

async function tally(text, options) {
  const election = await parseElection(text, options);
  return `${election.voters}: ${
    supportOf(election).map(({ name, weight }) => `${name}=${weight}`)
  }`;
}

Deno.test("a new mark, candidate or option in the middle is counted", async () => {
  assert.equal(await tally(marks("p,yes,no,x")), "6000: Oak=6000,Elm=3000,Ash=1");
  const named = poll("Voter,Oak,Ash", (v) => `v${v}${FILLER},Oak,`, "p,,Ash");
  assert.equal(await tally(named), "6000: Oak=5999,Ash=1");
  assert.equal(await tally(form('K,"Fish, chips"')), "6000: Oak=5999,Elm=3000,Fish, chips=1");
  assert.deepEqual((await inspect(marks())).marks.map(({ cells }) => cells), [9000, 3000, 6000]);
});

Deno.test("a fault in the middle is found, with its line", async () => {
  for (const text of [marks("p,1,7,"), marks("p,1"), form("K,#REF!"), form('K,"Oak"s')]) {
    await assertRefused(parseElection(text), new RegExp(`line ${LINE}: `));
  }
  await assertRefused(
    parseElection(marks("Total,4000,2000,0")),
    new RegExp(`line ${LINE + 1}: .*below the totals`),
  );
});

Deno.test("totals and a second header are no voters", async () => {
  assert.equal(await tally(marks("Voter,Oak,Elm,Ash")), "5999: Oak=5999,Elm=3000,Ash=0");
  assert.equal(await tally(marks(undefined, ["All,6000,3000,0"])), "6000: Oak=6000,Elm=3000,Ash=0");
});

Deno.test("a voter who comes again in the middle is noticed", async () => {
  const again = marks(`V3001${FILLER},0,0,`);
  assert.match((await parseElection(again)).source.warnings[0], /1 voter answered more than once/);
  assert.equal(await tally(again, { repeats: "last" }), "5999: Oak=5998,Elm=2999,Ash=0");
  assert.equal(await tally(again, { repeats: "first" }), "5999: Oak=5999,Elm=3000,Ash=0");
  const { warnings } = (await parseElection(form(`K3001${FILLER},Oak`))).source;
  assert.match(warnings[0], new RegExp(`lines 3003 and ${LINE}`));
});

Deno.test("quoted line breaks may cross the end of a part", async () => {
  const text = (middle) => poll("Which?,Comment", (v) => `Oak;Elm,"${FILLER}\n${v}\n"`, middle);
  assert.equal(await tally(text()), "6000: Oak=6000,Elm=6000");
  await assertRefused(parseElection(text("#N/A,")), new RegExp(`line ${3 * MIDDLE + 2}: `));
});

Deno.test("the other layouts read every row too", async () => {
  const long = poll("voter,candidate", (v) => `v${v % 3000}${FILLER},${v < 3000 ? "Oak" : "Elm"}`);
  assert.equal(await tally(long), "3000: Oak=3000,Elm=3000");
  const transposed = poll("Candidate,Ann,Bo", (v) => `c${v}${FILLER},x,`);
  assert.equal((await parseElection(transposed)).candidates.length, VOTERS);
});

Deno.test("equal ballots of a long poll are held once, with their weights and line ends as they were", async () => {
  const rows = "1,1,0\r\n2,1,0\r\n1,1,1\r\n1,0,0\r\n".repeat(40_000);
  for (
    const [text, support] of [
      [`Weight,Oak,Elm\r\n${rows}`, "160000,40000"],
      ["Oak, Elm\nOak\nElm\n2: Oak\n".repeat(32_000), "128000,64000"],
    ]
  ) {
    const election = await parseElection(new TextEncoder().encode(text));
    assert.equal(
      `${election.voters} ${supportOf(election).map(({ weight }) => weight)}`,
      `160000 ${support}`,
    );
    assert.ok(election.table.counts.length <= 100_004);
  }
});
