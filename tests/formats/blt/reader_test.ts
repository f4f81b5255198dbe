import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { lines, testCases } from "../support.ts";

const NAMES = ['"Soup"', '"Salad #2"', '"Stew"', '"Pie"', '"Lunch"'];
const blt = (...ballots) => lines("4 2", ...ballots, "0", ...NAMES);
const ranked = blt("3 1 3 4 0", "2 4=2 1 0", "1 0");
const eitherIds = blt("(a) 1 2 0", "(b) 1 3 0"), eitherZero = blt("1 3 0 2 4 0");
const commas = lines(
  "3,2,",
  "7,1,",
  "2,2,3,",
  ...["Oak", "Elm", "Ash"].map((name, i) => `"Candidate ${i + 1}","${name}","Trees, Party of",`),
  '"Ward 1",',
);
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
  ["OpenSTV's ids", blt("(a 1) 1 2 0", "(b#2) 1 1 0"), "1|2|3|4 = 2 / 1"],
  ["Droop's ids", blt("(a) 2 3 0", "(b) 1 4 0"), "1|2|3|4 = 2 / 1", { top: 1 }],
  ["ids of either", eitherIds, /line 2: .*--format blt-openstv.*--format blt-droop/, { top: 1 }],
  ["as OpenSTV's", eitherIds, "1|2|3|4 = 2 / 3", { top: 1, format: "blt-openstv" }],
  ["as Droop's", eitherIds, "1|2|3|4 = 1 / 1", { top: 1, format: "blt-droop" }],
  ["ids of both", blt("(a) 2 3 0", "(b) 1 1 0"), /line 3: some ballots have the count/, all],
  ["a 0 of either kind", eitherZero, /line 2: .*blt-openstv.*blt-stack-exchange/, all],
  ["as an end", eitherZero, "1|2|3|4 = 3 / 2×4", { top: "all", format: "blt-openstv" }],
  ["as a skip", eitherZero, "1|2|3|4 = 2+3+4", {
    top: "all",
    format: "blt-stack-exchange",
    says: /skipped/,
  }],
  ["no line ends", '3 1 1 1 2 0 3 3 0 2 2 0 0 "a" "b" "c" "T"', "1|2|3 = 1+2 / 3×3 / 2×2", all],
  [
    "a word on each line",
    lines(..."2 1 3 2 1 0 1 1 0 0".split(" "), '"a"', '"b"', '"T"'),
    "1|2 = 3×2 / 1",
    {
      top: 1,
      says: /line 3 runs on/,
    },
  ],
  [
    "a comment over lines",
    blt("3 1 0 /* out:", "5 4 0 /* too */", "2 4 0 # */", "1 2 0"),
    "1|2|3|4 = 3×1 / 2",
  ],
  ["a comment before all", `/* Ward 1\n*/\n${blt("1 2 0")}`, "1|2|3|4 = 2"],
  ["a comment that never ends", blt("1 2 0 /* out"), /line 2: .*never closed/],
  ["saved with commas", commas, /rankings.*--top all/],
  ["with commas, and ranks", commas, "1|2|3 = 7×1 / 2×2+3", all],
  ["padded, with semicolons", "2;1;;\n5;2;1;0\n0;;;\na;;;\nb;;;\nT;;;\n", "1|2 = 5×2", { top: 1 }],
  [
    "below a title, all in quotes",
    `Results\n\n${commas.replace("3,2,", '"3","2",""')}`,
    "1|2|3 = 7×1 / 2×2+3",
    all,
  ],
  ["with commas, and spoilt", commas.replace("2,2,3", "2,2,n/a"), /line 3: .*found "n\/a"/, all],
  [
    "with commas, and a count lost",
    commas.replace("2,2,3", ",2,3"),
    /line 3: expected a number/,
    all,
  ],
  ["with commas, and long", commas.replace("7,1,\n", "7,1,\n".repeat(14000)), /rankings/],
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
      ["'A #1'\n'O'Neill'\n'T'", "A #1", "O'Neill", "T"],
      ["'A B' 'C' 'T'", "A B", "C", "T"],
      ["A B T", "A", "B", "T"],
    ]
  ) {
    const { candidates, source, k } = await parseElection(`2 1\n1 1 0\n0\n${tail}\n`);
    assert.deepEqual([...candidates.map(({ name }) => name), source.title, k], [...expected, 1]);
  }
});

Deno.test("a Scottish name has its party, and not its number", async () => {
  const { candidates, source, k } = await parseElection(commas, all);
  assert.deepEqual([candidates[0].name, source.title, k], ["Oak (Trees, Party of)", "Ward 1", 2]);
});
