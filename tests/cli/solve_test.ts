import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import {
  BOOK_CLUB,
  endlessElection,
  file,
  FOUR_TIES,
  jsonLines,
  thiele,
  thieleOn,
} from "./support.ts";

const ties = file("ties.json", FOUR_TIES);
const json = async (...args) => jsonLines((await thiele("solve", "--json", ...args)).stdout)[0];

Deno.test("solve says what was read, who won with what support, the score, and that it is unique", async () => {
  const { status, stdout, stderr } = await thiele("solve", BOOK_CLUB, "-k", 3);
  assert.deepEqual([status, stderr], [0, ""]);
  assert.match(stdout, /^.*book_club\.csv\nRead 15 voters and 6 candidates/);
  assert.match(stdout, /9 +60\.0% +Dune\n +8 +53\.3% +The Hobbit\n +5 +33\.3% +Middlemarch\n/);
  assert.match(stdout, /^Score +37\/2 = 18\.5\nStatus +exact/m);
  assert.match(stdout, /^Ties +none/m);
});

Deno.test("--json has the fixed fields, and does not pay for a look at ties", async () => {
  const result = await json(ties, "--sequence", "1, 1/2,0.25", "-k", 3, "-a", "brute-force");
  const { file, k, status, algorithm, score, upperBound, committee, uniqueness } = result;
  assert.deepEqual(
    [file, k, status, algorithm, score, upperBound, committee, uniqueness],
    [ties, 3, "exact", "brute-force", "5/2", "5/2", ["a", "b", "c"], undefined],
  );
});

Deno.test("a tie is never silent", async () => {
  const { stdout } = await thiele("solve", ties);
  assert.match(
    stdout,
    /^Ties +yes.*\n +4 candidates tied for 2 seats: a, b, c, d\.\n.* arbitrary\.\n.* --tie-lot or --tie-order\.\n +Add --all .* --winners/m,
  );
  assert.equal(stdout.match(/\(in a tie\)/g).length, 4);
});

Deno.test("--all, --max-committees, --winners and --tie-break reach the library", async () => {
  const all = await json(ties, "--all", "--winners");
  assert.deepEqual(all.committees.map((ids) => ids.join("")), ["ac", "ad", "bc", "bd"]);
  assert.deepEqual([all.complete, all.necessary, all.possible], [true, [], ["a", "b", "c", "d"]]);
  assert.equal((await json(ties, "--max-committees", "all")).committees.length, 4);
  assert.deepEqual((await json(ties, "--tie-break", "first")).committee, ["a", "c"]);
  const { stdout } = await thiele("solve", ties, "--max-committees", 2, "--winners");
  assert.match(stdout, /Each has a\.\n.*\n +1 +c\n +2 +d\nThere are more/);
  assert.match(stdout, /Necessary winners.*: none\n\nOther possible winners.*: 4\n/);
});

Deno.test("a sequential rule shows its rounds", async () => {
  const { stdout } = await thiele("solve", BOOK_CLUB, "-k", 3, "-r", "seqpav");
  assert.match(
    stdout,
    /Gain +Seated\n +1 +9 +Dune\n +2 +5 +Middlemarch .*\n +3 +9\/2 = 4\.5 +The Hobbit\n/,
  );
  const reverse = await thiele("solve", ties, "-r", "revseqpav");
  assert.match(reverse.stdout, /Loss +Dropped\n +1 +1\/2 = 0\.5 +d +\(tied with a, b, c\)/);
});

Deno.test("--why-not lists each loser's best swap, the closest first", async () => {
  const { stdout } = await thiele("solve", BOOK_CLUB, "-k", 3, "--why-not");
  const losers = [...stdout.matchAll(/% +(\S.*?) {2}(\w+) {2}\(in place of (.*)\)/g)];
  assert.deepEqual(losers.map((match) => match.slice(1)), [
    ["1", "Foundation", "The Hobbit"],
    ["2", "Emma", "Middlemarch"],
    ["5/2 = 2.5", "Neuromancer", "The Hobbit"],
  ]);
});

Deno.test("--at-least is read exactly, and no is an answer like any other", async () => {
  const above = `18.5${"0".repeat(28)}1`;
  assert.equal((await json(BOOK_CLUB, "-k", 3, "--at-least", 18.5)).reachable, true);
  assert.equal((await json(BOOK_CLUB, "-k", 3, "--at-least", above)).reachable, false);
  const { status, stdout } = await thiele("solve", BOOK_CLUB, "-k", 3, "--at-least", "39/2");
  assert.match(stdout, /^Answer +no: no committee scores at least 39\/2/m);
  assert.equal(status, 0);
});

