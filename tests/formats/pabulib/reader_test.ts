import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { lines, testCases } from "../support.ts";

const pb = (type, header, ...votes) =>
  lines(
    "META",
    "key;value",
    `vote_type;${type}`,
    "PROJECTS",
    "project_id;cost",
    "007;1",
    "7;1",
    "W1;1",
    "VOTES",
    header,
    ...votes,
  );
const approvals = (...votes) => pb("approval", "voter_id;vote", ...votes);
const points = pb("cumulative", "voter_id;vote;points", "1;007,7,W1;1,5,5", "2;7,W1;0,2.5");

testCases([
  [
    "Pabulib ids are text",
    approvals("1;007,W1", '2;" 7 , W1"', "3;"),
    "007|7|W1 = 007+W1 / 7+W1 / -",
  ],
  ["Pabulib columns go by name", pb("choose-1", "Voter_ID;age;VOTE", "1;7;W1"), "007|7|W1 = W1"],
  ["Pabulib saved by a spreadsheet", approvals("1;7").replace(/\n/g, ";;\n;;\n"), "007|7|W1 = 7"],
  ["a project twice in a vote", approvals("1;7,7"), "007|7|W1 = 7", { says: /twice in 1 ballot/ }],
  [
    "a Pabulib file cut short",
    approvals("1;7").replace("value", "value\nnum_votes;2"),
    "007|7|W1 = 7",
    { says: /states 2 votes, but holds 1/ },
  ],
  ["Pabulib rankings", pb("ordinal", "voter_id;vote", "1;W1,W1,7,007"), "007|7|W1 = 7+W1", {
    top: 2,
    says: /twice/,
  }],
  ["Pabulib rankings without --top", pb("ordinal", "voter_id;vote", "1;7"), /rankings.*--top/],
  ["the most points", points, "007|7|W1 = 7+W1 / W1", { top: 1 }],
  ["any points", points, "007|7|W1 = 007+7+W1 / W1", { top: "all" }],
  [
    "too few points",
    pb("cumulative", "voter_id;vote;points", "1;7,W1;3"),
    /line 11: .*points for 1/,
    { top: 1 },
  ],
  ["an unknown project", approvals("1;7", "2;07"), /^x\.pb, line 12: .*"07"/, { file: "x.pb" }],
  ["a vote without its field", approvals("1"), /line 11: the row has 1 field/],
  ["a vote split by semicolons", approvals("1;7;W1"), /line 11: the row has 3 fields/],
  ["no VOTES", approvals().split("VOTES")[0], /no VOTES section/],
  ["an unknown vote type", pb("quadratic", "voter_id;vote"), /unknown vote_type "quadratic"/],
  ["weights for Pabulib", approvals(), /--weights goes with a PrefLib/, { weights: "1: 2" }],
  ["a column of Pabulib", approvals("1;7"), "007|7|W1 = 7", {
    column: "x",
    says: /--column has no effect/,
  }],
]);

Deno.test("Pabulib names keep their quotes and semicolons", async () => {
  const names = [
    '"a;b ""c"""',
    '"Run" on',
    'bare " quote',
    '"a; b" and on',
    '"two\nlines"',
    '"open',
  ];
  const text = lines(
    "META",
    "key;value",
    "PROJECTS",
    "project_id;name;cost",
    ...names.map((name, i) => `${i};${name};1`),
    "VOTES",
    "voter_id;vote",
  );
  assert.deepEqual((await parseElection(text)).candidates.map(({ name }) => name), [
    'a;b "c"',
    '"Run" on',
    'bare " quote',
    '"a; b" and on',
    "two\nlines",
    '"open',
  ]);
});

const twice = approvals("a;7", "b;W1", " a ;007", ";7", ";W1", '"b";7,W1', "a;");
const weighted = pb("approval", "voter_id;vote;weight", "a;7;2", "b;W1;0.5", "a;007;3");

testCases([
  ["voters who voted again", twice, "007|7|W1 = 7 / W1 / 007 / 7 / W1 / 7+W1 / -", {
    says: /2 voters answered more than once.*--repeats last/,
  }],
  ["their first votes", twice, "007|7|W1 = 7 / W1 / 7 / W1", { repeats: "first" }],
  ["their last votes", twice, "007|7|W1 = 7 / W1 / 7+W1 / -", { repeats: "last" }],
  ["a column of weights", weighted, "007|7|W1 = 7 / W1 / 007", {
    repeats: "all",
    says: /--weight-column "weight"/,
  }],
  ["votes weighted by it", weighted, "007|7|W1 = W1@1/2 / 007@3", {
    weightColumn: "Weight",
    repeats: "last",
  }],
  ["ids as weights", weighted, /no column of weights 1/, { weightColumn: 1 }],
]);

Deno.test("one repeat is found among thousands of voters, and its id is not published", async () => {
  const votes = Array.from({ length: 5000 }, (_, v) => `voter-${v * 7919 % 5000};7`);
  assert.deepEqual((await parseElection(approvals(...votes))).source.warnings, []);
  const { source } = await parseElection(approvals(...votes, "voter-4321;W1"));
  assert.match(source.warnings.join(), /"voter-4321".* 1 voter answered/);
  assert.match(source.account.join(), /1 voter answered/);
  assert.doesNotMatch(source.account.join(), /4321/);
});
