// Splits `--include a,b` into candidates, whose names may hold commas themselves.

import type { Election } from "../election/election.ts";
import { InputError, quote } from "../election/errors.ts";

/** One item and its comma. An item in double quotes is taken as it stands, as in a CSV file. */
const ITEM = /(?:\s*"((?:[^"]|"")*)"\s*|([^,]*))(?:,|$)/gy;

function keyOf(text: string): string {
  return text.normalize("NFC").replace(/\s+/g, "").toLowerCase();
}

/** The items of a list whose names are not known yet. One that holds a comma needs double quotes. */
export function splitNames(text: string): string[] {
  return [...text.matchAll(ITEM)]
    .map(([, quoted, plain]) => (quoted?.replaceAll('""', '"') ?? plain).trim()).filter(Boolean);
}

/** The ids or names in a repeated flag's texts. Pieces that together name a candidate stay whole. */
export function splitCandidates({ candidates }: Election, texts: readonly string[]): string[] {
  const spellings = candidates.flatMap(({ id, name }) => [id, name]);
  const exact = new Set(spellings), known = new Map(spellings.map((each) => [keyOf(each), each]));
  const longest = spellings.reduce((most, each) => Math.max(most, each.split(",").length), 1);

  return texts.flatMap((text) => {
    const items = [...text.matchAll(ITEM)], found: string[] = [];
    for (let start = 0, size = 1; start < items.length; start += size) {
      const run = (length: number): string =>
        items.slice(start, start + length).map(([item]) => item).join("").replace(/,$/, "").trim();
      size = Math.min(longest, items.length - start);
      while (size > 1 && !known.has(keyOf(run(size)))) size--;
      const whole = run(size), quoted = items[start][1];
      if (size === 1) {
        if (quoted !== undefined) {
          found.push(exact.has(whole) ? whole : quoted.replaceAll('""', '"'));
        } else if (whole) found.push(whole);
      } else if (
        whole.includes(",") && whole.split(",").every((piece) => known.has(keyOf(piece)))
      ) {
        throw new InputError(
          `${quote(whole)} could be one candidate or several; put each name in double quotes, ` +
            `as in '"a,b"' or '"a","b"'`,
        );
      } else found.push(exact.has(whole) ? whole : known.get(keyOf(whole))!);
    }
    return found;
  });
}
