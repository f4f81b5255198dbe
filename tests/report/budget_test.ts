import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import {
  check,
  checkReport,
  compare,
  compareReport,
  createElection,
  InputError,
  parseElection,
  solve,
  solveReport,
} from "../../mod.ts";
import { resultDocument } from "../../src/report/result.ts";
import { rosterOf } from "../../src/report/winners.ts";
import { file, thiele } from "../cli/support.ts";
import { elections, forAll } from "../support/random_elections.ts";
import { bothOf, textOf } from "./support.ts";

const COSTS = { pool: 60, park: 50, path: 30, bench: 5, tower: 500, statue: 10 };
const TOWN = {
  candidates: Object.entries(COSTS).map(([id, cost]) => ({ id, name: id, cost })),
  ballots: [
    { approves: ["pool", "park"], count: 6 },
    ["pool", "tower"],
    { approves: ["path"], count: 2 },
    ["path", "bench"],
  ],
  budget: 100,
  currency: "€",
};
const town = createElection(TOWN);

const pabulib = (meta, selected = [1, 0, 1]) =>
  parseElection(
    `META\nkey;value\nbudget;100\ncurrency;PLN\nvote_type;approval\n${meta}\nPROJECTS\n` +
      `project_id;cost;category;selected\n1;70;green;${selected[0]}\n2;40;green;${selected[1]}\n` +
      `3;30;roads;${selected[2]}\nVOTES\nvoter_id;vote\n1;1,2\n2;1\n3;1,3\n4;2\n`,
  );

async function assertSays(election, options, ...expected) {
  for (const text of await bothOf(election, options)) {
    for (const words of expected) assert.ok(text.includes(words), `${words}\nis not in\n${text}`);
  }
}

Deno.test("a budget's report says what is spent and left, and what is barred", () =>
  assertSays(
    town,
    { rule: "greedy" },
    "€95 of €100 (95.0%), which leaves €5.",
    "tower costs more than the whole budget.",
    "after park, which did not fit",
  ));

Deno.test("greedy says what was left at a loser's turn, and the support that it lacked", async () => {
  await assertSays(
    town,
    { rule: "greedy", whyNot: true },
    "When its turn came, only €40 was left. Its last chance was round 1, where pool came first. " +
      "It had 6 approvals, and needed 1 more to draw level.",
    "Nobody approved it.",
    "It costs more than the whole budget.",
  );
  await assertSays(
    town,
    { rule: "greedy-no-skip", whyNot: true },
    "The count ended at park, which came next but costs €50, when €40 was left.",
    "The count ended before its turn, when park did not fit.",
  );
});

Deno.test("Equal Shares says where a loser's supporters spent their shares, and draws it", async () => {
  const options = { completion: "none", whyNot: true };
  await assertSays(
    town,
    options,
    "Shared equally, €100 gives each voter €10.",
    "Its 6 supporters had €60 between them. They spent €51.43 on other projects",
    "€51.43 on pool",
    "That left €8.57, which is €41.43 short of its cost.",
  );
  const [figure] = /<figure.*?<\/figure>/s
    .exec(solveReport(town, await solve(town, options)).split('id="why-not"')[1]);
  // What is left, what went to the pool, and the cost, as parts of the €60 that was held.
  const widths = Array.from(figure.matchAll(/width="([\d.]+)%"/g), ([, width]) => Number(width));
  assert.deepEqual(widths, [14.29, 85.71, 83.33]);
});

Deno.test("an optimal rule gives the best score with a loser funded", () =>
  assertSays(
    town,
    { rule: "av", whyNot: true },
    "The best selection that funds it scores 10, which is 1 less than the result. That would fund " +
      "park in place of pool.",
  ));

Deno.test("a limit that kept a project out is named, with its money", () =>
  assertSays(
    town,
    { rule: "greedy", whyNot: true, groups: [{ members: ["pool", "path"], budget: 80 }] },
    "Funding it would have broken a limit: at most €80 for pool",
    "At most €80 1 €60",
    "Without the limits, the count would end with path as well.",
  ));

Deno.test("the report says whether the official winners agree", async () => {
  const options = { rule: "official" };
  await assertSays(await pabulib("rule;greedy"), options, "are the winners that the file records");
  await assertSays(
    await pabulib("rule;greedy", [0, 1, 1]),
    options,
    "1 project is funded officially, but not here",
    "1 project is funded here, but not officially",
    "100 PLN, which is the whole budget.",
  );
  const [text, page] = await bothOf(await pabulib("rule;greedy", [0, 1, 1]), options);
  assert.match(text, /not here: 2\. .* not officially: 1\./);
  assert.match(page, /not here Cost Approvals Share 2 40 PLN .* not officially \D* 1 70 PLN /);
});

Deno.test("category budgets are named until a limit applies them", async () => {
  const election = await pabulib("categories;green,roads\nbudget_per_category;50,50");
  await assertSays(
    election,
    { rule: "greedy" },
    "over its budget",
    "--group-budget 50:1,2 --group-budget 50:3",
  );
  const groups = [{ members: ["1", "2"], budget: 50 }, { members: ["3"], budget: 50 }];
  for (const text of await bothOf(election, { rule: "greedy", groups })) {
    assert.doesNotMatch(text, /categor/i);
  }
});

