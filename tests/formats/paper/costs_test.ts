import assert from "node:assert/strict";
import fc from "fast-check";
import { createElection, formatElection, readElection, solve } from "../../../mod.ts";
import { parseElection } from "../../../src/formats/read.ts";
import { jsonLines, thiele } from "../../cli/support.ts";
import { fixturePath } from "../../support/shared_data.ts";
import { assertRefused, forAny, lines, outline } from "../support.ts";
import { workbook } from "../workbooks.ts";

const POLL = lines("Voter,Pond,Path", "v1,1,0", "v2,1,1");
const costsOf = ({ candidates, currency }) =>
  [...candidates.map(({ name, cost }) => `${name}=${cost}`), ...currency ? [currency] : []].join(
    " ",
  );

for (
  const [name, costs, expected, options] of [
    ["no header", "Pond,5000\nPath,800", "Pond=5000 Path=800"],
    ["unknown headings", "Mikä,Paljonko\nPond,5000\nPath,800", "Pond=5000 Path=800"],
    [
      "pasted, with the cost first",
      "Cost\tProject\n£5,000\tpath\n£800\tPond",
      "Path=5000 Pond=800 £",
    ],
    ["typed lines", "Pond: €5,000\nPath: €800", "Pond=5000 Path=800 €"],
    ["typed as on the form", "Pond (€5,000)\nPath – €800", "Pond=5000 Path=800 €"],
    ["a row of names, and one of costs", "Project,Pond,Path\nCost,5,8", "Pond=5 Path=8"],
    ["a unit in the heading", "Project,Cost (k€)\nPond,5.5\nPath,8", "Pond=5500 Path=8000 €"],
    ["a total", "No,Project,Cost\n1,Pond,5\n2,Path,8\n,Total cost,13", "Pond=5 Path=8"],
    ["a total without a label", "Project,Cost\nPond,5\nPath,8\n,13", "Pond=5 Path=8"],
    ["other columns", "Proposer name,Title,Votes,Price\nA,Pond,9,5\nB,Path,7,8", "Pond=5 Path=8"],
    ["a project that nobody ticked", "Pond,5\nWall,2\nPath,8", "Pond=5 Wall=2 Path=8"],
    [
      "a list",
      [{ name: "Pond", cost: 1.125 }, { name: "Path", cost: "1.200,5" }],
      "Pond=9/8 Path=2401/2",
    ],
    ["the decimal mark given", "Pond,5.000\nPath,1.800", "Pond=5000 Path=1800", {
      decimalMark: ",",
    }],
    [
      "the decimal mark open",
      "Pond,5.000\nPath,1.800",
      /line 1: .*"Pond".*--decimal-mark \. .*--decimal-mark ,/,
    ],
    ["a cost missing", "Project,Cost\nPond,5\nPath,", /line 3: the cost of "Path" is missing/],
    ["a cost negative", "Project,Cost\nPond,-5\nPath,1", /line 2: the cost of "Pond" .*negative/],
    ["a cost in words", "Project,Cost\nPond,tbc\nPath,tbc", /line 2: the cost of "Pond" is "tbc"/],
    ["a project missing", "Project,Cost\nPond,5", /"Path" has no cost/],
    ["a project twice", "Project,Cost\nPond,5\nPath,1\npond,6", /line 4: "pond" has a second cost/],
    ["a comma within a cost", "Project,Cost\nPond,£5,000\nPath,£800", /line 2: a comma cuts/],
    [
      "two columns of money",
      "Project,Low,High\nPond,5,6\nPath,1,2",
      /could be under "Low", "High"/,
    ],
    ["ballots for costs", "Pond\nPath", /found no costs/],
  ]
) {
  Deno.test(`costs: ${name}`, async () => {
    const reading = parseElection(POLL, { costs, ...options });
    if (expected instanceof RegExp) await assertRefused(reading, expected);
    else assert.equal(costsOf(await reading), expected);
  });
}

Deno.test("the costs may be one sheet of a workbook", async () => {
  const costs = workbook({
    Notes: [["Ask first"]],
    Projects: [["Project", "Cost"], ["Pond", "5.5"], ["Path", "8"]],
  });
  assert.equal(costsOf(await parseElection(POLL, { costs })), "Pond=11/2 Path=8");
});

