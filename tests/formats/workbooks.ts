// Makes small workbooks, part by part.

import { strToU8, zipSync } from "fflate";

const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function cellXml(value, place) {
  if (value === "") return "";
  if (value === "TRUE" || value === "FALSE") {
    return `<c r="${place}" t="b"><v>${+(value === "TRUE")}</v></c>`;
  }
  if (/^\d+([.,]\d+)?$/.test(value)) return `<c r="${place}"><v>${value.replace(",", ".")}</v></c>`;
  const text = value.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<c r="${place}" t="inlineStr"><is><t>${text}</t></is></c>`;
}

const rowsXml = (rows) =>
  rows.map((cells, r) =>
    `<row r="${r + 1}">${
      cells.map((cell, c) => cellXml(cell, String.fromCharCode(65 + c) + (r + 1))).join("")
    }</row>`
  ).join("");

/** A workbook of named sheets, each as rows of text or as the XML of its rows. */
export function workbook(sheets) {
  const entries = Object.entries(sheets),
    each = (xml) => entries.map(([name], i) => xml(i + 1, name)).join("");
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATION}"><sheets>${
      each((n, name) => `<sheet name="${name}" sheetId="${n}" r:id="r${n}"/>`)
    }</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${
      each((n) =>
        `<Relationship Id="r${n}" Type="${RELATION}/worksheet" Target="worksheets/${n}.xml"/>`
      )
    }</Relationships>`,
  };
  entries.forEach(([, rows], i) => {
    parts[`xl/worksheets/${i + 1}.xml`] = `<worksheet><sheetData>${
      typeof rows === "string" ? rows : rowsXml(rows)
    }</sheetData></worksheet>`;
  });
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
    { mtime: "2026-01-01" },
  );
}
