import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { testCases } from "../support.ts";

const race = (race_id, title, voting_method) => ({
  race_id,
  title,
  voting_method,
  num_winners: 2,
  candidates: ["Oak", "Elm", "Ash"].map((name, c) => ({
    candidate_id: `c${c}`,
    candidate_name: name,
  })),
});
const vote = (race_id, ...scores) => ({
  race_id,
  scores: scores.map((score, c) => score?.candidate_id ? score : { candidate_id: `c${c}`, score }),
});
const download = (races, ...ballots) =>
  JSON.stringify(
    {
      Election: { title: "Trees", races },
      Ballots: ballots.map((votes) => Array.isArray(votes) ? { votes } : votes),
      Results: [],
    },
    null,
    2,
  );
const one = (method, ...rows) =>
  download([race("r", "Pick", method)], ...rows.map((row) => [vote("r", ...row)]));
const two = download(
  [race("r", "Street", "Approval"), race("s", "Park", "Approval")],
  [vote("r", 1, 0, 0), vote("s", 0, 1, 1)],
  [vote("r", 0, 0, 1)],
);
const star = one("STAR", [5, 3, 0], [null, 4, 4]);

testCases([
  ["approvals", one("Approval", [1, 1, 0], [null, null, null]), "Oak|Elm|Ash = Oak+Elm / -"],
  ["under its extension", one("Plurality", [0, 1, 0]), "Oak|Elm|Ash = Elm", { file: "a.json" }],
  ["stars need an option", star, /scores from 0 to 5.*--top all.*--approve 5/],
  ["the most stars", star, "Oak|Elm|Ash = Oak / Elm+Ash", { top: 1 }],
  ["the stars that are named", star, "Oak|Elm|Ash = Oak+Elm / -", { approve: "3,5" }],
  ["ranks need --top", one("STV", [2, 1, null]), /rankings.*--top/],
  ["the rank 1 is the best", one("IRV", [2, 1, null], [0, 3, 2]), "Oak|Elm|Ash = Elm / Ash", {
    top: 1,
  }],
  ["two races", two, /several races.*--column 1 to count "Street".*--column 2/],
  ["a race by its title", two, "Oak|Elm|Ash = Elm+Ash", {
    column: "park",
    says: /Left out.*1 ballot/,
  }],
  [
    "a ballot that was only saved",
    download([race("r", "Pick", "Approval")], { status: "saved", votes: [vote("r", 1)] }, [
      vote("r", 0, 1),
    ]),
    "Oak|Elm|Ash = Elm",
  ],
  [
    "a write-in",
    one("Approval", [1, { candidate_id: "w", score: 1, write_in_name: "Fir" }]),
    "Oak|Elm|Ash|Fir = Oak+Fir",
    { says: /Written in.*"Fir"/ },
  ],
  ["an unknown candidate", one("Approval", [0, 0, 0, 1]), /line \d+: .*"c3"/],
  ["an unknown method", one("Borda", [1]), /unknown voting_method "Borda"/],
]);

Deno.test("the race gives the seats, and stars are points", async () => {
  const { k, source, candidates } = await parseElection(star, { byPoints: true });
  assert.deepEqual([k, source.title], [2, "Trees"]);
  assert.equal(candidates.map(({ points }) => points).join(), "5,7,4");
});
