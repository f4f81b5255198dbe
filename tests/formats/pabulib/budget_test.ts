import assert from "node:assert/strict";
import {
  createElection,
  formatElection,
  generateElection,
  parseElection,
  solve,
} from "../../../mod.ts";
import { file, thiele } from "../../cli/support.ts";
import { assertRefused, lines, outline } from "../support.ts";

const CITY = lines(
  "META",
  "key;value",
  'description;"A town; its parks"',
  "budget;1000.50",
  "currency;PLN",
  "vote_type;ordinal",
  "max_length;3",
  "rule;greedy-threshold",
  "min_project_score_threshold;2",
  "categories;green,play",
  "budget_per_category;600,500",
  "PROJECTS",
  "project_id;cost;votes;score;name;category;selected",
  "7;600;2;5;Pond;green;1",
  '8;400.25;3;6;"The ""big"" slide";green,play;0',
  "9;999999999;1;3;Bridge;;2",
  "VOTES",
  "voter_id;vote;age",
  "a;7,8;31",
  "b;9,7,8;",
  "b;8;40",
);
const byPoints = true,
  written = async (election) => (await formatElection(election, { format: "pb" })).text;

Deno.test("a Pabulib file gives its money, its points and its official record", async () => {
  const { budget, currency, candidates, official } = await parseElection(CITY, { byPoints });
  assert.deepEqual(JSON.parse(JSON.stringify({ budget, currency, official })), {
    budget: "2001/2",
    currency: "PLN",
    official: {
      rule: "greedy-threshold",
      threshold: "2",
      winners: ["7"],
      withdrawn: ["9"],
      categories: [
        { name: "green", members: ["7", "8"], budget: "600" },
        { name: "play", members: ["8"], budget: "500" },
      ],
    },
  });
  assert.deepEqual(candidates.map(({ cost, points }) => `${cost} ${points}`), [
    "600 5",
    "1601/4 6",
    "999999999 3",
  ]);
});

Deno.test("a ballot that is dropped or blanked gives no points", async () => {
  const points = async (options) =>
    (await parseElection(CITY, { byPoints, ...options })).candidates.map(({ points }) => points)
      .join();
  assert.equal(await points({ repeats: "first" }), "5,3,3");
  assert.equal(await points({ maxApprovals: 2 }), "3,5,0");
});

Deno.test("a cost that cannot be read stops a budget, but not a committee", async () => {
  const election = await parseElection(CITY.replace("7;600", "7;-600"), { top: 1, file: "x.pb" });
  assert.equal((await solve(election, { k: 1 })).committee.length, 1);
  await assertRefused(solve(election), /x.pb, line 14: the cost of "Pond" .*negative/);
});

Deno.test("from .pb to .pb nothing is lost, unless -k asks for a committee", async () => {
  const city = file("city.pb", CITY.replaceAll("\n", "\r\n"));
  assert.equal((await thiele("convert", city, "-", "--to", "pb")).stdout, CITY);
  const { stdout } = await thiele("convert", city, "-", "--to", "pb", "-k", 2, "--top", 1);
  assert.match(stdout, /\nbudget;2\n.*\n7;1;1;Pond\n/s);
  const blt = file("ranks.blt", lines("2 1", "1 2 1 0", "0", "a", "b", "T"));
  assert.match((await thiele("convert", blt, "-", "--to", "pb")).stderr, /rankings.*--top/);
});

Deno.test("a copy follows the reading options, and keeps the other columns", async () => {
  const costs = [7, 8, 9].map((id) => ({ name: `${id}`, cost: id }));
  const election = await parseElection(CITY, { top: 1, repeats: "last", costs });
  const text = await written(election), copy = await parseElection(text);
  assert.equal(outline(copy), "7|8|9 = 7 / 8");
  assert.match(text, /\n7;7;1;Pond;green;1\n.*\na;7;31\nb;8;40\n$/s);
});

Deno.test("costs and the budget survive JSON, Pabulib and CSV, and other formats warn", async () => {
  const candidates = [{ id: "a", cost: "1.125" }, { id: "b", cost: "1/3" }, {
    id: "c",
    cost: 12000,
  }];
  const election = createElection({
    candidates,
    ballots: [["a"], ["b", "c"]],
    budget: "7.125",
    currency: "€",
  });
  for (const format of ["json", "pb", "csv", "tsv"]) {
    const { text, warnings } = await formatElection(election, { format });
    const copy = await parseElection(text);
    assert.deepEqual(
      [copy.candidates, copy.currency, copy.voters],
      [election.candidates, "€", 2],
      format,
    );
    if (/sv$/.test(format)) assert.match(warnings.join(), /--budget 7.1250/);
    else assert.deepEqual(copy.budget, election.budget);
  }
  for (const format of ["cat", "yaml"]) {
    assert.match((await formatElection(election, { format })).warnings.join(), /cannot hold costs/);
  }
});

Deno.test("what Pabulib's own tools refuse is changed, or warned of", async () => {
  const election = createElection({ candidates: ["None", "a"], ballots: [["None"], []] });
  const { text, warnings } = await formatElection(election, { format: "pb" });
  assert.match(text, /\n1;1;1;None\n/);
  assert.match(warnings.join(), /"None" becomes "1".*refuses an empty vote, and the file has 1/);
});

Deno.test("a committee that seats a withdrawn project warns", async () => {
  const city = file("withdrawn.pb", CITY),
    count = async (...args) => (await thiele("solve", city, "--top", "all", ...args)).stderr;
  assert.match(await count("-k", 3), /"Bridge" has a seat, but .* withdrawn.*--exclude 9/);
  assert.doesNotMatch(await count("-k", 2) + await count(), /has a seat/);
});

Deno.test("drawn costs leave the ballots as they were, and PrefLib is told that they are drawn", async () => {
  const plain = generateElection("urn"),
    costly = generateElection("urn", { minCost: 5, maxCost: 7 });
  assert.deepEqual(costly.table, plain.table);
  const costs = costly.candidates.map(({ cost }) => cost.toNumber());
  assert.deepEqual([...new Set(costs)].sort(), [5, 6, 7]);
  assert.equal(costly.budget.toNumber(), Math.ceil(costs.reduce((a, b) => a + b) / 4));
  assert.throws(() => generateElection("urn", { budget: 5 }), /--max-cost/);
  assert.match(
    (await formatElection(plain, { format: "cat" })).text,
    /MODIFICATION TYPE: synthetic/,
  );
});
