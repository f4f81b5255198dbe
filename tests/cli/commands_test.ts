import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import loadHighs from "highs";
import { BOOK_CLUB, file, FOUR_TIES, thiele } from "./support.ts";

const json = async (...args) => JSON.parse((await thiele(...args, "--json")).stdout);

Deno.test("check gives the gap and the short-changed group", async () => {
  const args = ["check", BOOK_CLUB, "--committee", "Dune,Foundation", "--committee", "Neuromancer"];
  const { status, stdout } = await thiele(...args, "--report", file("check.html"));
  assert.equal(status, 0);
  assert.match(stdout, /^Score +14\nBest +37\/2 = 18\.5\nGap +9\/2 = 4\.5/m);
  assert.match(stdout, /seat Middlemarch, The Hobbit in place of Foundation, Neuromancer/);
  assert.match(
    stdout,
    /^JR +fails: a group of 5 voters approves Middlemarch.*\n.*2, 5, 7, 10, 12\./m,
  );
  assert.match(readFileSync(file("check.html"), "utf8"), /Middlemarch/);
  const { score, jr, ejrPlus } = await json(...args);
  assert.deepEqual([score, jr, ejrPlus], ["14", false, false]);
});

Deno.test("check passes the winner", async () => {
  const { stdout } = await thiele("check", BOOK_CLUB, "--committee", "dune,middlemarch,the hobbit");
  assert.match(stdout, /^Gap +0: [^]*^JR +holds[^]*^EJR\+ +holds/m);
});

Deno.test("analyze finds the structure that generate hid", async () => {
  const path = file("vi.json");
  await thiele("generate", "voter-interval", "-n", 60, "-m", 40, "--degree", 3, "-o", path);
  const { voters, candidates, maxSupporters, voterInterval } = await json("analyze", path);
  assert.deepEqual([voters, candidates, maxSupporters, voterInterval], [60, 40, 3, true]);
  const { stdout } = await thiele("analyze", path, "-k", 4, "--report", file("vi.html"));
  assert.match(stdout, /^VI +yes[^]*^ +triangle-dp +yes[^]*^ +matching +no/m);
  assert.match(readFileSync(file("vi.html"), "utf8"), /Voter Interval/);
  assert.match((await thiele("analyze", path)).stdout, /Add -k/);
});

Deno.test("generate repeats itself for a seed, and carries k", async () => {
  const draw = async (seed) =>
    (await thiele("generate", "resampling", "-k", 3, "--seed", seed)).stdout;
  assert.equal(await draw(5), await draw(5));
  assert.notEqual(await draw(5), await draw(6));
  assert.equal(JSON.parse(await draw(5)).k, 3);
});

Deno.test("convert keeps the result through every format", async () => {
  let source = BOOK_CLUB;
  for (const name of ["a.json", "b.cat", "c.pb", "d.tsv", "e.abc.yaml"]) {
    const { status, stdout, stderr } = await thiele("convert", source, file(name));
    assert.deepEqual([status, stdout], [0, ""]);
    assert.match(stderr, /Read 15 voters[^]*Wrote /);
    assert.equal((await json("solve", source = file(name), "-k", 3)).score, "37/2");
  }
  assert.equal(JSON.parse((await thiele("convert", BOOK_CLUB, "-", "-k", 2)).stdout).k, 2);
});

Deno.test("convert does not drop weights on their way to standard output", async () => {
  const path = file("w.json", { ...FOUR_TIES, ballots: [{ approves: ["a"], weight: 7 }] });
  const { status, stdout } = await thiele("convert", path, "-", "--to", "cat");
  assert.deepEqual([status, stdout], [1, ""]);
  await thiele("convert", path, file("w.cat"));
  const { score, source } = await json("solve", file("w.cat"), "--weights", file("w.dat"), "-k", 1);
  assert.equal(score, "7");
  assert.match(source.notes.join(), /w\.dat/);
});

Deno.test("convert writes the integer program of the rule and size given", async () => {
  assert.equal((await thiele("convert", BOOK_CLUB, file("p.lp"), "-k", 2, "-r", "cc")).status, 0);
  const solved = (await loadHighs()).solve(readFileSync(file("p.lp"), "utf8"));
  assert.equal(Math.round(solved.ObjectiveValue * 1e6) / 1e6, 14);
});
