// Bytes to text, in the one place that knows about encodings and line ends.

import { InputError, OptionError, quote } from "../election/errors.ts";
import { release } from "../election/growing.ts";
import { notAVoters, publishable } from "../election/publishable.ts";
import { message, option } from "../election/message.ts";
import {
  decodeUtf8OrWestern,
  markedEncoding,
  shareOfUtf8,
  tryDecoding,
  utf16Order,
  WESTERN,
} from "./decoding/encodings.ts";
import { note, type Remarks, warn } from "./reading.ts";

const LINE_FEED = 10, END_OF_FILE = 0x1a;
/** Bytes that are decoded at a time. */
const PIECE = 1 << 20;

/**
 * The text without a byte-order mark, and with LF for every line end. `label` names the encoding.
 * Without it, text that is not Unicode gets a guess and a warning. If the bytes are spare, those of a
 * large file in UTF-8 are released, which leaves them empty.
 */
export async function decode(
  content: Uint8Array | string,
  label: string | undefined,
  remarks: Remarks,
  isSpare: boolean = false,
): Promise<string> {
  const encoding = encodingNamed(label);
  if (typeof content === "string") return tidied(content);
  if (encoding) return tidied(decodeAs(encoding, content, remarks));
  return tidied(decodeUnicode(content, isSpare) ?? await decodeByGuess(content, remarks));
}

/** Whether the bytes are UTF-8 in which `decode` would change nothing but the line ends. */
export function isPlainUtf8(bytes: Uint8Array): boolean {
  if (markedEncoding(bytes) || bytes.at(-1) === END_OF_FILE) return false;
  for (const piece of piecesOf(bytes)) {
    if (piece === undefined || piece.includes("\0")) return false;
  }
  return true;
}

/** The text with LF for every line end, or undefined if the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array, isSpare: boolean = false): string | undefined {
  const pieces: string[] = [];
  for (const piece of piecesOf(bytes)) {
    if (piece === undefined) return undefined;
    pieces.push(withLineFeeds(piece));
  }
  if (isSpare && pieces.length > 1) release(bytes);
  return pieces.join("");
}

/**
 * UTF-8 in pieces of whole lines, with undefined for a piece that is not valid. Decoding a large
 * file in one go takes twice the memory of its text.
 */
function* piecesOf(bytes: Uint8Array): Generator<string | undefined> {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(LINE_FEED, start + PIECE) + 1 || bytes.length;
    // The lenient decoder is much the faster, and marks each fault with U+FFFD.
    const piece = bytes.subarray(start, end), text = new TextDecoder().decode(piece);
    yield text.includes("\ufffd") ? tryDecoding("utf-8", piece) : text;
  }
}

function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.split("\r\n").join("\n").replaceAll("\r", "\n") : text;
}

/** The line, counted from 1, on which `offset` falls. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

/** The lines one at a time, so that those of a large file are never all held. */
export function* linesIn(text: string): Generator<Line> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = endOfLine(text, start);
    yield { number, text: text.slice(start, end) };
    start = end + 1;
  }
}

/** Where the line that holds `offset` ends. */
export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

function tidied(text: string): string {
  text = text.replace(/^\ufeff+/, "");
  if (text.endsWith("\x1a")) text = text.slice(0, -1); // The end-of-file mark of `copy a+b`.
  text = withLineFeeds(text);
  // A code fence comes along when a file is copied from a page. Its first line stays, blank.
  const isFenced = /^```\w*\n/.test(text) && text.trimEnd().endsWith("\n```");
  return isFenced ? text.trimEnd().slice(text.indexOf("\n"), -3) : text;
}

/** The WHATWG name for a label. */
function encodingNamed(label: string | undefined): string | undefined {
  if (label === undefined) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new OptionError(
      `unknown encoding ${quote(label)}; expected a WHATWG label, such as utf-8, utf-16le, ` +
        "windows-1250, windows-1251, windows-1252, gbk, big5, shift_jis or euc-kr",
    );
  }
}

function decodeAs(given: string, bytes: Uint8Array, remarks: Remarks): string {
  const encoding = markedEncoding(bytes) ?? given, text = tryDecoding(encoding, bytes);
  if (text === undefined) {
    const lenient = tidied(new TextDecoder(encoding).decode(bytes));
    throw new InputError(`the text is not valid ${encoding}`, {
      line: lineAt(lenient, lenient.indexOf("\ufffd")),
    });
  }
  const name = notAVoters(encoding);
  if (encoding !== given) {
    const text = publishable`The file is marked as ${name}`;
    warn(
      remarks,
      publishable`${text}, and is read so.`,
      message`${text}, so ${option("encoding")} has no effect.`,
    );
  } else if (encoding !== "utf-8" && /[^\0-\x7f]/.test(tryDecoding("utf-8", bytes) ?? "")) {
    const doubt = publishable`The file is valid UTF-8, but is read as ${name}.`;
    warn(remarks, doubt, message`${doubt} If names look wrong, drop ${option("encoding")}.`);
  } else note(remarks, publishable`The text is read as ${name}.`);
  remarks.pins.encoding = encoding;
  return withoutNul(text);
}

function decodeUnicode(bytes: Uint8Array, isSpare: boolean): string | undefined {
  const wide = utf16Order(bytes),
    text = wide ? tryDecoding(wide, bytes) : decodeUtf8(bytes, isSpare);
  if (text === undefined ? wide || bytes.includes(0) : wide && text.includes("\0")) {
    throw new InputError("this is not text in UTF-8, UTF-16 or a code page, nor a workbook");
  }
  return text && withoutNul(text);
}

function withoutNul(text: string): string {
  const at = text.indexOf("\0");
  if (at < 0) return text;
  throw new InputError("the text holds a NUL character", { line: lineAt(text, at) });
}

async function decodeByGuess(bytes: Uint8Array, remarks: Remarks): Promise<string> {
  const utf8 = shareOfUtf8(bytes);
  const guesses = utf8 === "most" ? [] : (await import("./decoding/guess.ts")).guessCodePage(bytes);
  const best = guesses[0]?.encoding ?? WESTERN, text = tryDecoding(best, bytes);
  if (best === WESTERN && utf8 !== "none") {
    const mixed = decodeUtf8OrWestern(bytes);
    // No one encoding would read both parts, so none is offered.
    if (mixed !== text) {
      const doubt = publishable`Only part of the file is UTF-8; the rest is read as windows-1252.`;
      const advice = message`mend them and save it as UTF-8, or pass its ${option("encoding")}`;
      warn(remarks, doubt, message`${doubt} If names look wrong, ${advice}.`);
      return mixed;
    }
  }
  // The guess saw only a sample.
  if (text === undefined) {
    const advice = message`save it as UTF-8, or name its encoding with ${option("encoding")}`;
    throw new InputError(
      message`the file is not UTF-8, and only part of it is valid ${best}: ${advice}`,
    );
  }
  const doubt = publishable`The file is not UTF-8, and is read as ${notAVoters(best)}, by a guess.`;
  warn(remarks, doubt, {
    text: doubt,
    option: "encoding",
    remedies: guesses.map(({ encoding, example }) => ({
      options: { encoding },
      effect: `if ${quote(example)} is right`,
    })),
    advice: message`name another ${option("encoding")}, or save the file as UTF-8`,
  });
  remarks.pins.encoding = best;
  return text;
}
