import assert from "node:assert/strict";
import fc from "fast-check";
import { zipSync } from "fflate";
import { InputError } from "../../src/election/errors.ts";
import { parseElection } from "../../src/formats/read.ts";
import { forAll } from "../support/random_elections.ts";
import { testCases } from "./support.ts";
import { workbook } from "./workbooks.ts";

const lunch = [["Name", "A", "B"], ["p", "x"], ["q", "", "x"]];
const dinner = [["Name", "C", "D"], ["p", "TRUE", "TRUE"], ["q", "FALSE", "TRUE"]];
const both = workbook({ Lunch: lunch, Dinner: dinner });

/** An archive of 300 kB that states it unpacks to more than the limit. */
function overstated() {
  const noise = new Uint8Array(300_000).map((_, i) => Math.sin(i) * 1e9);
  const bytes = zipSync({ "xl/workbook.xml": noise }), view = new DataView(bytes.buffer);
  const directory = view.getUint32(bytes.length - 6, true);
  view.setUint32(directory + 24, 2 ** 28 + 1, true);
  return bytes;
}

testCases([
  [
    "a workbook saved by LibreOffice, with dates, merged cells and formulas",
    Deno.readFileSync(new URL("fixtures/walks-libreoffice.xlsx", import.meta.url)),
    "2026-05-02 09:00|2026-05-02 14:30|2026-05-09 09:00 = 2026-05-02 09:00+2026-05-09 09:00@11/10 / 2026-05-02 14:30@3/10 / -@2",
    { says: /The sheet is "Votes"/ },
  ],
  ["empty sheets", workbook({ One: [], Lunch: lunch }), "A|B = A / B"],
  ["two polls", both, /"Lunch", "Dinner".*--sheet/],
  ["a sheet by name", both, "C|D = C+D / D", { sheet: "dinner" }],
  ["a sheet by number", both, "A|B = A / B", { sheet: 1 }],
  ["an unknown sheet", both, /no sheet "Tea"/, { sheet: "Tea" }],
  ["a layout for a sheet", both, "p|q = p / q", { sheet: 1, format: "transposed" }],
  [
    "a name in each cell",
    workbook({ S: [["A", "Oak, Red"], ["Oak, Red"], ["A"]] }),
    "A|Oak, Red = A+Oak, Red / Oak, Red / A",
  ],
  [
    "weights as Excel stores them",
    workbook({ S: [["Weight", "A"], ["1.1000000000000001", "1"], ["1.125", "1"]] }),
    "A = A@11/10 / A@9/8",
  ],
  ["a fault in a sheet", workbook({ S: [[], ...lunch, ["r", "x", "7"]] }), /line 5: .*"7"/],
  [
    "a cell far from the others",
    workbook({ S: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
    /limit of 256 MiB/,
  ],
  ["a workbook too large once unpacked", overstated(), /once unpacked.*256 MiB/],
  ["a workbook cut short", both.subarray(0, 300), /damaged/],
  ["another archive", zipSync({ "content.xml": Uint8Array.of(1) }), /not an .xlsx workbook/],
  ["text called .xlsx", "Name,A\np,1\n", "A = A", { file: "poll.xlsx" }],
]);

Deno.test("damaged workbooks", () =>
  forAll(fc.tuple(fc.nat(both.length - 1), fc.nat(255)), 300, async ([at, byte]) => {
    const outcome = await parseElection(both.with(at, byte), { sheet: 1 }).catch((error) => error);
    assert.ok(outcome instanceof InputError || outcome.voters > 0, outcome.stack);
  }));
