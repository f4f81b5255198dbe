import assert from "node:assert/strict";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { InputError } from "../../../../src/election/errors.ts";
import { NO_VALUE } from "../../../../src/formats/poll/cells/grid.ts";
import { sheetsOf } from "../../../../src/formats/poll/cells/workbook.ts";
import { parseElection } from "../../../../src/formats/read.ts";
import { forAll } from "../../../support/random_elections.ts";
import { testCases } from "../../support.ts";
import { workbook } from "../../workbooks.ts";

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
    Deno.readFileSync(new URL("../../fixtures/walks-libreoffice.xlsx", import.meta.url)),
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

const SHEET = "xl/worksheets/1.xml", BOOK = "xl/workbook.xml", RELS = "xl/_rels/workbook.xml.rels";

/** A workbook whose parts have been through `edits`. */
function edited(bytes, edits) {
  const parts = unzipSync(bytes);
  for (const [path, edit] of Object.entries(edits)) {
    parts[path] = strToU8(edit(strFromU8(parts[path] ?? new Uint8Array())));
  }
  return zipSync(parts);
}

const before = (tag, xml) => (part) => part.replace(tag, xml + tag);

/** The first sheet's rows, each as its line and its cells. */
function rowsOf(rows, edits = {}) {
  const [{ grid }] = sheetsOf(edited(workbook({ S: rows }), edits));
  return Array.from({ length: grid.rows }, (_, r) => `${grid.line(r)}: ${grid.cells(r).join("|")}`);
}

const merged = (...ranges) => ({
  [SHEET]: before("</worksheet>", ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join("")),
});

Deno.test("a cell or a row without an address follows the one before it", () => {
  const xml = "<row><c><v>1</v></c><c/><c><v>2</v></c></row><row/>" +
    '<row r="7"><c r="B7"><v>3</v></c><c><v>4</v></c></row><row><c><v>5</v></c></row>';
  assert.deepEqual(rowsOf(xml), ["1: 1||2", "7: |3|4", "8: 5"]);
});

Deno.test("a merge repeats its text down beside other cells, and only a mark across", () => {
  const rows = [["Title"], ["p", "A"], ["hidden", "B"], [], ["q", "x", "", ""], ["r", "", "", "x"]];
  assert.deepEqual(rowsOf(rows, merged("A1:D1", "A2:A4", "B5:C5")), [
    "1: Title",
    "2: p|A",
    "3: p|B",
    "5: q|x|x",
    "6: r|||x",
  ]);
  assert.throws(() => rowsOf(rows, merged(...Array(9).fill("A1:XFD1048576"))), /overlap/);
});

Deno.test("dates and times, in either calendar and in ISO 8601", () => {
  const styles = () =>
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d\\ mmm&quot; at &quot;h:mm"/>' +
    '<numFmt numFmtId="165" formatCode="0.0&quot; days&quot;;[Red]0"/></numFmts>' +
    '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/>' +
    '<xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>';
  const serials = '<row><c><v>46082</v></c><c s="1"><v>46082</v></c><c s="2"><v>46082.375</v></c>' +
    '<c s="2"><v>0.5</v></c><c s="3"><v>2.5</v></c></row>';
  assert.deepEqual(rowsOf(serials, { "xl/styles.xml": styles }), [
    "1: 46082|2026-03-01|2026-03-01 09:00|12:00|2.5",
  ]);
  for (const value of ["1", "true"]) {
    const calendar = before("<sheets>", `<workbookPr date1904="${value}"/>`);
    assert.deepEqual(rowsOf(serials, { "xl/styles.xml": styles, [BOOK]: calendar }), [
      "1: 46082|2030-03-02|2030-03-02 09:00|12:00|2.5",
    ]);
  }
  const durations = () =>
    styles().replace(/formatCode="[^"]*"/, 'formatCode="[h]:mm"').replace(/"14"/g, '"46"');
  const lengths = '<row><c s="2"><v>1.5</v></c><c s="1"><v>100.00001158</v></c></row>';
  assert.deepEqual(rowsOf(lengths, { "xl/styles.xml": durations }), ["1: 36:00|2400:00:01"]);
  const iso = ["2026-03-01", "2026-03-01T09:30:00Z", "18:00:00", "T18:00:05.2", "PT2H"];
  assert.deepEqual(
    rowsOf(`<row>${iso.map((time) => `<c t="d"><v>${time}</v></c>`).join("")}</row>`),
    [
      "1: 2026-03-01|2026-03-01 09:30|18:00|18:00:05|PT2H",
    ],
  );
});

