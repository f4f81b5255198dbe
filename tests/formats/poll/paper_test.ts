// The options on the ballot: with the organiser's list, and the signs of a misread without it.

import assert from "node:assert/strict";
import { inspect } from "../../../src/api/inspect.ts";
import { lines, testCases } from "../support.ts";
import { workbook } from "../workbooks.ts";

const form = (...cells) =>
  lines("Timestamp,Which?", ...cells.map((cell, i) => `2026-03-01 09:${10 + i},"${cell}"`));
const listed = (...candidates) => ({ candidates });
const times = (count, text) => Array(count).fill(text);

testCases([
  [
    "a listed name that holds the separator",
    form("Oak;Ash; staked", "ASH;staked;Elm"),
    "Oak|Ash; staked|Elm = Oak+Ash; staked / Ash; staked+Elm",
    listed("Oak", "Ash; staked", "Elm"),
  ],
  [
    "a listed name that holds a comma",
    form("Fish, Chips, Pie", "Pie", "Fish, Chips"),
    "Pie|Fish, Chips = Pie+Fish, Chips / Pie / Fish, Chips",
    listed("Pie", "Fish, Chips"),
  ],
  [
    "listed names that begin alike",
    form("Hall, Hall, East", "Hall, East", "Hall"),
    "Hall|Hall, East = Hall+Hall, East / Hall, East / Hall",
    listed("Hall", "Hall, East"),
  ],
  [
    "listed names that overlap",
    form("A, B, C", "A, B"),
    "A|A, B|B, C = A+B, C / A, B",
    listed("A", "A, B", "B, C"),
  ],
  [
    "listed names between spaces",
    form("Red Oak Elm", "Elm Red Oak", "Elm"),
    "Red Oak|Elm = Red Oak+Elm / Red Oak+Elm / Elm",
    listed("Red Oak", "Elm"),
  ],
  [
    "listed names joined by a word",
    lines("Fish and chips and Pie", "Pie"),
    "Pie|Fish and chips = Pie+Fish and chips / Pie",
    listed("Pie", "Fish and chips"),
  ],
  [
    "listed names in other spellings",
    form("st john’s  wort;cafe\u0301", "CAFÉ"),
    "Café|St John's wort|Yew = Café+St John's wort / Café",
    listed("Café", "St John's wort", "Yew"),
  ],
  [
    "listed names typed with their commas",
    lines("Fish, chips, Pie", "Pie", "2: Fish, chips"),
    "Pie|Fish, chips = Pie+Fish, chips / Pie / 2×Fish, chips",
    listed("Pie", "Fish, chips"),
  ],
  [
    "an answer that is not listed",
    form("Oak", "Oak;Elm", "Oak;Yew"),
    /line 4: "Yew" is not among/,
    listed("Oak", "Elm"),
  ],
  [
    "a typed name that is not listed",
    lines("Oak, Elm", "", "Elm, Oka"),
    /line 3: "Oka" is not among/,
    listed("Oak", "Elm"),
  ],
  [
    "a row per approval that is not listed",
    lines("voter,candidate", "p,Oak", "p,Yew", "q,Oak"),
    /line 3: "Yew"/,
    listed("Oak"),
  ],
  [
    "a rank that is not listed",
    workbook({ S: [["1st", "2nd"], ["Oak", "Elm"], ["Elm", "Yew"]] }),
    /line 3: "Yew"/,
    { ...listed("Oak", "Elm"), top: 1 },
  ],
  [
    "the list chooses the question",
    lines("Name,Days,Trees", "p,Mon;Tue,Oak", "q,Mon,Elm"),
    "Oak|Elm = Oak / Elm",
    listed("Oak", "Elm"),
  ],
  [
    "the list chooses the grid",
    lines("Name,Who? [A],Who? [B],When? [M],When? [T]", "p,1,0,0,1"),
    "M|T = T",
    listed("M", "T"),
  ],
  [
    "a listed option is no total or comment",
    lines("Name,Note,Oak,Total", "p,1,0,1", "q,0,1,1"),
    "Note|Oak|Total = Note+Total / Oak+Total",
    listed("Note", "Oak", "Total"),
  ],
  [
    "a listed option with a spoilt cell",
    lines("Voter,A,B,C", "p,x,x,", "q,,x,this one", "r,,,"),
    /line 3: .*"this one"/,
    listed("A", "B", "C"),
  ],
  [
    "a column that is not listed",
    lines("Name,Oak,Elm,Driver", "p,1,0,1", "q,0,1,1"),
    /line 1: "Driver" is not among.*--ignore-column "Driver"/,
    listed("Oak", "Elm"),
  ],
  [
    "the list shows that the rows are candidates",
    lines(",Ann,Bo", "Oak,x,", "Elm,x,x"),
    "Oak|Elm = Oak+Elm / Elm",
    listed("Oak", "Elm"),
  ],

  ...[
    "#REF!",
    "#N/A",
    "#NAME?",
    "#DIV/0!",
    "#BEZUG!",
    "#NV",
    "#¡VALOR!",
    "#¿NOMBRE?",
    "#Н/Д",
    "#N/D",
    "Err:502",
    "#####",
  ].map((
    value,
  ) => [
    `the error value ${value}`,
    form("Oak;Elm", `Oak;${value}`, "Elm"),
    /line 3: .* is a spreadsheet's error value/,
  ]),
  [
    "an error value on the last line",
    lines("Timestamp,Which?", "2026-03-01 09:00,Oak;Elm", "#REF!,#REF!"),
    /line 3: .*error value/,
  ],
  ["an error value among typed ballots", lines("Oak, Elm", "#N/A", "Elm"), /line 2: .*error value/],
  [
    "an error value as a choice",
    lines("Choice 1,Choice 2", "Oak,Elm", "Elm,#N/A"),
    /line 3: .*error value/,
  ],
  [
    "an error value as a heading",
    lines("Name,Oak,#REF!", "p,1,0", "q,0,1"),
    /line 1: .*error value/,
  ],
  [
    "an error value as a row's candidate",
    lines("Candidate,p,q", "Oak,1,0", "#REF!,0,1"),
    /line 3: .*error value/,
  ],
  [
    "an error value where only 1 approves",
    lines("Name,A,B", "p,1,#REF!", "q,1,1"),
    "A|B = A / A+B",
    { approve: "1", says: /Line 2 .* error value/ },
  ],
  [
    "commas that may be within answers",
    lines("Name,Where?,Which?", 'p,"York, UK",Oak', "q,York,Oak", 'r,"Hull, UK",Elm'),
    "York|UK|Hull = York+UK / York / UK+Hull",
    { says: /--column "Which\?"/ },
  ],
  [
    "an error value as a voter",
    lines("voter,candidate", "p,A", "p,B", "#REF!,A"),
    /line 4: .*error value/,
  ],
  [
    "a semicolon in an option beside two spellings",
    form("Oak;Ash; staked", "OAK"),
    "Oak|Ash|staked = Oak+Ash+staked / Oak",
    { says: /--candidates "OAK,Ash; staked"/ },
  ],
  ["a hash sign is no error", form("#1;#MeToo", "#1;C#"), "#1|#MeToo|C# = #1+#MeToo / #1+C#"],

  [
    "two shapes of quote",
    form("“Oak”;Jo’s", "Jo's", "Jo's"),
    "“Oak”|Jo's = “Oak”+Jo's / Jo's / Jo's",
    { says: /taken as one.*--candidates/ },
  ],
  ...["Birhc", "Brch", "Birche", "Burch", "Bírch"].map((slip) => [
    `the slip ${slip}`,
    form(...times(3, "Birch;Elm"), slip),
    `Birch|Elm|${slip} = ${times(3, "Birch+Elm").join(" / ")} / ${slip}`,
    { says: new RegExp(`"Birch" and "${slip}".*--candidates`) },
  ]),
  ...[["Room 1", "Room 2"], ["Plan A", "Plan B"], ["C", "C#"]].map(([common, rare]) => [
    `${rare} is no slip`,
    form(...times(3, common), rare),
    `${common}|${rare} = ${times(3, common).join(" / ")} / ${rare}`,
  ]),
  [
    "names on one ballot are no slip",
    form("Tom", "Tom", "Tom", "Tom;Tim"),
    "Tom|Tim = Tom / Tom / Tom / Tom+Tim",
  ],

  [
    "a semicolon in an option",
    form("Oak;Ash; Staked", "Oak"),
    "Oak|Ash|Staked = Oak+Ash+Staked / Oak",
    { says: /--candidates "Oak,Ash; Staked"/ },
  ],
  [
    "a semicolon in two options",
    form("Oak; staked;Ash; staked", "Ash", "Ash;Oak; staked"),
    "Oak|staked|Ash = Oak+staked+Ash / Ash / Oak+staked+Ash",
    { says: /"Oak; staked", "Ash; staked"/ },
  ],
  [
    "a semicolon in an option of a closed list",
    form("Ash; Staked;Oak;", "Oak;"),
    "Ash|Staked|Oak = Ash+Staked+Oak / Oak",
    { says: /"Ash; Staked"/ },
  ],
  [
    "a semicolon in a single choice",
    form("Ash; Staked", "Oak", "Ash; Staked"),
    "Ash|Staked|Oak = Ash+Staked / Oak / Ash+Staked",
    { says: /"Ash; Staked"/ },
  ],
  [
    "a space after every semicolon",
    form("Oak; Elm", "Elm; Ash", "Oak"),
    "Oak|Elm|Ash = Oak+Elm / Elm+Ash / Oak",
  ],
  [
    "options in lower case",
    form("Go, git", "Go", "C, git, vim", "Rust, vim", "Rust"),
    "Go|git|C|vim|Rust = Go+git / Go / git+C+vim / vim+Rust / Rust",
  ],
  [
    "an option in lower case beside a comma in another",
    form("Go, git", "Go", "Fish, chips, git", "Fish, chips"),
    "Go|git|Fish, chips = Go+git / Go / git+Fish, chips / Fish, chips",
    { says: /"Fish, chips" is taken as part/ },
  ],

  ...[["York, UK", "Leeds, UK"], ["Oak, Jo", "Elm, Al"], ["Austin, TX", "Rome"]].map((
    [one, other],
  ) => [
    `which question comes before the comma in ${one}`,
    lines(
      "Timestamp,Where?,Which?",
      ...[0, 1, 2, 3, 4, 5].map((v) =>
        `2026-03-01 09:1${v},"${v % 2 ? one : other}",${v < 4 ? "Ash" : "Fir"}`
      ),
    ),
    /any of "Where\?", "Which\?"/,
  ]),
]);

