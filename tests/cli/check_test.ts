import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { file, jsonLines, thiele } from "./support.ts";

const PARTIES = file("parties.json", {
  candidates: [..."abcdef"],
  ballots: [{ approves: ["a", "b", "c"], count: 4 }, { approves: ["d", "e"], count: 2 }, [
    "a",
    "f",
  ]],
});
const check = (committee, ...args) => thiele("check", PARTIES, "--committee", committee, ...args);

Deno.test("each failure is put into words, and a group is described once", async () => {
  const { status, stdout } = await check("a,d,e,f", "--axioms", "all");
  assert.equal(status, 0);
  for (
    const line of [
      /^JR +holds: /m,
      /^PJR +fails: a group of 4 voters agrees on [abc], [abc], yet between them they approve only 1 winner: a\. It takes 7\/2 = 3\.5 to deserve 2 seats\.\n +Their ballots, counted from 1: 1\.$/m,
      /^Core +fails too, for the same group\.$/m,
      /^Pareto +holds: /m,
      /^Priceability +fails: at 1 a seat, the supporters of .* budget of 1 a vote\..* keep at least 3,/m,
    ]
  ) assert.match(stdout, line);
  const alone = (axiom) => check("a,d,e,f", "--axioms", axiom, "--quota", "droop");
  assert.match(
    (await alone("fjr")).stdout,
    /^Quota +Under the Droop quota.* more than 1\/5 [^]*more than 14\/5/m,
  );
  assert.match(
    (await check("b,f", "--axioms", "pareto")).stdout,
    /^Pareto +fails: with a.* in place of .*[bf], \d voters? would approve more winners, and nobody fewer/m,
  );
});

Deno.test("an axiom that is not decided in time gives status 3, and says so", async () => {
  const args = ["--axioms", "ejr", "--axioms", "core", "--time-limit", 0];
  const { status, stdout } = await check("a,b,d", ...args, "--json");
  assert.equal(status, 3);
  assert.deepEqual(jsonLines(stdout)[0].axioms, {
    ejr: { holds: true, status: "exact" },
    core: { holds: null, status: "stopped" },
  });
  assert.match((await check("a,b,d", ...args)).stdout, /^Core +stopped early: it is not known/m);
});

Deno.test("a broken limit is named in the text and on the page", async () => {
  const page = file("limits.html"), limits = ["--group-max", "1:a,b,c", "--group-min", "1:d,e"];
  const { stdout } = await check("a,b,d", ...limits, "--report", page);
  assert.match(
    stdout,
    /^Limits +broken: at most 1 of a, b, c may win, but they have 2 seats\.\nScore/m,
  );
  assert.match(stdout, /^Gap +-1, but this committee cannot win/m);
  assert.match(readFileSync(page, "utf8"), /A limit is broken[^]*This committee cannot win/);
  assert.match(
    (await check("a,d,e", ...limits)).stdout,
    /^Limits +met[^]*no committee within the limits does/m,
  );
});

Deno.test("an unknown axiom or quota is bad usage", async () => {
  for (const args of [["--axioms", "ejr++"], ["--axioms", ","], ["--quota", "imperiali"]]) {
    const { status, stdout } = await check("a", ...args);
    assert.deepEqual([status, stdout], [2, ""]);
  }
});
