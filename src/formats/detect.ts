// Chooses the format: the caller's word first, then the content, then the extension.

import { InputError, OptionError, quote } from "../election/errors.ts";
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

/** Whether the content is a zip archive, as a workbook is. */
export function isWorkbook(content: Uint8Array | string): content is Uint8Array {
  if (typeof content === "string") return false;
  const opens = (...bytes: number[]): boolean => bytes.every((byte, i) => content[i] === byte);
  if (opens(0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError("this is an .xls workbook, or has a password: save it as .xlsx or CSV");
  }
  if (opens(0x1f, 0x8b)) throw new InputError("the file is compressed: unpack it first");
  return opens(0x50, 0x4b, 3, 4) || opens(0x50, 0x4b, 5, 6);
}

/** The format of a text file. What is nothing else is a poll. */
export function detectFormat(text: string, extension: string): Format {
  const opening = text.slice(0, OPENING_LENGTH), named = findFormat(extension);
  if (named?.recognises?.(opening, true)) return named;
  if (extension === "dat" && /^\s*\{[\d, ]*\} *: *\d/m.test(opening)) {
    throw new InputError("this file holds weights: pass it with --weights, beside its .cat file");
  }
  return FORMATS.find((format) => format.recognises?.(opening)) ??
    (named?.recognises ? named : findFormat("poll")!);
}
