// Opens a workbook's zip archive within the limits, and walks the XML of its parts.

import { Parser } from "npm:saxen@^11.2.0";
import { InputError, quote } from "../../../election/errors.ts";
import { unpack } from "../../archive.ts";
import { markedEncoding } from "../../decoding/encodings.ts";

/** The XML parts by their paths in lower case, since a package's paths ignore case. */
export type Parts = ReadonlyMap<string, Uint8Array>;

/** Elements come without their namespace's prefix. An attribute's value is still escaped. */
export interface XmlVisitor {
  open(element: string, attributes: () => Readonly<Record<string, string | undefined>>): void;
  close?(element: string): void;
  text?(text: string): void;
}

export function damaged(cause: string): InputError {
  return new InputError(`the workbook is damaged: ${cause}`);
}

export function openArchive(bytes: Uint8Array): Parts {
  const parts = unpack(bytes, "the workbook", (path) => /\.(xml|rels)$/i.test(path));
  return new Map(
    Object.entries(parts).map(([path, part]) => [path.replaceAll("\\", "/").toLowerCase(), part]),
  );
}

export function walk(parts: Parts, path: string, visitor: XmlVisitor): void {
  const part = parts.get(path);
  if (!part) throw damaged(`it lacks the part ${quote(path)}`);
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  parser.on(
    "openTag",
    (name: string, attributes: () => Record<string, string>) =>
      visitor.open(local(name), attributes),
  );
  parser.on("closeTag", (name: string) => visitor.close?.(local(name)));
  parser.on("text", (text: string) => visitor.text?.(unescaped(text)));
  parser.on("cdata", (text: string) => visitor.text?.(text));
  for (const fault of ["error", "warn"]) {
    parser.on(fault, ({ message }: Error) => {
      throw damaged(`${quote(path)} has the fault ${quote(message)}`);
    });
  }
  parser.parse(new TextDecoder(markedEncoding(part)).decode(part));
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The parser's own decoder would cut an emoji, written as one reference, down to 16 bits. */
export function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (whole, digits, name) => {
    if (name) return ENTITIES[name];
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
