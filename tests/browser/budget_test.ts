// Journeys through the page that spend a budget.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { formatElection, generateElection, readElection, solve } from "../../mod.ts";
import { projectPath } from "../cli/support.ts";
import { pageTest } from "./page.ts";

const [PARK, COSTS] = ["park.csv", "park_costs.csv"].map((name) => projectPath(`examples/${name}`));
const BALLOTS = readFileSync(PARK, "utf8");
const BY_SHARES = "Funded: Skate ramp, Playground, Benches, Orchard and Book swap";
const STALLS =
  "Name,Stalls\nAl,Pond;Swing\nBo,Pond\nCy,Swing;Bench\nDi,Pond;Bench\nEd,Pond;Swing\n";
/** Two projects share a name. Counting first places alone would fund another than points do. */
const RANKED_CITY = `META
key;value
budget;100
currency;PLN
vote_type;ordinal
rule;greedy
max_length;3
PROJECTS
project_id;cost;name;selected
1;100;Trees;0
2;100;Trees;1
3;100;Path;0
VOTES
voter_id;vote
1;1,2,3
2;1,2,3
3;3,2
4;2,3
`;

pageTest("a budget on the page", {
  "the example is counted, explained, compared and verified, on a phone": async (user) => {
    await user.page.setViewportSize({ width: 320, height: 640 });
    await user.press("Try an example budget");
    await user.sees("costs-summary", "8 projects, €35,500 in all");
    await user.press("Count");
    await user.sees("headline", BY_SHARES);
    const certificate = await user.download("Certificate");
    assert.match(await user.report.locator("main").textContent(), /€2,849 short of its cost/);

    await user.page.$$eval("details", (all) => all.forEach((each) => each.open = true));
    await user.field("Rule").selectOption("pav");
    await user.sees("stale", "You have changed the settings");
    await user.press("Add a group");
    for (const name of ["Benches", "Playground"]) await user.field(name).last().check();
    await user.field("Spend at most").fill("€2,000");
    await user.field("Barred in advance").selectOption("Pond");
    await user.field("List all tied outcomes").check();
    await user.assertLegible();
    await user.press("Count");
    await user.sees("downloads", "Certificate");
    const expected = await solve(await readElection(PARK, { costs: COSTS }), {
      rule: "pav",
      budget: 20000,
      groups: [{ members: ["Playground", "Benches"], budget: 2000 }],
      exclude: ["Pond"],
      ...{ all: true, winners: true, whyNot: true, uniqueness: true },
    });
    const { file: _file, source: _source, ...result } = await user.result();
    assert.deepEqual(result, JSON.parse(JSON.stringify(expected)));

    await user.field("Fund at least").fill("1");
    await user.page.locator("#compared").getByLabel("Proportional Approval Voting", { exact: true })
      .check();
    await user.press("Compare");
    await user.sees("headline", "1 rule side by side");
    await user.sees("findings", "Method of Equal Shares");

    await user.choose({ "park.csv": BALLOTS, "proof.json": certificate.text });
    await user.page.locator("#findings > .good", { hasText: "Skate ramp: €9,000" }).waitFor();
  },

  "costs are typed, pasted, or taken from a sheet or from the options": async (user) => {
    await user.choose({ "stalls.csv": STALLS });
    await user.sees("reading", "5 voters");
    await user.press("Or spend a budget on projects with costs");
    await user.field("Budget").fill("€5,000");
    await user.press("Count");
    await user.sees("costs-error", "The cost of Pond is missing");
    await user.paste("4.500\n2.500\n1.500\n");
    await user.press("Count");
    await user.press("It is €4,500");
    await user.sees("costs-summary", "8,500 in all");
    await user.unfold("Options");
    await user.field("Rule").selectOption("greedy");
    await user.press("Count");
    await user.sees("headline", "Funded: Pond");
    await user.field("Cost of Pond").fill("3500");
    await user.press("Count");
    await user.sees("headline", "Funded: Pond and Bench");
    assert.match(await user.report.locator("header").textContent(), /€5,000 to spend/);

    await user.field("Cost of Pond").focus();
    await user.paste("Project\tCost\nBench\t100\nSwing\tsoon\nPond\t6000\n");
    await user.sees("reading", /The sheet of costs cannot be read.*Line 3/);
    await user.field("Cost of Pond").focus();
    await user.paste("Project\tCost\nBench\t100\nSwing\t200\nPond\t6000\n");
    await user.press("Count");
    await user.sees("headline", "Funded: Bench and Swing");

    await user.choose({ "priced.csv": STALLS.replace(/Pond|Swing|Bench/g, "$& (£2500)") });
    await user.sees("costs-summary", "£7,500 in all");
    await user.unfold("Costs");
    await user.field("Cost of Swing").fill("2600");
    await user.field("Budget").fill("5000");
    await user.press("Count");
    await user.sees("headline", "Funded: Pond and Bench");

    await user.choose({ "park.csv": BALLOTS });
    await user.sees("costs-summary", "Known for 0 of 8");
    await user.choose({ "projects.csv": readFileSync(COSTS) });
    await user.press("Use it as the costs for park.csv");
    await user.sees("costs-summary", "€35,500 in all");
  },

  "a city's file gives its budget and rule, and a time limit gives a bound": async (user) => {
    await user.choose({ "city.pb": RANKED_CITY });
    await user.page.getByRole("button", { name: /^Ranks that are approved: The first rank/ })
      .click();
    await user.sees("budget-hint", "100 PLN to spend");
    await user.unfold("Options");
    await user.field("Rule").selectOption("official");
    await user.press("Count");
    await user.sees("downloads", "Certificate");
    const { committee, official } = await user.result();
    assert.deepEqual([committee, official.agrees], [["2"], true]);
    await user.unfold("Costs");
    await user.field("Cost of Trees [2]").fill("101");
    await user.press("Count");
    await user.sees("downloads", "Certificate");
    assert.deepEqual((await user.result()).barred.map(({ candidate }) => candidate), ["2"]);

    await user.unfold("Other conditions");
    await user.field("Barred in advance").selectOption("Path");

    const sizes = { voters: 2000, candidates: 200, probability: .05 };
    const hard = generateElection("impartial", { ...sizes, minCost: 9, maxCost: 11, budget: 200 });
    await user.choose({ "hard.json": (await formatElection(hard, { format: "json" })).text });
    await user.sees("budget-hint", "200 to spend");
    // Here the id 3 is another project's.
    await user.press("Remove Path (not in these ballots)");
    await user.field("Rule").selectOption("cc");
    await user.unfold("What to find out");
    await user.field("Time limit in seconds").fill("0.2");
    await user.press("Count");
    await user.sees("headline", "Stopped early");
    await user.report.getByText(/The best score lies between/).waitFor();
  },
});
