// Where no list of candidates is given, a slip in a name makes a candidate of its own.

import { quote } from "../election/errors.ts";
import { joined, notAVoters, publishable } from "../election/publishable.ts";
import { type Reading, warn } from "./reading.ts";

/** Warns of names that differ only in case, spacing, the form of their letters or a full stop. */
export function warnOfLookalikes(reading: Reading, names: Iterable<string>): void {
  if (reading.paper) return;
  const firstByKey = new Map<string, string>(), pairs: string[] = [];
  for (const name of new Set(names)) {
    const key = name.normalize("NFKC").toLowerCase().replace(/[\s\p{Cf}]/gu, "").replace(/\.$/, "");
    const first = firstByKey.get(key);
    if (first === undefined) firstByKey.set(key, name);
    else pairs.push(`${quote(first)} and ${quote(name)}`);
  }
  if (pairs.length === 0) return;
  const shown = joined(pairs.map(notAVoters), 3);
  warn(reading, publishable`Names that look alike count as different candidates: ${shown}.`);
}
