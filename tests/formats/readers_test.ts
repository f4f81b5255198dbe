import assert from "node:assert/strict";
import { ballotsOf } from "../../src/election/election.ts";
import { parseElection } from "../../src/formats/read.ts";
import { lines, testCases } from "./support.ts";

const pb = (type, header, ...votes) =>
  lines(
    "META",
    "key;value",
    `vote_type;${type}`,
    "PROJECTS",
    "project_id;cost",
    "007;1",
    "7;1",
    "W1;1",
    "VOTES",
    header,
    ...votes,
  );
const approvals = (...votes) => pb("approval", "voter_id;vote", ...votes);
const points = pb("cumulative", "voter_id;vote;points", "1;007,7,W1;1,5,5", "2;7,W1;0,2.5");

testCases([
  [
    "Pabulib ids are text",
    approvals("1;007,W1", '2;" 7 , W1"', "3;"),
    "007|7|W1 = 007+W1 / 7+W1 / -",
  ],
  ["Pabulib columns go by name", pb("choose-1", "Voter_ID;age;VOTE", "1;7;W1"), "007|7|W1 = W1"],
  ["Pabulib saved by a spreadsheet", approvals("1;7").replace(/\n/g, ";;\n;;\n"), "007|7|W1 = 7"],
  ["a project twice in a vote", approvals("1;7,7"), "007|7|W1 = 7", { says: /twice in 1 ballot/ }],
  [
    "a Pabulib file cut short",
    approvals("1;7").replace("value", "value\nnum_votes;2"),
    "007|7|W1 = 7",
    { says: /states 2 votes, but holds 1/ },
  ],
  ["Pabulib rankings", pb("ordinal", "voter_id;vote", "1;W1,W1,7,007"), "007|7|W1 = 7+W1", {
    top: 2,
    says: /twice/,
  }],
  ["Pabulib rankings without --top", pb("ordinal", "voter_id;vote", "1;7"), /rankings.*--top/],
  ["the most points", points, "007|7|W1 = 7+W1 / W1", { top: 1 }],
  ["any points", points, "007|7|W1 = 007+7+W1 / W1", { top: "all" }],
  [
    "too few points",
    pb("cumulative", "voter_id;vote;points", "1;7,W1;3"),
    /line 11: .*points for 1/,
    { top: 1 },
  ],
  ["an unknown project", approvals("1;7", "2;07"), /^x\.pb, line 12: .*"07"/, { file: "x.pb" }],
  ["a vote without its field", approvals("1"), /line 11: the row has 1 field/],
  ["a vote split by semicolons", approvals("1;7;W1"), /line 11: the row has 3 fields/],
  ["no VOTES", approvals().split("VOTES")[0], /no VOTES section/],
  ["an unknown vote type", pb("quadratic", "voter_id;vote"), /unknown vote_type "quadratic"/],
  ["weights for Pabulib", approvals(), /--weights goes with a PrefLib/, { weights: "1: 2" }],
  ["a column of Pabulib", approvals("1;7"), "007|7|W1 = 7", {
    column: "x",
    says: /--column has no effect/,
  }],
]);

Deno.test("Pabulib names keep their quotes and semicolons", async () => {
  const names = [
    '"a;b ""c"""',
    '"Run" on',
    'bare " quote',
    '"a; b" and on',
    '"two\nlines"',
    '"open',
  ];
  const text = lines(
    "META",
    "key;value",
    "PROJECTS",
    "project_id;name;cost",
    ...names.map((name, i) => `${i};${name};1`),
    "VOTES",
    "voter_id;vote",
  );
  assert.deepEqual((await parseElection(text)).candidates.map(({ name }) => name), [
    'a;b "c"',
    '"Run" on',
    'bare " quote',
    '"a; b" and on',
    "two\nlines",
    '"open',
  ]);
});

const preflib = (type, ...ballots) =>
  lines(
    `# DATA TYPE: ${type}`,
    "# NUMBER ALTERNATIVES: 3",
    "# ALTERNATIVE NAME 1: a: #1\x85",
    ...ballots,
  );
const weighted = preflib("cat", "2: {1,2}", "1: 3");
const old = lines("3", "0,a ", "1,b, c", "2,d", "6,6,3", "3,{},{0,1,2},", "2,{2,0},1", "1,1,1,0");

testCases([
  [
    "PrefLib categories",
    preflib("cat", "1000000000000: { 1, 2 } ,3", "0: 1", "2: {},{1}"),
    "1|2|3 = 1000000000000×1+2 / 2×-",
  ],
  ["an empty category is a rank", preflib("cat", "1: {},2,3"), "1|2|3 = 2", { top: 2 }],
  ["a tied group is one rank", preflib("toc", "1: {1,3},2"), "1|2|3 = 1+3", { top: 1 }],
  ["PrefLib rankings without --top", preflib("soi", "1: 2"), /--top/],
  ["an unknown alternative", preflib("cat", "1: 1", "1: 2,4"), /line 5: alternative "4"/],
  ["an open group", preflib("cat", "1: {1,2"), /line 4: .*never closed/],
  ["a missing comma", preflib("cat", "1: {1 2}"), /line 4/],
  ["a negative count", preflib("cat", "-1: 2"), /line 4: expected a count/],
  ["too many voters", preflib("cat", "99999999999999999: 2"), /line 4: .*limit/],
  ["a matching", preflib("wmd", "1,2,1.0"), /"wmd" are not ballots/],
  ["weights joined by the set", weighted, "1|2|3 = 1+2@100000000000000001 / 1+2@1/2 / 3@7", {
    weights: "3: 7\n{2, 1}: 100000000000000001, 0.5",
  }],
  ["too few weights", weighted, /line 4: .*2 voters, but 1 weight/, { weights: "3: 7\n{1,2}: 1" }],
  ["too many weights", weighted, /the weights, line 1: .*2 weights, but 1 voter/, {
    weights: "3: 7, 8\n{1,2}: 1, 1",
  }],
  ["a negative weight in a .dat", weighted, /the weights, line 2: .*negative/, {
    weights: "3: 7\n{1,2}: 1, -1",
  }],
  ["a .dat that is not given", `# RELATED FILES: x.dat\n${weighted}`, "1|2|3 = 2×1+2 / 3", {
    says: /"x.dat".*--weights/,
  }],
  ["a .dat as the election", "# DATA TYPE: dat\n1: 5\n", /--weights/],
  ["the old layout", old, "0|1|2 = 3×- / 2×0+2 / 1", { top: 1 }],
  [
    "the old layout, short of a name",
    old.replace("2,d\n", ""),
    /line 5: expected "voters,sum,unique"/,
    { file: "x.toi" },
  ],
  ["too many alternatives", "# NUMBER ALTERNATIVES: 1000001\n", /line 1: .*limit of 1000000/],
  ["too many alternatives, in the old layout", "99999999999\n1,a\n", /limit of 1000000/, {
    file: "x.soi",
  }],
]);

