// Excel workbooks (ECMA-376), as the cells that a CSV file of each sheet would hold. The parts are
// read here because a count needs what workbook libraries hide: merges, errors and formulas.

import { InputError } from "../../../election/errors.ts";
import type { Sheet } from "./grid.ts";
import { damaged, openArchive, type Parts, unescaped, walk } from "./workbook_archive.ts";
import { type Book, readSheet, TextCollector } from "./workbook_sheet.ts";
import { type NumberStyle, styleOfFormat } from "./workbook_values.ts";

const WORKBOOK = "xl/workbook.xml";

interface Relationship {
  /** The last word of its type: `worksheet`, `chartsheet`, `styles`, `sharedStrings`. */
  readonly type: string;
  readonly path: string;
}

/** The sheets that have cells, in the workbook's order. A chart sheet has none. */
export function sheetsOf(bytes: Uint8Array): Sheet[] {
  const parts = openArchive(bytes);
  if (!parts.has(WORKBOOK)) {
    throw new InputError("this archive is not an .xlsx workbook: save the poll as .xlsx or CSV");
  }
  const relationships = relationshipsOf(parts), { entries, ...settings } = contentsOf(parts);
  const pathOf = (wanted: string): string | undefined =>
    [...relationships.values(), { type: wanted, path: `xl/${wanted.toLowerCase()}.xml` }]
      .find(({ type, path }) => type === wanted && parts.has(path))?.path;
  const book: Book = {
    ...settings,
    parts,
    strings: sharedStrings(parts, pathOf("sharedStrings")),
    styles: numberStyles(parts, pathOf("styles")),
    span: 0,
  };
  const seen = new Set<string>();
  return entries.flatMap(({ id, name, hidden }) => {
    const relationship = relationships.get(id);
    if (relationship && relationship.type !== "worksheet") return [];
    if (!relationship || seen.has(relationship.path)) {
      throw damaged("a sheet has no part of its own");
    }
    seen.add(relationship.path);
    return [{ name, hidden, grid: readSheet(book, relationship.path) }];
  });
}

function relationshipsOf(parts: Parts): Map<string, Relationship> {
  const relationships = new Map<string, Relationship>();
  walk(parts, "xl/_rels/workbook.xml.rels", {
    open(element, attributes): void {
      if (element !== "Relationship") return;
      const { Id = "", Type = "", Target = "" } = attributes();
      const target = unescaped(Target).toLowerCase().replace(/^\.\//, "");
      const path = /^(\.\.)?\//.test(target) ? target.replace(/^\.*\//, "") : `xl/${target}`;
      relationships.set(Id, { type: Type.slice(Type.lastIndexOf("/") + 1), path });
    },
  });
  return relationships;
}

interface Contents extends Pick<Book, "countsFrom1904" | "awaitsCalculation"> {
  readonly entries: readonly { id: string; name: string; hidden: boolean }[];
}

function contentsOf(parts: Parts): Contents {
  const entries: Contents["entries"][number][] = [];
  let countsFrom1904 = false, awaitsCalculation = false;
  const isTrue = (value?: string): boolean => value === "1" || value === "true";
  walk(parts, WORKBOOK, {
    open(element, attributes): void {
      if (element === "workbookPr") countsFrom1904 ||= isTrue(attributes().date1904);
      if (element === "calcPr") awaitsCalculation = isTrue(attributes().fullCalcOnLoad);
      if (element !== "sheet") return;
      const { name = "", state = "visible", ...rest } = attributes();
      const id = Object.entries(rest).find(([key]) => key.endsWith(":id"))?.[1] ?? "";
      entries.push({ id, name: unescaped(name), hidden: state !== "visible" });
    },
  });
  return { entries, countsFrom1904, awaitsCalculation };
}

function sharedStrings(parts: Parts, path: string | undefined): string[] {
  const strings: string[] = [], collector = new TextCollector();
  if (path === undefined) return strings;
  walk(parts, path, {
    open: (element) => collector.open(element),
    text: (text) => collector.add(text),
    close(element): void {
      if (element === "si") strings.push(collector.take());
      else collector.close(element);
    },
  });
  return strings;
}

/** For each cell style, what it shows a number as. */
function numberStyles(parts: Parts, path: string | undefined): NumberStyle[] {
  if (path === undefined) return [];
  const codes = new Map<number, string>(), formats: number[] = [];
  let section = "";
  walk(parts, path, {
    open(element, attributes): void {
      if (element === "numFmts" || element === "cellXfs") section = element;
      else if (section === "numFmts" && element === "numFmt") {
        const { numFmtId, formatCode = "" } = attributes();
        codes.set(Number(numFmtId), unescaped(formatCode));
      } else if (section === "cellXfs" && element === "xf") {
        formats.push(Number(attributes().numFmtId));
      }
    },
    close(element): void {
      if (element === section) section = "";
    },
  });
  return formats.map((id) => styleOfFormat(id, codes.get(id)));
}
