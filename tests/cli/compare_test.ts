import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { BOOK_CLUB, endlessElection, file, jsonLines, start, thiele } from "./support.ts";

const BLOCS = file("blocs.json", {
  candidates: [..."abc"],
  ballots: [{ approves: ["a", "b"], count: 3 }, { approves: ["c"], count: 2 }],
});
const BROKEN = file("broken.json", '{"candidates": [');
const rowsOf = (text) => Papa.parse(text.trimEnd(), { header: true }).data;

Deno.test("the text shows who wins under which rule, and each committee's measures", async () => {
  const args = ["-r", "av,pav", "-k", 2, "--axioms", "jr,pareto", "--quota", "droop"];
  const { status, stdout } = await thiele("compare", BLOCS, ...args);
  assert.equal(status, 0);
  assert.match(stdout, /^ +av +60\.0% +1\.20 +90\.00% +unique +fails JR$/m);
  assert.match(stdout, /^ +pav +100% +1\.00 +100% +tied +none fails$/m);
  assert.match(stdout, /^ +x +x\* +3 +a\n +x +\* +3 +b\n +\. +x +2 +c$/m);
  assert.match(stdout, /the choice among them is arbitrary/);
});

Deno.test("a line of JSON is that of solve, with the measures added", async () => {
  const lines = jsonLines(
    (await thiele(
      "compare",
      BOOK_CLUB,
      "-r",
      "cc,seqphragmen",
      "-k",
      "2,3",
      "--json",
      "--skip-ties",
    )).stdout,
  );
  assert.equal(lines.length, 4);
  for (const { coverage, meanSatisfaction, pavScore, pavShare, ...line } of lines) {
    const solved = await thiele("solve", BOOK_CLUB, "-r", line.rule, "-k", line.k, "--json");
    assert.deepEqual(line, JSON.parse(solved.stdout));
    for (const value of [coverage, meanSatisfaction, pavScore, pavShare]) {
      assert.match(value, /^[\d/]+$/);
    }
  }
});

Deno.test("CSV has a row for each count, and a bad file or size spoils only its own", async () => {
  const args = [
    BLOCS,
    BROKEN,
    BOOK_CLUB,
    "-r",
    "av",
    "--sequence",
    "1,1/2",
    "-k",
    "2,4",
    "--axioms",
    "ejr+",
  ];
  const { status, stdout, stderr } = await thiele("compare", ...args, "--csv");
  assert.equal(status, 1);
  assert.match(stderr, /^error: .*blocs\.json: k is 4.*\nerror: .*broken\.json, line 1: .*\n$/);
  const rows = rowsOf(stdout),
    statuses = "exact exact error error error error error error exact exact exact exact";
  assert.equal(rows.map(({ status }) => status).join(" "), statuses);
  assert.deepEqual(rows[0], {
    file: BLOCS,
    rule: "av",
    k: "2",
    voters: "5",
    candidates: "3",
    status: "exact",
    score: "6",
    score_exact: "6",
    coverage: "0.6",
    mean_satisfaction: "1.2",
    pav_score: "4.5",
    pav_share: "0.9",
    ejr_plus: "TRUE",
    committee: '["a","b"]',
    error: "",
    unique: "TRUE",
  });
  assert.deepEqual([rows[7].rule, rows[7].k, rows[7].score], ["(1, 1/2)", "4", ""]);
  const lines = jsonLines((await thiele("compare", ...args, "--json")).stdout);
  assert.deepEqual(lines.map(({ error = "" }) => error), rows.map(({ error }) => error));
  assert.equal((await start(["compare", ...args, "--csv", "--jobs", 2]).ended).stdout, stdout);
});

