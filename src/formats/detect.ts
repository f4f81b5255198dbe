// Chooses the format: the caller's word first, then the content, then the extension.

import { InputError, OptionError, quote } from "../election/errors.ts";
import { message, option } from "../election/message.ts";
import { isPlainUtf8 } from "./decode.ts";
import { type Format, OPENING_LENGTH } from "./format.ts";
import { FORMATS } from "./formats.ts";

export function extensionOf(file: string | undefined): string {
  return /\.([^.\\/]+)$/.exec(file ?? "")?.[1].toLowerCase() ?? "";
}

export function findFormat(name: string): Format | undefined {
  return FORMATS.find(({ names }) => names.includes(name));
}

/** The caller's word for a format, as the table spells it. */
export function formatName(word: string): string {
  const name = String(word).toLowerCase().replace(/^\.?(abc\.)?/, "");
  if (findFormat(name)) return name;
  const known = FORMATS.flatMap(({ names }) => names).join(", ");
  throw new OptionError(`unknown format ${quote(word)}; expected one of ${known}`);
}

/** The extension that a file written in this format should have. */
export function extensionFor(word: string): string {
  const name = formatName(word);
  return findFormat(name)!.extension ?? name;
}

/** Files that people open by mistake, by their first bytes. */
const OTHER_FILES: readonly [RegExp, string][] = [
  [
    /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|.{4}ftyp(hei[cfx]|avif|mif1)|II\*\0|MM\0\*|BM.{4}\0{4})/s,
    "a picture",
  ],
  [/^%PDF-/, "a PDF document"],
  [/^\{\\rtf/, "a document in Rich Text Format"],
];

/** Whether the content is a zip archive, as a workbook is. Pictures and documents are refused. */
export function isWorkbook(content: Uint8Array | string): content is Uint8Array {
  const isText = typeof content === "string";
  const opens = (...bytes: number[]): boolean => bytes.every((byte, i) => content[i] === byte);
  if (opens(0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError("this is an .xls workbook, or has a password: save it as .xlsx or CSV");
  }
  const first = isText ? content.slice(0, 16) : String.fromCharCode(...content.subarray(0, 16));
  const [, other] = OTHER_FILES.find(([start]) => start.test(first)) ?? [];
  if (other) {
    throw new InputError(
      `this is ${other}, not text or a workbook: save the ballots as CSV or .xlsx`,
    );
  }
  if (opens(0x1f, 0x8b)) throw new InputError("the file is compressed: unpack it first");
  return opens(0x50, 0x4b, 3, 4) || opens(0x50, 0x4b, 5, 6);
}

/** The format, if it is one that reads bytes, and the content needs no decoding. */
export function formatInBytes(
  content: Uint8Array | string,
  named: string | undefined,
): Format | undefined {
  if (typeof content === "string") return undefined;
  const opening = new TextDecoder().decode(content.subarray(0, 1024));
  const format = FORMATS.find(({ readsBytes, recognises }) => readsBytes && recognises!(opening));
  return format && (!named || format.names.includes(named)) && isPlainUtf8(content)
    ? format
    : undefined;
}

/** The format of a text file. What is nothing else is a poll. */
export function detectFormat(text: string, extension: string): Format {
  const opening = text.slice(0, OPENING_LENGTH), ending = text.slice(-OPENING_LENGTH);
  const named = findFormat(extension);
  if (named?.recognises?.(opening, true, ending)) return named;
  if (extension === "dat" && /^\s*\{[\d, ]*\} *: *\d/m.test(opening)) {
    throw new InputError(
      message`this file holds weights: pass it with ${option("weights")}, beside its .cat file`,
    );
  }
  return FORMATS.find((format) => format.recognises?.(opening, false, ending)) ??
    (named?.recognises ? named : findFormat("poll")!);
}
