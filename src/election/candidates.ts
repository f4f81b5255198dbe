// Candidates as callers name them, and as results list them.

import type { Election } from "./election.ts";
import { InputError, OptionError, quote } from "./errors.ts";

const MOST_NAMED = 8;

export function idsOf({ candidates }: Election, indices: readonly number[]): string[] {
  return indices.map((c) => candidates[c].id);
}

/** The indices, rising, at which `values` passes the test. */
export function indicesWhere(
  values: ArrayLike<number>,
  test: (value: number) => boolean,
): number[] {
  const indices: number[] = [];
  for (let c = 0; c < values.length; c++) if (test(values[c])) indices.push(c);
  return indices;
}

/** The index of each candidate given: by id, else by name, else by either loosely spelt. */
export function findCandidates(
  { candidates }: Election,
  given: readonly string[],
  role: string,
): number[] {
  expectNames(role, given);
  const loosely = (text: string): string =>
    text.normalize("NFC").trim().replace(/\s+/g, " ").toLowerCase();
  const indexBy = (keysOf: (c: number) => string[]): Map<string, number[]> => {
    const index = new Map<string, number[]>();
    for (let c = 0; c < candidates.length; c++) {
      for (const key of keysOf(c)) {
        const matches = index.get(key);
        if (!matches) index.set(key, [c]);
        else if (matches.at(-1) !== c) matches.push(c);
      }
    }
    return index;
  };
  const byId = indexBy((c) => [candidates[c].id]);
  let byName: Map<string, number[]>, byEither: Map<string, number[]>;
  const listIds = (ids: readonly string[]): string =>
    ids.slice(0, MOST_NAMED).map(quote).join(", ") + (ids.length > MOST_NAMED ? ", ..." : "");

  return given.map((text) => {
    const matches = byId.get(text) ??
      (byName ??= indexBy((c) => [candidates[c].name])).get(text) ??
      (byEither ??= indexBy((c) => [candidates[c].id, candidates[c].name].map(loosely)))
        .get(loosely(text));
    if (!matches) {
      throw new InputError(
        `${role}: unknown candidate ${quote(text)}; expected a name or one of the ids ` +
          listIds(candidates.map(({ id }) => id)),
      );
    }
    if (matches.length > 1) {
      throw new InputError(
        `${role}: the name ${quote(text)} is ambiguous; give one of the ids ` +
          listIds(matches.map((c) => candidates[c].id)),
      );
    }
    return matches[0];
  });
}

export function expectNames(role: string, given: readonly string[]): void {
  if (!Array.isArray(given)) {
    throw new OptionError(`${role} must be a list of ids or names, but found ${quote(given)}`);
  }
  for (const text of given) {
    if (typeof text !== "string") {
      throw new OptionError(`${role}: an id or name must be text, but found ${quote(text)}`);
    }
  }
}
