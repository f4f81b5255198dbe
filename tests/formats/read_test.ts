import { testCases } from "./support.ts";

const PABULIB =
  "META\nkey;value\nvote_type;approval\nPROJECTS\nproject_id;cost\né€;1\nVOTES\nvoter_id;vote\n1;é€\n";

testCases([
  ["an empty file", " \n", /empty/],
  [
    "an image",
    Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13),
    /a picture, not text/,
  ],
  ["an old workbook", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0), /save it as .xlsx/],
  ["an unknown format", "a", /unknown format "docx"/, { format: "docx" }],
  ["a top of 0", "a", /top must be/, { top: 0 }],
  ["a line of too many cells", ",".repeat(1002000) + "a", /line 1: .*limit of 1000000/],
  ["content that belies the extension", PABULIB, "é€ = é€", { file: "x.csv" }],
]);

testCases([
  [
    "typed ballots are not ABIF",
    "3: AC/DC, Queen\n2: Queen\n",
    "AC/DC|Queen = 3×AC/DC+Queen / 2×Queen",
  ],
  [
    "a table with > in it is not a ranking",
    "Name,Age > 30,Pie\np,1,0\nq,1,1\n",
    "Age > 30|Pie = Age > 30 / Age > 30+Pie",
  ],
]);
