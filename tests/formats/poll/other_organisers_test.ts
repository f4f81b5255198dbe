// Known kinds of file under other headings, in other orders and with parts missing.

import assert from "node:assert/strict";
import { solve } from "../../../mod.ts";
import { mergeElections } from "../../../src/formats/merge.ts";
import { parseElection } from "../../../src/formats/read.ts";
import { assertRefused, lines, outline, testCases } from "../support.ts";
import { workbook } from "../workbooks.ts";

const RANKS = ["1,Oak,Elm,Ash", "2,Elm,Ash,$UNDERVOTE", "3,Ash,Oak,Elm", "4,Oak,Ash,Elm"];
const asking = (where) =>
  `Which of these projects would you like the council to fund in the ${where}?`;
const underCodes = (heading) =>
  lines(`BoxID,Style,${["Oak", "Elm"].map(heading)}`, "7,1,1,0", "7,1,0,1");

testCases([
  [
    "EasyChair's bids with no header",
    lines("1,Ann,11,yes", "1,Ann,12,maybe", "2,Bo,12,yes", "2,Bo,11,conflict"),
    "11|12 = 11 / 12",
    { says: /bids/ },
  ],
  [
    "other bids with no header",
    lines("Ann;11;yes", "Ann;12;maybe", "Bo;12;yes", "Bo;11;conflict"),
    /no header/,
  ],
  [
    "those bids under the header that is advised",
    lines("voter;submission;bid", "Ann;11;yes", "Ann;12;maybe", "Bo;12;yes", "Bo;11;conflict"),
    "11|12 = 11 / 12",
    { says: /bids/ },
  ],
  ["Rich Text as a string", "{\\rtf1\\ansi Oak, Elm\\par}", /Rich Text/],
  [
    "long headings that start alike",
    lines(`Name,${asking("north")},${asking("south")}`, "p,a;b,c", "q,a,c;d", "r,b,d"),
    /north\?", "\.\.\..*south\?"/,
  ],
  [
    "BLT in a workbook",
    workbook({
      Ward: ["2,1", "4,1", "3,2,1", "Candidate 1,Oak", "Candidate 2,Elm", "Ward"].map((row) =>
        row.split(",")
      ),
    }),
    /BLT format/,
  ],
  [
    "a list of projects in Polish",
    lines(
      "Nr;Nazwa;Dzielnica;Koszt;Wybrany",
      "1;Staw;Wola;5000;tak",
      "2;Droga;Wola;12000;nie",
      "3;Lampy;Ochota;800;tak",
    ),
    /only a list of projects/,
  ],
  [
    "names or totals",
    lines("Oak 61", "Elm 18", "Ash 7"),
    "Oak 61|Elm 18|Ash 7 = Oak 61 / Elm 18 / Ash 7",
    { says: /numbers are totals/ },
  ],
  ["typed totals", lines("Oak - 61 votes", "Elm - 18 votes", "Ash - 47 votes"), /only totals/],
  [
    "typed names that end in numbers",
    lines("Room 1", "Room 2", "Room 7"),
    "Room 1|Room 2|Room 7 = Room 1 / Room 2 / Room 7",
  ],
  [
    "totals with a percentage",
    lines("Opción,Votos,Porcentaje", "Oak,6,50%", "Elm,4,33%", "Ash,2,17%"),
    /only totals/,
  ],
  [
    "Clear Ballot's number of winners",
    underCodes((name, c) => `Choice_${c}_1:Board:1:Number of Winners 1:${name}:NON`),
    "Oak|Elm = Oak / Elm",
  ],
  [
    "a code before a contest",
    underCodes((name) => `Board: ${name}`),
    "Style|Board: Oak|Board: Elm = Style+Board: Oak / Style+Board: Elm",
    { says: /"Style" counts as a candidate/ },
  ],
]);

for (
  const heading of [
    "Top choice,Second choice,Third choice",
    "Erstwunsch,Zweitwunsch,Drittwunsch",
    "Prima scelta,Seconda scelta,Terza scelta",
    ...["Voorkeur #", "Priorität #", "Miejsce #", "Mayor Choice # of 3 Citywide (024306)"].map((
      each,
    ) => `${[1, 2, 3].map((rank) => each.replace("#", rank))}`),
  ]
) {
  Deno.test(`ranks headed ${heading}`, async () => {
    const poll = lines(`ID,${heading}`, ...RANKS);
    await assertRefused(parseElection(poll), /rankings, not approvals/);
    assert.equal(
      outline(await parseElection(poll, { top: 1 })),
      "Oak|Elm|Ash = Oak / Elm / Ash / Oak",
    );
  });
}

