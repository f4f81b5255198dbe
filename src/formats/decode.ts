// Bytes to text, in the one place that knows about encodings and line ends.

import { InputError, OptionError, quote } from "../election/errors.ts";
import { notAVoters, publishable } from "../election/publishable.ts";
import {
  decodeUtf8OrWestern,
  markedEncoding,
  shareOfUtf8,
  tryDecoding,
  utf16Order,
  WESTERN,
} from "./decoding/encodings.ts";
import { note, type Remarks, warn } from "./reading.ts";

/**
 * The text without a byte-order mark, and with LF for every line end. `label` names the encoding.
 * Without it, text that is not Unicode gets a guess and a warning.
 */
export async function decode(
  content: Uint8Array | string,
  label: string | undefined,
  remarks: Remarks,
): Promise<string> {
  const encoding = encodingNamed(label);
  if (typeof content === "string") return tidied(content);
  if (encoding) return tidied(decodeAs(encoding, content, remarks));
  return tidied(decodeUnicode(content) ?? await decodeByGuess(content, remarks));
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

function tidied(text: string): string {
  text = text.replace(/^\ufeff+/, "");
  if (text.endsWith("\x1a")) text = text.slice(0, -1); // The end-of-file mark of `copy a+b`.
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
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
    warn(remarks, publishable`The file is marked as ${name}, so --encoding has no effect.`);
  } else if (encoding !== "utf-8" && /[^\0-\x7f]/.test(tryDecoding("utf-8", bytes) ?? "")) {
    const doubt = publishable`The file is valid UTF-8, but is read as ${name}.`;
    warn(remarks, doubt, `${doubt} If names look wrong, drop --encoding.`);
  } else note(remarks, publishable`The text is read as ${name}.`);
  remarks.pins.encoding = encoding;
  return withoutNul(text);
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const wide = utf16Order(bytes), text = tryDecoding(wide ?? "utf-8", bytes);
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
      const advice = "If names look wrong, mend them and save it as UTF-8, or pass its --encoding.";
      warn(remarks, doubt, `${doubt} ${advice}`);
      return mixed;
    }
  }
  // The guess saw only a sample.
  if (text === undefined) {
    throw new InputError(
      `the file is not UTF-8, and only part of it is valid ${best}: ` +
        "save it as UTF-8, or name its encoding with --encoding",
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
    advice: "name another --encoding, or save the file as UTF-8",
  });
  remarks.pins.encoding = best;
  return text;
}