Deno.test("a formula gives its saved value, and is marked if it has none", () => {
  const saved =
    '<c><f>1</f><v>1</v></c><c t="str"><f>""</f><v/></c><c t="e"><f>NA()</f><v>#N/A</v></c>';
  assert.deepEqual(rowsOf(`<row>${saved}<c><f>1</f><v/></c><c t="str"><f>A1</f></c></row>`), [
    `1: 1||#N/A|${NO_VALUE}|${NO_VALUE}`,
  ]);
  const zero = "<c><f>A9</f><v>0</v></c>";
  const uncalculated = { [BOOK]: before("</workbook>", '<calcPr fullCalcOnLoad="1"/>') };
  assert.deepEqual(rowsOf(`<row>${zero}</row>`), ["1: 0"]);
  assert.deepEqual(rowsOf(`<row>${zero}</row>`, uncalculated), [`1: ${NO_VALUE}`]);
  assert.deepEqual(rowsOf(`<row>${zero}${saved}</row>`, uncalculated), ["1: 0|1||#N/A"]);
});

Deno.test("a string is its runs, without readings or escapes", () => {
  const strings = () =>
    "<x:sst><x:si><x:r><x:t>寿</x:t></x:r><x:r><x:t>司</x:t></x:r><x:rPh><x:t>スシ</x:t></x:rPh></x:si>" +
    "<x:si><x:t>&#128077; &amp;lt;_x000D_\n_x005F_x0041_</x:t></x:si></x:sst>";
  const xml = '<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>';
  assert.deepEqual(rowsOf(xml, { "xl/sharedStrings.xml": strings }), ["1: 寿司|👍 &lt;\n_x0041_"]);
  assert.throws(() => rowsOf(xml), /damaged.*shared string/);
});

Deno.test("a chart sheet is passed over, and a hidden sheet is marked", () => {
  const sheets = sheetsOf(edited(workbook({ Chart: [], "A &amp; B": lunch, Old: dinner }), {
    [RELS]: (xml) =>
      xml.replace('/worksheet"', '/chartsheet"').replace('"worksheets/2', '"/xl/worksheets/2'),
    [BOOK]: (xml) => xml.replace('name="Old"', '$& state="hidden"'),
  }));
  assert.deepEqual(sheets.map(({ name, hidden }) => [name, hidden]), [["A & B", false], [
    "Old",
    true,
  ]]);
});

Deno.test("a sheet that is cut short is damaged, wherever the cut", () => {
  const { length } = strFromU8(unzipSync(workbook({ S: lunch }))[SHEET]);
  for (let end = 0; end < length; end += 3) {
    assert.throws(
      () => rowsOf(lunch, { [SHEET]: (xml) => xml.slice(0, end) }),
      /damaged/,
      `${end}`,
    );
  }
});

Deno.test("damaged XML in a workbook", () => {
  const pieces = fc.constantFrom(
    "",
    "<",
    ">",
    '"',
    "&#x110000;",
    "/",
    "0",
    "999999999",
    "<c>",
    "<row/>",
  );
  const edit = fc.tuple(fc.constantFrom(SHEET, SHEET, BOOK, RELS), fc.nat(999), fc.nat(9), pieces);
  return forAll(edit, 300, ([path, place, cut, piece]) => {
    const damage = (xml) =>
      xml.slice(0, place % xml.length) + piece + xml.slice(place % xml.length + cut);
    try {
      sheetsOf(edited(both, { [path]: damage }));
    } catch (error) {
      assert.ok(error instanceof InputError, error.stack);
    }
  });
});

Deno.test("damaged workbooks", () =>
  forAll(fc.tuple(fc.nat(both.length - 1), fc.nat(255)), 300, async ([at, byte]) => {
    const outcome = await parseElection(both.with(at, byte), { sheet: 1 }).catch((error) => error);
    assert.ok(outcome instanceof InputError || outcome.voters > 0, outcome.stack);
  }));
