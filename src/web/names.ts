// The names of files and candidates, made safe to stand in the page's sentences.

import { listed, shortened } from "../election/words.ts";

/** A user's text, shortened, and wrapped so that it cannot change the sentence's direction. */
export function isolated(text: string, length: number = 60): string {
  const name = shortened(text, length).replace(/[\u202a-\u202e\u2066-\u2069]/g, "");
  return /[\u0590-\u08ff\ufb1d-\ufefc]/.test(name) ? `\u2068${name}\u2069` : name;
}

export function nameList(names: readonly string[], most: number): string {
  return listed(names.map((name) => isolated(name)), most, "and");
}

/** A file's name without its extension. */
export function stemOf({ name }: File): string {
  return name.replace(/(\.abc)?\.\w+$/, "") || "ballots";
}
