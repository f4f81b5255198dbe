import assert from "node:assert/strict";
import fc from "fast-check";
import {
  analyze,
  analyzeReport,
  ballotsOf,
  check,
  checkReport,
  createElection,
  describeRule,
  formatElection,
  generateElection,
  InputError,
  parseElection,
  Rational,
  solve,
  solveReport,
} from "../../mod.ts";
import { RULE_NAMES, ruleOf } from "../../src/rules/catalogue.ts";
import { definesTies } from "../../src/rules/methods.ts";
import { densities, layOut } from "../../src/report/matrix_layout.ts";
import { Roster } from "../../src/report/roster.ts";
import { elections, forAll } from "../support/random_elections.ts";

const textOf = (html) =>
  html.replace(/<style>.*<\/style>/s, "").replace(/<\/?(b|bdi|strong)>/g, "")
    .replace(/<[^>]*>/g, " ").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ").trim();
const sectionOf = (html, id) => new RegExp(`<section id="${id}">.*?</section>`, "s").exec(html)[0];
const rowsOf = (html, id) => sectionOf(html, id).match(/<tr><td>.*?<\/tr>/gs).map(textOf);
const reportOf = async (election, options) =>
  solveReport(election, await solve(election, options), { atLeast: options.atLeast });
const electionOf = (candidates, ballots) =>
  createElection({
    candidates: [...candidates],
    ballots: ballots.map((ballot) => typeof ballot === "string" ? [...ballot] : ballot),
  });

const clear = electionOf("abc", ["ab", "ab", "ab", "a", "c", "c", ""]);
const tied = electionOf("abcd", ["a", "a", "b", "c"]);

Deno.test("a report gives the winners, their support and whom they represent", async () => {
  const html = await reportOf(clear, { k: 2, uniqueness: true });
  assert.match(
    textOf(sectionOf(html, "result")),
    /^The 2 winners a .* c .*Not elected b 3 .*No tie\. .*Exact\./,
  );
  assert.deepEqual(rowsOf(html, "support"), ["a Elected 4 57%", "b 3 43%", "c Elected 2 29%"]);
  assert.deepEqual(rowsOf(html, "representation"), [
    "0 1 14% 3 43%",
    "1 6 86% 1 14%",
    "2 0 0% 3 43%",
  ]);
});

Deno.test("a report says how to repeat the count", async () => {
  const html = solveReport(clear, await solve(clear, { k: 2 }), {
    command: "thiele solve polls/club_night.cat -k 2",
    version: "1.2.3",
    inputs: [{ file: "polls/club_night.cat", sha256: "aa11" }, { file: "w.dat", sha256: "bb22" }],
  });
  assert.match(html, /<title>Club night: election result</);
  assert.match(
    textOf(sectionOf(html, "reproduce")),
    /club_night.cat -k 2 .*thiele 1\.2\.3 .*SHA-256 aa11 File w.dat SHA-256 bb22 Details.* Score 6/,
  );
});

Deno.test("a report on a budgeting election says that costs were left aside", async () => {
  const { text } = await formatElection(clear, { format: "pb" });
  assert.match(await reportOf(await parseElection(text), { k: 2 }), /whatever it costs/);
  assert.doesNotMatch(await reportOf(clear, { k: 2 }), /whatever it costs/);
});

Deno.test("a tie shows, whichever question about ties was asked", async () => {
  for (const question of ["uniqueness", "all", "winners"]) {
    const html = await reportOf(tied, { k: 2, tieBreak: "first", [question]: true });
    assert.match(textOf(html), /after a tie.*Tied\. 2 candidates tied for 1 seat: b and c\./);
    assert.doesNotMatch(textOf(html), /No tie\.|At least/);
    assert.deepEqual(rowsOf(html, "support").slice(1), [
      "b Elected in a tie 1 25%",
      "c Tied, no seat 1 25%",
      "d 0 0%",
    ]);
  }
});

Deno.test("a result is not called unique unless that was checked", async () => {
  for (const options of [{}, { maxCommittees: 1 }]) {
    const text = textOf(await reportOf(tied, { k: 2, ...options }));
    assert.match(text, /Ties not checked|Tied\./);
    assert.doesNotMatch(text, /No tie\./);
  }
});

Deno.test("only an exact result is called exact, and a stopped one elects nobody", async () => {
  const result = await solve(clear, { k: 2, uniqueness: true }), upperBound = Rational.from(7);
  const say = (changes) => textOf(solveReport(clear, { ...result, ...changes }));
  const cases = [
    [{ status: "numerical" }, /Numerical, not proved/, true],
    [{ status: "probable", failureProbability: 0.01 }, /Probable, not proved.*at most 0\.01/, true],
    [{ status: "stopped", upperBound }, /Stopped early.*between 6 and 7/, false],
    [{ status: "stopped" }, /Stopped early/, false],
    [{ reachable: true, upperBound, uniqueness: undefined }, /Target met.*Not a full count/, false],
  ];
  for (const [changes, claim, elects] of cases) {
    assert.match(say(changes), claim);
    assert.doesNotMatch(say(changes), /Exact\.|No tie\./);
    assert.equal(/Elected|The 2 winners/.test(say(changes)), elects);
  }
});

Deno.test("a question about a score is answered", async () => {
  assert.match(
    textOf(await reportOf(clear, { k: 2, atLeast: 7 })),
    /No committee scores at least 7/,
  );
  assert.match(
    textOf(await reportOf(clear, { k: 2, atLeast: 6 })),
    /This committee scores at least 6/,
  );
});

