import { lines, testCases } from "../support.ts";

const ABC = "A|B|C = A+B / B / C";
const sheet = (header, ...more) => lines(header, "p,1,1,0", "q,0,1,0", "r,0,0,1", ...more);
const marked = (yes, no) =>
  lines("Name;A;B;C", `p;${yes};${yes};${no}`, `q;${no};${yes};${no}`, `r;${no};${no};${yes}`);

testCases(
  [
    ["1.0", "0.0"],
    ["1E+00", "0E+00"],
    ["１", "０"],
    ["1,00", "0,00"],
    ["X", ""],
    ["✔️", ""],
    ["✓", "✗"],
    ["✓", "x"],
    ["○", "×"],
    ["✗", ""],
    ["Sí", "No"],
    ["OUI", "non"],
    ["WAHR", "FALSCH"],
    ["tak", "nie"],
    ["Да", "Нет"],
    ["y", "n"],
    ["x", "-"],
    ["☑", "☐"],
    ["はい", "いいえ"],
    ["Approve", "Disapprove"],
  ].map(([yes, no]) => [`marks ${yes} and ${no || "blank"}`, marked(yes, no), ABC]),
);

testCases([
  ["padded cells", lines(' Name , "A" , B ,C', "p, 1, 1, 0", '"q, jr" , 0,1 ,0', "r,0,0,1"), ABC],
  ["a sep= line", `sep=;\n${marked(1, 0)}`, ABC],
  ["titles", `Vote\nSeats,1\nDate:,2026-03-01\n\n${sheet("Name,A,B,C")}`, ABC],
  ["a title in the second column", `,Our vote,,\n${sheet("Name,A,B,C")}`, ABC],
  ["a title above an unknown header", `Äänestys 2026\n${sheet("Jäsen,A,B,C")}`, ABC],
  [
    "a table away from the corner",
    lines(",,,,", ",Name,A,B,C", ",p,x,x,", ",q,,x,", ",r,,,x"),
    ABC,
  ],
  [
    "commas in every name",
    lines("Last, first;A;B;C", "p, a;1;1;0", "q, b;0;1;0", "r, c;0;0;1"),
    ABC,
  ],
  ["a first voter who approves nobody", lines("Wer;A;B", "p;;", "q;x;"), "A|B = - / A"],
  ["a first voter without a name", lines(",A,B", ",x,x", "q,x,"), "A|B = A+B / A"],
  ["no approvals at all", lines("Name,A,B", "p,,", "q,,"), "A|B = - / -", {
    says: /No ballot approves/,
  }],
  ["blank candidates", lines("Name,A,B,C,D,Notes", "p,,x,,,", "q,,x,x,,"), "A|B|C|D = B / B+C"],
  ["a single candidate", lines("Name,A", "p,1", "q,0"), "A = A / -"],
  ["a single ballot", lines("A,B", "-,x"), "A|B = B"],
  ["a single column", lines("A", "yes", "no", "yes"), "A = A / - / A"],
  ["ids of 0 and 1", lines("id,precinct,A,B", "0,1,1,0", "1,1,0,1"), "A|B = A / B"],
  ["an unnamed index of 0 and 1", lines(",A,B", "0,1,0", "1,0,1"), "A|B = A / B"],
  ["a serial number", lines("Sorszám,A,B", "1,1,0", "2,0,1", "3,1,1"), "A|B = A / B / A+B"],
  ["long personal numbers", lines("Matrikel,A,B", "482913,1,0", "771204,0,1"), "A|B = A / B"],
  ["candidates that are numbers", lines("Voter,0,1,2", "p,1,0,0", "q,0,1,1"), "0|1|2 = 0 / 1+2"],
  ["numbers and no names", lines("1,2,3", "1,0,0", "0,1,1"), "1|2|3 = 1 / 2+3"],
  ["candidates that look like marks", lines("X,Y", "1,0", "1,1"), "X|Y = X / X+Y"],
  ["no header", lines("1,0,0", "0,1,1"), "1|2|3 = 1 / 2+3", { says: /no header/ }],
  ["names and no header", lines("p,1,0,0", "q,0,1,1"), "1|2|3 = 1 / 2+3", { says: /no header/ }],
  [
    "a candidate called Time",
    lines("Name,Life,Time", "p,x,x", "q,,x"),
    "Life|Time = Life+Time / Time",
  ],
  ["a coded trait", lines("Name,A,B,District", "p,1,0,1", "q,0,1,0"), /--ignore-column "District"/],
  ["a voter called Member", lines(",A,B", "Member,Yes,No", "q,No,Yes"), "A|B = A / B"],
  [
    "Time as the first candidate",
    lines("Name,Time,Life", "p,x,x", "q,x,"),
    "Time|Life = Time+Life / Time",
  ],
  [
    "ID among the candidates",
    lines("Name,EPP,ID,ECR", "p,1,1,0", "q,0,1,1"),
    "EPP|ID|ECR = EPP+ID / ID+ECR",
  ],
  ["a last column of 0 and 1", lines("A,B,Precinct", "1,0,1", "0,1,0"), "A|B = A / B", {
    says: /"Precinct" holds marks/,
  }],
  [
    "comments",
    lines("Name,A,B,Comment,Why?", "p,1,0,ok,it is close by", "q,0,1,no,"),
    "A|B = A / B",
    { says: /"Comment", "Why\?"/ },
  ],
  [
    "an apostrophe of the name's own",
    lines("Name,'t Hoekje,'=1", "p,1,1"),
    "'t Hoekje|=1 = 't Hoekje+=1",
  ],
  ["__proto__", lines("Name,__proto__,constructor", "p,1,0"), "__proto__|constructor = __proto__"],
  ["cells that repeat the heading", lines("A,B,C", "A,B,", ",B,", ",,C"), ABC],
  ["two exports in one file", lines("Name,A,B", "p,1,0", "Name,A,B", "q,0,1"), "A|B = A / B"],

  ["totals", sheet("Name,A,B,C", "TOTAL:,1,2,1"), ABC, { says: /totals or notes: line 5/ }],
  ["totals of 0 and 1", lines("Name,A,B", "p,1,0", "Summe,1,0"), "A|B = A"],
  ["totals in another language", sheet("Name,A,B,C", "Yhteensä,1,2,1"), ABC],
  ["totals without a label", lines("A,B,C", "x,x,", ",x,", ",,x", "1,2,1"), ABC],
  ["totals above the ballots", lines("Name,A,B", "Total,1,0", "p,1,0"), "A|B = A"],
  [
    "rows below the totals",
    sheet("Name,A,B,C", "Total,1,2,1", "Share,33%,67%,33%", "Counted twice"),
    ABC,
  ],
  ["a footnote", sheet("Name,A,B,C", "", "Exported on 1 March"), ABC],
  ["a voter called Sum", lines("Name,A,B", "Sum,x,", "q,,x"), "A|B = A / B"],
  [
    "a ballot below the totals",
    sheet("Name,A,B,C", "Total,1,2,1", "s,1,0,0"),
    /line 6: .* below the totals/,
  ],
  ["a column of totals", lines("Name,A,B,Total", "p,1,1,2", "q,0,1,1"), "A|B = A+B / B"],
  ["a count of each row's ticks", lines("Name,A,B,Count", "p,1,1,2", "q,0,1,1"), "A|B = A+B / B", {
    says: /number of approvals/,
  }],

  ["counts", lines("Count,A,B", "1000000000000,1,0", "2,0,1"), "A|B = 1000000000000×A / 2×B"],
  [
    "a last ballot that equals the sums",
    lines("Count,A,B", "1,1,0", "1,0,1", "2,1,1"),
    "A|B = A / B / 2×A+B",
  ],
  ["weights of 1 only", lines("Weight,A,B", "1,1,0", "1,0,1"), "A|B = A / B"],
  [
    "weights with a unit",
    lines("A,B,Weight (shares)", "1,0,12.5%", "0,1,1/3"),
    "A|B = A@1/8 / B@1/3",
  ],
  ["German weights", lines("Gewicht;A;B", "1.200,5;1;0", "1.200;0;1"), "A|B = A@2401/2 / B@1200"],
  ["English weights", lines("Weight,A,B", '"1,200.5",1,0', "1.200,0,1"), "A|B = A@2401/2 / B@6/5"],
  ["a weight past 2^53", lines("Weight,A", "150000000000000001,1"), "A = A@150000000000000001"],
  ["a doubtful weight", lines("Weight;A;B", "800;1;0", "1.200;0;1"), /line 3: "1.200" could have/],
  ["a negative weight", lines("Weight,A,B", "1,1,0", "-2,0,1"), /line 3: .*negative/],
  ["a blank weight", lines("Name,Weight,A", "p,2,1", "q,,1"), /line 3: .*"Weight" is blank/],
  ["a weight in words", lines("Name,Weight,A,B", "p,two,1,0", "q,one,1,0"), /line 2: .*"two"/],
  ["two weights", lines("Weight,Shares,A", "1,2,1"), /--ignore-column "Shares"/],
  [
    "numbers under an unknown heading",
    lines("Name,Podíl,A,B", "p,30,1,0", "q,45,0,1"),
    /line 2: .*--ignore-column "Podíl"/,
  ],

  [
    "a Google grid",
    lines(
      "Timestamp,Agree?,Who? [A],Who? [B [x]]",
      "2026/03/01 9:15:00,Yes,Yes,",
      "2026/03/01 9:16:00,Yes,,",
    ),
    "A|B [x] = A / -",
    { says: /left out: "Timestamp", "Agree\?"/ },
  ],
  [
    "two grids",
    lines("Who? [A],Who? [B],When? [M],When? [T]", "1,0,1,1"),
    /"Who\?", "When\?".*--column/,
  ],
  ["one of two grids", lines("Who? [A],Who? [B],When? [M],When? [T]", "1,0,0,1"), "M|T = T", {
    column: "when?",
  }],
  [
    "two races",
    lines("ballot_id,Chair!!A,Chair!!B,Board!!C,Board!!D", "b1,1,0,0,1"),
    /"Chair", "Board".*--column/,
  ],
  ["a question that nobody answered", lines("Name,A,B,Anything to add?", "p,1,0,"), "A|B = A"],
  [
    "a candidate called Student",
    lines("Student,Teacher", "yes,no", "yes,yes"),
    "Student|Teacher = Student / Student+Teacher",
  ],
  ["parties in brackets", lines("Name,A [Red],B [Blue]", "p,1,0"), "A [Red]|B [Blue] = A [Red]"],
  [
    "SurveyMonkey",
    lines(
      "Respondent ID,Start Date,Who?,,",
      ",,A,B,C",
      "114,2026-03-01 09:15,A,B,",
      "115,2026-03-01 09:16,,B,",
      "116,2026-03-01 09:17,,,C",
    ),
    ABC,
  ],
  [
    "another question",
    lines("Name,Are you a member?,A,B,C", "p,1,1,0,1", "q,1,0,1,0"),
    /--ignore-column "Are you a member\?"/,
  ],
  [
    "a column marked otherwise",
    lines("Name,A,B,Vegetarian", "p,x,,yes", "q,,x,no"),
    /--ignore-column "Vegetarian"/,
  ],
  ["that column, counted", lines("Name,A,B,V", "p,x,,yes", "q,,x,no"), "A|B|V = A+V / B", {
    format: "matrix",
  }],
  ["an ignored column", sheet("Name,A,B,C"), "A|C = A / - / C", { ignoreColumns: ["b"] }],
  ["an ignored column, by number", sheet("Name,A,B,C"), "B|C = B / B / C", {
    ignoreColumns: ["2"],
  }],
  ["an unknown column", sheet("Name,A,B,C"), /no column "Z".*"A", "B", "C"/, {
    ignoreColumns: ["Z"],
  }],

  [
    "a Framadate date poll",
    lines(
      ',"2026-03-30","2026-03-30","2026-03-31",',
      ',"12:00","13:00","12:00",',
      '"p","Oui","Si nécessaire","Non",',
      '"q","Non","Inconnu","Oui",',
    ),
    "2026-03-30 12:00|2026-03-30 13:00|2026-03-31 12:00 = 2026-03-30 12:00 / 2026-03-31 12:00",
    { says: /Not counted: 1 "if need be" answer/ },
  ],
  ["if need be, counted", lines(",A,B", "p,OK,(OK)"), "A|B = A+B", { top: 2 }],
  [
    "whole days",
    lines(
      "Poll",
      ",March 2026,",
      ",Mon 30,Tue 31",
      "p,OK,",
      "Count,1,0",
      "",
      "Comments",
      "p,See you",
    ),
    "March 2026 Mon 30|March 2026 Tue 31 = March 2026 Mon 30",
  ],
  [
    "days of which one has times",
    lines(",Mon 30,,Tue 31", ",9:00,10:00,", "p,OK,,OK"),
    "Mon 30 9:00|Mon 30 10:00|Tue 31 = Mon 30 9:00+Tue 31",
  ],
  [
    "dates above a labelled row",
    lines(",,Mon,,Tue", "Name,Email,9:00,10:00,9:00", "p,p@example.org,YES,NO,Under reserve"),
    "Mon 9:00|Mon 10:00|Tue 9:00 = Mon 9:00",
  ],
  [
    "dates beside a label",
    lines("Name,Mon,,Tue", ",am,pm,am", "p,x,,x"),
    "Mon am|Mon pm|Tue am = Mon am+Tue am",
  ],

  [
    "a row per candidate",
    lines("Candidate,p,q,r,Total", "A,1,0,0,1", "B,1,1,0,2", "C,0,0,1,1"),
    ABC,
  ],
  ["voters across the top", lines(",Voter 1,Voter 2,Voter 3", "A,x,,", "B,x,x,", "C,,,x"), ABC],
  ["a row of weights", lines("Option,p,q", "Weight,2,3", "A,1,0", "B,0,1"), "A|B = A@2 / B@3"],
  ["transposed on request", lines("Pub,p,q,r", "A,1,0,0", "B,1,1,0", "C,0,0,1"), ABC, {
    format: "transposed",
  }],
  ["perhaps transposed", lines("Pub,p,q,r", "A,1,0,0", "B,1,1,0"), "p|q|r = p / p+q", {
    says: /--format transposed/,
  }],
  [
    "a fault in a transposed table",
    lines("Candidate,p,q,r", "A,1,0,1", "B,1,yess,0"),
    /line 3: .*"yess"/,
  ],

  ["scores", lines("Name,A,B,C", "p,5,0,1", "q,3,4,0"), /line 2: .*--format scores/],
  ["scores without names", lines("A,B,C", "5,3,2", "3,4,2"), /line 2: .*--format scores/],
  ["scores without --top", lines("A,B", "5,3"), /--top/, { format: "scores" }],
  ["the top scores", lines("Name,A,B,C", "p,5,5,1", "q,0,0,0", "r,,2,3"), "A|B|C = A+B / - / C", {
    format: "scores",
    top: 1,
  }],
  ["the top ranks", lines("Name,A,B,C", "p,2,1,3", "q,,,1"), "A|B|C = A+B / C", {
    format: "ranks",
    top: 2,
  }],
  ["a mistyped mark", sheet("Name,A,B,C", "s,1,l,0"), /line 5: .*under "B", but found "l"/],
  ["the last column's only mark, mistyped", lines("Name,A,B", "p,x,", "q,,c"), /line 3: .*"c"/],
  ["a tick beside an x", lines("Name,A,B", "p,✓,x", "q,,✓"), /line 2: .*yes or no/],
  ["a short row", lines("Name,A,B,C", "p,x,,", "q,x", "r,,,x"), /line 3: the row has 2 cells/],
  ["a short row without names", lines("A,B,C", "1,0,0", "1,0", "0,0,1"), /line 3: the row has 2/],
  ["a long row", sheet("Name,A,B,C", "s,1,0,0,1"), /line 5: the row has 5 cells/],
  [
    "a header wider than its rows",
    sheet("Name,Fish, chips,B,C"),
    /line 2: .*header on line 1 has 5/,
  ],
  [
    "a wider header and closing commas",
    lines(",Fish, chips,B,", "p,Yes,No,", "q,No,No,"),
    /line 2/,
  ],
  ["a header narrower than its rows", sheet("Name,A,B"), /line \d/],
  ["a line number after a cell of two lines", lines('Name,"A', 'a",B', "p,1,0", "q,1,2"), /line 4/],
  ["an open quote", sheet("Name,A,B,C", '"s,1,0,0', "t,1,1,1"), /line 5: .*quote/],
  ["a candidate twice", sheet("Name,A,B,A"), /line 1: .*"A" is listed twice/],
  [
    "a column of an unknown mark",
    lines("Name,A,B,C", "p,sure,x,", "q,sure,,x", "r,,x,"),
    /line 2: .*"sure"/,
  ],
  ["a code fence", `\`\`\`csv\n${sheet("Name,A,B,C")}\`\`\`\n`, ABC],
  ["only an unlabelled header", ",A,B,\n", /no ballots/],
  ["only a header", "Name,A,B\n", /no ballots/],
]);