Deno.test("ballots may name projects by their ids, unless the names say otherwise", async () => {
  const costs = "id,Project,Cost\n1,Pond,5\n2,Path,8";
  const byId = await parseElection('[["2"], ["1", "2"]]', { costs });
  assert.deepEqual([costsOf(byId), byId.candidates[0].id], ["Pond=5 Path=8", "1"]);
  const blt = lines("2 1", "1 1 0", "0", '"Path"', '"Pnod"', '"T"');
  await assertRefused(parseElection(blt, { costs }), /line 5: "Pnod" has no cost/);
});

Deno.test("costs in the options' text are taken for a budget alone, and shown", async () => {
  const ballots = '[["Pond (£1.2k)"],\n["Path: £800", "Pond (£1.2k)"]]';
  assert.equal(
    costsOf(await parseElection(ballots)),
    "Pond (£1.2k)=undefined Path: £800=undefined",
  );
  const election = await parseElection(ballots, { forBudget: true });
  assert.equal(costsOf(election), "Pond=1200 Path=800 £");
  assert.match(election.source.account.join(), /own text: Pond £1,200; Path £800/);
  assert.deepEqual((await solve(election, { budget: "£1,200" })).committee, ["Pond (£1.2k)"]);
  const lacking = parseElection(ballots.replace(": £800", ""), { forBudget: true });
  await assertRefused(lacking, /line 2: the option "Path" does not show one cost.*--costs/);
});

Deno.test("every count in costs/answers.tsv comes out as it says", async () => {
  const [, ...rows] = Deno.readTextFileSync(fixturePath("costs/answers.tsv")).trim().split("\n");
  for (const [name, options, voters, funded, spent] of rows.map((row) => row.split("\t"))) {
    const args = [name, ...options.split(" ")].map((word) =>
      word.endsWith(".csv") ? fixturePath(`costs/${word}`) : word
    );
    const { stdout, stderr } = await thiele("solve", ...args, "--json");
    const [result] = jsonLines(stdout), voterCount = (await readElection(args[0])).voters;
    assert.deepEqual(
      [voterCount, result.committee?.length, result.funding?.spent],
      [Number(voters), Number(funded), spent],
      `${name} ${options}: ${stderr}`,
    );
  }
});

Deno.test("a list of plain names leaves the costs in the answers to be taken", async () => {
  const options = { candidates: ["Path", "Pond"], forBudget: true };
  const form = lines("Name,Which?", 'v1,"Pond (€5,000);Path (€800)"', "v2,Path (€800)");
  assert.equal(costsOf(await parseElection(form, options)), "Path=800 Pond=5000 €");
});

Deno.test("whatever the costs, they come back from CSV, and are no voter", () =>
  forAny(
    fc.tuple(
      fc.array(fc.oneof(fc.nat(2), fc.nat(1e6), fc.nat(1e5).map((n) => `${n}/1000`)), {
        minLength: 1,
        maxLength: 4,
      }),
      fc.constantFrom(undefined, "€", "PLN"),
      fc.constantFrom({}, { count: 2 }, { weight: "1/2" }),
    ),
    60,
    async ([costs, currency, more]) => {
      const candidates = costs.map((cost, c) => ({ id: `p${c}`, cost }));
      const election = createElection({
        candidates,
        currency,
        ballots: [{ approves: ["p0"], ...more }, []],
      });
      const copy = await parseElection((await formatElection(election, { format: "csv" })).text);
      assert.deepEqual([costsOf(copy), outline(copy)], [costsOf(election), outline(election)]);
    },
  ));

Deno.test("a budget's currency is that of plain costs, and must not be another's", async () => {
  const count = (sheet) =>
    thiele(
      "solve",
      fixturePath("costs/ballots.csv"),
      "--costs",
      fixturePath(`costs/${sheet}`),
      "--budget",
      "€15k",
    );
  assert.match((await count("costs-plain.csv")).stdout, /€12,000|€7,000/);
  assert.match(
    (await count("costs-pounds.csv")).stderr,
    /the budget is in €, but the costs are in £/,
  );
});