Deno.test("every rule is put into words, with all that may be asked of it", async () => {
  const names = RULE_NAMES.map((name) => name.replace(/[A-Z]/, "2"));
  for (const choice of [...names.map((rule) => ({ rule })), { sequence: [1, "1/7"] }]) {
    const all = definesTies(ruleOf(choice)), swaps = !ruleOf(choice).scoreNote;
    const options = { k: 2, all, winners: all, swaps, exclude: ["d"], ...choice };
    const checked = checkReport(tied, await check(tied, ["b", "d"], choice));
    for (const html of [await reportOf(tied, options), checked]) {
      assert.ok(textOf(html).includes(describeRule(choice).summary));
      assert.doesNotMatch(html, /undefined|NaN|\[object/);
    }
  }
});

Deno.test("weights rank the candidates, and a small share is not rounded to nobody", async () => {
  const election = electionOf("abc", [
    { approves: ["a"], count: 3 },
    { approves: ["b"], weight: "1e400" },
  ]);
  assert.deepEqual(rowsOf(await reportOf(election, { k: 1 }), "support"), [
    "b Elected 1 >99%",
    "a 3 <1%",
    "c 0 0%",
  ]);
});

Deno.test("namesakes show their ids, and a name cannot turn the text around", async () => {
  const candidates = [{ id: "1", name: "Park" }, { id: "2", name: "Park " }, "x\u202e\0\ud800"];
  const html = await reportOf(createElection({ candidates, ballots: [["1"]] }), { k: 1 });
  assert.deepEqual(rowsOf(html, "support"), [
    "Park [1] Elected 1 100%",
    "Park [2] 0 0%",
    "x\ufffd\ufffd\ufffd 0 0%",
  ]);
});

Deno.test("a check names the better committee and the group that is left out", async () => {
  const election = electionOf("abc", ["ab", "c"]);
  const bad = textOf(checkReport(election, await check(election, ["a", "b"])));
  assert.match(
    bad,
    /With c in place of [ab], it scores 2\..*JR and EJR\+ fail\)\. A group of 1 voter .*approves c, who has no seat/,
  );
  const good = await check(election, ["a", "c"]);
  assert.match(textOf(checkReport(election, good)), /No committee does better.*EJR\+ holds/);
  for (const changes of [{ status: "numerical" }, { status: "stopped", optimal: null }]) {
    const text = textOf(checkReport(election, { ...good, ...changes }));
    assert.doesNotMatch(text, /No committee does better|Exact\./);
  }
});

Deno.test("the result of another election is refused", async () => {
  const result = await solve(clear, { k: 2 });
  assert.throws(() => solveReport(electionOf("xy", ["x"]), result), InputError);
});

Deno.test("any election gives whole pages, whose histogram counts every voter", () =>
  forAll(elections(), 100, async ({ input, rule, k }) => {
    const election = createElection(input), result = await solve(election, { rule, k });
    const html = solveReport(election, result);
    assert.doesNotMatch(html + analyzeReport(election, await analyze(election)), /undefined|NaN/);
    const expected = [];
    for (const { approves, count } of ballotsOf(election)) {
      const got = approves.filter((id) => result.committee.includes(id)).length;
      expected[got] = (expected[got] ?? 0) + count;
    }
    const rows = rowsOf(html, "representation").map((row) => row.split(" ").map(Number));
    assert.ok(rows.length >= expected.length);
    for (const [got, voters] of rows) assert.equal(voters, expected[got] ?? 0);
  }));

Deno.test("long ballots share rows of the histogram, and nobody is lost", async () => {
  const election = generateElection("resampling", { voters: 900, candidates: 200, phi: 0.9 });
  const rows = rowsOf(await reportOf(election, { k: 150, rule: "av" }), "representation");
  assert.ok(rows.length <= 16);
  assert.equal(rows.reduce((sum, row) => sum + Number(row.split(" ")[1]), 0), 900);
});

Deno.test("the page does not tell in which order the ballots were cast", () =>
  forAll(elections(), 50, async ({ input, k }) => {
    const election = createElection(input), result = await solve(election, { k });
    const reversed = createElection({ ...input, ballots: input.ballots.toReversed() });
    assert.equal(solveReport(reversed, result), solveReport(election, result));
  }));

Deno.test("the matrix lies along the axis, and its triangles enclose just the approvals", () => {
  const models = fc.constantFrom("voter-interval", "candidate-interval");
  return forAll(fc.tuple(models, fc.nat(1000)), 60, ([model, seed]) => {
    const election = generateElection(model, { voters: 25, candidates: 12, seed });
    const layout = layOut(new Roster(election));
    const cells = densities(layout, { rows: 12, voters: 25, down: 12, across: 25 });
    const rows = layout.rows.map((_, y) => cells.slice(25 * y, 25 * (y + 1)).join(""));
    layout.rows.forEach(({ voters }, y) => assert.equal(rows[y].split("1").length - 1, voters));
    if (model === "candidate-interval" && layout.axis !== "voters") {
      for (let x = 0; x < 25; x++) assert.match(rows.map((row) => row[x]).join(""), /^0*1*0*$/);
      return;
    }
    const drawn = layout.triangles.flatMap(({ lefts, right }) =>
      lefts.map((left) => ("0".repeat(left) + "1".repeat(right - left)).padEnd(25, "0"))
    );
    assert.deepEqual(drawn, rows.filter((row) => row.includes("1")));
  });
});

Deno.test("a page stays under 1 MB however many voters and candidates there are", async () => {
  const election = generateElection("impartial", {
    voters: 3000,
    candidates: 5000,
    probability: 0.005,
  });
  const html = await reportOf(election, { k: 300, rule: "seqpav", swaps: true });
  assert.ok(new Blob([html]).size < 1e6);
  assert.match(textOf(html), /Only the 1,000 most approved of 5,000/);
});
