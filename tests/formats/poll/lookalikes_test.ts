// Ordinary files that resemble another kind of file.

import { lines, testCases } from "../support.ts";

const answers = (...cells) =>
  lines("Timestamp,Which?", ...cells.map((cell, i) => `2026-05-04 10:0${i}:00,"${cell}"`));
const dates = (...header) => lines(...header, "Ann,Yes,No,Yes", "Bo,No,Yes,No");
const towns = lines("Name,Park [north],Park [south],Pool", "Ann,1,0,1", "Bo,0,1,1");
const films = answers("Eat, Pray, Emma", "Eat, Pray", "Eat, Pray, Dune", "Emma, Dune");

testCases([
  [
    "bare hours below repeated dates",
    dates(",04.05.2026,04.05.2026,05.05.2026", ",9,14,9"),
    "04.05.2026 9|04.05.2026 14|05.05.2026 9 = 04.05.2026 9+05.05.2026 9 / 04.05.2026 14",
  ],
  [
    "dates are not questions",
    dates(",Monday 4,Monday 4,5 May", ",noon,night,dawn"),
    "Monday 4 noon|Monday 4 night|5 May dawn = Monday 4 noon+5 May dawn / Monday 4 night",
  ],
  [
    "months without a year",
    dates(",May,,June", ",30,31,2"),
    "May 30|May 31|June 2 = May 30+June 2 / May 31",
  ],
  [
    "a precinct's number is not a candidate",
    lines("id,Precinct No.,a,b", "1,1,1,0", "2,1,0,1", "3,1,0,1"),
    "a|b = a / b / b",
  ],
  ["names with brackets beside a plain one", towns, /"Pool" may be a candidate.*--format matrix/],
  [
    "names with brackets, settled",
    towns,
    "Park [north]|Park [south]|Pool = Park [north]+Pool / Park [south]+Pool",
    { format: "matrix" },
  ],
  [
    "rows of films are candidates",
    lines("Film,Ann,Bo", "Dune,x,", "Emma,x,x", "Jaws,,x"),
    "Dune|Emma|Jaws = Dune+Emma / Emma+Jaws",
  ],
  [
    "a tall table says which way it is read",
    lines(",Ann,Bo", "Dune,x,", "Emma,x,x", "Jaws,,x"),
    "Ann|Bo = Ann / Ann+Bo / Bo",
    { says: /"Dune", is read as a voter.*--format transposed/ },
  ],
  [
    "options that end alike",
    answers("Paris, France, Lyon, France", "Oslo", "Lyon, France, Oslo"),
    "Paris, France|Lyon, France|Oslo = Paris, France+Lyon, France / Oslo / Lyon, France+Oslo",
    { says: /taken as part of the option/ },
  ],
  [
    "options that begin alike",
    answers("Hall, East, Hall, West", "Roof", "Hall, West, Roof"),
    "Hall, East|Hall, West|Roof = Hall, East+Hall, West / Roof / Hall, West+Roof",
    { says: /taken as part of the option/ },
  ],
  ["parts that go together too often for chance", films, /"Eat, Pray" is one option or more/],
  [
    "parts that go together, settled",
    films,
    "Eat, Pray|Emma|Dune = Eat, Pray+Emma / Eat, Pray / Eat, Pray+Dune / Emma+Dune",
    { format: "choices-joined" },
  ],
  [
    "a question headed like a voter's trait",
    lines(
      "Timestamp,Who are you?,City",
      "2026-05-04 10:00,Ann,Oslo;Rome",
      "2026-05-04 10:01,Bo,Rome",
    ),
    "Oslo|Rome = Oslo+Rome / Rome",
  ],
  [
    "two questions, one headed like a trait",
    lines("Name,Food,Team", "Ann,Soup;Stew,Red;Blue", "Bo,Soup,Red"),
    /any of "Food", "Team"/,
  ],
  [
    "a voter's city is not a second question",
    lines(
      "Name,City,Food",
      'Ann,"Lyon, France",Soup;Stew',
      'Bo,"Lyon, France",Soup',
      "Cy,Oslo,Stew",
    ),
    "Soup|Stew = Soup+Stew / Soup / Stew",
  ],
  [
    "a candidate that opens like a quiz's points",
    lines("Name,Points of Light Fund,b", "Ann,x,", "Bo,x,x"),
    "Points of Light Fund|b = Points of Light Fund / Points of Light Fund+b",
  ],
  [
    "marks like the candidates' under a heading that is left out",
    lines("Name,Progress,a,b", "Ann,x,x,", "Bo,,x,x", "Cy,x,,x"),
    "a|b = a / a+b / b",
    { says: /"Progress" holds marks/ },
  ],
  ["bullets", lines("- Soup, Stew", "- Stew", "- Soup"), "Soup|Stew = Soup+Stew / Stew / Soup"],
  [
    "numbered lines",
    lines("1. Soup, Stew", "2. Stew", "3. Soup"),
    "Soup|Stew = Soup+Stew / Stew / Soup",
  ],
  [
    "a count with a times sign",
    lines("4x Soup, Stew", "Stew"),
    "Soup|Stew = 4×Soup+Stew / Stew",
    { says: /line 1.*count of voters/ },
  ],
  [
    "a name that opens like a count",
    lines("2001: Odyssey, Dune", "Dune, 2001: Odyssey", "2: Dune"),
    "2001: Odyssey|Dune = 2001: Odyssey+Dune / 2001: Odyssey+Dune / 2×Dune",
  ],
  [
    "names joined by a word",
    lines("Soup and Stew", "Soup", "Stew"),
    "Soup and Stew|Soup|Stew = Soup and Stew / Soup / Stew",
    { says: /"Soup and Stew" counts as one candidate/ },
  ],
  ["weights given as the election", lines("{1, 2}: 5, 7", "3: 9"), /--weights/, { file: "a.dat" }],
]);
