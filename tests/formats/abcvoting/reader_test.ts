import { lines, testCases } from "../support.ts";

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