Deno.test("check and compare say how many voters get nothing", async () => {
  const checked = textOf(checkReport(town, await check(town, ["pool"], { budget: "file" })));
  assert.match(
    checked,
    /cost €60, and the budget is €100\..* 3 voters \(30\.0%\) approved no funded/,
  );
  const results = await compare(town, { rules: ["greedy-no-skip", "equal-shares"] });
  assert.match(textOf(compareReport(town, results)), /Voters with nothing.* 1 €60 3 \(30\.0%\)/);
});

Deno.test("the command that a page spells repeats a budget's count", async () => {
  const path = file("town.json", TOWN), inputs = [{ file: path, sha256: "0" }];
  const groups = [{ members: ["pool", "park"], budget: 55 }];
  for (
    const options of [
      { budget: 90, k: 1, rule: "greedy", utility: "count", threshold: 2 },
      { completion: "add1", step: "1/2", untilExhaustive: true, groups },
      { whyNot: true, all: true, winners: true },
      { rule: "pav", atLeast: "5/2" },
      { rule: "cc", k: 1, budget: 100, maxCommittees: 1 },
    ]
  ) {
    const result = await solve(town, options);
    const { atLeast } = options;
    const page = textOf(solveReport(town, result, { command: true, inputs, atLeast }));
    const flags = /thiele solve town\.json (.*?) Program/.exec(page)[1].split(" ");
    const { file: _, source: __, ...again } = JSON.parse(
      (await thiele("solve", path, ...flags, "--json")).stdout,
    );
    assert.deepEqual(again, JSON.parse(JSON.stringify(result)));
  }
});

Deno.test("a page names every file that its count read", async () => {
  const boxes = ["a, b\nb\n", "a\na, b\n"].map((text, i) => file(`box${i}.txt`, text));
  const costs = file("prices.csv", "Project,Cost\na,5\nb,7\n"), page = file("boxes.html");
  const args = ["--merge", "--costs", costs, "--budget", 10, "--report", page];
  assert.equal((await thiele("solve", ...boxes, ...args)).status, 0);
  const text = textOf(readFileSync(page, "utf8"));
  assert.match(text, /thiele solve box0\.txt box1\.txt --merge --budget 10 .*--costs prices\.csv /);
  assert.equal(text.match(/SHA-256 [\da-f]{64}/g).length, 3);
});

const COUNTS = [
  { rule: "greedy", utility: "count" },
  { rule: "greedy-no-skip" },
  { rule: "seqphragmen" },
  { rule: "seqpav" },
  { rule: "lexcc" },
  ...["none", "add1u", "phragmen"].map((completion) => ({ completion })),
];

Deno.test("any budget gives a whole page, and the same one from its JSON", () => {
  const costs = fc.array(fc.nat(9), { minLength: 1 });
  const cases = fc.tuple(elections(), costs, fc.nat(20), fc.constantFrom(...COUNTS));
  return forAll(cases, 80, async ([{ input }, costs, budget, count]) => {
    const plain = createElection(input);
    const candidates = plain.candidates.map((each, c) => ({
      ...each,
      cost: costs[c % costs.length],
    }));
    const ballots = input.ballots.map((ballot) => ballot.approves ?? ballot);
    const election = createElection({ candidates, ballots, budget });
    const result = await solve(election, { ...count, whyNot: true, uniqueness: true });
    const html = solveReport(election, result);
    assert.doesNotMatch(html, /undefined|NaN|Infinity|\[object/);
    assert.equal(solveReport(election, JSON.parse(JSON.stringify(result))), html);
    const document = resultDocument(rosterOf(election, result), result);
    assert.deepEqual(structuredClone(document), document);
  });
});

Deno.test("the other reports take parsed JSON too, and refuse what is no result", async () => {
  const stored = (value) => JSON.parse(JSON.stringify(value));
  const options = { axioms: "all", quota: "droop", measures: true };
  const checked = await check(town, ["statue", "bench"], options);
  assert.equal(checkReport(town, stored(checked)), checkReport(town, checked));
  const compared = await compare(town, {
    k: 2,
    rules: ["av", { sequence: [1, "1/3"] }],
    ...options,
  });
  assert.equal(compareReport(town, stored(compared)), compareReport(town, compared));
  const result = stored(await solve(town, { k: 2 }));
  for (const wrong of [undefined, "{}", { error: "x" }, { ...result, score: "many" }, compared]) {
    assert.throws(() => solveReport(town, wrong), InputError);
  }
  assert.throws(() => checkReport(town, result), /needs the result of check/);
  assert.throws(() => solveReport(stored(town), result), InputError);
});

Deno.test("a page says how many ballots went over the limit", async () => {
  const election = await parseElection("a, b\na, b, c\nc\n", { maxApprovals: 2 });
  const [, page] = await bothOf(election, { k: 1 });
  assert.match(
    page,
    /1 ballot approved more than the limit allows, and counts as blank\..* The winner/,
  );
});