const codes = (heading, code, rest = "") =>
  lines(
    `${heading},Which?${rest && ",Email"}`,
    ...[3, 8, 5, 9, 8, 2, 7, 4].map((n, v) =>
      `${code(n, v)},${v % 2 ? "Oak;Elm" : "Oak"}${rest && `,p${v}${rest}`}`
    ),
  );

for (
  const [name, text] of Object.entries({
    "codes": codes("Slip", (n) => `K${n}Q`),
    "codes in another case": codes("Kod", (n, v) => `${v < 4 ? "K" : "k"}${n}Q`),
    "short codes": codes("Share code", (n) => `K${n}`),
    "numbers": codes("Flat", (n) => `${n}0`),
    "telephone numbers": codes("Phone", (n) => `07700 90000${n}`),
    "names": codes("Who are you?", (n) => `Mx ${"PQRSUWZKLM"[n].repeat(3)}`),
    "codes beside addresses that all differ": codes("Slip", (n) => `K${n}Q`, "@example.org"),
  })
) {
  Deno.test(`a repeated voter is noticed among ${name}`, async () => {
    const { warnings, questions: [{ choices }], election } = await inspect(text);
    assert.equal(warnings.length, 1, warnings.join("\n"));
    assert.match(warnings[0], /on lines 3 and 6/);
    assert.deepEqual(choices.map(({ voters, options }) => [voters, options.repeats]), [
      [7, "last"],
      [7, "first"],
    ]);
    assert.doesNotMatch(election.source.account.join(), /8|Mx/);
  });
}

