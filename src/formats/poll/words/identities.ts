// Texts that tell who voted or when, and so are seldom the name of a candidate.

import { isTimestamp } from "./dates.ts";
import { isErrorValue } from "./error_values.ts";

/** The first e-mail address in the text. */
export function addressIn(text: string): string | undefined {
  return text.includes("@") ? /[^\s@;,]{1,200}@[^\s@;,]+/.exec(text)?.[0] : undefined;
}

export function isTimeOrAddress(text: string): boolean {
  return addressIn(text) === text || isTimestamp(text);
}

export function hasLink(text: string): boolean {
  return /\b(https?|file):\/\/\S|^www\.\S+\.|^(docs\.google\.com|forms\.(gle|office\.com))\//i.test(
    text,
  );
}

/** A wallet's address, a long number or a UUID. */
export function isLongId(text: string): boolean {
  return /^(0x[\da-f]{20,}|\d{9,}|[\da-f-]{32,})$/i.test(text);
}

/** What stands in a column of voters for nobody in particular. */
export function isAnonymous(text: string): boolean {
  return /^(anonym.*|n\/a|-|)$/i.test(text) || text[0] === "#" && isErrorValue(text.toUpperCase());
}
