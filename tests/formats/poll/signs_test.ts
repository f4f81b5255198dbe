// Signs of a misread, and the options that settle a table.

import { lines, testCases } from "../support.ts";
import { workbook } from "../workbooks.ts";

const AB = "A|B = A+B / B";
const many = (cell) => Array.from({ length: 6 }, (_, v) => cell(v));
const repeated = lines(
  "Timestamp,Unit,Which?",
  "3/2/2026 9:00:00 AM,1A,A;B",
  "3/1/2026 1:00:00 PM,2A,B",
  "3/1/2026 9:00:00 AM,1a,A",
);
const text = (place, value) => `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
const formula = (heading) =>
  workbook({
    S: `<row r="1">${text("A1", "Voter")}${text("B1", "A")}${text("C1", heading)}</row>` +
      `<row r="2">${text("A2", "p")}<c r="B2"><v>1</v></c><c r="C2"><f>B2</f></c></row>`,
  });

testCases([
  ...[
    lines("Candidate,Votes", "A,6", "B,3"),
    lines("Answer Choices,Responses,", "A,75.00%,6", "B,37.50%,3"),
    lines("Name,Party,Votes", "A,Red,60", "B,Blue,31", "C,Red,4", "Total,,95"),
    lines("Option,Yes,No", "A,6,2", "B,3,5"),
    lines("Ehdokas,Äänet", "A,60", "B,31"),
    lines("A: 6", "B: 3", "C: 4"),
    lines("A,B,C", "6,3,4"),
  ].map((totals) => [`totals under ${totals.split("\n")[0]}`, totals, /only totals/]),
  ["counts of single choices, on request", lines("Choice,Votes", "A,6", "B,3"), "A|B = 6×A / 3×B", {
    format: "choices",
  }],
  ["only a row of names", "Soup,Salad,Stew\n", /a header, but no ballots/],
  ["a row of units", lines("Name,Weight,A,B", ",(kg),yes/no,yes/no", "p,1,1,1", "q,1,0,1"), AB, {
    says: /Line 2 .* units/,
  }],
  ["a row of dashes", lines("Name,A,B", "-,-,-", "p,1,1", "q,0,1"), AB, {
    says: /Line 2 .* units/,
  }],
  ["a lone dash", lines("Name,A,B", "-,,", "p,1,1", "q,0,1"), "A|B = - / A+B / B", {
    says: /Line 2 .* but is counted/,
  }],
  ["a formula with no saved value", formula("B"), /line 2: .*column 3 has no saved value/],
  ["such a formula where it plays no part", formula("Total"), "A = A"],
  [
    "addresses for candidates",
    lines("Email", ...many((v) => `p${v}@example.org`)),
    /times, addresses or counters/,
  ],
  [
    "comments for candidates",
    lines("Timestamp,Why?", ...many((v) => `3/1/26 9:1${v},c${v}`)),
    `${many((v) => `c${v}`).join("|")} = ${many((v) => `c${v}`).join(" / ")}`,
    { says: /Nearly every voter/ },
  ],
  [
    "a spoilt cell in the last column",
    lines("Voter,A,B,C", "p,x,x,", "q,,x,this one", "r,,,"),
    `${AB} / -`,
    { says: /"C" is left out/ },
  ],
  ["a ranking in a cell", lines("Voter,Which?", "p,A > B", "q,B > A"), /looks like a ranking/],
  ["a labelled ballot that approves nobody", lines("p: A, B", "q:", "r: B"), "A|B = A+B / - / B"],
  [
    "times are not counts",
    lines("9:00,9:30", "9:30,", "9:30,9:00"),
    "9:00|9:30 = 9:00+9:30 / 9:30 / 9:00+9:30",
  ],
  [
    "a candidate who is called User",
    lines("Timestamp,User,A", ...many((v) => `3/1/26 9:1${v},${v % 2},1`)),
    `A = ${many(() => "A").join(" / ")}`,
    { says: /"User" holds marks/ },
  ],
  [
    "a name as a mark, in another form",
    lines("Voter,Café,B", "p,cafe\u0301,B", "q,,B"),
    "Café|B = Café+B / B",
  ],
  [
    "ranks are not totals",
    lines("Name,A,B,C", "p,1,3,2", "q,1,2,3", "r,2,3,1"),
    "A|B|C = A / A / C",
    { format: "ranks", top: 1 },
  ],
  [
    "a last ballot is not a footnote",
    lines("Choice 1,Choice 2", "9:00,10:00", "", "9:00,"),
    "9:00|10:00 = 9:00+10:00 / 9:00",
  ],
  [
    "an answer is not a header",
    lines("Where?,Who?,Why?", 'T1,"Cook, User",a', "T2,User,b"),
    "Cook|User = Cook+User / User",
    { column: "2" },
  ],
  [
    "blank candidates are not choices",
    lines("Voter,Candidate 1,Candidate 2,Candidate 3", "p,,,x"),
    "Candidate 1|Candidate 2|Candidate 3 = Candidate 3",
  ],
  ["the poll's own number", lines("voterID,pollID,A,B", "100,1,1,1", "101,1,0,1"), AB],
  [
    "marks of the poll's own",
    lines("Ballot,A,B", "1,Keen,Keen", "2,Meh,Keen", "3,Meh,Meh"),
    /--approve which of "Keen", "Meh"/,
  ],
  [
    "one such mark, never twice in a row",
    lines("Name,A,B,C", "p,Keen,,", "q,,Keen,", "r,,,Keen", "s,Keen,,"),
    /--approve which of "Keen"/,
  ],
  [
    "such marks in a row per answer",
    lines("user,item,vote", "p,A,up", "p,B,down", "q,A,up", "q,B,up"),
    /--approve which of "up", "down"/,
  ],
  [
    "a voter's town is no mark",
    lines("user,item,town", "p,A,Ayr", "p,B,Ayr", "q,B,Ely", "r,B,Ely"),
    `${AB} / B`,
  ],
  ["a row of averages", lines("Name,A,B", "p,1,1", "q,0,1", "Average,0.5,1"), AB],
  ["those marks, named", lines("A,B", '"Yes, gladly",Fine', "Yes,Fine"), AB, {
    approve: "yes, gladly,FINE",
  }],
  [
    "a mark that is not there",
    lines("Voter,A,B", "p,1,0"),
    /names "2", but the file has only "1", "0"/,
    { approve: "2" },
  ],
  ["a misspelt mark", lines("Voter,A,B", "p,1,1", "q,0,1"), AB, {
    approve: "1,l",
    says: /names "l"/,
  }],
  ["ages among named marks", lines("Voter,A,B,Ikä", "p,5,5,31", "q,2,5,45"), "A|B|Ikä = A+B / B", {
    approve: "5",
    says: /"Ikä" counts as a candidate/,
  }],
  ["opening words", lines("id,app_A,app_B,ev_A,ev_B", "1,1,1,0,1"), "app_A|app_B = app_A+app_B", {
    column: "app",
  }],
  [
    "opening words of two questions",
    lines("Name,Which dish?,Which day?", "p,A;B,M;T"),
    /several columns match/,
    { column: "Which" },
  ],
  ["a range of columns", lines("Voter,3,A,B", "p,1,1,1", "q,1,0,1"), AB, { column: "3-4" }],
  ["a position, where headings are numbers", lines("Voter,3,A", "p,1,0"), "3 = 3", {
    ignoreColumns: [3],
  }],
  ["another column of weights", lines("Weight,Area,A,B", "9,1,1,1", "9,1,0,1"), AB, {
    weightColumn: "area",
  }],
  ["a row of weights by another name", lines("Pub,p,q", "Area,2,3", "A,1,0"), "A = A@2 / -@3", {
    format: "transposed",
    weightColumn: "Area",
  }],
  ["the last answer, where the newest is listed first", repeated, AB, {
    voterColumn: "Unit",
    repeats: "last",
  }],
  ["the first answer", repeated, "A|B = B / A", { voterColumn: "Unit", repeats: "first" }],
  ["every answer, on request", repeated, `${AB} / A`, { voterColumn: "Unit", repeats: "all" }],
  ["no way to tell the voters", repeated, `${AB} / A`, { repeats: "last", says: /--voter-column/ }],
  [
    "how many answered again",
    lines("Voter,A", "p,1", "q,1", "p,0", "q,0", "p,1"),
    "A = A / A / - / - / A",
    { says: /2 voters answered more than once/ },
  ],
  [
    "anonymous voters",
    lines("Name,A", "anonymous,1", "Anonymous,0", ",1", ",1"),
    "A = A / - / A / A",
    { repeats: "last" },
  ],
  [
    "a separator of several signs",
    lines("Name,Which?", 'p,"A, or not // B"', "q,B"),
    "A, or not|B = A, or not+B / B",
    { separator: "//" },
  ],
  ["no header, on request", lines("p,A;B", "q,B"), AB, { headerRows: 0 }],
  ["a header longer than the file", lines("Name,A", "p,1"), /longer than the file/, {
    headerRows: 3,
  }],
]);
