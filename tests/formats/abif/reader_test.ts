import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { lines, testCases } from "../support.ts";

const abif = (...ballots) => lines("=a:[Soup]", "=b:[Pie, #1]", "=c:[Stew] # hot", ...ballots);
const scores = abif("3:a/5>b/3>c/0", "2:c/4, a/2, b/4"), file = "x.abif";

testCases([
  ["ABIF scores of 0 and 1", abif("3:a/1=b/1>c/0", "1: c/0, a/1", "2:"), "a|b|c = 3×a+b / a / 2×-"],
  ["ABIF without scores or ranks", abif("3:a=b", "1:c"), "a|b|c = 3×a+b / c"],
  ["ABIF rankings need --top", abif("3:a>b=c"), /rankings.*--top all/],
  ["their first rank", abif("3:a>b=c", "1:b=c>a"), "a|b|c = 3×a / b+c", { top: 1 }],
  ["other scores need an option", scores, /scores from 0 to 5.*--top all.*--approve 5/],
  ["scores above 0", scores, "a|b|c = 3×a+b / 2×a+b+c", { top: "all" }],
  ["the highest scores", scores, "a|b|c = 3×a / 2×b+c", { top: 1 }],
  ["the scores that are named", scores, "a|b|c = 3×a / 2×b+c", { approve: "4,5" }],
  ["a score that is missing", abif("1:a/2>b"), /line 4: "b" has no score/, { approve: "2" }],
  ["one without a score comes last", abif("3:a/1,b/5,c", "2:c/4,a"), "a|b|c = 3×b / 2×c", {
    top: 1,
  }],
  ["and is no approval", abif("3:a/1,b/5,c"), "a|b|c = 3×a+b", { top: "all" }],
  ["cumulative votes", abif("1:a*1,b*3"), "a|b|c = b", { top: 1 }],
  ["names in brackets", abif('1:[Pie, #1]/1="a"/1 # two'), "a|b|c = a+b"],
  ["a ballot's own metadata", abif('7: a = b: {"precinct": 5}'), "a|b|c = 7×a+b"],
  ["the early declarations", lines("[Soup]: a", "b: [Pie]", "1:a"), "a|b = a"],
  ["nothing but scored ballots", "2:Soup/1,Pie/0\n1:Pie/1\n", "Soup|Pie = 2×Soup / Pie"],
  ["scores on some ballots", "2:a/1>b/0\n1:b\n1:a\n", "a|b = 2×a / b / a"],
  ["names in quotes", '2:"a b"/1, [c]/0\n', "a b|c = 2×a b"],
  ["the extension decides for plain ballots", "2:a#why\n", "a = 2×a", { file }],
  ["nothing but tied ballots", "2:Soup=Pie\n1:Pie\n", "Soup|Pie = 2×Soup+Pie / Pie"],
  ["an undeclared candidate", abif("1:a=d"), "a|b|c|d = a+d", { says: /not declared: "d"/ }],
  ["a count that is off", `{ballotcount: 4}\n${abif("3:a")}`, "a|b|c = 3×a", {
    says: /states 4 ballots, but holds 3/,
  }],
  ["a candidate declared twice", abif("=a:[Tart]", "1:a"), /line 4: .*twice/],
  ["a ballot cut short", abif("1:a>"), /line 4: expected a candidate/],
  ["a score that is no number", abif("1:a/x"), /line 4: expected ">"/],
  ["an open bracket", abif("1:[Soup"), /line 4: expected a candidate/],
  ["a ballot without a count", abif("a>b"), /line 4: expected a ballot/],
]);

Deno.test("ABIF gives names and a title, and is not taken for JSON", async () => {
  const text = `{"version": "0.1"}\n{"title": "Lunch, at last"}\n${abif("1:a/1")}`;
  const { candidates, source } = await parseElection(text);
  assert.deepEqual(candidates.map(({ name }) => name), ["Soup", "Pie, #1", "Stew"]);
  assert.deepEqual([source.format, source.title], ["ABIF approvals", "Lunch, at last"]);
});

Deno.test("a name in quotes may hold a #", async () => {
  const { candidates } = await parseElection('=a:"Pie #1" # hot\n=b:[Soup]\n1:a\n');
  assert.equal(candidates[0].name, "Pie #1");
});
