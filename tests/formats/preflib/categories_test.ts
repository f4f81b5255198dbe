import { lines, testCases } from "../support.ts";

/** One voter, who puts alternative i in the i-th category. */
const cat = (names, from = 1) =>
  lines(
    "# DATA TYPE: cat",
    `# NUMBER ALTERNATIVES: ${names.length}`,
    ...names.map((name, i) => `# CATEGORY NAME ${i + from}: ${name}`),
    `1: ${names.map((_, i) => i + 1)}`,
  );

/** `approved` is a ballot, or a pattern for a refusal. */
const scale = (names, approved, options = {}) => [
  `${names} ${JSON.stringify(options)}`,
  cat(names.split("|")),
  approved instanceof RegExp
    ? approved
    : `${names.split("|").map((_, i) => i + 1).join("|")} = ${approved}`,
  options,
];

testCases([
  scale("Yes|Maybe|No answer|No", "1"),
  scale("Vote|Not Selected", "1"),
  scale("Keen|Conflict", "1"),
  scale("Disapproved|Neutral/Skipped|Approved", "3"),
  scale("Disapproved|Neutral/Skipped|Approved", "2+3", { top: 2 }),
  scale("Not selected|Selected", "2"),
  scale("No|If need be|Yes", "3"),
  scale("Strongly disagree|Disagree|Neither agree nor disagree|Agree|Strongly agree", "4+5", {
    top: 2,
  }),
  scale("Poor|Fair|Good|Very good|Excellent", "5"),
  scale("Abstain|No|Yes", "3"),
  scale("Abstain|No|Yes", /--approve/, { top: 2 }),
  scale("-1|0|1", "3"),
  scale("Score 1|Score 2|Score 3", "3"),
  scale("2|1|0", "1"),
  scale("1|2|3", "1", { says: /do not tell.*first, "1"/ }),
  scale("Red|Green", "1", { says: /first, "Red".*--approve Green/ }),
  scale("No|Yes|Maybe", /do not run from yes to no.*pass --approve Yes /),
  scale("No|Yes|Maybe", "2", { approve: "yes" }),
  scale("Yes|No|Good, really", "1+3", { approve: "Good, really,Yes" }),
  scale("Red|Green|Blue", "2+3", { approve: "2,3" }),
  scale("2|1|0", "2", { approve: "1" }),
  scale("Yes|No", /has only "Yes", "No"/, { approve: "Oui" }),
  scale("Yes|No", /only one/, { approve: "Yes", top: 1 }),
  ["odd spaces in the header", cat(["No", "Yes"]).replace("Y N", "Y\xa0N"), "1|2 = 2"],
  ["categories numbered from 0", cat(["Red", "Green"], 0), "1|2 = 2", { approve: "1" }],
  ["a line short of a category", `${cat(["No", "Yes"])}1: 2\n`, "1|2 = 2 / -", {
    says: /not a group for each category on 1 line/,
  }],
  ["weights where the last approves", cat(["No", "Yes"]), "1|2 = 2@5", { weights: "1,2: 5" }],
]);
