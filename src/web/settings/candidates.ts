// The candidates that the settings can name. A setting stays when other ballots are opened, so it may
// name someone who is not in them. That is shown, and the setting is never dropped in silence.

import { shortened } from "../../election/words.ts";

/** Names by id. */
export type Candidates = ReadonlyMap<string, string>;

export function candidatesOf(support: readonly { id: string; name: string }[]): Candidates {
  const bearers = new Map<string, number>();
  for (const { name } of support) bearers.set(name, (bearers.get(name) ?? 0) + 1);
  return new Map(support.map(({ id, name }) => {
    return [id, shortened(name, 120) + (bearers.get(name)! > 1 ? ` [${id}]` : "")];
  }));
}

export function nameOf(id: string, candidates: Candidates): string {
  return candidates.get(id) ?? `${shortened(id, 120)} (not in these ballots)`;
}

/**
 * Finds the same candidate in other ballots, by name, since there the id may be someone else's. One
 * who is not in them goes by name from then on.
 */
export function sameIn(before: Candidates, after: Candidates): (id: string) => string {
  const ids = new Map(Array.from(after, ([id, name]) => [name, id]));
  return (id) => {
    const name = before.get(id) ?? id;
    return ids.get(name) ?? name;
  };
}
