// What the random polls do not show of each exporter.

import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { lines, testCases } from "../support.ts";

const snapshot = (...votes) =>
  lines(
    "address,choice.1,choice.2,choice.3,voting_power,timestamp,author_ipfs_hash,reason",
    ...votes.map((vote, v) => `0x${v}f,${vote},${v + 0.5},170000000${v},baf${v},""`),
  );
const dominion = (contest, names, ...ballots) =>
  lines(
    "Election,5.0.0.1,,,",
    `,,${contest},${contest},${contest}`,
    `,,${names}`,
    "CvrNumber,BallotType,,,",
    ...ballots.map((marks, v) => `${v + 1},A,${marks}`),
  );
const votes = lines(
  "timestamp,datetime,comment-id,voter-id,vote",
  "1700000009000,Tue,0,1,-1",
  "1700000001000,Tue,0,1,1",
  "1700000002000,Tue,1,1,1",
  "1700000003000,Tue,0,2,0",
);
const board = dominion("Board (Vote For=2)", "A,Write-in,Write-in", "1,0,1", ",,", "0,0,0");

testCases([
  ["Polis, with a changed vote", votes, "0|1 = 1 / -"],
  ["Polis, by the first vote", votes, "0|1 = 0+1 / -", { repeats: "first" }],
  ["Polis, by those who disagree", votes, "0|1 = 0 / -", { approve: "-1" }],
  [
    "Polis, as pandas saves it, less a statement",
    lines(
      "participant,group-id,n-comments,n-votes,n-agree,n-disagree,0,1,7",
      "0,,1,2,1,1,1.0,-1.0,",
      "1,0.0,0,1,1,0,,,1.0",
    ),
    "0|1 = 0 / -",
    { ignoreColumns: ["7"] },
  ],
  [
    "Polis's statements",
    lines("comment-id,agrees,disagrees,comment-body", "0,3,1,Yes", "1,1,1,No"),
    /only totals/,
  ],
  [
    "Snapshot, with an option that nobody chose",
    snapshot("3,1,", "1,,"),
    "1|2|3 = 1+3@1/2 / 1@3/2",
  ],
  ["Snapshot's rankings", snapshot("2,1,3", "3,2,1"), /rankings, not approvals/],
  ["Snapshot's first ranks", snapshot("2,1,3", "3,2,1"), "1|2|3 = 2@1/2 / 3@3/2", { top: 1 }],
  ["Snapshot's weighted votes", snapshot("1,,3", ",1,1"), /scores, not approvals/],
  ["Snapshot's greatest shares", snapshot("1,,3", ",1,1"), "1|2|3 = 3@1/2 / 2+3@3/2", { top: 1 }],
  [
    "Snapshot's single choice",
    lines("address,choice,voting_power", "0xa,1,2", "0xb,1,3"),
    "1 = 1@2 / 1@3",
  ],
  ["Dominion's write-ins", board, "A|Write-in|Write-in (2) = A+Write-in (2) / -", {
    says: /1 ballot without this contest/,
  }],
  [
    "Dominion in two rows",
    lines(",,Chair,Board,Board", "CvrNumber,BallotType,A,B,C", "1,1,1,1,0"),
    "B|C = B",
    { column: "Board" },
  ],
  ["Dominion's redacted ballots", dominion("Board", "A,B,C", "1,0,1", "X,X,X"), /line 6: .*"X"/],
  [
    "Dominion's ranks",
    dominion("Mayor (Number of ranks=2)", "A(1),B(1),A(2)", "1,0,0"),
    /is ranked/,
  ],
  [
    "undervotes",
    lines("Cast Vote Record,Council,,Mayor", "1,A,B,Z", "2,B,undervote,Y", "3,overvote,overvote,Z"),
    "A|B = A+B / B / -",
    { column: "Council" },
  ],
  [
    "Qualtrics, with a column for each option",
    lines(
      "Status,ResponseId,Q1_1,Q1_2,Q1_2_TEXT",
      "Response Type,Response ID,Which? - Selected Choice - A,Which? - Selected Choice - B,Which? - B - Text",
      '"{""ImportId"":""status""}",{},{},{},"{""ImportId"":""QID1_2_TEXT""}"',
      "0,R_1,1,1,ok",
      "1,R_2,,1,",
    ),
    "A|B = A+B / B",
  ],
  [
    "LimeSurvey in German",
    lines(
      "Antwort ID;Letzte Seite;Welche? [A];Welche? [B];Welche? [Sonstiges]",
      "1;1;Ja;Nicht Gewählt;nein",
      "2;1;Ja;Ja;Reis",
    ),
    "A|B = A / A+B",
  ],
  [
    "options that are called like a voter's columns",
    lines(
      "#,Who needs a seat?,,,Which day?,",
      ",Student,Member,Other,Friday,Other",
      "r1,Student,Member,,Friday,",
      "r2,,Member,Cooks,,",
    ),
    "Student|Member = Student+Member / Member",
    { column: "seat" },
  ],
  [
    "two questions above an unknown label",
    lines("Vastaus,Which?,,When?,", ",A,B,M,T", "r1,A,B,M,", "r2,,B,,T"),
    /any of "Which\?", "When\?"/,
  ],
  [
    "Nextcloud's options that start together",
    lines("From,1 May 18:00,1 May 18:00", "To,1 May 19:00,1 May 20:00", "p,❔,✔"),
    "1 May 18:00 to 1 May 19:00|1 May 18:00 to 1 May 20:00 = 1 May 18:00 to 1 May 20:00",
  ],
  [
    "counts before marks, under a title and above totals",
    lines("Vote", "A,B", "3: 1,1", "0,1", "Total,4"),
    "A|B = 3×A+B / B",
  ],
]);

Deno.test("a contest's number of votes is the committee size", async () => {
  assert.equal((await parseElection(board)).k, 2);
});
