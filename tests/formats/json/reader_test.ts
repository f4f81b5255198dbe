import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { testCases } from "../support.ts";

const json = (...ballots) =>
  `{"candidates": ["a", "__proto__"],\n"ballots": [\n${ballots.join(",\n")}]}`;
const weight = (number) => json(`{"approves": ["a"], "weight": ${number}}`);

testCases([
  [
    "JSON",
    json('["__proto__"]', '{"approves": ["\\u0061"], "count": 1e12}'),
    "a|__proto__ = __proto__ / 1000000000000×a",
  ],
  ["an unquoted large number", weight("150000000000000001"), "a|__proto__ = a@150000000000000001"],
  [
    "an unquoted long decimal",
    weight("0.10000000000000001"),
    "a|__proto__ = a@10000000000000001/100000000000000000",
  ],
  ["ballots before candidates", '{"ballots": [["a"]], "k": 1.0, "candidates": ["a"]}', "a = a"],
  ["an unknown candidate", json('["a"]', '["b"]'), /line 4: ballot 2: unknown candidate "b"/],
  ["a closing comma", json('["a"]', ""), /line 4: expected a value/],
  ["a field twice", json('{"approves": [], "weight": 1, "weight": 2}'), /line 3: .*twice/],
  [
    "a field called __proto__",
    json('{"approves": [], "__proto__": {"weight": 2}}'),
    /no field "__proto__"/,
  ],
  ["a later version", '{\n"version": 2}', /line 2: .*version 1/],
  ["no ballots", '{"candidates": ["a"]}', /no field "ballots"/],
  ["text after the end", `${json()} x`, /end of the file/],
  ["a long number", weight("1".repeat(1001)), /line 3: .*1000 digits/],
  ["a large exponent", weight("1e1001"), /line 3: .*exponent/],
  ["deep JSON", json("[".repeat(100000)), /limit of 64/],
  [
    "a bare list of ballots",
    '[["b", "a"], [], {"approves": ["c"], "count": 2}]',
    "b|a|c = b+a / - / 2×c",
  ],
  ["a list of ballots by number", "[[0, 2], [2], [1]]", "0|2|1 = 0+2 / 2 / 1"],
  ["a matrix of marks", "[[1, 0, 1], [0, 1, 1]]", /rows of a table/],
  ["a matrix of two columns", "[[1, 0], [0, 1]]", /rows of a table/],
  ["rows that start with a voter", '[["p", "a"], ["q", "b"], ["r", "a"]]', /rows of a table/],
  ["a list of rankings", '[["a", "b", "c"], ["c", "a", "b"]]', /rankings.*--top/],
  ["their first ranks", '[["a", "b", "c"], ["c", "a", "b"]]', "a|b|c = a+b / a+c", { top: 2 }],
  ["a list of records", '[\n{"name": "p"}]', /line 2: ballot 1: expected a list of names/],
  ["a size that is no number", '{"k": "three"}', /k must be a whole number/],
]);

Deno.test("the committee size and the version may be in quotes", async () => {
  const text = '{"version": "1", "k": "3", "candidates": ["a", "b", "c"], "ballots": [["a"]]}';
  assert.equal((await parseElection(text)).k, 3);
});
