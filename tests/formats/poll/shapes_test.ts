// The shapes of real exports, each in several variations, and files that hold no ballots.

import assert from "node:assert/strict";
import { inspect } from "../../../src/api/inspect.ts";
import { parseElection } from "../../../src/formats/read.ts";
import { assertRefused, lines, outline, testCases } from "../support.ts";

const RANKS = [
  "Oak,Elm,Ash",
  "Elm,undervote,Ash",
  "Ash,Ash,Oak",
  "overvote,Oak,skipped",
  "Elm,Oak,Ash",
];
const TOP_TWO = "Oak|Elm|Ash = Oak+Elm / Elm+Ash / Oak+Ash / Oak / Oak+Elm";

for (
  const heading of [
    "rank1,rank2,rank3",
    "Rank 1,Rank 2,Rank 3",
    "rank_1,Rank_2,RANK_3",
    "1st,2nd,3rd",
    "1st Choice Mayor,2nd Choice Mayor,3rd Choice Mayor",
    "Ward 4 Choice 1 (15),Ward 4 Choice 2 (20),Ward 4 Choice 3 (25)",
    "Choice 1,Choice 2,Choice 3",
    "Preference 1,Preference 2,Preference 3",
    "Rank 1 (best),Rank 2,Rank 3 (worst)",
    "1. Wahl,2. Wahl,3. Wahl",
    "Order them [First choice],Order them [Second choice],Order them [Third choice]",
  ]
) {
  Deno.test(`a column for each rank: ${heading}`, async () => {
    const labelled = [
      `Cast Vote Record,Precinct,${heading}`,
      ...RANKS.map((row, v) => `${3 * v + 7},North,${row}`),
    ];
    for (const text of [lines(heading, ...RANKS), lines(...labelled).replaceAll(",", ";")]) {
      await assertRefused(parseElection(text), /rankings.*--top/);
      assert.equal(outline(await parseElection(text, { top: 2 })), TOP_TWO);
    }
  });
}

const clearBallot = (heading) =>
  lines(
    `RowNumber,BoxID,BallotID,PrecinctID,Remade,${
      ["Oak:NP", "Elm, Jr.:", "Write-in:", "Write-in:"].map((name, c) => `"${heading(c, name)}"`)
    }`,
    "1,B-1,B-1+1,1,0,1,1,0,0",
    "2,B-1,B-1+3,1,1,0,1,0,0",
    "3,B-1,B-1+5,2,0,,,,",
  );
const BOARD = "Oak|Elm, Jr.|Write-in|Write-in (2) = Oak+Elm, Jr. / Elm, Jr.";
const BIDS = [
  "1,Mx P,11,yes",
  "1,Mx P,12,maybe",
  "2,Mx Q,11,conflict",
  "2,Mx Q,12,yes",
  "3,Mx P,12,no",
];

