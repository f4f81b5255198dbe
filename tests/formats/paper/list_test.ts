import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { lines, optionsIn, testCases } from "../support.ts";

const JSON_LIST = '[["oak", "St John’s  wort"],\n["Oak"],\n["Elm"]]';
const BLT = lines("3 1", "2 1=2=3 0", "1 2 0", "0", '"Oak"', '"Elm"', '"Ash"', '"Trees"');
const candidates = ["Elm", "Fir", "St John's wort", "Oak"];
const ORDERED = "Elm|Fir|St John's wort|Oak = St John's wort+Oak / Oak / Elm";
const PABULIB = lines(
  "META",
  "key;value",
  "vote_type;approval",
  "max_length;1",
  "PROJECTS",
  "project_id",
  "a",
  "b",
  "VOTES",
  "voter_id;vote",
  "1;a,b",
  "2;b",
);

testCases([
  ["the list gives the order and the spelling", JSON_LIST, ORDERED, { candidates }],
  ["from a file, as Windows saves it", JSON_LIST, ORDERED, {
    candidatesFile: `\ufeffCandidates\r\n${
      candidates.map((name) => `"${name}",`).join("\r\n")
    }\r\n\r\n`,
  }],
  ["from a numbered list", JSON_LIST, ORDERED, {
    candidatesFile: lines(...candidates.map((name, i) => `${i + 1}. ${name}`)),
  }],
  ["any other answer names its line", JSON_LIST, /line 3: "Elm" is not among the options/, {
    candidates: candidates.slice(1),
  }],
  ["a format's own ids stay", BLT, "3|Fir|2|1 = 2×3+2+1 / 2", {
    candidates: ["ash", "Fir", "Elm", "Oak"],
  }],
  ["the list may be of ids", BLT, "3|2|1 = 2×3+2+1 / 2", { candidates: ["3", "2", "1"] }],
  ["an option twice", BLT, /"OAK" is listed twice/, { candidates: ["Oak", "OAK"] }],
  ["an empty list", BLT, /candidates must be a list of names/, { candidates: [] }],
  ["overvotes are blank", BLT, "1|2|3 = 2×- / 2", {
    maxApprovals: 2,
    says: /Overvotes.*2 ballots/,
  }],
  ["a limit that the file states", PABULIB, "a|b = a+b / b", {
    says: /allows 1 approval.*--max-approvals 1/,
  }],
]);

Deno.test("the recorded options read the same election again", async () => {
  const first = await parseElection(BLT, {
    candidatesFile: 'Ash\nElm\nOak\nFir, or "Pine"',
    costs: 'Tree;Cost\nOak;1.200,50 €\nElm;3 €\nAsh;4 €\n"Fir, or ""Pine""";5 €\nYew;6 €',
    maxApprovals: 2,
  });
  const again = await parseElection(BLT, JSON.parse(JSON.stringify(first.source.options)));
  assert.deepEqual([again.candidates, again.table, again.currency], [
    first.candidates,
    first.table,
    "€",
  ]);
  assert.equal(first.source.overvotes, 2);
});

Deno.test("a name with a comma is listed in double quotes", () => {
  assert.deepEqual(optionsIn(`--candidates 'a, "b, c"' --candidates d`).candidates, [
    "a",
    "b, c",
    "d",
  ]);
});
