// Bytes to text, in the one place that knows about encodings and line ends.

import { InputError } from "../election/errors.ts";

const LF = 10, CR = 13;

/** Characters 0x80 to 0x9F of Windows-1252, which some releases of Node take for Latin-1. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text without a byte-order mark, and with LF for every line end. */
export function decode(content: Uint8Array | string, notes: string[] = []): string {
  let text = typeof content === "string" ? content : decodeBytes(content, notes);
  text = text.replace(/^\ufeff+/, "");
  if (text.endsWith("\x1a")) text = text.slice(0, -1); // The end-of-file mark of `copy a+b`.
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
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
  if (text === undefined ? wide || bytes.includes(0) : text.includes("\0")) {
    throw new InputError("this is not text in UTF-8, UTF-16 or Windows-1252, nor a workbook");
  }
  if (text !== undefined) return text;
  notes.push("The file is not UTF-8, and is read as Windows-1252.");
  const hasUtf8 = /[^\0-\x7f\ufffd]/.test(new TextDecoder().decode(bytes));
  return hasUtf8 ? decodeMixed(bytes) : decodeWindows(bytes);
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

// Lines pasted together from two files: one encoding for both would make two candidates of "Café".
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder(), lines: string[] = [];
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  for (let start = marked ? 3 : 0, end = start; start < bytes.length; start = end) {
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    while (bytes[end] === LF || bytes[end] === CR) end++;
    const line = bytes.subarray(start, end), text = utf8.decode(line);
    lines.push(text.includes("\ufffd") ? decodeWindows(line) : text);
  }
  return lines.join("");
}