const laughs = [...Array(9).keys()].map((i) => `- &n${i + 1} [${`*n${i}, `.repeat(9)}]`);

testCases([
  [
    "plain YAML",
    "profile: [[0, 2],\n  []]\nvoter_weights: [0.1, 100000000000000001]\n",
    "0|1|2 = 0+2@1/10 / -@100000000000000001",
  ],
  [
    "YAML in other styles",
    lines(
      "---",
      "num_cand: 3 # three",
      "profile:",
      "  - &v {0, 1}",
      "  - *v",
      "  - {}",
      "  - - 2",
      "voter_weights: [1e-1, 1, 1, 2]",
    ),
    "0|1|2 = 0+1@1/10 / 0+1 / - / 2@2",
  ],
  [
    "an index past num_cand",
    "num_cand: 2\nprofile: [[0],\n  [2]]\n",
    /line 3: there is no candidate 2/,
  ],
  ["a name for an index", "profile:\n- [0]\n- [a]\n", /line 3: .*"a"/],
  ["a misspelt key", "profile: [[0]]\nvoter_weight: [2]\n", /line 2: unknown key "voter_weight"/],
  ["a key twice", "profile: [[0]]\nprofile: [[1]]\n", /line 2: .*twice/],
  [
    "a weight too few",
    "profile: [[0], [1]]\nvoter_weights: [2]\n",
    /line 2: .*1 weight for 2 voters/,
  ],
  ["a negative weight in YAML", "profile: [[0]]\nvoter_weights: [-2]\n", /line 2: .*negative/],
  ["broken YAML", "profile: [[0], [1]\nnum_cand: 2\n", /line 2: this is not valid YAML/],
  ["a huge index", "profile: [[99999999999]]\n", /limit of 1000000/],
  ["deep YAML", `profile: ${"[".repeat(100000)}`, /limit of 64/],
  [
    "aliases within aliases",
    lines("compute:", "- &n0 [0]", ...laughs, "profile: [[0]]"),
    /limit of 10000/,
  ],
]);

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
  ["an empty file", " \n", /empty/],
  ["an image", Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13), /not text/],
  ["an old workbook", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0), /save it as .xlsx/],
  ["an unknown format", "a", /unknown format "docx"/, { format: "docx" }],
  ["a top of 0", "a", /top must be/, { top: 0 }],
  ["a line of too many cells", ",".repeat(1002000) + "a", /line 1: .*limit of 1000000/],
  ["content that belies the extension", approvals("1;7"), "007|7|W1 = 7", { file: "x.csv" }],
]);

const utf16 = (text, order) =>
  Uint8Array.from([...text].flatMap((c) => order.map((shift) => c.charCodeAt(0) >> shift & 255)));
const ENCODINGS = {
  "a mark": (text) => new TextEncoder().encode(`\ufeff${text}`),
  "UTF-16 LE": (text) => utf16(`\ufeff${text}`, [0, 8]),
  "UTF-16 BE without a mark": (text) => utf16(text, [8, 0]),
  "Windows-1252": (text) => Uint8Array.from(text, (c) => c === "€" ? 0x80 : c.charCodeAt(0)),
  "CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "CR and no final one": (text) => text.trimEnd().replaceAll("\n", "\r"),
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
};

for (const [name, encode] of Object.entries(ENCODINGS)) {
  Deno.test(`every reader takes ${name}`, async () => {
    const texts = [
      approvals("1;W1").replaceAll("W1", "é€"),
      preflib("cat", "1: 1").replace("\x85", "é€"),
      old,
      "profile: [[0, 1]]\nnum_cand: 2\n",
      json('["a"]').replaceAll('"a"', '"é€"'),
      "Name,é€,b\np,1,0\nq,0,1\n",
      "é€, b\nb\n",
    ];
    for (const text of texts) {
      const clean = await parseElection(text, { top: 1 });
      const other = await parseElection(encode(text), { top: 1 });
      assert.deepEqual([other.candidates, ballotsOf(other)], [clean.candidates, ballotsOf(clean)]);
    }
  });
}

testCases([[
  "lines in two encodings",
  Uint8Array.from([
    ...new TextEncoder().encode("Café, b\n"),
    ...ENCODINGS["Windows-1252"]("Café\n"),
  ]),
  "Café|b = Café+b / Café",
  { says: /Only part of the file is UTF-8/ },
]]);