testCases([
  ["ranks out of order", lines("rank2,rank1", "Oak,Elm", "Elm,Oak"), "Elm|Oak = Elm / Oak", {
    top: 1,
  }],
  [
    "ranks that name candidates by number",
    lines("id,rank1,rank2", "1,3,1", "2,1,2", "3,2,"),
    "3|1|2 = 3 / 1 / 2",
    { top: 1 },
  ],
  [
    "ranks in rows that stop short",
    lines("rank1,rank2,rank3", "Oak,Elm,Ash", "Elm", "Ash,Oak"),
    "Oak|Elm|Ash = Oak / Elm / Ash",
    { top: 1 },
  ],
  [
    "ranks of two contests",
    lines("Mayor 1st,Mayor 2nd,Clerk 1st,Clerk 2nd", "A,B,C,D", "B,A,D,C"),
    "C|D = C / D",
    { top: 1, column: "Clerk" },
  ],
  [
    "numbered choices are approvals",
    lines("Choice 1,Choice 2", "Oak,Elm", "Elm,"),
    "Oak|Elm = Oak+Elm / Elm",
  ],
  [
    "ranks with ties and no opinion",
    lines("Oak,Elm,Ash", "1,1,No opinion", "no opinion,2,1", "3,2,1"),
    /--format ranks/,
  ],
  [
    "such ranks, settled",
    lines("Oak,Elm,Ash", "1,1,No opinion", "no opinion,2,1", "3,2,1"),
    "Oak|Elm|Ash = Oak+Elm / Ash / Ash",
    { format: "ranks", top: 1 },
  ],
  [
    "a candidate on whom nobody has an opinion",
    lines("Oak,Elm,Ash", "1,2,No opinion", "2,1,No opinion"),
    "Oak|Elm|Ash = Oak / Elm",
    { format: "ranks", top: 1 },
  ],
  [
    "ranks in words",
    lines(
      "Timestamp,Order [Oak],Order [Elm]",
      "2026-03-01 09:00,1st choice,2nd choice",
      "2026-03-01 09:05,2nd choice,1st choice",
    ),
    "Oak|Elm = Oak / Elm",
    { format: "ranks", top: 1 },
  ],
  [
    "Clear Ballot",
    clearBallot((c, name) => `Choice_${c + 1}_1:Board: Ward 2:1:Vote For 2:${name}`),
    BOARD,
  ],
  [
    "Clear Ballot without the contest's number",
    clearBallot((c, name) => `Choice_${c + 1}_1:Board:Vote For 2:${name}`),
    BOARD,
  ],
  [
    "Clear Ballot's overvotes",
    clearBallot((c, name) => `Choice_${c + 1}_1:Board:Vote For 1:${name}`),
    BOARD,
    { says: /--max-approvals 1/ },
  ],
  [
    "a limit in a form's question",
    lines("Name,Which? (Choose up to two)", "p,A;B;C", "q,A"),
    "A|B|C = A+B+C / A",
    { says: /--max-approvals 2/ },
  ],
  ...[
    "member #,member name,submission #,bid",
    "Reviewer ID,Reviewer Name,Paper ID,Bid",
    "user_id,name,paper,preference",
  ].map((
    heading,
  ) => [`bids under ${heading}`, lines(heading, ...BIDS), "11|12 = 11 / 12 / -"]),
  [
    "an id and a name in several rows",
    lines("Nro,Arvioija,Työ,Toive", ...BIDS.slice(0, 2), ...BIDS.slice(3)),
    /name a voter.*--format long/,
  ],
  [
    "two voters of one name",
    lines("id,name,talk,answer", ...BIDS.slice(0, 2), ...BIDS.slice(3)),
    "11|12 = 11 / 12 / -",
    { format: "long" },
  ],
  [
    "bids under unknown headings",
    lines("Nro,Arvioija,Työ,Toive", "1,Mx P,11,yes", "1,Mx P,12,no", "2,Mx Q,12,yes"),
    "11|12 = 11 / 12",
    { format: "long" },
  ],
  ...[
    lines("101,102;102,104;103"),
    lines('"101,102","102,104"', '"101,103",104'),
    lines("101,102\t102,104", "101,103\t104"),
    lines("1,2;3,4", "1,3;2,4", "2,3;1,4", "1,2;1,4"),
    lines("101, 102; 102, 104", "101", "102", "104"),
    lines("Oak,Elm;Elm,Ash", "Oak,Ash;Oak", "Elm;Oak,Elm"),
  ].map((
    text,
  ) => [`several ballots on the line ${text.split("\n")[0]}`, text, /line 1: .*several ballots/]),
  [
    "projects with their voters and totals",
    lines("Project,Ann,Bo,Votes", "Pond,x,x,2", "Path,x,,1"),
    "Pond|Path = Pond+Path / Pond",
  ],
  [
    "projects with their costs and scores",
    lines("Project,Cost,Ann,Bo", "Pond,500,5,3", "Path,800,1,4"),
    /line 2: expected a mark/,
  ],
  [
    "names with commas between semicolons",
    lines("Oak, Jo; Elm, Jo", "Oak, Jo; Ash, Al", "Elm, Jo"),
    "Oak, Jo|Elm, Jo|Ash, Al = Oak, Jo+Elm, Jo / Oak, Jo+Ash, Al / Elm, Jo",
  ],
]);

for (
  const text of [
    lines("id,paper_ballots", "1,61", "2,18", "3,47"),
    lines("4;61", "5;18", "6;47"),
    lines("id;paper_ballots;Remarks", "4;61;checked", "5;n/a;", "6;47;"),
    lines("id,name,category,budget_amount,votes", "1,Pond,Green,5000,4", "2,Path,Green,800,9"),
    lines("id;title/en;budget/id", "11;Pond;1", "12;Path;1", "13;Lamps;1"),
    lines("id;votes", "4;61", "5;18"),
    lines("project_id,online_votes,paper_votes,total", "4,60,1,61", "5,18,0,18", "6,7,7,14"),
    lines("Project no.,Title,Votes", "1,Pond,30", "2,Path,21"),
    lines("Candidate,Online,Paper,Total", "Oak,4,2,6", "Elm,1,2,3"),
    lines("Precinct,Oak,Elm", "North,61,18", "South,47,33"),
    lines("Name,Cost", "Pond,£500", 'Path,"£1,200"'),
    lines(
      "Project,Category,Cost,Selected",
      "Pond,Green,5000,1",
      "Path,Green,12000,0",
      "Lamps,Roads,800,1",
    ),
    lines(
      "id;category/name/en;title/en;budget/id;budget_amount;confirmed_votes;comments;created_at;url",
      "11;Green;Pond;1;5000;1;0;2026-03-01 09:00;https://example.org/11",
      "12;Green;Path;1;12000;0;1;2026-03-01 09:05;https://example.org/12",
    ),
  ]
) {
  Deno.test(`no ballots, and no hint, under ${text.split("\n")[0]}`, async () => {
    const { settled, questions } = await inspect(text);
    assert.equal(settled, false);
    assert.match(questions[0].text, /holds no ballots/);
    assert.deepEqual(questions.flatMap(({ choices }) => choices), []);
  });
}
