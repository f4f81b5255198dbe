import { lines, testCases } from "../support.ts";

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
