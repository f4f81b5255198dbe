// The rows of exports/answers.tsv that are not tables.

import assert from "node:assert/strict";
import { supportOf } from "../../src/api/support.ts";
import { readElection } from "../../src/formats/read.ts";
import { fixturePath } from "../support/shared_data.ts";
import { assertRefused } from "./support.ts";

const read = (name, options) => readElection(fixturePath(`exports/${name}`), options);

for (
  const [name, options, voters, support] of [
    ["blt-with-commas.csv", { top: "all" }, 103, "61 37 51 26"],
    ["bettervoting.json", {}, 5, "4 2 2 1"],
    ["one-line.blt", { top: "all" }, 6, "1 3 3 0"],
    ["one-without-score.abif", { top: 1 }, 5, "0 3 2"],
    ["ballot-ids.blt", { top: 1, format: "blt-droop" }, 3, "3 0 0"],
    ["long-comment.blt", { top: 1 }, 4, "3 1 0 0"],
  ]
) {
  Deno.test(`${name} is read rightly`, async () => {
    const election = await read(name, options);
    const found = supportOf(election).map(({ weight }) => weight).join(" ");
    assert.deepEqual([election.voters, found], [voters, support]);
  });
}

Deno.test("form.csv.zip is read rightly", async () => {
  const election = await read("form.csv.zip");
  assert.deepEqual(
    [election.voters, ...supportOf(election).map(({ name, weight }) => `${name}=${weight}`).sort()],
    [14, "Elm=9", "Fir=5", "Oak=9", "St John's wort=7"],
  );
});

Deno.test("those that could be read in two ways are asked about", async () => {
  await assertRefused(read("blt-with-commas.csv"), /--top all/);
  await assertRefused(read("ballot-ids.blt", { top: 1 }), /--format blt-droop/);
});