Deno.test("a committee that only answers --at-least is not called elected", async () => {
  const { stdout } = await thiele(
    "solve",
    BOOK_CLUB,
    "-k",
    3,
    "--at-least",
    1,
    "-a",
    "brute-force",
  );
  assert.match(stdout, /Best so far/);
  assert.doesNotMatch(stdout, /Elected|no committee scores more/);
});

Deno.test("--include and --exclude take names, commas and all", async () => {
  const candidates = ["Soup, hot", "Soup", "Pie", 'The "Big" one', "x", "y", "x,y"];
  const menu = file("menu.json", { candidates, ballots: [["Pie"]] });
  const included = async (...texts) =>
    (await json(menu, "-k", 3, ...texts.flatMap((text) => ["--include", text]))).included;
  assert.deepEqual(await included("Soup, hot"), ["Soup, hot"]);
  assert.deepEqual(await included("pie, soup,HOT ,Soup"), ["Soup, hot", "Soup", "Pie"]);
  assert.deepEqual(await included('The "Big" one', "x"), ['The "Big" one', "x"]);
  assert.deepEqual(await included('"x,y"'), ["x,y"]);
  assert.deepEqual(await included('"x","y",'), ["x", "y"]);
  assert.match((await json(menu, "-k", 3, "--include", "x,y")).error, /one candidate or several/);
  assert.deepEqual((await json(menu, "-k", 1, "--exclude", "Pie,x")).excluded, ["Pie", "x"]);
});

Deno.test("no name can drive the terminal, in text, JSON or a message", async () => {
  const name = "a\x1b[2J\x9b\r\n\x07\x7f\u202e\u2028z";
  const path = file("wild.json", {
    candidates: [name, "__proto__"],
    ballots: [[name], ["__proto__"]],
  });
  const runs = [
    await thiele("solve", path, "-k", 1, "--all", "--winners", "--why-not", "-r", "seqpav"),
    await thiele("solve", path, "-k", 2, "--json"),
    await thiele("solve", path, "-k", 1, "--include", "nobody"),
    await thiele("solve", name, `--${name}`),
    await thiele("analyze", path),
    await thiele("check", path, "--committee", name, "--committee", "__proto__"),
    await thieleOn({ columns: 80 }, "convert", path, "-", "--to", "csv"),
  ];
  for (const { stdout, stderr } of runs) {
    assert.match(stdout + stderr, /a\\u001b\[2J\\u009b/);
    assert.doesNotMatch(stdout + stderr, /(?!\n)[\p{Cc}\u202e\u2028]/u);
  }
  assert.deepEqual(JSON.parse(runs[1].stdout).committee, [name, "__proto__"]);
});

Deno.test("an election without approvals, or without voters, is valid", async () => {
  for (const ballots of [[], [[]]]) {
    const path = file("empty.json", { candidates: ["a", "b"], ballots });
    const { status, stdout } = await thiele("solve", path, "-k", 1);
    assert.equal(status, 0);
    assert.match(stdout, /^Score +0\n/m);
  }
});

Deno.test("--time-limit gives status 3 and a bracket", async () => {
  const endless = await endlessElection(), flags = ["-a", "brute-force", "--time-limit", 0];
  const { status, stdout } = await thiele("solve", endless, ...flags);
  assert.equal(status, 3);
  assert.match(stdout, /Best so far[^]*stopped early.*lies between[^]*Ties +not checked/);
  assert.equal((await thiele("solve", endless, file("absent"), ...flags)).status, 1);
});

Deno.test("long work shows a progress line on a terminal, and Ctrl-C erases it", async () => {
  const terminal = { columns: 100, onWrite: (interrupt) => interrupt() };
  const seen = await thieleOn(terminal, "solve", await endlessElection(), "-a", "brute-force");
  assert.match(seen.stderr, /best [\d.]+, bound [\d.]+, gap [\d.]+%/);
  assert.ok(seen.stderr.endsWith("\r\x1b[K"));
  assert.equal(seen.status, 3);
});

Deno.test("--report names the command and the input's hash, and never replaces the input", async () => {
  const page = file("my result.html");
  const { stdout } = await thiele("solve", ties, "--json", "--report", page);
  assert.equal(JSON.parse(stdout).uniqueness.unique, false);
  const html = readFileSync(page, "utf8");
  assert.ok(html.includes(createHash("sha256").update(readFileSync(ties)).digest("hex")));
  assert.match(
    html.replace(/<[^>]*>/g, ""),
    /thiele solve .*ties\.json.* --json --report \S+my result\.html/,
  );

  const input = file("input.html", FOUR_TIES),
    refused = await thiele("solve", input, "--report", input);
  assert.match(refused.stderr, /never overwritten/);
  assert.equal(refused.stdout, "");
  assert.deepEqual([refused.status, JSON.parse(readFileSync(input, "utf8"))], [1, FOUR_TIES]);
});
