// Bytes to text, in the one place that knows about encodings and line ends.

import { InputError } from "../election/errors.ts";

/** Characters 0x80 to 0x9F of Windows-1252, which some releases of Node take for Latin-1. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text without a byte-order mark, and with LF for every line end. */
export function decode(content: Uint8Array | string, notes: string[] = []): string {
  let text = typeof content === "string" ? content : decodeBytes(content, notes);
  text = text.replace(/^\ufeff+/, "");
  if (text.endsWith("\x1a")) text = text.slice(0, -1); // The end-of-file mark of `copy a+b`.
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
  // A code fence comes along when a file is copied from a page. Its first line stays, blank.
  const isFenced = /^```\w*\n/.test(text) && text.trimEnd().endsWith("\n```");
  return isFenced ? text.trimEnd().slice(text.indexOf("\n"), -3) : text;
}

/** The line, counted from 1, on which `offset` falls. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** Where the line that holds `offset` ends. */
export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

function decodeBytes(bytes: Uint8Array, notes: string[]): string {
  const wide = utf16Order(bytes);
  const text = tryDecoding(wide ?? "utf-8", bytes);
  if (text === undefined ? wide || bytes.includes(0) : wide && text.includes("\0")) {
    throw new InputError("this is not text in UTF-8, UTF-16 or Windows-1252, nor a workbook");
  }
  if (text?.includes("\0")) {
    throw new InputError("the text holds a NUL character", {
      line: lineAt(text, text.indexOf("\0")),
    });
  }
  if (text !== undefined) return text;
  notes.push("The file is not UTF-8, and is read as Windows-1252.");
  return decodeLegacy(bytes);
}

function tryDecoding(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 shows by the zero half of its separators, digits and Latin letters. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const length = Math.min(bytes.length, 1024), zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (Math.abs(zeros[0] - zeros[1]) * 16 <= length) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decodeWindows(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252").decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80]);
}

/**
 * Files pasted together hold both encodings, and one for all would make two candidates of "Café".
 * A rare pair of Windows letters is valid UTF-8 by chance, though, and is left as it is.
 */
function decodeLegacy(bytes: Uint8Array): string {
  const utf8 = new TextDecoder(), lenient = utf8.decode(bytes);
  let strays = 0, valid = 0;
  for (let i = 0; i < lenient.length; i++) {
    const code = lenient.charCodeAt(i);
    if (code === 0xfffd) strays++;
    else if (code > 0x7f) valid++;
  }
  const whole = decodeWindows(bytes);
  if (4 * valid < strays && !/[\xc0-\xff]/.test(lenient)) return whole;
  // Windows-1252 has a character for each byte, so a place in the text is one in the bytes.
  return whole.replace(/[^\0-\x7f]+/g, (run, at: number) => {
    const text = utf8.decode(bytes.subarray(at, at + run.length));
    return text.includes("\ufffd") ? run : text;
  });
}
