// Each hint is typed back as the message spells it, and must do what it says.

import assert from "node:assert/strict";
import { parseElection } from "../../../src/formats/read.ts";
import { lines, optionsIn, outline } from "../support.ts";
import { workbook } from "../workbooks.ts";

const FLAG = /--[a-z-]+ (?:"[^"]*"|'[^']*'|[^\s"']+)/.source;
const HINT = new RegExp(`(?:[Pp]ass|, or) (${FLAG}(?: ${FLAG})*)`, "g");

/** What each hint leads to, by its flags. A hint that raises a further question is followed on. */
async function followed(content, given = "") {
  const said = (outcome) =>
    outcome.message ?? [...outcome.source.notes, ...outcome.source.warnings].join("\n");
  const read = (flags) => parseElection(content, optionsIn(flags)).catch((error) => error);
  const outcomes = {};
  for (const [, hint] of said(await read(given)).matchAll(HINT)) {
    const outcome = await read(`${given} ${hint}`);
    outcomes[hint] = outcome.message
      ? await followed(content, `${given} ${hint}`)
      : outline(outcome);
  }
  return outcomes;
}

const sheet = (...rows) => lines("Name,A,B,C", "p,1,1,0", ...rows, "r,0,0,1");
const form = (...cells) =>
  lines("Timestamp,Which?", ...cells.map((cell, i) => `3/1/26 9:1${i},"${cell}"`));

