// Dates and times, as headings and in cells.

import { fold } from "./folding.ts";

export const WEEKDAY =
  /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\.?$|^(mon|diens|donners|frei|sams|sonn)tag$|^mittwoch$/i;

const MONTH = new RegExp(
  "^(jan(uary?|vier)?|feb(ruary?|rero)?|mar(ch|z|s|zo)?|apr(il)?|ma[iy]|mayo|jun[ei]?|jul[iy]?|" +
    "aug(ust)?|sept?|o[ck]t|nov|de[cz]|(septi?em|o[ck]t[ou]|novi?em|d[ei][cz]i?em)b(er|re)|" +
    "fevrier|avril|juin|juillet|aout|enero|abril|ju[ln]io|agosto)$",
);

const TIME =
  /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4}),?[ T]+(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?\s*([ap]m)?/i;

/** A day or a month, as a date poll heads its columns: "2026-05-04", "Monday 4" or "May". */
export function isDate(text: string): boolean {
  if (text.length > 40) return false;
  const hasDigit = /\d/.test(text), letters = /^[ -~]*$/.test(text) ? /[a-z]+/g : /\p{L}+/gu;
  if (hasDigit && /^(\p{L}+\.?,? )?\d{1,4}[-/.]\d\d?([-/.]\d{0,4})?$/u.test(text)) return true;
  const words = fold(text).replace(/\d+(st|nd|rd|th|er)?|\bde\b/g, " ").match(letters) ?? [];
  const isCalendar = (word: string): boolean => WEEKDAY.test(word) || MONTH.test(word);
  // A day's number lets the weekday before it be in any language.
  const opensWithDay = hasDigit && /^\p{L}+\.?,? \d/u.test(text) && words.length === 2;
  return words.length > 0 && words.slice(opensWithDay ? 1 : 0).every(isCalendar);
}

/** A date with a time of day, as a form stamps each answer. */
export function isTimestamp(text: string): boolean {
  return /^\d{1,4}[-/.]\d\d?[-/.]\d{1,4},?[ T]+\d\d?[:.]\d\d[^;,]*$/.test(text);
}

/**
 * A function from a time to a number that puts it in order; undefined unless each of the `cells` is
 * a time. Where nothing else shows whether 1/2 is in January, it is read so that the cells rise or
 * fall throughout.
 */
export function momentsLike(cells: readonly string[]): MomentReader | undefined {
  const sinceEpoch: MomentReader = (cell) => /^\d{9,16}$/.test(cell) ? Number(cell) : undefined;
  const orders = /^\d{4}\D/.test(cells[0] ?? "") ? [[1, 2, 3]] : [[3, 1, 2], [3, 2, 1]];
  const readers = [sinceEpoch, ...orders.map(momentsInOrder)]
    .filter((read) => cells.every((cell) => read(cell) !== undefined));
  const runsOneWay = (read: MomentReader): boolean => {
    const moments = cells.map(read) as number[];
    return [1, -1].some((sign) =>
      moments.every((moment, i) => i === 0 || sign * (moment - moments[i - 1]) >= 0)
    );
  };
  return readers.length === 1 ? readers[0] : readers.find(runsOneWay);
}

type MomentReader = (cell: string) => number | undefined;

/** `order` gives the places of the year, the month and the day in a time, from 1. */
function momentsInOrder(order: number[]): MomentReader {
  return (cell) => {
    const time = TIME.exec(cell);
    if (!time || Number(time[order[1]]) > 12) return undefined;
    const [hour, minute, second = 0, half] = time.slice(4);
    const hours = half ? Number(hour) % 12 + (/p/i.test(half) ? 12 : 0) : hour;
    return [...order.map((i) => time[i]), hours, minute, second]
      .reduce((sum: number, part) => 100 * sum + Number(part), 0);
  };
}