for (
  const [name, poll, warning] of [
    [
      "a first choice that is left out",
      lines("ID,Favourite,Second choice,Third choice", ...RANKS),
      /"Favourite" is left out/,
    ],
    ["& for and", lines("Tea & cake, Oak", "Tea & cake", "Oak, Tea and cake"), /look alike/],
    [
      "a repeated telephone number",
      lines(
        "Téléphone,Lesquels ?",
        ...[11, 12, 13, 14, 12, 16].map((end, i) =>
          `06 12 34 56 ${end},${["a;b", "b", "a"][i % 3]}`
        ),
      ),
      /on lines 3 and 6/,
    ],
  ]
) {
  Deno.test(`${name} gets a warning`, async () => {
    assert.match((await parseElection(poll, { top: 2 })).source.warnings.join("\n"), warning);
  });
}

const costsOf = ({ candidates }) =>
  candidates.map(({ name, cost }) => `${name} ${cost}`).join(", ");

for (
  const [name, ...rows] of [
    ["names last", "Cost,Ann,Bo,Cy,Project", "5000,x,,x,Pond", "800,,x,x,Path"],
    ["names last under Name", "Ann,Bo,Cy,Cost,Name", "x,,x,5000,Pond", ",x,x,800,Path"],
    [
      "a number first",
      "Nr;Wofür;Ann;Bo;Cy;Kosten",
      "1;Pond;x;;x;CHF 5000.–",
      "2;Path;;x;x;CHF 800.–",
    ],
    ["a row of units", "Project,Cost,Ann,Bo,Cy", ",EUR,,,", "Pond,5000,x,,x", "Path,800,,x,x"],
    ["a row of thousands", "Project,Cost,Ann,Bo,Cy", ",£k,,,", "Pond,5,x,,x", "Path,0.8,,x,x"],
    ["thousands in the heading", "Projekt,Kostnad (tkr),Ann,Bo,Cy", "Pond,5,x,,x", "Path,0.8,,x,x"],
  ]
) {
  Deno.test(`a row per project, with ${name}`, async () => {
    const election = await parseElection(lines(...rows), { forBudget: true });
    assert.equal(outline(election), "Pond|Path = Pond / Path / Pond+Path");
    assert.equal(costsOf(election), "Pond 5000, Path 800");
  });
}

Deno.test("a district beside the projects is no voter", async () => {
  const poll = lines(
    "Propuesta,Barrio,Importe,Ann,Bo",
    "Pond,Sur,5000,x,",
    "Path,Norte,800,,x",
    "Wall,Sur,900,x,x",
  );
  assert.equal(outline(await parseElection(poll)), "Pond|Path|Wall = Pond+Wall / Path+Wall");
});

Deno.test("a multiplier in an option's text is read whole, or gives no cost", async () => {
  const read = async (a, b) =>
    costsOf(
      await parseElection(lines("Name,Which?", `p,"${a}, ${b}"`, `q,"${a}"`, `r,"${b}"`), {
        forBudget: true,
      }),
    );
  assert.equal(await read("Pond (5 tys. zł)", "Path (0,8 tys. zł)"), "Pond 5000, Path 800");
  assert.equal(
    await read("Pond (€50 mil)", "Path (€8 mil)"),
    "Pond (€50 mil) undefined, Path (€8 mil) undefined",
  );
});

for (
  const heading of [
    "Unit price,Total",
    "Annual running cost,Capital",
    "Total cost,Amount requested",
  ]
) {
  Deno.test(`a sheet of costs with ${heading} is a question`, async () => {
    const costs = lines(`Project,${heading}`, "Pond,500,2000", "Path,200,800");
    await assertRefused(parseElection("Voter,Pond,Path\np,1,0\n", { costs }), /could be under/);
  });
}

for (const label of [(c) => `"Candidate ${c}",`, () => ""]) {
  Deno.test(`a line break in a name of BLT with commas, after ${label(1) || "no label"}`, async () => {
    const blt = lines(
      "2,1,",
      "4,1,",
      "3,2,1,",
      `${label(1)}"Oak\nTree",`,
      `${label(2)}"Elm",`,
      '"Ward",',
    );
    const { candidates, source } = await parseElection(blt, { top: 1 });
    assert.deepEqual([...candidates.map(({ name }) => name), source.title], [
      "Oak Tree",
      "Elm",
      "Ward",
    ]);
  });
}

for (
  const [layout, header, rows] of [["table", "Oak,Elm\n", "1,0\n0,1\n"], [
    "typed poll",
    "",
    "Oak\nElm\n",
  ]]
) {
  Deno.test(`greedy-monroe refuses a long ${layout} whose order is lost`, async () => {
    const count = (election) => solve(election, { k: 1, rule: "greedy-monroe" });
    const short = await parseElection(header + rows),
      long = await parseElection(header + rows.repeat(50_002));
    await assert.rejects(count(long), /order of the ballots/);
    await assert.rejects(
      count(mergeElections([{ election: short }, { election: long }])),
      /order of the ballots/,
    );
    assert.equal((await count(short)).committee.length, 1);
  });
}
