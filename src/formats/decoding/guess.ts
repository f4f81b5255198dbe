// Guesses the code page of text that is not Unicode. Nearly any bytes decode without error under
// any code page, and chardet's statistics are weak on the few words of a poll. So a reading is
// judged first by its oddities, such as a sign inside a word, and chardet only breaks ties.

import { analyse } from "npm:chardet@^2.2.0";
import { tryDecoding, WESTERN } from "./encodings.ts";

/** The distinct words that are not plain ASCII are judged, up to this many bytes of them. */
const SAMPLE_BYTES = 1 << 15;
/** chardet will not tell the East Asian encodings apart on less, so a short sample is repeated. */
const LEAST_BYTES = 512;

/** Code pages that chardet lacks, or reports as a related one. Spreadsheets write the Windows ones. */
const TRIED_FIRST: Readonly<Record<string, string>> = {
  "ISO-8859-2": "windows-1250",
  "ISO-8859-7": "windows-1253",
  "ISO-8859-8": "windows-1255",
  "GB18030": "gbk",
};
const TRIED_LAST = ["windows-1250", "windows-1251", "windows-1254", "gbk", "macintosh", "ibm866"];

const ODDITIES: readonly RegExp[] = [
  // Controls, private use, mathematics, box drawing, radicals, ligatures and half-width kana.
  /[\x80-\x9f\p{Private_Use}\u2200-\u22ff\u2500-\u259f◊\u2e80-\u2fdfﬁﬂ\uff61-\uff9f]/gu,
  // A sign inside a word, or against one.
  /(?<=\p{L})[^\0-\x7f\p{L}\p{M}\s\xad‘’´·–—…\u3000-\u30ff\uff00-\uff60](?=\p{L})/gu,
  /[¤¦¨¬¯±¶¸¹¼¾÷ˆ˜†‡‰ƒ£¥³ˇ˘˛˝‚‹›](?=\p{L})|(?<=\p{L})(?:[¤¦¨¬¯±¶¸¹¼¾÷ˆ˜‡‰ƒ¿¡ˇ˘˛˝]|(?<!m)³)/gu,
  // A capital after a small letter.
  /\p{Ll}(?=[^\0-\x7f])\p{Lu}|(?=[^\0-\x7f])\p{Ll}\p{Lu}/gu,
  // Latin script that is all accents.
  /(?=(?:(?![\0-\x7f])[\p{Script=Latin}\xa1-\xbf×÷]){3})./gu,
  // Two scripts in one word.
  /\p{Script=Hangul}\p{Script=Han}|\p{Script=Han}\p{Script=Hangul}/gu,
  /\p{Script=Latin}(?=[^\P{L}\p{Script=Latin}])|[^\P{L}\p{Script=Latin}](?=\p{Script=Latin})/gu,
];

const MOST_GUESSES = 3;

export interface Guess {
  /** By its WHATWG name. */
  readonly encoding: string;
  /** A word or two of the file in this encoding, which read differently in the first guess. */
  readonly example: string;
}

/**
 * The least odd readings that differ, the likeliest first. Windows-1252 is the commonest by far,
 * and is given up only for a reading that is less odd.
 */
export function guessCodePage(bytes: Uint8Array): Guess[] {
  const sample = sampleOf(bytes), western = tryDecoding(WESTERN, sample)!;
  const asciiIn = (text: string): number => text.replace(/[^\0-\x7f]/g, "").length;
  const detected = analyse(sample).flatMap(({ name }) => [TRIED_FIRST[name] ?? [], name].flat());
  const readings = [WESTERN, ...detected, ...TRIED_LAST].flatMap((label) => {
    const text = /^utf|^iso-2022/i.test(label) ? undefined : tryDecoding(label, sample);
    if (text === undefined) return [];
    const oddities = ODDITIES.reduce((sum, pattern) => sum + (text.match(pattern)?.length ?? 0), 0);
    const { encoding } = new TextDecoder(label);
    // Both of these also decode as GBK. But two in five of Big5's own characters end in an ASCII byte,
    // and Japanese has kana.
    const isUnlikely = encoding === "big5" && asciiIn(text) === asciiIn(western) ||
      encoding === "euc-jp" && !/[\u3040-\u30ff]/.test(text);
    return [{ encoding, text, oddities, isUnlikely }];
  }).sort((a, b) => a.oddities - b.oddities || Number(a.isUnlikely) - Number(b.isUnlikely));
  const rivals = readings.filter(({ text, oddities }, i) =>
    oddities === readings[0].oddities && readings.findIndex((one) => one.text === text) === i
  ).slice(0, MOST_GUESSES);
  const words = rivals.map(({ text }) => text.split(" "));
  const telling = words.map((own) => Math.max(0, own.findIndex((word, i) => word !== words[0][i])));
  const shown = [...new Set(rivals.length > 1 ? telling.slice(1) : [0])];
  return rivals.map(({ encoding }, r) => ({
    encoding,
    example: shown.map((i) => words[r][i]).join(", "),
  }));
}

function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [], seen = new Set<string>();
  let start = 0, isPlain = true;
  for (let at = 0; at <= bytes.length && sample.length < SAMPLE_BYTES; at++) {
    const byte = bytes[at] ?? 0;
    if (byte >= 0x80) isPlain = false;
    // No code page uses a semicolon, or a byte below the digits, as half of a character.
    if (byte >= 0x30 && byte !== 0x3b) continue;
    if (!isPlain) {
      const word = bytes.subarray(start, Math.min(at, start + SAMPLE_BYTES)), key = word.join();
      if (!seen.has(key)) sample.push(...word, 0x20);
      seen.add(key);
    }
    [start, isPlain] = [at + 1, true];
  }
  const length = sample.length * Math.ceil(LEAST_BYTES / sample.length);
  return Uint8Array.from({ length }, (_, i) => sample[i % sample.length]);
}
