// A row or column of costs is read as costs, and is never a voter.

import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { assertRefused, lines, outline, testCases } from "../support.ts";
import { workbook } from "../workbooks.ts";

const HEADER = "Voter,Pond,Path,Lamps", BALLOTS = ["p,1,1,0", "q,0,1,0", "r,0,0,1"];
const under = (row) => lines(HEADER, row, ...BALLOTS);
const beside = (heading, ...costs) =>
  lines(
    `${heading},Ann,Bo,Cy`,
    `Pond,${costs[0]},x,,`,
    `Path,${costs[1]},x,x,`,
    `Lamps,${costs[2]},,,x`,
  );

for (
  const [name, content, options] of [
    ["a row labelled Cost", under("Cost,5000,1200,80")],
    ["a label with a currency", under("Estimated cost (€),5000,1200,80")],
    ["a label in another language", under("Koszt,5 000 zł,1 200 zł,80 zł")],
    ["a row labelled Price", under("Price,5000,1200,80")],
    ["a row of currencies", under(',"£5,000","£1,200",£80')],
    ["a row of short amounts", under(",€5k,€1.2k,€80")],
    ["a row of bare numbers", under(",5000,1200,80")],
    ["a row under an unknown word", under("Hinta,5000,1200,80")],
    ["a row above the header", lines("Cost,5000,1200,80", HEADER, ...BALLOTS)],
    [
      "a row above a header with a blank corner",
      lines(",$5000,$1200,$80", ",Pond,Path,Lamps", ...BALLOTS),
    ],
    ["a row below the ballots", lines(HEADER, ...BALLOTS, "Cost,5000,1200,80")],
    ["a row below the totals", lines(HEADER, ...BALLOTS, "", "Total,1,2,1", "Cost,5000,1200,80")],
    ["a row beside the budget", lines(HEADER, "Budget,6000,,", "Cost,5000,1200,80", ...BALLOTS)],
    [
      "a row in a table with no names",
      lines("Pond,Path,Lamps", "5000,1200,80", ...BALLOTS.map((row) => row.slice(2))),
    ],
    ["a row where only 1 approves", under("Cost,5000,1200,80"), { approve: "1" }],
    ["a row above scores", lines(HEADER, "Cost,5000,1200,80", "p,5,5,1", "q,0,4,2", "r,1,1,3"), {
      format: "scores",
      top: 1,
    }],
    [
      "a row of a workbook",
      workbook({ S: [HEADER, "Cost,5000,1200,80", ...BALLOTS].map((row) => row.split(",")) }),
    ],
    ["a column", beside("Project,Cost", 5000, 1200, 80)],
    ["a column of currencies", beside("Option,Ask", "$5000", "$1200", "$80")],
    ["a column under an unknown word", beside("Project,Hinta", 5000, 1200, 80)],
    ["a column where only x approves", beside("Project,Cost", 5000, 1200, 80), { approve: "x" }],
    ["a column beside names", beside("Name,Cost", 5000, 1200, 80)],
    ["a column beside names, on request", beside("Name,Price", 5000, 1200, 80), {
      format: "transposed",
    }],
    [
      "a column after the voters",
      lines(
        "Project,Ann,Bo,Cy,Cost",
        "Pond,x,,,5000",
        "Path,x,x,,1200",
        "Lamps,,,x,80",
        "Total,2,1,1,6280",
      ),
    ],
    [
      "a column beside ids and names",
      lines("ID,Project,Cost,Ann,Bo,Cy", "7,Pond,5000,x,,", "8,Path,1200,x,x,", "9,Lamps,80,,,x"),
    ],
    [
      "a column in a row per approval",
      lines("voter,project,cost", "p,Pond,5000", "p,Path,1200", "q,Path,1200", "r,Lamps,80"),
    ],
  ]
) {
  Deno.test(`costs in ${name}`, async () => {
    const { plan } = (await parseElection(content, options)).source;
    for (const each of [options, { ...options, forBudget: true }, { plan }]) {
      const election = await parseElection(content, each);
      assert.equal(outline(election), "Pond|Path|Lamps = Pond+Path / Path / Lamps");
      assert.equal(`${election.candidates.map(({ cost }) => cost)}`, "5000,1200,80");
    }
  });
}

Deno.test("a missing cost is an error only under a budget, and names its project and line", async () => {
  for (
    const [text, line] of [[under("Cost,5000,,80"), 2], [beside("Project,Cost", 5000, "", 80), 3]]
  ) {
    assert.equal((await parseElection(text)).voters, 3);
    await assertRefused(
      parseElection(text, { forBudget: true }),
      new RegExp(`line ${line}: the cost of "Path" is missing`),
    );
  }
});

testCases([
  ["costs that look like marks", under("Cost,1,1,1"), "Pond|Path|Lamps = Pond+Path / Path / Lamps"],
  [
    "a voter called Price",
    under("Price,1,0,0"),
    "Pond|Path|Lamps = Pond / Pond+Path / Path / Lamps",
  ],
  [
    "candidates that are amounts",
    lines("Name,$10,$20", "p,1,0", "q,1,1"),
    "$10|$20 = $10 / $10+$20",
  ],
  [
    "a project about costs",
    lines("Project,Ann,Bo", "Travel costs,5,3", "Path,1,4"),
    "Travel costs|Path = Travel costs / Path",
    { format: "scores", top: 1 },
  ],
  [
    "bare numbers are taken with a warning",
    under(",5000,1200,80"),
    "Pond|Path|Lamps = Pond+Path / Path / Lamps",
    { says: /Line 2 .* taken for the costs/ },
  ],
  [
    "costs beside names that could be voters'",
    beside("Name,Price", 5000, 1200, 80),
    /--format transposed if each row is a project/,
  ],
  [
    "costs in typed names",
    lines("Pond (€5,000), Path (€800)", "Pond (€5,000)"),
    "Pond (€5,000)|Path (€800) = Pond (€5,000)+Path (€800) / Pond (€5,000)",
  ],
  [
    "cents in the options of a form",
    lines("Name,Which?", 'p,"Pond 500,50 zł, Path 80,00 zł"', 'q,"Path 80,00 zł"'),
    "Pond 500,50 zł|Path 80,00 zł = Pond 500,50 zł+Path 80,00 zł / Path 80,00 zł",
    { says: /taken as part of the option/ },
  ],
  [
    "a number after a cost",
    lines("Pond €500, 20 trees", "20 trees"),
    "Pond €500|20 trees = Pond €500+20 trees / 20 trees",
  ],
  [
    "a candidate and a voter whose names hold the word",
    lines("Name,Cost of living,Path", "Marie Coste,5,3", "q,1,4"),
    "Cost of living|Path = Cost of living / Path",
    { format: "scores", top: 1 },
  ],
]);
