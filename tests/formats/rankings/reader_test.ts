import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { lines, testCases } from "../support.ts";

const typed = lines("# Lunch", "3: Soup > Pie = Stew", "2x Pie", "stew>Soup");
const named = lines("p: a > b", "q: b > a", "P: c > a");

testCases([
  ["typed rankings need --top", typed, /rankings.*--top all/],
  ["all that is ranked", typed, "Soup|Pie|Stew = 3×Soup+Pie+Stew / 2×Pie / Soup+Stew", {
    top: "all",
  }],
  ["the first rank", typed, "Soup|Pie|Stew = 3×Soup / 2×Pie / Stew", { top: 1 }],
]);

testCases([
  ["equals", lines("1: a, b > c", "1: {b, c} >> a", "1: a ~ c -> b"), "a|b|c = a+b / b+c / a+c"],
  ["names with signs in them", '1: "a, b" > C# > AC/DC # why\n', "a, b|C#|AC/DC = a, b"],
  [
    "times are no counts",
    lines("10:30 > 11:00", "2: 11:00 > 10:30"),
    "10:30|11:00 = 10:30 / 2×11:00",
  ],
  ["a heading", lines("Ranking", "a > b"), "a|b = a", {
    says: /"Ranking", is taken for a heading/,
  }],
  ["a first ballot of one name", lines("b", "a > b"), "b|a = b / a"],
  ["voters' names", named, "a|b|c = a / b / c", { says: /1 voter answered more.*--repeats last/ }],
  ["their last ballots", named, "b|a|c = b / c", { repeats: "last" }],
  ["a voter without a name", `${named}a > c\n`, /line 4: other lines start with a voter's name/],
  ["names with colons", lines("Talk: a > Talk: b"), "Talk: a|Talk: b = Talk: a"],
  ["a name that is lost", lines("a > b", "a > > b"), /line 2: expected a candidate's name/],
  ["a ranking cut short", lines("a > b", "a >"), /line 2: .*end of the line/],
], { top: 1 });

Deno.test("voters who stand where a candidate should are a sign, and are not published", async () => {
  const text = lines(..."pqrstuvw".split("").map((voter) => `voter-${voter} a > b`));
  await assert.rejects(parseElection(text), ({ message }) => !message.includes("--top"));
  const { source } = await parseElection(text, { top: 1 });
  assert.match(source.warnings.join(), /candidate of its own/);
  assert.doesNotMatch(source.account.join(), /voter-/);
});
