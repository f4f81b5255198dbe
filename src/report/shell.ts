// Commands for a reader to copy into a POSIX shell.

import { shellWord } from "../election/message.ts";
import { lotText } from "../ties/order.ts";

/** What would not survive being shown and copied. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]|[^\S ]/gu;

/** Prints a candidate's hash in a lot. */
export function lotCommand(seed: string, id: string): string {
  const text = lotText(seed, id);
  if (text.search(UNSEEN) < 0) return `printf %s ${shellWord(text)} | sha256sum`;
  const octal = (character: string): string =>
    Array.from(
      new TextEncoder().encode(character),
      (byte) => `\\0${byte.toString(8).padStart(3, "0")}`,
    )
      .join("");
  return `printf %b ${shellWord(text.replaceAll("\\", "\\\\").replace(UNSEEN, octal))} | sha256sum`;
}
