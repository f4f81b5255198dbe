import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { lines, testCases } from "../support.ts";

const NAMES = ['"Soup"', '"Salad #2"', '"Stew"', '"Pie"', '"Lunch"'];
const blt = (...ballots) => lines("4 2", ...ballots, "0", ...NAMES);
const ranked = blt("3 1 3 4 0", "2 4=2 1 0", "1 0");
const all = { top: "all" }, file = "x.blt";

testCases([
  ["BLT rankings need --top", ranked, /rankings.*--top all/],
  ["all that is ranked", ranked, "1|2|3|4 = 3×1+3+4 / 2×1+2+4 / -", all],
  ["equals are one rank", ranked, "1|2|3|4 = 3×1 / 2×2+4 / -", { top: 1 }],
  ["ballots of one rank are approvals", blt("3 1=2 0", "1 4 0"), "1|2|3|4 = 3×1+2 / 4"],
  ["the withdrawn", blt("-1 -4", "3 1 3 2 0", "1 4 0"), "2|3 = 3×3 / -", {
    top: 1,
    says: /Withdrawn.*"Soup", "Pie"/,
  }],
  ["Droop's options", blt("[tie 4 3 2 1] [withdrawn 2]", "1 2 3 0"), "1|3|4 = 3"],
  ["an option that changes the ballots", blt("[nick a b c d]", "1 2 0"), /line 2: .*\[nick\]/],
  ["a skipped rank", blt("1 - 2 3 0"), "1|2|3|4 = 2", { top: 1, says: /skipped/ }],
  ["zeros for skipped ranks", blt("1 0 4 0 0", "1 3 0 2 0"), "1|2|3|4 = 4 / 2+3", all],
  ["two ballots on a line", blt("1 3 0 2 4 1 0"), "1|2|3|4 = 3 / 2×1+4", all],
  ["no closing zeros", blt("3 1 2", "1 4"), "1|2|3|4 = 3×1+2 / 4", all],
  ["one closing zero lost", blt("3 1 2", "1 4 0"), /line 2: .*end with 0/, all],
  ["weights", blt("0.5 1 0", "1/3 2 0"), "1|2|3|4 = 1@1/2 / 2@1/3"],
  ["ballots' ids", blt("(a 1) 1 2 0", "(b#2) 1 3 0"), "1|2|3|4 = 2 / 3"],
  ["an id without a count", blt("(a) 2 3 0"), /line 2: .*count 1/],
  [
    "comments",
    `# From a test\n${blt("1 2 0 # last", "/* none */").replace("\n", " # sizes\n")}`,
    "1|2|3|4 = 2",
    { file },
  ],
  ["all on one line", '2 1 -2 3 1 2 0 1 2 0 0 "a" "b" "Title"', "1 = 3×1 / -", { file }],
  ["an unknown candidate", blt("1 2 0", "1 5 0"), /line 3: .*from 1 to 4, but found "5"/],
  ["a file cut short", "4 2\n1 1 2 0\n1 3 0\n1 2", /line 4: .*cut short/],
  ["a name too few", ranked.replace('"Stew"\n', ""), "1|2|3|4 = 3×1 / 2×2+4 / -", {
    top: 1,
    says: /No title/,
  }],
  ["names too few", lines("4 2", "1 1 0", "0", '"a"', '"b"'), /names of 4 candidates/],
  ["too many seats", ranked.replace("4 2", "4 5"), /line 1: .*more seats/],
  ["too many candidates", "2000000 1\n0\nx", /limit of 1000000/],
  ["no header", "a b\n", /line 1: expected the numbers/, { file }],
]);

Deno.test("BLT gives the seats, the names and the title, however they are quoted", async () => {
  for (
    const [tail, ...expected] of [
      ['"A ""B"""\n"C # D"\n"T"', 'A "B"', "C # D", "T"],
      ['"A B" "C"\n"T"', "A B", "C", "T"],
      ["A B (Red)\nC#\nWard 1", "A B (Red)", "C#", "Ward 1"],
      ['"A" "Red"\n"B" "Blue"\n"T"', "A (Red)", "B (Blue)", "T"],
      ["A B T", "A", "B", "T"],
    ]
  ) {
    const { candidates, source, k } = await parseElection(`2 1\n1 1 0\n0\n${tail}\n`);
    assert.deepEqual([...candidates.map(({ name }) => name), source.title, k], [...expected, 1]);
  }
});