const answered = (time) =>
  lines("Timestamp,Voter,A,B", "2026-03-02 09:00,p,1,0", `${time},q,1,1`, "2026-03-01 09:00,p,0,1");

testCases([
  ["times that tell the last answer", answered("2026-03-01 10:00"), "A|B = A / A+B"],
  ["a blank time", answered(""), "A|B = A+B / B", { says: /order of the rows.*line 3 is blank/ }],
  ["a time that cannot be read", answered("noon"), "A|B = A+B / B", {
    says: /order of the rows.*line 3/,
  }],
  ["no times", lines("Voter,A,B", "p,1,0", "p,0,1"), "A|B = B", { says: /order of the rows/ }],
], { repeats: "last" });

testCases([
  ["one cell counted as no", lines("Name,A,B", "p,x,?!", "q,yes,maybe"), "A|B = A / A+B", {
    disapprove: "?!",
    top: 2,
    says: /as no, on request: 1 cell/,
  }],
  [
    "another spoilt cell is still asked about",
    lines("Name,A,B", "p,x,?!", "q,x,x", "r,x,l"),
    /line 4: .*"l"/,
    { disapprove: "?!" },
  ],
  [
    "blank ballots under a heading",
    lines("Which?", "", "Oak;Elm", "", "", "Oak", "Elm", ""),
    "Oak|Elm = - / Oak+Elm / - / - / Oak / Elm",
    { says: /approve nobody: 3 blank lines/ },
  ],
  [
    "blank ballots in a sheet",
    workbook({ S: [["Oak, Elm"], [], [], ["Oak"], ["Elm"]] }),
    "Oak|Elm = Oak+Elm / - / - / Oak / Elm",
  ],
  [
    "blank ballots in a chosen column",
    lines("Trees", "Oak", "", "Oak", "Elm"),
    "Oak|Elm = Oak / - / Oak / Elm",
    { column: "Trees" },
  ],
  ["blank ballots, on request", lines("Oak, Elm", "", "Oak"), "Oak|Elm = Oak+Elm / - / Oak", {
    blankRows: "count",
  }],
  ["blank lines among typed ballots", lines("Oak, Elm", "", "Oak"), "Oak|Elm = Oak+Elm / Oak", {
    says: /--blank-rows count/,
  }],
  [
    "double spacing",
    lines("Which?", "", "Oak", "", "Elm", "", "Oak"),
    "Oak|Elm = Oak / Elm / Oak",
    { says: /heading/ },
  ],
  ["blank lines skipped, on request", lines("Which?", "Oak", "", "Elm"), "Oak|Elm = Oak / Elm", {
    blankRows: "skip",
    says: /heading/,
  }],
  [
    "two questions are not pooled in silence",
    lines("Name,Dish?,Day?", "p,A;B,M", "q,A,W"),
    "A|B|M|W = A+B+M / A+W",
    { column: [2, 3], says: /pooled.*--column "Dish\?".*--column "Day\?"/ },
  ],
  [
    "nor are two grids",
    lines("Name,Who? [A],Who? [B],When? [M],When? [T]", "p,1,0,0,1"),
    "Who? [A]|Who? [B]|When? [M]|When? [T] = Who? [A]+When? [T]",
    { column: ["Who?", "When?"], says: /pooled/ },
  ],
  ...[
    lines("p@example.org", "q@example.org"),
    lines("p@example.org; q@example.org; r@example.org"),
    lines("Mx Oak <p@example.org>", "Mx Elm <q@example.org>", "Mx Ash <r@example.org>"),
    lines("Mx Oak,p@example.org", "Mx Elm,q@example.org", "Mx Ash,r@example.org"),
    lines("Name,Email", "Mx Oak,p@example.org", "Mx Elm,q@example.org"),
  ].map((text) => [`addresses such as ${text.split("\n")[0]}`, text, /a list of e-mail addresses/]),
  ["a link", "https://example.org/forms/d/1?x=1,2\n", /this is a link/],
  ["a shortcut", lines("[InternetShortcut]", "URL=https://example.org/poll"), /this is a link/],
  [
    "links",
    lines("https://example.org/a", "www.example.org/b", "https://example.org/c"),
    /a list of links/,
  ],
  [
    "links that are voted on",
    lines("http://a.example, http://b.example", "http://a.example"),
    "http://a.example|http://b.example = http://a.example+http://b.example / http://a.example",
  ],
]);

Deno.test("inspect says which columns are one question", async () => {
  const { columns } = await inspect(
    "Name,A,B,Day?,Who? [C],Who? [D],Choice 1,Choice 2\np,1,0,M,1,0,E,F\n",
  );
  assert.deepEqual(columns.map(({ question }) => question), [1, 2, 2, 4, 5, 5, 7, 7]);
});

Deno.test("numbers that repeat beside marks are offered as ids, and not as weights", async () => {
  const marks = (code) =>
    lines("Slip,Oak,Elm", ...[3, 8, 5, 9, 8, 2, 7, 4].map((n, v) => `${code}${n},1,${v % 2}`));
  const { questions: [{ choices }] } = await inspect(marks("4"));
  assert.deepEqual(choices.map(({ flags }) => flags), [
    '--voter-column "Slip"',
    '--ignore-column "Slip"',
  ]);
  assert.match((await inspect(marks("40000"))).warnings.join(), /on lines 3 and 6/);
});