Deno.test("no cell can become a formula, whether commas or semicolons divide them", async () => {
  const ids = ["=1+1", 'a;=B1,"@x"', "-2\n+3"];
  const hostile = file("hostile.json", { candidates: ids, ballots: [ids] });
  const { stdout } = await thiele(
    "compare",
    "-r",
    "av",
    "-k",
    3,
    "--csv",
    "--",
    hostile,
    "=A1;+b.json",
    " @c.json",
  );
  const [good, bad] = rowsOf(stdout);
  assert.deepEqual([JSON.parse(good.committee), bad.file], [ids, "./=A1;'+b.json"]);
  const cells = [...Papa.parse(stdout).data.flat(), ...stdout.split(/[;\n]/)];
  assert.deepEqual(cells.filter((cell) => /^[\s"]*[=+\-@]/.test(cell)), []);
});

Deno.test("a stopped count keeps its row, and gives status 3", async () => {
  const args = [
    await endlessElection(),
    BLOCS,
    "-r",
    "pav",
    "-a",
    "brute-force",
    "--time-limit",
    0,
    "-k",
    2,
  ];
  const { status, stdout } = await thiele("compare", ...args, "--csv");
  assert.equal(status, 3);
  assert.deepEqual(rowsOf(stdout).map((row) => [row.status, row.pav_share]), [["stopped", ""], [
    "stopped",
    "",
  ]]);
  assert.match((await thiele("compare", ...args)).stdout, /^ +pav .* stopped +stopped$/m);
});

Deno.test("bad usage is refused before anything is printed", async () => {
  for (
    const args of [["-r", "pav,stv"], ["-k", "2,x"], ["-k", "0"], ["--json"], ["--axioms", "x"]]
  ) {
    const { status, stdout } = await thiele("compare", BLOCS, "--csv", ...args);
    assert.deepEqual([status, stdout], [2, ""]);
  }
});

Deno.test("the pages of compare and check escape names, and name no voter", async () => {
  const poll = file(
    "private.csv",
    [
      "Name,Email,<i>Tea</i>,Coffee,Milk",
      ...["1,1,0", "1,1,0", "0,0,1", "0,0,1"].map((marks, v) =>
        `Marker ${v},marker${v}@example.org,${marks}`
      ),
    ].join("\n"),
  );
  for (const args of [["compare", "-k", 2], ["check", "--committee", "<i>Tea</i>,Coffee"]]) {
    const path = file(`${args[0]}.html`);
    assert.equal((await thiele(...args, poll, "--axioms", "all", "--report", path)).status, 0);
    const page = readFileSync(path, "utf8");
    assert.match(page, /JR, PJR, PJR\+, EJR, EJR\+, FJR and Core fail.*A group of 2 voters/);
    assert.doesNotMatch(
      page.replace(/<style>[^]*<\/style>/, ""),
      /marker|<i>|thiele-cli-|counted from 1/i,
    );
  }
});

Deno.test("a rule that cannot honour an option says why, and the others count", async () => {
  const rule = "equal-shares-with-increment-completion", args = ["-k", 2, "--all", "--csv"];
  const { status, stdout } = await thiele("compare", BLOCS, "-r", `${rule},pav`, ...args);
  const [refused, counted] = rowsOf(stdout);
  assert.deepEqual([status, refused.status, counted.status], [1, "error", "exact"]);
  assert.match(refused.error, /no well-defined ties/);
  assert.equal((await thiele("compare", BLOCS, "-r", rule, ...args)).status, 2);
});

Deno.test("the rows of a bad file name the rules that a good one gets", async () => {
  for (const terms of [[], ["--group-max", "1:a,b"], ["--include", "a"], ["-r", "slav"]]) {
    const { stdout } = await thiele("compare", BLOCS, BROKEN, "-k", 2, "--csv", ...terms);
    const rulesIn = (path) => rowsOf(stdout).filter((row) => row.file === path).map((r) => r.rule);
    assert.deepEqual(rulesIn(BROKEN), rulesIn(BLOCS));
  }
});

Deno.test("a budget shows what each rule funds, and whom it leaves with nothing", async () => {
  const city = file(
    "city.pb",
    "META\nkey;value\nbudget;100\ncurrency;EUR\nvote_type;approval\nrule;greedy\n" +
      "PROJECTS\nproject_id;cost;name;selected\n1;100;Pool;1\n2;50;Park;0\n3;40;Trees;0\n" +
      "VOTES\nvoter_id;vote\n1;1,2\n2;1,2\n3;1\n4;3\n5;3\n",
  );
  const { stdout } = await thiele("compare", city, "-r", "official,equal-shares");
  assert.match(stdout, /official +1 +100 EUR +2 \(40\.0%\)/);
  assert.match(stdout, /equal-shares +2 +90 EUR +1 \(20\.0%\)/);
  const checked = await thiele("check", city, "--committee", "Pool", "--budget", "file");
  assert.match(
    checked.stdout,
    /fails: a group of 2 voters approves Trees.*share of the budget is 40 EUR/s,
  );
});
