import { lines, testCases } from "../support.ts";

const form = (...cells) =>
  lines(
    "Timestamp,Which?",
    ...cells.map((cell, i) => `3/1/2026 9:1${i}:00,"${cell.replaceAll('"', '""')}"`),
  );
const AB = "A|B = A+B / B / A";

testCases([
  [
    "commas within options joined by semicolons",
    form("Fish, Chips;Pizza", "Fish, Chips", "Pizza"),
    "Fish, Chips|Pizza = Fish, Chips+Pizza / Fish, Chips / Pizza",
  ],
  [
    "closing semicolons and one tick each",
    form("Fish, Chips;", "Pizza;"),
    "Fish, Chips|Pizza = Fish, Chips / Pizza",
  ],
  [
    "a comma before a small letter",
    form("Fish, chips, Pizza", "Fish, chips", "Pizza"),
    "Fish, chips|Pizza = Fish, chips+Pizza / Fish, chips / Pizza",
    { says: /part of the option/ },
  ],
  [
    "a comma in brackets",
    form("Pub (Leeds, UK), Cafe", "Cafe"),
    "Pub (Leeds, UK)|Cafe = Pub (Leeds, UK)+Cafe / Cafe",
    { says: /part of the option/ },
  ],
  [
    "commas in dates",
    form("Monday, May 4, 2026, Monday, May 11, 2026", "Monday, May 4, 2026"),
    "Monday, May 4, 2026|Monday, May 11, 2026 = Monday, May 4, 2026+Monday, May 11, 2026 / Monday, May 4, 2026",
    { says: /part of the option/ },
  ],
  [
    "quoted options",
    form('"Fish, Chips", Pizza', "Pizza"),
    "Fish, Chips|Pizza = Fish, Chips+Pizza / Pizza",
  ],
  ["a list in brackets", form('["A","B"]', '["B"]', '["A"]'), AB],
  [
    "options only ticked together",
    form("Fish, Chips, Pizza", "Fish, Chips", "Pizza"),
    "Fish|Chips|Pizza = Fish+Chips+Pizza / Fish+Chips / Pizza",
    { says: /"Fish, Chips".*--format choices-joined/ },
  ],
  [
    "those options, joined",
    form("Fish, Chips, Pizza", "Fish, Chips", "Pizza"),
    "Fish, Chips|Pizza = Fish, Chips+Pizza / Fish, Chips / Pizza",
    { format: "choices-joined" },
  ],
  ["surnames first", form("Oak, Red, Elm, Wych", "Oak, White"), /"Oak, Red" is one option or more/],
  [
    "surnames first, joined",
    form("Oak, Red, Elm, Wych", "Oak, White"),
    "Oak, Red|Elm, Wych|Oak, White = Oak, Red+Elm, Wych / Oak, White",
    { format: "choices-joined" },
  ],
  ["every comma, on request", form("A, b", "C"), "A|b|C = A+b / C", { format: "choices" }],
  [
    "a semicolon in a written answer",
    form("A, B", "B, C", "A, C", "A, B, C", "A", "B", "C, Any; really"),
    "A|B|C|Any; really = A+B / B+C / A+C / A+B+C / A / B / C+Any; really",
  ],
  ["one tick each", form("A", "B", "A"), "A|B = A / B / A"],
  ["no answers", lines("Timestamp,Which one?", "3/1/26 9:10,"), /nobody has answered/],
  ["a voter with a no-break space", lines("voter,candidate", "p q,A", "p\u00a0q,B"), "A|B = A+B"],
  [
    "a small letter after one option only",
    form("Fish, chips", "Pizza, any really", "Pizza"),
    "Fish, chips|Pizza|any really = Fish, chips / Pizza+any really / Pizza",
    { says: /"Fish, chips" is taken/ },
  ],
  ["a single answer", form("A;B"), "A|B = A+B"],
  ["options that look like marks", form("X;Y", "Y", "X", "X"), "X|Y = X+Y / Y / X / X"],
  [
    "options that are numbers",
    lines("voter_id,vote", 'p,"1,2"', "q,1", "r,1", "s,3"),
    "1|2|3 = 1+2 / 1 / 1 / 3",
  ],
  ["numbers under Votes", lines("Name,Votes", 'p,"1,2"', "q,2", "r,1"), "1|2 = 1+2 / 2 / 1"],
  [
    "spellings",
    form("Café;B", "cafe\u0301", "CAFÉ; b", "Café;B"),
    "Café|B = Café+B / Café / Café+B / Café+B",
    { says: /one candidate, "Café"/ },
  ],
  [
    "other questions",
    lines(
      "Timestamp,Your name,Team,Coming?,Which?,Why?",
      '1.3.2026 09:15,p,Red,Yes,A;B,"Cheap, near"',
      "1.3.2026 09:16,q,Red,No,B,",
      "1.3.2026 09:17,r,Blue,Yes,A,Habit",
    ),
    AB,
    { says: /left out: .*"Coming\?", "Why\?"/ },
  ],
  [
    "another language",
    lines(
      "Aikaleima,Missä syödään",
      "1.3.2026 9.15.00,A;B",
      "1.3.2026 9.16.00,B",
      "1.3.2026 9.17.00,A",
    ),
    AB,
  ],
  ["another language and names", lines("Jäsen,Valinnat", "p,A;B", "q,B", "r,A"), AB],
  ["semicolons twice over", lines("Name;Wahl", 'p;"A;B"', "q;B", "r;A"), AB],
  [
    "a question that opens with Name",
    lines(
      "Email,Name the pubs you like",
      "p@example.org,A;B",
      "q@example.org,B",
      "r@example.org,A",
    ),
    AB,
  ],
  ["a question called Date", lines("Name,Date", "p,A;B", "q,B", "r,A"), AB],
  [
    "a quiz's extra columns",
    lines(
      "ID,Start time,Email,Name,Total points,Which?,Points - Which?,Feedback - Which?",
      "1,3/1/26 9:14:00,anonymous,,,A;B;,,",
      "2,3/1/26 9:14:00,anonymous,,,B;,,",
      "3,3/1/26 9:14:00,anonymous,,,A;,,",
    ),
    AB,
  ],
  [
    "Qualtrics",
    lines(
      "StartDate,Finished,ResponseId,Q1",
      "Start Date,Finished,Response ID,Which?",
      '"{""ImportId"":""startDate""}",{},{},{}',
      '2026-03-01 09:15:00,True,R_1,"A,B"',
      "2026-03-01 09:15:00,True,R_2,B",
      "2026-03-01 09:15:00,True,R_3,A",
    ),
    AB,
  ],
  [
    "a form without its header",
    lines("3/1/2026 9:10:00,A;B", "3/1/2026 9:11:00,B", "3/1/2026 9:12:00,A"),
    AB,
  ],
  [
    "a second answer from one address",
    lines("Timestamp,Email,Which?", "3/1/26 9:10,p@example.org,A", "3/1/26 9:11,p@example.org,B"),
    "A|B = A / B",
    { says: /several rows/ },
  ],
  [
    "weights beside choices",
    lines("Name,Weight,Choices", "p,2.5,A;B", "q,1,B"),
    "A|B = A+B@5/2 / B",
  ],
  ["counts beside choices", lines("count,ballot", "4,A;B", "1,B"), "A|B = 4×A+B / B"],
  [
    "two questions",
    lines("Name,Where?,When?", "p,A;B,M;T", "q,A,M"),
    /"Where\?", "When\?".*--column "Where\?"/,
  ],
  ["one of two questions", lines("Name,Where?,When?", "p,A;B,M;T", "q,A,M"), "M|T = M+T / M", {
    column: "when",
  }],
  [
    "ticks beside marks",
    lines("Name,When,A,B", "p,M;T,1,0", "q,M,1,1"),
    /"When", "A" and "B".*--column 3-4/,
  ],
  ["an unquoted comma", lines("Name,Choices", "p,A, B", "q,A"), /line 2: the row has 3 cells/],
  ["choices in numbered columns", lines("Name,Choice 1,Choice 2", "p,A,B", "q,B,", "r,A"), AB],
  ["numbered columns alone", lines("Choice 1,Choice 2", "A,B", "B,", "A,"), AB],
  ["choices under one heading", lines("Name,Choices,", "p,A,B", "q,B,", "r,A,"), AB],
  ["ranked columns", lines("Name,First choice,Second choice", "p,A,B", "q,B,A"), /--top/],
  [
    "the first of ranked columns",
    lines("Name,1st choice,2nd choice", "p,A,B", "q,B,A"),
    "A|B = A / B",
    { top: 1 },
  ],
  ["numbered questions", lines("Name,Q1,Q2", "p,A,M", "q,A,M", "r,B,M"), /"Q1", "Q2".*--column/],

  ["a row per approval, out of order", lines("candidate,voter", "A,p", "B,q", "B,p", "A,r"), AB],
  [
    "a row per approval, in numbers",
    lines("voter_id,candidate_id", "0,0", "0,1", "1,1"),
    "0|1 = 0+1 / 1",
  ],
  [
    "a row per approval, with row ids",
    lines("id,voter,choice", "1,p,A", "2,p,B", "3,q,B", "4,r,A"),
    AB,
  ],
  [
    "a row per approval, with commas",
    lines("voter,candidate", 'p,"Oak, Red"', "p,Elm", "q,Elm"),
    "Oak, Red|Elm = Oak, Red+Elm / Elm",
  ],
  [
    "a row per voter, with commas",
    lines("voter,candidate", 'p,"Oak, Red"', "q,Elm"),
    "Oak, Red|Elm = Oak, Red / Elm",
  ],
  [
    "a row per answer",
    lines("voter,candidate,approved", "p,A,1", "p,B,0", "q,A,0", "q,B,0"),
    "A|B = A / -",
  ],
  [
    "a row per score",
    lines("voter,candidate,score", "p,A,5", "p,B,0"),
    /line 2: .*--approve which of "5", "0"/,
  ],
  [
    "a row per approval, with weights",
    lines("voter,candidate,weight", "p,A,2", "p,B,2", "q,,3"),
    "A|B = A+B@2 / -@3",
  ],
  [
    "two weights of one voter",
    lines("voter,candidate,weight", "p,A,2", "p,B,3"),
    /line 3: .*line 2/,
  ],
  ["a voter named once", lines("voter,candidate", "p,A", ",B", "q,B", "r,A"), AB, {
    says: /from above/,
  }],
  [
    "pairs in another language",
    lines("jäsen,ehdokas", "p,A", "p,B", "q,B", "r,A"),
    /--format long/,
  ],
  ["those pairs, on request", lines("jäsen,ehdokas", "p,A", "p,B", "q,B", "r,A"), AB, {
    format: "long",
  }],
  ["pairs without a header", lines("p,A", "p,B", "q,B", "r,A"), /--format long/],
  ["headless pairs, on request", lines("p,A", "p,B", "q,B", "r,A"), AB, { format: "long" }],

  ["typed ballots", lines("# lunch", " A ,B,", "", "B", "A"), AB],
  ["two ballots apart", lines("a, b", "c, d"), "a|b|c|d = a+b / c+d"],
  ["even ballots", lines("a,b", "b,c", "c,a"), "a|b|c = a+b / b+c / a+c"],
  [
    "party lists",
    lines("a,b", "a,b", "a,b", "c,d", "c,d"),
    "a|b|c|d = a+b / a+b / a+b / c+d / c+d",
  ],
  ["one ballot", "a, b", "a|b = a+b"],
  ["one name a line", lines("a", "b", "a"), "a|b = a / b / a"],
  ["letters that look like marks", lines("x, y", "y, z", "x"), "x|y|z = x+y / y+z / x"],
  ["typed numbers", lines("0,1", "1,2", "0"), "0|1|2 = 0+1 / 1+2 / 0"],
  ["even typed numbers", lines("1,2", "2,3", "1,3"), "1|2|3 = 1+2 / 2+3 / 1+3"],
  ["a name and then numbers", lines("2: 1, 2", "1, 3", "2, 3"), "1|2|3 = 2×1+2 / 1+3 / 2+3"],
  [
    "counts",
    lines("1000000000000: A, B", "2:B", "3:", "0: C"),
    "A|B|C = 1000000000000×A+B / 2×B / 3×-",
  ],
  [
    "times",
    lines("12:00, 13:00", "9:30", "2: 12:00"),
    "12:00|13:00|9:30 = 12:00+13:00 / 9:30 / 2×12:00",
  ],
  ["numbered lines", lines("1: A", "2: B", "3: A", "4: A"), "A|B = A / 2×B / 3×A / 4×A", {
    says: /number the lines/,
  }],
  ["a negative count", lines("A", "-2: B"), /line 2: .*"-2"/],
  ["a count with a point", lines("A", "1.5: B"), /line 2: .*"1.5"/],
  ["sets", lines("{A, B}", "{B}", "{}"), "A|B = A+B / B / -"],
  ["semicolons", lines("A; B", "B", "A"), AB],
  ["mixed separators", lines("A; B", "B, A", "A", "B"), "A|B = A+B / A+B / A / B", {
    says: /mixed/,
  }],
  ["a quoted name", lines('2: "Oak, Red", Elm', "Elm"), "Oak, Red|Elm = 2×Oak, Red+Elm / Elm"],
  ["ballots saved by a spreadsheet", lines("A,B,", "B,,", ",,", "A,,"), AB],
  ["a quoted column of ballots", lines('"A, B"', "B", "A"), AB],
  ["a question above its answers", lines("Which, if any?", "A;B", "B", "A"), AB, {
    says: /heading/,
  }],
  ["a title", lines("Lunch vote", "", "A, B", "B", "A"), AB, { says: /heading/ }],
  ["perhaps a title", lines("Lunch", "A", "B", "A"), "Lunch|A|B = Lunch / A / B / A", {
    says: /--header-rows 1 if it is a heading/,
  }],
  ["voters before colons", lines("p: A, B", "q: B", "r: A"), AB],
  ["voters before commas", lines("p, A, B", "q, B", "r, A", "s, A"), /--ignore-column 1/],
  ["those voters, left out", lines("p, A, B", "q, B", "r, A"), AB, { ignoreColumns: ["1"] }],
  ["spaces for commas", lines("a b", "b c", "a"), /"a b" may be several names/],
  ["a name twice", lines("A, a, B", "A"), "A|B = A+B / A", { says: /named twice in 1 ballot/ }],
  [
    "typed __proto__",
    lines("__proto__, toString", "__proto__"),
    "__proto__|toString = __proto__+toString / __proto__",
  ],
  ["a web page", "<!DOCTYPE html>\n<p>Sign in</p>\n", /does not look like ballots/],
]);
