// Everything about a voter, and every folder, holds a marker. None may reach what is published.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { file, thiele } from "../cli/support.ts";

const MARKER = /secret/i;
mkdirSync(file("secret folder"));
const inFolder = (name, content?) => file(`secret folder/${name}`, content);

const FORM = `Timestamp,Email Address,Name,Which?,Comments
2027/03/01 9:00:00,secret1@example.org,Secret One,Soup;Stew,secret remark
2027/03/01 9:05:00,secret2@example.org,Secret Two,Salad,
2027/03/01 9:09:00,secret1@example.org,Secret One,Soup;Salad,another secret remark
`;
const MATRIX = `Name,Member id,Soup,Salad,Stew,Weight,Comment
Secret One,secret-1,x,,x,2,secret remark
Secret Two,secret-2,,x,,1,
Secret One,secret-1,x,x,,0,secret again
Secret Three,secret-3,,,,1,no secret vote
`;
const TRANSPOSED =
  "Candidate,Secret One,Secret Two,Secret Three\nSoup,x,,x\nSalad,,x,\nStew,x,x,\n";
const LONG = "voter,candidate\nsecret1,Soup\nsecret2,Salad\nsecret1,Stew\nsecret1,Soup\n";
const LINES = "Secret One: Soup, Stew\nSecret Two: Salad\nSecret Three: Soup, soup\n";
const PABULIB = `META
key;value
vote_type;approval
PROJECTS
project_id;cost
1;5
2;5
3;5
VOTES
voter_id;vote;district
secret1;1,2;secret street
secret1;2,2;secret street
secret2;3;secret square
`;

for (
  const [name, content, ...options] of [
    ["form.csv", FORM],
    ["last.csv", FORM, "--repeats", "last"],
    ["matrix.csv", MATRIX],
    ["signed.csv", `Exported by secret1@example.org\n${MATRIX}`],
    ["turned.csv", TRANSPOSED],
    ["without.csv", TRANSPOSED, "--ignore-column", "Secret Two"],
    ["long.csv", LONG],
    ["lines.txt", LINES],
    ["city.pb", PABULIB],
  ]
) {
  Deno.test(`no voter or folder of ${name} is published`, async () => {
    const ballots = inFolder(name, content);
    const [page, proof] = [inFolder(`${name}.html`), inFolder(`${name}.json`)];
    const { stdout } = await thiele("solve", ballots, "-k", 1, ...options, "--json");
    for (
      const args of [
        ["solve", "-k", 2, "--why-not", "--all", "--tie-lot", "x", "--certificate", proof],
        ["check", "--committee", JSON.parse(stdout).committee[0], "--axioms", "all"],
        ["compare", "-k", 2, "-r", "pav,seqphragmen", "--axioms", "all"],
        ["analyze"],
      ]
    ) {
      const { status, stderr } = await thiele(...args, ballots, ...options, "--report", page);
      assert.equal(status, 0, stderr);
      assert.doesNotMatch(readFileSync(page, "utf8"), MARKER);
    }
    assert.doesNotMatch(readFileSync(proof, "utf8"), MARKER);
  });
}

Deno.test("the terminal may name a voter who answered twice, and the page says only that one did", async () => {
  const page = file("twice.html");
  const { stderr } = await thiele("solve", inFolder("twice.csv", FORM), "-k", 1, "--report", page);
  assert.match(stderr, /secret1@example.org|Secret One/);
  assert.match(readFileSync(page, "utf8"), /1 voter .*more than once/);
});

Deno.test("a budget's page names no voter or folder of its merged files and costs", async () => {
  const boxes = [
    inFolder("box1.txt", LINES),
    inFolder("box2.txt", "Secret Four: Stew, Salad\nSecret Five: Soup\n"),
  ];
  const costs = inFolder("costs.csv", "Project,Cost\nSoup,5\nSalad,4\nStew,9\n");
  const page = inFolder("budget.html"), terms = ["--merge", "--costs", costs, "--budget", 10];
  for (const args of [["solve", "--why-not"], ["check", "--committee", "Stew"], ["compare"]]) {
    const { status, stderr } = await thiele(...args, ...boxes, ...terms, "--report", page);
    assert.equal(status, 0, stderr);
    assert.match(readFileSync(page, "utf8"), /box2\.txt/);
    assert.doesNotMatch(readFileSync(page, "utf8"), MARKER);
  }
});
