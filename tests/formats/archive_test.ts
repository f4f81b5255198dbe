import { strToU8, zipSync } from "fflate";
import { testCases } from "./support.ts";

const POLL = "Name,Soup,Salad\nVoter 1,x,\nVoter 2,x,x\n", READ = "Soup|Salad = Soup / Soup+Salad";
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

testCases([
  ["one CSV in a zip", zip({ "Lunch.csv": POLL }), READ, { says: /holds "Lunch.csv"/ }],
  [
    "beside what macOS adds",
    zip({ "a/": "", "a/b.csv": POLL, "__MACOSX/a/._b.csv": "?", "a/.DS_Store": "?" }),
    READ,
  ],
  ["its own extension tells the format", zip({ "a.abif": "2:a#why\n" }), "a = 2×a", {
    file: "a.zip",
  }],
  ["two files", zip({ "a.csv": POLL, "b.csv": POLL }), /several files, "a.csv", "b.csv".*--merge/],
  ["no file", zip({}), /archive is empty/],
  ["a zip in a zip", zipSync({ "a.zip": zip({ "a.csv": POLL }) }), /not an .xlsx workbook/],
  ["a document", zip({ "mimetype": "text", "content.xml": "<a/>" }), /not an .xlsx workbook/],
  ["a PDF", strToU8("%PDF-1.7\n1 0 obj\n"), /a PDF document/],
  ["rich text", strToU8("{\\rtf1\\ansi Soup, Salad\\\n}"), /Rich Text/],
]);