const CASES = {
  "a spoilt cell keeps its candidate": [sheet("q,0,l,0"), {
    "--disapprove l": "A|B|C = A+B / - / C",
  }],
  "a stray number is no score": [sheet("q,0,11,0"), { "--disapprove 11": "A|B|C = A+B / - / C" }],
  "-1 is no score": [sheet("q,-1,1,-1"), { "--approve 1": "A|B|C = A+B / B / C" }],
  "unknown marks are for the caller to name": [
    lines("Name,A,B", "p,Keen,Meh", "q,Meh,Meh", "r,yes,Keen"),
    {},
  ],
  "a column of one unknown mark is not offered up": [
    lines("Name,A,B,C", "p,sure,x,", "q,sure,,x", "r,,x,"),
    {},
  ],
  "totals have no way out": [lines("Candidate,Votes", "A,6", "B,3"), {}],
  "scores": [lines("Name,A,B,C", "p,5,3,0", "q,1,4,4"), {
    "--format scores": {
      "--top all": "A|B|C = A+B / A+B+C",
      "--top 1": "A|B|C = A / B+C",
      "--top 2": "A|B|C = A+B / A+B+C",
    },
  }],
  "scores with a row per candidate": [lines("Candidate,p,q", "A,5,1", "B,3,4"), {
    "--format scores": "A|B = A / B",
  }, "--top 1"],
  "ranks": [lines("Name,A,B,C", "p,1,2,3", "q,3,1,2"), {
    "--format ranks": "A|B|C = A / B",
    "--format scores": "A|B|C = C / A",
  }, "--top 1"],
  "numbers beside the marks": [lines("Name,Podíl,A,B", "p,30,1,0", "q,45,0,1"), {
    '--weight-column "Podíl"': "A|B = A@30 / B@45",
    '--ignore-column "Podíl"': "A|B = A / B",
  }],
  "numbers beside the choices": [lines("Unit,Share held,Which?", "1A,30,A;B", "2A,45,B"), {
    '--weight-column "Share held"': "A|B = A+B@30 / B@45",
  }],
  "two weights": [lines("Weight,Shares,A", "3,2,1"), {
    '--ignore-column "Shares"': "A = A@3",
    '--ignore-column "Weight"': "A = A@2",
  }],
  "two questions with awkward headings": [
    lines('Name,"It costs $5, ""or"" less?",2', "p,A;B,M;T", "q,A,M"),
    {
      [`--column 'It costs $5, "or" less?'`]: "A|B = A+B / A",
      "--column 2": "M|T = M+T / M",
    },
  ],
  "a question that cannot be counted is not offered": [
    lines("Who? [A],Who? [A],When? [M],When? [T]", "1,0,0,1"),
    { '--column "When?"': "M|T = T" },
  ],
  "headings that open alike": [
    lines("id,Approval of A,Approval of B,Grade of A,Grade of B", "1,1,0,2,1", "2,1,1,3,2"),
    {
      '--column "Approval"':
        "Approval of A|Approval of B = Approval of A / Approval of A+Approval of B",
      '--column "Grade"': { "--format scores": "Grade of A|Grade of B = Grade of A / Grade of A" },
    },
    "--top 1",
  ],
  "a question among the candidates": [lines("Name,Are you a member?,A,B", "p,1,1,0", "q,1,0,1"), {
    '--ignore-column "Are you a member?"': "A|B = A / B",
    "--format matrix": "Are you a member?|A|B = Are you a member?+A / Are you a member?+B",
  }],
  "a tick beside an x": [lines("Voter,A,B", "p,✓,x", "q,,✓"), {
    '--approve "✓"': "A|B = A / B",
    '--approve "✓,x"': "A|B = A+B / B",
  }],
  "if need be": [lines("Voter,A,B", "p,yes,maybe"), { "--top 2": "A|B = A+B" }],
  "a row of parties": [lines("Our vote", "Name,A,B", "Party,Red,Blue", "p,1,0", "q,1,1"), {
    "--header-rows 3": "A|B = A / A+B",
  }],
  "a row of units": [lines("Name,Age,Which?", ",years,", "p,31,A;B", "q,45,B"), {
    "--header-rows 2": "A|B = A+B / B",
  }],
  "rows that may be candidates": [lines("Pub,p,q,r", "A,1,0,0", "B,1,1,0"), {
    "--format transposed": "A|B = A+B / B / -",
  }],
  "a voter named once": [lines("Voter,Choice", "p,A", ",B", "q,B"), {
    "--format long": "A|B = A+B / B",
  }],
  "a voter named once, with a weight": [lines("Voter,Weight,Choice", "p,2,A", ",,B", "q,3,B"), {
    "--format long": "A|B = A+B@2 / B@3",
  }],
  "a name that comes twice": [lines("Name,Dish", "p,A", "q,B", "p,B", "r,A"), {
    "--repeats last": "A|B = B / B / A",
    "--repeats all": "A|B = A / B / B / A",
  }],
  "contests above the header": [lines(",Chair,,Board,", "Voter,A,B,C,D", "p,1,0,0,1"), {
    "--header-rows 2": { '--column "Chair"': "A|B = A", '--column "Board"': "C|D = D" },
  }],
  "second answers": [
    lines("Email,Which?", "p@example.org,A;B", "q@example.org,B", "P@example.org,A"),
    {
      "--repeats last": "A|B = B / A",
      "--repeats first": "A|B = A+B / B",
    },
  ],
  "spaces": [form("A B", "B C", "A", "A C"), { '--separator " "': "A|B|C = A+B / B+C / A / A+C" }],
  "spaces that are within names too": [
    lines("start,Which?,_id", "1,Red Oak Elm,1", "2,Red Oak,2", "3,Ash Red Oak,3", "4,Elm,4"),
    {},
  ],
  "a ranking in a cell": [form("A > B", "B", "C > A"), {
    '--separator ">"': "A|B|C = A+B / B / A+C",
  }],
  "every option in every answer": [form("A;B;", "B;A;"), { "--top 1": "A|B = A / B" }],
  "commas": [form("Oak, Red, Elm, Wych", "Oak, White"), {
    "--format choices-joined": "Oak, Red|Elm, Wych|Oak, White = Oak, Red+Elm, Wych / Oak, White",
    "--format choices": "Oak|Red|Elm|Wych|White = Oak+Red+Elm+Wych / Oak+White",
  }],
  "names before typed ballots": [lines("p, A, B", "q, B", "r, A", "s, A"), {
    "--ignore-column 1": "A|B = A+B / B / A / A",
  }],
  "a typed heading": [lines("Lunch", "A", "B", "A"), { "--header-rows 1": "A|B = A / B / A" }],
  "sheets, of which one holds totals": [
    workbook({
      "Our lunch": [["Voter", "A", "B"], ["p", "x"], ["q", "", "x"]],
      Sums: [["Option", "Votes"], ["A", "4"], ["B", "2"]],
    }),
    { '--sheet "Our lunch"': "A|B = A / B" },
  ],
};

for (const [name, [content, expected, given]] of Object.entries(CASES)) {
  Deno.test(`hints: ${name}`, async () =>
    assert.deepEqual(await followed(content, given), expected));
}
