// Opens a workbook's zip archive within the limits, and walks the XML of its parts.

import { Unzip, UnzipInflate, unzipSync } from "npm:fflate@^0.8.4";
import { Parser } from "npm:saxen@^11.2.0";
import { InputError, quote } from "../../../election/errors.ts";
import { LIMITS } from "../../../election/limits.ts";
import { markedEncoding } from "../../decoding/encodings.ts";
import { checkSize } from "../../files.ts";

const UNPACKED = "the workbook, once unpacked,";
/** Deflate packs no more bytes than this into one. */
const GREATEST_RATIO = 1032;
const STEP = 1 << 13;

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
  try {
    return new Map(
      Object.entries(unpack(bytes))
        .map(([path, part]) => [path.replaceAll("\\", "/").toLowerCase(), part]),
    );
  } catch (error) {
    throw error instanceof InputError ? error : damaged(quote((error as Error).message));
  }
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

function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  let stated = 0, packed = 0;
  unzipSync(bytes, {
    filter: ({ originalSize, size }) => {
      checkSize(stated += originalSize, UNPACKED);
      packed += size;
      return false;
    },
  });
  // Entries that share their data are a way to hide a size.
  if (packed > bytes.length) throw damaged("its parts overlap");
  if (packed * GREATEST_RATIO > LIMITS.fileBytes) measure(bytes);
  return unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/i.test(name) });
}

/** An archive may understate its sizes, so they are counted too, and nothing is kept. */
function measure(bytes: Uint8Array): void {
  let size = 0;
  const unzip = new Unzip((file) => {
    file.ondata = (_, chunk) => size += chunk?.length ?? 0;
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP) {
    unzip.push(bytes.subarray(at, at + STEP));
    checkSize(size, UNPACKED);
  }
}
