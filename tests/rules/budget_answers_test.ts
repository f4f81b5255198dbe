// Counts under a budget whose answers are known: edge cases, and real cities.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import { readElection } from "../../src/formats/read.ts";
import { goesByPoints } from "../../src/rules/catalogue.ts";
import { dataPath, fixturePath, hasData } from "../support/shared_data.ts";

const linesOf = (path) => readFileSync(path, "utf8").trimEnd().split("\n");

/** The library's options for the flags that the tables use. */
function optionsOf(flags) {
  const value = (flag) => new RegExp(`${flag} (\\S+)`).exec(flags)?.[1];
  return {
    rule: value("-r"),
    utility: value("--utility"),
    completion: value("--completion"),
    step: value("--step"),
    tieOrder: value("--tie-order")?.split(","),
    untilExhaustive: flags.includes("--until-exhaustive"),
  };
}

Deno.test("the edge cases of a budget fund the right projects", async () => {
  for (const line of linesOf(fixturePath("costs/cases.jsonl"))) {
    const { name, election, options, funded } = JSON.parse(line);
    const { committee } = await solve(createElection(election), optionsOf(options));
    assert.deepEqual(committee, funded, name);
  }
});

Deno.test("real cities fund the right projects", { ignore: !hasData }, async () => {
  const elections = new Map();
  for (const line of linesOf(dataPath("budgets.tsv")).slice(1)) {
    const [file, flags, score, funded = "", share] = line.split("\t"), options = optionsOf(flags);
    // Budapest takes 23,176 steps, and is left to the benchmarks.
    if (score || share > 10_000) continue;
    const reading = { byPoints: goesByPoints(options) }, name = file + reading.byPoints;
    if (!elections.has(name)) {
      elections.set(name, await readElection(dataPath(`pabulib/${file}`), reading));
    }
    const { committee, funding, status } = await solve(elections.get(name), options);
    assert.deepEqual(
      [status, committee.toSorted().join(), share && String(funding.share)],
      ["exact", funded.split(",").sort().join(), share],
      `${file} ${flags}`,
    );
  }
});
