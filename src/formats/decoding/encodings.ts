// Decoding under an encoding that is known.

export const WESTERN = "windows-1252";

/** Characters 0x80 to 0x9F of Windows-1252, which some releases of Node take for Latin-1. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text, or undefined if the label is unknown or the bytes are not valid under it. */
export function tryDecoding(label: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(label, { fatal: true }), text = decoder.decode(bytes);
    if (decoder.encoding !== WESTERN) return text;
    return text.replace(/[\x80-\x9f]/g, (extra) => WINDOWS_EXTRAS[extra.charCodeAt(0) - 0x80]);
  } catch {
    return undefined;
  }
}

/** The encoding that a byte-order mark declares. */
export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** Without a byte-order mark, UTF-16 is recognised by the zero byte in each ASCII character. */
export function utf16Order(bytes: Uint8Array): string | undefined {
  const marked = markedEncoding(bytes);
  if (marked) return marked === "utf-8" ? undefined : marked;
  const length = Math.min(bytes.length, 1024), zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (Math.abs(zeros[0] - zeros[1]) * 16 <= length) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/**
 * How much of a text is valid UTF-8, where not all is. A rare pair of a code page's letters is valid UTF-8
 * by chance, but hardly ever gives an accented Latin letter.
 */
export function shareOfUtf8(bytes: Uint8Array): "most" | "some" | "none" {
  const lenient = new TextDecoder().decode(bytes);
  let strays = 0, valid = 0;
  for (let i = 0; i < lenient.length; i++) {
    const code = lenient.charCodeAt(i);
    if (code === 0xfffd) strays++;
    else if (code > 0x7f) valid++;
  }
  if (valid > 2 * strays) return "most";
  return 4 * valid < strays && !/[\xc0-\xff]/.test(lenient) ? "none" : "some";
}

/** Files pasted together may hold both encodings. Using only one would make "Café" two candidates. */
export function decodeUtf8OrWestern(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  // Windows-1252 has a character for each byte, so a place in the text is one in the bytes.
  return tryDecoding(WESTERN, bytes)!.replace(/[^\0-\x7f]+/g, (run, at: number) => {
    const text = utf8.decode(bytes.subarray(at, at + run.length));
    return text.includes("\ufffd") ? run : text;
  });
}
