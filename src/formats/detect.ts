// Chooses the format: the caller's word first, then the content, then the extension.

import { InputError, OptionError, quote } from "../election/errors.ts";
import { type Format, FORMATS } from "./table.ts";

/** Openings are looked for in this much text. */
const OPENING_LENGTH = 1 << 16;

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

export function detectFormat(text: string, extension: string): Format {
  const opening = text.slice(0, OPENING_LENGTH), named = findFormat(extension);
  if (named?.opening?.test(opening)) return named;
  const format = FORMATS.find((format) => format.opening?.test(opening)) ?? named;
  if (!format) throw new InputError("cannot tell the format: name it with --format");
  return format;
}
